// npm run test:large, second part: String and Binary keys at full size. About 14 GB of memory and 5 GB of
// temporary disk. Each check has a process of its own, with a heap of 64 MB.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { statSync } = require('node:fs');
const { isMainThread, Worker, workerData } = require('node:worker_threads');
const { BinaryIntHashMap, StringIntHashMap } = require('../..');
const { runChecks } = require('./runner');

const DIGITS = 9;
/** Keys of this width and number pass 4 GiB by some two thousand keys. */
const [WIDE, WIDE_COUNT] = [50_001, 88_000];

/** Key `i` is the number in nine digits, and then dots. */
const textOf = (i, width) => String(i).padStart(DIGITS, '0').padEnd(width, '.');

/** Calls `use(keys, numbers)` with the keys from `from` up to `to`, a batch at a time. */
function inBatches(from, to, width, use) {
  const most = Math.floor(2 ** 23 / width);
  const data = Buffer.alloc(most * width, '.');
  const bounds = new Int32Array(most + 1).map((_, i) => i * width);
  for (let first = from; first < to; first += most) {
    const numbers = new Int32Array(Math.min(most, to - first));
    for (let i = 0; i < numbers.length; i++) {
      let rest = (numbers[i] = first + i);
      for (let at = DIGITS - 1; at >= 0; at--, rest = (rest / 10) | 0) data[i * width + at] = 48 + (rest % 10);
    }
    use({ data, starts: bounds.subarray(0, numbers.length), ends: bounds.subarray(1, numbers.length + 1) }, numbers);
  }
}

/** The map has just the keys from `from` up to `to`. The last of them lie furthest into its memory. */
function verify(map, from, to, width) {
  assert.equal(map.size, to - from);
  inBatches(from, to, width, (keys, numbers) => assert.deepEqual(map.getMany(keys, { missing: -1 }), numbers));
  const isText = map instanceof StringIntHashMap;
  for (let i = to - 500; i < to; i++)
    assert.equal(map.get(isText ? textOf(i, width) : Buffer.from(textOf(i, width))), i);
  let seen = 0;
  for (const cursor = map.iterator(); cursor.hasNext();) {
    cursor.advance();
    if (cursor.value() < to - 500) continue;
    assert.equal(isText ? cursor.key() : Buffer.from(cursor.key()).toString(), textOf(cursor.value(), width));
    seen++;
  }
  assert.equal(seen, 500);
}

function fill(map, count, width) {
  inBatches(0, count, width, (keys, numbers) => map.setMany(keys, numbers));
  return map;
}

const CHECKS = {
  async 'over 4 GiB of keys: writing, deleting, repacking and saving'(file) {
    const map = fill(new StringIntHashMap(), WIDE_COUNT - 500, WIDE);
    assert.ok(map.size * WIDE > 2 ** 32);
    for (let i = map.size; i < WIDE_COUNT; i++) map.set(textOf(i, WIDE), i);
    assert.ok(map.delete(textOf(0, WIDE)));
    inBatches(1, 100, WIDE, (keys) => map.deleteMany(keys));
    map.compact();
    assert.ok(map.byteLength <= map.size * (WIDE + 24));
    verify(map, 100, WIDE_COUNT, WIDE);
    await map.save(file);
    assert.ok(statSync(file).size > 2 ** 32);
  },
  async 'loading them, and sharing them with a worker'(file) {
    const map = await StringIntHashMap.load(file);
    assert.deepEqual(await once(new Worker(__filename, { workerData: map.share() }), 'exit'), [0]);
  },
  'over 4 GiB of keys with a keyLength'() {
    const map = fill(new BinaryIntHashMap({ keyLength: WIDE, capacity: WIDE_COUNT }), WIDE_COUNT, WIDE);
    verify(map, 0, WIDE_COUNT, WIDE);
  },
  '100M strings': () => verify(fill(new StringIntHashMap(), 1e8, DIGITS), 0, 1e8, DIGITS),
};

if (isMainThread) runChecks(__filename, CHECKS);
else verify(StringIntHashMap.attach(workerData), 100, WIDE_COUNT, WIDE);
