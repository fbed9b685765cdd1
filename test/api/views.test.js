const p = require('../..');
const { MAPS, SETS, sorted } = require('../support/types');

const { IllegalStateError, UnsupportedOperationError } = p;

describe('adapt', () => {
  test('changes show through in both directions', () => {
    const builtin = new Map([[1n, 2]]);
    const map = p.LongFloatHashMap.adapt(builtin, { noEntryValue: -1 });
    map.addTo(5, 0.1);
    builtin.delete(1n);
    expect([[...builtin], map.get(1), map.size]).toEqual([[[5n, Math.fround(0.1)]], -1, 1]);
    const set = new Set();
    p.IntHashSet.adapt(set).addAll([1, 2]);
    expect([...set]).toEqual([1, 2]);
  });

  test('writes are checked, and a clone is an ordinary table', () => {
    const builtin = new Map([[1, 2]]);
    const map = p.ByteByteHashMap.adapt(builtin);
    expect(() => map.set(1, 200)).toThrow(RangeError);
    expect(map.clone().set(1, 3)).toBeInstanceOf(p.ByteByteHashMap);
    expect([...builtin]).toEqual([[1, 2]]);
  });

  test.each([
    ['ByteDoubleHashMap', new Map([[300, 1]]), /key 300/],
    ['ByteDoubleHashMap', new Map([[7, null]]), /value null.*key 7/],
    ['LongHashSet', new Set([1]), /would have to be 1n/],
    ['FloatHashSet', new Set([0.1]), /key 0\.1/],
  ])('%s finds the bad entry in %p', (name, builtin, message) => {
    const adapter = p[name].adapt(builtin);
    expect(adapter.validate()).toBe(false);
    expect(() => adapter.evalidate()).toThrow(message);
    expect(() => [...adapter]).toThrow(IllegalStateError);
    expect(() => p[name].adapt(builtin, { validate: true })).toThrow(IllegalStateError);
    builtin.clear();
    expect(adapter.validate()).toBe(true);
  });

  test('needs the right built-in, and no strategy', () => {
    expect(() => p.IntIntHashMap.adapt(new Set())).toThrow(TypeError);
    expect(() => p.IntHashSet.adapt([1])).toThrow(TypeError);
    expect(() => p.IntHashSet.adapt(new Set(), { seed: 1 })).toThrow(/unknown option/);
    expect(() => p.ObjectIntCustomHashMap.adapt(new Map())).toThrow(UnsupportedOperationError);
  });
});

test('asMap behaves as a Map', () => {
  const owner = new p.IntIntHashMap({ noEntryValue: -1 });
  const view = owner.asMap();
  expect(view.set(1, 2)).toBe(view);
  owner.set(3, 4);
  expect([
    view instanceof Map,
    view.get(9),
    view.get(3),
    view.size,
    view.getOrInsert(5, 6),
    view.delete(5),
    owner.get(1),
  ]).toEqual([true, undefined, 4, 2, 6, true, 2]);
  expect(new Map(view)).toEqual(
    new Map([
      [1, 2],
      [3, 4],
    ]),
  );
  const third = [];
  view.forEach((value, key, map) => third.push(map === view && value === key + 1));
  expect(third).toEqual([true, true]);
});

test('asSet behaves as a Set', () => {
  const owner = new p.IntHashSet([1]);
  const view = owner.asSet();
  expect(view.add(2).add(2)).toBe(view);
  expect([view instanceof Set, sorted(owner)]).toEqual([true, [1, 2]]);
  const other = new Set([2, 'a']);
  expect(['union', 'intersection', 'difference', 'symmetricDifference'].map((name) => view[name](other))).toEqual(
    [[1, 2, 'a'], [2], [1], [1, 'a']].map((keys) => new Set(keys)),
  );
  expect([view.isSubsetOf(other), view.isSupersetOf(new Set([1])), view.isDisjointFrom(other)]).toEqual([
    false,
    true,
    false,
  ]);
});

// prettier-ignore
const MUTATORS = [
  'set', 'put', 'putIfAbsent', 'putAll', 'getOrInsert', 'getOrInsertComputed', 'compute', 'merge', 'delete', 'remove', 'clear',
  'increment', 'adjustValue', 'adjustOrPutValue', 'addTo', 'retainEntries', 'transformValues', 'setMany', 'addToMany', 'deleteMany',
  'add', 'addAll', 'removeAll', 'retainAll', 'setValue', 'ensureCapacity', 'compact', 'trimToSize',
  'setAutoCompactionFactor', 'tempDisableAutoCompaction', 'reenableAutoCompaction',
];

/** Every object that a view hands out and that is tied to its table. */
function reachableFrom(view, depth = 3) {
  const next = ['keySet', 'valueCollection', 'asMap', 'asSet', 'asUnmodifiable', 'iterator']
    .filter((name) => view[name])
    .map((name) => view[name]());
  view.forEach?.((value, key, third) => next.push(third));
  return depth === 0 ? [view] : [view, ...next.flatMap((each) => reachableFrom(each, depth - 1))];
}

const adapter = {
  ...MAPS[0],
  name: 'an adapter',
  filled: (count) => p.IntIntHashMap.adapt(new Map(MAPS[0].filled(count))),
};

describe.each([...MAPS, ...SETS, adapter])('asUnmodifiable of $name', ({ filled, key, value }) => {
  test('no path changes the table', () => {
    const owner = filled(1);
    const errors = new Set();
    let calls = 0;
    for (const view of reachableFrom(owner.asUnmodifiable())) {
      for (const name of MUTATORS.filter((each) => view[each])) {
        calls++;
        try {
          errors.add(view[name](key.of(0), (value ?? key).of(1)) ?? name);
        } catch (error) {
          errors.add(error.constructor);
        }
      }
    }
    expect([...errors]).toEqual([UnsupportedOperationError]);
    expect(calls).toBeGreaterThan(100);
    expect(owner.equals(filled(1))).toBe(true);
  });

  test('is live, reads everything, and clones into a writable table', () => {
    const owner = filled(40);
    const view = owner.asUnmodifiable();
    owner.delete(key.of(0));
    expect([view.size, view.has(key.of(0)), [...view], view.hashCode(), String(view)]).toEqual([
      39,
      false,
      [...owner],
      owner.hashCode(),
      String(owner),
    ]);
    expect([...view.hasMany([key.of(1)])]).toEqual([1]);
    expect([view.clone().delete(key.of(1)), owner.size]).toEqual([true, 39]);
  });
});
