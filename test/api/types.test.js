const primhash = require('../..');
const { TYPES, range, thrown } = require('../support/types');

const {
  ByteByteHashMap,
  DoubleDoubleHashMap,
  FloatFloatHashMap,
  FloatHashSet,
  IntHashSet,
  IntUintHashMap,
  LongHashSet,
  LongLongHashMap,
} = primhash;

describe.each(TYPES.flatMap((type) => ['', 'Chained'].map((infix) => ({ ...type, infix }))))(
  '$name $infix',
  ({ name, infix, edges, outside, array }) => {
    const className = `${name}${name}${infix}HashMap`;
    const C = primhash[className];
    const [zero, one] = edges;
    const wrongType = ['1', null, undefined, {}, true, Symbol('s'), ...(typeof one === 'number' ? [1n] : [])];

    test('every edge of the range is a key and a value', () => {
      const map = new C(edges.map((x) => [x, x]));
      expect(edges.map((x) => map.get(x))).toEqual(edges);
      expect(map.keysArray().constructor).toBe(array);
    });

    test('a bad write throws and changes nothing', () => {
      const map = new C([[zero, one]]);
      const padding = range(40).map(() => one);
      for (const [values, errorName] of [
        [outside, 'RangeError'],
        [wrongType, 'TypeError'],
      ]) {
        for (const bad of values) {
          const writes = [
            () => map.set(bad, one),
            () => map.set(one, bad),
            () => map.put(zero, bad),
            () => map.putIfAbsent(bad, one),
            () => map.getOrInsert(zero, bad),
            () => map.addTo(bad, one),
            () => map.adjustOrPutValue(one, one, bad),
            () => map.compute(bad, () => undefined),
            () => map.merge(bad, one, () => one),
            () => map.transformValues(() => bad),
            () => map.setMany([...padding, bad], [...padding, one]),
            () => map.setMany([...padding, one], [...padding, bad]),
            () => map.addToMany([one, bad]),
            () =>
              map.putAll([
                [one, one],
                [bad, one],
              ]),
            () => new primhash[`${name}${infix}HashSet`]().add(bad),
          ];
          for (const write of writes)
            expect(thrown(write)).toMatchObject({
              name: errorName,
              message: expect.stringMatching(/Hash(Map|Set): .* \(.*\); ./),
            });
        }
      }
      expect([...map]).toEqual([[zero, one]]);
    });

    test('a key that the type cannot hold is absent', () => {
      const map = new C(edges.filter((x) => x === x).map((x) => [x, one]));
      const { size } = map;
      const bad = [...outside, ...wrongType];
      for (const key of bad)
        expect([map.has(key), map.get(key), map.delete(key), map.increment(key)]).toEqual([
          false,
          undefined,
          false,
          false,
        ]);
      const keys = [...bad, ...bad, ...bad, one];
      expect([...map.hasMany(keys)]).toEqual(keys.map((key) => Number(key === one)));
      expect([...map.getMany(keys)]).toEqual(keys.map((key) => (key === one ? one : zero)));
      expect(map.deleteMany(keys)).toBe(1);
      expect(map.size).toBe(size - 1);
    });
  },
);

test('the message names the class, the value, the range and a type that would do', () => {
  expect(() => new IntHashSet().add(5e9)).toThrow(
    'IntHashSet: key 5000000000 does not fit Int (integers from -2147483648 to 2147483647); Long would hold it',
  );
  expect(() => new IntHashSet().add(0.5)).toThrow('Double would hold it');
  expect(() => new IntHashSet().add(2n ** 40n)).toThrow('Long would hold it');
  expect(() => new ByteByteHashMap().set(1, 200)).toThrow(/value 200 .* Short would hold it/);
  expect(() => new ByteByteHashMap().setMany([1, 2], [1, 'x'])).toThrow(/values\[1\] "x" .* String would hold it/);
});

test('a sum that does not fit throws and leaves the entry', () => {
  const bytes = new ByteByteHashMap([[1, 127]]);
  for (const add of [
    () => bytes.increment(1),
    () => bytes.addTo(1, 1),
    () => bytes.adjustOrPutValue(1, 1, 0),
    () => bytes.addTo(2, 128),
  ]) {
    expect(add).toThrow(RangeError);
  }
  expect([...bytes]).toEqual([[1, 127]]);
  expect(() => new LongLongHashMap([[1, 2n ** 63n - 1n]]).increment(1)).toThrow(RangeError);
  expect(() => new FloatFloatHashMap([[1, 3e38]]).addTo(1, 3e38)).toThrow(RangeError);
});

test('an amount need not fit the type, but must be an integer', () => {
  const map = new IntUintHashMap([[1, 100]]);
  expect(map.addTo(1, -2)).toBe(98);
  map.addToMany(new Int32Array(40).fill(1), -1);
  map.addToMany([1, 1], new Int32Array([-8, -10]));
  expect(map.get(1)).toBe(40);
  expect(() => map.addTo(1, -41)).toThrow(RangeError);
  expect(() => map.addTo(1, 1e-30)).toThrow(RangeError);
  expect(() => map.adjustValue(9, '1')).toThrow(TypeError);
  expect(() => map.addToMany([1, 1], [1, 0.5])).toThrow(/amounts\[1\]/);
  expect([...map]).toEqual([[1, 40]]);
});

test('64-bit types take safe integers and give bigints', () => {
  const numbers = [0, -0, -1, 2 ** 32, -(2 ** 32) - 1, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER];
  const map = new LongLongHashMap();
  for (const x of numbers) map.set(x, x);
  expect(numbers.map((x) => map.get(BigInt(x)))).toEqual(numbers.map(BigInt));
  expect(map.addTo(-1, 3)).toBe(2n);
  expect(map.getOrInsert(5, 6)).toBe(6n);
  expect(new LongHashSet(range(50)).containsAll(BigInt64Array.from(range(50), BigInt))).toBe(true);
});

test('-0 is the key 0, and stays -0 as a value', () => {
  for (const C of [FloatFloatHashMap, DoubleDoubleHashMap]) {
    const map = new C([[-0, -0]]);
    map.setMany(range(40).fill(-0), range(40).fill(-0));
    expect([...map]).toEqual([[0, -0]]);
    expect(map.containsValue(0)).toBe(true);
  }
});

test('Float rounds on look-up as on write', () => {
  const set = new FloatHashSet([0.1, -1e-60, 3.4028235e38]);
  expect([0.1, Math.fround(0.1), 0, 1e39].map((x) => set.has(x))).toEqual([true, true, true, false]);
  expect(set.isSubsetOf(new Set([0.1, 0, 3.4028235e38, 7]))).toBe(true);
  expect(new FloatFloatHashMap().addTo(1, 0.1)).toBe(Math.fround(0.1));
});
