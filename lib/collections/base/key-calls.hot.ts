import type { Kind } from '../../primitives/kinds';
import type { Operations, Table } from '../../tables/core/table';
import type { HotImports } from './hot-imports';

/** The per-key calls of every set and map. */
export interface KeyCalls<K extends Kind> {
  /** Whether the key is present. A key that the type cannot hold is absent. */
  has(key: K['input']): boolean;
  /** Removes the key; returns whether it was present. */
  delete(key: K['input']): boolean;
  /** Calls `procedure` with each key until it returns `false`; returns false if it did. */
  forEachKey(procedure: (key: K['value']) => unknown): boolean;
}

/** @internal */
export function keyCalls({ find, keyAt }: Operations, { checkFunction }: HotImports): KeyCalls<Kind> {
  class Calls implements KeyCalls<Kind> {
    declare readonly _table: Table;

    has(key: unknown): boolean {
      return find(this._table, key) >= 0;
    }

    delete(key: unknown): boolean {
      const slot = find(this._table, key);
      if (slot >= 0) this._table.removeAt(slot);
      return slot >= 0;
    }

    forEachKey(procedure: (key: unknown) => unknown): boolean {
      const table = this._table;
      checkFunction(table.spec.name, procedure);
      for (let scan = table.scan(), slot; (slot = scan.next()) >= 0;)
        if (procedure(keyAt(table, slot)) === false) return false;
      return true;
    }
  }
  return Calls.prototype;
}
