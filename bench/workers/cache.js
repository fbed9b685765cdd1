// Caches with a budget of `size` bytes, under a skewed load of `get` and then `set` on a miss. Keys and values are fresh.
'use strict';
const { scramble } = require('../inputs/keys');
const { classNamed, job, requirePeer } = require('./job');
const { peakBytes, report, residentBytes } = require('./timing');

/** @typedef {string | Uint8Array} Value */
/** @typedef {{ size: number, get(key: string): Value | undefined, set(key: string, value: Value): unknown }} Cache */

const KEY = 20;
const HOUR = 3.6e6;
/** Requests that are timed together, to find stalls. */
const BURST = 16;

const { size: budget, operations, works } = job;
const [length, kind] = [parseInt(job.type), job.type.endsWith('Buffers') ? 'Binary' : 'String'];
const ttl = works.includes('overhead') ? HOUR : undefined;

/** @type {Record<string, (bytes: number) => Cache>} */
const CACHES = {
  'lru-cache': (maxSize) =>
    new (requirePeer('lru-cache').LRUCache)({
      maxSize,
      ttl,
      sizeCalculation: (/** @type {Value} */ value, /** @type {string} */ key) => key.length + value.length,
    }),
  cache: (maxBytes) => new (classNamed(`String${kind}Cache`))({ maxBytes, ttl }),
};

const keyBytes = Buffer.from('session:000000000000');
const valueBytes = Buffer.alloc(length, 'value ');

/** @param {number} number */
function keyOf(number) {
  for (let i = 0, bits = scramble(number); i < 8; i++, bits >>>= 4) keyBytes[KEY - 1 - i] = 97 + (bits & 15);
  return keyBytes.toString('latin1');
}

/** @param {number} number */
function valueOf(number) {
  valueBytes[0] = 97 + (number % 26);
  return kind === 'String' ? valueBytes.toString() : Buffer.from(valueBytes);
}

/** There are four times as many keys as would fit, and the chance of the nth falls as n to the power of -2/3. @param {number} bytes */
function loadFor(bytes) {
  const keys = (4 * bytes) / (KEY + length);
  const load = { served: 0, hits: 0, wrong: 0, stall: 0, serve };
  /** @param {Cache} cache @param {number} requests @returns {number} milliseconds */
  function serve(cache, requests) {
    const start = performance.now();
    let before = start;
    for (const end = load.served + requests; load.served < end;) {
      for (let i = 0; i < BURST; i++) {
        const chance = (scramble(~load.served++) >>> 0) / 2 ** 32;
        const number = Math.floor(keys * chance * chance * chance);
        const key = keyOf(number);
        const value = cache.get(key);
        if (value === undefined) cache.set(key, valueOf(number));
        else if ((typeof value === 'string' ? value.charCodeAt(0) : value[0]) === 97 + (number % 26)) load.hits++;
        else load.wrong++;
      }
      const now = performance.now();
      load.stall = Math.max(load.stall, now - before);
      before = now;
    }
    return before - start;
  }
  return load;
}

const empty = residentBytes();
const cache = CACHES[job.contender](budget);
const load = loadFor(budget);
// Enough to fill the cache and to turn most of it over.
load.serve(cache, Math.max(operations / 4, (2.5 * budget) / (KEY + length)));
const { hits } = load;
const time = load.serve(cache, operations);
/** @type {Record<string, number>} */
const figures = {
  request: (time * 1e6) / operations,
  hits: (100 * (load.hits - hits)) / operations,
  stall: load.stall,
  peak: (peakBytes() - empty) / budget,
  overhead: budget / cache.size - KEY - length,
};
for (const work of works) report(work, figures[work], load.wrong === 0 && load.hits > 0 ? budget : 0);
