// The TypeScript kernels and each instruction set that this machine runs must leave the same bytes.
const { createHash } = require('node:crypto');
const fc = require('fast-check');
const { bytesOf, checkInvariants, mix } = require('../support/invariants');
const { runScript, scripts } = require('../support/model');
const { loadAddon, loadCopy } = require('../support/process');
const { randomFrom } = require('../support/random');
const { CLASSES, range } = require('../support/types');

const simds = loadAddon().kernelSets.map((set) => set.simd);
const copies = [{ PRIMHASH_BACKEND: 'typescript' }, ...simds.map((simd) => ({ PRIMHASH_SIMD: simd }))].map(loadCopy);
const digest = (table) => createHash('sha256').update(bytesOf(table)).digest('hex');

test("each copy runs the kernels it was asked to, the processor's own among them", () => {
  expect(copies.map(({ backend }) => backend.simd ?? backend.name)).toEqual(['typescript', ...simds]);
  expect(simds).toEqual(expect.arrayContaining([{ x64: 'sse2', arm64: 'neon' }[process.arch] ?? 'generic', 'generic']));
});

const open = CLASSES.filter(({ infix, linked }) => infix === '' || linked);

test.each(open)('$name: random calls leave identical bytes', (entry) => {
  const [script] = fc.sample(scripts(entry), { seed: open.indexOf(entry), numRuns: 1 });
  const histories = copies.map((copy) => {
    const table = new copy[entry.name](script.options);
    const history = [];
    runScript(table, script, Boolean(entry.value), () => history.push(digest(table)));
    return history;
  });
  for (const history of histories) expect(history).toEqual(histories[0]);
});

test.each(CLASSES.filter(({ shareable, key }) => shareable && key.array !== Array))(
  '$name: long batches of raw bits leave identical bytes',
  ({ name, key, value }) => {
    // Every fourth word is all ones, so floats include NaNs of many patterns.
    const raw = (type, salt) =>
      new type.array(
        new Uint32Array((6000 * type.array.BYTES_PER_ELEMENT) / 4).map(
          (_, i) => mix((i % 2500) + salt) | (i % 4 === 1 ? 0x7ff80000 : 0),
        ).buffer,
      );
    const [keys, others, values] = [raw(key, 0), raw(key, 1200), value && raw(value, 7)];
    const results = copies.map((copy) => {
      const table = new copy[name]({ seed: 3, loadFactor: 0.9 });
      const answers = value
        ? [table.setMany(keys, values), table.deleteMany(others.subarray(0, 900))]
        : [table.addAll(keys), table.removeAll(others.subarray(0, 900))];
      try {
        answers.push(value ? table.addToMany(others, values) : table.retainAll(others));
      } catch (error) {
        answers.push(error.index);
      }
      checkInvariants(table);
      const columns = [
        table.hasMany(keys),
        ...(value ? [table.getMany(keys), table.keysArray(), table.valuesArray()] : [table.toArray()]),
      ];
      return [answers, digest(table), ...columns.map((column) => Buffer.from(column.buffer).toString('base64'))];
    });
    for (const result of results) expect(result).toEqual(results[0]);
  },
);

describe.each(copies.map((copy) => [copy.backend.simd ?? 'typescript', copy]))('pinned hash values, %s', (_, copy) => {
  // MurmurHash3's finalizer gives 0x514e28b7 for 1 and 0x81f16f39 for 0xffffffff.
  test.each([
    ['IntHashSet', 0, 1, 0x514e28b7],
    ['IntHashSet', 3, 2, 0x514e28b7],
    ['IntHashSet', 0, -1, 0x81f16f39],
    ['ByteHashSet', 0xfe, -1, 0x514e28b7],
    ['FloatHashSet', 0x3f800001, 1, 0x514e28b7],
    ['LongHashSet', 0, 1n << 32n, 0x514e28b7],
    ['UlongHashSet', 0, (BigInt(~0x514e28b7 >>> 0) << 32n) | 1n, 0x81f16f39],
  ])('%s with seed %i puts %p where its hash says', (name, seed, key, hash) => {
    const set = new copy[name](
      range(40).map(() => key),
      { seed, capacity: 49152 },
    );
    const tags = bytesOf(set).subarray(-65536);
    expect([tags.findIndex(Boolean), tags.find(Boolean)]).toEqual([hash >>> 16, hash & 127]);
  });
});

