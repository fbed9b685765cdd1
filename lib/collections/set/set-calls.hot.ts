import type { Kind } from '../../primitives/kinds';
import type { Operations, Table } from '../../tables/core/table';
import type { HotImports } from '../base/hot-imports';

/** The per-key calls of sets. */
export interface SetCalls<K extends Kind> {
  /** Adds the key; returns whether it is new. */
  add(key: K['input']): boolean;
  /** Calls `callback` for each key, as `Set` does. */
  forEach(callback: (key: K['value'], sameKey: K['value'], set: this) => void, thisArg?: unknown): void;
}

/** @internal */
export function setCalls({ store, settle, keyAt }: Operations, { checkFunction }: HotImports): SetCalls<Kind> {
  class Calls implements SetCalls<Kind> {
    declare readonly _table: Table;

    add(key: unknown): boolean {
      const isNew = store(this._table, key, undefined);
      settle(this._table);
      return isNew;
    }

    forEach(callback: (key: unknown, sameKey: unknown, set: this) => void, thisArg?: unknown): void {
      const table = this._table;
      checkFunction(table.spec.name, callback);
      // V8 can inline a plain call, but not one through `call`.
      const visit = thisArg === undefined ? callback : callback.bind(thisArg);
      for (let scan = table.scan(), slot; (slot = scan.next()) >= 0;) {
        const key = keyAt(table, slot);
        visit(key, key, this);
      }
    }
  }
  return Calls.prototype;
}
