// The calls of a cache: their arguments, expiry, callbacks, traversals and counts.
const assert = require('node:assert');
const { inspect } = require('node:util');
const p = require('../..');
const { KiB, MiB, CACHES, checkCache, clocked, plain, textOf } = require('../support/cache');
const { range, sorted, thrown } = require('../support/types');

const { BinaryBinaryCache, ConcurrentModificationError, IntStringCache, StringStringCache } = p;
const maxBytes = 64 * KiB;
const NO_STATS = { hits: 0, misses: 0, evictions: 0, expirations: 0, rejections: 0 };
const stateOf = (cache) => [[...cache], cache.size, cache.byteLength, cache.stats()];

function expectError(body, name, words) {
  const error = thrown(body);
  expect([error.name, error.message]).toEqual([name, expect.stringMatching(words)]);
}

describe('arguments', () => {
  test.each([
    ...[undefined, null, 65536, [], new Map()].map((options) => [options, 'TypeError', 'options']),
    ...[undefined, '65536', 65536n, null].map((x) => [{ maxBytes: x }, 'TypeError', 'maxBytes']),
    ...[0, -1, 65535, NaN, Infinity, 2 ** 36 + 1].map((x) => [{ maxBytes: x }, 'RangeError', 'maxBytes']),
    ...[0, -1, NaN].map((ttl) => [{ maxBytes, ttl }, 'RangeError', 'ttl']),
    ...['5', null, 5n].map((ttl) => [{ maxBytes, ttl }, 'TypeError', 'ttl']),
    ...[5, null].map((now) => [{ maxBytes, now }, 'TypeError', 'now']),
    [{ maxBytes, max: 5 }, 'TypeError', 'unknown option'],
  ])('the options %p are a %s', (options, name, words) => {
    expectError(() => new IntStringCache(options), name, `^IntStringCache.*${words}`);
  });

  test.each(CACHES)(
    '$name refuses bad keys, values and ttls, and changes nothing',
    ({ C, name, key, value, keyOf }) => {
      const [cache] = clocked(C, { maxBytes });
      const [k, v] = [keyOf(1), value.from('new')];
      cache.set(k, value.from('old'), 50);
      const before = stateOf(cache);
      const wrong = (type) => [
        undefined,
        null,
        {},
        [1],
        Symbol(),
        true,
        type.name === 'String' ? Buffer.alloc(1) : '1',
      ];
      for (const bad of [...wrong(key), ...(key.outside ?? [1])]) {
        const kind = key.outside?.includes(bad) ? 'RangeError' : 'TypeError';
        expectError(() => cache.set(bad, v), kind, `^${name}.*key`);
        expectError(() => cache.getOrInsertComputed(bad, assert.fail), kind, `^${name}.*key`);
        const answers = ['peek', 'has', 'remainingTtl', 'delete'].map((call) => cache[call](bad));
        expect([new C({ maxBytes }).get(bad), ...answers]).toEqual([undefined, undefined, false, undefined, false]);
      }
      for (const bad of [...wrong(value), 1, new Uint16Array(1)])
        expectError(() => cache.set(k, bad), 'TypeError', `^${name}.*value`);
      for (const bad of [0, -1, NaN, { ttl: 0 }]) expectError(() => cache.set(k, v, bad), 'RangeError', 'ttl');
      for (const bad of ['5', null, 5n, [], { ttl: '5' }, { tll: 5 }, new Date(5)])
        expectError(() => cache.set(k, v, bad), 'TypeError', `^${name}`);
      expectError(() => cache.getOrInsertComputed(k, v), 'TypeError', 'function');
      expectError(() => cache.forEach(), 'TypeError', 'function');
      expect([stateOf(cache), cache.remainingTtl(k)]).toEqual([before, 50]);
    },
  );

  test.each(CACHES.filter(({ key }) => key.edges))('$name keeps the extreme keys apart', ({ C, key, value }) => {
    const cache = new C({ maxBytes });
    const keys = [...new Set(key.edges)];
    keys.forEach((k, i) => cache.set(k, value.from(String(i))));
    expect(keys.map((k) => plain(cache.get(k)))).toEqual(keys.map((_, i) => String(i)));
    expect([...cache.keys()]).toEqual(keys);
  });

  test.each(['Float', 'Double'])('every NaN is one %s key, and -0 is 0', (type) => {
    const cache = new p[`${type}StringCache`]({ maxBytes });
    cache.set(new Float64Array(BigUint64Array.of(0xfff8_1234_0000_0001n).buffer)[0], 'nan');
    expect(cache.getOrInsertComputed(-0, (key) => String(1 / key))).toBe('Infinity');
    expect([cache.get(NaN), cache.get(0), [...cache.keys()]]).toEqual(['nan', 'Infinity', [NaN, 0]]);
  });

  test('lone surrogates are kept, in short strings and long ones, also when records move', () => {
    const cache = new StringStringCache({ maxBytes });
    const texts = ['', '\0', '\ud800', '\udc00', '\ufffd', '\udc00\ud800', '😀', '\ufeff'].flatMap((text) => [
      text,
      `${'é'.repeat(200)}${text}`,
    ]);
    for (const text of texts) cache.set(text, text);
    for (const i of range(2000)) cache.set('other', textOf(i, 500));
    expect(texts.map((text) => cache.get(text))).toEqual(texts);
    expect(sorted(cache.keys())).toEqual(sorted([...texts, 'other']));
  });

  test.each([maxBytes, 1_000_000, 64 * MiB])(
    'in %i bytes, an entry is kept whole or its key is removed',
    (maxBytes) => {
      const cache = new StringStringCache({ maxBytes });
      const most = cache.maxEntryBytes;
      expect([most, cache.maxBytes, cache.byteLength]).toEqual([Math.min(maxBytes / 16, MiB), maxBytes, 0]);
      for (const value of [textOf(1, most - 1), textOf(3, most - 1), 'x'.repeat(2 * most)]) {
        assert(cache.set('é', textOf(3, most - 2)) && cache.get('é') === textOf(3, most - 2));
        expect([cache.set('é', value), cache.has('é')]).toEqual([false, false]);
      }
      assert(cache.set(textOf(3, most), '') && cache.get(textOf(3, most)) === '');
      for (const key of [textOf(1, most + 1), textOf(3, most + 1)])
        expect([cache.set(key, ''), cache.has(key), cache.delete(key)]).toEqual([false, false, false]);
      assert(cache.getOrInsertComputed('k', () => textOf(1, most)) === textOf(1, most));
      expect([cache.size, cache.stats().rejections]).toEqual([1, 6]);
    },
  );

  test('bytes are copied in and out', () => {
    const cache = new BinaryBinaryCache({ maxBytes });
    const [key, value] = [Buffer.from('key'), Buffer.from('a value').subarray(2)];
    cache.set(key, value);
    for (const bytes of [cache.get(key), ...cache.keys(), key, value]) bytes.fill(0);
    const other = Buffer.from('other');
    cache.getOrInsertComputed(other, (given) => (given.fill(0), other.fill(0), Buffer.from('made')));
    expect([...cache].flat().map(plain)).toEqual(['key', 'value', 'other', 'made']);
  });
});

