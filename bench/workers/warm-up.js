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

/** Runs batches on other classes of map. */
function warmUpBatches() {
  for (const [map, keyAt] of MAPS.slice(0, 3).map(tableAndKeys)) {
    for (let i = 0; i < 100; i++) map.set(keyAt(i), i);
    const [keys, out] = [map.keysArray(), map.valuesArray()];
    for (let i = 0; i < CALLS / 10; i++) map.setMany(keys, map.getMany(keys, { out }));
  }
}

/** Passes strings in each form that V8 has for them to other tables, one at a time and as arrays. */
function warmUpEveryString() {
  const forms = ['key', 'ключ'].flatMap((word) => {
    const text = `${word} of some length, `.repeat(50);
    /** @type {((i: number) => string)[]} */
    const makers = [
      (i) => JSON.parse(`"${word}${i % 500}"`),
      (i) => [word, i % 500].join(' '),
      (i) => text.slice(i % 500, (i % 500) + 14 + (i % 10)),
      (i) => `${word} that is joined ${i % 500}`.slice(0, 12) + (i % 500),
      (i) => text.slice(0, 30) + (i % 500),
    ];
    return makers;
  });
  const keys = () => Array.from({ length: CALLS }, (_, i) => forms[i % forms.length](i));
  const [[map], [set], builtIn] = [tableAndKeys('StringDoubleHashMap'), tableAndKeys('StringHashSet'), new Map()];
  for (const key of keys()) builtIn.set(key, set.add(key) && map.addTo(key, 1));
  map.addToMany(keys());
  set.hasMany(keys());
}

module.exports = { warmUpBatches, warmUpEveryMethod, warmUpEveryString, warmUpOtherTypes };
