// Set algebra across types, and with set-likes that are not tables.
const p = require('../..');
const { loadCopy } = require('../support/process');
const { range, sorted, thrown } = require('../support/types');

const { DoubleHashSet, FloatHashSet, IntChainedHashSet, IntHashSet, IntIntHashMap, LongHashSet } = p;

describe("the other side's keys are read as the receiver's has reads them", () => {
  const caseless = { computeHashCode: (text) => text.length, equals: (a, b) => a.toLowerCase() === b.toLowerCase() };
  const words = (keys) => p.ObjectIntCustomHashMap.fromArrays(caseless, keys, range(keys.length)).keySet();
  const of = (C) => (keys) => new C(keys);

  test.each([
    ['Int and Long', of(IntHashSet), 1, of(LongHashSet), 1n, false],
    ['Long and Int', of(LongHashSet), 1n, of(IntHashSet), 1, true],
    ['Long and a Set', of(LongHashSet), 1n, of(Set), 1, true],
    ['Int and the asSet of a Long', of(IntChainedHashSet), 1, (keys) => new LongHashSet(keys).asSet(), 1n, false],
    ['Int and a Long map', of(IntHashSet), 1, (keys) => p.LongLongHashMap.fromArrays(keys, keys), 1n, false],
    ['Int and the Long of another copy', of(IntHashSet), 1, (keys) => new (loadCopy({}).LongHashSet)(keys), 1n, false],
    ['Double and Float', of(DoubleHashSet), 0.1, of(FloatHashSet), 0.1, false],
    ['Float and Double', of(FloatHashSet), Math.fround(0.1), of(DoubleHashSet), 0.1, true],
    ['a strategy and itself', words, 'A', words, 'a', true],
    ['a strategy and a Set', words, 'A', of(Set), 'a', true],
  ])('%s', (_, createMine, mine, createTheirs, theirs, matches) => {
    const padding = (like, count, first) => range(count, first).map((i) => like.constructor(i));
    for (const [myExtra, theirExtra] of [
      [0, 0],
      [0, 40],
      [40, 0],
    ]) {
      const a = createMine([mine, ...padding(mine, myExtra, 100)]);
      const b = createTheirs([theirs, ...padding(theirs, theirExtra, 200)]);
      expect([[...a.intersection(b)], a.difference(b).has(mine), a.isDisjointFrom(b)]).toEqual([
        matches ? [mine] : [],
        !matches,
        !matches,
      ]);
      expect([a.isSubsetOf(b), a.isSupersetOf(b)]).toEqual([matches && !myExtra, matches && !theirExtra]);
    }
  });

  test('two keys that stand for one', () => {
    const [set, other] = [new LongHashSet([1]), new Set([1, 1n])];
    expect([set.isSupersetOf(other), set.symmetricDifference(other).size, set.union(other).size]).toEqual([true, 0, 1]);
  });
});

