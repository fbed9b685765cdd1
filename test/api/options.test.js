const { IntHashSet, IntIntHashMap, LongLongHashMap, ObjectIntHashMap, ObjectIntCustomHashMap } = require('../..');
const { checkInvariants } = require('../support/invariants');
const { CLASSES, MAPS, SETS, range, thrown } = require('../support/types');

test('every class has its name and the defaults', () => {
  for (const { C, name, create } of CLASSES) {
    expect([C.name, String(create()[Symbol.toStringTag])]).toEqual([name, name]);
    expect([C.DEFAULT_CAPACITY, C.DEFAULT_LOAD_FACTOR, C.DEFAULT_GROWTH_FACTOR, C.DEFAULT_GROWTH_CHUNK]).toEqual([
      11, 0.75, 1, 10,
    ]);
  }
});

describe.each([...MAPS, ...SETS])('$name', ({ create, filled, key, value }) => {
  const add = (table, i) => (value ? table.set(key.of(i), value.of(i)) : table.add(key.of(i)));

  test.each([0, 11, 100, 1000])('capacity %i is rounded up slightly and holds that many', (wanted) => {
    const table = create(wanted);
    const { capacity } = table;
    expect(capacity - wanted).toBeGreaterThanOrEqual(0);
    expect(capacity - wanted).toBeLessThanOrEqual(6);
    for (let i = 0; i < capacity; i++) add(table, i);
    expect(table.capacity).toBe(capacity);
  });

  test.each([
    [{}, 1200],
    [{ growthFactor: 0.5 }, 900],
    [{ growthChunk: 60 }, 660],
  ])('%j grows 600 to %i', (options, grown) => {
    expect(filled(601, { capacity: 600, ...options }).capacity).toBe(grown);
  });

  test('ensureCapacity grows, clear keeps, compact shrinks', () => {
    const table = filled(30);
    table.ensureCapacity(600);
    table.ensureCapacity(1);
    expect(table.capacity).toBe(600);
    const { byteLength } = table;
    table.trimToSize();
    expect([table.capacity, table.equals(filled(30))]).toEqual([30, true]);
    expect(table.byteLength).toBeLessThan(byteLength / 5);
    table.clear();
    expect([table.capacity, table.isEmpty()]).toEqual([30, true]);
  });

  test('a seed fixes the order', () => {
    expect([...filled(200, { seed: 7 })]).toEqual([...filled(200, { seed: 7 })]);
  });
});

test('the order differs between seeds, and between tables without one', () => {
  const order = (seed) => [...new IntHashSet(range(100), { seed })];
  expect(order(1)).not.toEqual(order(2));
  expect(order(1)).not.toEqual(order(1 + 2 ** 32));
  expect(order()).not.toEqual(order());
});

test.each([
  [{ capcity: 1 }, 'TypeError', /unknown option "capcity"/],
  [{ capacity: '1' }, 'TypeError', /capacity/],
  [{ capacity: 1.5 }, 'RangeError', /capacity/],
  [{ loadFactor: 0 }, 'RangeError', /loadFactor/],
  [{ loadFactor: NaN }, 'RangeError', /loadFactor/],
  [{ growthFactor: -1 }, 'RangeError', /growthFactor/],
  [{ growthChunk: 0.5 }, 'RangeError', /growthChunk/],
  [{ growthFactor: 1, growthChunk: 1 }, 'TypeError', /not both/],
  [{ noEntryValue: 2 ** 31 }, 'RangeError', /noEntryValue/],
  [{ noEntryKey: 'x' }, 'TypeError', /noEntryKey/],
  [{ hash: 1 }, 'TypeError', /function/],
  [{ seed: 0.5 }, 'RangeError', /seed/],
  [{ autoCompactionFactor: -1 }, 'RangeError', /autoCompactionFactor/],
  ['12', 'TypeError', /a capacity, options or an iterable/],
  [[1, 2], 'TypeError', /pair/],
])('new IntIntHashMap(%j) is a %s', (argument, name, message) => {
  expect(thrown(() => new IntIntHashMap(argument))).toMatchObject({ name, message: expect.stringMatching(message) });
});

