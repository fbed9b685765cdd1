// What every version of Keyv must do over a cache. These tests run under both jest and vitest.
const HOUR = 3_600_000;

/** `over(cache, options)` makes a Keyv. */
module.exports = function storeTests(StringStringCache, over) {
  /** Only the cache sees this clock, so what expires by it was dropped by the cache and not by Keyv. */
  let time;
  const newCache = (options) => new StringStringCache({ maxBytes: 2 ** 16, now: () => time, ...options });

  // Keyv reports a store's exceptions as events.
  let errors;
  beforeEach(() => {
    time = 0;
    errors = [];
  });
  afterEach(() => expect(errors).toEqual([]));

  function open(cache, options) {
    const keyv = over(cache, options);
    keyv.on('error', (error) => errors.push(error));
    return keyv;
  }

  test.each([
    ['an object', { id: 7, tags: ['a', null] }],
    ['an empty string', ''],
    ['text beyond ASCII', 'é東😀\0'],
    ['half a surrogate pair', '\ud83d'],
    ['zero', 0],
    ['false', false],
    ['a Buffer', Buffer.of(0, 255, 128)],
  ])('keeps %s in the cache', async (_, value) => {
    const cache = newCache();
    const keyv = open(cache);
    expect(await keyv.set('clé', value)).toBe(true);
    expect(await keyv.get('clé')).toEqual(value);
    expect([cache.size, cache.stats().hits]).toEqual([1, 1]);
  });

  test('has, deletes and clears, one key or many', async () => {
    const cache = newCache();
    const keyv = open(cache);
    await keyv.setMany(['a', 'b', 'c', 'd'].map((key, value) => ({ key, value })));
    expect([await keyv.delete('a'), await keyv.delete('a')]).toEqual([true, false]);
    await keyv.deleteMany(['b']);
    expect(await keyv.getMany(['a', 'b', 'c', 'd'])).toEqual([undefined, undefined, 2, 3]);
    expect([await keyv.has('c'), await keyv.hasMany(['a', 'd'])]).toEqual([true, [false, true]]);
    await keyv.clear();
    expect([await keyv.get('c'), cache.size]).toEqual([undefined, 0]);
  });

  test("a call's ttl comes before Keyv's, and Keyv's before the cache's", async () => {
    const cache = newCache({ ttl: 3 * HOUR });
    const keyv = open(cache, { ttl: 2 * HOUR });
    await keyv.set('call', 1, HOUR);
    await keyv.set('keyv', 2);
    await open(cache).set('cache', 3);
    for (const present of [
      [1, 2, 3],
      [undefined, 2, 3],
      [undefined, undefined, 3],
      [undefined, undefined, undefined],
    ]) {
      expect(await keyv.getMany(['call', 'keyv', 'cache'])).toEqual(present);
      time += HOUR;
    }
  });

  test('a ttl of 0 means none', async () => {
    const cache = newCache();
    const keyv = open(cache);
    await keyv.set('a', 1, 0);
    time += 1000 * HOUR;
    expect(await keyv.get('a')).toBe(1);
  });

  test('a value too large to keep is refused, and the old one goes', async () => {
    const cache = newCache();
    const keyv = open(cache);
    await keyv.set('a', 'old');
    expect([await keyv.set('a', 'x'.repeat(cache.maxEntryBytes)), await keyv.get('a')]).toEqual([false, undefined]);
  });

  test('a full cache keeps to its budget, and gives the right value or none', async () => {
    const cache = newCache();
    const keyv = open(cache);
    const keys = Array.from({ length: 2000 }, (_, i) => `key ${i}`);
    for (const key of keys) await keyv.set(key, key.repeat(10));
    const kept = (await keyv.getMany(keys)).filter((value, i) => value === keys[i].repeat(10));
    expect(kept.length).toBeGreaterThan(100);
    expect(kept.length).toBeLessThan(keys.length);
    expect(cache.stats()).toMatchObject({ hits: kept.length, evictions: keys.length - kept.length });
    expect(cache.byteLength).toBeLessThanOrEqual(cache.maxBytes);
  });

  test('namespaces share a cache without sharing keys', async () => {
    const cache = newCache();
    const [left, right] = ['left', 'right'].map((namespace) => open(cache, { namespace }));
    await left.set('a', 1);
    await right.set('a', 2);
    expect([await left.get('a'), await right.get('a'), cache.size]).toEqual([1, 2, 2]);
  });
};
