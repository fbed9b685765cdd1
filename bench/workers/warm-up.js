// Uses other kinds of collection first, as a real program would have: V8 must not see only one class in shared code.
// The calls are made from here, so the timed loops still see one class each, as a program's own loops do.
'use strict';
const { classNamed } = require('./job');

/** @typedef {Record<string, (...args: unknown[]) => unknown> & Iterable<unknown>} AnyTable */

const CALLS = 20_000;

/** @type {Record<string, (i: number) => unknown>} */
const KEYS = {
  Short: (i) => i,
  Ulong: BigInt,
  Float: (i) => i / 3,
  Uint: (i) => i * 170_000,
  Char: (i) => i,
  Object: String,
  String: (i) => `key ${i}`,
  Binary: (i) => Buffer.from(`key ${i}`),
};
const MAPS = [
  'ShortDoubleHashMap',
  'UlongUintHashMap',
  'FloatLongHashMap',
  'UintObjectHashMap',
  'CharFloatChainedHashMap',
  'ObjectDoubleHashMap',
];
const SETS = ['ShortHashSet', 'UlongHashSet', 'FloatHashSet', 'UintHashSet', 'CharChainedHashSet'];

/** @param {string} name @returns {[AnyTable, (i: number) => unknown]} */
const tableAndKeys = (name) => [new (classNamed(name))(), KEYS[name.split(/(?=[A-Z])/)[0]]];

/** @param {string[]} [more] other classes of the family being timed */
function warmUpOtherTypes(more = []) {
  const builtIn = () => /** @type {AnyTable} */ (/** @type {unknown} */ (new Map()));
  /** @type {[AnyTable, (i: number) => unknown][]} */
  const others = [...[...MAPS, ...more].map(tableAndKeys), [builtIn(), KEYS.Object], [builtIn(), KEYS.Float]];
  for (const [map, keyAt] of others) {
    for (let i = 0; i < CALLS; i++) {
      const key = keyAt(i);
      map.set(key, i);
      map.addTo?.(key, 1);
      if (map.get(key) === undefined) throw new Error('a key is lost');
      if (i % 3 === 0) map.delete(key);
    }
    Array.from(map);
    for (const visit of [() => {}, Boolean]) map.forEach(visit);
  }
}

/** Runs every per-key method and traversal on other classes of map and set. */
function warmUpEveryMethod() {
  warmUpOtherTypes();
  const [one, keep] = [() => 1, () => true];
  const adding = { put: [1], add: [], putIfAbsent: [1], getOrInsert: [1], getOrInsertComputed: [one] };
  const reading = { has: [], contains: [], tget: [], getOrDefault: [1], containsKey: [], lget: [] };
  const changing = { increment: [], adjustValue: [1], adjustOrPutValue: [1, 1], compute: [one], merge: [1, one] };
  const traversals = { forEach: keep, forEachKey: keep, forEachValue: Boolean, forEachEntry: keep };
  for (const [table, keyAt] of [...MAPS, ...SETS].map(tableAndKeys)) {
    const calls = Object.entries({ ...adding, ...reading, ...changing }).filter(([method]) => method in table);
    for (let i = 0; i < CALLS; i++) {
      const key = keyAt(i);
      for (const [method, [first, second]] of calls) table[method](key, first, second);
      if (i % 3 === 0) table.remove(key);
    }
    for (const [method, visit] of Object.entries({ ...traversals, retainEntries: keep, transformValues: one }))
      table[method]?.(visit);
    Array.from(table);
    for (const cursor = /** @type {AnyTable} */ (table.iterator()); cursor.hasNext();)
      for (const step of 'get' in table ? ['advance', 'key', 'value'] : ['next']) cursor[step]();
  }
}

module.exports = { warmUpEveryMethod, warmUpOtherTypes };
