import { denseKernels } from '../../kernels/backend';
import { Occupancy, type Ranked } from '../../kernels/columns/kernels';
import type { DenseKeys } from '../../kernels/dense/kernels';
import { checkedLength, referenceLength } from '../../layout/arena';
import { copyBits, readHigh, readLow } from '../../layout/bits';
import {
  byteColumnOf,
  type Dense,
  denseByteLength,
  indexAtOf,
  isDeleted,
  markDeleted,
  slotBitsOf,
} from '../../layout/dense';
import { freeWord, searchIndex, writeWord } from '../../layout/dense-probe';
import { hashBits, mix } from '../../layout/hash';
import { allocate, release, zeroBytes } from '../../memory/allocation';
import { isByteType } from '../../primitives/data-type';
import { ensureStack } from '../../primitives/stack';
import type { Settings } from '../core/settings';
import type { Spec } from '../core/spec';
import { NONE, type Ordered } from '../core/table';
import { Arena, type ArenaOwner } from '../packed/arena';
import { KernelTable } from '../packed/kernel-table';
import { type Fill, MIN_LOAD_FACTOR } from '../packed/table';
import { append } from './append.hot';
import { Eviction } from './eviction';
import { Order } from './order';

const { ceil, max, min } = Math;

const MAX_SLOTS = 2 ** 30;
const MAX_LOAD_FACTOR = 0.9;
/** Linear probing wants more room than groups do, and a word is cheap. */
const INDEX_SHARE = 0.8;
/** Where hashing takes little of a single call's time, shorter searches are worth four more bytes an entry. */
const LINKED_INDEX_SHARE = 0.5;
/** Up to this many slots, a rebuild costs more than memory does, so the slots run ahead of the capacity. */
const SMALL = 1024;
/** Closing the gaps has a fixed cost too, which this many calls share. */
const LEAST_SPARE = 16;
/** From this many slots on, the gaps are closed in place. That needs `ensureStack`, which costs a smaller table too much. */
const IN_PLACE_FROM = 4096;
/** Stands for no limit, and is a small integer to V8. */
const UNLIMITED = 2 ** 30 - 1;

/**
 * Entries in the order they came, under an index; layout/dense.ts has the bytes. It grows when full, and
 * only `compact` lowers its capacity. Deleting moves nothing. When deletions have
 * used the slots up, the next insert closes the gaps, and leaves spare slots in proportion to the entries.
 */
export abstract class DenseSlots extends KernelTable<DenseKeys> implements Dense, ArenaOwner, Ordered {
  slots = 0;
  end = 0;
  words = 0;
  indexAt = 0;
  deletedAt = 0;
  scale = 0.5;
  slotBits = 0;
  readonly keyWidth: number;
  readonly keyLength: number;
  override readonly arena: Arena | undefined;
  readonly keysInArena: boolean;
  readonly valuesInArena: boolean;
  /** The capacity that the user has asked for, for which the arena is sized too. */
  private requested: number;
  limit = 0;
  maxSize = UNLIMITED;
  accessOrder = false;
  readonly order: Order;
  private eviction: Eviction | undefined = undefined;

  constructor(spec: Spec, settings: Settings) {
    super(spec, settings, 0);
    // An open table with the same `seed` yields its keys in the order of their hashes, which would pile up here.
    this.seed = mix(~this.seed);
    this.keyWidth = this.keyOffset || spec.key.width;
    this.keyLength = settings.keyLength ?? 0;
    const byteValues = isByteType(spec.value) ? spec.value : undefined;
    this.keysInArena = isByteType(spec.key) && this.keyLength === 0;
    this.valuesInArena = byteValues !== undefined;
    this.arena = this.keysInArena || this.valuesInArena ? new Arena(this, byteValues) : undefined;
    this.requested = settings.capacity;
    this.order = new Order(this);
    this.configure(settings);
  }

  override get byteLength(): number {
    return super.byteLength + (this.arena?.view.byteLength ?? 0) + this.order.byteLength;
  }

  override configure(settings: Settings): void {
    super.configure(settings);
    this.maxSize = min(settings.maxSize ?? UNLIMITED, UNLIMITED) | 0;
    this.accessOrder = settings.accessOrder === true;
    this.setCapacity(this.capacity);
  }

  override freeze(): void {
    super.freeze();
    this.accessOrder = false;
  }

