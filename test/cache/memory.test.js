// What caches keep, what they cost, and what a failed allocation leaves. Costs are counted, not timed.
const assert = require('node:assert');
const { BinaryBinaryCache, IntBinaryCache, IntStringCache, StringStringCache } = require('../..');
const { KiB, MiB, checkCache, clocked, textOf } = require('../support/cache');
const { inProcess } = require('../support/process');
const { randomFrom } = require('../support/random');
const { range, thrown } = require('../support/types');

const countPresent = (cache, keys) => keys.filter((key) => cache.has(key)).length;

/** Sets the keys from 0 on until one is evicted; returns how many it set. */
function fill(cache, value, afterEach = () => {}) {
  let count = 0;
  for (; cache.stats().evictions === 0; count++) {
    cache.set(count, value);
    afterEach(count);
  }
  return count;
}

describe('what stays', () => {
  test('memory follows the live bytes under overwriting', () => {
    const cache = new IntStringCache({ maxBytes: 256 * MiB });
    const values = range(499).map((length) => 'x'.repeat(length));
    for (let i = 0; i < 200_000; i++) cache.set(i % 100, values[i % 499]);
    expect([cache.size, cache.stats().evictions]).toEqual([100, 0]);
    expect(cache.byteLength).toBeLessThan(2 * MiB);
    checkCache(cache);
  });

  test.each([
    [64 * KiB, 100],
    [64 * KiB, 1000],
    [64 * KiB, 2100],
    [MiB, 100],
    [MiB, 9000],
    [MiB, 60_000],
  ])('garbage evicts nothing from %i bytes half full of values of %i', (maxBytes, length) => {
    const cache = new IntBinaryCache({ maxBytes });
    const value = new Uint8Array(length);
    const keys = range(Math.floor(maxBytes / 2 / (length + 30)));
    for (const key of keys) cache.set(key, value);
    for (let i = 0; i < (10 * maxBytes) / length; i++) cache.set(0, value);
    expect([countPresent(cache, keys), cache.stats().evictions]).toEqual([keys.length, 0]);
    checkCache(cache);
  });

  test.each([
    ['every second entry', (i) => i % 2 === 0],
    ['the newer half', (i) => i >= 3500],
  ])('the live stay when %s has expired', (_, isBrief) => {
    const [cache, clock] = clocked(IntStringCache, { maxBytes: MiB });
    const value = 'x'.repeat(100);
    for (const i of range(7000)) cache.set(i, value, isBrief(i) ? 10 : 1e6);
    clock.time = 10;
    for (const i of range(2333, 7000)) cache.set(i, value);
    expect(cache.stats().evictions).toBe(0);
    expect(countPresent(cache, range(9333))).toBe(3500 + 2333);
    checkCache(cache);
  });

  test.each([
    ['get', true],
    ['peek', false],
    ['has', false],
  ])('%s keeps keys through a burst of others: %s', (call, isUse) => {
    const cache = new IntStringCache({ maxBytes: MiB });
    const value = 'x'.repeat(100);
    for (const i of range(500)) cache.set(i, value);
    for (const i of range(500)) cache[call](i);
    for (const i of range(30_000, 1000)) cache.set(i, value);
    expect(countPresent(cache, range(500))).toBe(isUse ? 500 : 0);
  });

  test('a key that comes back soon after its eviction outlasts a burst', () => {
    const cache = new IntStringCache({ maxBytes: MiB });
    const value = 'x'.repeat(100);
    for (const i of range(20_000)) cache.set(i, value);
    const back = range(200, cache.stats().evictions - 200);
    for (const i of [...back, ...range(20_000, 20_000)]) cache.set(i, value);
    expect(countPresent(cache, back)).toBeGreaterThan(150);
  });

  test.each([64 * KiB, 100 * KiB, 200 * KiB])(
    '%i bytes stay whole when moved records take every free page',
    (maxBytes) => {
      const random = randomFrom(maxBytes);
      const cache = new IntStringCache({ maxBytes });
      cache.set(-1, '');
      expect(cache._store.index.held).toEqual([0]);
      for (let i = 0; i < 700; i++) {
        const text = textOf(i, random(cache.maxEntryBytes - 4));
        cache.set(i, text);
        assert.strictEqual(cache.get(i), text);
        checkCache(cache);
      }
    },
  );
});

