import { ConcurrentModificationError, IllegalStateError, UnsupportedOperationError } from '../../errors';
import type { Ranked } from '../../kernels/columns/kernels';
import { type Column, head } from '../../primitives/arrays';
import { BinaryType, equalBytes } from '../../primitives/byte-types';
import { canonicalKey, newColumn, sameValueZero } from '../../primitives/data-type';
import { equalByMethod } from '../../primitives/object-type';
import { rejection } from '../../primitives/rejection';
import { type AnyColumn, elementsOf } from '../columns/byte-column';
import type { Access } from './access';
import type { SpecOf } from './family';
import { operations, type OperationsOn } from './operations.hot';
import type { Scan } from './scan';
import type { Settings } from './settings';

/** No slot. A slot is a number from 0 that says where an entry is, until the table changes or a user's code runs. */
export const NONE = -1;

/** `lastValue` when there is none. */
export const NO_VALUE = Symbol('no value');

/** `structuredClone` stops at a symbol, and quotes it. */
export const UNCLONEABLE = Symbol(
  'a primhash table: send table.share() or table.serialize() instead; the table itself',
);

/** Marks an error that stopped a batch with the first element not applied; if `inPart`, counting from a part that starts at `index`. */
export function stoppedAt(error: unknown, index: number, inPart = false): unknown {
  if (typeof error === 'object' && error !== null)
    Reflect.set(error, 'index', index + ((inPart && (error as { index?: number }).index) || 0));
  return error;
}

/** Runs batches on a table that the caller never sees, to whom their `index` would mean nothing. */
export function withoutIndex<T>(body: () => T): T {
  try {
    return body();
  } catch (error) {
    if (typeof error === 'object' && error !== null) Reflect.deleteProperty(error, 'index');
    throw error;
  }
}

/** How many steps a call may take, when a user's code keeps giving it more to do, before it counts as endless. */
export function mostRounds(entries: number): number {
  return 1e6 + 16 * entries;
}

/** `table`, which must be of this class. */
export function narrowed<T extends Table>(table: Table, Class: abstract new (...args: never[]) => T): T {
  if (table instanceof Class) return table;
  throw new TypeError(`${table.spec.name}: the table is of another family`);
}

export type Operations = OperationsOn<Table>;

const anyAccess: Access<Table> = {
  valueType: (table) => table.spec.value!,
  checkKey: (table, key) => table.checkKey(key),
  isolateKey: (table, key) => table.spec.key.isolate(key),
  find: (table, key) => table.find(key),
  lookUp: (table, key) => table.lookUp(key),
  noEntryValue: (table) => table.noEntryValue(),
  claim: (table, key, value) => table.claim(key, value),
  keyAt: (table, slot) => table.keyAt(slot),
  valueAt: (table, slot) => table.valueAt(slot),
  setValueAt: (table, slot, value) => table.setValueAt(slot, value),
  remember: (table, slot) => table.remember(slot),
  readyToUse: (table, slot) => table.readyToUse(slot),
  used: (table, slot) => table.used(slot),
  settle: (table) => table.settle(),
};

/** Serves any table. */
export const anyOperations: Operations = operations(anyAccess, stoppedAt);

/** Copies the next `most` entries, or as many as are left, to the start of the columns; returns how many. */
export type Reader = (most: number, keys: Column | undefined, values: Column | undefined) => number;

export type Chunk = [keys: AnyColumn, values: AnyColumn | undefined];

/** Entries handled at a time by work that goes from one table to another. */
export const CHUNK = 8192;

/** What a linked table adds to the slot interface. */
export interface Ordered {
  /** These two give NONE if the table is empty. */
  firstSlot(): number;
  lastSlot(): number;
  moveToLast(slot: number): void;
  setMaxSize(maxSize: number | undefined): void;
}

/** What a dictionary adds to the slot interface. A key's index is its slot. */
export interface Indexed {
  /** Writes each key's slot, or NONE, to `slots`. */
  findMany(keys: AnyColumn, slots: Int32Array): void;
  /** The same, after adding the keys that are absent. */
  claimMany(keys: AnyColumn, slots: Int32Array): void;
}

let serials = 0;

/**
 * The slot interface, against which the whole API is written once. Values, and the keys of batch
 * writes, arrive already checked. The batch methods here are plain loops; families may have kernels.
 */
