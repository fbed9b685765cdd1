// A cache as the store of Keyv 5 and cache-manager. Keyv 6, and Keyv's own tests for stores, are in test/keyv-suite/.
const { createCache } = require('cache-manager');
const keyv5 = require('keyv');
const { StringStringCache } = require('../..');
const storeTests = require('../keyv-suite/store-tests');

const HOUR = 3_600_000;

/** Only the cache sees this clock, so what expires by it was dropped by the cache and not by Keyv. */
let time;
beforeEach(() => {
  time = 0;
});

const newCache = (options) => new StringStringCache({ maxBytes: 2 ** 16, now: () => time, ...options });
const overKeyv5 = (store, options) => new keyv5.Keyv({ store, ...options });

describe('Keyv 5', () => storeTests(StringStringCache, overKeyv5));

test('clearing a namespace empties the whole cache in Keyv 5, as it does a Map', async () => {
  for (const store of [newCache(), new Map()]) {
    await overKeyv5(store, { namespace: 'left' }).set('a', 1);
    await overKeyv5(store, { namespace: 'right' }).clear();
    expect(store.size).toBe(0);
  }
});

describe('cache-manager', () => {
  const manage = (...caches) => createCache({ stores: caches.map((cache) => overKeyv5(cache)) });

  test('sets, gets, deletes and clears', async () => {
    const cache = newCache();
    const manager = manage(cache);
    await manager.set('a', { id: 1 });
    await manager.mset(['b', 'c'].map((key) => ({ key, value: key })));
    await manager.del('b');
    expect([await manager.mget(['a', 'b', 'c']), cache.size]).toEqual([[{ id: 1 }, undefined, 'c'], 2]);
    await manager.clear();
    expect([await manager.get('a'), cache.size]).toEqual([undefined, 0]);
  });

  test('wrap computes again only when the entry has expired', async () => {
    const manager = manage(newCache());
    let calls = 0;
    const wrapped = () => manager.wrap('a', async () => ++calls, HOUR);
    expect([await wrapped(), await wrapped()]).toEqual([1, 1]);
    time += HOUR;
    expect([await wrapped(), await wrapped()]).toEqual([2, 2]);
  });

  test('a second tier serves what is too large for the first', async () => {
    const [small, large] = [newCache(), newCache({ maxBytes: 2 ** 20 })];
    const manager = manage(small, large);
    const value = 'x'.repeat(small.maxEntryBytes);
    await manager.set('a', value);
    expect([await manager.get('a'), small.stats().rejections, large.stats().hits]).toEqual([value, 1, 1]);
  });
});
