// Tables that a mappable save cannot write in one piece.
const p = require('../..');
const { isNative } = require('../support/mappable-tables');
const { inProcess, scratchFolder } = require('../support/process');
const { randomFrom } = require('../support/random');

const scratch = scratchFolder();

// In a process of their own, where typed arrays are quick.
test.each([
  ['LongDoubleHashMap', 450_000, ''],
  ['LongDoubleHashMap', 250_000, 'hash'],
  ['LongDoubleHashMap', 250_000, 'sparse'],
  ['LongDoubleLinkedHashMap', 300_000, ''],
])('a %s of %i entries is written in several pieces %s', (name, count, variant) => {
  const result = inProcess(
    async (primhash) => {
      const [name, count, variant, path, seed] = JSON.parse(process.env.CASE);
      const options = { hash: { hash: Number }, sparse: { capacity: 5 * count } }[variant];
      const keys = BigInt64Array.from({ length: count + 1000 }, (_, i) => BigInt(i) * 3n);
      const values = Float64Array.from(keys, Number);
      const source = primhash[name].fromArrays(keys, values, { seed, ...options });
      source.deleteMany(keys.subarray(0, 1000));
      await source.save(path, { mappable: true });
      const tables = [await primhash[name].open(path), await primhash[name].load(path)];
      const isRight = (table) => table.getMany(keys).every((x, i) => x === (i < 1000 ? 0 : values[i]));
      return [tables[0].byteLength > 2 ** 22, ...tables.map((table) => [table.keysArray().length, isRight(table)])];
    },
    [],
    { CASE: JSON.stringify([name, count, variant, scratch('large'), randomFrom(count)(2 ** 30)]) },
  );
  expect(result).toEqual([true, [count, true], [count, true]]);
});

test('values longer than a piece', async () => {
  const source = new p.StringStringHashMap([5e6, 0, 3, 2e6].map((length, i) => [`${i}`, `${i}`.repeat(length)]));
  const path = scratch('long');
  await source.save(path, { mappable: true });
  const opened = await p.StringStringHashMap.open(path);
  for (const table of [opened, await p.StringStringHashMap.load(path)]) expect(table.equals(source)).toBe(true);
  opened.close();
});

(isNative ? test : test.skip)('runs of words cross the windows of a dense index, and its end', () => {
  const result = inProcess(
    async ({ IntLinkedHashSet }) => {
      const [COUNT, WINDOW] = [70_000, 2 ** 23];
      /** Undoes the finalizer of the hash. */
      function unmix(x) {
        x = Math.imul(x ^ (x >>> 16), 0x7ed1b41d);
        x = Math.imul(x ^ (x >>> 13) ^ (x >>> 26), 0xa5cb9243);
        return x ^ (x >>> 16);
      }
      const source = new IntLinkedHashSet({ seed: 0, loadFactor: 0.01 });
      const words = source._table.wordsFor(COUNT);
      for (const home of [0, WINDOW - 2, WINDOW, words - 2])
        for (let i = 0; i < 20; i++)
          source.add(unmix(Math.ceil((home / words) * 2 ** 32) + 2 + i) ^ source._table.seed);
      for (let key = 0; source.size < COUNT; key++) source.add(key);
      await source.save(process.env.FILE, { mappable: true });
      const opened = await IntLinkedHashSet.open(process.env.FILE);
      const { view, indexAt } = opened._table;
      const isTaken = (word) => view.getInt32(indexAt + 4 * word, true) !== 0;
      return [words > WINDOW, isTaken(37), isTaken(WINDOW + 37), opened.hasMany(source.toArray()).indexOf(0)];
    },
    [],
    { FILE: scratch('windows') },
  );
  expect(result).toEqual([true, true, true, -1]);
});
