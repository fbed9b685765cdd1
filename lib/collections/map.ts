import { IllegalStateError, NoSuchElementError } from '../errors';
import type { AdaptOptions } from '../options';
import { checkArrayLength, isPrimitive } from '../primitives/data-type';
import { toJson } from '../primitives/json';
import type { Batch, Kind } from '../primitives/kinds';
import { show } from '../primitives/rejection';
import { checkFunction, checkOptions } from '../tables/settings';
import { NO_VALUE, NONE } from '../tables/table';
import { adapt } from './views/adapted';
import { KeySetView, type KeySet } from './views/key-set';
import { MapView } from './views/map-view';
import { unmodifiable, type UnmodifiableMap } from './views/unmodifiable';
import { ValueCollection } from './views/value-collection';
import { apartFrom, checkElements, checkSameLength, checkSought, exportColumn, outputFor } from './columns';
import { MapCursor } from './cursors';
import { firstOf } from './inspect';
import { traverse, traverseValues, type Traversal } from './iterators';
import { putAll } from './sources';
import { StoredCollection } from './stored';

const GET_MANY_OPTIONS = ['out', 'missing'];

/**
 * A map from keys of one type to values of one type. Iteration order is unspecified.
 * `Absent` is `undefined`, or `never` for a map with a `noEntryValue`.
 */
export class HashMap<K extends Kind, V extends Kind, Absent = undefined> extends StoredCollection<K> {
  /** @internal */
  static adapt(source: unknown, options?: AdaptOptions<unknown>): unknown {
    return adapt(HashMap, this._spec, source, options);
  }

  /** @internal */
  static fromArrays(...args: unknown[]): unknown {
    const strategy = this._spec.family === 'custom' ? args.splice(0, 1) : [];
    const [keys, values, options] = args as [unknown[], unknown[], unknown];
    const map = new this(...strategy, undefined, options);
    map.setMany(keys, values);
    return map;
  }

  /** The key's value; if it is absent, `noEntryValue` or undefined. */
  get(key: K['input']): V['value'] | Absent {
    return this.getOrDefault(key, this._table.settings.noEntryValue);
  }

  /** The key's value, or `fallback` if it is absent. */
  getOrDefault<D>(key: K['input'], fallback: D): V['value'] | D {
    const slot = this._table.find(key);
    return slot === NONE ? fallback : this._table.valueAt(slot);
  }

  /** The key's value. Throws NoSuchElementError if it is absent. */
  tget(key: K['input']): V['value'] {
    const table = this._table;
    const slot = table.find(key);
    if (slot === NONE) throw new NoSuchElementError(`${table.spec.name}: the key ${show(key)} is absent`);
    return table.valueAt(slot);
  }

  /** As `has`, but keeps the value found for `lget`. */
  containsKey(key: K['input']): boolean {
    const table = this._table;
    const slot = table.find(key);
    if (slot !== NONE) table.lastValue = table.valueAt(slot);
    return slot !== NONE;
  }

  /** The value found by the last successful `containsKey`. Throws IllegalStateError if there is none. */
  lget(): V['value'] {
    const { lastValue, spec } = this._table;
    if (lastValue === NO_VALUE)
      throw new IllegalStateError(`${spec.name}: lget() needs a successful containsKey() first`);
    return lastValue;
  }

  /** Whether any key has this value. Takes time in proportion to the capacity. */
  containsValue(value: V['input']): boolean {
    const type = this._table.spec.value!;
    return type.holds(value) && this._table.containsValue(type.coerce(value));
  }

  /** Stores the entry and returns the map. */
  set(key: K['input'], value: V['input']): this {
    this._table.put(key, this._table.checkValue(value));
    return this;
  }

  /** Stores the entry and returns what `get` gave before. */
  put(key: K['input'], value: V['input']): V['value'] | Absent {
    const old = this.get(key);
    this.set(key, value);
    return old;
  }

  /** Stores the entry only if the key is absent; returns what `get` gave before. */
  putIfAbsent(key: K['input'], value: V['input']): V['value'] | Absent {
    const table = this._table;
    table.checkValue(value);
    const slot = table.find(key);
    if (slot !== NONE) return table.valueAt(slot);
    table.put(key, value);
    return table.settings.noEntryValue;
  }

