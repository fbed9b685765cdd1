const {
  ConcurrentModificationError,
  IllegalStateError,
  IntObjectHashMap,
  ObjectIntCustomHashMap,
  ObjectIntHashMap,
} = require('../..');
const { checkInvariants, meanProbeLength } = require('../support/invariants');
const { inProcess } = require('../support/process');
const { range } = require('../support/types');

class Point {
  constructor(x) {
    this.x = x;
  }
  hashCode() {
    return this.x % 5;
  }
  equals(other) {
    return other.x === this.x;
  }
}

const caseless = { computeHashCode: (text) => text.length, equals: (a, b) => a.toLowerCase() === b.toLowerCase() };

test('undefined and null are values', () => {
  const map = new IntObjectHashMap(
    [
      [1, undefined],
      [2, null],
    ],
    { noEntryValue: 'none' },
  );
  expect([
    map.get(1),
    map.get(2),
    map.get(3),
    map.putIfAbsent(1, 'x'),
    map.getOrInsert(1, 'x'),
    map.containsValue(undefined),
  ]).toEqual([undefined, null, 'none', undefined, undefined, true]);
});

test('anything is a key, and is not modified', () => {
  const [plain, frozen] = [{}, Object.freeze({})];
  const keys = [
    plain,
    frozen,
    Object.create(null),
    Symbol('a'),
    Symbol('a'),
    Symbol.for('a'),
    null,
    undefined,
    'null',
    true,
    1,
    1n,
    '1',
    1.5,
    NaN,
    2n ** 80n,
    { hashCode: () => 1 },
  ];
  const map = ObjectIntHashMap.fromArrays(keys, range(keys.length));
  expect(keys.map((key) => map.get(key))).toEqual(range(keys.length));
  expect([map.has({}), map.has(Symbol('a')), Reflect.ownKeys(plain)]).toEqual([false, false, []]);
  expect([...new ObjectIntHashMap([[-0, 1]]).keys()]).toEqual([0]);
});

test('objects with hashCode and equals compare by them', () => {
  const first = new Point(1);
  const map = new ObjectIntHashMap([[first, 1], ...range(50).map((x) => [new Point(x), x])]);
  expect([map.size, map.get(new Point(7)), map.has({ x: 7 }), [...map.keys()].includes(first)]).toEqual([
    50,
    7,
    false,
    true,
  ]);
  expect(new IntObjectHashMap([[1, first]]).equals(new Map([[1, new Point(1)]]))).toBe(true);
});

test('a strategy decides, is spared null and undefined, and is not called by growth', () => {
  const strategy = { computeHashCode: jest.fn(caseless.computeHashCode), equals: jest.fn(caseless.equals) };
  const map = new ObjectIntCustomHashMap(strategy, [
    ['Ab', 1],
    ['aB', 2],
    [null, 3],
    [undefined, 4],
    ['', 5],
  ]);
  expect([
    map.size,
    map.get('AB'),
    map.get(null),
    map.get(undefined),
    map.keySet().isSubsetOf(new Set(['ab', null, undefined, '', 'z'])),
  ]).toEqual([4, 2, 3, 4, true]);
  jest.clearAllMocks();
  map.ensureCapacity(1000);
  map.clone().compact();
  expect([strategy.computeHashCode.mock.calls, strategy.equals.mock.calls]).toEqual([[], []]);
  expect(ObjectIntCustomHashMap.fromArrays(caseless, ['a', 'A'], [1, 2]).get('a')).toBe(2);
});

test('equal keys with different hashes are reported', () => {
  const broken = new ObjectIntCustomHashMap({ ...caseless, computeHashCode: (text) => text.charCodeAt(0) }, [['a', 1]]);
  expect(() => broken.set('A', 2)).toThrow(/equal keys have different hash codes/);
  expect([...broken]).toEqual([['a', 1]]);
  const point = new Point(1);
  const map = new ObjectIntHashMap([[point, 1]]);
  point.x = 2;
  expect(() => map.set(point, 2)).toThrow(IllegalStateError);
});

test.each([
  [
    'inserts',
    (map) =>
      map.setMany(
        range(100).map((i) => 'x'.repeat(i + 2)),
        range(100),
      ),
  ],
  ['clears', (map) => map.clear()],
  ['deletes', (map) => map.delete('a')],
])('an equals that %s gets a clear error', (_, act) => {
  let armed = false;
  const equals = (a, b) => {
    if (armed && !(armed = false)) act(map);
    return caseless.equals(a, b);
  };
  const map = new ObjectIntCustomHashMap({ ...caseless, equals }, [['a', 1]]);
  armed = true;
  expect(() => map.set('A', 2)).toThrow(ConcurrentModificationError);
  checkInvariants(map);
});

test('strings that collide in Java spread well, differently for each seed', () => {
  const keys = range(2 ** 14).map((i) =>
    range(14)
      .map((bit) => ((i >> bit) & 1 ? 'Aa' : 'BB'))
      .join(''),
  );
  const [a, b] = [1, 2].map((seed) => ObjectIntHashMap.fromArrays(keys, range(keys.length), { seed }));
  expect(meanProbeLength(a)).toBeLessThan(1.2);
  expect(a.valuesArray()).not.toEqual(b.valuesArray());
});

test('what is removed is released to the garbage collector', () => {
  const survivors = inProcess(
    async (p) => {
      const removals = {
        delete: (map, key) => map.delete(key),
        clear: (map) => map.clear(),
        deleteMany: (map, key) => map.deleteMany(Array(40).fill(key)),
        retainEntries: (map) => map.retainEntries(() => false),
        overwrite: (map, key) => (key === 1 ? map.set(key, 0) : map.delete(key)),
        kept: () => {},
      };
      const held = [];
      for (const C of [p.IntObjectHashMap, p.IntObjectChainedHashMap, p.ObjectIntHashMap]) {
        for (const [name, remove] of Object.entries(removals)) {
          (() => {
            const object = {};
            const [key, value] = C === p.ObjectIntHashMap ? [object, 1] : [1, object];
            const map = new C().set(key, value);
            map.containsKey(key);
            remove(map, key);
            held.push({ name, map, ref: new WeakRef(object) });
          })();
        }
      }
      await new Promise(setImmediate);
      globalThis.gc();
      return held.filter(({ ref }) => ref.deref()).map(({ name }) => name);
    },
    ['--expose-gc'],
  );
  expect(survivors).toEqual(['kept', 'kept', 'kept']);
});

test('compact gives back the cells of removed objects', () => {
  const map = IntObjectHashMap.fromArrays(range(70000), range(70000).map(String));
  map.retainEntries((key) => key > 69990);
  map.compact();
  expect([map.get(69995), map.size, map.byteLength < 300]).toEqual(['69995', 9, true]);
  checkInvariants(map);
});