describe('expiry', () => {
  test.each([
    ['get', (cache) => cache.get(1) !== undefined],
    ['peek', (cache) => cache.peek(1) !== undefined],
    ['has', (cache) => cache.has(1)],
    ['remainingTtl', (cache) => cache.remainingTtl(1) !== undefined],
    ['delete', (cache) => cache.delete(1) && cache.set(1, 'a', 0.25)],
    ['getOrInsertComputed', (cache) => cache.getOrInsertComputed(1, () => 'b') === 'a'],
    ['a traversal', (cache) => [...cache, ...cache.keys(), ...cache.values()].length > 0],
  ])('%s sees an entry until just its ttl has passed', (_, sees) => {
    for (const ttl of [0.5, 100, 2 ** 31 + 1, 2 ** 32 + 1, 3e12]) {
      for (const start of [-1e6, 0, 1.8e12]) {
        const [cache, clock] = clocked(IntStringCache, { maxBytes, ttl });
        clock.time = start;
        cache.set(1, 'a');
        clock.time += ttl - 0.25;
        expect(sees(cache)).toBe(true);
        clock.time += 0.25;
        expect(sees(cache)).toBe(false);
      }
    }
  });

  test('each set gives a new life, of its own ttl or else the default', () => {
    const [cache, clock] = clocked(IntStringCache, { maxBytes, ttl: 100 });
    const lives = [undefined, 5, Infinity, { ttl: 7 }, {}, { ttl: undefined }].map((ttl) => {
      cache.set(1, 'a', ttl);
      clock.time++;
      return cache.remainingTtl(1);
    });
    expect(lives).toEqual([99, 4, Infinity, 6, 99, 99]);
  });

  test('the default clock runs', () => {
    const cache = new IntStringCache({ maxBytes, ttl: 1 });
    cache.set(1, 'a');
    for (const end = performance.now() + 2; performance.now() < end;);
    expect(cache.has(1)).toBe(false);
  });

  test('a step back counts as no time, and a leap expires everything', () => {
    const [cache, clock] = clocked(IntStringCache, { maxBytes });
    cache.set(1, 'a', 10);
    cache.set(2, 'b', 30);
    clock.time = 10;
    expect([...cache.keys()]).toEqual([2]);
    clock.time = -1e9;
    expect([cache.has(1), cache.remainingTtl(2)]).toEqual([false, 20]);
    clock.time += 15;
    expect(cache.remainingTtl(2)).toBe(5);
    for (const i of range(5000)) cache.set(i, 'x'.repeat(50), 1e6);
    const { evictions } = cache.stats();
    clock.time = 1e12;
    for (const i of range(300)) cache.set(i, 'x'.repeat(50), 1e6);
    expect([sorted(cache.keys()), cache.stats().evictions]).toEqual([range(300), evictions]);
  });
});

