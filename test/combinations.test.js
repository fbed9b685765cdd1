// Sources, growth, keys and subclasses, where one feature meets another.
const p = require('..');
const { MAPS, SETS, range, thrown } = require('./support/types');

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
