const { IllegalStateError, NoSuchElementError, UnsupportedOperationError } = require('../..');
const { MAPS, named, sorted } = require('../support/types');

describe.each(MAPS)('$name', ({ create, filled, key, value }) => {
  const [k0, k1, absent] = [0, 1, 99].map(key.of);
  const [v0, v1, other] = [0, 1, 99].map(value.of);

  test('tget, lget and getOrDefault', () => {
    const map = filled(2);
    expect(() => map.tget(absent)).toThrow(NoSuchElementError);
    expect(() => map.lget()).toThrow(IllegalStateError);
    expect([map.containsKey(k0), map.has(k1), map.containsKey(absent), map.lget()]).toEqual([true, true, false, v0]);
    expect([map.tget(k1), map.getOrDefault(k1, 'none'), map.getOrDefault(absent, 'none')]).toEqual([v1, v1, 'none']);
  });

  test('merge combines, starts and deletes', () => {
    const map = filled(2);
    const combine = jest.fn(() => other);
    expect([map.merge(absent, v1, combine), map.merge(k0, v1, combine), map.merge(k1, v1, () => undefined)]).toEqual([
      v1,
      other,
      undefined,
    ]);
    expect(combine.mock.calls).toEqual([[v0, v1]]);
    expect(
      map.equals(
        create([
          [absent, v1],
          [k0, other],
        ]),
      ),
    ).toBe(true);
  });

  test('getOrInsertComputed computes only for an absent key', () => {
    const compute = jest.fn(() => other);
    const map = filled(1);
    expect([k0, absent, absent].map((k) => map.getOrInsertComputed(k, compute))).toEqual([v0, other, other]);
    expect(compute.mock.calls).toEqual([[absent]]);
  });

  test('transformValues', () => {
    const map = filled(2);
    map.transformValues((old) => (old === v0 ? other : v0));
    expect([map.get(k0), map.get(k1)]).toEqual([other, v0]);
  });

  test('keySet is live, removes, and refuses to add', () => {
    const map = filled(4);
    const keys = map.keySet();
    map.set(absent, v0);
    expect([keys.size, keys.has(absent), keys.equals(new Set(map.keys())), keys.equals(map)]).toEqual([
      5,
      true,
      true,
      false,
    ]);
    const copy = keys.clone();
    expect([keys.remove(absent), keys.retainAll([k0, k1]), map.equals(filled(2)), copy.size]).toEqual([
      true,
      true,
      true,
      5,
    ]);
    expect([keys.union(new Set([absent])).size, map.size]).toEqual([3, 2]);
    expect(() => keys.add(absent)).toThrow(UnsupportedOperationError);
    expect(() => keys.addAll([])).toThrow(UnsupportedOperationError);
    keys.clear();
    expect(map.size).toBe(0);
  });

  test('valueCollection is live, removes, and refuses to add', () => {
    const map = filled(4);
    const values = map.valueCollection();
    map.set(absent, v0);
    expect([
      values.size,
      values.contains(v1),
      values.has(other),
      values.containsAll([v0, v1]),
      values.containsAll([other]),
    ]).toEqual([5, true, false, true, false]);
    expect([[...values.toArray()], [...values.hasMany([v0, other])]]).toEqual([[...map.values()], [1, 0]]);
    expect([values.retainAll([v0, v1]), map.size, values.remove(v0), values.remove(other), map.size]).toEqual([
      true,
      3,
      true,
      false,
      2,
    ]);
    expect(sorted(values)).toEqual(sorted([v0, v1]));
    expect([values.removeAll([v0]), values.toString()]).toEqual([true, `[${v1}]`]);
    const cursor = values.iterator();
    expect(cursor.next()).toBe(v1);
    cursor.remove();
    expect(map.size).toBe(0);
    expect(() => values.add(v0)).toThrow(UnsupportedOperationError);
  });
});

test.each(named('IntIntHashMap', 'ObjectIntHashMap', 'IntIntChainedHashMap'))('$name counts', ({ create }) => {
  const map = create();
  expect([map.increment(1), map.adjustValue(1, 5), map.size]).toEqual([false, false, 0]);
  expect([map.adjustOrPutValue(1, 5, 100), map.adjustOrPutValue(1, 5, 100), map.increment(1), map.get(1)]).toEqual([
    100,
    105,
    true,
    106,
  ]);
});

test('maps of objects have no sums', () => {
  const map = named('IntObjectHashMap')[0].create();
  expect([map.addTo, map.increment, map.addToMany]).toEqual([undefined, undefined, undefined]);
});
