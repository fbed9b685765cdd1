// Mappable files that every release must open. They are never rewritten.
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const p = require('../..');
const { encode, FIXTURES, Reader, UNKNOWN_INDEX } = require('../support/format-2');
const { describeClass, isNative, listed } = require('../support/mappable-tables');
const { scratchFolder } = require('../support/process');
const { range } = require('../support/types');

const scratch = scratchFolder();
const folder = join(__dirname, '..', 'fixtures', 'format-2');
const pathOf = (file) => join(folder, `${file}.primhash`);
const open = (name) => p[name].open(pathOf(name));

const CASES = [
  ...Object.keys(FIXTURES).map((file) => [file, FIXTURES[file], true]),
  ...UNKNOWN_INDEX.map((name) => [`${name}.unknown-index`, FIXTURES[name], false]),
];

test('every fixture has a test', () => {
  expect(readdirSync(folder).sort()).toEqual(CASES.map(([file]) => `${file}.primhash`).sort());
});

describe.each(CASES)('%s', (file, { items, options }, hasIndex) => {
  const kind = describeClass(file.split('.')[0]);
  const { C, key, value } = kind;
  const keys = items.map((item) => (value ? item[0] : item));
  const encoded = items.map((item) =>
    value ? [encode(key.name, item[0]), encode(value.name, item[1])] : [encode(key.name, item)],
  );

  function expectReadable(path) {
    const reader = new Reader(readFileSync(path));
    expect([reader.header.class, reader.header.size]).toEqual([kind.name, items.length]);
    expect(listed(kind, reader.entries())).toEqual(listed(kind, encoded));
    if (reader.index.version !== 1) return false;
    expect(encoded.filter((entry) => !reader.find(entry[0])?.at(-1).equals(entry.at(-1)))).toEqual([]);
    expect(range(50, 10).filter((i) => reader.find(encode(key.name, key.of(i))))).toEqual([]);
    return true;
  }

  test('opens and loads whole', async () => {
    const opened = await C.open(pathOf(file));
    expect(opened.isMapped).toBe(isNative && hasIndex);
    for (const table of [opened, await C.open(pathOf(file), { verify: true }), await C.load(pathOf(file))]) {
      expect(listed(kind, table)).toEqual(listed(kind, items));
      expect([keys.every((each) => table.has(each)), table.hasMany(keys).includes(0)]).toEqual([true, false]);
    }
  });

  test('is as docs/saving.md says', () => {
    expect(expectReadable(pathOf(file))).toBe(hasIndex);
  });

  if (hasIndex)
    test('and so is a new file of its entries', async () => {
      await new C(items, { seed: 2 ** 40 + 5, ...options }).save(scratch(file), { mappable: true });
      expect(expectReadable(scratch(file))).toBe(true);
    });
});

test('options', async () => {
  for (const file of ['IntIntHashMap', 'IntIntHashMap.unknown-index']) {
    const map = await p.IntIntHashMap.open(pathOf(file));
    expect([map.getNoEntryKey(), map.get(0)]).toEqual([9, -1]);
  }
  expect((await open('UintStringHashMap')).get(0)).toBe('none');
  const bounded = (await open('CharUlongLinkedHashMap')).clone();
  bounded.get(65535);
  expect([bounded.set(0, 0n).size, bounded.firstKey()]).toEqual([200, 65533]);
  const fixed = (await open('BinaryStringHashMap')).clone();
  expect(() => fixed.set(new Uint8Array(4), '')).toThrow(/3 bytes|keyLength/);
});
