// Finding a primitive key in an open table. The common case is kept apart, and small enough for V8
// to inline into the caller's loop.
import { hasBits } from './bits';
import { GROUP, homeOf, matchLanes, nextGroup, overflowed, tagOf, type Groups } from './layout';

const { clz32 } = Math;

/** From about here on a table no longer fits the processor's own caches. */
const LARGE = 1 << 18;

/** The key's slot, or -1. */
export function probe(table: Groups, hash: number, low: number, high: number, width: number): number {
  const { view, tags } = table;
  const home = homeOf(table, hash);
  const tag = tagOf(hash);
  let slot = home;
  // Most keys are in their home slot. Guessing so lets the processor fetch the tag and the entry
  // from memory at once, which in a large table is worth the wrong guesses.
  if (table.slots < LARGE || (view.getInt8(tags + home) & 127) !== tag) {
    const group = home & -GROUP;
    const lanes = matchLanes(view, tags + group, tag);
    if (lanes === 0) return view.getInt8(tags + home) >= 0 ? -1 : probeFully(table, hash, low, high, width);
    slot = group | (clz32(lanes) ^ 31);
  }
  return hasBits(view, slot * table.stride, low, high, width) ? slot : probeFully(table, hash, low, high, width);
}

function probeFully(table: Groups, hash: number, low: number, high: number, width: number): number {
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
