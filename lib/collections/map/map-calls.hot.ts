import type { Kind } from '../../primitives/kinds';
import type { Operations, Table } from '../../tables/core/table';
import type { HotImports } from '../base/hot-imports';

/** The per-key calls of maps. */
export interface MapCalls<K extends Kind, V extends Kind, Absent> {
  /** The key's value; if it is absent, `noEntryValue` or undefined. */
  get(key: K['input']): V['value'] | Absent;
  /** The key's value, or `fallback` if it is absent. */
  getOrDefault<D>(key: K['input'], fallback: D): V['value'] | D;
  /** The key's value. Throws NoSuchElementError if it is absent. */
  tget(key: K['input']): V['value'];
  /** As `has`, but keeps the value found for `lget`. */
  containsKey(key: K['input']): boolean;
  /** Stores the entry and returns the map. */
  set(key: K['input'], value: V['input']): this;
  /** Stores the entry and returns what `get` gave before. */
  put(key: K['input'], value: V['input']): V['value'] | Absent;
  /** Stores the entry only if the key is absent; returns what `get` gave before. */
  putIfAbsent(key: K['input'], value: V['input']): V['value'] | Absent;
  /** The key's value, after storing `value` if the key was absent. */
  getOrInsert(key: K['input'], value: V['input']): V['value'];
  /** The key's value, after storing what `compute` returns if the key was absent. */
  getOrInsertComputed(key: K['input'], compute: (key: K['value']) => V['input']): V['value'];
  /** Stores what `remap` makes of the old value, and returns it. Returning undefined deletes the key. */
  compute(
    key: K['input'],
    remap: (key: K['value'], old: V['value'] | undefined) => V['input'] | undefined,
  ): V['value'] | undefined;
  /** Stores `value`, or if the key is present what `combine` returns, and returns it. Returning undefined deletes the key. */
  merge(
    key: K['input'],
    value: V['input'],
    combine: (old: V['value'], value: V['value']) => V['input'] | undefined,
  ): V['value'] | undefined;
  /** Removes the key and returns what `get` gave before. */
  remove(key: K['input']): V['value'] | Absent;
}