describe('callbacks', () => {
  const FAULTS = [
    [() => assert.fail('no time'), 'AssertionError', 'no time'],
    ...[undefined, '5', 5n, new Date(5)].map((x) => [() => x, 'TypeError', 'now\\(\\) must']),
    ...[NaN, Infinity, 1e300].map((x) => [() => x, 'RangeError', 'now\\(\\) must']),
  ];

  test.each(FAULTS)('a faulty clock changes nothing (%#)', (fault, name, words) => {
    let now = fault;
    const cache = new IntStringCache({ maxBytes, now: () => now() });
    cache.set(1, 'a');
    expectError(() => cache.set(1, 'b', 10), name, words);
    expect(cache.peek(1)).toBe('a');
    now = () => 0;
    cache.set(1, 'a', 10);
    const before = stateOf(cache);
    now = fault;
    for (const call of ['get', 'peek', 'has', 'delete', 'remainingTtl', 'set'])
      expectError(() => cache[call](1, 'b'), name, words);
    expectError(() => [...cache], name, words);
    now = () => 1;
    expect([stateOf(cache), cache.remainingTtl(1)]).toEqual([before, 9]);
  });

  const MEDDLING = {
    'reads another key': (cache) => cache.get('other'),
    'fills the cache': (cache) => range(100).forEach((i) => cache.set(`other ${i}`, textOf(i, 3000))),
    'clears the cache': (cache) => cache.clear(),
    'uses another cache': () => new StringStringCache({ maxBytes }).set('other', 'thing'),
  };

  test.each(Object.keys(MEDDLING))('a clock or a compute that %s', (name) => {
    let isDue = false;
    const now = () => (isDue && ((isDue = false), MEDDLING[name](cache)), 0);
    const cache = new StringStringCache({ maxBytes, ttl: 10, now });
    isDue = true;
    expect([cache.set('key', 'value'), cache.peek('key')]).toEqual([true, 'value']);
    isDue = true;
    expect(cache.get('key')).toBe(cache.peek('key'));
    isDue = true;
    cache.delete('key');
    expect(cache.getOrInsertComputed('key', () => (MEDDLING[name](cache), 'made'))).toBe('made');
    expect(cache.get('key')).toBe('made');
    checkCache(cache);
  });

  test('compute is called only on a miss, and only a good result is kept', () => {
    const [cache, clock] = clocked(IntStringCache, { maxBytes, ttl: 10 });
    expectError(() => cache.getOrInsertComputed(1, () => assert.fail('no value')), 'AssertionError', 'no value');
    for (const compute of [() => {}, () => 5, async () => 'a'])
      expectError(() => cache.getOrInsertComputed(1, compute), 'TypeError', 'value');
    expect(cache.size).toBe(0);
    expect(cache.getOrInsertComputed(1, () => (cache.set(1, 'inner'), (clock.time += 50), ''))).toBe('');
    expect([cache.getOrInsertComputed(1, assert.fail), cache.remainingTtl(1)]).toEqual(['', 10]);
  });
});

describe('traversals', () => {
  function filled() {
    const [cache, clock] = clocked(IntStringCache, { maxBytes: MiB, ttl: 10 });
    for (const i of range(200)) cache.set(i, textOf(i, 30 * i));
    return [cache, clock];
  }

  test('agree with each other', () => {
    const [cache] = filled();
    const pairs = range(200).map((i) => [i, textOf(i, 30 * i)]);
    const [seen, self] = [[], {}];
    cache.forEach(function (value, key, owner) {
      assert(this === self && owner === cache);
      seen.push([key, value]);
    }, self);
    expect([seen, [...cache], [...cache.entries()]]).toEqual([pairs, pairs, pairs]);
    expect([[...cache.keys()], [...cache.values()]]).toEqual([range(200), pairs.map(([, value]) => value)]);
    expect(cache.stats()).toEqual(NO_STATS);
  });

  test('go on through get and delete, and skip what is deleted or expires meanwhile', () => {
    const [cache, clock] = filled();
    const seen = [];
    for (const [key, value] of cache) {
      seen.push(key);
      assert(cache.get(key) === value && cache.delete(key) && cache.delete(key + 1));
      if (key === 98) clock.time = 10;
    }
    expect(seen).toEqual(range(50).map((i) => 2 * i));
    checkCache(cache);
  });

  test('end at a clear, and throw after a set, but not after a bad one', () => {
    const [cache] = filled();
    const [first, second] = [cache.keys(), cache.keys()];
    first.next();
    thrown(() => cache.set(1, 5));
    expect(first.next().value).toBe(1);
    cache.set(0, 'a');
    expect(() => first.next()).toThrow(ConcurrentModificationError);
    second.next();
    cache.clear();
    cache.set(5, 'a');
    expect([...second]).toEqual([]);
  });
});

