// Files that every release must open. They are never rewritten; a new format adds a folder.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const p = require('../..');

const caseless = { computeHashCode: (text) => text.length, equals: (a, b) => a.toLowerCase() === b.toLowerCase() };

const CONTENTS = {
  ByteHashSet: [-128, 0, 127],
  UlongHashSet: [0n, 2n ** 64n - 1n],
  FloatChainedHashSet: [NaN, -Infinity, 0.5],
  IntIntHashMap: [
    [-(2 ** 31), 1],
    [0, -1],
    [7, 2 ** 31 - 1],
  ],
  LongDoubleHashMap: [
    [-(2n ** 63n), -0],
    [5n, NaN],
  ],
  CharUintChainedHashMap: [[65535, 2 ** 32 - 1]],
  ShortObjectHashMap: [
    [-1, 'é€😀'],
    [2, undefined],
    [3, null],
    [4, 10n],
  ],
  DoubleObjectChainedHashMap: [
    [0.1, true],
    [NaN, 'nan'],
  ],
  ObjectLongHashMap: [
    ['a', 1n],
    [null, 2n],
    [undefined, 3n],
    [1.5, 4n],
  ],
  ObjectHashSet: ['a', null, undefined, NaN, 10n],
  ObjectFloatCustomHashMap: [['Key', 0.25]],
};

/** These come back in order. */
const SEQUENCES = {
  FloatLinkedHashSet: [0.5, NaN, -Infinity, 0],
  IntLongLinkedHashMap: [
    [7, -(2n ** 63n)],
    [-(2 ** 31), 0n],
    [0, 1n],
  ],
  UlongObjectLinkedHashMap: [
    [2n ** 64n - 1n, 'é€😀'],
    [0n, undefined],
    [5n, null],
  ],
  LongDictionary: [9n, -(2n ** 63n), 0n, 4n],
};

const folder = join(__dirname, '..', 'fixtures', 'format-1');
const open = (name, options) => p[name].load(join(folder, `${name}.primhash`), options);

test('every fixture has a test', () => {
  const names = [
    ...Object.keys({ ...CONTENTS, ...SEQUENCES }),
    'HashIndexSet',
    'IntObjectHashMap',
    'IntIntLinkedHashMap',
  ];
  // byte-fixtures.test.js answers for the rest.
  const files = readdirSync(folder).filter((file) => !/String|Binary/.test(file));
  expect(files.sort()).toEqual(names.map((name) => `${name}.primhash`).sort());
});

test.each(Object.entries(CONTENTS))('%s', async (name, contents) => {
  const table = await open(name, name.includes('Custom') ? { strategy: caseless } : {});
  const Builtin = name.endsWith('Set') ? Set : Map;
  expect(new Builtin(table)).toEqual(new Builtin(contents));
});

test.each(Object.entries(SEQUENCES))('%s', async (name, contents) => {
  expect([...(await open(name))]).toEqual(contents);
});

test("a dictionary's indices", async () => {
  expect([...(await open('LongDictionary')).indexOfMany([4n, 9n, 1n])]).toEqual([3, 0, -1]);
});

test('a bounded table keeps its order, maxSize and accessOrder', async () => {
  const bounded = await open('IntIntLinkedHashMap');
  expect([[...bounded.keys()], bounded.get(2)]).toEqual([[2, 3, 1], 20]);
  expect([...bounded.set(4, 40).keys()]).toEqual([1, 2, 4]);
});

test('options', async () => {
  const map = await open('IntIntHashMap');
  expect([map.getNoEntryValue(), map.getNoEntryKey(), map.getAutoCompactionFactor()]).toEqual([-1, 9, 0.5]);
  expect(map._table.settings).toMatchObject({ loadFactor: 0.5, growthChunk: 10, seed: 42 });
});

test('structured values, in more than one block', async () => {
  const map = await open('IntObjectHashMap');
  const { list, when, bytes } = map.get(-1);
  expect([map.size, map.get(4099), [...list], when.getTime(), [...bytes], map.get(-2)]).toEqual([
    4101,
    0,
    [1, 'two'],
    1e12,
    [1, 2],
    'none',
  ]);
});

test('HashIndexSet', async () => {
  const set = await open('HashIndexSet');
  expect([set.size, set.has(0), set.has(2 ** 31 - 1), set._limit]).toEqual([2, true, true, 16]);
});