/** @internal */
export function mapCalls(
  operations: Operations,
  { checkFunction, absentKey }: HotImports,
): MapCalls<Kind, Kind, unknown> {
  const { valueType, checkKey, isolateKey, find, lookUp, claim, valueAt, replaceAt } = operations;
  const { remember, used, settle, store, noEntryValue } = operations;

  function checkValue(table: Table, value: unknown): void {
    if (!valueType(table).holds(value)) throw table.rejectValue(value);
  }

  function use(table: Table, slot: number): unknown {
    const value = valueAt(table, slot);
    used(table, slot);
    return value;
  }

  /** Changes with every write to the table. */
  function stampOf(table: Table): number {
    return (table.structureVersion + table.contentVersion) | 0;
  }

  function setAndRead(map: Calls, key: unknown, value: unknown): unknown {
    const type = valueType(map._table);
    // An `onEvict` could change bytes that are given.
    const kept = type.isolate(value);
    if (type.storage !== 'bytes' || !type.holds(kept)) {
      map.set(key, kept);
      return type.coerce(kept);
    }
    const stored = type.coerce(kept);
    map.set(key, kept);
    return stored;
  }

  /** The read leaves the access order alone, because the write may yet be refused. */
  function putByOverrides(map: Calls, key: unknown, value: unknown): unknown {
    const kept = isolateKey(map._table, key);
    const keptValue = valueType(map._table).isolate(value);
    const before = map._table.withOrderFixed(() => map.get(key));
    map.set(kept, keptValue);
    return before;
  }

  /** Applies a callback's result. `slot` is good only if the callback, which may have done anything, left the table alone. */
  function conclude(map: Calls, key: unknown, value: unknown, slot: number, stamp: number): unknown {
    const table = map._table;
    if (value === undefined) return void map.delete(key);
    if (slot < 0 || table.directWrites !== true || stamp !== stampOf(table) || map.set !== set)
      return setAndRead(map, key, value);
    checkValue(table, value);
    const stored = valueType(table).coerce(value);
    replaceAt(table, slot, value);
    return stored;
  }

  // Copying bytes can run out of memory, so a call makes its Binary result before it writes.
  // `put`, `getOrInsert`, `getOrInsertComputed`, `compute` and `merge` write through a `set` that a subclass overrides.
  class Calls implements MapCalls<Kind, Kind, unknown> {
    declare readonly _table: Table;
    declare readonly delete: (key: unknown) => boolean;

    get(key: unknown): unknown {
      return lookUp(this._table, key);
    }

    getOrDefault(key: unknown, fallback: unknown): unknown {
      const table = this._table;
      const slot = find(table, key);
      return slot < 0 ? fallback : use(table, slot);
    }

    tget(key: unknown): unknown {
      const table = this._table;
      const slot = find(table, key);
      if (slot < 0) throw absentKey(table, key);
      return use(table, slot);
    }

    containsKey(key: unknown): boolean {
      const slot = find(this._table, key);
      if (slot >= 0) remember(this._table, slot);
      return slot >= 0;
    }

    set(key: unknown, value: unknown): this {
      const table = this._table;
      checkValue(table, value);
      store(table, key, value);
      settle(table);
      return this;
    }

    put(key: unknown, value: unknown): unknown {
      if (this.set !== set || this.get !== get) return putByOverrides(this, key, value);
      const table = this._table;
      checkValue(table, value);
      const absent = noEntryValue(table);
      const slot = claim(table, key, value);
      if (slot < 0) {
        settle(table);
        return absent;
      }
      const old = valueAt(table, slot);
      replaceAt(table, slot, value);
      return old;
    }

    putIfAbsent(key: unknown, value: unknown): unknown {
      const table = this._table;
      checkValue(table, value);
      const absent = noEntryValue(table);
      const slot = claim(table, key, value);
      if (slot >= 0) return use(table, slot);
      settle(table);
      return absent;
    }

    getOrInsert(key: unknown, value: unknown): unknown {
      const table = this._table;
      checkValue(table, value);
      const type = valueType(table);
      if (
        this.set !== set ||
        this.getOrInsertComputed !== getOrInsertComputed ||
        (type.storage === 'bytes' && type.coerces)
      )
        return this.getOrInsertComputed(key, constant(value));
      const slot = claim(table, key, value);
      if (slot >= 0) return use(table, slot);
      settle(table);
      return type.coerce(value);
    }

    getOrInsertComputed(key: unknown, compute: (key: unknown) => unknown): unknown {
      const table = this._table;
      if (typeof compute !== 'function') checkFunction(table.spec.name, compute);
      const slot = find(table, key);
      return slot < 0 ? setAndRead(this, isolateKey(table, key), compute(checkKey(table, key))) : use(table, slot);
    }

    compute(key: unknown, remap: (key: unknown, old: unknown) => unknown): unknown {
      const table = this._table;
      if (typeof remap !== 'function') checkFunction(table.spec.name, remap);
      const stored = checkKey(table, key);
      const slot = find(table, key);
      const stamp = stampOf(table);
      const old = slot < 0 ? undefined : valueAt(table, slot);
      return conclude(this, isolateKey(table, key), remap(stored, old), slot, stamp);
    }

    merge(key: unknown, value: unknown, combine: (old: unknown, value: unknown) => unknown): unknown {
      const table = this._table;
      if (typeof combine !== 'function') checkFunction(table.spec.name, combine);
      checkValue(table, value);
      const given = valueType(table).coerce(value);
      const slot = find(table, key);
      if (slot < 0) return setAndRead(this, key, given);
      const stamp = stampOf(table);
      return conclude(this, isolateKey(table, key), combine(valueAt(table, slot), given), slot, stamp);
    }

    remove(key: unknown): unknown {
      const table = this._table;
      const slot = find(table, key);
      if (slot < 0) return noEntryValue(table);
      const old = valueAt(table, slot);
      table.removeAt(slot);
      return old;
    }
  }

  const constant = (value: unknown) => (): unknown => value;
  const { get, set, getOrInsertComputed } = Calls.prototype;
  return Calls.prototype;
}
