const { runInNewContext } = require('node:vm');
const {
  ByteByteHashMap,
  DoubleIntHashMap,
  IntByteHashMap,
  IntHashSet,
  IntIntHashMap,
  IntObjectHashMap,
} = require('../..');
const { checkInvariants, mix } = require('../support/invariants');
const { inProcess } = require('../support/process');
const { named, range, thrown } = require('../support/types');

// One length goes through the TypeScript loops, and one spans several of the kernels' blocks.
describe.each(
  [5, 3000].flatMap((n) => named('IntIntHashMap', 'IntIntChainedHashMap').map(({ C, name }) => ({ n, C, name }))),
)('$name, $n keys', ({ n, C }) => {
  const keys = () => Int32Array.from(range(n));
  const values = range(n, 100);
  const filled = () => C.fromArrays(keys(), values);

  test('out is filled and returned, and what lies beyond is left alone', () => {
    const out = new Int32Array(n + 1).fill(-7);
    expect(filled().getMany(keys(), { out })).toBe(out);
    expect([...out]).toEqual([...values, -7]);
  });

  test('a short or wrong out is refused untouched', () => {
    const out = new Int32Array(n - 2);
    expect(() => filled().getMany(keys(), { out })).toThrow(RangeError);
    expect(() => filled().hasMany(keys(), { out: new Uint8Array(n - 2) })).toThrow(RangeError);
    for (const wrong of [new Uint32Array(n), range(n), new DataView(new ArrayBuffer(n * 4)), null]) {
      expect(() => filled().getMany(keys(), { out: wrong })).toThrow(TypeError);
    }
    expect(() => filled().getMany(keys(), out)).toThrow(/options object/);
    expect(() => filled().getMany(keys(), { output: out })).toThrow(/unknown option/);
    expect(() => filled().getMany(keys(), { missing: 0.5 })).toThrow(RangeError);
    expect(out.every((x) => x === 0)).toBe(true);
  });

  test.each([ArrayBuffer, SharedArrayBuffer])('out may overlap the keys in a %p', (Memory) => {
    for (const shift of [-1, 0, 1]) {
      const memory = new Memory((n + 2) * 4);
      const input = new Int32Array(memory, 4, n);
      input.set(keys());
      const alias = Memory === SharedArrayBuffer ? structuredClone(memory) : memory;
      expect([...filled().getMany(input, { out: new Int32Array(alias, 4 + shift * 4, n) })]).toEqual(values);
      input.set(keys());
      expect(
        filled()
          .hasMany(input, { out: new Uint8Array(alias, 8, n) })
          .includes(0),
      ).toBe(false);
    }
  });

  test('arrays may be resizable, or from another realm', () => {
    const memory = new ArrayBuffer(8, { maxByteLength: n * 4 });
    const tracking = new Int32Array(memory);
    memory.resize(n * 4);
    tracking.set(keys());
    const foreign = runInNewContext('Int32Array').from(keys());
    for (const input of [tracking, foreign]) expect([...filled().getMany(input)]).toEqual(values);
    const fixed = new Int32Array(memory, 0, n);
    memory.resize(4);
    expect(filled().getMany(fixed)).toHaveLength(0);
  });

  test('a detached array is empty', () => {
    const detached = keys();
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const map = filled();
    expect([map.getMany(detached).length, map.deleteMany(detached), map.addToMany(detached)]).toEqual([0, 0, 0]);
    expect(() => map.setMany(detached, keys())).toThrow(RangeError);
    expect(() => map.getMany(keys(), { out: detached })).toThrow(RangeError);
  });

  test('keys that are detached while the values are being read change nothing', () => {
    const input = keys();
    const trap = Object.defineProperty(range(n), 1, {
      get: () => (input.length && structuredClone(input.buffer, { transfer: [input.buffer] }), 1),
    });
    const map = new C();
    expect(() => map.setMany(input, trap)).toThrow(RangeError);
    expect(map.size).toBe(0);
  });

  test('lengths must match, and the input must be arrays', () => {
    const map = new C();
    expect(() => map.setMany(keys(), values.slice(1))).toThrow(RangeError);
    expect(() => map.addToMany(keys(), [1])).toThrow(RangeError);
    for (const wrong of [undefined, 'ab', new Set([1]), 3]) expect(() => map.getMany(wrong)).toThrow(TypeError);
    expect(map.size).toBe(0);
  });

  test('the last duplicate wins', () => {
    const map = new C();
    expect(
      map.setMany(
        keys().map((key) => key % 2),
        values,
      ),
    ).toBe(2);
    expect(map.get((n - 1) % 2)).toBe(values.at(-1));
  });

  test('keysArray uses out only if it is long enough', () => {
    const [map, short, long] = [filled(), new Int32Array(n - 1), new Int32Array(n + 1).fill(-7)];
    expect([...map.keysArray(short)]).toEqual([...map.keys()]);
    expect(short.every((x) => x === 0)).toBe(true);
    expect(map.valuesArray(long)).toBe(long);
    expect([...long]).toEqual([...map.values(), -7]);
    expect(() => map.keysArray(new Float64Array(n))).toThrow(TypeError);
  });
});

