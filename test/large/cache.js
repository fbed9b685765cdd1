// Part of npm run test:large: a cache past 4 GiB, whose addresses count in steps of two bytes. About 5 GB of memory.
const assert = require('node:assert/strict');
const { IntBinaryCache } = require('../..');
const { checkCache } = require('../support/cache');

const maxBytes = 4.5 * 2 ** 30;
const source = Buffer.from(new Uint32Array(2 ** 18).map((_, i) => Math.imul(i, 0x9e3779b1)).buffer);

/** Large values and small ones take turns, with odd lengths and even. */
const valueOf = (key) =>
  source.subarray(key % 1009, (key % 1009) + (key % 2 ? key % 97 : 900_000 + ((key * 31) % 99_991) + (key % 3)));

const cache = new IntBinaryCache({ maxBytes });
let [count, stored] = [0, 0];

function add() {
  assert(cache.set(count, valueOf(count), count % 3 ? undefined : 1e9));
  stored += valueOf(count++).length;
}

/** Returns the bytes in the values. */
function verify() {
  checkCache(cache);
  let [entries, bytes] = [0, 0];
  for (const key of cache.keys()) {
    assert(valueOf(key).equals(cache.peek(key)), `the value of ${key}`);
    entries++;
    bytes += valueOf(key).length;
  }
  assert.equal(entries, cache.size);
  return bytes;
}

while (stored < 2 ** 32 + 2 ** 24) add();
assert.equal(cache.stats().evictions, 0);
assert.equal(verify(), stored);

// The keys in use are moved, and those around them evicted.
const used = Array.from({ length: 100 }, (_, i) => 7 * i);
for (const key of used) cache.get(key);
while (stored < 1.25 * maxBytes) add();
assert(used.every((key) => cache.has(key)));
assert.equal(cache.stats().evictions, count - cache.size);
assert(verify() > 2 ** 32);

const full = process.memoryUsage.rss();
assert(full < maxBytes + 2 ** 29, `the process has ${full} bytes`);
console.log(`ok: ${cache.size} entries in ${cache.byteLength} bytes, after ${cache.stats().evictions} evictions`);
cache.clear();
assert.deepEqual([cache.size, cache.byteLength], [0, 0]);
