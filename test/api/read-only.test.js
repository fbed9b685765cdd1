// There is no way round a read-only view, a snapshot or a lock.
const p = require('../..');
const { MAPS, SETS, range, thrown } = require('../support/types');

const { IntIntHashMap, UnsupportedOperationError } = p;

/** Every object that properties lead to from `start`. */
function reachable(start, found = new Set()) {
  if (typeof start !== 'object' || start === null || found.has(start) || ArrayBuffer.isView(start)) return found;
  found.add(start);
  for (const name of Reflect.ownKeys(start)) reachable(start[name], found);
  return found;
}

describe.each([...MAPS, ...SETS])('$name', ({ C, filled, key, value, shareable }) => {
  const [k, absent, v] = [key.of(0), key.of(99), (value ?? key).edges[1]];
  const views = [(table) => table.asUnmodifiable(), ...(shareable ? [(table) => C.attach(table.share())] : [])];

  test("the class's own methods change nothing when called on a read-only table", () => {
    const keys = range(40).map(key.of);
    const calls = [
      ...['set', 'put', 'putIfAbsent', 'getOrInsert', 'add', 'addTo'].map((name) => [name, absent, v]),
      ...['set', 'put', 'delete', 'remove', 'addTo', 'adjustValue'].map((name) => [name, k, v]),
      ['adjustOrPutValue', k, v, v],
      ['compute', k, () => v],
      ['merge', k, v, () => undefined],
      ...['transformValues', 'retainEntries'].map((name) => [name, name[0] === 't' ? () => v : () => false]),
      ['setMany', keys, keys.map(() => v)],
      ...['deleteMany', 'addToMany', 'addAll', 'removeAll'].map((name) => [name, keys]),
      ['retainAll', []],
      ...['clear', 'compact', 'tempDisableAutoCompaction', 'reenableAutoCompaction'].map((name) => [name]),
      ...['ensureCapacity', 'setAutoCompactionFactor'].map((name) => [name, 500]),
    ];
    for (const view of views.map((create) => create(filled(40)))) {
      for (const [name, ...args] of calls.filter(([each]) => C.prototype[each]))
        expect([name, thrown(() => C.prototype[name].apply(view, args))]).toEqual([
          name,
          expect.any(UnsupportedOperationError),
        ]);
      expect([view.equals(filled(40)), C.prototype.has.call(view, k)]).toEqual([true, true]);
    }
  });

  test('nothing that properties lead to can clear it', () => {
    for (const view of views.map((create) => create(filled(3)))) {
      const handedOut = [view, view.keys(), view.entries(), view.iterator(), (view.asMap ?? view.asSet).call(view)];
      const objects = handedOut.flatMap((each) => [...reachable(each)]).filter((each) => each.clear);
      expect(objects.length).toBeGreaterThan(2);
      for (const object of objects) expect(() => object.clear()).toThrow(UnsupportedOperationError);
      expect(view.size).toBe(3);
    }
  });
});

test("the class's own methods do not write a synchronized table without its lock", () => {
  const map = IntIntHashMap.synchronized({ capacity: 100 }).set(1, 1);
  for (const [name, ...args] of [
    ['set', 2, 2],
    ['addTo', 1, 1],
    ['delete', 1],
    ['setMany', range(40), range(40)],
    ['clear'],
  ])
    expect(() => IntIntHashMap.prototype[name].apply(map, args)).toThrow(/without its lock/);
  map.withLock(() => IntIntHashMap.prototype.addTo.call(map, 1, 1));
  expect([...map]).toEqual([[1, 2]]);
});
