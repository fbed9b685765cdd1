// Faults that primitive collections are known for. Costs are counted in groups or nodes probed, not timed.
const primhash = require('../..');
const { checkInvariants, meanProbeLength, mix } = require('../support/invariants');
const { MAPS, named, range, thrown } = require('../support/types');

const {
  ConcurrentModificationError,
  DoubleHashSet,
  FloatHashSet,
  IntHashSet,
  IntIntHashMap,
  LongHashSet,
  UintHashSet,
} = primhash;
const INT_MAPS = named(
  'IntIntHashMap',
  'IntIntChainedHashMap',
  'ObjectIntHashMap',
  'IntObjectHashMap',
  'IntIntLinkedHashMap',
);

describe('quadratic copy', () => {
  const source = new IntHashSet(
    new Int32Array(1_150_000).map((_, i) => mix(i)),
    { seed: 5 },
  );
  const emptiedClone = () => {
    const clone = source.clone();
    clone.clear();
    clone.compact();
    return clone;
  };

  test.each([
    ['a fresh set', () => new IntHashSet()],
    ['an emptied clone, which has the same seed', emptiedClone],
  ])('into %s', (_, create) => {
    const [single, bulk] = [create(), create()];
    let worst = 0;
    for (const key of source) {
      single.add(key);
      // Just before each growth, when any pile-up is at its highest.
      if (single.size === single.capacity && single.size > 1000) worst = Math.max(worst, meanProbeLength(single));
    }
    expect(worst).toBeGreaterThan(1);
    expect(worst).toBeLessThan(4);
    bulk.addAll(source);
    expect(single.equals(source) && bulk.equals(source)).toBe(true);
    expect(meanProbeLength(bulk)).toBeLessThan(1.5);
  });
});

test.each([
  ['i << 16', IntHashSet, (i) => i << 16],
  ['BigInt(i) << 32n', LongHashSet, (i) => BigInt(i) << 32n],
  ['both words alike', LongHashSet, (i) => BigInt(i) * 0x100000001n],
  ['i + 0.5', DoubleHashSet, (i) => i + 0.5],
  ['i + 0.5 as Float', FloatHashSet, (i) => i + 0.5],
  ['timestamps', DoubleHashSet, (i) => 1.7e12 + i * 1000],
])('weak hash: %s probes as random keys do', (_, C, keyAt) => {
  for (const seed of [0, 1, 99]) {
    const cost = (Class, keys) => meanProbeLength(new Class(keys, { capacity: 60000, seed }));
    expect(cost(C, range(60000).map(keyAt))).toBeLessThan(
      1.05 *
        cost(
          IntHashSet,
          range(60000)
            .map(mix)
            .map((x) => x | 0),
        ),
    );
  }
});