export abstract class Table {
  /** The first property, so that `structuredClone` comes to it before any other. */
  readonly uncloneable = UNCLONEABLE;
  /** Deep-equality checks see nothing of the contents, or only memory that tables share, so this tells tables apart. */
  readonly serial = (serials = (serials + 1) | 0);
  /** Whether the class's own code may read the bytes, and whether it may write them. Otherwise it calls these methods. */
  direct = false;
  directWrites = false;
  readonly spec: SpecOf<Table>;

  constructor(spec: SpecOf<Table>) {
    this.spec = spec;
  }

  abstract readonly settings: Settings;
  /** Changes when a key is added or entries move. */
  abstract readonly structureVersion: number;
  /** Changes with every write that leaves `structureVersion` alone. */
  abstract readonly contentVersion: number;
  abstract readonly size: number;
  abstract readonly capacity: number;
  abstract readonly byteLength: number;
  /** What `remember` kept, or NO_VALUE. */
  abstract readonly lastValue: unknown;

  /** Takes any key at all. */
  abstract find(key: unknown): number;
  /** Checks the key and returns its slot; or, having added it with `value`, `~slot`. */
  abstract claim(key: unknown, value?: unknown): number;
  abstract scan(): Scan;
  abstract keyAt(slot: number): unknown;
  abstract valueAt(slot: number): unknown;
  /** Does nothing in a set. */
  abstract setValueAt(slot: number, value: unknown): void;
  /** Moves no other entry. */
  abstract removeAt(slot: number): void;
  /** Keeps the value for `lget`. An object is kept only while its entry holds it. */
  abstract remember(slot: number): void;
  abstract clear(): void;
  /** Takes new settings, which must compare keys and lay entries out as the old ones did. */
  abstract configure(settings: Settings): void;

  // A table that manages no memory has only to refuse these three if it is read-only.
  ensureCapacity(_total: number): void {
    this.checkWritable();
  }

  compact(): void {
    this.checkWritable();
  }

  /** With `catchUp`, excess debris is cleared at once. */
  pauseCompaction(_paused: boolean, _catchUp: boolean): void {
    this.checkWritable();
  }

  /** Allocates what `used` will need, so that it cannot fail once a value is written. Returns the entry's slot, which may be another. */
  readyToUse(slot: number): number {
    return slot;
  }

  /** Takes note that a call has read or written the value in `slot`, which may then move. */
  used(_slot: number): void {
    // Only a table in access order cares.
  }

  /** Runs `body`, during which `used` moves nothing. */
  withOrderFixed<T>(body: () => T): T {
    return body();
  }

  /** Ends a call that may have added a key. It may run a user's code. */
  settle(): void {
    // Only a table with a `maxSize` has anything to do.
  }

  /** Whether adding `count` keys might run a user's code that changes other data, as an `onEvict` may. */
  mayCallBack(count: number): boolean {
    const { onEvict, maxSize = Infinity } = this.settings;
    return onEvict !== undefined && this.size + count > maxSize;
  }

  /** Runs `body` while no other thread can use the table. */
  exclusive<T>(body: () => T): T {
    return body();
  }

  /** Whether it is a snapshot or a view that can never be written. */
  isReadOnly(): boolean {
    return false;
  }

  checkWritable(): void {
    if (this.isReadOnly()) this.refuse();
  }

  operations(): Operations {
    return anyOperations;
  }

  concurrentModification(what = 'a key was added or the table was resized'): Error {
    return new ConcurrentModificationError(`${this.spec.name}: ${what} during a traversal`);
  }

  /** The option, as a caller may have it: bytes are copied. */
  noEntryValue(): unknown {
    const { key, value = key } = this.spec;
    return value.isolate(this.settings.noEntryValue);
  }

  /** What a map's `get` gives. */
  lookUp(key: unknown): unknown {
    const slot = this.find(key);
    if (slot < 0) return this.noEntryValue();
    const value = this.valueAt(slot);
    this.used(slot);
    return value;
  }

  holdsKey(key: unknown): boolean {
    const { keyLength } = this.settings;
    return this.spec.key.holds(key) && (keyLength === undefined || (key as Uint8Array).length === keyLength);
  }

  rejectKey(key: unknown, role = 'key'): Error {
    const { name, key: type } = this.spec;
    if (!type.holds(key)) return rejection(name, role, type, key);
    return new RangeError(
      `${name}: ${role} has ${(key as Uint8Array).length} bytes, but the keyLength is ${this.settings.keyLength}`,
    );
  }

  rejectValue(value: unknown, role = 'value'): Error {
    return rejection(this.spec.name, role, this.spec.value!, value);
  }

  /** The key as it would be stored. */
  checkKey(key: unknown): unknown {
    if (!this.holdsKey(key)) throw this.rejectKey(key);
    return canonicalKey(this.spec.key, key);
  }

