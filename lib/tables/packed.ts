import { ConcurrentModificationError, IllegalStateError } from '../errors';
import type { Column } from '../primitives/arrays';
import { canonicalKey, isPrimitive } from '../primitives/data-type';
import { isCollection } from '../primitives/object-type';
import { Pool } from '../primitives/pool';
import { show } from '../primitives/rejection';
import { mix } from '../layout/hash';
import { allocate, copyBytes } from '../memory/allocation';
import { Scan } from './scan';
import { DEFAULT_GROWTH_FACTOR, MAX_CAPACITY, type Settings } from './settings';
import type { Spec } from './spec';
import { strategyFor, type KeyStrategy } from './strategies';
import { NO_VALUE, Table } from './table';

const { ceil, floor, max, min, random } = Math;

/** Lower load factors only waste memory, and a saved file could ask for one. */
export const MIN_LOAD_FACTOR = 0.01;

/** A new table compares this many keys with all the others, to expose a broken strategy early. */
const AUDITED_KEYS = 8;

const NO_BYTES = new DataView(new ArrayBuffer(0));

/** The 32 bits that a `seed` option stands for; random without one. */
function seedBits(seed: number | undefined): number {
  return seed === undefined ? (random() * 2 ** 32) | 0 : seed ^ mix(floor(seed / 2 ** 32) | 0);
}

/**
 * A table whose entries are `stride` bytes each at the start of `view`, a slot being an entry's number:
 *
 *     [ hash, only under a strategy ][ key ][ value ][ whatever the family adds ]
 *
 * The hash is kept so that growing calls none of the user's code.
 */
export abstract class PackedTable extends Table {
  size = 0;
  capacity = 0;
  /** No slot from this one on holds an entry. */
  slots = 0;
  view: DataView = NO_BYTES;
  seed: number;
  pool: Pool | undefined;
  /** Absent when keys are compared by their bits. */
  strategy: KeyStrategy | undefined;
  readonly keyOffset: number;
  readonly valueOffset: number;
  readonly stride: number;

  constructor(spec: Spec, settings: Settings, extraBytes: number) {
    super(spec, settings);
    spec.specialise();
    this.seed = seedBits(settings.seed);
    this.pool = isPrimitive(spec.key) && (spec.value === undefined || isPrimitive(spec.value)) ? undefined : new Pool();
    this.strategy = strategyFor(spec, settings, this.seed);
    this.keyOffset = this.strategy === undefined ? 0 : 4;
    this.valueOffset = this.keyOffset + spec.key.width;
    this.stride = this.valueOffset + (spec.value === undefined ? 0 : spec.value.width) + extraBytes;
  }

  abstract override after(slot: number): number;
  /** Bit i is set if slot `first + i` holds an entry. `first` is a multiple of 32. */
  abstract liveSlots(first: number): number;
  /** Gives the table room for `capacity` entries, or throws and changes nothing. */
  abstract resize(capacity: number): void;
  /** The capacity that `resize` would give. */
  protected abstract roundCapacity(capacity: number): number;
  /** Finds a key under the strategy, by way of `isKeyAt`. */
  protected abstract search(hash: number, key: unknown): number;
  /** Takes a slot for a key that is absent, growing if need be, and records the strategy's hash in it. */
  protected abstract occupyHashed(hash: number): number;
  protected abstract vacate(slot: number): void;
  protected abstract vacateAll(): void;

  get byteLength(): number {
    return this.view.byteLength + (this.pool?.length ?? 0) * 8;
  }

  /** `liveSlots` for a traversal that began at `version`. */
  stillLive(first: number, version: number): number {
    this.checkVersion(version);
    return this.liveSlots(first);
  }

  scan(): Scan {
    return new Scan(this);
  }

  find(key: unknown): number {
    const { access } = this.spec;
    const slot = access.guess(this, key);
    return slot >= -1 ? slot : access.search(this, key);
  }

  put(key: unknown, value: unknown): boolean {
    const slot = this.spec.access.claim(this, key);
    const type = this.spec.value;
    if (type === undefined) return slot < 0;
    if (slot < 0) type.init(this, ~slot * this.stride + this.valueOffset, value);
    else this.setValueAt(slot, value);
    return slot < 0;
  }

