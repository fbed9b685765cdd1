import type { AdaptOptions } from '../options';
import type { Batch, Kind } from '../primitives/kinds';
import { NONE } from '../tables/table';
import { adapt } from './views/adapted';
import { checkAmount, checkAmounts, checkElements } from './columns';
import { HashMap } from './map';

/**
 * A map with primitive values, which can be added to. An amount need not fit an integer type, but
 * a sum that does not is a RangeError and leaves the entry as it was.
 */
export class NumericHashMap<K extends Kind, V extends Kind, Absent = undefined> extends HashMap<K, V, Absent> {
  /** @internal */
  static override adapt(source: unknown, options?: AdaptOptions<unknown>): unknown {
    return adapt(NumericHashMap, this._spec, source, options);
  }

  /** Adds 1 to the key's value if the key is present; returns whether it is. */
  increment(key: K['input']): boolean {
    return this.adjustValue(key, 1);
  }

  /** Adds `amount` to the key's value if the key is present; returns whether it is. */
  adjustValue(key: K['input'], amount: V['input']): boolean {
    const table = this._table;
    checkAmount(table, amount);
    const slot = table.find(key);
    if (slot !== NONE) table.adjustAt(slot, amount);
    return slot !== NONE;
  }

  /** Adds `amount` to the key's value, or stores `initial` if the key is absent; returns the new value. */
  adjustOrPutValue(key: K['input'], amount: V['input'], initial: V['input']): V['value'] {
    const table = this._table;
    checkAmount(table, amount);
    table.checkValue(initial);
    const slot = table.find(key);
    if (slot !== NONE) return table.adjustAt(slot, amount);
    table.put(key, initial);
    return table.spec.value!.coerce(initial);
  }

  /** Adds `amount` to the key's value, which counts as 0 if the key is absent; returns the new value. */
  addTo(key: K['input'], amount: V['input']): V['value'] {
    return this._table.addTo(key, checkAmount(this._table, amount));
  }

  /** `addTo` for each key in order, with an array of amounts or one for all; returns how many keys were new. */
  addToMany(keys: Batch<K>, amounts: Batch<V> | V['input'] = 1): number {
    const table = this._table;
    const column = checkElements(table, 'keys', table.spec.key, keys);
    return table.putMany(column, checkAmounts(table, column, amounts), true);
  }
}