  /** Visits each slot until `visit` returns false; returns whether it reached the end. */
  each(visit: (slot: number) => unknown): boolean {
    for (let scan = this.scan(), slot; (slot = scan.next()) !== NONE;) if (visit(slot) === false) return false;
    return true;
  }

  /** Checks the key and stores the entry; returns whether the key is new. */
  put(key: unknown, value: unknown): boolean {
    const isNew = this.operations().store(this, key, value);
    this.settle();
    return isNew;
  }

  remove(key: unknown): boolean {
    const slot = this.find(key);
    if (slot !== NONE) this.removeAt(slot);
    return slot !== NONE;
  }

  /** A scan that stands at the first entry with this value, which is already coerced. */
  scanTo(value: unknown): Scan | undefined {
    const isBinary = this.spec.value === BinaryType;
    for (let scan = this.scan(), slot; (slot = scan.next()) !== NONE;) {
      const candidate = this.valueAt(slot);
      if (sameValueZero(value, candidate) || (isBinary ? equalBytes : equalByMethod)(value, candidate)) return scan;
    }
    return undefined;
  }

  containsValue(value: unknown): boolean {
    return this.scanTo(value) !== undefined;
  }

  getMany(keys: AnyColumn, out: Column, missing: unknown): void {
    this.operations().getEach(this, elementsOf(keys), out, missing);
  }

  hasMany(keys: AnyColumn, out: Column): void {
    this.operations().hasEach(this, elementsOf(keys), out);
  }

  /** Those of `keys`, all of which the key type holds, that are present, as they are stored; or those that are absent. */
  select(column: AnyColumn, present: boolean): AnyColumn {
    const keys = elementsOf(column);
    const out = newColumn(this.spec.key, keys.length);
    let count = 0;
    for (let i = 0; i < keys.length; i++) {
      const slot = this.find(keys[i]);
      if ((slot !== NONE) === present) out[count++] = present ? this.keyAt(slot) : keys[i];
    }
    return head(out, count);
  }

  /**
   * Stores the values or, with `sum`, adds them. A single value serves every key. Returns how many keys were new.
   * A set marks those with 1 in `isNew`, which comes zeroed.
   */
  putMany(keys: AnyColumn, values: AnyColumn | undefined, sum: boolean, isNew?: Uint8Array): number {
    return this.operations().putEach(this, elementsOf(keys), values && elementsOf(values), sum, 0, keys.length, isNew);
  }

  /** Returns how many keys were removed. */
  removeMany(keys: AnyColumn): number {
    return this.operations().removeEach(this, elementsOf(keys));
  }

  /** Reads the entries in the order of a scan. Between calls keys may be removed. */
  reader(_withValues: boolean): Reader {
    const scan = this.scan();
    const { keyAt, valueAt } = this.operations();
    return (most, keys, values) => {
      let count = 0;
      for (let slot; count < most && (slot = scan.next()) !== NONE; count++) {
        if (keys) keys[count] = keyAt(this, slot);
        if (values) values[count] = valueAt(this, slot);
      }
      return count;
    };
  }

  /** The entries, `most` at a time. Typed columns are reused from one chunk to the next. Between chunks keys may be removed. */
  *chunks(withValues: boolean, most = CHUNK): Generator<Chunk> {
    const { spec } = this;
    const read = this.reader(withValues);
    const length = Math.max(1, Math.min(most, this.size));
    const keys = newColumn(spec.key, length);
    const values = withValues && spec.value ? newColumn(spec.value, length) : undefined;
    for (let count = length; count === length;) {
      count = read(length, keys, values);
      if (count > 0) yield [head(keys, count), values && head(values, count)];
    }
  }

  /** Where the values are, if a kernel can rank them in place. */
  ranked(): Ranked | undefined {
    return undefined;
  }

  /** The bytes of all the String or Binary keys or values. */
  bytesIn(_column: 'key' | 'value'): number {
    return this.lack('bytes');
  }

  ordered(): Ordered {
    return this.lack('order');
  }

  indexed(): Indexed {
    return this.lack('indices');
  }

  private lack(what: string): never {
    throw new UnsupportedOperationError(`${this.spec.name}: this kind of table has no ${what}`);
  }

  protected refuse(): never {
    throw new UnsupportedOperationError(`${this.spec.name}: a read-only view cannot be changed`);
  }

  damaged(): Error {
    return new IllegalStateError(`${this.spec.name}: the table's memory was overwritten`);
  }
}
