// Refused input, failed allocations, callbacks and churn in maps with String and Binary values.
const assert = require('node:assert');
const p = require('../..');
const { byteMaps, checkArena, entriesOf, same } = require('../support/byte-values');
const { rangesOf } = require('../support/bytes');
const { randomFrom } = require('../support/random');
const { range, thrown } = require('../support/types');

const LONGEST = 2 ** 24 - 1;
const SAMPLE = byteMaps(
  'IntStringHashMap',
  'StringBinaryHashMap',
  'LongBinaryLinkedHashMap',
  'BinaryStringLinkedHashMap',
);

const WRITES = {
  set: (map, k, v) => map.set(k, v),
  put: (map, k, v) => map.put(k, v),
  putIfAbsent: (map, k, v) => map.putIfAbsent(k, v),
  getOrInsert: (map, k, v) => map.getOrInsert(k, v),
  compute: (map, k, v) => map.compute(k, () => v),
  merge: (map, k, v) => map.merge(k, v, () => v),
  putAll: (map, k, v) => map.putAll([[k, v]]),
  setMany: (map, k, v) => map.setMany([k], [v]),
  'setMany with one value': (map, k, v) => map.setMany([k], v),
};

describe.each(SAMPLE)('bad input to $name', ({ name, C, key, value, linked, pairs }) => {
  const good = value.sized(30, 1);

  function expectRefused(write, type, message) {
    const map = new C(pairs(3), linked ? { maxSize: 3, accessOrder: true } : {});
    const error = thrown(() => write(map));
    expect([error.name, error.message.split(':')[0]]).toEqual([type, name]);
    expect(error.message).toMatch(message);
    expect(error.message.length).toBeLessThan(400);
    same(entriesOf(map, linked), entriesOf(pairs(3), linked));
    checkArena(map);
  }

  test('changes nothing in a single write', () => {
    const long = value.name === 'String' ? 'x'.repeat(LONGEST + 1) : new Uint8Array(LONGEST + 1);
    for (const write of Object.values(WRITES)) {
      expectRefused((map) => write(map, null, good), 'TypeError', /key/);
      for (const k of [key.of(0), key.of(9)]) {
        for (const bad of [5, null, {}]) expectRefused((map) => write(map, k, bad), 'TypeError', /value/);
        expectRefused((map) => write(map, k, long), 'RangeError', /longer than the 16777215 bytes/);
      }
    }
    expectRefused((map) => map.transformValues(() => 5), 'TypeError', /value 5/);
  });

  test('changes nothing in a batch, however late it comes', () => {
    const [keys, values] = [range(1100).map(key.of), Array(1100).fill(good)];
    const ranges = rangesOf(values);
    const refuse = (given, ...error) => expectRefused((map) => map.setMany(keys, given), ...error);
    refuse([...values.slice(1), 5], 'TypeError', /values\[1099\]/);
    refuse(values.slice(1), 'RangeError', /1100 keys, but 1099 values/);
    refuse([good], 'RangeError', /1100 keys, but 1 values/);
    refuse({ ...ranges, data: ranges.data.subarray(1) }, 'RangeError', /values\[1099\]/);
    refuse(
      { ...ranges, data: new Uint8Array(LONGEST + 1), ends: ranges.ends.slice().fill(LONGEST + 1) },
      'RangeError',
      /values\[0\]/,
    );
    if (value.name === 'String') refuse(rangesOf([...values.slice(1), [255]]), 'TypeError', /values\[1099\].*UTF-8/);
    expectRefused((map) => map.getMany(keys, { missing: 5 }), 'TypeError', /missing/);
    expectRefused((map) => map.getMany(keys, { out: [] }), 'RangeError', /too few/);
  });
});

test('the limit on a string counts its bytes', () => {
  const longest = '€'.repeat(LONGEST / 3);
  const map = new p.IntStringHashMap().set(1, longest);
  expect(() => map.set(1, `${longest}x`)).toThrow(/longer than/);
  assert(map.get(1) === longest);
});

