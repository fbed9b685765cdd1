// npm run test:large. The limits that the docs state, at full size: about 13 GB of memory, 5 GB of
// temporary disk and ten minutes. Each check has a process of its own.
const assert = require('node:assert/strict');
const { statSync } = require('node:fs');
const { IntIntHashMap, IntIntLinkedHashMap, IntObjectHashMap, LongLongHashMap, ObjectIntHashMap } = require('../..');
const { runChecks } = require('./runner');

const BATCH = 1 << 20;
const MAX_CAPACITY = 3 * 2 ** 28;
const PAST_MAP = 2 ** 24 + 1e6;
const PAST_4_GIB = 2 ** 29 + 2 ** 24;

/** Calls `use` with `count` distinct keys in all, a batch at a time. */
function inBatches(count, use, Column = Int32Array) {
  const keys = new Column(BATCH);
  const words = new Int32Array(keys.buffer);
  const step = words.length / BATCH;
  for (let first = 0; first < count; first += BATCH) {
    for (let i = 0; i < BATCH; i++) words[i * step] = first + i;
    use(keys.subarray(0, Math.min(BATCH, count - first)));
  }
}

function fill(map, count, Column) {
  inBatches(count, (keys) => map.setMany(keys, keys), Column);
  return map;
}

function verify(map, count, Column = Int32Array) {
  const out = new Column(BATCH);
  assert.equal(map.size, count);
  inBatches(count, (keys) => assert.deepEqual(map.getMany(keys, { out }).subarray(0, keys.length), keys), Column);
  // Single calls and traversal, which work out offsets in JavaScript.
  for (let i = 0; i < count; i += 9973) assert.equal(Number(map.get(i)), i);
  let sum = 0;
  map.forEach((value) => void (sum = (sum + Number(value)) | 0));
  assert.equal(sum, Number(BigInt.asIntN(32, (BigInt(count) * BigInt(count - 1)) / 2n)));
}

function checkSingly(map, keyAt, valueAt) {
  for (let i = 0; i < PAST_MAP; i++) map.set(keyAt(i), valueAt(i));
  for (let i = 0; i < PAST_MAP; i++) assert.equal(map.get(keyAt(i)), valueAt(i));
  assert.equal(map.size, PAST_MAP);
}

/** Fills a bounded table, then adds twice as many keys again, reading a thousand old ones often enough to keep them. */
function checkBounded(maxSize) {
  const [kept, total] = [1000, 3 * maxSize];
  let evicted = kept;
  const onEvict = (key, value) => assert.ok(key === evicted++ && value === ~key);
  const bounded = new IntIntLinkedHashMap({ maxSize, accessOrder: true, onEvict });
  let peak = 0;
  for (let key = 0; key < total; key++) {
    bounded.set(key, ~key);
    if (key % BATCH !== kept) continue;
    for (let old = 0; old < kept; old++) assert.equal(bounded.get(old), ~old);
    peak = Math.max(peak, bounded.byteLength);
  }
  console.log(`  at most ${(peak / maxSize).toFixed(1)} bytes an entry`);
  assert.deepEqual([bounded.size, bounded.firstKey(), bounded.lastKey()], [maxSize, total - maxSize + kept, total - 1]);
  assert.ok(evicted === bounded.firstKey() && peak < 32 * maxSize);
}

/** By name: the heap limit in MB, and the check. */
const CHECKS = {
  '100M entries under a 64 MB heap': [64, () => verify(fill(new IntIntHashMap(), 1e8), 1e8)],
  '2^29 entries of the widest type': [
    64,
    () => verify(fill(new LongLongHashMap(2 ** 29), 2 ** 29, BigInt64Array), 2 ** 29, BigInt64Array),
  ],
  'the largest capacity, filled': [
    64,
    () => {
      const map = fill(new IntIntHashMap(MAX_CAPACITY), MAX_CAPACITY);
      assert.throws(() => map.set(-1, 0), RangeError);
      verify(map, MAX_CAPACITY);
    },
  ],
  'over 2^24 object values': [2048, () => checkSingly(new IntObjectHashMap(), Number, String)],
  'over 2^24 string keys': [2048, () => checkSingly(new ObjectIntHashMap(), String, Number)],
  'a bounded table of 20M entries under churn': [64, () => checkBounded(2e7)],
  'saving over 4 GiB with under 64 MB more': [
    64,
    async (file) => {
      const map = fill(new IntIntHashMap(PAST_4_GIB), PAST_4_GIB);
      const before = process.memoryUsage.rss();
      await map.save(file);
      const [extra, { size }] = [process.resourceUsage().maxRSS * 1024 - before, statSync(file)];
      console.log(`  ${size} bytes written with ${(extra / 1e6).toFixed(1)} MB beyond the table`);
      assert.ok(size > 2 ** 32 && extra < 64e6);
    },
  ],
  'loading that file': [64, async (file) => verify(await IntIntHashMap.load(file), PAST_4_GIB)],
};

runChecks(__filename, CHECKS);
