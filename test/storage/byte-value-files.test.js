// Files and snapshots of maps with String and Binary values.
const assert = require('node:assert');
const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const { Worker } = require('node:worker_threads');
const p = require('../..');
const { byteMaps, bytes, checkArena, entriesOf, same } = require('../support/byte-values');
const { ROOT, scratchFolder } = require('../support/process');
const { assemble, parse } = require('../support/saved');
const { range } = require('../support/types');

const file = scratchFolder();
const MiB = 2 ** 20;

describe.each(byteMaps('IntStringHashMap', 'StringBinaryHashMap', 'BinaryStringLinkedHashMap'))(
  '$name',
  ({ name, C, key, value, linked, pairs }) => {
    test('keeps empty and odd values, gaps and the noEntryValue', async () => {
      for (const entries of [
        [],
        pairs(40, 0),
        range(40).map((i) => [key.of(i), value.edges[i % value.edges.length]]),
      ]) {
        const map = new C(entries, { noEntryValue: value.edges[3] });
        map.delete(key.of(0));
        await map.save(file(name));
        for (const copy of [await C.load(file(name)), C.attach(map.share()), C.attach(map.share()).clone()])
          same([entriesOf(copy, linked), copy.get(key.of(0))], [entriesOf(entries.slice(1), linked), value.edges[3]]);
      }
    });

    test('saves large values in frames of a few megabytes', async () => {
      const map = new C(range(24).map((i) => [key.of(i), value.sized(i % 2 ? MiB : 3, 5 * i + 1)]));
      const steps = [];
      await map.save(file(name));
      const copy = await C.load(file(name), { onProgress: (done) => steps.push(done) });
      expect(Math.max(...parse(readFileSync(file(name))).map(({ payload }) => payload.length))).toBeLessThan(4.1 * MiB);
      expect(steps.length).toBeGreaterThan(2);
      assert(Buffer.from(copy.valueBytes().data).equals(map.valueBytes().data));
      checkArena(copy);
    });

    test('a snapshot is apart from values overwritten in place', () => {
      const map = new C(pairs(30));
      const snapshot = C.attach(map.share());
      map.setMany(map.keysArray(), value.sized(8, 99));
      same(entriesOf(snapshot), entriesOf(pairs(30)));
    });

    test('overwriting a value stops a save', async () => {
      const map = new C(pairs(30));
      const saving = map.save(file('changed'));
      map.set(key.of(1), value.sized(8, 99));
      await expect(saving).rejects.toThrow(p.ConcurrentModificationError);
    });
  },
);

test('the longest value, and long keys with short values, are saved whole', () => {
  const longest = Buffer.alloc(2 ** 24 - 1, 'abc');
  const entries = [['a', bytes('1')], ['b', longest], ...range(3).map((i) => [`${i}`.repeat(3 * MiB), bytes(`${i}`)])];
  const copy = [...p.StringBinaryLinkedHashMap.deserialize(new p.StringBinaryLinkedHashMap(entries).serialize())];
  assert(entries.every(([k, v], i) => k === copy[i][0] && Buffer.compare(v, copy[i][1]) === 0));
});

test.each([
  ['bytes that are no string', (payload) => payload.fill(255, 8)],
  ['ends that go back', (payload) => payload.writeUInt32LE(5, 0)],
  ['ends beyond the bytes', (payload) => payload.writeUInt32LE(5, 4)],
])('a file whose values have %s is refused', (_, damage) => {
  const frames = parse(p.IntStringHashMap.fromArrays([1, 2], ['ab', 'cd']).serialize());
  damage(frames.at(-1).payload);
  expect(() => p.IntStringHashMap.deserialize(assemble(frames))).toThrow(p.FormatError);
});

test('another thread reads a snapshot', async () => {
  const source = `const { parentPort, workerData: [root, handle] } = require('node:worker_threads');
    parentPort.postMessage(require(root).StringStringHashMap.attach(handle).getMany(['a', 'b']));`;
  const handle = new p.StringStringHashMap([['a', 'é\ud800']], { noEntryValue: '?' }).share();
  const worker = new Worker(source, { eval: true, workerData: [ROOT, handle], env: { ...process.env } });
  same((await once(worker, 'message'))[0], ['é\ud800', '?']);
});
