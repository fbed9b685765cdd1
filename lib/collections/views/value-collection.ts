import { UnsupportedOperationError } from '../../errors';
import { isColumn } from '../../primitives/arrays';
import { checkFunction } from '../../primitives/checks';
import { checkArrayLength, isByteType } from '../../primitives/data-type';
import { toJson } from '../../primitives/json';
import type { Batch, Kind, LargeRanges } from '../../primitives/kinds';
import { expected } from '../../primitives/rejection';
import { createTable } from '../../tables/packed/create';
import { DEFAULTS } from '../../tables/core/options';
import { anyOperations, NONE, type Table } from '../../tables/core/table';
import { Container, JSON_FORM } from '../base/container';
import { sameValues, valuesHashCode } from '../base/equality';
import { hotImports } from '../base/hot-imports';
import { containerText, firstOf } from '../base/inspect';
import { checkSought, exportColumn, flagsFor } from '../input/columns';
import { checkIterable, refuseMap, whileLocked } from '../input/sources';
import type { SetCursor } from '../iteration/cursors';
import type { Traversal } from '../iteration/iterators';
import { traversalsOf } from '../iteration/traversals';
import { mapLoops } from '../map/map-loops.hot';

const LOOPS = mapLoops(anyOperations, hotImports);

function soughtValues(table: Table, values: unknown): Iterable<unknown> {
  const isBytes = isByteType(table.spec.value);
  if (isBytes && ArrayBuffer.isView(values)) throw expected(table.spec.name, 'a list of values', values);
  if (isColumn(values)) checkSought(table, 'values', table.spec.value!, values);
  refuseMap(table.spec, 'value', values);
  return checkIterable(table.spec, values);
}

/** A set of those of `values` that the map's value type holds. */
function setOf(table: Table, values: unknown): Table {
  const type = table.spec.value!;
  const set = createTable(table.spec.relative(type.name), DEFAULTS);
  whileLocked(values, () => {
    for (const value of soughtValues(table, values)) if (type.holds(value)) set.put(value, undefined);
  });
  return set;
}

/** A live view of a map's values, which may repeat. Removing a value removes its entry. */
export class ValueCollection<V extends Kind> extends Container {
  /** The map's class name and `.valueCollection`. */
  override get [Symbol.toStringTag](): string {
    return `${this._table.spec.name}.valueCollection`;
  }

  /** Whether any entry has this value. */
  has(value: V['input']): boolean {
    const type = this._table.spec.value!;
    return this._table.size > 0 && type.holds(value) && this._table.containsValue(type.coerce(value));
  }

  /** The same as `has`. */
  contains(value: V['input']): boolean {
    return this.has(value);
  }

  /** 1 for each value that is present and 0 for each that is not, in `out` or a new array. */
  hasMany(values: Batch<V> | LargeRanges<V>, options?: { out?: Uint8Array | undefined }): Uint8Array {
    return flagsFor(this._table, 'values', values, options, () => setOf(this._table, this));
  }

  /** Whether every value given is present. */
  containsAll(values: Iterable<V['input']>): boolean {
    const present = setOf(this._table, this);
    return whileLocked(values, () => {
      for (const value of soughtValues(this._table, values)) if (present.find(value) === NONE) return false;
      return true;
    });
  }

  /** Removes one entry with this value; returns whether there was any. */
  delete(value: V['input']): boolean {
    const table = this._table;
    const type = table.spec.value!;
    const scan = type.holds(value) ? table.scanTo(type.coerce(value)) : undefined;
    const slot = scan?.current() ?? NONE;
    if (slot !== NONE) table.removeAt(slot);
    return scan !== undefined;
  }

  /** The same as `delete`. */
  remove(value: V['input']): boolean {
    return this.delete(value);
  }

  /** Removes every entry that has one of the values; returns whether there was any. */
  removeAll(values: Iterable<V['input']>): boolean {
    return this._removeWhere(values, true);
  }

  /** Removes every entry that has none of the values; returns whether there was any. */
  retainAll(values: Iterable<V['input']>): boolean {
    return this._removeWhere(values, false);
  }

  /** Iterates over the values. */
  values(): Traversal<V['value']> {
    return traversalsOf(this._table).values(this._table);
  }

  /** Iterates over the values. */
  [Symbol.iterator](): Traversal<V['value']> {
    return this.values();
  }

  /** Calls `callback` for each value, as `Set` does. */
  forEach(callback: (value: V['value'], sameValue: V['value'], values: this) => void, thisArg?: unknown): void {
    checkFunction(this._table.spec.name, callback);
    for (const value of this.values()) callback.call(thisArg, value, value, this);
  }

  /** Calls `procedure` with each value until it returns `false`; returns false if it did. */
  forEachValue(procedure: (value: V['value']) => unknown): boolean {
    return LOOPS.forEachValue.call(this, procedure);
  }

  /** Whether `other` is a value collection with the same values, each as often. The values 0 and -0 differ. */
  equals(other: unknown): boolean {
    return other instanceof ValueCollection && other._table.exclusive(() => sameValues(this._table, other._table));
  }

  /** The sum of what `hashCode()` of each value gives in Java. */
  hashCode(): number {
    return valuesHashCode(this._table);
  }

  /** The map's `noEntryValue` option. */
  getNoEntryValue(): V['value'] | undefined {
    return this._table.noEntryValue();
  }

  /** A cursor, which can remove entries as it goes. */
  iterator(): SetCursor<V['value']> {
    return this._derive(traversalsOf(this._table).ValueCursor);
  }

  /** The values, at the start of `out` if that is long enough, or else in a new array. */
  toArray(out?: V['array']): V['array'] {
    return exportColumn(this._table, 'value', out);
  }

  /** The values in a form that JSON carries. */
  toJSON(): V['json'][] {
    return this[JSON_FORM];
  }

  /** @internal */
  get [JSON_FORM](): V['json'][] {
    checkArrayLength(this.size);
    return Array.from(this.values(), (value) => toJson(this._table.spec.value!, value));
  }

  /** Such as `[1, 2]`. */
  override toString(): string {
    return containerText(this, false);
  }

  /** @internal */
  add(): never {
    throw new UnsupportedOperationError(`${this._table.spec.name}: values cannot be added through valueCollection()`);
  }

  /** @internal */
  addAll(): never {
    return this.add();
  }

  /** @internal */
  _sample(count: number): unknown[] {
    return firstOf(this, count);
  }

  /** @internal */
  private _removeWhere(values: unknown, listed: boolean): boolean {
    const table = this._table;
    const set = setOf(table, values);
    return LOOPS.retainEntries.call(this, (_, value) => (set.find(value) !== NONE) !== listed);
  }
}