describe('tables large enough for the kernels to change their ways', () => {
  const column = (Type, length, at) =>
    Type.from({ length }, (_, i) => (Type === BigInt64Array ? BigInt(at(i)) : at(i)));

  // A block of keys that were mostly found makes the next one compare keys and skip the tags.
  test.each([
    ['IntHashSet', Int32Array, undefined],
    ['LongHashSet', BigInt64Array, undefined],
    ['ShortIntHashMap', Int16Array, Int32Array],
    ['IntByteHashMap', Int32Array, Int8Array],
    ['IntIntHashMap', Int32Array, Int32Array],
    ['IntDoubleHashMap', Int32Array, Float64Array],
    ['LongIntHashMap', BigInt64Array, Int32Array],
    ['DoubleDoubleHashMap', Float64Array, Float64Array],
  ])('%s: a run of hits finds no key that has gone, nor a value that looks like a key', (name, Keys, Values) => {
    const keys = column(Keys, 4000, (i) => i);
    const gone = (i) => i % 10 === 0;
    const [kept, doomed] = [keys.filter((_, i) => !gone(i)), keys.filter((_, i) => gone(i))];
    const wanted = column(Keys, 8000, (i) => i % 4000);
    const removals = [
      (table) => doomed.forEach((key) => table.delete(key)),
      (table) => (Values ? table.deleteMany(doomed) : table.removeAll(doomed)),
      (table, fill) => (table.clear(), fill(kept)),
    ];
    for (const copy of copies) {
      for (const capacity of [4000, 200_000]) {
        for (const remove of removals) {
          const table = new copy[name]({ seed: 1, capacity, loadFactor: 0.9, autoCompactionFactor: 0 });
          const fill = (some) =>
            Values
              ? table.setMany(
                  some,
                  column(Values, some.length, () => 10),
                )
              : table.addAll(some);
          fill(keys);
          remove(table, fill);
          expect(table.hasMany(wanted).findIndex((found, i) => found !== Number(!gone(i)))).toBe(-1);
        }
      }
    }
  });

  test('counting mostly known keys leaves the bytes of single calls, up to a sum that does not fit', () => {
    // Key 0 and a few new keys turn up throughout, and key 7 overflows late.
    const keys = column(Int32Array, 20_000, (i) => (i % 50 === 0 ? 1000 + (i >> 7) : i % 3 === 0 ? 7 : mix(i) % 300));
    const options = { seed: 5, capacity: 500 };
    const single = new copies[0].IntShortHashMap(options);
    let stop = 0;
    expect(() => {
      for (; stop < keys.length; stop++) single.addTo(keys[stop], 6);
    }).toThrow();
    expect(stop).toBeGreaterThan(10_000);
    for (const copy of copies) {
      const map = new copy.IntShortHashMap(options);
      expect(() => map.addToMany(keys, 6)).toThrow(expect.objectContaining({ index: stop }));
      expect(digest(map)).toBe(digest(single));
    }
  });

  test('growth that gives the old pages back leaves identical bytes', () => {
    const keys = column(Int32Array, 400_000, (i) => i);
    const digests = copies.map((copy) => {
      const map = new copy.IntIntHashMap({ seed: 2, capacity: keys.length, loadFactor: 0.9 });
      map.setMany(keys, keys);
      map.ensureCapacity(900_000);
      expect(map.getMany(keys).every((value, i) => value === i)).toBe(true);
      return digest(map);
    });
    for (const each of digests) expect(each).toBe(digests[0]);
  });
});

test('findLines gives the same ranges at every length and alignment, among bytes that are nearly line ends', async () => {
  const random = randomFrom(1);
  const BYTES = [10, 13, 10, 13, 0, 9, 11, 12, 14, 0x8a, 0x8d, 0xfd];
  for (let length = 0; length < 300; length++) {
    const rarity = 1 + random(20);
    const bytes = new Uint8Array(length + 16).map(() => (random(rarity) ? 97 : BYTES[random(BYTES.length)]));
    const chunks = [new Uint8Array(1 + random(5)), bytes.subarray(length % 16, (length % 16) + length)];
    const found = [];
    for (const copy of copies) {
      const batches = [];
      for await (const batch of copy.lineBatches(chunks)) batches.push(Object.values(batch).map(String));
      found.push(batches);
    }
    for (const batches of found) expect(batches).toEqual(found[0]);
  }
});
