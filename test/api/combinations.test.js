// Sources, growth, keys and subclasses, where one feature meets another.
const p = require('../..');
const { MAPS, SETS, range, thrown } = require('../support/types');

const { IntHashSet } = p;

test.each(MAPS)('$name reads each pair of a source as it comes', ({ create, filled, key, value }) => {
  function* reusing() {
    const pair = [];
    for (let i = 0; i < 3; i++) yield Object.assign(pair, [key.of(i), value.of(i)]);
  }
  const map = create();
  map.putAll(reusing());
  expect([create(reusing()).equals(filled(3)), map.equals(filled(3))]).toEqual([true, true]);
});

test.each([
  ['a table', (keys) => new IntHashSet(keys)],
  ['a table of another type', (keys) => new p.DoubleHashSet(keys)],
  ['an adapter', (keys) => IntHashSet.adapt(new Set(keys))],
  ['a Set', (keys) => new Set(keys)],
])('error.index counts from the start of %s', (_, create) => {
  const [set, source] = [IntHashSet.synchronized({ capacity: 12_000 }), create(range(20_000))];
  const { index } = thrown(() => set.addAll(source));
  expect([index, set.containsAll([...source].slice(0, index))]).toEqual([12_000, true]);
});

test.each([...MAPS, ...SETS])(
  'ensureCapacity on $name grows by its policy, unless it is empty',
  ({ create, filled }) => {
    const grown = (table, total) => (table.ensureCapacity(total), table.capacity);
    expect([
      grown(filled(1, { capacity: 600 }), 606),
      grown(filled(1, { capacity: 600, growthChunk: 60 }), 606),
      grown(filled(1, { capacity: 600 }), 1500),
      grown(create(600), 606),
    ]).toEqual([1200, 660, 1500, 606]);
  },
);

test('equal tables with different hash codes are different object keys', () => {
  const [ints, doubles] = [new IntHashSet([1]), new p.DoubleHashSet([1])];
  expect([ints.equals(doubles), ints.hashCode() === doubles.hashCode()]).toEqual([true, false]);
  const strategy = { computeHashCode: (set) => set.hashCode(), equals: (a, b) => a.equals(b) };
  for (const map of [new p.ObjectIntHashMap(), new p.ObjectIntCustomHashMap(strategy)]) {
    map.set(ints, 1).set(doubles, 2);
    expect([map.get(new p.ByteHashSet([1])), map.get(doubles.clone()), map.size]).toEqual([1, 2, 2]);
  }
  const holders = [ints, doubles].map((set) => new p.IntObjectHashMap([[1, set]]));
  expect(p.ObjectIntHashMap.fromArrays(holders, [1, 2]).size).toBe(2);
});

describe.each([
  ['open', () => new p.IntObjectHashMap()],
  ['chained', () => new p.IntObjectChainedHashMap()],
  ['adapted', () => p.IntObjectHashMap.adapt(new Map())],
])('lget of an %s map', (_, create) => {
  test.each([
    ['deleting', (map) => map.delete(2)],
    ['overwriting', (map) => map.set(2, 'y')],
    ['compacting away', (map) => (map.delete(0), map.compact(), map.delete(2))],
  ])('outlives %s another key with the same value, but not its own entry', (_, change) => {
    const map = create().set(0, 'x').set(1, 'x').set(2, 'x');
    map.containsKey(1);
    change(map);
    expect(map.lget()).toBe('x');
    map.delete(1);
    expect(() => map.lget()).toThrow(p.IllegalStateError);
  });
});

test.each([new p.IntByteHashMap(), new p.ObjectByteHashMap(), p.IntByteHashMap.adapt(new Map())])(
  'a callback over %p that fails says at which entry',
  (map) => {
    map.setMany(range(5), range(5));
    const keys = [...map.keys()];
    let calls = 0;
    expect(thrown(() => map.transformValues(() => (++calls < 3 ? 100 : 200)))).toMatchObject({
      name: 'RangeError',
      index: 2,
    });
    expect([...map.getMany(keys)]).toEqual([100, 100, ...keys.slice(2)]);
    expect(thrown(() => map.retainEntries((key) => key === keys[3] && map.tget(-1))).index).toBe(3);
    expect([...map.keys()]).toEqual(keys.slice(3));
  },
);

// A linked table's scan reads the last word of deletion bits; dense-faults.test.js counts that.
const UNLINKED = [...MAPS, ...SETS].filter(({ linked }) => !linked);

test.each(UNLINKED)('no traversal of an empty $name reads its slots', ({ create, filled, key, value }) => {
  const table = create(filled(1), { capacity: 5000 });
  table.delete(key.of(0));
  const { view } = table._table;
  const reads = jest.fn();
  table._table.view = new Proxy(view, { get: reads });
  table.forEach(reads);
  table.forEachKey(reads);
  table.clear();
  const [array, has] = value ? [table.valuesArray(), table.containsValue(value.of(0))] : [table.toArray(), false];
  expect([[...table], table.iterator().hasNext(), array.length, has, String(table).length]).toEqual([
    [],
    false,
    0,
    false,
    2,
  ]);
  expect(reads).not.toHaveBeenCalled();
});

test("a value collection has Trove's traversal, equality and marker", () => {
  const of = (C, values, options) => C.fromArrays(range(values.length), values, options).valueCollection();
  const values = of(p.IntDoubleHashMap, [1, NaN, 1, 0], { noEntryValue: -1 });
  const stop = jest.fn(() => false);
  expect([
    values.forEachValue(stop),
    stop.mock.calls.length,
    values.forEachValue(() => {}),
    values.getNoEntryValue(),
  ]).toEqual([false, 1, true, -1]);
  for (const C of [p.LongFloatChainedHashMap, p.IntObjectHashMap]) {
    const lists = [
      [0, 1, 1, NaN],
      [0, 0, 1, NaN],
      [-0, 1, 1, NaN],
      [0, 1, NaN],
    ];
    expect(lists.map((list) => values.equals(of(C, list)))).toEqual([true, false, false, false]);
  }
  expect([values.equals([...values]), of(p.IntIntHashMap, [5, 5, -3]).hashCode()]).toEqual([false, 7]);
});
