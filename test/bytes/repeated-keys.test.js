// Long batches of byte keys in a small table, where the addon tries the slot in which it last found a like key.
const {
  BinaryIntHashMap,
  StringByteHashMap,
  StringDictionary,
  StringIntHashMap,
  StringStringHashMap,
} = require('../..');
const { rangesOf } = require('../support/bytes');
const { checkInvariants } = require('../support/invariants');
const { randomFrom } = require('../support/random');
const { range } = require('../support/types');

const LENGTH = 12_000;

const VOCABULARIES = {
  'of every length': range(600).map((i) => 'aé漢'[i % 3].repeat(i % 20) + (i < 60 ? '' : i)),
  'that differ only between the bytes that are sampled': range(300).map(
    (i) => `https://a/${1000 + i}${'x'.repeat(40)}`,
  ),
  'that outgrow a small table midway': range(9000).map(String),
};

describe.each(Object.entries(VOCABULARIES))('keys %s', (_, words) => {
  const random = randomFrom(words.length);
  const keys = range(LENGTH).map(() => words[random(words.length)]);
  const ranges = rangesOf(keys);
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);

  test('are counted, read and deleted', () => {
    const map = new StringIntHashMap(LENGTH);
    expect(map.addToMany(ranges)).toBe(counts.size);
    expect(new Map(map)).toEqual(counts);
    // The first key's slot is what every guess starts as.
    const gone = new Set([...counts.keys()].filter((_, i) => i % 5 === 0));
    for (const key of gone) map.delete(key);
    expect([...map.getMany(ranges, { missing: -1 })]).toEqual(
      keys.map((key) => (gone.has(key) ? -1 : counts.get(key))),
    );
    expect(map.addToMany(ranges)).toBe(gone.size);
    expect(new Map(map)).toEqual(new Map([...counts].map(([key, count]) => [key, gone.has(key) ? count : 2 * count])));
    checkInvariants(map);
    expect([map.deleteMany(ranges), map.size]).toEqual([counts.size, 0]);
  });

  test('are numbered', () => {
    const indices = new Map([...counts.keys()].map((key, i) => [key, i]));
    expect([...new StringDictionary().internMany(ranges)]).toEqual(keys.map((key) => indices.get(key)));
  });

  test('keep their last values', () => {
    const values = keys.map((_, i) => 'v'.repeat(i % 7));
    const map = new StringStringHashMap();
    map.setMany(ranges, rangesOf(values));
    expect(new Map(map)).toEqual(new Map(keys.map((key, i) => [key, values[i]])));
  });
});

test('keys of one length are counted, and a range of another length finds nothing', () => {
  const map = new BinaryIntHashMap({ keyLength: 4 });
  const data = new Uint8Array(Int32Array.from(range(LENGTH), (i) => i % 100).buffer);
  expect(map.addToMany(data)).toBe(100);
  const starts = Int32Array.from(range(LENGTH), (i) => 4 * i);
  const ends = starts.map((start, i) => start + (i % 3 === 0 ? 0 : 4));
  expect([...map.getMany({ data, starts, ends }, { missing: -1 })]).toEqual(
    range(LENGTH).map((i) => (i % 3 === 0 ? -1 : LENGTH / 100)),
  );
});

test('a sum that overflows stops the batch at its key', () => {
  const map = new StringByteHashMap(100);
  const keys = range(LENGTH).map((i) => `key ${i % 70}`);
  expect(() => map.addToMany(rangesOf(keys))).toThrow(expect.objectContaining({ name: 'RangeError', index: 127 * 70 }));
  expect([...map.values()]).toEqual(range(70).map(() => 127));
});

test.each([
  ['leaves the data', ({ ends, data }) => (ends[700] = data.length + 1), RangeError],
  ['ends before it starts', ({ starts, ends }) => (ends[700] = starts[700] - 1), RangeError],
  ['starts before the data', ({ starts }) => (starts[700] = -1), RangeError],
  ['is not UTF-8', ({ starts, data }) => (data[starts[700]] = 0xff), TypeError],
  [
    'is not UTF-8, and lies before its neighbours',
    ({ starts, data }) => ((data[(starts[700] = 0)] = 0xff), (starts[0] = 1)),
    TypeError,
  ],
])('one range that %s is refused among ranges of ASCII', (_, spoil, Class) => {
  const ranges = rangesOf(range(2000).map((i) => `key ${i}`));
  spoil(ranges);
  const map = new StringIntHashMap();
  expect(() => map.addToMany(ranges)).toThrow(
    expect.objectContaining({ name: Class.name, message: expect.stringContaining('700') }),
  );
  expect(map.size).toBe(0);
});
