// Tables and views of one kind as the arguments of another's calls.
const p = require('../..');
const { loadCopy } = require('../support/process');
const { range, thrown } = require('../support/types');

const { BinaryHashSet, IntHashSet, IntIntHashMap, LongHashSet } = p;

test.each([1, 2, 5])('set algebra with %i keys reads those of a dictionary as has() does', (size) => {
  const keys = range(size, 1);
  const [ints, longs] = [new p.IntDictionary([1, 2]), new p.LongDictionary([1, 2])];
  expect([...new LongHashSet(keys).intersection(ints)].sort()).toEqual(keys.slice(0, 2).map(BigInt));
  expect(new LongHashSet(keys).isDisjointFrom(ints.clone())).toBe(false);
  expect(new IntHashSet(keys).difference(longs).size).toBe(size);
  expect(new IntHashSet(keys).equals(ints)).toBe(size === 2);
});

test('the set algebra of asSet() compares Binary keys by their bytes', () => {
  const viewOf = (text) => new BinaryHashSet([...text].map((letter) => Buffer.from(letter))).asSet();
  const textOf = (set) =>
    Array.from(set, (key) => Buffer.from(key).toString())
      .sort()
      .join('');
  const names = ['union', 'intersection', 'difference', 'symmetricDifference'];
  const results = (a, b) => names.map((name) => textOf(viewOf(a)[name](viewOf(b))));
  expect(results('a', 'a')).toEqual(['a', 'a', '', '']);
  expect(results('ab', 'a')).toEqual(['ab', 'a', 'b', 'b']);
  expect(results('ab', 'bcd')).toEqual(['abcd', 'b', 'a', 'acd']);
  expect(viewOf('a').union(viewOf('b')).constructor).toBe(Set);
});

test('an adapter over a full bounded table counts the keys that were new', () => {
  const set = IntHashSet.adapt(new p.IntLinkedHashSet([1], { maxSize: 1 }).asSet());
  expect([set.addMany([2, 3, 3]), set.addAll([4]), ...set]).toEqual([2, true, 4]);
  const map = IntIntHashMap.adapt(new p.IntIntLinkedHashMap([[1, 1]], { maxSize: 1 }).asMap());
  expect([map.setMany([2, 3], 1), map.addToMany([3, 4])]).toEqual([2, 1]);
});

describe('with another copy of the package', () => {
  const other = loadCopy({});

  test('a map where keys or values are expected is refused, and removes nothing', () => {
    const map = new IntIntHashMap([[1, 1]]);
    for (const source of [new Map(map), map.clone(), map.clone().asMap(), new other.IntIntHashMap(map)]) {
      for (const name of ['retainAll', 'removeAll', 'containsAll']) {
        expect(thrown(() => map.valueCollection()[name](source)).message).toMatch(/got a map.*\.values\(\)/);
        expect(thrown(() => map.keySet()[name](source)).message).toMatch(/got a map.*\.keys\(\)/);
      }
    }
    expect([...map]).toEqual([[1, 1]]);
  });

  test('equals compares the contents', () => {
    const map = new other.IntIntHashMap([[1, 2]]);
    const ours = [new IntIntHashMap([[1, 2]]), new IntIntHashMap([[1, 3]]), new IntHashSet([1])];
    expect(ours.map((each) => each.equals(map))).toEqual([true, false, false]);
    expect(ours.map((each) => each.equals(map.keySet()))).toEqual([false, false, true]);
  });
});

test.each([
  ['a constructor', ({ values }) => new IntHashSet(values)],
  ['retainAll', ({ values }) => new IntHashSet([1]).retainAll(values)],
  ['asSet()', ({ keys }) => new IntHashSet(range(9)).asSet().intersection(keys)],
  ['a value collection', ({ keys }, map) => map.valueCollection().removeAll(keys)],
  ['containsAll', ({ values }, map) => map.valueCollection().containsAll(values)],
])('%s holds the lock of a synchronized argument between its steps', (_, call) => {
  const source = IntIntHashMap.synchronized({ capacity: 8 }).set(1, 1).set(2, 2);
  const { _table: table } = source;
  const { exclusive } = table;
  let [depth, taken] = [0, 0];
  const [views, copy] = [{ keys: source.keySet(), values: source.valueCollection() }, source.clone()];
  table.exclusive = (body) => {
    if (depth++ === 0) taken++;
    try {
      return exclusive.call(table, body);
    } finally {
      depth--;
    }
  };
  call(views, copy);
  expect(taken).toBe(1);
});

test.each([
  [/Linked/, () => new IntIntHashMap({ maxSize: 3 })],
  [/onEvict/, () => new p.IntLinkedHashSet({ onEvict: 1 })],
  [/numeric keys.*linked/, () => p.StringIntHashMap.synchronized({ capacity: 1 })],
  [/for numeric keys$/, () => new p.StringHashSet({ hash: () => 1 })],
  [/keyLength/, () => new BinaryHashSet().addMany(Buffer.from('abc'))],
  [/putAll/, () => new IntIntHashMap().setMany([[1, 2]], 1)],
  [/promise/, () => new IntIntHashMap().compute(1, async () => 1)],
  [/got a Map/, () => IntHashSet.adapt(new Map())],
  [/got a Set/, () => new IntHashSet().deleteMany(new Set())],
])('an error says %s', (words, call) => expect(thrown(call).message).toMatch(words));