test('stats count each event once, are a copy, and outlast clear', () => {
  const [cache, clock] = clocked(IntStringCache, { maxBytes });
  for (const i of range(4)) cache.set(i, 'a', 5);
  for (const call of ['get', 'peek', 'has', 'remainingTtl']) for (const key of [0, 9]) cache[call](key);
  for (const key of [0, 8]) cache.getOrInsertComputed(key, () => 'a');
  clock.time = 5;
  for (const call of ['get', 'get']) cache[call](0);
  cache.has(1);
  cache.delete(2);
  cache.set(3, 'b');
  cache.set(3, 'x'.repeat(maxBytes));
  cache.stats().hits = 99;
  cache.clear();
  for (const i of range(5000)) cache.set(i, 'x'.repeat(50));
  expect(cache.stats()).toEqual({ hits: 2, misses: 4, evictions: 5000 - cache.size, expirations: 4, rejections: 1 });
});

test('a subclass has fields of its own, and only getOrInsertComputed goes through an override', () => {
  class Shouting extends StringStringCache {
    mark = '!';
    set(key, value) {
      return super.set(key, value + this.mark);
    }
    *entries() {
      for (const [key, value] of this) yield [key, value.toUpperCase()];
    }
  }
  const cache = new Shouting({ maxBytes });
  cache.set('a', 'x');
  expect([cache.getOrInsertComputed('b', () => 'y'), cache.get('b')]).toEqual(['y', 'y!']);
  const values = [];
  cache.forEach((value) => values.push(value));
  expect([values, [...cache.entries()].flat()]).toEqual([
    ['x!', 'y!'],
    ['a', 'X!', 'b', 'Y!'],
  ]);
  expect(inspect(cache)).toBe(`StringStringCache(2) { byteLength: ${cache.byteLength}, maxBytes: 65536 }`);
  expect([String(cache), String(Shouting.prototype)]).toEqual(['[object StringStringCache]', '[object Cache]']);
  expect(() => inspect(Shouting.prototype)).not.toThrow();
});

test.each([
  ['a short String key', (p) => new p.StringHashSet().has('other')],
  ['a long String key', (p) => new p.StringHashSet().has('other'.repeat(10))],
  ['a Binary key', (p) => new p.BinaryHashSet().has(Uint8Array.of(1))],
  ["a cache's number", (p) => new p.IntStringCache({ maxBytes: 2 ** 16 }).set(1, '')],
  ['the same key in another cache', (p) => new p.StringStringCache({ maxBytes: 2 ** 16 }).get('missed')],
])('a set after a miss stores its own key, though %s came between', (_, between) => {
  const primhash = require('../..');
  const cache = new primhash.StringStringCache({ maxBytes: 2 ** 16 });
  cache.get('missed');
  between(primhash);
  cache.set('missed', 'value');
  expect([[...cache.keys()], cache.get('missed')]).toEqual([['missed'], 'value']);
});

describe('among other collections', () => {
  const { StringHashSet, StringStringCache } = require('../..');
  const cacheOf = (key) => {
    const cache = new StringStringCache({ maxBytes: 2 ** 16 });
    cache.set(key, 'value');
    return cache;
  };

  test.each(['retainAll', 'removeAll', 'containsAll', 'addAll'])("a set's %s refuses a cache's pairs", (call) => {
    const set = new StringHashSet(['a']);
    expect(() => set[call](cacheOf('a'))).toThrow(/gives pairs; pass its .keys\(\)/);
    expect([...set]).toEqual(['a']);
  });

  test('two caches are not deeply equal', () => {
    expect(require('node:util').isDeepStrictEqual(cacheOf('a'), cacheOf('b'))).toBe(false);
    expect(cacheOf('a')).not.toEqual(cacheOf('b'));
  });
});
