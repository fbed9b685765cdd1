import { ConcurrentModificationError, IllegalStateError } from '../../errors';
import { host } from '../../host';
import { writerFor } from '../../layout/bits';
import { hashBits, mix } from '../../layout/hash';
import { allocate, copyBytes } from '../../memory/allocation';
import { canonicalKey, isByteType, isObjectType, isPrimitive } from '../../primitives/data-type';
import { isCollection } from '../../primitives/object-type';
import { PAGE_BITS, PAGE_MASK, Pool } from '../../primitives/pool';
import { show } from '../../primitives/rejection';
import { ensureStack } from '../../primitives/stack';
import type { Scan } from '../core/scan';
import { DEFAULT_GROWTH_FACTOR, MAX_CAPACITY, type Settings } from '../core/settings';
import type { Spec } from '../core/spec';
import { NO_VALUE, NONE, type Operations, Table } from '../core/table';
import type { Arena } from './arena';
import { type KeyStrategy, strategyFor } from './strategies';

const { ceil, floor, max, min } = Math;

/** Lower load factors only waste memory, and a saved file could ask for one. */
export const MIN_LOAD_FACTOR = 0.01;

/** A new table compares this many keys with all the others, to expose a broken strategy early. */
const AUDITED_KEYS = 8;

const NO_BYTES = new DataView(new ArrayBuffer(0));

/** Writes a new entry at byte `at`, from a key in two parts and a value. A closure would cost a tenth of an insert. */
export type Fill<Key> = (table: PackedTable, at: number, bits: number, key: Key, value: unknown) => void;

/** Writes an entry under a strategy. Whichever of the key and the value takes a cell of the pool comes last. */
const fillHashed: Fill<unknown> = (table, at, hash, key, value) => {
  const { view, arena, spec } = table;
  const type = spec.key;
  const bytes = arena === undefined ? 0 : arena.reserveEntry(at, 0, value);
  const isPooled = !isPrimitive(type);
  // A mappable file hashes a key's bits as they lie here, so every NaN must have the same ones.
  if (!isPooled) writerFor(type.width)(view, at + table.keyOffset, type.low(key), type.high());
  spec.value?.init(table, at + table.valueOffset, value);
  if (isPooled) type.init(table, at + table.keyOffset, key);
  view.setInt32(at, hash, true);
  if (arena !== undefined) arena.end += bytes;
};

/** The 32 bits that a `seed` option stands for; random without one. */
function seedBits(seed: number | undefined): number {
  return seed === undefined ? host.randomWord() : seed ^ mix(floor(seed / 2 ** 32) | 0);
}

/**
 * A table whose entries are `stride` bytes each at the start of `view`, a slot being an entry's number:
 *
 *     [ hash, under a strategy or for bytes ][ key ][ value ][ whatever the family adds ]
 *
 * The hash is kept so that growing calls none of the user's code.
 */
export abstract class PackedTable extends Table {
  structureVersion = 0;
  contentVersion = 0;
  size = 0;
  capacity = 0;
  view: DataView = NO_BYTES;
  seed: number;
  pool: Pool | undefined;
  /** Only in the families that hold bytes. */
  declare readonly arena: Arena | undefined;
  /** Absent when keys are compared by their bits. */
  strategy: KeyStrategy | undefined;
  readonly keyOffset: number;
  readonly valueOffset: number;
  readonly stride: number;
  lastValue: unknown = NO_VALUE;
  /** The pool cell that `lastValue` came from, if it is an object. */
  lastCell = NONE;
  private frozen = false;
  /** Whether its bytes are a file's, as they lie. They are unchecked, so a copy of the table is made entry by entry. */
  isImage = false;

  constructor(
    spec: Spec,
    public settings: Settings,
    extraBytes: number,
  ) {
    super(spec);
    spec.code();
    this.direct = this.directWrites = settings.hash === undefined;
    this.seed = seedBits(settings.seed);
    this.pool = isObjectType(spec.key) || isObjectType(spec.value) ? new Pool() : undefined;
    this.strategy = strategyFor(spec, settings, this.seed);
    this.keyOffset = this.strategy === undefined && !isByteType(spec.key) ? 0 : 4;
    this.valueOffset = this.keyOffset + (settings.keyLength ?? spec.key.width);
    this.stride = this.valueOffset + (spec.value === undefined ? 0 : spec.value.width) + extraBytes;
  }

