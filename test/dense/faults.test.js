// Costs, memory and failures of dense tables. Costs are counted in words read and slots rebuilt, not timed.
const assert = require('node:assert');
const p = require('../..');
const { checkInvariants, meanProbeLength, mix } = require('../support/invariants');
const { randomFrom } = require('../support/random');
const { assemble, parse, withHeader } = require('../support/saved');
const { named, range, thrown } = require('../support/types');

const { FormatError, IntDictionary, IntIntLinkedHashMap, IntLinkedHashSet } = p;
const ints = (count, first = 0) => new Int32Array(count).map((_, i) => first + i);

/** How many words `body` reads from any table, plus how many slots it rebuilds in this one. */
function workOf({ _table: table }, body) {
  const { getInt32 } = DataView.prototype;
  const { adopt } = table;
  let work = 0;
  DataView.prototype.getInt32 = function (at, little) {
    work++;
    return getInt32.call(this, at, little);
  };
  table.adopt = (view, slots, end) => ((work += slots), adopt.call(table, view, slots, end));
  try {
    body();
  } finally {
    DataView.prototype.getInt32 = getInt32;
    delete table.adopt;
  }
  return work;
}

describe('amortised constant time', () => {
  const PATTERNS = {
    'a queue': (set, i, n) => (set.add(n + i), set.removeFirst()),
    'a queue by iterator': (set, i, n) => (set.add(n + i), set.delete(set.keys().next().value)),
    'a stack': (set, i, n) => (set.add(n + i), set.removeLast(), set.lastKey()),
    'a stack that goes two up and three down': (set, i, n) => (i % 5 < 2 ? set.add(n + i) : set.removeLast()),
    'draining from the front': (set) => (set.firstKey(), set.removeFirst()),
    'draining from the back': (set) => (set.lastKey(), set.removeLast()),
    'the ends around a hole': (set, i, n) => (set.delete(n - 1 - i), set.delete(i), set.lastKey(), set.firstKey()),
    'one key that comes and goes': (set) => (set.add(-1), set.delete(-1), set.has(-1), set.lastKey()),
    'two keys that take turns': (set, i) => set.moveToLast(i % 2),
    rotation: (set) => set.moveToLast(set.firstKey()),
    'touching the last key behind deleted ones': (set, i, n) => (set.add(n + i), set.delete(n + i), set.add(n - 1)),
    'traversing an emptied table': (set, i, n) => (i === 0 ? set.deleteMany(ints(n)) : set.forEach(assert.fail)),
    'ensureCapacity before each key': (set, i, n) => (set.ensureCapacity(set.size + 1), set.add(n + i)),
  };

  test.each(Object.keys(PATTERNS))('%s', (name) => {
    for (const options of [{}, { accessOrder: true, maxSize: 10_001 }, { capacity: 40_000 }]) {
      const n = 10_000;
      const set = new IntLinkedHashSet(ints(n), { seed: 1, ...options });
      const work = workOf(set, () => range(2 * n).forEach((i) => PATTERNS[name](set, i, n)));
      expect(work).toBeGreaterThan(n);
      expect(work / (2 * n)).toBeLessThan(50);
      checkInvariants(set);
    }
  });

  test('the measure notices linear work', () => {
    const set = new IntLinkedHashSet(ints(1000));
    expect(workOf(set, () => (set.delete(5), set.compact()))).toBeGreaterThan(900);
  });
});

