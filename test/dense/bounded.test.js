// The options accessOrder, maxSize and onEvict.
const assert = require('node:assert');
const { LRUCache } = require('lru-cache');
const p = require('../..');
const { checkInvariants } = require('../support/invariants');
const { inProcess } = require('../support/process');
const { randomFrom } = require('../support/random');
const { named, range, thrown } = require('../support/types');

const { ConcurrentModificationError, IntIntLinkedHashMap, IntLinkedHashSet, UnsupportedOperationError } = p;
const MAPS = named('IntIntLinkedHashMap', 'DoubleObjectLinkedHashMap', 'StringIntLinkedHashMap');
const keysOf = (table) => [...table.keys()];
/** Long enough for the kernels. */
const many = (x) => Array(40).fill(x);

describe.each(MAPS)('accessOrder in $name', ({ C, filled, key, shareable }) => {
  const [a, b, c] = range(3).map(key.of);
  const MOVING = [
    ...['get', 'tget', 'increment'].map((name) => [name, a]),
    ...['getOrDefault', 'set', 'put', 'putIfAbsent', 'getOrInsert', 'addTo', 'adjustValue'].map((name) => [name, a, 1]),
    ['adjustOrPutValue', a, 1, 1],
    ...['getOrInsertComputed', 'compute'].map((name) => [name, a, () => 1]),
    ['merge', a, 1, () => 1],
    ['putAll', [[a, 1]]],
    ['putAll', new C([[a, 1]])],
    ...[[a], key.array.from(many(a))].flatMap((keys) => [
      ['getMany', keys],
      ['addToMany', keys],
      ['setMany', keys, Array.from(keys, () => 1)],
    ]),
  ].filter(([name]) => C.prototype[name]);
  const STILL = [
    ...['has', 'containsKey', 'peek'].map((name) => [name, a]),
    ['hasMany', many(a)],
    ['get', key.of(9)],
    ['get', c],
    ['containsValue', 1],
    ['transformValues', () => 1],
    ['retainEntries', () => true],
    ['equals', new Map(filled(3))],
    ...['clone', 'toJSON', 'toString', 'hashCode', 'serialize', 'valuesArray'].map((name) => [name]),
  ];
  const create = (options) => filled(3, { accessOrder: true, ...options });

  test.each(MOVING)('%s moves the key last, and stops a traversal', (name, ...args) => {
    for (const options of [{}, { capacity: 3, maxSize: 3 }]) {
      const map = create(options);
      const keys = map.keys();
      keys.next();
      map[name](...args);
      expect(keysOf(map)).toEqual([b, c, a]);
      expect(() => keys.next()).toThrow(ConcurrentModificationError);
      checkInvariants(map);
    }
    const plain = filled(3);
    plain[name](...args);
    expect(keysOf(plain)).toEqual([a, b, c]);
  });

  test.each(STILL)('%s moves nothing', (name, ...args) => {
    const map = create();
    const keys = map.keys();
    map[name](...args);
    expect([...keys]).toEqual([a, b, c]);
  });

  test('being the argument of a call moves nothing', () => {
    const map = create();
    map.moveToLast(a);
    for (const other of [filled(3), create(), filled(3).asUnmodifiable()]) expect(other.equals(map)).toBe(true);
    expect([map.equals(map), new p.ObjectHashSet([b]).isSubsetOf(map), new C(map).size]).toEqual([true, true, 3]);
    expect(keysOf(map)).toEqual([b, c, a]);
  });

  test('putAll of itself ends', () => {
    const map = filled(20_000, { accessOrder: true });
    map.putAll(map);
    assert.deepStrictEqual([...map], [...filled(20_000)]);
  });

  test('every kind of traversal throws where it could never end', () => {
    const map = create();
    const walk = () => {
      for (const cursor = map.iterator(); cursor.hasNext();) map.get((cursor.advance(), cursor.key()));
    };
    for (const loop of [walk, () => map.forEach((_, k) => map.get(k)), () => Array.from(map, ([k]) => map.get(k))])
      expect(loop).toThrow(ConcurrentModificationError);
  });

  test('a read-only view or a snapshot never reorders', () => {
    const map = create();
    for (const view of [map.asUnmodifiable(), ...(shareable ? [C.attach(map.share())] : [])]) {
      const value = map.peek(a);
      const answers = [view.get(a), view.tget(a), view.peek(a), view.getOrDefault(a, 7), view.asMap().get(a)];
      expect([...answers, ...view.getMany(many(a))]).toEqual(Array(45).fill(value));
      for (const name of ['moveToLast', 'removeFirst', 'removeLast']) {
        expect(() => view[name](a)).toThrow(UnsupportedOperationError);
        expect(() => C.prototype[name].call(view, a)).toThrow(UnsupportedOperationError);
      }
      expect([keysOf(view), view.firstKey(), view.lastKey()]).toEqual([[a, b, c], a, c]);
    }
  });

  test('clones, files and subclasses go on as bounded tables', () => {
    class Bounded extends C {}
    const onEvict = jest.fn();
    const map = new Bounded(filled(3), { accessOrder: true, maxSize: 3, onEvict });
    const bytes = map.serialize();
    for (const [copy, calls] of [
      [map.clone(), 1],
      [Bounded.deserialize(bytes), 0],
      [Bounded.deserialize(bytes, { onEvict }), 1],
      ...(shareable ? [[Bounded.attach(map.share()).clone(), 0]] : []),
    ]) {
      onEvict.mockClear();
      copy.get(a);
      copy.set(key.of(3), 1);
      expect([copy instanceof Bounded, keysOf(copy), onEvict.mock.calls.length]).toEqual([
        true,
        [c, a, key.of(3)],
        calls,
      ]);
    }
  });
});

