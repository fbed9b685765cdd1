import type { Kind } from '../../primitives/kinds';
import type { Operations, Table } from '../../tables/core/table';
import type { HotImports } from '../base/hot-imports';

/** The per-key calls that add to a primitive value. */
export interface SumCalls<K extends Kind, V extends Kind> {
  /** Adds 1 to the key's value if the key is present; returns whether it is. */
  increment(key: K['input']): boolean;
  /** Adds `amount` to the key's value if the key is present; returns whether it is. */
  adjustValue(key: K['input'], amount: V['input']): boolean;
  /** Adds `amount` to the key's value, or stores `initial` if the key is absent; returns the new value. */
  adjustOrPutValue(key: K['input'], amount: V['input'], initial: V['input']): V['value'];
  /** Adds `amount` to the key's value, which counts as 0 if the key is absent; returns the new value. */
  addTo(key: K['input'], amount: V['input']): V['value'];
}

/** @internal */
export function sumCalls(operations: Operations, { checkAmount }: HotImports): SumCalls<Kind, Kind> {
  const { valueType, find, claim, adjustAt, accumulate, settle } = operations;

  class Calls implements SumCalls<Kind, Kind> {
    declare readonly _table: Table;

    increment(key: unknown): boolean {
      return this.adjustValue(key, 1);
    }

    adjustValue(key: unknown, amount: unknown): boolean {
      const table = this._table;
      if (!valueType(table).holds(amount)) checkAmount(table, amount);
      const slot = find(table, key);
      if (slot >= 0) adjustAt(table, slot, amount);
      return slot >= 0;
    }

    adjustOrPutValue(key: unknown, amount: unknown, initial: unknown): unknown {
      const table = this._table;
      const type = valueType(table);
      if (!type.holds(amount)) checkAmount(table, amount);
      if (!type.holds(initial)) throw table.rejectValue(initial);
      const slot = claim(table, key, initial);
      if (slot >= 0) return adjustAt(table, slot, amount);
      settle(table);
      return type.coerce(initial);
    }

    addTo(key: unknown, amount: unknown): unknown {
      const table = this._table;
      if (!valueType(table).holds(amount)) checkAmount(table, amount);
      const sum = accumulate(table, key, amount);
      settle(table);
      return sum;
    }
  }
  return Calls.prototype;
}