describe('the budget', () => {
  test.each([256 * KiB, 2 * MiB])('pages pass from the index to large values and back, in %i bytes', (maxBytes) => {
    const cache = new IntStringCache({ maxBytes });
    const { index, ghosts, pages } = cache._store;
    const tiny = fill(cache, '');
    expect(tiny).toBeGreaterThan(maxBytes / 45);
    checkCache(cache);
    const large = 'x'.repeat(10_000);
    for (const i of range(Math.ceil(maxBytes / 2000))) cache.set(-1 - i, large);
    expect([...cache.values()].filter((value) => value === large).length * 10_000).toBeGreaterThan(0.7 * maxBytes);
    expect(index.held.length + ghosts.held.length).toBeLessThan(0.03 * pages.most);
    checkCache(cache);
    for (const i of range(2 * tiny)) cache.set(i, '');
    expect(cache.size).toBeGreaterThan(0.8 * tiny);
    checkCache(cache);
  });

  test('the index keeps its keys as it splits and merges', () => {
    const cache = new IntStringCache({ maxBytes: 4 * MiB });
    for (const i of range(30_000)) cache.set(i, '');
    expect(cache._store.index.parts).toBeGreaterThan(8);
    for (let left = 30_000; left > 0;) {
      for (const i of range(1500, (left -= 1500))) cache.delete(i);
      for (const i of range(3)) cache.set(-1, String(i));
      expect(countPresent(cache, range(left))).toBe(left);
      checkCache(cache);
    }
    expect(cache._store.index.parts).toBe(1);
  });

  test('an index with the most parts that it can number evicts rather than splits', () => {
    const cache = new IntStringCache({ maxBytes: 4 * MiB });
    const { index } = cache._store;
    expect(index.mostParts * 4096).toBe(2 ** 31);
    index.mostParts = 2;
    for (const i of range(20_000)) assert(cache.set(i, '') && cache.has(i));
    expect(index.parts).toBe(2);
    expect(cache.size).toBeLessThan(0.75 * 2 * 4096);
    checkCache(cache);
  });

  test('the process stays within it, with empty values and with long keys, and clear gives it back', () => {
    const taken = inProcess(
      ({ StringStringCache }) => {
        const used = () => {
          globalThis.gc();
          globalThis.gc();
          const { heapUsed, arrayBuffers } = process.memoryUsage();
          return heapUsed + arrayBuffers;
        };
        const cache = new StringStringCache({ maxBytes: 2 ** 23 });
        const start = used();
        for (let i = 0; i < 4e5; i++) cache.set(String(i), '');
        const empty = used() - start;
        for (let i = 0; i < 2500; i++) cache.set(String(i).padEnd(10_000), '');
        const long = used() - start;
        cache.clear();
        return { empty, long, cleared: used() - start, byteLength: cache.byteLength };
      },
      ['--expose-gc'],
    );
    expect(Math.min(taken.empty, taken.long)).toBeGreaterThan(7 * MiB);
    expect(Math.max(taken.empty, taken.long)).toBeLessThan(9.5 * MiB);
    expect(taken.cleared).toBeLessThan(5.5 * MiB);
    expect(taken.byteLength).toBe(0);
  });
});