describe('a failed allocation', () => {
  const NAMES = ['ArrayBuffer', 'Uint8Array', 'Uint32Array', 'Int32Array', 'Float64Array'];

  /** Runs `body` while allocations fail from the one numbered `first` on. Gives its error, and whether any failed. */
  function starved(first, body) {
    const real = NAMES.map((name) => globalThis[name]);
    let count = 0;
    const construct = (Real, args) => {
      const isView = args.length > 1 || args[0] instanceof real[0];
      if (!isView && count++ >= first) throw new RangeError('Array buffer allocation failed');
      return new Real(...args);
    };
    NAMES.forEach((name, i) => (globalThis[name] = new Proxy(real[i], { construct })));
    try {
      body();
      return { failed: count > first };
    } catch (error) {
      return { error, failed: true };
    } finally {
      NAMES.forEach((name, i) => (globalThis[name] = real[i]));
    }
  }

  /** Fails each allocation of `write` in turn, and has `check` look at the map after each error. */
  function failEach(make, write, check) {
    for (let first = 0, failed = true; failed; first++) {
      const map = make();
      const outcome = starved(first, () => write(map));
      if (outcome.error) assert.match(outcome.error.message, /allocation failed/);
      check(map, outcome.error);
      ({ failed } = outcome);
    }
  }

  describe.each(SAMPLE)('in $name', ({ C, key, value, linked, pairs }) => {
    const n = 300;
    const old = pairs(n);
    const options = { capacity: n, noEntryValue: value.sized(2, 0), ...(linked && { accessOrder: true }) };
    const full = new C(old, options);
    // Outgrown memory is kept for a table of the same size, which would then not allocate.
    let spare = 0;
    const make = () => {
      const map = full.clone();
      map._table.settings = { ...map._table.settings, loadFactor: 0.75 - ++spare / 2000 };
      return map;
    };

    test.each(Object.keys(WRITES))('leaves the entry as it was: %s', (name) => {
      const v = value.sized(1_100_000, 1);
      const expected = entriesOf(old, linked);
      let errors = 0;
      for (const k of [key.of(7), key.of(n)])
        failEach(
          make,
          (map) => WRITES[name](map, k, v),
          (map, error) => {
            if (error === undefined) return assert(map.has(k));
            errors++;
            assert(map.valueBytes().data.length < 1e6, 'the value was stored');
            same(entriesOf(map, linked), expected);
          },
        );
      expect(errors).toBeGreaterThan(0);
    });

    test('in a batch says how far it got, and leaves whole entries', () => {
      const keys = range(40, n - 20).map(key.of);
      const values = keys.map((_, i) => value.sized(i % 13 === 0 ? 400_000 : 20, i));
      for (const form of [values, rangesOf(values)])
        failEach(
          () => new C(old.slice(-20)),
          (map) => map.setMany(keys, form),
          (map, error) => {
            const done = error ? (error.index ?? 0) : keys.length;
            const expected = new C(old.slice(-20));
            range(done).forEach((i) => expected.set(keys[i], values[i]));
            assert.equal(map.size, expected.size);
            assert(Buffer.from(map.valueBytes().data).equals(expected.valueBytes().data));
            checkArena(map);
          },
        );
    });
  });

  test('in reading an entry for onEvict keeps that entry until the next write', () => {
    const [{ C, key, value, pairs }] = byteMaps('LongBinaryLinkedHashMap');
    const [v, evicted] = [value.sized(8, 9), []];
    const map = new C(pairs(3), { maxSize: 3, onEvict: (...pair) => evicted.push(pair) });
    expect(starved(0, () => map.set(key.of(3), v)).error.message).toMatch('allocation failed');
    same([map.set(key.of(4), v).size, evicted], [3, pairs(2)]);
  });

  test.each([
    ['set', (map) => map.set(7, 1)],
    ['put', (map) => map.put(7, 1)],
    ['compute', (map) => map.compute(7, () => 1)],
    ['addTo', (map) => map.addTo(7, 1)],
    ['adjustValue', (map) => map.adjustValue(7, 1)],
    ['adjustOrPutValue', (map) => map.adjustOrPutValue(7, 1, 1)],
  ])('in moving a key to the end leaves a number as it was too: %s', (name, write) => {
    const n = 5000 + 10 * name.length + name.charCodeAt(0);
    const map = p.IntIntLinkedHashMap.fromArrays(range(n), range(n), { capacity: n, accessOrder: true });
    expect([starved(0, () => write(map)).error.name, map.peek(7)]).toEqual(['RangeError', 7]);
  });
});