describe.each(INT_MAPS)('$name', ({ create }) => {
  test.each([0.99, 1, 2, 1e9, 1e-9])('a full table at load factor %d answers a miss', (loadFactor) => {
    const map = create({ capacity: 1000, loadFactor });
    const { capacity } = map;
    for (let i = 0; i < capacity; i++) map.set(i, i);
    expect([map.has(-1), map.hasMany(range(100, -100)).includes(1), map.capacity]).toEqual([false, false, capacity]);
    checkInvariants(map);
  });

  test('one key set and deleted over and over leaves the capacity alone', () => {
    const map = create(4096);
    const { capacity, byteLength } = map;
    for (let i = 0; i < 100_000; i++) map.set(7, i).delete(7);
    expect(map.capacity).toBe(capacity);
    expect(map.byteLength).toBeLessThanOrEqual(byteLength + 8);
  });

  test('the noEntryValue is an ordinary key and value', () => {
    const map = create({ noEntryValue: -1 });
    map.put(-1, 5);
    map.put(2, -1);
    expect([map.size, map.get(-1), map.has(2), map.tget(2)]).toEqual([2, 5, true, -1]);
  });

  test('removal while iterating visits each key once', () => {
    const map = create(range(100_000).map((i) => [i, i]));
    const visits = new Uint8Array(100_000);
    for (const key of map.keys()) {
      visits[key]++;
      if (key < 66_666) map.delete(key);
    }
    expect([visits.every((count) => count === 1), map.size]).toEqual([true, 33_334]);
  });

  test.each([-1, NaN, 2 ** 53, 3 * 2 ** 28 + 1, Infinity])('capacity %d is a RangeError', (capacity) => {
    const map = create([[1, 2]]);
    expect(() => create(capacity)).toThrow(RangeError);
    expect(() => map.ensureCapacity(capacity)).toThrow(RangeError);
    expect([...map]).toEqual([[1, 2]]);
  });

  test('growth that cannot allocate loses nothing', () => {
    const map = create(
      range(600).map((i) => [i, i]),
      { capacity: 600 },
    );
    const Real = globalThis.ArrayBuffer;
    globalThis.ArrayBuffer = new Proxy(Real, {
      construct(target, [bytes]) {
        if (bytes > 1000) throw new RangeError('Array buffer allocation failed');
        return new Real(bytes);
      },
    });
    try {
      expect(() => map.set(600, 0)).toThrow('allocation failed');
      expect(thrown(() => map.setMany(range(50, 590), range(50, 590)))).toMatchObject({
        name: 'RangeError',
        index: 10,
      });
    } finally {
      globalThis.ArrayBuffer = Real;
    }
    expect(map.equals(new Map(range(600).map((i) => [i, i])))).toBe(true);
    expect(map.set(600, 0).size).toBe(601);
    checkInvariants(map);
  });
});

test.each([
  ['IntIntHashMap', {}, 10_000_000],
  ['IntIntHashMap', { autoCompactionFactor: 0, loadFactor: 1, capacity: 1001 }, 500_000],
  ['IntObjectChainedHashMap', {}, 500_000],
])('churn in %s %j keeps memory and probing bounded', (name, options, rounds) => {
  const map = new primhash[name](options);
  for (let i = 0; i < rounds; i++) map.set(i, i).delete(i - 1000);
  expect(map.size).toBe(1000);
  expect(map.capacity).toBeLessThan(2000);
  expect(map.byteLength).toBeLessThan(40_000);
  expect(meanProbeLength(map)).toBeLessThan(2);
  checkInvariants(map);
});

test.each([
  ['IntIntHashMap', 6],
  ['IntIntChainedHashMap', 50],
])('the probe measure notices when all the keys of an %s collide', (name, least) => {
  const map = primhash[name].fromArrays(range(100), range(100), { hash: () => 0 });
  expect(meanProbeLength(map)).toBeGreaterThan(least);
});

test('NaNs of any bit pattern are one key', () => {
  const doubles = new Float64Array(
    BigUint64Array.from(range(40), (i) => (BigInt(i % 2) << 63n) | 0x7ff0000000000001n | (BigInt(i) << 46n)).buffer,
  );
  const floats = new Float32Array(Uint32Array.from(range(40), (i) => ((i % 2) << 31) | 0x7f800001 | (i << 17)).buffer);
  for (const [C, nans] of [
    [DoubleHashSet, doubles],
    [FloatHashSet, floats],
  ]) {
    const set = new C(nans);
    for (const nan of nans) set.add(nan);
    expect([[...set], set.hasMany(nans).includes(0)]).toEqual([[NaN], false]);
  }
});

test('nothing wraps silently', () => {
  const set = new UintHashSet([1]);
  expect(() => set.add(5e9)).toThrow(RangeError);
  expect(() => set.addAll(new Float64Array(40).fill(5e9, 39))).toThrow(RangeError);
  expect(() => set.addAll(new Int32Array(40).fill(-1, 39))).toThrow(RangeError);
  expect([...set]).toEqual([1]);
});

