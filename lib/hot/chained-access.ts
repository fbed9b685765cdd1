// A template: scripts/generate.js makes one copy for each key type. See map-class.ts for why.
import type { Primitive } from '../primitives/data-type';
import { comparerFor, writerFor } from '../layout/bits';
import type { ChainedTable } from '../tables/chained/table';
import { hasherFor } from '../layout/hash';
import type { KeyAccess } from '../tables/spec';

export function chainedAccess({ holds, low, high, width }: Primitive): KeyAccess {
  const hashOf = hasherFor(width);
  const isAt = comparerFor(width);
  const write = writerFor(width);

  function find(table: ChainedTable, key: unknown): number {
    if (table.strategy !== undefined) return table.findByStrategy(key);
    if (!holds(key)) return -1;
    const { view, stride } = table;
    const bits = low(key);
    const more = high();
    let slot = table.firstInChain(hashOf(table.seed, bits, more));
    while (slot >= 0 && !isAt(view, slot * stride, bits, more)) slot = table.follow(table.linkAt(slot));
    return slot;
  }

  return {
    guess: find,
    search: find,

    claim(table: ChainedTable, key) {
      if (table.strategy !== undefined || !holds(key)) return table.claimByStrategy(key);
      const found = find(table, key);
      if (found >= 0) return found;
      const bits = low(key);
      const more = high();
      const slot = table.occupy(hashOf(table.seed, bits, more));
      write(table.view, slot * table.stride, bits, more);
      return ~slot;
    },
  };
}