  /** No slot from this one on holds an entry. */
  abstract slotsInUse(): number;
  abstract isLive(slot: number): boolean;
  /** Bit i is set if slot `first + i` holds an entry. `first` is a multiple of 32. */
  abstract liveSlots(first: number): number;
  /** Gives the table room for `capacity` entries, or throws and changes nothing. */
  abstract resize(capacity: number): void;
  /** Finds a key under the strategy, by way of `isKeyAt`. */
  protected abstract search(hash: number, key: unknown): number;
  // Each of these three happens whole or not at all; primitives/stack.ts says how.
  /** Adds an entry for a key that is absent, growing if need be, and returns its slot. */
  abstract occupy<Key>(hash: number, fill: Fill<Key>, bits: number, key: Key, value: unknown): number;
  /** Returns whether there is cause to `tidy`. */
  protected abstract vacate(slot: number): boolean;
  protected abstract vacateAll(): void;

  /** Follows a removal with work that the table is valid without. */
  protected tidy(): void {
    // A table that leaves neither debris nor garbage has none.
  }

  get byteLength(): number {
    return this.view.byteLength + (this.pool?.length ?? 0) * 8;
  }

  /** Takes note that the bytes just adopted are a file's, with `size` entries under this `seed`. */
  holdImage(size: number, seed: number): void {
    this.size = size;
    this.seed = seed | 0;
    this.isImage = true;
  }

  /** Refuses every write from now on. */
  freeze(): void {
    this.frozen = true;
    this.directWrites = false;
  }

  /**
   * Makes every use throw from now on, also by a scan or a view. No table tests a flag for this: its fields become
   * getters that throw, and whatever reads a table reads a field first.
   */
  close(): void {
    const { name } = this.spec;
    const refuse = (): never => {
      throw new IllegalStateError(`${name}: the table is closed`);
    };
    for (const field of Object.keys(this))
      if (!['uncloneable', 'serial', 'spec'].includes(field))
        Object.defineProperty(this, field, { get: refuse, set: refuse, enumerable: false });
  }

  override isReadOnly(): boolean {
    return this.frozen;
  }

  override checkWritable(): void {
    super.checkWritable();
    // If a program has frozen the table itself, this throws before any byte changes.
    this.capacity |= 0;
  }

  override damaged(): Error {
    if (!this.isImage) return super.damaged();
    return new IllegalStateError(
      `${this.spec.name}: the file that the table was opened from may be damaged; open it with { verify: true } to check`,
    );
  }

  override operations(): Operations {
    return this.direct ? this.spec.code() : super.operations();
  }

  scan(): Scan {
    return this.spec.code().scan(this);
  }

  find(key: unknown): number {
    return this.direct ? this.spec.code().find(this, key) : this.findByStrategy(key);
  }

  claim(key: unknown, value?: unknown): number {
    this.checkWritable();
    return this.direct ? this.spec.code().claimKey(this, key, value) : this.claimByStrategy(key, value);
  }

  keyAt(slot: number): unknown {
    return this.spec.key.readKey(this, slot * this.stride + this.keyOffset);
  }

  valueAt(slot: number): unknown {
    return this.spec.value!.read(this, slot * this.stride + this.valueOffset);
  }

  setValueAt(slot: number, value: unknown): void {
    const type = this.spec.value;
    if (type === undefined) return;
    this.beginWrite();
    if (this.lastCell !== NONE && this.lastCell === this.cellOf(slot) && value !== this.lastValue) this.forget();
    type.write(this, slot * this.stride + this.valueOffset, value);
  }

  removeAt(slot: number): void {
    this.beginWrite();
    if (this.pool !== undefined) return this.removePooled(this.pool, slot);
    const isUntidy = this.vacate(slot);
    this.size--;
    if (isUntidy) this.tidy();
  }

  remember(slot: number): void {
    this.lastValue = this.valueAt(slot);
    if (isObjectType(this.spec.value)) this.lastCell = this.cellOf(slot);
  }

  clear(): void {
    this.beginWrite();
    const pool = this.pool && new Pool();
    const strategy = pool ? strategyFor(this.spec, this.settings, this.seed) : this.strategy;
    if (this.lastCell !== NONE) this.forget();
    if (this.size > 0) this.vacateAll();
    this.size = 0;
    this.pool = pool;
    this.strategy = strategy;
    this.tidy();
  }

  override ensureCapacity(total: number): void {
    this.checkWritable();
    // Growing by less than the policy would make a caller that reserves before each batch quadratic.
    if (total > this.capacity) this.resize(this.size === 0 ? total : max(total, this.grownCapacity(this.capacity + 1)));
  }

  override compact(): void {
    this.checkWritable();
    ensureStack();
    if (this.roundCapacity(this.size) !== this.capacity || this.hasDebris()) this.resize(this.size);
    const { pool, lastCell } = this;
    if (pool === undefined || pool.length === this.size) return;
    const packed = new Pool();
    this.each((slot) => {
      const [from, to] = [this.cellOf(slot), packed.length];
      if (from === lastCell) this.lastCell = to;
      this.view.setInt32(this.cellAt(slot), packed.add(pool.get(from)), true);
    });
    this.pool = packed;
  }