describe.each(SAMPLE)('callbacks of $name', ({ C, key, value, linked, pairs }) => {
  const [k, v] = [key.of(1), value.sized(50, 9)];

  test('may rewrite, clear or use another map', () => {
    const other = new C();
    for (const meddle of [(map) => map.clear(), (map) => map.putAll(pairs(100, 200)), () => other.putAll(pairs(5))])
      for (const write of [
        (map) => map.compute(k, () => (meddle(map), v)),
        (map) => map.merge(k, v, () => (meddle(map), v)),
        (map) => (map.delete(k), map.getOrInsertComputed(k, () => (meddle(map), v))),
      ]) {
        const map = new C(pairs(5));
        same([write(map), map.get(k)], [v, v]);
        checkArena(map);
      }
  });

  if (key.array !== Array)
    test('a hash function may write to another map', () => {
      const other = new C();
      const map = new C(pairs(30), { hash: (x) => (other.set(x, v).clear(), Number(x) | 0) });
      same(entriesOf(map, linked), entriesOf(pairs(30), linked));
    });
});

describe.each(SAMPLE)('the arena of $name stays within three times the live bytes', ({ C, key, value, linked }) => {
  const keys = range(100).map(key.of);
  const stock = [0, 1, 10, 100, 1000, 3000].map((length) => value.sized(length, length + 1));
  const CHURN = {
    set: (map, values) => keys.forEach((k, i) => map.set(k, values[i])),
    arrays: (map, values) => map.setMany(keys, values),
    ranges: (map, values) => map.setMany(keys, rangesOf(values)),
    'one value': (map, values) => map.setMany(keys, values[0]),
    transformValues: (map, values) => (
      map.size === 0 && map.setMany(keys, stock[0]),
      map.transformValues(() => values[0])
    ),
    delete: (map, values, some) => (map.setMany(keys, values), some.forEach((k) => map.delete(k))),
    deleteMany: (map, values, some) => (map.setMany(keys, rangesOf(values)), map.deleteMany(some)),
  };

  test.each(Object.keys(CHURN))('%s', (name) => {
    for (const options of [{}, ...(linked ? [{ maxSize: 50, accessOrder: true }] : [])]) {
      const random = randomFrom(4);
      const map = new C(options);
      for (let round = 0; round < 40; round++) {
        const kinds = 1 + random(stock.length);
        CHURN[name](
          map,
          keys.map(() => stock[random(kinds)]),
          keys.slice(random(100)),
        );
        const live = map.valueBytes().data.length + (map.keyBytes?.().data.length ?? 0);
        const arena = map._table.arena.view.byteLength;
        assert(arena <= 3 * live + 4500, `${arena} bytes for ${live}`);
        assert(map.byteLength >= arena && map.byteLength < arena + 20_000);
      }
      checkArena(map);
    }
  });
});

test.each([1e5, 1e6])('replacing a long value among %i empty ones repacks few slots for each byte written', (size) => {
  const [map, long] = [new p.IntStringHashMap(), 'x'.repeat(2 ** 20)];
  map.setMany(Int32Array.from(range(size)), '');
  const repack = jest.spyOn(map._table, 'repack');
  for (let i = 0; i < 40; i++) map.set(i % 2, long).set(i % 2, '');
  expect((repack.mock.calls.length * size) / (40 * long.length)).toBeLessThan(0.25);
  expect(map._table.arena.view.byteLength).toBeLessThan(12 * size + 3 * long.length);
});
