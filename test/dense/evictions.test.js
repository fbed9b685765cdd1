// An onEvict that changes tables, and changing the bound.
const assert = require('node:assert');
const p = require('../..');
const { checkInvariants } = require('../support/invariants');
const { scratchFolder } = require('../support/process');
const { named, range, thrown } = require('../support/types');

const { IllegalStateError, IntIntLinkedHashMap, IntLinkedHashSet, UnsupportedOperationError } = p;
const MAPS = named('IntIntLinkedHashMap', 'DoubleObjectLinkedHashMap', 'StringIntLinkedHashMap');
const scratch = scratchFolder();

describe.each(MAPS)('an onEvict of $name', ({ C, create, filled, key }) => {
  test('may put back any number of busy entries', () => {
    const [size, idle] = [30_000, key.of(29_998)];
    const sizes = new Set();
    const onEvict = (k, v) => (k !== idle && map.set(k, v), sizes.add(map.size));
    const map = filled(size, { maxSize: size, onEvict });
    const before = [...map];
    map.set(key.of(size), 1);
    expect([...map]).toEqual([before.at(-1), [key.of(size), 1], ...before.slice(0, -2)]);
    expect([...sizes]).toEqual([size]);
    checkInvariants(map);
  });

  test.each([
    ['puts every entry back', (map, k) => map.set(k, 1)],
    ['always adds two keys', (map, k, i) => map.set(key.of(2 * i + 10), 1).set(key.of(2 * i + 11), 1)],
  ])('that %s gets a clear error, and the table goes on working', (_, act) => {
    let calls = 0;
    const map = filled(3, { maxSize: 3, onEvict: (k) => act(map, k, calls++) });
    expect(thrown(() => map.set(key.of(9), 1))).toMatchObject({
      name: 'IllegalStateError',
      message: expect.stringContaining('onEvict keeps adding keys'),
    });
    expect(map.size).toBe(3);
    checkInvariants(map);
    [act, calls] = [() => undefined, 0];
    map.set(key.of(8), 1);
    expect([calls, map.lastKey()]).toEqual([1, key.of(8)]);
  });

  test('that throws is still told of the entries that it pushed out', () => {
    const seen = [];
    const onEvict = (k) => {
      if (seen.push(k) === 1) map.set(key.of(10), 1).set(key.of(11), 1);
      throw new Error(`number ${seen.length}`);
    };
    const map = filled(4, { maxSize: 4, onEvict });
    expect(() => map.set(key.of(9), 1)).toThrow('number 1');
    expect(seen).toEqual(range(3).map(key.of));
  });

  const SOURCES = { itself: (cold) => cold, 'a view': (cold) => cold.asUnmodifiable(), asMap: (cold) => cold.asMap() };

  describe.each([15, 16, 10_000])('that writes to the %i entries of putAll', (size) => {
    function tiers(Hot, fill) {
      const cold = filled(size);
      const hot = new Hot({ maxSize: 5, onEvict: (k, v) => cold.set(k, v) });
      for (const i of range(5, size)) hot.set(key.of(i), 7);
      fill(hot, cold);
      return [[...hot], [...cold]];
    }
    const singly = (hot, cold) => cold.forEach((v, k) => hot.set(k, v));

    test.each(Object.keys(SOURCES))('sees what single calls would, given %s', (name) => {
      expect(tiers(C, (hot, cold) => hot.putAll(SOURCES[name](cold)))).toEqual(tiers(C, singly));
    });

    test('does so in a table of another class, and through an adapter', () => {
      const Other = p[`${key.name}ObjectLinkedHashMap`];
      expect(tiers(Other, (hot, cold) => hot.putAll(cold))).toEqual(tiers(Other, singly));
      expect(tiers(C, (hot, cold) => C.adapt(hot.asMap()).putAll(cold))).toEqual(tiers(C, singly));
    });
  });

  test('that keeps the source of putAll from ending gets a clear error', () => {
    const cold = filled(4);
    const hot = create({ maxSize: 1, onEvict: (k, v) => (cold.delete(k), cold.set(k, v)) });
    expect(() => hot.putAll(cold)).toThrow(IllegalStateError);
  });
});

test('a source that a single call would end gives the index reached; a bad one changes nothing', () => {
  const cold = new p.IntHashSet(range(100));
  const hot = new IntLinkedHashSet({ maxSize: 20, onEvict: (k) => cold.add(1000 + k) });
  expect(thrown(() => hot.addAll(cold))).toMatchObject({ name: 'ConcurrentModificationError', index: 21 });
  const before = [...hot];
  expect(() => hot.addAll(new p.DoubleLinkedHashSet([...range(30, 500), 0.5]))).toThrow(RangeError);
  expect([...hot]).toEqual(before);
});

