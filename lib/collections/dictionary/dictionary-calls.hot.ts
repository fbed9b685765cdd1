import type { Kind } from '../../primitives/kinds';
import type { Operations, Table } from '../../tables/core/table';
import type { HotImports } from '../base/hot-imports';

/** The per-key calls of dictionaries. */
export interface DictionaryCalls<K extends Kind> {
  /** The key's index, after adding the key if it is new. */
  intern(key: K['input']): number;
  /** The key's index, or -1 if it is absent. */
  indexOf(key: K['input']): number;
  /** Whether the key is present. */
  has(key: K['input']): boolean;
  /** The key with this index. Throws RangeError for an index that was not given out. */
  keyAt(index: number): K['value'];
}

/** @internal */
export function dictionaryCalls(
  { find, claim, keyAt }: Operations,
  { noSuchIndex }: HotImports,
): DictionaryCalls<Kind> {
  class Calls implements DictionaryCalls<Kind> {
    declare readonly _table: Table;

    intern(key: unknown): number {
      const slot = claim(this._table, key);
      return slot ^ (slot >> 31);
    }

    indexOf(key: unknown): number {
      return find(this._table, key);
    }

    has(key: unknown): boolean {
      return find(this._table, key) >= 0;
    }

    keyAt(index: number): unknown {
      const table = this._table;
      if (typeof index !== 'number' || index >>> 0 !== index || index >= table.size) throw noSuchIndex(table, index);
      return keyAt(table, index | 0);
    }
  }
  return Calls.prototype;
}
