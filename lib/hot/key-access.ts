// A template: scripts/generate.js makes one copy for each key type and family. See map-class.ts for why.
import type { Primitive } from '../primitives/data-type';
import type { PackedTable } from '../table/packed';
import type { BitAccess, KeyAccess } from '../table/spec';

export function keyAccess<T extends PackedTable>(type: Primitive, bits: BitAccess<T>): KeyAccess {
  const { holds, low, high, width } = type;
  const { find, claim } = bits;
  return {
    find(table: T, key) {
      if (table.strategy !== undefined) return table.findByStrategy(key);
      return holds(key) ? find(table, low(key), high(), width) : -1;
    },
    claim(table: T, key) {
      if (table.strategy !== undefined || !holds(key)) return table.claimByStrategy(key);
      return claim(table, low(key), high(), width);
    },
  };
}