describe('memory under churn', () => {
  const CHURN = {
    'a window': (map, k) => map.set(k(0), 1).delete(k(-1000)),
    'a window behind a key that stays': (map, k, i) => map.set(k(0), 1).delete(k(i > 1000 ? -1000 : 1)),
    moves: (map, k, i) => map.set(k((i % 1000) - i), 1).moveToLast(k(((mix(i) >>> 1) % 1000) - i)),
  };

  describe.each(named('IntIntLinkedHashMap', 'IntObjectLinkedHashMap', 'StringIntLinkedHashMap'))('$name', (entry) => {
    test.each(Object.keys(CHURN))('stays bounded with abandoned iterators alive: %s', (name) => {
      const map = entry.create();
      const abandoned = [];
      const peaks = [0, 0];
      for (let i = 0; i < 100_000; i++) {
        CHURN[name](map, (offset) => entry.key.of(1e6 + i + offset), i);
        if (i % 9973 === 5) abandoned[abandoned.push(map.keys()) - 1].next();
        peaks[Number(i >= 30_000)] = Math.max(peaks[Number(i >= 30_000)], map.byteLength);
      }
      expect(peaks[1]).toBeLessThan(Math.min(1.2 * peaks[0], 200_000));
      expect(meanProbeLength(map)).toBeLessThan(2.5);
      const rest = [...abandoned[0]];
      assert.deepStrictEqual(rest, [...map.keys()].slice(-rest.length));
      expect(rest.length).toBeGreaterThanOrEqual(map.size - 1);
      checkInvariants(map);
    });
  });

  test('a presized map takes at most 24 bytes an entry', () => {
    expect(IntIntLinkedHashMap.fromArrays(ints(1e5), ints(1e5), { capacity: 1e5 }).byteLength).toBeLessThan(24e5);
  });
});

describe('a failed allocation loses nothing', () => {
  /** The error of `body` while this constructor refuses anything sizeable. */
  function starved(name, body) {
    const Real = globalThis[name];
    globalThis[name] = new Proxy(Real, {
      construct(target, args) {
        if (args[0] > 300) throw new RangeError('Array buffer allocation failed');
        return new Real(...args);
      },
    });
    try {
      return thrown(body);
    } finally {
      globalThis[name] = Real;
    }
  }

  // Tables this large are not cut from a slab.
  const n = 30_000;

  describe.each(named('IntIntLinkedHashMap', 'LongObjectLinkedHashMap', 'StringIntLinkedHashMap'))('$name', (entry) => {
    const { filled, key } = entry;

    test.each([
      ['growth', 'ArrayBuffer', {}, (map) => map.set(key.of(n), 1)],
      ['eviction', 'ArrayBuffer', { maxSize: n, onEvict: assert.fail }, (map) => map.set(key.of(n), 1)],
      ['an access', 'ArrayBuffer', { accessOrder: true }, (map) => map.get(key.of(7))],
      ['moveToLast', 'ArrayBuffer', {}, (map) => map.moveToLast(key.of(7))],
      ['ensureCapacity', 'ArrayBuffer', {}, (map) => map.ensureCapacity(3 * n)],
      ['compact', 'ArrayBuffer', { capacity: 2 * n }, (map) => map.compact()],
      ["an iterator's place", 'Float64Array', {}, (map) => map.moveToLast(key.of(7))],
    ])('%s', (name, constructor, options, call) => {
      const map = filled(n, { capacity: n, ...options });
      if (name !== 'eviction') map.delete(key.of(5));
      const pairs = [...map];
      const open = map.entries();
      const first = open.next().value;
      expect(starved(constructor, () => call(map)).message).toMatch('allocation failed');
      assert.deepStrictEqual([first, ...open], pairs);
      checkInvariants(map);
    });
  });

  test('a dictionary keeps its indices, and says where a batch stopped', () => {
    const dictionary = new IntDictionary(ints(n), { capacity: n });
    const [keys, out] = [ints(50, n - 10), new Int32Array(50)];
    expect(starved('ArrayBuffer', () => dictionary.internMany(keys, { out })).index).toBe(10);
    expect([dictionary.size, dictionary.intern(-1), dictionary.indexOf(n - 1)]).toEqual([n, n, n - 1]);
    checkInvariants(dictionary);
  });
});

test.each([
  ['i << 16', 'Int', (i) => i << 16],
  ['BigInt(i) << 32n', 'Long', (i) => BigInt(i) << 32n],
  ['i + 0.5', 'Double', (i) => i + 0.5],
  ['timestamps', 'Double', (i) => 1.7e12 + i * 1000],
])('weak hash: %s probes as random keys do', (_, type, keyAt) => {
  const cost = (name, at) =>
    meanProbeLength(new p[`${name}LinkedHashSet`](range(30_000).map(at), { capacity: 30_000, seed: 1 }));
  expect(cost(type, keyAt)).toBeLessThan(1.1 * cost('Uint', mix));
});

