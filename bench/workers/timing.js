// What every measuring process shares. Each prints lines of: work, figure, check.
'use strict';

const ROUNDS = 5;
/** Slow work gets fewer rounds: none starts after this long, provided two have run. */
const BUDGET_MS = 2500;

/** @param {number[]} values */
const median = (values) => values.sort((a, b) => a - b)[(values.length - 1) >> 1];

function collectGarbage() {
  // The second pass finishes freeing the buffers that the first found.
  for (let pass = 0; pass < 2; pass++) /** @type {() => void} */ (globalThis.gc)();
}

/**
 * Prints the median time per operation, in nanoseconds, and what `check` makes of the last result.
 * @template S, R
 * @param {string} work
 * @param {number} operations
 * @param {{ setUp?: () => S, run: (state: S) => R, check: (result: R) => number }} steps only `run` is timed
 */
function measure(work, operations, { setUp, run, check }) {
  const times = [];
  let answer = 0;
  for (
    const began = performance.now();
    times.length < ROUNDS && (times.length < 2 || performance.now() - began < BUDGET_MS);
  ) {
    const state = /** @type {S} */ (setUp?.());
    collectGarbage();
    const start = performance.now();
    const result = run(state);
    times.push(((performance.now() - start) * 1e6) / operations);
    answer = check(result);
  }
  console.log(work, median(times), answer);
}

/** Uses other kinds of collection first, as a real program would have: V8 must not see only one. */
function warmUpOtherTypes() {
  const p = require('primhash');
  /** @type {[{ set(key: never, value: never): unknown, get(key: never): unknown, delete(key: never): unknown } & Iterable<unknown>, (i: number) => unknown][]} */
  const others = [
    [new p.ShortDoubleHashMap(), (i) => i % 30_000],
    [new p.UlongUintHashMap(), (i) => BigInt(i)],
    [new p.FloatLongHashMap(), (i) => i / 3],
    [new p.UintObjectHashMap(), (i) => i * 70_000],
    [new p.CharFloatChainedHashMap(), (i) => i],
    [new p.ObjectDoubleHashMap(), String],
    [new Map(), String],
    [new Map(), (i) => i / 3],
  ];
  for (const [map, keyAt] of others) {
    for (let i = 0; i < 50_000; i++) {
      const key = /** @type {never} */ (keyAt(i));
      map.set(key, /** @type {never} */ (i));
      if (map.get(key) === undefined) throw new Error('a key is lost');
      if (i % 3 === 0) map.delete(key);
    }
    Array.from(map);
  }
}

/** @param {Int32Array} values */
const sumOf = (values) => values.reduce((sum, value) => (sum + value) | 0, 0);

module.exports = { collectGarbage, measure, median, sumOf, warmUpOtherTypes };
