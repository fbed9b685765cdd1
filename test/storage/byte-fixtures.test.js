// Files with String and Binary keys or values that every release must open. They are never rewritten.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const p = require('../..');
const { hex } = require('../support/bytes');
const { range } = require('../support/types');

const CHECKS = {
  StringHashSet: (set) => expect([...set]).toEqual(['', 'a\0b', '\ufeffé€😀', '\ud800', '\udc00\ud800']),
  StringDictionary: (dictionary) => expect([...dictionary.indexOfMany(['a', 'b', ''])]).toEqual([2, 0, 1]),
  StringIntLinkedHashMap(map) {
    expect([[...map].flat(), map.getNoEntryKey(), map.get('?')]).toEqual([['z', 1, 'a', -2, 'm', 3], 'none\ud800', -1]);
    map.get('z');
    expect([...map.set('new', 4).keys()]).toEqual(['m', 'z', 'new']);
  },
  StringObjectHashMap(map) {
    expect([map.keysArray(), [...map.get('0')], map.get('4099')]).toEqual([range(4100).map(String), [1, 'two'], null]);
  },
  BinaryHashSet: (set) => expect(Array.from(set, hex)).toEqual(['', '00', 'fffe']),
  BinaryLongHashMap(map) {
    expect([map.keysArray().map(hex), [...map.values()]]).toEqual([
      ['010203', '000000'],
      [-(2n ** 63n), 5n],
    ]);
    expect(hex(map.getNoEntryKey())).toBe('090909');
    expect(() => map.set(new Uint8Array(2), 0n)).toThrow(/keyLength is 3/);
  },
  LongStringHashMap(map) {
    expect([map.size, ...map.getMany([-(2n ** 63n), 0n, 1n, 2n, 3n])]).toEqual([
      4,
      '',
      'a\0b',
      '\ufeffé€😀',
      '\udc00\ud800',
      'none\ud800',
    ]);
  },
  IntBinaryHashMap: (map) =>
    expect([map.size, ...map.getMany([-1, 0, 1, 2]).map(hex)]).toEqual([3, '', '00', 'fffe', '09']),
  StringStringLinkedHashMap(map) {
    expect([...map].flat()).toEqual(['z', 'last', '', 'empty', '\ud800', '']);
    map.get('z');
    expect(map.set('new', 'x').keysArray()).toEqual(['\ud800', 'z', 'new']);
  },
  BinaryBinaryLinkedHashMap(map) {
    expect([...map].flat().map(hex)).toEqual(['010203', 'ff', '000000', '']);
    expect(() => map.set(new Uint8Array(2), new Uint8Array(3))).toThrow(/keyLength is 3/);
  },
};

const folder = join(__dirname, '..', 'fixtures', 'format-1');

test('every fixture has a test', () => {
  const files = readdirSync(folder).filter((name) => /String|Binary/.test(name));
  expect(files.sort()).toEqual(
    Object.keys(CHECKS)
      .map((name) => `${name}.primhash`)
      .sort(),
  );
});

test.each(Object.keys(CHECKS))('%s', async (name) => {
  CHECKS[name](await p[name].load(join(folder, `${name}.primhash`)));
});
