// Finding a primitive key in an open table, wherever it is.
import { hasBits } from './bits';
import { GROUP, homeOf, matchLanes, nextGroup, overflowed, tagOf, type Groups } from './open';

const { clz32 } = Math;

/**
 * Most keys are in their home slot. Guessing so lets the processor fetch the tag and the entry from
 * memory at once, which is worth the wrong guesses in a table too large for its own caches.
 */
export const GUESS_FROM = 1 << 17;

/** The key's slot, or -1. */
export function probeFully(table: Groups, hash: number, low: number, high: number, width: number): number {
  const { view } = table;
  const home = homeOf(table, hash);
  for (let group = home & -GROUP, step = 1; group >= 0; group = nextGroup(table, group, hash, step++)) {
    for (let lanes = matchLanes(view, table.tags + group, tagOf(hash)); lanes !== 0;) {
      const lane = clz32(lanes) ^ 31;
      if (hasBits(view, (group | lane) * table.stride, low, high, width)) return group | lane;
      lanes ^= 1 << lane;
    }
    if (!overflowed(table, group, home)) break;
  }
  return -1;
}
