// Bounded LRU tables: the time of a request that stores the key if it misses, and how many entries a table can hold.
'use strict';
const { scramble } = require('../inputs/keys');
const { classNamed, job, readArray, requirePeer } = require('./job');
const { measure, report } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

/** @typedef {{ size: number, get(key: number): number | undefined, set(key: number, value: number): unknown }} Lru */

const { size } = job;

/** @type {Record<string, () => Lru>} */
const TABLES = {
  'lru-cache': () => new (requirePeer('lru-cache').LRUCache)({ max: size }),
  mnemonist: () => new (requirePeer('mnemonist/lru-map'))(Int32Array, Int32Array, size),
  linked: () => new (classNamed('IntIntLinkedHashMap'))({ maxSize: size, accessOrder: true }),
};

/** @param {Lru} table @param {Int32Array} keys @returns {number} the hits that gave the right value */
function serve(table, keys) {
  let hits = 0;
  for (let i = 0; i < keys.length; i++) {
    const value = table.get(keys[i]);
    if (value === undefined) table.set(keys[i], ~keys[i]);
    else if (value === ~keys[i]) hits++;
  }
  return hits;
}

/** @type {Record<string, (table: Lru) => void>} */
const WORKS = {
  request(table) {
    const keys = readArray('rows', Int32Array);
    warmUpOtherTypes(['ShortDoubleLinkedHashMap', 'UlongUintLinkedHashMap']);
    // One pass fills the table, and every later pass leaves it as it found it.
    for (let first = 0; first < keys.length; first += 20_000) serve(table, keys.subarray(first, first + 20_000));
    measure('request', keys.length, { run: () => serve(table, keys), check: (hits) => hits });
  },

  held(table) {
    let added = 0;
    try {
      for (; added < size * 1.25; added++) table.set(scramble(added), added);
    } catch (error) {
      console.log(`${error} after ${added} keys`);
    }
    const held = Math.min(added, size);
    const keepsNewest = [added - held, added - 1].every((i) => table.get(scramble(i)) === i);
    const evicted = table.get(scramble(added - held - 1)) === undefined;
    report('held', held / 1e6, keepsNewest && evicted && table.size >= held ? size : 0);
  },
};

for (const work of job.works) WORKS[work](TABLES[job.contender]());
