const { DoubleHashSet, HashIndexSet, IllegalStateError, IntChainedHashSet, IntHashSet, LongHashSet } = require('../..');
const { range, sorted } = require('../support/types');

describe.each([IntHashSet, IntChainedHashSet])('%p', (C) => {
  const set = () => new C([1, 2, 3]);

  test('algebra takes any set-like and gives a set of the same class', () => {
    const others = [
      new Set([3, 4]),
      new Map([
        [3, 0],
        [4, 0],
      ]),
      new DoubleHashSet([3, 4]),
      new IntHashSet([3, 4]).asSet(),
      { size: 2, has: (x) => x === 3 || x === 4, keys: () => [3, 4].values() },
    ];
    for (const other of others) {
      const results = ['union', 'intersection', 'difference', 'symmetricDifference'].map((name) => set()[name](other));
      expect(results.map(sorted)).toEqual([[1, 2, 3, 4], [3], [1, 2], [1, 2, 4]]);
      expect(results.every((result) => result instanceof C)).toBe(true);
    }
  });

  test('an endless set-like is only asked', () => {
    const odd = { size: Infinity, has: (x) => x % 2 === 1, keys: () => expect.unreachable() };
    expect([
      sorted(set().intersection(odd)),
      set().isSubsetOf(odd),
      set().isSupersetOf(odd),
      set().isDisjointFrom(odd),
    ]).toEqual([[1, 3], false, false, false]);
  });

  test('what is not set-like or iterable is refused', () => {
    for (const other of [[1], null, 5, { size: 1 }, { has() {}, keys() {} }])
      expect(() => set().union(other)).toThrow(TypeError);
    for (const method of ['addAll', 'removeAll', 'retainAll', 'containsAll'])
      expect(() => set()[method](5)).toThrow(TypeError);
  });

  test('foreign keys are absent, and an error only where they would be stored', () => {
    const other = new Set(['a', 1]);
    expect([
      [...set().intersection(other)],
      set().isSupersetOf(other),
      set().removeAll(other),
      set().containsAll(other),
    ]).toEqual([[1], false, true, false]);
    expect(() => set().union(other)).toThrow(TypeError);
  });

  test('an iterable that throws changes nothing', () => {
    function* failing() {
      yield* range(10000);
      throw new Error('mine');
    }
    for (const method of ['addAll', 'removeAll', 'retainAll']) {
      const target = set();
      expect(() => target[method](failing())).toThrow('mine');
      expect(sorted(target)).toEqual([1, 2, 3]);
    }
  });

  test('a set can be its own argument', () => {
    const self = new C(range(20000));
    expect([
      self.addAll(self),
      self.retainAll(self),
      self.containsAll(self),
      self.symmetricDifference(self).size,
    ]).toEqual([false, false, true, 0]);
    expect([self.removeAll(self), self.size]).toEqual([true, 0]);
  });
});

test('numbers match a Long set whichever set is larger', () => {
  for (const other of [new Set([1]), new Set([1, 7, 8, 9])])
    expect([...new LongHashSet([1, 2]).intersection(other)]).toEqual([1n]);
});

describe('HashIndexSet', () => {
  test('tells first occurrences from repeats', () => {
    const set = HashIndexSet.create(10);
    expect([0, 2 ** 31 - 1, 0].map((index) => set.add(index))).toEqual([true, true, false]);
    expect([set.size, set.has(0), set.has(1), set.has(-1), set.has('0')]).toEqual([2, true, false, false, false]);
  });

  test.each([
    [0, 8],
    [9, 16],
    [16, 16],
    [1000, 1024],
  ])('capacity %i holds %i and no more', (capacity, limit) => {
    const set = HashIndexSet.create(capacity);
    for (let i = 0; i < limit; i++) set.add(i);
    expect(() => set.add(limit)).toThrow(IllegalStateError);
    expect([set.add(0), set.has(limit), set.size]).toEqual([false, false, limit]);
  });

  test('refuses bad indices and capacities', () => {
    for (const index of [-1, 0.5, 2 ** 31]) expect(() => HashIndexSet.create(1).add(index)).toThrow(RangeError);
    for (const capacity of [-1, NaN, 2 ** 29 + 1]) expect(() => HashIndexSet.create(capacity)).toThrow(RangeError);
    expect(() => HashIndexSet.create(1).add('1')).toThrow(TypeError);
    expect(() => new HashIndexSet(5)).toThrow(/create/);
  });
});
