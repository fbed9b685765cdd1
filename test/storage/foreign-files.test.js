// What the numbers in a file from a stranger can cost.
const p = require('../..');
const { assemble, parse, withHeader } = require('../support/saved');
const { range } = require('../support/types');

const withOptions = (table, options) => withHeader(table.serialize(), { options });

describe.each(['IntHashSet', 'IntChainedHashSet', 'HashIndexSet'])('%s', (name) => {
  function loaded(size, options) {
    const set = name === 'HashIndexSet' ? p.HashIndexSet.create(2 ** 16) : new p[name]();
    for (let key = 0; key < size; key++) set.add(key);
    return p[name].deserialize(withOptions(set, options));
  }

  /** Adds `count` keys, and returns how often the table grew. */
  function extend(set, count) {
    const capacities = new Set([set._table.capacity]);
    for (let i = 0; i < count; i++) {
      set.add(1e6 + i);
      capacities.add(set._table.capacity);
    }
    return capacities.size - 1;
  }

  test.each([{ growthFactor: 1e5 }, { growthChunk: 1e7 }, { loadFactor: 1e-9 }, { loadFactor: 0.01 }])(
    'memory stays in proportion under %j, also once the table has grown',
    (options) => {
      for (const size of [2, 10_000]) {
        const set = loaded(size, options);
        expect(set._table.byteLength).toBeLessThan(1000 + size * 60);
        expect(extend(set, 20)).toBeGreaterThan(0);
        expect(set._table.byteLength).toBeLessThan(5000 + size * 120);
      }
    },
  );

  test.each([{ growthFactor: 1e-9 }, { growthChunk: 1 }])('a table grows in few steps under %j', (options) => {
    expect(extend(loaded(5000, options), 2000)).toBeLessThan(6);
  });
});

test('chains stay short under a huge load factor', () => {
  const bytes = withOptions(new p.IntChainedHashSet(range(10_000)), { loadFactor: 1e9 });
  const hash = (key) => key;
  const sizeAt = (loadFactor) => p.IntChainedHashSet.deserialize(bytes, { loadFactor, hash })._table.byteLength;
  expect(sizeAt(undefined)).toBe(sizeAt(4));
  expect(sizeAt(256)).toBeLessThan(sizeAt(4));
});

test("the caller's options are taken as they are", () => {
  const bytes = new p.IntHashSet(range(6)).serialize();
  expect(p.IntHashSet.deserialize(bytes, { loadFactor: 0.01 })._table.byteLength).toBeGreaterThan(2500);
  const set = p.IntHashSet.deserialize(bytes, { growthFactor: 1000 });
  set.addAll(range(20));
  expect(set.capacity).toBeGreaterThan(6000);
});

describe('a saved seed', () => {
  const SEED = 5;
  const { imul } = Math;

  function mix(x) {
    x = imul(x ^ (x >>> 16), 0x85ebca6b);
    x = imul(x ^ (x >>> 13), 0xc2b2ae35);
    return x ^ (x >>> 16);
  }

  function unmix(x) {
    x = imul(x ^ (x >>> 16), 0x7ed1b41d);
    x = imul(x ^ (x >>> 13) ^ (x >>> 26), 0xa5cb9243);
    return x ^ (x >>> 16);
  }

  const sameHash = (i) => (BigInt(mix(i ^ SEED)) << 32n) | BigInt(i);
  const sameHome = (i) => unmix(i) ^ SEED;
  const fill = (C, keys, options) => new C(C.name.endsWith('Set') ? keys : keys.map((key) => [key, 1]), options);
  const seedOf = (table) => JSON.parse(parse(table.serialize())[0].payload).options.seed;

  test.each([
    ['LongHashSet', sameHash],
    ['LongObjectHashMap', sameHash],
    ['LongChainedHashSet', sameHash],
    ['IntChainedHashSet', sameHome],
    ['IntIntChainedHashMap', sameHome],
    ['ObjectIntHashMap', sameHash],
    ['IntChainedHashSet', sameHome, { hash: (key) => key }],
  ])('is dropped from a %s whose keys collide under it', (name, keyOf, options = {}) => {
    const table = fill(p[name], range(3000).map(keyOf));
    const bytes = withOptions(table, { seed: SEED });
    const loaded = p[name].deserialize(bytes, options);
    expect([seedOf(loaded), loaded.equals(table)]).toEqual([undefined, true]);
    expect(seedOf(p[name].deserialize(bytes, { ...options, seed: SEED }))).toBe(SEED);
    expect(seedOf(p[name].deserialize(withOptions(table, { seed: SEED + 1 }), options))).toBe(SEED + 1);
  });

  test('is dropped when the collisions begin in a later block', () => {
    const blocks = [range(5000).map((i) => BigInt(-1 - i)), range(3000).map(sameHash)];
    const opening = parse(withHeader(new p.LongHashSet().serialize(), { size: 8000, options: { seed: SEED } }));
    const frames = blocks.map((keys) => ({
      count: keys.length,
      payload: Buffer.from(BigInt64Array.from(keys).buffer),
    }));
    const loaded = p.LongHashSet.deserialize(assemble([...opening, ...frames]));
    expect([seedOf(loaded), loaded.equals(new p.LongHashSet(blocks.flat()))]).toEqual([undefined, true]);
  });

  test.each([
    ['IntHashSet', (i) => i << 12],
    ['CharHashSet', (i) => i],
    ['DoubleIntHashMap', (i) => i + 0.5],
    ['LongChainedHashSet', (i) => BigInt(i) << 32n],
    ['ObjectIntHashMap', (i) => (i % 2 ? `key ${i}` : { i })],
    ['IntHashSet', (i) => i, { hash: (key) => key % 50 }],
  ])('is kept by a %s of ordinary keys, with the order that it gives', (name, keyOf, options = {}) => {
    for (const size of [257, 1000, 7200]) {
      for (let seed = 0; seed < 5; seed++) {
        const bytes = fill(p[name], range(size).map(keyOf), { seed, loadFactor: 0.9 }).serialize();
        const [checked, trusted] = [options, { ...options, seed }].map((each) => p[name].deserialize(bytes, each));
        expect(Buffer.compare(checked.serialize(), trusted.serialize())).toBe(0);
      }
    }
  });
});