test('addTo does not use a slot from before growth', () => {
  for (const { create } of INT_MAPS.filter(({ C }) => C.prototype.addTo)) {
    const map = create();
    expect(range(1000).map((key) => map.addTo(key, 7))).toEqual(Array(1000).fill(7));
    expect([...map.values()]).toEqual(Array(1000).fill(7));
  }
});

describe.each(MAPS)('a callback that re-enters $name', ({ filled, key, value, linked }) => {
  const [k, v] = [key.of(3), value.of(99)];
  const calls = {
    compute: (map, act) => map.compute(k, () => (act(), v)),
    merge: (map, act) => map.merge(k, v, () => (act(), v)),
    getOrInsertComputed: (map, act) => map.delete(k) && map.getOrInsertComputed(k, () => (act(), v)),
  };
  const grow = (map) => () => map.putAll(filled(500));

  test.each(Object.keys(calls))('%s stores its result whatever the callback did', (name) => {
    for (const act of [grow, (map) => () => map.clear()]) {
      const map = filled(10);
      calls[name](map, act(map));
      expect(map.get(k)).toBe(v);
      checkInvariants(map);
    }
  });

  const fail = () => {
    throw new Error('mine');
  };

  test.each([
    ['compute', 'present', (map) => map.compute(k, fail)],
    ['compute', 'absent', (map) => map.compute(key.of(50), fail)],
    ['merge', 'present', (map) => map.merge(k, v, fail)],
    ['getOrInsertComputed', 'absent', (map) => map.getOrInsertComputed(key.of(50), fail)],
  ])('%s changes nothing if its callback throws for a key that is %s', (_, __, call) => {
    const map = filled(10);
    expect(() => call(map)).toThrow('mine');
    expect(new Map(map)).toEqual(new Map(filled(10)));
    checkInvariants(map);
  });

  test.each([
    ['transformValues', v, (entries) => entries.map(([each], i) => [each, i < 4 ? v : entries[i][1]])],
    ['retainEntries', false, (entries) => entries.slice(4)],
  ])('%s stops where its callback throws, with the earlier entries done', (name, result, expected) => {
    const map = filled(10);
    const entries = [...map];
    let count = 0;
    expect(() => map[name](() => (++count === 5 ? fail() : result))).toThrow('mine');
    expect([count, [...map]]).toEqual([5, expected(entries)]);
    checkInvariants(map);
  });

  if (linked) {
    test('transformValues and retainEntries go on to the keys that the callback adds, and survive a clear', () => {
      const map = filled(10);
      map.transformValues(() => (map.size === 10 && grow(map)(), v));
      expect([...map.values()]).toEqual(Array(500).fill(v));
      map.retainEntries((each) => (each === k && map.set(key.of(600), v), false));
      expect(map.size).toBe(0);
      grow(map)();
      map.transformValues(() => (map.clear(), v));
      expect(map.size).toBe(0);
      checkInvariants(map);
    });
    return;
  }

  test.each([
    ['transformValues', v],
    ['retainEntries', false],
  ])('%s stops at an insertion and survives a clear', (name, result) => {
    const map = filled(10);
    expect(() => map[name](() => (grow(map)(), result))).toThrow(ConcurrentModificationError);
    expect(map.equals(filled(500))).toBe(true);
    map[name](() => (map.clear(), result));
    expect(map.size).toBe(0);
    checkInvariants(map);
  });
});

test('a hash function that re-enters or throws leaves a valid table', () => {
  let act = () => {};
  const map = new IntIntHashMap({ hash: (key) => (key === -1 && act(), key) });
  act = () => map.setMany(range(100), range(100));
  expect(map.set(-1, 5).size).toBe(101);
  act = () => map.tget(1000);
  expect(thrown(() => map.setMany([200, -1, 201], [0, 0, 0]))).toMatchObject({ name: 'NoSuchElementError', index: 1 });
  expect(map.size).toBe(102);
  checkInvariants(map);
});