describe('the work of one call is bounded', () => {
  /** The most pages reclaimed, records visited and parts of the index laid out by any one `set` that `body` makes. */
  function mostWork(cache, body) {
    const { log, index } = cache._store;
    const most = { pages: 0, records: 0, parts: 0 };
    let work;
    const count = (owner, method, what, amount) => {
      const real = owner[method];
      owner[method] = (a, b) => ((work[what] += amount(a)), real.call(owner, a, b));
    };
    count(log, 'detach', 'pages', (segment) => segment.pages.length);
    count(index, 'slotOf', 'records', () => 1);
    count(index, 'lift', 'parts', () => 1);
    body((key, value) => {
      work = { pages: 0, records: 0, parts: 0 };
      cache.set(key, value);
      for (const what in most) if (work[what] > most[what]) most[what] = work[what];
    });
    checkCache(cache);
    return most;
  }

  const value = new Uint8Array(4000);
  const STATES = {
    hot: (cache) => [...cache.keys()].forEach((key) => (cache.get(key), cache.get(key))),
    expired: (cache, clock) => (clock.time += 1000),
    'slightly wasteful': (cache) => [...cache.keys()].forEach((key, i) => (i % 7 ? cache.get(key) : cache.delete(key))),
  };

  describe.each([256 * KiB, 4 * MiB, 24 * MiB])('in %i bytes', (maxBytes) => {
    test.each(Object.keys(STATES))('with the entries all %s', (state) => {
      const [cache, clock] = clocked(IntBinaryCache, { maxBytes, ttl: 1000 });
      let next = fill(cache, value);
      const batch = next >> 2;
      const most = mostWork(cache, (set) => {
        for (let round = 0; round < 3; round++) {
          STATES[state](cache, clock);
          for (let i = 0; i < batch; i++) set(next++, value);
        }
      });
      expect(most.pages).toBeGreaterThan(0);
      expect(most.pages).toBeLessThanOrEqual(state === 'expired' ? 16 : 64);
      expect(most.records).toBeLessThanOrEqual((64 * cache._store.pages.length) / value.length);
    });
  });

  test('while the index grows, and after nearly every key is deleted', () => {
    const cache = new IntStringCache({ maxBytes: 8 * MiB });
    const keys = range(60_000);
    expect(mostWork(cache, (set) => keys.forEach((key) => set(key, ''))).parts).toBe(1);
    for (const key of keys) cache.delete(key);
    expect(mostWork(cache, (set) => range(20).forEach((key) => set(key, ''))).parts).toBe(8);
  });
});

describe('a failed allocation loses nothing', () => {
  /** Runs `body` while no new memory can be had through these constructors. */
  function starved(names, body) {
    const reals = names.map((name) => globalThis[name]);
    const refuse = () => {
      throw new RangeError('Array buffer allocation failed');
    };
    names.forEach((name, i) => {
      globalThis[name] = new Proxy(reals[i], {
        construct: (Real, args) =>
          typeof args[0] === 'number' || Array.isArray(args[0]) ? refuse() : new Real(...args),
      });
    });
    try {
      return body();
    } finally {
      names.forEach((name, i) => (globalThis[name] = reals[i]));
    }
  }

  test('in the first set', () => {
    const cache = new StringStringCache({ maxBytes: 64 * MiB });
    // Memory that other caches gave back is used first.
    new StringStringCache({ maxBytes: 64 * MiB }).set('a', 'b');
    expect(starved(['ArrayBuffer'], () => thrown(() => cache.set('a', 'b'))).message).toMatch('allocation failed');
    expect([cache.size, cache.get('a'), cache.set('a', 'c'), cache.get('a')]).toEqual([0, undefined, true, 'c']);
    checkCache(cache);
  });

  test.each([[['ArrayBuffer']], [['Uint8Array', 'Int32Array', 'Float64Array']]])('in %j, at any time', (names) => {
    const random = randomFrom(1);
    const cache = new IntStringCache({ maxBytes: 8 * MiB, ttl: 1e9 });
    const model = new Map();
    let failures = 0;
    for (let i = 0; i < 3000; i++) {
      const [key, text] = [random(600), textOf(i, random(i % 100 === 0 ? 100 * i + 1 : 4000))];
      try {
        starved(names, () => cache.set(key, text));
      } catch (error) {
        failures++;
        expect(error.message).toMatch('allocation failed');
        checkCache(cache);
        assert.strictEqual(cache.peek(key), model.get(key));
        cache.set(key, text);
      }
      model.set(key, text);
    }
    if (names.includes('ArrayBuffer')) expect(failures).toBeGreaterThan(0);
    assert.deepStrictEqual(new Map(cache), model);
  });

  test('between the key and the value', () => {
    const cache = new StringStringCache({ maxBytes: 16 * MiB });
    cache.set('key', 'old');
    const error = starved(['Uint8Array'], () => thrown(() => cache.set('key', 'x'.repeat(1e6))));
    expect([error.message, [...cache]]).toEqual(['Array buffer allocation failed', [['key', 'old']]]);
  });
});

test('a value that was read holds no other memory, and a cleared cache shows no old bytes', () => {
  const cache = new BinaryBinaryCache({ maxBytes: MiB });
  for (const byte of [1, 2]) {
    cache.clear();
    for (const i of range(200)) cache.set(Uint8Array.of(byte, i), new Uint8Array(3 + 50 * i).fill(byte));
    for (const bytes of [cache.get(Uint8Array.of(byte, 199)), ...cache.keys(), ...cache.values()])
      assert(bytes.buffer.byteLength === bytes.length && bytes[0] === byte);
    checkCache(cache);
  }
});