test('object keys take no hash option, and custom maps need a strategy', () => {
  expect(() => new ObjectIntHashMap({ hash: () => 1 })).toThrow(/primitive keys/);
  expect(() => new ObjectIntCustomHashMap({ equals: () => true })).toThrow(/strategy/);
});

test('noEntryValue answers a miss, and noEntryKey is only reported', () => {
  const map = new LongLongHashMap({ noEntryValue: -1, noEntryKey: 9 });
  expect([
    map.get(1),
    map.put(1, 5),
    map.putIfAbsent(2, 5),
    map.remove(3),
    map.getMany([4])[0],
    map.getNoEntryValue(),
  ]).toEqual(Array(6).fill(-1n));
  expect([map.getNoEntryKey(), map.put(9, 1), map.get(9)]).toEqual([9n, -1n, 1n]);
  expect([new LongLongHashMap().getNoEntryKey(), new LongLongHashMap().getNoEntryValue()]).toEqual([0n, undefined]);
  expect(new IntHashSet({ noEntryValue: 4 }).getNoEntryValue()).toBe(4);
});

test('the hash option is called with the stored form of each key, and not by growth', () => {
  const seen = [];
  const map = new LongLongHashMap({ hash: (key) => (seen.push(key), Number(key)) });
  map.setMany(range(100), range(100));
  map.ensureCapacity(1000);
  expect(seen).toEqual(range(100).map(BigInt));
  expect(() => new IntHashSet({ hash: () => 'x' }).add(1)).toThrow(/a number as hash code/);
});

test('sources: any iterable, another table, or two arrays', () => {
  const pairs = range(20000).map((i) => [i, -i - 1]);
  const map = new IntIntHashMap(pairs.values());
  expect(map.equals(new Map(pairs))).toBe(true);
  expect(new IntIntHashMap(map).equals(map)).toBe(true);
  expect(new LongLongHashMap(map).get(7n)).toBe(-8n);
  expect(IntIntHashMap.fromArrays(map.keysArray(), map.valuesArray(), { noEntryValue: 3 }).equals(map)).toBe(true);
  expect(new IntHashSet(map.keySet()).size).toBe(20000);
  expect(new IntHashSet(null).size).toBe(0);
  expect(() => new IntIntHashMap([...pairs, [0.5, 1]])).toThrow(/keys\[20000\]/);
});

test('a subclass works, with its own constructor', () => {
  class Counter extends IntIntHashMap {
    constructor(label) {
      super({ noEntryValue: 0 });
      this.label = label;
    }
  }
  const counter = new Counter('words').set(1, 2);
  expect([counter.label, counter.get(5), counter.clone().get(1), counter.asUnmodifiable().get(1)]).toEqual([
    'words',
    0,
    2,
    2,
  ]);
});

describe('compaction', () => {
  function withDebris(options) {
    const set = new IntHashSet(range(6000), { capacity: 6000, seed: 1, ...options });
    set.removeAll(range(5000));
    expect(set._table.debris).toBeGreaterThan(1000);
    return set;
  }

  test('debris is cleared by the next new key', () => {
    const set = withDebris({ autoCompactionFactor: 0.1 });
    set.add(-1);
    expect([set._table.debris, set.capacity, set.getAutoCompactionFactor()]).toEqual([0, 6000, 0.1]);
  });

  test('0 defers that until space runs out', () => {
    const set = withDebris({ autoCompactionFactor: 0 });
    set.add(-1);
    expect(set._table.debris).toBeGreaterThan(0);
    for (let i = 0; i < 4999; i++) set.add(-2 - i);
    for (let i = 0; set._table.debris > 0; i++) expect(set.delete(-2 - i) && set.add(1e6 + i)).toBe(true);
    expect(set.capacity).toBe(6000);
    checkInvariants(set);
  });

  test('it can be paused, and caught up on', () => {
    const set = withDebris();
    set.setAutoCompactionFactor(0.1);
    set.tempDisableAutoCompaction();
    set.add(-1);
    set.reenableAutoCompaction(false);
    expect(set._table.debris).toBeGreaterThan(0);
    set.reenableAutoCompaction(true);
    expect(set._table.debris).toBe(0);
    expect(() => set.setAutoCompactionFactor(-1)).toThrow(RangeError);
  });
});
