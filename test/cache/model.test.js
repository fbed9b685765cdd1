// Long seeded runs of caches against a model, with a fake clock.
const { KiB, MiB, CACHES, cacheNamed, runModel } = require('../support/cache');
const { inProcess } = require('../support/process');

test('there are 22 classes', () => expect(new Set(CACHES.map(({ C }) => C.name)).size).toBe(22));

test.each(CACHES)('$name follows the model', (entry) => {
  const seed = CACHES.indexOf(entry);
  const sizes = ['small', 'any', 'tiny', 'pages'];
  const { cache } = runModel(entry, {
    maxBytes: 64 * KiB + seed * 3001,
    steps: 3000,
    keys: 1500,
    sizes,
    seed,
    checks: 8,
  });
  expect(cache.stats().evictions).toBeGreaterThan(0);
  expect(cache.stats().expirations).toBeGreaterThan(0);
});

test.each([
  ['StringStringCache', 64 * KiB, 30_000, 60, ['pages', 'any']],
  ['IntBinaryCache', 110 * KiB, 60_000, 30_000, ['tiny', 'tiny', 'any', 'tiny']],
  ['BinaryBinaryCache', 511 * KiB, 20_000, 3000, ['small', 'pages', 'any']],
  ['StringBinaryCache', 3 * MiB, 8000, 3000, ['any', 'pages']],
  ['LongBinaryCache', 17 * MiB, 1500, 1000, ['any']],
])('%s of %i bytes follows the model for long', (name, maxBytes, steps, keys, sizes) => {
  const { cache } = runModel(cacheNamed(name), { maxBytes, steps, keys, sizes, seed: steps, checks: 6 });
  expect(cache.stats().evictions).toBeGreaterThan(0);
});

test.each([
  [256 * KiB, 200, 'small'],
  [MiB, 100, 'pages'],
  [2 ** 36, 2000, 'pages'],
])('a cache of %i bytes drops nothing while it has room', (maxBytes, keys, size) => {
  const options = { maxBytes, steps: 10_000, keys, sizes: [size], seed: keys, checks: 3 };
  expect(runModel(cacheNamed('IntStringCache'), options).cache.stats().evictions).toBe(0);
});

test('the same calls evict the same entries in every run, and on both backends', () => {
  const run = () => {
    const { cacheNamed, runModel } = require('./test/support/cache');
    const options = { maxBytes: 2 ** 18, steps: 12_000, keys: 20_000, sizes: ['small', 'tiny', 'any'], seed: 5 };
    const { cache, digest } = runModel(cacheNamed('StringStringCache'), { ...options, checks: 1 });
    return { digest, ...cache.stats(), byteLength: cache.byteLength, keys: [...cache.keys()] };
  };
  const here = inProcess(run);
  expect(here.evictions).toBeGreaterThan(500);
  expect(inProcess(run, [], { PRIMHASH_BACKEND: 'typescript' })).toEqual(here);
});
