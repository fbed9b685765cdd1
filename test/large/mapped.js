// npm run test:large: mapped files at full size. About 8 GB of memory and 5 GB of temporary disk, on Linux with the
// addon. Each check has a process of its own, with a heap of 64 MB.
const assert = require('node:assert/strict');
const { statSync } = require('node:fs');
const { IntBinaryHashMap, IntIntLinkedHashMap, StringIntHashMap } = require('../..');
const { runChecks } = require('./runner');
const { allMappings, descriptorsOf, mappingsOf } = require('../support/mappings');

/** Values of this width and number pass 4 GiB by some hundred values. */
const [WIDE, COUNT] = [1_000_003, 4400];
const MB = 2 ** 20;

/** A value has its key at both ends. */
function valueOf(key, value = Buffer.allocUnsafe(WIDE)) {
  value.fill(key % 251).writeInt32LE(key, 0);
  value.writeInt32LE(key, WIDE - 4);
  return value;
}

function verify(map) {
  assert.equal(map.size, COUNT);
  const expected = Buffer.alloc(WIDE);
  for (let key = 0; key < COUNT; key += key < COUNT - 150 ? 37 : 1)
    assert.ok(valueOf(key, expected).equals(map.get(key)), `get of ${key}`);
  const keys = Int32Array.of(COUNT - 1, 0, COUNT - 2);
  map.getMany(keys).forEach((value, i) => assert.ok(valueOf(keys[i]).equals(value), `getMany of ${keys[i]}`));
  assert.ok(map.containsValue(valueOf(COUNT - 1)));
  assert.ok(!map.has(COUNT));
}

/** The most memory that the process takes while `work` runs, beyond what it had. */
async function growthDuring(work) {
  const before = process.memoryUsage.rss();
  let most = before;
  await work(() => void (most = Math.max(most, process.memoryUsage.rss())));
  return most - before;
}

const CHECKS = {
  async 'saving over 4 GiB as mappable, with no second copy'(file) {
    const map = new IntBinaryHashMap();
    for (let key = 0, value = Buffer.alloc(WIDE); key < COUNT; key++) map.set(key, valueOf(key, value));
    const growth = await growthDuring((onProgress) => map.save(file, { mappable: true, onProgress }));
    assert.ok(growth < 64 * MB, `saving took ${growth} bytes`);
    assert.ok(statSync(file).size > 2 ** 32 + 100 * WIDE);
  },
  async 'opening that file, and closing it'(file) {
    const before = process.memoryUsage.rss();
    const map = await IntBinaryHashMap.open(file);
    assert.ok(process.memoryUsage.rss() - before < 64 * MB);
    assert.deepEqual([map.isMapped, mappingsOf(file)], [true, 1]);
    verify(map);
    map.close();
    assert.equal(mappingsOf(file), 0);
    assert.throws(() => map.get(0), { name: 'IllegalStateError' });
  },
  async 'loading it'(file) {
    verify(await IntBinaryHashMap.load(file));
  },
  async 'a dense table whose index is made in several windows'(file) {
    const count = 9_000_000;
    const values = new Int32Array(count).map((_, i) => i);
    const keys = values.map((i) => Math.imul(i, 0x9e3779b1));
    const map = new IntIntLinkedHashMap(undefined, { seed: 1 });
    map.setMany(keys, values);
    const gone = keys.filter((_, i) => i % 10 === 0);
    map.deleteMany(gone);
    await map.save(file, { mappable: true });
    const opened = await IntIntLinkedHashMap.open(file, { verify: true });
    // A window has 2^23 words of four bytes, and an entry has eight bytes.
    assert.ok(statSync(file).size - 8 * map.size > 4.5 * 2 ** 23);
    assert.deepEqual([opened.isMapped, opened.size], [true, count - gone.length]);
    const [found, answers] = [opened.hasMany(keys), opened.getMany(keys)];
    const isRight = (i) =>
      i % 10 === 0 ? !found[i] && !opened.has(keys[i]) : answers[i] === i && opened.get(keys[i]) === i;
    assert.equal(
      values.findIndex((i) => !isRight(i)),
      -1,
    );
    assert.equal(Buffer.compare(...[opened, map].map((each) => Buffer.from(each.keysArray().buffer))), 0);
    opened.close();
  },
  async 'opening a file 100,000 times, and never closing it'(file) {
    await new StringIntHashMap([['tea', 350]]).save(file, { mappable: true });
    const once = async () => {
      const table = await StringIntHashMap.open(file);
      assert.deepEqual([table.isMapped, table.get('tea')], [true, 350]);
    };
    let most = 0;
    for (let i = 0; i < 100_000; i += 20) {
      await Promise.all(Array.from({ length: 20 }, once));
      if (i % 1000 === 0) most = Math.max(most, allMappings().length);
    }
    assert.ok(most < 10_000, `there were ${most} mappings`);
    assert.equal(descriptorsOf(file), 0);
  },
};

runChecks(__filename, CHECKS);
