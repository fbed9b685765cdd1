// `addMany` with `out`, on each way that a batch can take.
const p = require('../..');
const { randomFrom } = require('../support/random');
const { range, thrown } = require('../support/types');

const text = (n) => `ключ ${n}`;
const ranges = (keys) => {
  let end = 0;
  const ends = Int32Array.from(keys, (key) => (end += Buffer.byteLength(key)));
  return { data: Buffer.from(keys.join('')), starts: ends.map((_, i) => ends[i - 1] ?? 0), ends };
};
const asInts = (keys) => Int32Array.from(keys);

/** How to make the set, a key from a number, and a batch from keys. */
const SETS = {
  Int: [() => new p.IntHashSet(), Number, asInts],
  'Int, in an ordinary array': [() => new p.IntHashSet(), Number],
  Byte: [() => new p.ByteHashSet(), (n) => n % 100, (keys) => Int8Array.from(keys)],
  Long: [() => new p.LongHashSet(), (n) => BigInt(n) << 33n, (keys) => BigInt64Array.from(keys)],
  Double: [() => new p.DoubleHashSet(), (n) => [NaN, 0, -0][n] ?? n / 3, (keys) => Float64Array.from(keys)],
  chained: [() => new p.IntChainedHashSet(), Number, asInts],
  'with a hash': [() => new p.IntHashSet({ hash: (key) => key }), Number, asInts],
  linked: [() => new p.IntLinkedHashSet(), Number, asInts],
  bounded: [() => new p.IntLinkedHashSet({ maxSize: 700 }), Number, asInts],
  'in access order': [() => new p.IntLinkedHashSet({ maxSize: 700, accessOrder: true }), Number, asInts],
  String: [() => new p.StringHashSet(), text],
  'String, as ranges': [() => new p.StringHashSet(), text, ranges],
  'String, bounded': [() => new p.StringLinkedHashSet({ maxSize: 4500 }), text],
  'String, bounded, as ranges': [() => new p.StringLinkedHashSet({ maxSize: 4500 }), text, ranges],
  'String, small and in access order': [
    () => new p.StringLinkedHashSet({ maxSize: 9, accessOrder: true }),
    text,
    ranges,
  ],
  Binary: [() => new p.BinaryHashSet(), (n) => Buffer.from(text(n))],
  adapted: [() => p.IntHashSet.adapt(new Set()), Number, asInts],
  synchronized: [() => p.IntHashSet.synchronized({ capacity: 8000 }), Number, asInts],
};

describe.each(Object.entries(SETS))('%s', (_, [create, keyOf, batchOf = (keys) => keys]) => {
  test('out has what single calls return, and nothing beyond the keys is touched', () => {
    const [batched, single, random] = [create(), create(), randomFrom(3)];
    for (const [length, distinct] of [
      [0, 1],
      [5, 3],
      [60, 40],
      [9000, 8000],
      [5000, 50],
      [9000, 8000],
    ]) {
      const keys = range(length).map(() => keyOf(random(distinct)));
      const wanted = keys.map((key) => Number(single.add(key)));
      const out = new Uint8Array(length + 1).fill(7);
      expect(batched.addMany(batchOf(keys), { out })).toBe(wanted.filter(Boolean).length);
      expect([...out]).toEqual([...wanted, 7]);
    }
    expect(batched.equals(single)).toBe(true);
  });
});

test('a wrong out, a wrong option or a wrong key changes neither the set nor out', () => {
  const [set, out] = [new p.IntHashSet(), Uint8Array.of(7, 7)];
  for (const [keys, options, name] of [
    [[1, 2, 3], { out }, 'RangeError'],
    [[1, 0.5], { out }, 'RangeError'],
    [[1], { out: new Int32Array(1) }, 'TypeError'],
    [[1], { out: [0] }, 'TypeError'],
    [[1], { output: out }, 'TypeError'],
    [[1], out, 'TypeError'],
  ])
    expect(thrown(() => set.addMany(keys, options)).name).toBe(name);
  expect(() => p.IntHashSet.attach(set.share()).addMany([1], { out })).toThrow(p.UnsupportedOperationError);
  expect([set.size, ...out]).toEqual([0, 7, 7]);
});

test('a second argument that is no object, or that comes from forEach, is ignored', () => {
  const set = new p.IntHashSet();
  [[1], [2, 3]].forEach(set.addMany, set);
  for (const ignored of [null, 'text', true, () => {}]) set.addMany([set.size + 1], ignored);
  new Set([[8]]).forEach(set.addMany, set);
  new Map([[{ id: 1 }, [9]]]).forEach(set.addMany, set);
  expect(set.size).toBe(9);
});

test('out may be the memory of the keys', () => {
  const keys = Int32Array.from(range(3000), (i) => i >> 1);
  const out = new Uint8Array(keys.buffer, 6000, 3000);
  expect(new p.IntHashSet().addMany(keys, { out })).toBe(1500);
  expect([...out]).toEqual(range(3000).map((i) => 1 - (i % 2)));
});

test('a batch that stops midway has marked the keys that it added', () => {
  const set = p.IntHashSet.synchronized({ capacity: 100 });
  const out = new Uint8Array(3000).fill(7);
  const { index } = thrown(() => set.addMany(asInts(range(3000)), { out }));
  expect(index).toBe(set.size);
  expect([...out]).toEqual(range(3000).map((i) => Number(i < index)));
});

test('an onEvict that detaches out stops nothing', () => {
  const out = new Uint8Array(9000);
  const onEvict = () => out.length > 0 && structuredClone(out.buffer, { transfer: [out.buffer] });
  const set = new p.StringLinkedHashSet({ maxSize: 4500, onEvict });
  expect(set.addMany(range(9000).map(text), { out })).toBe(9000);
});