describe.each(MAPS)('the bound of $name', ({ C, create, filled, key }) => {
  test('is Infinity by default, and may be given as that or as undefined', () => {
    for (const options of [{}, { maxSize: Infinity }, { maxSize: undefined }]) {
      const map = filled(50, options);
      expect([map.size, map.getMaxSize(), C.deserialize(map.serialize()).getMaxSize()]).toEqual([
        50,
        Infinity,
        Infinity,
      ]);
    }
    expect(C.deserialize(filled(3, { maxSize: 3 }).serialize(), { maxSize: Infinity }).getMaxSize()).toBe(Infinity);
  });

  test('evicts at once when it is lowered, and is kept by copies and files', () => {
    const evicted = [];
    const map = filled(100, { onEvict: (k) => evicted.push(k) });
    map.setMaxSize(10);
    expect([evicted, [...map.keys()]]).toEqual([range(90).map(key.of), range(10, 90).map(key.of)]);
    for (const each of [map, map.clone(), map.asUnmodifiable(), C.deserialize(map.serialize())])
      expect(each.getMaxSize()).toBe(10);
    map.setMany(key.array.from(range(40, 200).map(key.of)), range(40));
    expect([map.size, evicted.length]).toEqual([10, 130]);
    checkInvariants(map);
  });

  test('can be raised and removed, also by onEvict', () => {
    const map = filled(5, { maxSize: 5, onEvict: (k, v) => (map.setMaxSize(map.size + 1), map.set(k, v)) });
    for (const i of range(45, 5)) map.set(key.of(i), 1);
    expect([map.size, map.getMaxSize()]).toEqual([50, 50]);
    map.setMaxSize(Infinity);
    map.setMany(key.array.from(range(500).map(key.of)), range(500));
    expect([map.size, map.getMaxSize()]).toEqual([500, Infinity]);
    checkInvariants(map);
  });

  test.each([1, 10])('is the %i that onEvict sets while it is being lowered', (bound) => {
    const map = filled(6, { onEvict: (k) => k === key.of(0) && map.setMaxSize(bound) });
    map.setMaxSize(2);
    expect([map.getMaxSize(), map.size]).toEqual([bound, Math.min(bound, 5)]);
  });

  test('stays as it was if onEvict throws or lets nothing go', () => {
    const failing = filled(10, { maxSize: 20, onEvict: (k) => assert(k !== key.of(2), 'mine') });
    expect(() => failing.setMaxSize(1)).toThrow('mine');
    expect([failing.size, failing.getMaxSize()]).toEqual([7, 20]);
    const clinging = filled(10, { onEvict: (k, v) => clinging.set(k, v) });
    expect(() => clinging.setMaxSize(1)).toThrow(IllegalStateError);
    expect(clinging.getMaxSize()).toBe(Infinity);
  });

  test('refuses a bad number, and a read-only view refuses any', () => {
    const map = create({ maxSize: 4 });
    for (const bad of [0, -1, 1.5, NaN, '3', undefined]) expect(() => map.setMaxSize(bad)).toThrow(RangeError);
    expect(() => map.asUnmodifiable().setMaxSize(1)).toThrow(UnsupportedOperationError);
    expect(map.getMaxSize()).toBe(4);
  });
});

describe('a subclass', () => {
  class Logging extends IntIntLinkedHashMap {
    constructor() {
      super({ onEvict: (k) => this.evicted.push(k) });
      this.evicted = [];
    }
  }
  const five = IntIntLinkedHashMap.fromArrays(range(5), range(5));

  test('hears of the evictions of deserialize, load and a later setMaxSize', async () => {
    await five.save(scratch('five'));
    const later = Logging.deserialize(five.serialize());
    later.setMaxSize(2);
    const options = { maxSize: 2, accessOrder: true };
    for (const map of [
      Logging.deserialize(five.serialize(), options),
      await Logging.load(scratch('five'), options),
      later,
    ])
      expect([map.evicted, [...map.keys()], map.getMaxSize()]).toEqual([[0, 1, 2], [3, 4], 2]);
  });

  test("does not report its constructor's entries to the original's onEvict", () => {
    class Seeded extends IntLinkedHashSet {
      constructor(options) {
        super(options);
        this.addAll([1, 2, 3]);
      }
    }
    const onEvict = jest.fn();
    new Seeded({ maxSize: 2, onEvict }).clone();
    expect(onEvict).toHaveBeenCalledTimes(1);
  });

  test.each([['set'], ['get'], ['get', 'set']])('that overrides %s moves no key for a refused put', (...names) => {
    class Overriding extends p.StringIntLinkedHashMap {}
    for (const name of names) {
      Overriding.prototype[name] = function (...args) {
        return p.StringIntLinkedHashMap.prototype[name].apply(this, args);
      };
    }
    const map = Overriding.fromArrays(['a', 'b'], [1, 2], { accessOrder: true });
    expect(() => map.put('a', 1.5)).toThrow(RangeError);
    expect([...map.keys()]).toEqual(['a', 'b']);
    expect([map.put('a', 3), [...map.keys()]]).toEqual([1, ['b', 'a']]);
  });
});