  hasByteKeys(): boolean {
    return this.keysInArena || this.keyLength !== 0;
  }

  slotsInUse(): number {
    return this.end;
  }

  isLive(slot: number): boolean {
    return slot < this.end && !isDeleted(this, slot);
  }

  liveSlots(first: number): number {
    const inUse = this.end - first;
    if (inUse <= 0) return 0;
    return ~this.view.getInt32(this.deletedAt + (first >> 3), true) & (inUse >= 32 ? -1 : ~(-1 << inUse));
  }

  resize(capacity: number): void {
    this.rebuild(this.roundCapacity(capacity));
    this.setCapacity(this.slots);
  }

  override ensureCapacity(total: number): void {
    super.ensureCapacity(total);
    this.requested = max(this.requested, total);
    this.arena?.reserveExpected();
  }

  override compact(): void {
    super.compact();
    this.requested = 0;
    this.arena?.trim();
  }

  override copyFrom(source: this): void {
    super.copyFrom(source);
    this.adopt(this.view, source.slots, source.end);
    this.setCapacity(source.capacity);
    this.requested = source.requested;
    this.arena?.copyFrom(source.arena!);
  }

  expectedSize(): number {
    return min(this.requested, this.maxSize);
  }

  repack(view: DataView): number {
    return denseKernels.repack(this, view);
  }

  override bytesIn(column: 'key' | 'value'): number {
    const { offset, length, inArena } = byteColumnOf(this, column);
    if (!inArena) return length * this.size;
    if (!(this.keysInArena && this.valuesInArena)) return this.arena!.liveBytes;
    let bytes = 0;
    for (let slot = 0; slot < this.end; slot++)
      if (this.isLive(slot)) bytes += checkedLength(this.view, slot * this.stride + offset, this.arena!.end);
    return bytes;
  }

  override ordered(): Ordered {
    return this;
  }

  firstSlot(): number {
    return this.order.firstSlot();
  }

  lastSlot(): number {
    return this.order.lastSlot();
  }

  /** Makes `view` the table's bytes. */
  adopt(view: DataView, slots: number, end: number, words = this.wordsFor(slots)): void {
    this.view = view;
    this.slots = slots;
    this.end = end;
    this.words = words;
    this.indexAt = indexAtOf(slots, this.stride);
    this.deletedAt = this.indexAt + 4 * this.words;
    this.scale = this.words / 2 ** 31;
    this.slotBits = slotBitsOf(slots);
  }

  bytesFor(slots: number): number {
    return denseByteLength(slots, this.wordsFor(slots), this.stride);
  }

  setCapacity(capacity: number): void {
    this.capacity = capacity;
    // A table at its `maxSize` takes one entry more before it evicts one.
    this.limit = capacity < this.maxSize ? capacity : UNLIMITED;
  }

  makeRoom(total: number): void {
    if (this.size < this.limit) return this.reserveSlot();
    const capacity = min(this.grownCapacity(total), this.maxSize) | 0;
    if (capacity > this.slots) this.rebuild(max(capacity, min(4 * this.slots, SMALL, 2 * this.maxSize)) | 0);
    this.reserveSlot();
    this.setCapacity(capacity);
  }

  /** The word that a key which is absent can take, after making room. */
  vacancy(hash: number): number {
    if (this.size >= this.limit || this.end === this.slots) this.makeRoom(this.size + 1);
    const word = freeWord(this, hash);
    if (word < 0) throw this.damaged();
    return word;
  }

  occupy<Key>(hash: number, fill: Fill<Key>, bits: number, key: Key, value: unknown): number {
    const word = this.vacancy(hash);
    return append(this, hash, word, () => fill(this, this.end * this.stride, bits, key, value), undefined);
  }

  /** Deletes the entry and appends it again. */
  moveToLast(slot: number): void {
    this.checkWritable();
    if (this.end === this.slots) slot = this.reserveSlotToMove(slot);
    const { view, stride, keyWidth, end } = this;
    const at = slot * stride;
    const hash = hashBits(readLow(view, at, keyWidth), readHigh(view, at, keyWidth), keyWidth, this.seed);
    copyBits(view, at, view, end * stride, stride);
    markDeleted(this, slot);
    this.end = end + 1;
    try {
      // The entry's old word is free now, if no earlier one is.
      writeWord(this, freeWord(this, hash), hash, end);
    } catch (error) {
      const bitAt = this.deletedAt + (slot >> 3);
      view.setInt8(bitAt, view.getInt8(bitAt) ^ (1 << (slot & 7)));
      this.end = end;
      throw error;
    }
    this.structureVersion = (this.structureVersion + 1) | 0;
  }