test('copying an open table with the same seed piles nothing up', () => {
  const set = new IntLinkedHashSet({ seed: 5 });
  let worst = 0;
  for (const key of new p.IntHashSet(ints(150_000), { seed: 5 }))
    if (set.add(key) && set.size === set.capacity && set.size > 1000) worst = Math.max(worst, meanProbeLength(set));
  expect(worst).toBeGreaterThan(1);
  expect(worst).toBeLessThan(2.5);
});

test('NaNs of any bit pattern are one key, and so are the zeros', () => {
  const bits = BigUint64Array.from(
    range(60),
    (i) => (BigInt(i % 2) << 63n) | (i < 40 ? 0x7ff0000000000001n + BigInt(i) : 0n),
  );
  const keys = new Float64Array(bits.buffer);
  for (const C of [p.DoubleLinkedHashSet, p.FloatLinkedHashSet, p.DoubleDictionary, p.FloatDictionary])
    for (const table of [new C(keys), new C(keys.values())]) expect([...table]).toEqual([NaN, 0]);
});

test('a key or column that cannot fit changes nothing, and evicts nothing', () => {
  const map = IntIntLinkedHashMap.fromArrays([1, 2], [1, 2 ** 31 - 1], { maxSize: 2, accessOrder: true });
  for (const [name, call] of [
    ['RangeError', () => map.set(5e9, 1)],
    ['RangeError', () => map.set(1, 5e9)],
    ['RangeError', () => map.addTo(1, 2 ** 31 - 1)],
    ['RangeError', () => map.setMany(new Float64Array(40).fill(5e9, 39), 1)],
    ['RangeError', () => map.setMany([1, 3], 5e9)],
    ['TypeError', () => map.setMany([1, 3], 'x')],
    ['TypeError', () => map.getMany(BigInt64Array.of(1n))],
    ['TypeError', () => map.keySet().retainAll(BigInt64Array.of(1n))],
  ])
    expect([thrown(call).name, ...map.keys(), map.peek(1)]).toEqual([name, 1, 2, 1]);
});

test('an onEvict that detaches the batch leaves a valid table', () => {
  for (const which of [0, 1]) {
    const columns = [ints(100), new BigInt64Array(100).fill(7n)];
    const detach = ({ buffer }) => buffer.byteLength > 0 && structuredClone(buffer, { transfer: [buffer] });
    const map = new p.IntLongLinkedHashMap({ maxSize: 50, onEvict: () => detach(columns[which]) });
    expect(thrown(() => map.setMany(...columns))).toMatchObject({ name: 'TypeError', index: 51 });
    expect([...map]).toEqual(range(50, 1).map((key) => [key, 7n]));
    checkInvariants(map);
  }
});

test.each(named('IntIntLinkedHashMap', 'IntObjectLinkedHashMap', 'StringIntLinkedHashMap'))(
  'other keys do not disturb lget of $name',
  ({ filled, key, value }) => {
    for (const change of [
      (map) => map.delete(key.of(0)),
      (map) => map.get(key.of(0)),
      (map) => map.get(key.of(1)),
      (map) => map.set(key.of(3), 1),
      (map) => (map.removeFirst(), map.compact()),
      (map) => range(50).forEach((i) => map.moveToLast(key.of(i % 3))),
    ]) {
      const map = filled(3, { accessOrder: true, maxSize: 3 });
      map.containsKey(key.of(1));
      change(map);
      expect(map.lget()).toBe(value.of(1));
    }
  },
);