test("adding a set's key again moves it, and looking for it does not", () => {
  for (const [name, argument, order] of [
    ['add', 0, [1, 2, 0]],
    ...['addAll', 'addMany'].flatMap((each) => [[0], new Int32Array(40)].map((keys) => [each, keys, [1, 2, 0]])),
    ['addAll', new IntLinkedHashSet([1, 0]), [2, 1, 0]],
    ['has', 0, [0, 1, 2]],
    ...['hasMany', 'containsAll'].map((each) => [each, many(0), [0, 1, 2]]),
  ]) {
    const set = new IntLinkedHashSet([0, 1, 2], { accessOrder: true });
    set[name](argument);
    expect([name, ...set]).toEqual([name, ...order]);
  }
});

describe.each(MAPS)('$name evicts as lru-cache does', ({ create, key }) => {
  test.each([1, 2, 33, 500])('at a maxSize of %i', (max) => {
    const random = randomFrom(max);
    const [ours, theirs] = [[], []];
    const map = create({ accessOrder: true, maxSize: max, onEvict: (k, v) => ours.push([k, v]) });
    const peer = new LRUCache({ max, dispose: (v, k, reason) => reason === 'evict' && theirs.push([k, v]) });
    const draw = () => key.of(random(2 * max + 1));
    for (let i = 0; i < 6000; i++) {
      const [k, choice] = [draw(), random(50)];
      if (choice < 20) {
        map.set(k, i);
        peer.set(k, i);
      } else if (choice < 48) {
        const name = ['get', 'get', 'get', 'peek', 'has', 'delete'][random(6)];
        assert.strictEqual(map[name](k), peer[name](k));
      } else {
        const keys = key.array.from(range(40), draw);
        if (choice === 48) map.setMany(keys, range(40));
        else
          assert.deepStrictEqual(
            [...map.getMany(keys, { missing: -1 })],
            Array.from(keys, (x) => peer.get(x) ?? -1),
          );
        if (choice === 48) keys.forEach((x, j) => peer.set(x, j));
      }
    }
    assert.deepStrictEqual([[...map], ours], [[...peer.rentries()], theirs]);
    expect(ours.length).toBeGreaterThan(1000);
    checkInvariants(map);
  });
});

describe('maxSize', () => {
  test.each([0, -1, 1.5, NaN, -Infinity, '3', 3n, true])('%p is a RangeError', (maxSize) => {
    expect(thrown(() => new IntLinkedHashSet({ maxSize }))).toMatchObject({
      name: 'RangeError',
      message: expect.stringContaining('maxSize'),
    });
  });

  test('a huge one costs nothing', () => {
    const set = new IntLinkedHashSet(range(100), { maxSize: 2 ** 53 });
    expect([set.size, set.byteLength < 10_000]).toEqual([100, true]);
  });

  test('other classes refuse the options, and linked ones check them', () => {
    for (const options of [{ maxSize: 1 }, { accessOrder: true }, { onEvict() {} }])
      for (const C of [p.IntHashSet, p.StringIntHashMap, p.IntDictionary])
        expect(() => new C(options)).toThrow(TypeError);
    for (const options of [{ accessOrder: 1 }, { onEvict: 1 }])
      expect(() => new IntLinkedHashSet(options)).toThrow(TypeError);
  });

  const ADDING = [
    ...['set', 'put', 'putIfAbsent', 'getOrInsert', 'addTo'].map((name) => [name, 2, 7]),
    ['adjustOrPutValue', 2, 1, 7],
    ...['getOrInsertComputed', 'compute'].map((name) => [name, 2, () => 7]),
    ['merge', 2, 7, () => 0],
    ['putAll', [[2, 7]]],
    ['setMany', many(2), 7],
    ['addToMany', [2], 7],
  ];

  test.each(ADDING)('%s evicts the first, and onEvict sees a whole table', (name, ...args) => {
    const seen = [];
    const onEvict = (...pair) => (checkInvariants(map), seen.push(...pair, String(map)));
    const map = IntIntLinkedHashMap.fromArrays([0, 1], [5, 6], { maxSize: 2, onEvict });
    map[name](...args);
    expect(seen).toEqual([0, 5, String(IntIntLinkedHashMap.fromArrays([1, 2], [6, 7]))]);
  });

  test("a constructor keeps the last keys, and a set's onEvict gets the key twice", () => {
    const onEvict = jest.fn();
    const set = new IntLinkedHashSet(Int32Array.from(range(50_000)), { maxSize: 3, onEvict });
    expect([[...set], onEvict.mock.calls.length, onEvict.mock.calls[9]]).toEqual([range(3, 49_997), 49_997, [9, 9]]);
    expect(set.byteLength).toBeLessThan(1000);
  });

  test('deleting and clearing evict nothing, and derived sets have no limit', () => {
    const onEvict = jest.fn();
    const map = IntIntLinkedHashMap.fromArrays(range(4), range(4), { maxSize: 4, onEvict });
    const set = new IntLinkedHashSet(range(4), { maxSize: 4, onEvict });
    for (const derived of [map.keySet().clone(), set.union(set), set.intersection(new Set(range(4)))])
      expect([derived.addMany(range(10)), derived.size]).toEqual([6, 10]);
    expect([map.delete(1), map.removeFirst(), map.removeLast(), map.clear()]).toEqual([
      true,
      [0, 0],
      [3, 3],
      undefined,
    ]);
    expect(onEvict).not.toHaveBeenCalled();
  });
});

