import { isPrimitive } from '../primitives/data-type';
import type { Batch, Kind } from '../primitives/kinds';
import { checkFunction, checkOptions } from '../tables/settings';
import { NONE } from '../tables/table';
import { apartFrom, checkSought, FLAGS, outputFor } from './columns';
import { Container } from './container';
import { contentsHashCode, sameContents } from './equality';
import { containerText } from './inspect';
import { traverseKeys, type Traversal } from './iterators';
import { anyTableOf } from './sources';

const HAS_MANY_OPTIONS = ['out'];

/** What sets and maps do with keys and with their contents as a whole. */
export abstract class KeyedCollection<K extends Kind> extends Container {
  /** Whether the key is present. A key that the type cannot hold is absent. */
  has(key: K['input']): boolean {
    return this._table.find(key) !== NONE;
  }

  /** Removes the key; returns whether it was present. */
  delete(key: K['input']): boolean {
    return this._table.remove(key);
  }

  /** 1 for each key that is present and 0 for each that is not, in `out` or a new array. */
  hasMany(keys: Batch<K>, options?: { out?: Uint8Array | undefined }): Uint8Array {
    const table = this._table;
    const { out } = checkOptions(table.spec.name, options, HAS_MANY_OPTIONS);
    const column = checkSought(table, 'keys', table.spec.key, keys);
    const flags = outputFor(table, FLAGS, column, out);
    table.hasMany(apartFrom(column, out), flags);
    return flags as Uint8Array;
  }

  /** Iterates over the keys. */
  keys(): Traversal<K['value']> {
    return traverseKeys(this._table);
  }

  /** Calls `procedure` with each key until it returns `false`; returns false if it did. */
  forEachKey(procedure: (key: K['value']) => unknown): boolean {
    const table = this._table;
    checkFunction(table.spec.name, procedure);
    return table.each((slot) => procedure(table.keyAt(slot)));
  }

  /** The `noEntryKey` option: by default 0, or undefined for object keys. */
  getNoEntryKey(): K['value'] {
    const { spec, settings } = this._table;
    return isPrimitive(spec.key) ? (settings.noEntryKey ?? spec.key.coerce(0)) : settings.noEntryKey;
  }

  /** Whether `other` has the same contents. It may be any set or map of this package, a view, or a built-in one. */
  equals(other: unknown): boolean {
    const table = anyTableOf(this._table, other, this._isMap());
    return table !== undefined && table.exclusive(() => sameContents(this._table, table, this._isMap()));
  }

  /** What `hashCode()` of a `java.util.HashMap` or `HashSet` with the same contents gives. */
  hashCode(): number {
    return contentsHashCode(this._table, this._isMap());
  }

  /** `{1=2, 3=4}` for a map, `[1, 2]` for a set. */
  override toString(): string {
    return containerText(this, this._isMap());
  }

  /** @internal */
  abstract _isMap(): boolean;
}