test('an overflow stops the batch at its index, with everything before applied', () => {
  const map = new IntByteHashMap();
  const keys = Int32Array.from(range(5000), (i) => (i % 20 === 0 ? -1 : i));
  expect(thrown(() => map.addToMany(keys))).toMatchObject({ name: 'RangeError', index: 127 * 20 });
  expect([map.get(-1), map.has(2539), map.has(2541)]).toEqual([127, true, false]);
  checkInvariants(map);
});

test('a Buffer may be both the keys and out', () => {
  const bytes = Buffer.from(range(100));
  const flags = new ByteByteHashMap([[50, 1]]).hasMany(bytes.subarray(0, 99), { out: bytes.subarray(1) });
  expect([flags.indexOf(1), flags.lastIndexOf(1)]).toEqual([50, 50]);
});

test('absent objects are undefined, missing or the noEntryValue', () => {
  const map = new IntObjectHashMap([[1, 'a']]);
  expect([map.getMany([1, 2]), map.getMany([2], { missing: null })]).toEqual([['a', undefined], [null]]);
  expect(new IntObjectHashMap({ noEntryValue: '' }).getMany([2])).toEqual(['']);
});

test.each([
  ['100 keys over and over', (i) => i % 100],
  ['long runs', (i) => i >> 8],
  ['pairs', (i) => i >> 1],
  ['a distinct start, then repeats', (i) => Math.min(i, 20000)],
  ['a skewed draw', (i) => Math.floor(2 ** 32 / (mix(i) + 1))],
  ['NaNs', (i) => (i < 50 ? i : NaN)],
  ['all distinct', (i) => i],
])('a batch of %s grows the table no further than single calls do', (_, keyAt) => {
  const keys = new Float64Array(300_000).map((_, i) => keyAt(i));
  const [batch, single] = [new DoubleIntHashMap(), new DoubleIntHashMap()];
  batch.addToMany(keys);
  for (const key of keys) single.addTo(key, 1);
  expect([batch.capacity, batch.equals(single)]).toEqual([single.capacity, true]);
});

test('a batch that adds no key leaves a full table and its iterators alone', () => {
  const map = IntIntHashMap.fromArrays(range(600), range(600), { capacity: 600 });
  const keys = map.keys();
  map.addToMany(new Int32Array(10000));
  expect([map.capacity, [...keys].length]).toEqual([600, 600]);
});

test('set algebra spans many chunks', () => {
  const [a, b] = [new IntHashSet(range(30000)), new IntHashSet(range(30000, 20000))];
  expect([a.union(b), a.intersection(b), a.difference(b), a.symmetricDifference(b)].map((set) => set.size)).toEqual([
    50000, 10000, 20000, 40000,
  ]);
  expect([a.retainAll(b), a.isSubsetOf(b), b.removeAll(a), b.isDisjointFrom(a), a.size, b.size]).toEqual([
    true,
    true,
    true,
    true,
    10000,
    20000,
  ]);
  checkInvariants(a);
});

test('more entries than a Map holds fit under a 64 MB heap', () => {
  const result = inProcess(
    ({ IntIntHashMap }) => {
      const count = 17_000_000;
      const map = new IntIntHashMap(count);
      const keys = new Int32Array(1_000_000);
      for (let first = 0; first < count; first += keys.length)
        map.setMany(
          keys.map((_, i) => first + i),
          keys,
        );
      return [map.size, map.has(count - 1), map.has(count), map.byteLength / count <= 13];
    },
    ['--max-old-space-size=64'],
  );
  expect(result).toEqual([17_000_000, true, false, true]);
});
