import { openKernels } from '../../kernels/backend';
import { Occupancy, type Ranked } from '../../kernels/columns/kernels';
import { results } from '../../kernels/results';
import { hashBits } from '../../layout/hash';
import { GROUP, type Groups, MAX_SLOTS } from '../../layout/open';
import { allocate, isDiscardable, release, zeroBytes } from '../../memory/allocation';
import { type Column, head, type TypedArray } from '../../primitives/arrays';
import { isPrimitive, newColumn } from '../../primitives/data-type';
import type { AnyColumn } from '../columns/byte-column';
import { single } from '../columns/typed';
import { MAX_CAPACITY, type Settings } from '../core/settings';
import type { Spec } from '../core/spec';
import { type Insertion, KernelTable } from '../packed/kernel-table';
import { type Fill, MIN_LOAD_FACTOR } from '../packed/table';
import * as layout from '../../layout/open';

const { ceil, floor, max, min } = Math;

const MAX_LOAD_FACTOR = 0.9;
/** Up to this many slots a rehash costs more than memory does, so they grow fourfold, ahead of the capacity. */
const SMALL_SLOTS = 1024;
/** Keeps the cost of clearing debris constant per deletion. */
const MIN_COMPACTION_FACTOR = 1 / 64;
/** With more slots than this for each entry, most groups are empty. */
const SPARSE = 32;
/** Zeroing this many slots takes about as long as calling a kernel. */
const LEAST_SLOTS_TO_SKIP = 1024;

/**
 * Open addressing over the groups of layout/open.ts. It grows when full and shrinks only in `compact`;
 * `clear` keeps its capacity. Debris is cleared when a key is next added, never by a deletion,
 * so deleting moves nothing.
 */
export class OpenTable extends KernelTable<TypedArray> implements Groups {
  slots = 0;
  scale = 0.5;
  tags = 0;
  readonly keyWidth: number;
  /** Deletions from groups that had overflowed, since the last rehash. */
  debris = 0;
  limit = 0;
  private compactionPaused = false;

  constructor(spec: Spec, settings: Settings) {
    super(spec, settings, 0);
    this.keyWidth = this.strategy === undefined ? spec.key.width : 4;
  }

  slotsInUse(): number {
    return this.slots;
  }

  liveSlots(first: number): number {
    return layout.occupiedAmong32(this, first);
  }

  isLive(slot: number): boolean {
    return layout.isOccupied(this, slot);
  }

  resize(capacity: number, leastSlots = 0): void {
    const slots = this.slotsFor(capacity);
    this.rehash(max(slots, leastSlots) | 0, this.capacityOf(slots));
  }

  override configure(settings: Settings): void {
    super.configure(settings);
    this.tidy();
  }

  override pauseCompaction(paused: boolean, catchUp: boolean): void {
    this.checkWritable();
    this.compactionPaused = paused;
    if (catchUp && this.hasTooMuchDebris()) this.rehash(this.slots);
    this.tidy();
  }

  override hasMany(keys: AnyColumn, out: Column): void {
    const bits = this.kernelKeys(keys);
    if (bits === undefined) super.hasMany(keys, out);
    else openKernels.has(this, bits, out as TypedArray);
  }

  override select(keys: AnyColumn, present: boolean): AnyColumn {
    const bits = this.kernelKeys(keys);
    if (bits === undefined) return super.select(keys, present);
    const out = newColumn(this.spec.key, bits.length) as TypedArray;
    return head(out, openKernels.select(this, bits, out, present));
  }

  override containsValue(value: unknown): boolean {
    const type = this.spec.value;
    if (this.size === 0 || this.strategy !== undefined || !isPrimitive(type)) return super.containsValue(value);
    return openKernels.containsValue(this, single(type, value));
  }

  protected kernelKeys(keys: AnyColumn): TypedArray | undefined {
    return this.primitiveKeys(keys);
  }

  protected readers(): typeof openKernels {
    return openKernels;
  }

  protected runInsert(keys: TypedArray, { numbers, sum, isNew }: Insertion, from: number, room: number): number {
    return openKernels.insert(this, keys, numbers, from, room, sum, isNew);
  }

  protected runRemove(keys: TypedArray): number {
    const removed = openKernels.remove(this, keys);
    this.debris += results[0] | 0;
    return removed;
  }

  override ranked(): Ranked {
    const { view, slots, stride, valueOffset, tags } = this;
    return { view, slots, stride, valueOffset, occupancy: Occupancy.tags, occupancyAt: tags };
  }

  /** Takes note of a change to the debris or the compaction settings. */
  protected override tidy(): void {
    this.limit = this.sizeLimit();
  }

  protected sizeLimit(): number {
    return this.hasTooMuchDebris() ? 0 : min(this.capacity, this.slots - this.debris);
  }