  override getMany(keys: Column, out: Column, missing: unknown): void {
    this.spec.loops!.get(this, keys, out, missing);
  }

  override putMany(keys: Column, values: Column | undefined, sum: boolean): number {
    if (sum || values === undefined) return super.putMany(keys, values, sum);
    const before = this.size;
    this.spec.loops!.set(this, keys, values);
    return this.size - before;
  }

  keyAt(slot: number): unknown {
    return this.spec.key.read(this, slot * this.stride + this.keyOffset);
  }

  valueAt(slot: number): unknown {
    return this.spec.value!.read(this, slot * this.stride + this.valueOffset);
  }

  setValueAt(slot: number, value: unknown): void {
    if (this.pool !== undefined && this.lastValue !== NO_VALUE && this.valueAt(slot) !== value)
      this.forget(this.valueAt(slot));
    this.spec.value!.write(this, slot * this.stride + this.valueOffset, value);
    this.touch();
  }

  removeAt(slot: number): void {
    if (this.pool !== undefined) this.freeCell(this.pool, slot);
    this.vacate(slot);
    this.size--;
    this.touch();
  }

  clear(): void {
    this.vacateAll();
    this.size = 0;
    this.touch();
    if (this.pool === undefined) return;
    this.pool = new Pool();
    this.strategy = strategyFor(this.spec, this.settings, this.seed);
    this.forget(this.lastValue);
  }

  ensureCapacity(total: number): void {
    // Growing by less than the policy would make a caller that reserves before each batch quadratic.
    if (total > this.capacity) this.resize(this.size === 0 ? total : max(total, this.grownCapacity(this.capacity + 1)));
  }

  compact(): void {
    if (this.roundCapacity(this.size) !== this.capacity || this.hasDebris()) this.resize(this.size);
    const { pool, view } = this;
    if (pool === undefined || pool.length === this.size) return;
    const packed = new Pool();
    for (let slot = this.after(-1); slot >= 0; slot = this.after(slot)) {
      const at = this.cellAt(slot);
      view.setInt32(at, packed.add(pool.get(view.getInt32(at, true))), true);
    }
    this.pool = packed;
  }

  /** Whether deletions have left anything that a resize would clear. */
  protected abstract hasDebris(): boolean;

  /** The first capacity that growth reaches, step by step, that holds `total` entries. */
  protected grownCapacity(total: number): number {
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

  /** Counts an entry that has just been given a slot. */
  added(): void {
    this.size++;
    this.restructure();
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

  claimByStrategy(key: unknown): number {
    const canonical = this.checkKey(key);
    const hash = this.strategy!.hash(canonical);
    const found = this.search(hash, canonical);
    if (found >= 0) return found;
    if (this.version >>> 0 <= AUDITED_KEYS && this.size > 0 && this.capacity <= 1024) {
      for (let slot = this.after(-1); slot >= 0; slot = this.after(slot)) this.isKeyAt(slot, hash, canonical);
    }
    const slot = this.occupyHashed(hash);
    this.spec.key.init(this, slot * this.stride + this.keyOffset, canonical);
    this.strategy!.added(canonical);
    return ~slot;
  }

  protected isKeyAt(slot: number, hash: number, key: unknown): boolean {
    const { version, size } = this;
    const stored = this.keyAt(slot);
    const equal = this.strategy!.equals(key, stored);
    if (version !== this.version || size !== this.size) {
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

  /** Where the entry keeps its pool cell's number. */
  private cellAt(slot: number): number {
    return slot * this.stride + (isPrimitive(this.spec.key) ? this.valueOffset : this.keyOffset);
  }

  private freeCell(pool: Pool, slot: number): void {
    const cell = this.view.getInt32(this.cellAt(slot), true);
    if (isPrimitive(this.spec.key)) this.forget(pool.get(cell));
    else this.strategy!.removed(pool.get(cell));
    pool.free(cell);
  }
}