  /** Stores every pair, or none if one is invalid. */
  putAll(pairs: Iterable<readonly [K['input'], V['input']]>): void {
    putAll(this._table, pairs);
  }

  /** The key's value, after storing `value` if the key was absent. */
  getOrInsert(key: K['input'], value: V['input']): V['value'] {
    this._table.checkValue(value);
    return this.getOrInsertComputed(key, () => value);
  }

  /** The key's value, after storing what `compute` returns if the key was absent. */
  getOrInsertComputed(key: K['input'], compute: (key: K['value']) => V['input']): V['value'] {
    const table = this._table;
    checkFunction(table.spec.name, compute);
    const slot = table.find(key);
    return slot === NONE ? this._store(key, compute(table.checkKey(key))) : table.valueAt(slot);
  }

  /** Stores what `remap` makes of the old value, and returns it. Returning undefined deletes the key. */
  compute(
    key: K['input'],
    remap: (key: K['value'], old: V['value'] | undefined) => V['input'] | undefined,
  ): V['value'] | undefined {
    checkFunction(this._table.spec.name, remap);
    return this._storeOrDelete(key, remap(this._table.checkKey(key), this.getOrDefault(key, undefined)));
  }

  /** Stores `value`, or if the key is present what `combine` returns, and returns it. Returning undefined deletes the key. */
  merge(
    key: K['input'],
    value: V['input'],
    combine: (old: V['value'], value: V['value']) => V['input'] | undefined,
  ): V['value'] | undefined {
    const table = this._table;
    checkFunction(table.spec.name, combine);
    const given = table.spec.value!.coerce(table.checkValue(value));
    const slot = table.find(key);
    return slot === NONE ? this._store(key, given) : this._storeOrDelete(key, combine(table.valueAt(slot), given));
  }

  /** Removes the key and returns what `get` gave before. */
  remove(key: K['input']): V['value'] | Absent {
    const table = this._table;
    const slot = table.find(key);
    if (slot === NONE) return table.settings.noEntryValue;
    const old = table.valueAt(slot);
    table.removeAt(slot);
    return old;
  }

  /** The value of each key, in `out` or a new array. An absent key gives `missing`, else `noEntryValue`, else 0 (undefined among objects). */
  getMany(
    keys: Batch<K>,
    options?: { out?: V['array'] | undefined; missing?: V['input'] | undefined },
  ): Found<V, Absent> {
    const table = this._table;
    const type = table.spec.value!;
    const { out, missing = table.settings.noEntryValue } = checkOptions(table.spec.name, options, GET_MANY_OPTIONS);
    const absent = missing === undefined && isPrimitive(type) ? 0 : missing;
    if (!type.holds(absent)) throw table.rejectValue(absent, 'missing');
    const column = checkSought(table, 'keys', table.spec.key, keys);
    const values = outputFor(table, type, column, out);
    table.getMany(apartFrom(column, out), values, type.coerce(absent));
    return values as Found<V, Absent>;
  }

  /** Stores `values[i]` under `keys[i]`, in order; returns how many keys were new. */
  setMany(keys: Batch<K>, values: Batch<V>): number {
    const table = this._table;
    const keyColumn = checkElements(table, 'keys', table.spec.key, keys);
    const valueColumn = checkElements(table, 'values', table.spec.value!, values);
    checkSameLength(table, keyColumn, valueColumn);
    return table.putMany(keyColumn, valueColumn, false);
  }

  /** Removes the keys; returns how many were present. */
  deleteMany(keys: Batch<K>): number {
    return this._table.removeMany(checkSought(this._table, 'keys', this._table.spec.key, keys));
  }

  /** Iterates over the values. */
  values(): Traversal<V['value']> {
    return traverseValues(this._table);
  }

  /** Iterates over `[key, value]` pairs. */
  entries(): Traversal<[K['value'], V['value']]> {
    const table = this._table;
    return traverse(table, (slot): [unknown, unknown] => [table.keyAt(slot), table.valueAt(slot)]);
  }

  /** Iterates over `[key, value]` pairs. */
  [Symbol.iterator](): Traversal<[K['value'], V['value']]> {
    return this.entries();
  }

