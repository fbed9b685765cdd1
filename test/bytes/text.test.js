// Every string is a key of its own and comes back as it was, by whichever way it went in.
const assert = require('node:assert/strict');
const p = require('../..');
const { hex, hexOfRanges } = require('../support/bytes');
const { checkInvariants } = require('../support/invariants');
const { inProcess } = require('../support/process');
const { randomFrom } = require('../support/random');
const { EDGES, edgesInAscii, randomText, wtf8 } = require('../support/text');
const { range, thrown } = require('../support/types');

const random = randomFrom(1);
const TEXTS = [
  ...new Set([
    '',
    ...edgesInAscii(),
    ...range(500).map(() => randomText(random, random(100))),
    ...[1400, 3000, 9000, 50_000].flatMap((length) => [randomText(random, length), '€'.repeat(length)]),
    '\udc00'.padEnd(400_000, 'x'),
    ...EDGES,
  ]),
];

const FILLS = {
  'single calls': (keys) => keys.reduce((set, key) => (set.add(key), set), new p.StringLinkedHashSet()),
  'an array': (keys) => new p.StringLinkedHashSet(keys),
  'an iterator': (keys) => new p.StringLinkedHashSet(keys.values()),
};

describe.each(Object.keys(FILLS))('strings that came from %s', (name) => {
  test('are stored as WTF-8, found by every call and read back', () => {
    const set = FILLS[name](TEXTS);
    assert.deepEqual(hexOfRanges(set.keyBytes()), TEXTS.map(wtf8).map(hex));
    assert(TEXTS.every((text) => set.has(text)));
    assert(set.hasMany(TEXTS).every(Boolean));
    for (const copy of [set, set.toArray(), p.StringLinkedHashSet.deserialize(set.serialize())])
      assert.deepEqual([...copy], TEXTS);
    checkInvariants(set);
  });

  test.each([0, 5, 15, 31, 200])(
    'keep apart the halves that end one and start the next, with %i more units',
    (length) => {
      const padding = 'x'.repeat(length);
      const halves = range(1100).flatMap((i) => [`${i}${padding}\ud83d`, `\ude00${padding}${i}`]);
      const keys = ['\ud83d', '', '\ude00', ...halves];
      const set = FILLS[name](keys);
      assert.deepEqual([...set.toArray()], keys);
      assert(set.hasMany(keys).every(Boolean));
      const others = keys.flatMap((key) =>
        ['\ufffd', '😀', ''].map((other) => `${key}\ud83d`.replace(/\p{Surrogate}/gu, other)),
      );
      const known = new Set(keys);
      assert.deepEqual(
        [...set.hasMany(others)],
        others.map((key) => Number(known.has(key))),
      );
    },
  );
});

test('a lone surrogate is not the replacement character, at any length', () => {
  for (const length of range(70)) {
    const keys = ['\ud800', '\udc00', '\ufffd', '?'].map((end) => 'é'.repeat(length) + end);
    const dictionary = new p.StringDictionary();
    assert.deepEqual(
      keys.map((key) => dictionary.intern(key)),
      range(4),
    );
    assert.deepEqual(
      [...dictionary.internMany(range(100).map((i) => keys[i % 4]))],
      range(100).map((i) => i % 4),
    );
  }
});

test('the longest key goes in from an array, and one a byte longer is refused', () => {
  const longest = '€'.repeat((2 ** 24 - 1) / 3);
  const keys = range(100).map(String);
  const set = new p.StringLinkedHashSet();
  expect(thrown(() => set.addMany(keys.with(70, `${longest}x`))).message).toContain('keys[70]');
  expect([set.size, set.addMany(keys.with(70, longest))]).toEqual([0, 100]);
  expect([...set.hasMany([...keys, `${longest}x`, longest, '0']).subarray(100)]).toEqual([0, 1, 1]);
  expect(set.toArray()[70] === longest).toBe(true);
});

test('a key that is read back keeps no larger string alive, and nor does a batch', () => {
  const [count, heap, buffers] = inProcess(
    async ({ StringLinkedHashSet, StringIntLinkedHashMap }) => {
      const used = async () => {
        for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 10, globalThis.gc()));
        return process.memoryUsage();
      };
      const kept = [];
      const read = (letter) => {
        const text = Array.from({ length: 4000 }, (_, i) => `${i}`.padEnd(1000, letter)).join('');
        const keys = Array.from({ length: 4000 }, (_, i) => text.slice(1000 * i, 1000 * i + (i % 50 ? 1000 : 30)));
        const keep = (all) => kept.push(...[...all].filter((key) => key.length === 30));
        const set = new StringLinkedHashSet(keys);
        const map = StringIntLinkedHashMap.fromArrays(keys, new Int32Array(4000));
        [set, set.toArray(), set.toJSON(), map.keysArray()].forEach(keep);
        new StringLinkedHashSet(keys, { maxSize: 3000, onEvict: (key) => keep([key]) });
        set.hasMany([...keys, text]);
      };
      const before = await used();
      ['x', 'y', 'я'].forEach(read);
      // The runtime remembers the last string that a regular expression matched.
      /./.test('x');
      const after = await used();
      return [kept.length, after.heapUsed - before.heapUsed, after.external - before.external];
    },
    ['--expose-gc'],
  );
  expect(count).toBe(3 * (4 * 80 + 20));
  // Each text takes 4 MB or more, and the room to encode it 12 MB. Some outgrown blocks are kept for reuse.
  expect(heap).toBeLessThan(3e6);
  expect(buffers).toBeLessThan(8e6);
});
