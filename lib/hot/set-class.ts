// A template: scripts/generate.js makes one copy for each set class. See map-class.ts for why.
import type { Tools } from '../classes/define';
import type { HashSet } from '../collections/set';
import type { Kind } from '../primitives/kinds';
import { lowestBit } from '../layout/groups';
import type { PackedTable } from '../tables/packed';
import type { Spec } from '../tables/spec';

export function setClass(
  { key: { read }, access: { guess, search, claim } }: Spec,
  Base: typeof HashSet<Kind>,
  { checkFunction }: Tools,
): [typeof Base] {
  class Hot extends Base {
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

    override forEach(callback: (key: unknown, sameKey: unknown, set: this) => void, thisArg?: unknown): void {
      const table = this._table;
      checkFunction(table.spec.name, callback);
      const { stride, keyOffset, version } = table;
      for (let base = 0; base < table.slots; base += 32) {
        for (let lanes = table.liveSlots(base), size = table.size; lanes !== 0;) {
          const key = read(table, (base + lowestBit(lanes)) * stride + keyOffset);
          lanes &= (lanes - 1) | 0;
          callback.call(thisArg, key, key, this);
          if (table.size !== size || table.version !== version) lanes &= table.stillLive(base, version);
          size = table.size;
        }
      }
    }
  }

  return [Hot];
}
