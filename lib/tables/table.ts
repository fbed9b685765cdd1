import { ConcurrentModificationError } from '../errors';
import { head, type Column } from '../primitives/arrays';
import { canonicalKey, newColumn, sameValueZero, type Primitive } from '../primitives/data-type';
import { equalByMethod } from '../primitives/object-type';
import { rejection } from '../primitives/rejection';
import type { Settings } from './settings';
import type { Spec } from './spec';

/** Where an entry is. Good until a key is added or the table is resized. */
export type Slot = number | object;

/** No entry; also the place before the first. */
export const NONE = -1;

/** `lastValue` when there is none. */
export const NO_VALUE = Symbol('no value');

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

/**
 * The slot interface, against which the whole API is written once. Values, and the keys of batch
 * writes, arrive already checked. The batch methods here are plain loops; kernels override them.
 */
export abstract class Table<K = unknown, V = unknown> {
  /** Changes when a key is added or entries move, which ends traversals. */
  version = 0;
  /** Changes with every write that leaves `version` alone. */
  revision = 0;
  /** What `lget` returns. */
  lastValue: V | typeof NO_VALUE = NO_VALUE;
  compactionPaused = false;

  constructor(
    readonly spec: Spec,
    public settings: Settings,
  ) {}

  abstract readonly size: number;
  abstract readonly capacity: number;
  abstract readonly byteLength: number;

  /** Takes any key at all. */
  abstract find(key: unknown): Slot;
  /** Checks the key and stores the entry; returns whether the key is new. */
  abstract put(key: unknown, value: unknown): boolean;
  /** The next entry in traversal order. `slot` itself may have been removed. */
  abstract after(slot: Slot): Slot;
  abstract isLive(slot: Slot): boolean;
  abstract keyAt(slot: Slot): K;
  abstract valueAt(slot: Slot): V;
  abstract setValueAt(slot: Slot, value: unknown): void;
  /** Moves no other entry. */
  abstract removeAt(slot: Slot): void;
  abstract clear(): void;
  abstract ensureCapacity(total: number): void;
  abstract compact(): void;
  /** Takes note of a change to the compaction settings, and with `now` acts on it at once. */
  abstract reviewCompaction(now: boolean): void;

  /** Runs `body` while no other thread can use the table. */
  exclusive<T>(body: () => T): T {
    return body();
  }

  touch(): void {
    this.revision = (this.revision + 1) | 0;
  }

  restructure(): void {
    this.version = (this.version + 1) | 0;
  }

  checkVersion(version: number): void {
    if (version !== this.version) throw this.concurrentModification();
  }

  concurrentModification(): Error {
    return new ConcurrentModificationError(
      `${this.spec.name}: a key was added or the table was resized during a traversal`,
    );
  }

  rejectKey(key: unknown): Error {
    return rejection(this.spec.name, 'key', this.spec.key, key);
  }

  rejectValue(value: unknown, role = 'value'): Error {
    return rejection(this.spec.name, role, this.spec.value!, value);
  }

  /** The key as it would be stored. */
  checkKey(key: unknown): K {
    if (!this.spec.key.holds(key)) throw this.rejectKey(key);
    return canonicalKey(this.spec.key, key) as K;
  }

  checkValue(value: unknown): unknown {
    if (!this.spec.value!.holds(value)) throw this.rejectValue(value);
    return value;
  }

  /** Stops `lget` from keeping alive a value that is leaving the table. */
  forget(value: unknown): void {
    if (this.lastValue === value && this.spec.value?.array === undefined) this.lastValue = NO_VALUE;
  }

  /** Visits each slot until `visit` returns false; returns whether it reached the end. */
  each(visit: (slot: Slot) => unknown): boolean {
    const { version } = this;
    for (let slot = this.after(NONE); slot !== NONE; slot = this.after(slot)) {
      if (visit(slot) === false) return false;
      this.checkVersion(version);
    }
    return true;
  }

