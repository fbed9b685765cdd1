// Ranges whose offsets have 64 bits, as those of Arrow's LargeUtf8 do.
const { runInNewContext } = require('node:vm');
const p = require('../..');
const { rangesOf } = require('../support/bytes');

const HELD = ['red', 'grün', '', 'other'];
const GIVEN = ['grün', '東京', '', 'grün', 'red'];

const CALLS = {
  HashSet: ['addMany', 'addAll', 'removeAll', 'retainAll', 'containsAll', 'hasMany', 'deleteMany'],
  LinkedHashSet: ['addMany', 'retainAll'],
  Dictionary: ['internMany', 'indexOfMany', 'hasMany'],
  IntHashMap: ['setMany', 'addToMany', 'getMany', 'hasMany', 'deleteMany'],
  ObjectHashMap: ['setMany', 'getMany'],
};
const VALUES = [1, 2, 3, 4, 5];

describe.each([BigInt64Array, BigUint64Array])('offsets in a %p', (Offsets) => {
  describe.each(['String', 'Binary'])('of %s keys', (type) => {
    describe.each(Object.keys(CALLS))('in a %s', (family) => {
      const Class = p[type + family];
      const make = (keys) =>
        family.endsWith('Map') ? Class.fromArrays(keys, VALUES.slice(0, keys.ends.length)) : new Class(keys);

      test('make the table that 32-bit offsets make', () => {
        expect([...make(rangesOf(GIVEN, Offsets, 2))]).toEqual([...make(rangesOf(GIVEN))]);
      });

      test.each(CALLS[family])('give %s the same answer and effect', (method) => {
        const outcome = (keys) => {
          const table = make(rangesOf(HELD));
          return [table[method](keys, /^(set|addTo)Many/.test(method) ? VALUES : undefined), [...table]];
        };
        const [small, large] = [rangesOf(GIVEN, Int32Array, 2), rangesOf(GIVEN, Offsets, 2)];
        for (const keys of [large, { ...large, starts: small.starts }, { ...large, ends: small.ends }])
          expect(outcome(keys)).toEqual(outcome(small));
      });
    });
  });

  test('serve adapters and views', () => {
    const keys = rangesOf(GIVEN, Offsets);
    const builtin = new Map();
    p.StringIntHashMap.adapt(builtin).addToMany(keys);
    expect(Object.fromEntries(builtin)).toEqual({ grün: 2, 東京: 1, '': 1, red: 1 });
    const map = new p.StringIntHashMap(builtin);
    expect([...map.asUnmodifiable().getMany(keys)]).toEqual([2, 1, 1, 2, 1]);
    expect([map.keySet().removeAll(keys), map.size]).toEqual([true, 0]);
  });

  test.each([
    ['part of a buffer', () => new Offsets(9).subarray(3, 6)],
    ['shared', () => new Offsets(new SharedArrayBuffer(32), 8)],
    ['from another realm', () => runInNewContext(`new ${Offsets.name}(3)`)],
  ])('may be %s, and are left as they were', (_, allocate) => {
    const offsets = allocate();
    offsets.set([1n, 2n, 4n]);
    const keys = { data: Buffer.from('abcd'), starts: offsets.subarray(0, 2), ends: offsets.subarray(1) };
    const set = new p.StringLinkedHashSet(keys);
    expect([[...set], set.containsAll(keys), [...offsets]]).toEqual([['b', 'cd'], true, [1n, 2n, 4n]]);
  });

  const extremes = Offsets === BigInt64Array ? [-1n, -(2n ** 32n), -(2n ** 63n)] : [2n ** 63n, 2n ** 64n - 1n];
  test.each([4n, 2n ** 31n, 2n ** 32n + 1n, 2n ** 53n + 1n, 2n ** 63n - 1n, ...extremes])(
    'refuse %p by its true value, and change nothing',
    (bad) => {
      const set = new p.StringHashSet(['b']);
      for (const [start, end] of [
        [0n, bad],
        [bad, 3n],
        [bad, bad],
      ]) {
        const keys = { data: Buffer.from('abc'), starts: Offsets.of(1n, 0n, start), ends: Offsets.of(2n, 1n, end) };
        const message = `StringHashSet: keys[2], the bytes from ${start} to ${end}, is no range within the 3 bytes of data`;
        for (const method of CALLS.HashSet) expect(() => set[method](keys)).toThrow(new RangeError(message));
      }
      expect([...set]).toEqual(['b']);
    },
  );

  test('are checked for UTF-8 and for keyLength', () => {
    const keys = { data: Buffer.from('é'), starts: Offsets.of(0n), ends: Offsets.of(1n) };
    expect(() => new p.StringHashSet(keys)).toThrow('from 0 to 1, is not valid UTF-8');
    expect(() => new p.BinaryHashSet(keys, { keyLength: 2 })).toThrow('from 0 to 1, has not the keyLength of 2');
  });

  test('are empty once detached', () => {
    const keys = rangesOf(GIVEN, Offsets);
    const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
    detach(keys.starts);
    expect(() => new p.StringHashSet(keys)).toThrow('0 starts, but 5 ends');
    detach(keys.ends);
    expect(new p.StringHashSet(keys).size).toBe(0);
  });

  test.each(['starts', 'ends'])('may have out over the %s that are yet to be read', (part) => {
    const words = Array.from({ length: 3000 }, (_, i) => `w${i}`);
    const keys = rangesOf(words, Offsets);
    const out = new Int32Array(keys[part].buffer, 4 * words.length);
    new p.StringDictionary().internMany(keys, { out });
    expect([...out]).toEqual([...words.keys()]);
  });
});

test('the error for other offsets lists the 64-bit arrays', () => {
  expect(() => new p.StringHashSet({ ...rangesOf(['a']), starts: [0n] })).toThrow(
    'expected an Int32Array, Uint32Array, Float64Array, BigInt64Array or BigUint64Array as starts, got an array',
  );
});

test('offsets reach past 2 GiB', () => {
  // Only the last page is touched, so the rest takes no memory.
  const data = new Uint8Array(2 ** 31 + 2).fill(97, -4);
  const keys = { data, starts: BigInt64Array.of(2n ** 31n - 1n), ends: BigInt64Array.of(2n ** 31n + 2n) };
  expect([...new p.StringHashSet(keys)]).toEqual(['aaa']);
});