  /** Calls `callback` for each entry, as `Map` does. */
  forEach(callback: (value: V['value'], key: K['value'], map: this) => void, thisArg?: unknown): void {
    checkFunction(this._table.spec.name, callback);
    for (const [key, value] of this.entries()) callback.call(thisArg, value, key, this);
  }

  /** Calls `procedure` with each value until it returns `false`; returns false if it did. */
  forEachValue(procedure: (value: V['value']) => unknown): boolean {
    const table = this._table;
    checkFunction(table.spec.name, procedure);
    return table.each((slot) => procedure(table.valueAt(slot)));
  }

  /** Calls `procedure` with each entry until it returns `false`; returns false if it did. */
  forEachEntry(procedure: (key: K['value'], value: V['value']) => unknown): boolean {
    const table = this._table;
    checkFunction(table.spec.name, procedure);
    return table.each((slot) => procedure(table.keyAt(slot), table.valueAt(slot)));
  }

  /** Removes the entries that `keep` rejects; returns whether there were any. */
  retainEntries(keep: (key: K['value'], value: V['value']) => boolean): boolean {
    const table = this._table;
    checkFunction(table.spec.name, keep);
    return table.removeWhere((slot) => !keep(table.keyAt(slot), table.valueAt(slot)));
  }

  /** Replaces each value by what `transform` makes of it. */
  transformValues(transform: (value: V['value']) => V['input']): void {
    const table = this._table;
    checkFunction(table.spec.name, transform);
    const { version } = table;
    table.each((slot) => {
      const value = table.checkValue(transform(table.valueAt(slot)));
      table.checkVersion(version);
      if (table.isLive(slot)) table.setValueAt(slot, value);
    });
  }

  /** A cursor, which can change and remove entries as it goes. */
  iterator(): MapCursor<K, V> {
    return this._derive(MapCursor<K, V>);
  }

  /** A live view of the keys. Removing from it removes entries; adding throws. */
  keySet(): KeySet<K> {
    return this._derive(KeySetView<K>);
  }

  /** A live view of the values. Removing from it removes entries; adding throws. */
  valueCollection(): ValueCollection<V> {
    return this._derive(ValueCollection<V>);
  }

  /** The keys, at the start of `out` if that is long enough, or else in a new array. */
  keysArray(out?: K['array']): K['array'] {
    return exportColumn(this._table, 'key', out);
  }

  /** The values in the order of `keysArray`, at the start of `out` if that is long enough, or else in a new array. */
  valuesArray(out?: V['array']): V['array'] {
    return exportColumn(this._table, 'value', out);
  }

  /** The pairs in a form that JSON carries and the constructor takes back. */
  toJSON(): [K['json'], V['json']][] {
    const { spec, size } = this._table;
    checkArrayLength(size);
    return Array.from(this.entries(), ([key, value]) => [toJson(spec.key, key), toJson(spec.value!, value)]);
  }

  /** What `get` returns for an absent key. */
  getNoEntryValue(): V['value'] | Absent {
    return this._table.settings.noEntryValue;
  }

  /** A live view that behaves as a built-in `Map`: a miss is undefined whatever the `noEntryValue`. */
  asMap(): Map<K['value'], V['value']> {
    return new MapView(this) as unknown as Map<K['value'], V['value']>;
  }

  /** A live view through which nothing can be changed. */
  asUnmodifiable(): UnmodifiableMap<K, V, Absent> {
    return unmodifiable(this) as unknown as UnmodifiableMap<K, V, Absent>;
  }

  /** @internal */
  _isMap(): boolean {
    return true;
  }

  /** @internal */
  _sample(count: number): Map<unknown, unknown> {
    return new Map(firstOf(this, count));
  }

  /**
   * Looks the key up afresh, because a callback may have done anything to the table.
   * @internal
   */
  private _store(key: unknown, value: unknown): V['value'] {
    this.set(key, value);
    return this._table.spec.value!.coerce(value);
  }

  /** @internal */
  private _storeOrDelete(key: unknown, value: unknown): V['value'] | undefined {
    if (value !== undefined) return this._store(key, value);
    this.delete(key);
    return undefined;
  }
}

/** What `getMany` returns: the value type's array, in which an object may be absent. */
export type Found<V extends Kind, Absent> = V['array'] extends unknown[] ? (V['value'] | Absent)[] : V['array'];
