// A template: scripts/generate.js makes one copy for each key type. See map-class.ts for why.
import type { Primitive } from '../primitives/data-type';
import { comparerFor, writerFor } from '../table/bits';
import { hasherFor } from '../table/hash';
import type { OpenTable } from '../table/open';
import { likelyOrNewSlot, likelySlot, probeFully, UNSURE } from '../table/probe';
import type { KeyAccess } from '../table/spec';

export function openAccess({ holds, low, high, width }: Primitive): KeyAccess {
  const hashOf = hasherFor(width);
  const isAt = comparerFor(width);
  const write = writerFor(width);

  function guess(table: OpenTable, key: unknown): number {
    if (table.strategy !== undefined || !holds(key)) return UNSURE;
    const bits = low(key);
    const more = high();
    const slot = likelySlot(table, hashOf(table.seed, bits, more));
    return slot < 0 || isAt(table.view, slot * table.stride, bits, more) ? slot : UNSURE;
  }

  function search(table: OpenTable, key: unknown): number {
    if (table.strategy !== undefined) return table.findByStrategy(key);
    return holds(key) ? probeFully(table, hashOf(table.seed, low(key), high()), low(key), high(), width) : -1;
  }

  function searchOrAdd(table: OpenTable, hash: number, bits: number, more: number): number {
    const found = probeFully(table, hash, bits, more, width);
    if (found >= 0) return found;
    const slot = table.occupy(hash);
    write(table.view, slot * table.stride, bits, more);
    return ~slot;
  }

  return {
    guess,
    search,

    claim(table: OpenTable, key) {
      if (table.strategy !== undefined || !holds(key)) return table.claimByStrategy(key);
      const bits = low(key);
      const more = high();
      const hash = hashOf(table.seed, bits, more);
      const slot = likelyOrNewSlot(table, hash);
      if (slot >= 0 ? !isAt(table.view, slot * table.stride, bits, more) : slot === UNSURE)
        return searchOrAdd(table, hash, bits, more) | 0;
      if (slot < 0) write(table.view, ~slot * table.stride, bits, more);
      return slot;
    },
  };
}