describe.each([
  ['a set', (keys) => new LongHashSet(keys)],
  ['a chained set', (keys) => new p.LongChainedHashSet(keys)],
  ['a key set', (keys) => p.LongLongHashMap.fromArrays(keys, keys).keySet()],
  ['asSet', (keys) => new LongHashSet(keys).asSet()],
])("%s follows the language's algorithm with a set-like", (_, create) => {
  /** Logs every read and call. */
  function spy(size, keys, log) {
    const read = (name, value) => ({ get: () => (log.push(name), value) });
    const iterator = () => {
      const rest = [...keys];
      return Object.create(null, {
        next: read('get next', () => (log.push('next'), { done: rest.length === 0, value: rest.shift() })),
        return: read('get return', () => (log.push('return'), {})),
      });
    };
    return Object.create(null, {
      size: read('get size', size),
      has: read('get has', (key) => (log.push('has'), keys.includes(key))),
      keys: read('get keys', () => (log.push('keys'), iterator())),
    });
  }

  const WHOLE = 'keys,get next,next,next,next';
  const CLOSED = 'keys,get next,next,get return,return';

  test.each([
    ['union', 2, [1n, 7n], [1n, 2n, 3n, 7n], WHOLE],
    ['symmetricDifference', Infinity, [1n, 7n], [2n, 3n, 7n], WHOLE],
    ['intersection', 2.9, [1n, 7n], [1n], WHOLE],
    ['intersection', 3, [1n, 7n], [1n], 'has,has,has'],
    ['difference', '2', [1n, 7n], [2n, 3n], WHOLE],
    ['difference', 2 ** 32, [1n, 7n], [2n, 3n], 'has,has,has'],
    ['isSubsetOf', 2, [1n, 2n, 3n], false, ''],
    ['isSubsetOf', 2 ** 32, [1n, 2n, 3n], true, 'has,has,has'],
    ['isSubsetOf', 3, [], false, 'has'],
    ['isSupersetOf', 4, [1n], false, ''],
    ['isSupersetOf', 2, [1n, 2n], true, WHOLE],
    ['isSupersetOf', 2, [7n, 1n], false, CLOSED],
    ['isDisjointFrom', 2, [1n, 7n], false, CLOSED],
    ['isDisjointFrom', 3, [1n, 2n, 3n], false, 'has'],
    ['isDisjointFrom', -0.5, [7n, 8n], true, WHOLE],
  ])('%s with size %p and keys %p', (name, size, keys, expected, calls) => {
    const log = [];
    const result = create([1n, 2n, 3n])[name](spy(size, keys, log));
    expect([typeof result === 'boolean' ? result : sorted(result), log.slice(0, 3), String(log.slice(3))]).toEqual([
      expected,
      ['get size', 'get has', 'get keys'],
      calls,
    ]);
  });

  test.each([
    [1n, 'TypeError'],
    [undefined, 'TypeError'],
    [-1, 'RangeError'],
  ])('the size %p is a %s before anything else is read', (size, name) => {
    const log = [];
    expect([thrown(() => create([]).union(spy(size, [], log))).name, log]).toEqual([name, ['get size']]);
  });

  test("a Set subclass's own has is called", () => {
    class Everything extends Set {
      has() {
        return true;
      }
    }
    expect(create([1n]).isSubsetOf(new Everything([5]))).toBe(true);
  });
});

test('asSet answers as a Set of the same keys would, to which 1 is not 1n', () => {
  const view = new LongHashSet([1, 2]).asSet();
  expect([view.union(new Set([1])).size, view.intersection(new IntHashSet([1])).size]).toEqual([3, 0]);
});

test('no working table grows by the growthChunk of the receiver, though results keep it', () => {
  const set = new IntHashSet(range(20_000), { capacity: 20_000, growthChunk: 10 });
  const others = [new Set(range(30_000)), { size: 30_000, has: () => true, keys: () => range(30_000).values() }];
  const resize = jest.spyOn(Object.getPrototypeOf(set._table), 'resize');
  try {
    for (const other of others)
      for (const name of ['isSubsetOf', 'union', 'intersection', 'symmetricDifference']) set[name](other);
    set.clone().retainAll(others[0].values());
    expect(resize.mock.calls.length).toBeLessThan(100);
  } finally {
    resize.mockRestore();
  }
  expect(set.union(others[0])._table.settings.growthChunk).toBe(10);
});

test.each([1, 40])('%i bigints in a typed array are refused where numbers are sought', (length) => {
  for (const bigints of [new BigInt64Array(length).fill(1n), new BigUint64Array(length).fill(1n)]) {
    const maps = [IntIntHashMap.adapt(new Map([[1, 1]])), new IntIntHashMap([[1, 1]])];
    maps.push(new p.DoubleFloatChainedHashMap([[1, 1]]));
    const sets = [new IntHashSet([1]), ...maps.flatMap((map) => [map.keySet(), map.valueCollection()])];
    const calls = [
      ...maps.flatMap((map) => ['getMany', 'hasMany', 'deleteMany'].map((name) => () => map[name](bigints))),
      ...sets.flatMap((set) =>
        ['hasMany', 'containsAll', 'removeAll', 'retainAll'].map((name) => () => set[name](bigints)),
      ),
    ];
    for (const call of calls)
      expect(thrown(call)).toMatchObject({ name: 'TypeError', message: expect.stringMatching(/Float64Array\.from/) });
    expect(sets.every((set) => set.size === 1)).toBe(true);
    expect([new IntHashSet([1]).containsAll([...bigints]), new LongHashSet([1]).containsAll(bigints)]).toEqual([
      false,
      true,
    ]);
  }
});