  override readyToUse(slot: number): number {
    const needsRoom = this.accessOrder && this.end === this.slots && !this.order.isLast(slot);
    return needsRoom ? this.reserveSlotToMove(slot) : slot;
  }

  override used(slot: number): void {
    if (this.accessOrder !== true || this.order.isLast(slot)) return;
    this.moveToLast(slot);
    this.order.accesses = (this.order.accesses + 1) | 0;
  }

  override withOrderFixed<T>(body: () => T): T {
    const { accessOrder } = this;
    this.accessOrder = false;
    try {
      return body();
    } finally {
      this.accessOrder = accessOrder;
    }
  }

  override settle(): void {
    if (this.size > this.maxSize) (this.eviction ??= new Eviction(this)).run();
  }

  setMaxSize(maxSize: number | undefined): void {
    this.checkWritable();
    ensureStack();
    (this.eviction ??= new Eviction(this)).setBound(maxSize);
  }

  protected override sizeBound(): number {
    return this.maxSize;
  }

  override ranked(): Ranked {
    const { view, end, stride, valueOffset, deletedAt } = this;
    return { view, slots: end, stride, valueOffset, occupancy: Occupancy.deletionBits, occupancyAt: deletedAt };
  }

  protected override hasDebris(): boolean {
    return this.end > this.size || this.slots > this.capacity;
  }

  protected search(hash: number, key: unknown): number {
    const found = searchIndex(this, hashBits(hash, 0, 4, this.seed), (slot) => this.isKeyAt(slot, hash, key));
    return found < 0 ? NONE : found;
  }

  protected vacate(slot: number): boolean {
    const { view, arena } = this;
    const at = slot * this.stride;
    const keyBytes = this.keysInArena ? referenceLength(view, at + this.keyOffset) : 0;
    const valueBytes = this.valuesInArena ? referenceLength(view, at + this.valueOffset) : 0;
    markDeleted(this, slot);
    if (arena !== undefined) arena.garbage += keyBytes + valueBytes;
    return arena !== undefined;
  }

  protected vacateAll(): void {
    this.order.renumber(0, () => zeroBytes(this.view, this.indexAt));
    this.end = 0;
    if (this.arena !== undefined) this.arena.end = this.arena.garbage = 0;
  }

  protected override tidy(): void {
    this.arena?.shrink();
  }

  /** Spare slots in proportion to the entries keep the cost of closing the gaps constant per call. */
  private reserveSlot(): void {
    const { size, slots } = this;
    if (this.end === slots)
      this.rebuild(min(MAX_SLOTS, max(slots, size + 1 + (size < 2 ** 16 ? max(size, LEAST_SPARE) : size >> 1))) | 0);
  }

  /** For a table whose slots are used up. Returns where the entry in `slot` is afterwards. */
  private reserveSlotToMove(slot: number): number {
    const rank = this.order.rankOf(slot);
    this.reserveSlot();
    return rank;
  }

  private rebuild(slots: number): void {
    if (this.slots === 0) return this.adopt(allocate(this.bytesFor(slots)), slots, 0);
    const { view: old, end, size, words, indexAt, deletedAt, scale, slotBits } = this;
    const before = { view: old, slots: this.slots, end, words, indexAt, deletedAt, scale, slotBits };
    const view = slots === this.slots && slots >= IN_PLACE_FROM ? old : allocate(this.bytesFor(slots));
    if (view === old) ensureStack();
    try {
      this.order.renumber(size, () => {
        this.adopt(view, slots, size);
        denseKernels.rebuild(this, before);
      });
    } catch (error) {
      Object.assign(this, before);
      throw error;
    }
    this.structureVersion = (this.structureVersion + 1) | 0;
    if (view !== old) release(old);
  }

  wordsFor(slots: number): number {
    const share = this.spec.family.isLinked && !this.hasByteKeys() ? LINKED_INDEX_SHARE : INDEX_SHARE;
    const load = min(max(this.settings.loadFactor, MIN_LOAD_FACTOR), MAX_LOAD_FACTOR) * share;
    return min(2 ** 31 - 1, ceil(slots / load)) | 0;
  }
}