  override copyFrom(source: this, view?: DataView): void {
    super.copyFrom(source, view);
    this.adopt(this.view, source.slots, source.debris, source.capacity);
  }

  /** Makes `view` the table's bytes. */
  adopt(view: DataView, slots: number, debris: number, capacity = this.capacityOf(slots)): void {
    this.view = view;
    this.slots = slots;
    this.scale = slots / 2 ** 31;
    this.tags = slots * this.stride;
    this.capacity = capacity;
    this.debris = debris;
    this.tidy();
  }

  /** The slot that a key which is absent can take, after making room. */
  vacancy(hash: number): number {
    if (this.size >= this.limit) this.makeRoom(this.size + 1);
    const slot = layout.vacancy(this, hash);
    if (slot < 0) throw this.damaged();
    return slot;
  }

  occupy<Key>(hash: number, fill: Fill<Key>, bits: number, key: Key, value: unknown): number {
    const slot = this.vacancy(hash);
    const tag = layout.tagOf(hash);
    fill(this, slot * this.stride, bits, key, value);
    this.structureVersion = (this.structureVersion + 1) | 0;
    this.size++;
    this.view.setInt8(this.tags + slot, this.view.getInt8(this.tags + slot) | tag);
    return slot;
  }

  /** Grows towards `total` entries if the table is full, and clears its debris. */
  makeRoom(total: number): void {
    const { slots } = this;
    if (this.size < this.capacity) return this.rehash(slots);
    const capacity = this.grownCapacity(total);
    if (capacity > this.capacityOf(slots)) return this.resize(capacity, min(4 * slots, SMALL_SLOTS));
    this.adopt(this.view, slots, this.debris, capacity);
    if (this.size >= this.limit) this.rehash(slots);
  }

  protected rehash(slots: number, capacity = this.capacity): void {
    const { view: old, slots: oldSlots, scale, tags, debris, limit } = this;
    const before = { view: old, slots: oldSlots, scale, tags, debris, limit, capacity: this.capacity };
    try {
      this.adopt(allocate(layout.byteLengthOf(slots, this.stride)), slots, 0, capacity);
      if (oldSlots === 0) return;
      if (this.size > 0) openKernels.rehash(this, old, oldSlots, isDiscardable(old));
    } catch (error) {
      Object.assign(this, before);
      throw error;
    }
    this.structureVersion = (this.structureVersion + 1) | 0;
    this.discard(old);
  }

  /** Disposes of the bytes that a rehash has just left. */
  protected discard(old: DataView): void {
    release(old);
  }

  protected override roundCapacity(capacity: number): number {
    return this.capacityOf(this.slotsFor(capacity));
  }

  protected override hasDebris(): boolean {
    return this.debris > 0 || this.capacityOf(this.slots) > this.capacity;
  }

  protected search(hash: number, key: unknown): number {
    const mixed = hashBits(hash, 0, 4, this.seed);
    const home = layout.homeOf(this, mixed);
    for (let group = home & -GROUP, step = 1; group >= 0; group = layout.nextGroup(this, group, mixed, step++)) {
      for (
        let lanes = layout.matchLanes(this.view, this.tags + group, layout.tagOf(mixed));
        lanes !== 0;
        lanes &= lanes - 1
      ) {
        const slot = group + layout.lowestBit(lanes);
        if (this.isKeyAt(slot, hash, key)) return slot;
      }
      if (!layout.overflowed(this, group, home)) break;
    }
    return -1;
  }

  protected vacate(slot: number): boolean {
    if (layout.vacate(this, slot) === 0) return false;
    this.debris++;
    return true;
  }

  protected vacateAll(): void {
    // Free slots must hold key 0. In a sparse table, finding the few others is quicker than zeroing all.
    if (this.slots - this.size * SPARSE > LEAST_SLOTS_TO_SKIP) openKernels.clear(this);
    else zeroBytes(this.view, 0);
    this.debris = 0;
  }

  slotsFor(capacity: number): number {
    const wanted = max(capacity, 1);
    const slots = min(MAX_SLOTS, ceil(wanted / this.loadFactor() / GROUP) * GROUP) | 0;
    // The division may have rounded down.
    return this.capacityOf(slots) < wanted ? slots + GROUP : slots;
  }

  private capacityOf(slots: number): number {
    return (slots === MAX_SLOTS ? MAX_CAPACITY : min(MAX_CAPACITY, floor(slots * this.loadFactor()))) | 0;
  }

  private loadFactor(): number {
    return min(max(this.settings.loadFactor, MIN_LOAD_FACTOR), MAX_LOAD_FACTOR);
  }

  private hasTooMuchDebris(): boolean {
    const factor = this.settings.autoCompactionFactor;
    return factor > 0 && !this.compactionPaused && this.debris > this.capacity * max(factor, MIN_COMPACTION_FACTOR);
  }
}
