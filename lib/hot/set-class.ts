// A template: scripts/generate.js makes one copy for each set class. See map-class.ts for why.
import type { HashSet } from '../collections/set';
import type { Kind } from '../primitives/kinds';
import type { PackedTable } from '../table/packed';
import type { Spec } from '../table/spec';

export function setClass({ access: { guess, search, claim } }: Spec, Base: typeof HashSet<Kind>): typeof Base {
  return class extends Base {
    declare readonly _table: PackedTable;

    override has(key: unknown): boolean {
      const slot = guess(this._table, key);
      return slot >= -1 ? slot >= 0 : search(this._table, key) >= 0;
    }

    override add(key: unknown): boolean {
      return claim(this._table, key) < 0;
    }

    override delete(key: unknown): boolean {
      let slot = guess(this._table, key);
      if (slot < -1) slot = search(this._table, key);
      if (slot >= 0) this._table.removeAt(slot);
      return slot >= 0;
    }
  };
}