describe.each(MAPS)('onEvict of $name', ({ create, filled, key }) => {
  const keys = (count, first) => range(count, first).map(key.of);

  test('may throw: the new key is in and the old one out', () => {
    const map = filled(2, { maxSize: 2, onEvict: () => assert.fail('mine') });
    expect(() => map.set(key.of(2), 1)).toThrow('mine');
    expect(keysOf(map)).toEqual(keys(2, 1));
    checkInvariants(map);
  });

  test.each([
    ['setMany', 5, (map, list) => map.setMany(key.array.from(list), range(list.length))],
    ['setMany', 19_000, (map, list) => map.setMany(key.array.from(list), range(list.length))],
    ['putAll of pairs', 19_000, (map, list) => map.putAll(list.map((k) => [k, 1]))],
    ['putAll of a table', 19_000, (map, list) => map.putAll(filled(list.length))],
  ])('that throws in %s at eviction %i leaves the count of keys stored as index', (_, nth, call) => {
    const map = create({ maxSize: 50, onEvict: (k) => assert(k !== key.of(nth), 'mine') });
    expect(thrown(() => call(map, keys(20_000)))).toMatchObject({
      message: expect.stringContaining('mine'),
      index: nth + 51,
    });
    expect(keysOf(map)).toEqual(keys(50, nth + 1));
    checkInvariants(map);
  });

  const ACTS = {
    clear: (map) => map.clear(),
    'add another': (map, i) => i % 3 === 0 && map.set(key.of(1000 + i), 1),
    'add it back': (map, i, k) => i % 3 === 0 && map.set(k, 1),
    'delete the newest': (map) => map.delete(keysOf(map).at(-1)),
    compact: (map) => map.compact?.(),
    grow: (map, i) => map.ensureCapacity?.(i * 10),
  };

  test.each(Object.keys(ACTS))('may %s, singly and in a batch', (name) => {
    const list = keys(200).concat(keys(100, 150));
    const model = new Map();
    let count = 0;
    model.set = (k, v) => {
      Map.prototype.set.call(model, k, v);
      const [first] = model.keys();
      if (model.size > 40 && model.delete(first)) ACTS[name](model, count++, first);
    };
    list.forEach((k, i) => model.set(k, i));
    for (const fill of [
      (map) => list.forEach((k, i) => map.set(k, i)),
      (map) => map.setMany(key.array.from(list), range(list.length)),
    ]) {
      count = 0;
      const map = create({ maxSize: 40, onEvict: (k) => ACTS[name](map, count++, k) });
      fill(map);
      expect([...map]).toEqual([...model]);
      checkInvariants(map);
    }
  });
});

test('an evicted or removed object is released at once', () => {
  const alive = inProcess(
    async ({ IntObjectLinkedHashMap }) => {
      const map = new IntObjectLinkedHashMap({ maxSize: 4, accessOrder: true, capacity: 100 });
      const refs = Array.from({ length: 6 }, (_, i) => new WeakRef(map.getOrInsert(i, {})));
      map.values().next();
      map.get(2);
      map.removeFirst();
      map.removeLast();
      await new Promise(setImmediate);
      globalThis.gc();
      return [map.size, ...refs.map((ref) => ref.deref() !== undefined)];
    },
    ['--expose-gc'],
  );
  expect(alive).toEqual([2, false, false, false, false, true, true]);
});