  /** Removes the entries for which `doomed` is true; returns whether there were any. */
  removeWhere(doomed: (slot: Slot) => boolean): boolean {
    const { version } = this;
    let changed = false;
    this.each((slot) => {
      if (!doomed(slot)) return;
      this.checkVersion(version);
      if (this.isLive(slot)) this.removeAt(slot);
      changed = true;
    });
    return changed;
  }

  remove(key: unknown): boolean {
    const slot = this.find(key);
    if (slot !== NONE) this.removeAt(slot);
    return slot !== NONE;
  }

  /** Adds to the value in `slot` and returns the sum. */
  adjustAt(slot: Slot, amount: unknown): V {
    const type = this.spec.value as unknown as Primitive<V>;
    const sum = type.add(this.valueAt(slot), amount);
    if (!type.holds(sum)) throw this.rejectValue(sum, 'the sum');
    this.setValueAt(slot, sum);
    return type.coerce(sum);
  }

  /** Adds to the key's value, or starts it at `amount`. Returns the new value. */
  addTo(key: unknown, amount: unknown): V {
    const slot = this.find(key);
    if (slot !== NONE) return this.adjustAt(slot, amount);
    const type = this.spec.value!;
    if (!type.holds(amount)) throw this.rejectValue(amount, 'the sum');
    this.put(key, amount);
    return type.coerce(amount) as V;
  }

  /** The first slot with this value, which is already coerced. */
  findValue(value: V): Slot {
    let found: Slot = NONE;
    const missed = this.each((slot) => {
      const candidate = this.valueAt((found = slot));
      return !sameValueZero(value, candidate) && !equalByMethod(value, candidate);
    });
    return missed ? NONE : found;
  }

  containsValue(value: V): boolean {
    return this.findValue(value) !== NONE;
  }

  getMany(keys: Column, out: Column, missing: unknown): void {
    for (let i = 0, length = keys.length; i < length; i++) {
      const slot = this.find(keys[i]);
      out[i] = slot === NONE ? missing : this.valueAt(slot);
    }
  }

  hasMany(keys: Column, out: Column): void {
    for (let i = 0, length = keys.length; i < length; i++) out[i] = this.find(keys[i]) === NONE ? 0 : 1;
  }

  /** Those of `keys`, all of which the key type holds, that are present, as they are stored; or those that are absent. */
  select(keys: Column, present: boolean): Column {
    const out = newColumn(this.spec.key, keys.length);
    let count = 0;
    for (let i = 0; i < keys.length; i++) {
      const slot = this.find(keys[i]);
      if ((slot !== NONE) === present) out[count++] = present ? this.keyAt(slot) : keys[i];
    }
    return head(out, count);
  }

  /** Stores the values or, with `sum`, adds them; then one value may serve every key. Returns how many keys were new. */
  putMany(keys: Column, values: Column | undefined, sum: boolean): number {
    const before = this.size;
    for (let i = 0, length = keys.length; i < length; i++) this.putOne(keys, values, sum, i);
    return this.size - before;
  }

  protected putOne(keys: Column, values: Column | undefined, sum: boolean, index: number): void {
    try {
      if (sum) this.addTo(keys[index], values![values!.length === 1 ? 0 : index]);
      else this.put(keys[index], values?.[index]);
    } catch (error) {
      throw stoppedAt(error, index);
    }
  }

  /** Returns how many keys were removed. */
  removeMany(keys: Column): number {
    let removed = 0;
    let i = 0;
    try {
      for (const length = keys.length; i < length; i++) if (this.remove(keys[i])) removed++;
    } catch (error) {
      throw stoppedAt(error, i);
    }
    return removed;
  }

  /** Copies up to `most` entries that follow `slot`. Returns how many, and the slot to go on after. */
  copyOut(slot: Slot, most: number, keys: Column | undefined, values: Column | undefined): [count: number, last: Slot] {
    let count = 0;
    for (let next; count < most && (next = this.after(slot)) !== NONE; count++) {
      slot = next;
      if (keys) keys[count] = this.keyAt(slot);
      if (values) values[count] = this.valueAt(slot);
    }
    return [count, slot];
  }
}
