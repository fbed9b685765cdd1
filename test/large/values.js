// npm run test:large, third part: String and Binary values at full size. About 10 GB of memory and 5 GB of
// temporary disk. Each check has a process of its own, with a heap of 64 MB.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { statSync } = require('node:fs');
const { isMainThread, Worker, workerData } = require('node:worker_threads');
const { IntBinaryHashMap, IntStringHashMap } = require('../..');
const { runChecks } = require('./runner');

/** Values of this width and number pass 4 GiB by some two thousand values. */
const [WIDE, COUNT] = [50_001, 88_000];
/** The keys below this are deleted. */
const FIRST = 100;

/** A value has its key and its version at both ends, so that neither another's bytes nor a part of its own will pass. */
function valueOf(key, version, width, value = Buffer.allocUnsafe(width)) {
  const stamp = `${key}/${version}`;
  value.fill(97 + (key % 26)).write(stamp, 0, 'latin1');
  value.write(stamp, width - stamp.length, 'latin1');
  return value;
}

/** Sets the keys from `from` up to `to`, with their values as ranges. Returns how many were new. */
function setRanges(map, from, to, version, width) {
  const most = Math.floor(2 ** 23 / width);
  const data = Buffer.alloc(most * width);
  const bounds = new Int32Array(most + 1).map((_, i) => i * width);
  let added = 0;
  for (let first = from; first < to; first += most) {
    const keys = new Int32Array(Math.min(most, to - first)).map((_, i) => first + i);
    keys.forEach((key, i) => valueOf(key, version, width, data.subarray(bounds[i], bounds[i + 1])));
    added += map.setMany(keys, {
      data,
      starts: bounds.subarray(0, keys.length),
      ends: bounds.subarray(1, keys.length + 1),
    });
  }
  return added;
}

/** Values that fit their old room and values that do not, near both ends of the arena, by both kinds of call. */
const OVERWRITES = [FIRST, COUNT - 600].flatMap((first) =>
  [WIDE, WIDE - 7, WIDE + 9]
    .flatMap((width) => [true, false].map((single) => ({ width, single })))
    .map((overwrite, i) => ({ ...overwrite, from: first + 50 * i, to: first + 50 * (i + 1) })),
);

function expectedOf(key) {
  const overwrite = OVERWRITES.find(({ from, to }) => key >= from && key < to);
  return overwrite ? valueOf(key, 2, overwrite.width) : valueOf(key, 1, WIDE);
}

/** The map has every byte that it should have after the overwrites and the deletions. */
function verify(map) {
  assert.equal(map.size, COUNT - FIRST);
  let seen = 0;
  for (const [key, value] of map) {
    assert.ok(key >= FIRST && expectedOf(key).equals(value), `the value of ${key}`);
    seen++;
  }
  assert.equal(seen, map.size);
  const last = Int32Array.from({ length: 600 }, (_, i) => COUNT - 1 - i);
  map.getMany(last).forEach((value, i) => {
    assert.ok(expectedOf(last[i]).equals(value), `getMany of ${last[i]}`);
    assert.ok(expectedOf(last[i]).equals(map.get(last[i])), `get of ${last[i]}`);
  });
  assert.ok(map.containsValue(expectedOf(COUNT - 1)));
}

const CHECKS = {
  async 'over 4 GiB of values: writing, overwriting, deleting, repacking and saving'(file) {
    const map = new IntBinaryHashMap();
    assert.equal(setRanges(map, 0, COUNT - 500, 1, WIDE), COUNT - 500);
    assert.ok((map.size - 600) * WIDE > 2 ** 32);
    for (let key = map.size; key < COUNT; key++) map.set(key, valueOf(key, 1, WIDE));
    for (const { from, to, width, single } of OVERWRITES) {
      if (single) for (let key = from; key < to; key++) map.set(key, valueOf(key, 2, width));
      else assert.equal(setRanges(map, from, to, 2, width), 0);
    }
    assert.ok(map.delete(0));
    assert.equal(map.deleteMany(new Int32Array(FIRST).map((_, i) => i)), FIRST - 1);
    verify(map);
    map.compact();
    assert.ok(map.byteLength <= map.size * (WIDE + 24));
    verify(map);
    await map.save(file);
    assert.ok(statSync(file).size > 2 ** 32);
  },
  async 'loading them, and sharing them with a worker'(file) {
    const map = await IntBinaryHashMap.load(file);
    assert.deepEqual(await once(new Worker(__filename, { workerData: map.share() }), 'exit'), [0]);
  },
  'a gigabyte of short strings'() {
    const [width, count] = [256, 2 ** 22];
    const textOf = (key) => `${key}`.padEnd(width - 8, '.') + `${key}`.padStart(8, '-');
    const map = new IntStringHashMap();
    for (let key = 0; key < count / 2; key++) map.set(key, textOf(key));
    for (let first = count / 2; first < count; first += 4096) {
      const keys = new Int32Array(4096).map((_, i) => first + i);
      map.setMany(keys, Array.from(keys, textOf));
    }
    assert.ok(map.byteLength > 2 ** 30);
    let seen = 0;
    for (const [key, value] of map) if (value === textOf(key)) seen++;
    assert.deepEqual([seen, map.size], [count, count]);
  },
};

if (isMainThread) runChecks(__filename, CHECKS);
else verify(IntBinaryHashMap.attach(workerData));
