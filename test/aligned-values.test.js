// An open map that is read a lot moves its objects to the cells of their slots, in the middle of some `get`.
const { IntObjectHashMap, LongObjectHashMap, DoubleObjectHashMap } = require('..');
const { checkInvariants } = require('./support/invariants');
const { randomFrom } = require('./support/random');
const { range } = require('./support/types');

const SIZE = 5000;

const isAligned = (map) => map._table.pool.stride !== 0;

function filled(size = SIZE, options = undefined) {
  const map = new IntObjectHashMap(options);
  for (let key = 0; key < size; key++) map.set(key, { key });
  return map;
}

/** Reads the keys below `size`, often enough to align a map that suits, and returns how many answers were wrong. */
function readMuch(map, size = map.size) {
  let wrong = 0;
  for (let i = 0; i < size + 3000; i++) if (map.get(i % size)?.key !== i % size) wrong++;
  return wrong;
}

test.each([
  [IntObjectHashMap, (n) => n - 100],
  [LongObjectHashMap, (n) => BigInt(n) << 33n],
  [DoubleObjectHashMap, (n) => n / 4],
])('%p follows a Map through reads, writes, growth and copies', (Class, keyOf) => {
  const random = randomFrom(1);
  const model = new Map();
  let map = new Class({ noEntryValue: 'none' });
  const changes = [
    () => (map = map.clone()),
    () => map.compact(),
    () => map.ensureCapacity(map.capacity + 1),
    () => (map.clear(), model.clear()),
    () => undefined,
  ];
  let aligned = 0;
  for (let round = 0; round < 10; round++) {
    for (let i = 0; i < 40_000; i++) {
      const [key, action] = [keyOf(random(8000 + 1000 * round)), random(10)];
      const value = [{ i }, i, i / 3, undefined][random(4)];
      if (action < 4) (map.set(key, value), model.set(key, value));
      else if (action < 5) (map.delete(key), model.delete(key));
      else if (map.get(key) !== (model.has(key) ? model.get(key) : 'none')) throw new Error(`wrong at ${round}, ${i}`);
    }
    for (let pass = 0; pass < 2; pass++) for (const key of model.keys()) map.get(key);
    expect(isAligned(map)).toBe(map.size >= map._table.slots / 4);
    aligned += isAligned(map);
    checkInvariants(map);
    changes[round % changes.length]();
    checkInvariants(map);
    expect([...map].filter(([key, value]) => !model.has(key) || model.get(key) !== value)).toEqual([]);
    expect(map.size).toBe(model.size);
  }
  expect(aligned).toBeGreaterThan(5);
});

test('aligning disturbs no iterator, cursor or view', () => {
  const map = filled();
  const order = [...map.keys()];
  const [iterator, cursor, view] = [map.values(), map.iterator(), map.asUnmodifiable()];
  const first = iterator.next().value;
  cursor.advance();
  expect(readMuch(map)).toBe(0);
  expect(isAligned(map)).toBe(true);
  expect([first, ...iterator].map(({ key }) => key)).toEqual(order);
  expect(cursor.setValue('new')).toBe(first);
  expect(view.get(order[0])).toBe('new');
});

test('lget still lets go of its object, and only of that one', () => {
  const map = filled();
  map.containsKey(7);
  readMuch(map);
  for (let key = 8; key < SIZE; key++) map.delete(key);
  expect([isAligned(map), map.lget()]).toEqual([true, { key: 7 }]);
  map.delete(7);
  expect(() => map.lget()).toThrow();
});

test('byteLength counts a cell for each slot, until compact', () => {
  const map = filled();
  const before = map.byteLength;
  readMuch(map);
  expect(map.byteLength - before).toBe(8 * (8192 - SIZE));
  map.compact();
  const unread = filled();
  unread.compact();
  expect(map.byteLength).toBe(unread.byteLength);
});

test.each([
  ['small', () => filled(3000)],
  ['mostly empty', () => filled(SIZE, { capacity: 100_000 })],
  ['frozen deeply', () => ((map) => ([map, map._table, map._table.pool].forEach(Object.freeze), map))(filled())],
])('a map that is %s is read as it is', (_, make) => {
  const map = make();
  expect([readMuch(map), isAligned(map)]).toEqual([0, false]);
});

test('a map that is only written, or seldom read, is not aligned', () => {
  const map = filled(50_000);
  for (let key = 0; key < 40_000; key++) map.get(key);
  expect(isAligned(map)).toBe(false);
});

test('maps that are read in turn are all aligned', () => {
  const maps = range(4).map((i) => filled(i === 0 ? SIZE : 10));
  for (let i = 0; i < 3 * SIZE; i++) for (const map of maps) map.get(i % 10);
  expect(maps.map(isAligned)).toEqual([true, false, false, false]);
});