describe('a file', () => {
  test.each([{ maxSize: 2 }, { maxSize: 0 }, { maxSize: '5' }, { accessOrder: 1 }])('with %j is refused', (options) => {
    const bytes = withHeader(new IntLinkedHashSet([1, 2, 3]).serialize(), { options });
    expect(() => IntLinkedHashSet.deserialize(bytes)).toThrow(FormatError);
  });

  test.each([{ maxSize: 1e15 }, { growthFactor: 1e9 }, { loadFactor: 1e-9 }])('with %j costs little', (options) => {
    const bytes = withHeader(new IntLinkedHashSet(range(100)).serialize(), { options });
    expect(IntLinkedHashSet.deserialize(bytes).byteLength).toBeLessThan(100_000);
  });

  test.each([IntLinkedHashSet, IntDictionary])('of %p with a key twice is refused, and holds no seed', (C) => {
    const frames = parse(new C([1, 2, 3], { seed: 4 }).serialize());
    expect(String(frames[0].payload)).not.toMatch('seed');
    frames.at(-1).payload.writeInt32LE(1, 8);
    expect(() => C.deserialize(assemble(frames))).toThrow(FormatError);
  });
});

describe.each(named('IntIntLinkedHashMap', 'LongDoubleLinkedHashMap', 'StringIntLinkedHashMap'))(
  'a snapshot of $name',
  ({ C, filled, key }) => {
    const keys = key.array.from(range(300), key.of);
    const gapped = (options) => {
      const map = filled(200, options);
      map.deleteMany(keys.filter((_, i) => i % 3 === 0));
      return map;
    };

    test.each([{}, { loadFactor: 0.01 }, { loadFactor: 5 }, ...(key.array === Array ? [] : [{ hash: () => 1 }])])(
      'with gaps and %p is whole, and apart from its source',
      (options) => {
        const map = gapped(options);
        const [pairs, flags, snapshot] = [[...map], map.hasMany(keys), C.attach(map.share())];
        map.clear();
        expect([[...snapshot], snapshot.hasMany(keys), snapshot.lastKey()]).toEqual([pairs, flags, pairs.at(-1)[0]]);
        const copy = snapshot.clone();
        expect(copy.setMany(keys, 1)).toBe(300 - pairs.length);
        checkInvariants(copy);
      },
    );

    test('answers or throws, whatever is scribbled on it', () => {
      const random = randomFrom(3);
      const outcomes = new Set();
      const attempt = (call) => {
        try {
          call();
          outcomes.add('answered');
        } catch (error) {
          assert(/^(IllegalState|Range|Format)Error$/.test(error.name) && !/call stack/.test(error.message), error);
          outcomes.add('threw');
        }
      };
      const READS = [
        (map) => keys.forEach((k) => map.get(k)),
        (map) => (map.getMany(keys), map.hasMany(keys)),
        (map) => [...map],
        (map) => (map.firstKey(), map.lastKey()),
        ...['keysArray', 'valuesArray', 'serialize', 'hashCode'].map((name) => (map) => map[name]()),
        (map) => map.topEntries(500),
      ];
      const WRITES = [
        (map) => map.setMany(keys, 1),
        (map) => map.deleteMany(keys),
        (map) => keys.forEach((k) => map.set(k, 1).moveToLast(k)),
        (map) => (map.compact(), map.ensureCapacity(5000)),
        (map) => keys.forEach(() => (map.removeFirst(), map.removeLast())),
      ];
      for (let round = 0; round < 80; round++) {
        const handle = gapped({ seed: round, ...(round % 3 ? {} : { maxSize: 200, accessOrder: true }) }).share();
        const early = C.attach(handle);
        const bytes = new Uint8Array(handle.buffer);
        const from = random(bytes.length);
        if (round % 2) bytes.fill([0, 1, 255][random(3)], from, from + random(bytes.length));
        else for (let i = random(300); i >= 0; i--) bytes[random(bytes.length)] = random(256);
        for (const read of READS) for (const open of [() => early, () => C.attach(handle)]) attempt(() => read(open()));
        for (const write of WRITES) {
          let copy = early;
          attempt(() => write((copy = early.clone())));
          attempt(() => READS[random(READS.length)](copy));
        }
      }
      expect([...outcomes].sort()).toEqual(['answered', 'threw']);
    });
  },
);
