// Two keys with one 32-bit hash, of which one begins the other: only their lengths tell them apart.
const p = require('../..');
const { hex, rangesOf } = require('../support/bytes');
const { checkInvariants, storedHashes } = require('../support/invariants');
const { range } = require('../support/types');

const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

/** Under each seed, the alphabet's prefixes of these lengths collide. To find more, try seeds in turn. */
const COLLISIONS = [
  { seed: 632292999, lengths: [0, 8] },
  { seed: 744693059, lengths: [2, 7] },
  { seed: 4207775201, lengths: [4, 8] },
  { seed: 3857378160, lengths: [5, 7] },
  { seed: 2976032374, lengths: [10, 22] },
  { seed: 766708828, lengths: [21, 22] },
];

const KEY_OF = { String: (text) => text, Binary: (text) => Uint8Array.from(Buffer.from(text)) };

/** Enough for a batch of ranges to go to the kernels. */
const BATCH = 40;

const CASES = Object.keys(KEY_OF).flatMap((type) =>
  COLLISIONS.flatMap(({ seed, lengths }) => [
    [type, ...lengths, seed],
    [type, ...lengths.toReversed(), seed],
  ]),
);

describe.each(CASES)('a %s key of %i bytes is not taken for one of %i', (type, storedLength, soughtLength, seed) => {
  const [stored, sought] = [storedLength, soughtLength].map((length) => KEY_OF[type](ALPHABET.slice(0, length)));
  // Stored next, so that a comparison that runs past the end of a shorter key finds the bytes that it wants.
  const rest = KEY_OF[type](ALPHABET.slice(storedLength));

  const newMap = () => new p[`${type}IntLinkedHashMap`]({ seed }).set(stored, 1).set(rest, 2);
  const newDictionary = () => new p[`${type}Dictionary`]([stored, rest], { seed });

  /** Asserts that a map holds just these keys, in this order, and that the first and third do collide. */
  function expectAll(map, values) {
    expect([[...map.keys()].map(hex), [...map.values()]]).toEqual([[stored, rest, sought].map(hex), values]);
    const hashes = storedHashes(map);
    expect(hashes[2]).toBe(hashes[0]);
    checkInvariants(map);
  }

  test('by single calls', () => {
    const map = newMap();
    expect([map.has(sought), map.get(sought), map.delete(sought)]).toEqual([false, undefined, false]);
    expectAll(map.set(sought, 3), [1, 2, 3]);
    expect([map.get(stored), map.get(sought)]).toEqual([1, 3]);
    expect([map.delete(sought), map.get(stored), map.get(sought)]).toEqual([true, 1, undefined]);

    const dictionary = newDictionary();
    expect([dictionary.indexOf(sought), dictionary.intern(sought), dictionary.indexOf(stored)]).toEqual([-1, 2, 0]);
  });

  test.each([
    ['arrays', (keys) => keys],
    ['ranges', (keys) => rangesOf(keys)],
  ])('by batches of %s', (_, form) => {
    const repeated = (...items) => range(BATCH).flatMap(() => items);
    const [both, onlySought] = [form(repeated(stored, sought)), form(repeated(sought))];
    const map = newMap();
    expect([...map.hasMany(both)]).toEqual(repeated(1, 0));
    expect([...map.getMany(both, { missing: -1 })]).toEqual(repeated(1, -1));
    expect(map.deleteMany(onlySought)).toBe(0);
    expect(map.addToMany(onlySought)).toBe(1);
    expectAll(map, [1, 2, BATCH]);
    expect([...map.getMany(both)]).toEqual(repeated(1, BATCH));
    expect([map.deleteMany(onlySought), [...map.hasMany(both)]]).toEqual([1, repeated(1, 0)]);

    const dictionary = newDictionary();
    expect([...dictionary.indexOfMany(both)]).toEqual(repeated(0, -1));
    expect([...dictionary.internMany(both)]).toEqual(repeated(0, 2));

    const fresh = new p[`${type}IntLinkedHashMap`]({ seed });
    expect(fresh.addToMany(form(repeated(stored, rest, sought)))).toBe(3);
    expectAll(fresh, [BATCH, BATCH, BATCH]);
  });
});
