import type { Kind } from '../../primitives/kinds';
import type { Operations, Table } from '../../tables/core/table';
import type { HotImports } from '../base/hot-imports';

/** The calls that run a callback on each entry of a map. */
export interface MapLoops<K extends Kind, V extends Kind> {
  /** Calls `callback` for each entry, as `Map` does. */
  forEach(callback: (value: V['value'], key: K['value'], map: this) => void, thisArg?: unknown): void;
  /** Calls `procedure` with each value until it returns `false`; returns false if it did. */
  forEachValue(procedure: (value: V['value']) => unknown): boolean;
  /** Calls `procedure` with each entry until it returns `false`; returns false if it did. */
  forEachEntry(procedure: (key: K['value'], value: V['value']) => unknown): boolean;
  /** Removes the entries for which `keep` returns anything falsy; returns whether there were any. An error has the `index` of its entry. */
  retainEntries(keep: (key: K['value'], value: V['value']) => boolean): boolean;
  /** Replaces each value by what `transform` makes of it. An error has the `index` of its entry; those before it are done. */
  transformValues(transform: (value: V['value']) => V['input']): void;
}

/** @internal */
export function mapLoops(operations: Operations, { checkFunction, stoppedAt }: HotImports): MapLoops<Kind, Kind> {
  const { valueType, keyAt, valueAt, setValueAt } = operations;

  class Loops implements MapLoops<Kind, Kind> {
    declare readonly _table: Table;

    forEach(callback: (value: unknown, key: unknown, map: this) => void, thisArg?: unknown): void {
      const table = this._table;
      checkFunction(table.spec.name, callback);
      // V8 can inline a plain call, but not one through `call`.
      const visit = thisArg === undefined ? callback : callback.bind(thisArg);
      for (let scan = table.scan(), slot; (slot = scan.next()) >= 0;)
        visit(valueAt(table, slot), keyAt(table, slot), this);
    }

    forEachValue(procedure: (value: unknown) => unknown): boolean {
      const table = this._table;
      checkFunction(table.spec.name, procedure);
      for (let scan = table.scan(), slot; (slot = scan.next()) >= 0;)
        if (procedure(valueAt(table, slot)) === false) return false;
      return true;
    }

    forEachEntry(procedure: (key: unknown, value: unknown) => unknown): boolean {
      const table = this._table;
      checkFunction(table.spec.name, procedure);
      for (let scan = table.scan(), slot; (slot = scan.next()) >= 0;)
        if (procedure(keyAt(table, slot), valueAt(table, slot)) === false) return false;
      return true;
    }

    retainEntries(keep: (key: unknown, value: unknown) => boolean): boolean {
      const table = this._table;
      checkFunction(table.spec.name, keep);
      let changed = false;
      let index = 0;
      try {
        for (let scan = table.scan(), slot; (slot = scan.next()) >= 0; index++) {
          if (keep(keyAt(table, slot), valueAt(table, slot))) continue;
          if ((slot = scan.current()) >= 0) table.removeAt(slot);
          changed = true;
        }
      } catch (error) {
        throw stoppedAt(error, index);
      }
      return changed;
    }

    transformValues(transform: (value: unknown) => unknown): void {
      const table = this._table;
      checkFunction(table.spec.name, transform);
      let index = 0;
      try {
        for (let scan = table.scan(), slot; (slot = scan.next()) >= 0; index++) {
          const value = transform(valueAt(table, slot));
          if (!valueType(table).holds(value)) throw table.rejectValue(value);
          if ((slot = scan.current()) >= 0) setValueAt(table, slot, value);
        }
      } catch (error) {
        throw stoppedAt(error, index);
      }
    }
  }
  return Loops.prototype;
}