  configure(settings: Settings): void {
    this.checkWritable();
    this.settings = settings;
  }

  /** Checks that the table may be written, and takes note that it is. */
  beginWrite(): void {
    if (this.directWrites !== true) this.checkWritable();
    this.contentVersion = (this.contentVersion + 1) | 0;
  }

  /** Whether deletions have left anything that a resize would clear. */
  protected hasDebris(): boolean {
    return false;
  }

  /** The capacity that `resize` would give. */
  protected roundCapacity(capacity: number): number {
    return max(capacity, 1) | 0;
  }

  /** The first capacity that growth reaches, step by step, that holds `total` entries. */
  grownCapacity(total: number): number {
    if (this.size >= MAX_CAPACITY)
      throw new RangeError(`${this.spec.name}: a table holds at most ${MAX_CAPACITY} entries`);
    const { growthChunk, growthFactor = DEFAULT_GROWTH_FACTOR } = this.settings;
    let { capacity } = this;
    while (capacity < min(total, MAX_CAPACITY)) {
      capacity = this.roundCapacity(
        min(MAX_CAPACITY, capacity + (growthChunk ?? max(1, ceil(capacity * growthFactor)))),
      );
    }
    return capacity;
  }

  /** Takes over the contents of a table of the same class and settings, with `view` for their bytes. */
  copyFrom(source: this, view: DataView = allocate(source.view.byteLength)): void {
    copyBytes(source.view, view, view.byteLength);
    this.view = view;
    this.size = source.size;
    this.capacity = source.capacity;
    this.seed = source.seed;
    this.pool = source.pool?.clone();
    this.strategy = source.strategy?.clone();
  }

  findByStrategy(key: unknown): number {
    const type = this.spec.key;
    if (!type.holds(key)) return -1;
    const canonical = canonicalKey(type, key);
    return this.search(this.strategy!.hash(canonical), canonical);
  }

  claimByStrategy(key: unknown, value?: unknown): number {
    const canonical = this.checkKey(key);
    const hash = this.strategy!.hash(canonical);
    const found = this.search(hash, canonical);
    if (found >= 0) return found;
    if (this.structureVersion >>> 0 <= AUDITED_KEYS && this.size > 0 && this.capacity <= 1024)
      this.audit(hash, canonical);
    this.strategy!.adding?.(canonical);
    return ~this.occupy(hashBits(hash, 0, 4, this.seed), fillHashed, hash, canonical, value);
  }

  protected isKeyAt(slot: number, hash: number, key: unknown): boolean {
    const { structureVersion, size } = this;
    const stored = this.keyAt(slot);
    const equal = this.strategy!.equals(key, stored);
    if (structureVersion !== this.structureVersion || size !== this.size) {
      throw new ConcurrentModificationError(`${this.spec.name}: equals() added or removed a key`);
    }
    if (equal && this.view.getInt32(slot * this.stride, true) !== hash) {
      // Tables of different types can be equal and hash differently. They are then different keys.
      if (key !== stored && isCollection(key) && isCollection(stored)) return false;
      throw new IllegalStateError(
        `${this.spec.name}: equal keys have different hash codes (the key is ${show(key)}); ` +
          'the hash disagrees with equals(), or a key changed while it was in the table',
      );
    }
    return equal;
  }

  private audit(hash: number, key: unknown): void {
    this.each((slot) => void this.isKeyAt(slot, hash, key));
  }

  /** Where the entry keeps its pool cell's number. */
  private cellAt(slot: number): number {
    return slot * this.stride + (isObjectType(this.spec.key) ? this.keyOffset : this.valueOffset);
  }

  private cellOf(slot: number): number {
    return this.view.getInt32(this.cellAt(slot), true);
  }

  private removePooled(pool: Pool, slot: number): void {
    const cell = this.cellOf(slot);
    const page = pool.pages[cell >> PAGE_BITS];
    const object = page[cell & PAGE_MASK];
    if (cell === this.lastCell) this.forget();
    const isUntidy = this.vacate(slot);
    this.size--;
    page[cell & PAGE_MASK] = pool.firstFree;
    pool.firstFree = cell;
    if (isObjectType(this.spec.key)) this.strategy!.removed?.(object);
    if (isUntidy) this.tidy();
  }

  /** Stops `lget` from keeping alive an object that is leaving the table. */
  private forget(): void {
    this.lastValue = NO_VALUE;
    this.lastCell = NONE;
  }
}
