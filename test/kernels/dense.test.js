// The dense table's kernels, in TypeScript and for each instruction set, against a slow model.
const { createHash } = require('node:crypto');
const {
  lib,
  kernelsOf,
  model,
  putValues,
  bytesOf,
  newView,
  newTable,
  store,
  storeBytes,
  rangesOf,
} = require('../support/dense');
const { inProcess, loadAddon } = require('../support/process');
const { TYPES, range, thrown } = require('../support/types');

const { results, MAX_KEY_BYTES, RangeFault } = lib;
const SETS = loadAddon().kernelSets;
const BACKENDS = [undefined, ...SETS].map((set) => [set?.simd ?? 'typescript', kernelsOf(set)]);
const OFFSETS = [Int32Array, Uint32Array, Float64Array];

/** Seeded whole numbers below a bound. */
function dice(seed) {
  let state = lib.mix(seed);
  return (bound) => (lib.mix((state = (state + 0x9e3779b9) | 0)) >>> 0) % bound;
}

const pick = (roll, list) => list[roll(list.length)];
const digest = (view) => view && createHash('md5').update(bytesOf(view)).digest('hex');
const noise = (roll, length) => new Uint8Array(length).map(() => roll(256));

/** Small numbers or, if `wild`, also the type's edges and raw bits, NaNs of many patterns among them. */
function numbers(roll, type, length, wild) {
  const array = new type.array(length);
  const width = array.BYTES_PER_ELEMENT;
  const bytes = bytesOf(array);
  for (let i = 0; i < length; i++) {
    const kind = wild ? roll(8) : 7;
    if (kind > 3) array[i] = typeof array[i] === 'bigint' ? BigInt(roll(3)) : roll(3);
    else if (kind > 1) array[i] = pick(roll, type.edges);
    else bytes.set(noise(roll, width), i * width);
    if (kind === 0) bytes.fill(255, (i + 1) * width - Math.min(2, width), (i + 1) * width);
    if (kind === 3 || kind === 4) array[i] = -array[i];
  }
  return array;
}

function primitiveKeys(roll, type, length) {
  const keys = numbers(roll, type, length, true);
  for (let i = 0; i < length; i++) if (roll(8) > 0) keys[i] = type.of(roll(900));
  return keys;
}

/** Keys that share all but one byte, in ranges of which a few may be no keys at all. */
function byteKeys(roll, keyLength, length) {
  const longest = pick(roll, [4, 9, 20, 70, 300]);
  const list = range(length).map(() => {
    const key = Buffer.alloc(keyLength || roll(longest), 'abc');
    key[pick(roll, [0, key.length >> 1, key.length - 1])] = roll(keyLength ? 256 : 12);
    return key;
  });
  const { data, starts, ends } = rangesOf(list, pick(roll, OFFSETS));
  if (keyLength && roll(2)) return data;
  const keys = { data, starts: pick(roll, OFFSETS).from(starts), ends: ends.slice() };
  if (roll(3) === 0) [keys.starts, keys.ends].forEach((offsets) => offsets.reverse());
  if (roll(4) === 0)
    pick(roll, [keys.starts, keys.ends])[roll(length + 1)] = pick(roll, [-1, 0.5, NaN, 0, 2 ** 32, 1e6]);
  return keys;
}

/** Values for `length` keys, or one for all. Some are empty and some long, and a range may be no value at all. */
function byteValues(roll, length) {
  const count = roll(5) ? length : 1;
  const data = noise(roll, 400);
  const longest = pick(roll, [2, 9, 40, 40, 300]);
  const starts = pick(roll, OFFSETS).from(range(count), () => roll(100));
  const ends = pick(roll, OFFSETS).from(starts, (start) => start + roll(longest));
  if (roll(4) === 0) pick(roll, [starts, ends])[roll(count + 1)] = pick(roll, [-1, 0.5, NaN, 0, 2 ** 32, 401]);
  return { data, starts, ends };
}

/** Runs random calls on a table of this shape, and returns every result and every state. */
function history(kernels, { key, keyLength = 0, value, valuesInArena }, seed) {
  const roll = dice(seed);
  const keyWidth = key?.array.BYTES_PER_ELEMENT;
  const fresh = (slots, arena) =>
    newTable({
      ...{ slots, seed, keyWidth, keyLength, valuesInArena, valueWidth: value?.array.BYTES_PER_ELEMENT },
      words: slots + 1 + roll(slots),
      arena: (key || keyLength) && !valuesInArena ? undefined : arena,
    });
  let table = fresh(1 + roll(600), roll(2) * 9000);
  const size = () => pick(roll, [0, 1, 2, 17, roll(100), roll(700)]);
  const keysOf = (length) => (key ? primitiveKeys(roll, key, length) : byteKeys(roll, keyLength, length));
  const calls = {
    insert(length = size()) {
      const values = value && roll(6) ? numbers(roll, value, roll(4) ? length : 1, roll(3) === 0) : undefined;
      const out = roll(2) ? new Int32Array(length).fill(-7) : undefined;
      const [from, room] = [roll(3) ? 0 : roll(length + 1), roll(4) ? 2 ** 30 : roll(30)];
      const next = store(kernels, table, keysOf(length), { values, from, room, sum: roll(2) === 0, out });
      if (valuesInArena) putValues(table, table.end - results[0], () => noise(roll, roll(40)));
      return [next, results[0], results[1], out];
    },
    insertBytes(length = size()) {
      const [from, room] = [roll(3) ? 0 : roll(length + 1), roll(4) ? 2 ** 30 : roll(30)];
      return Object.values(storeBytes(kernels, table, keysOf(length), byteValues(roll, length), { from, room }));
    },
    find(out = new Int32Array(size())) {
      kernels.find(table, keysOf(out.length), out);
      return out;
    },
    get(out = value && new value.array(size())) {
      if (out) kernels.get(table, keysOf(out.length), out, numbers(roll, value, 1, true));
      return digest(out);
    },
    remove: () => [kernels.remove(table, keysOf(size())), results[0]],
    rebuild() {
      const next = roll(2) ? table : { ...fresh(table.end + 1 + roll(700), 0), arena: table.arena };
      next.end = kernels.rebuild(next, table);
      return (table = next).end;
    },
    repack() {
      if (!table.arena) return undefined;
      const view = newView(table.arena.end + roll(30_000));
      return (table.arena = { view, end: kernels.repack(table, view) }).end;
    },
    copyOut(length = size()) {
      const [keys, values] = [key, value].map((type) => (type && roll(4) ? new type.array(length) : undefined));
      return [kernels.copyOut(table, roll(table.end + 1), keys, values), results[0], digest(keys), digest(values)];
    },
    copyBytesOut(column = pick(roll, ['key', 'value'])) {
      if (column === 'key' ? key : !valuesInArena) return undefined;
      const [data, ends] = [new Uint8Array(size() * 20), new (pick(roll, OFFSETS))(size())];
      return [kernels.copyBytesOut(table, column, roll(table.end + 1), data, ends), results[0], digest(data), ends];
    },
  };
  const inserts = Array(3).fill(valuesInArena ? 'insertBytes' : 'insert');
  const names = [...Object.keys(calls).filter((name) => valuesInArena || name !== 'insertBytes'), ...inserts, 'remove'];
  return range(70).map(() => {
    const name = pick(roll, names);
    return `${name} ${calls[name]()} ${digest(table.view)} ${digest(table.arena?.view)}`;
  });
}

const SHAPES = [
  ...TYPES.flatMap((key, i) => [{ key }, { key, value: TYPES[(i + 4) % 9] }, { key, value: key }]),
  ...[undefined, ...TYPES].map((value) => ({ value })),
  ...[1, 2, 3, 4, 7, 8, 16, 21, 33, 300].map((keyLength, i) => ({ keyLength, value: TYPES[i] })),
  ...[{}, {}, { keyLength: 5 }, ...TYPES.map((key) => ({ key }))].map((shape) => ({ ...shape, valuesInArena: true })),
].map((shape, i) => [
  shape.key?.name ?? `${shape.keyLength ?? 'any'} bytes`,
  shape.value?.name ?? (shape.valuesInArena ? 'bytes' : 'nothing'),
  shape,
  i,
]);

// A slow run takes a sample.

test.each(SHAPES)('%s to %s: random calls leave the bytes and results of the model', (_, __, shape, seed) => {
  const expected = history(model, shape, seed);
  for (const [name, kernels] of BACKENDS) expect([name, ...history(kernels, shape, seed)]).toEqual([name, ...expected]);
});

function slotsOf(kernels, table, keys) {
  const out = new Int32Array((keys.starts ?? keys).length);
  kernels.find(table, keys, out);
  return [...out];
}

describe.each(BACKENDS)('%s', (_, kernels) => {
  test('a key that comes and goes keeps one word of the index', () => {
    const table = newTable({ slots: 50 });
    for (let i = 0; i < 40; i++) {
      store(kernels, table, Int32Array.of(5));
      expect(kernels.remove(table, Int32Array.of(5))).toBe(1);
    }
    expect(range(table.words).filter((i) => table.view.getInt32(table.indexAt + 4 * i) !== 0)).toHaveLength(1);
  });

  test.each([3, 7, 12, 16, 29, 70])('keys of %i bytes with one hash are told apart', (length) => {
    for (const shape of [{ arena: 1000 }, { keyLength: length }]) {
      const key = Buffer.alloc(length, 'x');
      const table = newTable({ slots: 4, ...shape });
      store(kernels, table, rangesOf([key]));
      const stored = table.arena ? bytesOf(table.arena.view) : bytesOf(table.view).subarray(4);
      for (let i = 0; i < length; i++) {
        stored[i] ^= 1;
        expect(slotsOf(kernels, table, rangesOf([key]))).toEqual([-1]);
        stored[i] ^= 1;
      }
      expect(slotsOf(kernels, table, rangesOf([key]))).toEqual([0]);
      if (!table.arena) continue;
      lib.writeReference(table.view, 4, 0, length + 1);
      expect(slotsOf(kernels, table, rangesOf([key]))).toEqual([-1]);
    }
  });

  test('values in the arena are not taken for numbers', () => {
    const [table, keys, values] = [
      newTable({ slots: 4, keyWidth: 4, arena: 9, valuesInArena: true }),
      Int32Array.of(1),
      Float64Array.of(1),
    ];
    expect(thrown(() => store(kernels, table, keys, { values })).name).toBe('TypeError');
    expect(thrown(() => kernels.get(table, keys, values, values)).name).toBe('TypeError');
    expect(thrown(() => kernels.copyOut(table, 0, keys, values)).name).toBe('TypeError');
  });

  describe('insertBytes', () => {
    const textOf = ({ arena }) => bytesOf(arena.view).toString('latin1', 0, arena.end);
    const put = (table, keys, values) => storeBytes(kernels, table, rangesOf(keys), rangesOf(values));

    test('a value takes the room of the old one if it fits there, even in a full table', () => {
      const table = newTable({ slots: 1, arena: 9, valuesInArena: true });
      expect(put(table, ['k'], ['abcd'])).toEqual({ next: 1, added: 1, bytes: 5, garbage: 0 });
      expect(put(table, ['k', 'k'], ['efgh', 'ijk'])).toEqual({ next: 2, added: 0, bytes: 0, garbage: 1 });
      expect(put(table, ['k'], ['lmno'])).toEqual({ next: 1, added: 0, bytes: 4, garbage: 3 });
      expect(put(table, ['k', 'k', 'k'], ['pq', '', 'r'])).toEqual({ next: 2, added: 0, bytes: 0, garbage: 4 });
      expect(textOf(table)).toBe('kijkhpqno');
    });

    test('an entry whose key and value do not both fit leaves no trace', () => {
      const table = newTable({ slots: 4, arena: 6, valuesInArena: true });
      expect(put(table, ['key'], ['four'])).toEqual({ next: 0, added: 0, bytes: 0, garbage: 0 });
      expect([...bytesOf(table.view), ...bytesOf(table.arena.view)].some(Boolean)).toBe(false);
      expect(put(table, ['key', ''], ['six', ''])).toEqual({ next: 2, added: 2, bytes: 6, garbage: 0 });
    });

    test('an arena and data of no bytes serve for empty values', () => {
      const table = newTable({ slots: 4, keyWidth: 4, arena: 0, valuesInArena: true });
      table.arena.view = new DataView(new ArrayBuffer(0));
      const outcome = storeBytes(kernels, table, Int32Array.of(1, 2, 1), rangesOf(['']));
      expect(outcome).toEqual({ next: 3, added: 2, bytes: 0, garbage: 0 });
    });

    test.each([
      ...[-1, 0.5, NaN, 3, 2 ** 32].map((start) => [start, 2]),
      ...[-1, 1.5, NaN, 5, Infinity, 2 ** 32 + 1].map((end) => [0, end]),
    ])('it stops before a value from %d to %d, whether the key is new or not', (start, end) => {
      const values = { data: Buffer.from('abcd'), starts: Float64Array.of(0, start), ends: Float64Array.of(4, end) };
      for (const second of [1, 2]) {
        const table = newTable({ slots: 4, keyWidth: 4, arena: 99, valuesInArena: true });
        expect(storeBytes(kernels, table, Int32Array.of(1, second), values)).toEqual({
          next: 1,
          added: 1,
          bytes: 4,
          garbage: 0,
        });
        expect([textOf(table), slotsOf(kernels, table, Int32Array.of(1, 2))]).toEqual(['abcd', [0, -1]]);
      }
    });

    test.each([1, 2])('the longest value fits, and no longer one for the key %i', (second) => {
      const table = newTable({ slots: 2, keyWidth: 4, arena: 2 ** 26, valuesInArena: true });
      const values = {
        data: new Uint8Array(2 ** 24),
        starts: Int32Array.of(1, 0),
        ends: Int32Array.of(2 ** 24, 2 ** 24),
      };
      expect(storeBytes(kernels, table, Int32Array.of(1, second), values).next).toBe(1);
      expect([table.arena.end, lib.referenceLength(table.view, 4)]).toEqual([MAX_KEY_BYTES, MAX_KEY_BYTES]);
    });

    test('values are added and replaced beyond 4 GiB of an arena', () => {
      const table = newTable({ slots: 4, arena: 2 ** 32 + 1000, valuesInArena: true });
      table.arena.end = 2 ** 32 - 2;
      const outcome = put(table, ['a', 'b', 'c', 'b', 'c'], ['across', 'beyond', 'x', 'less', 'longer']);
      expect(outcome).toEqual({ next: 5, added: 3, bytes: 22, garbage: 3 });
      const data = Buffer.alloc(16);
      expect(kernels.copyBytesOut(table, 'value', 0, data, new Int32Array(3))).toBe(3);
      expect(data.toString()).toBe('acrosslesslonger');
    });

    test('an old value that leads outside the arena counts as empty', () => {
      const table = newTable({ slots: 4, arena: 9, valuesInArena: true });
      put(table, ['k'], ['abc']);
      lib.writeReference(table.view, table.valueOffset, 7, 3);
      expect(put(table, ['k', 'k'], ['', 'de'])).toEqual({ next: 2, added: 0, bytes: 2, garbage: 0 });
      expect(textOf(table)).toBe('kabcde');
    });

    test('a table of other values is refused', () => {
      expect(thrown(() => put(newTable({ slots: 4, arena: 9, valueWidth: 8 }), ['k'], ['v'])).name).toBe('TypeError');
    });
  });

  test('an arena of no bytes takes the empty key and no other', () => {
    const table = newTable({ slots: 4, arena: 0 });
    table.arena.view = new DataView(new ArrayBuffer(0));
    expect(store(kernels, table, rangesOf(['', '', 'a']))).toBe(2);
    expect(slotsOf(kernels, table, rangesOf(['']))).toEqual([0]);
    expect(kernels.repack(table, new DataView(new ArrayBuffer(0)))).toBe(0);
    expect(kernels.copyBytesOut(table, 'key', 0, new Uint8Array(0), new Int32Array(3))).toBe(1);
  });

  test.each([{ arena: 2 ** 25 }, { keyLength: MAX_KEY_BYTES }])('the longest key fits, and no longer: %j', (shape) => {
    const table = newTable({ slots: 2, valueWidth: 8, ...shape });
    const data = new Uint8Array(2 ** 24).fill(9, 1000);
    const keys = { data, starts: Int32Array.of(1, 0), ends: Int32Array.of(2 ** 24, 2 ** 24) };
    expect(store(kernels, table, keys, { values: Float64Array.of(1.5) })).toBe(1);
    expect(kernels.rebuild(table, table)).toBe(1);
    const out = new Float64Array(2);
    kernels.get(table, keys, out, Float64Array.of(-1));
    expect([...out]).toEqual([1.5, -1]);
    expect(table.view.getInt32(0, true)).toBe(lib.sipHash(new DataView(data.buffer), 1, MAX_KEY_BYTES, table.seed));
  });

  test('keys lie beyond 4 GiB of an arena', () => {
    // Only the pages that are touched take memory.
    const table = newTable({ slots: 4, arena: 2 ** 32 + 1000 });
    table.arena.end = 2 ** 32 - 2;
    const keys = rangesOf(['across', 'beyond'.repeat(60)]);
    expect(store(kernels, table, keys)).toBe(2);
    expect(lib.referenceOffset(table.view, table.stride + 4)).toBe(2 ** 32 + 4);
    expect(slotsOf(kernels, table, keys)).toEqual([0, 1]);
    const data = new Uint8Array(keys.data.length);
    expect(kernels.copyBytesOut(table, 'key', 0, data, new Float64Array(2))).toBe(2);
    const arena = newView(data.length);
    expect(kernels.repack(table, arena)).toBe(data.length);
    expect([digest(data), digest(arena)]).toEqual([digest(keys.data), digest(keys.data)]);
  });

  test('an index too large for the caches gives the same bytes', () => {
    const keys = Int32Array.from(range(9000), (i) => i % 7000);
    const [actual, expected] = [kernels, model].map((each) =>
      [keys, rangesOf(Array.from(keys, String))].map((batch) => {
        const table = newTable({ slots: 300_000, arena: batch === keys ? undefined : 40_000 });
        return [store(each, table, batch), digest(table.view), each.rebuild(table, table), digest(table.view)];
      }),
    );
    expect(actual).toEqual(expected);
  });

  test('checkRanges agrees with Node.js on every kind of UTF-8 sequence, wherever it lies', () => {
    const edges = [0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
    const leads = [0x41, 0x80, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff];
    const tails = [[], [0x80], [0x7f], [0xbf, 0x80], [0x80, 0xc0], [0x80, 0x80, 0x80]];
    const roll = dice(1);
    const text = () => Buffer.from(pick(roll, ['a', 'a', 'é', '漢😀']).repeat(pick(roll, [0, roll(12), roll(700)])));
    const batches = leads
      .flatMap((lead) => [[lead], ...edges.flatMap((second) => tails.map((tail) => [lead, second, ...tail]))])
      .map((bytes) => rangesOf([text(), Buffer.concat([text(), Buffer.from(bytes), text()]), [0x80]]));
    const verdicts = (each) => batches.map((keys) => each.checkRanges(keys, 0, MAX_KEY_BYTES, true));
    expect(new Set(verdicts(model))).toEqual(new Set([1, 2]));
    expect(verdicts(kernels)).toEqual(verdicts(model));
  });

  test.each([
    [0, 3, -1, 0],
    [-0, 5, -1, 0],
    ...[-1, 0.5, NaN, 4, -Infinity, 2 ** 32].map((start) => [start, 3, 1, RangeFault.outside]),
    ...[-1, 2.5, NaN, 9, Infinity, 2 ** 64].map((end) => [0, end, 1, RangeFault.outside]),
    [2, 2, 1, RangeFault.length],
    [0, 6, 1, RangeFault.length],
    [0, 4, 1, RangeFault.encoding],
    [4, 8, 1, RangeFault.encoding],
  ])('checkRanges from %d to %d gives %d and the fault %d', (start, end, index, fault) => {
    const keys = {
      data: Buffer.from('abcéxyz'),
      starts: Float64Array.of(0, start),
      ends: Float64Array.of(1, end, NaN),
    };
    expect([kernels.checkRanges(keys, 1, 5, true), results[0]]).toEqual([index, fault]);
    expect(kernels.checkRanges(keys, 1, 5, false)).toBe(fault === RangeFault.encoding ? -1 : index);
  });

  test.each(TYPES)('rank orders $name values as a stable sort does', (type) => {
    const roll = dice(TYPES.indexOf(type));
    const width = type.array.BYTES_PER_ELEMENT;
    for (let round = 0; round < 60; round++) {
      const [occupancy, valueOffset] = [roll(3), pick(roll, [1, 4, 12])];
      const slots = pick(roll, [roll(5), roll(40), roll(200)]) * 8 + (occupancy === 1 ? 0 : roll(8));
      const stride = valueOffset + width;
      const values = numbers(roll, type, slots, roll(4) > 0);
      if (roll(4) === 0) values.sort();
      const marks = noise(roll, [0, slots, 4 * Math.ceil(slots / 32)][occupancy]).map((x) => (roll(3) ? x : x & 128));
      const view = newView(slots * stride + marks.length);
      for (let i = 0; i < slots; i++) bytesOf(view).set(bytesOf(values.subarray(i, i + 1)), i * stride + valueOffset);
      bytesOf(view).set(marks, slots * stride);
      const entries = { view, slots, stride, valueOffset, occupancy, occupancyAt: slots * stride };
      const [largest, wanted] = [roll(2) === 0, pick(roll, [0, 1, 10, 10, 300, 2000])];
      const [actual, expected] = [kernels, model].map((each) => {
        const out = new Int32Array(wanted);
        return `${each.rank(entries, new type.array(0), largest, out)}: ${out}`;
      });
      expect(actual).toBe(expected);
    }
  });
});

test.each([
  { keyWidth: 1 },
  { keyWidth: 8 },
  { keyLength: 3 },
  { arena: 300 },
  { arena: 300, valuesInArena: true },
  { keyWidth: 2, arena: 300, valuesInArena: true },
  { keyLength: 3, arena: 3000, valuesInArena: true },
])('every kernel ends on a table of any bytes, and all leave the same: %j', (shape) => {
  for (let seed = 0; seed < 40; seed++) {
    const outcomes = BACKENDS.map(([, kernels]) => {
      const roll = dice(seed);
      const slots = pick(roll, [1, 31, 64, 500]);
      const table = newTable({ slots, words: slots + 1 + roll(3), valueWidth: 4, ...shape });
      const key = TYPES.find((type) => type.array.BYTES_PER_ELEMENT === shape.keyWidth);
      const keys = key ? primitiveKeys(roll, key, 200) : byteKeys(roll, table.keyLength, 200);
      const [out, data] = [new Int32Array(200), new Uint8Array(400)];
      const numeric = (array) => (table.valuesInArena ? undefined : array);
      const insert = () => store(kernels, table, keys, { values: numeric(Int32Array.of(1)), sum: true, out });
      // Such a word comes alive as slots are appended. The addon, which looks a whole block up first, does not see that.
      const dropWordsPastEnd = () => {
        for (let at = table.indexAt; at < table.deletedAt; at += 4) {
          const slot = (table.view.getInt32(at, true) & ~(-1 << table.slotBits)) - 1;
          if (slot >= table.end && slot < slots) table.view.setInt32(at, 0, true);
        }
      };
      const values = byteValues(roll, 200);
      const insertBytes = (from) => storeBytes(kernels, table, keys, values, { from });
      // Nor does it see a key that a value overwrites. So references that stay in the arena get a part for each column.
      const keepKeysApart = () => {
        for (let at = 4; table.keysInArena && at < slots * table.stride; at += table.stride) {
          for (const [reference, isKey] of [
            [at, true],
            [at + 8, false],
          ]) {
            const [offset, length] = [
              lib.referenceOffset(table.view, reference),
              lib.referenceLength(table.view, reference),
            ];
            if (offset + length <= 300 && (isKey ? offset + length > 100 : offset < 100))
              table.view.setUint8(reference + 4, 1);
          }
        }
        table.arena.end = 150;
      };
      store(kernels, table, keys);
      const calls = [
        () => kernels.find(table, keys, out),
        () =>
          table.valuesInArena
            ? kernels.copyBytesOut(table, 'value', 0, data, out)
            : kernels.get(table, keys, out, Int32Array.of(-1)),
        () => (dropWordsPastEnd(), insert()),
        () => table.valuesInArena && (dropWordsPastEnd(), keepKeysApart(), Object.values(insertBytes(0))),
        () => kernels.remove(table, keys),
        () => kernels.copyOut(table, 0, undefined, numeric(out)),
        () => key ?? kernels.copyBytesOut(table, 'key', 0, data, out),
        () => table.arena && kernels.repack(table, new DataView(data.buffer, 0, 100)),
        () => kernels.rebuild(newTable({ slots: 3, valueWidth: 4, ...shape }), table),
        () => kernels.rebuild(table, table),
      ];
      const damage = () => {
        const bytes = bytesOf(table.view);
        if (seed % 4 === 0) bytes.fill(pick(roll, [1, 0x55, 0xff]), 0, table.deletedAt);
        else if (seed % 4 === 1) bytes.set(noise(roll, bytes.length));
        else for (let i = 0; i < slots; i++) bytes[roll(bytes.length)] = roll(256);
        table.end = roll(slots + 1);
      };
      const outcome = calls.map((call) => {
        damage();
        results.fill(0);
        return `${call()} ${results[0]} ${[table.view, table.arena?.view, out, data].map(digest)}`;
      });
      damage();
      expect(insert()).toBeLessThanOrEqual(200);
      if (table.valuesInArena) {
        damage();
        expect(insertBytes(roll(200)).next).toBeLessThanOrEqual(200);
        expect(table.arena.end).toBeLessThanOrEqual(shape.arena);
      }
      return outcome;
    });
    for (const outcome of outcomes) expect(outcome).toEqual(outcomes[0]);
    expect(outcomes[0]).toHaveLength(10);
  }
});

describe.each(SETS)('the addon, called directly with $simd', (set) => {
  const addon = { ...set.dense, ...set.columns };
  const ints = (length = 3) => new Int32Array(length);
  const view = (length) => new DataView(new ArrayBuffer(length));
  const detached = (array) => (structuredClone(array.buffer, { transfer: [array.buffer] }), array);

  const BYTE_VALUES = { keyLength: 4, arena: 40, valuesInArena: true };

  /** The arguments that the wrapper passes for a valid call on a table of 8 slots, 16 words and 16-byte entries. */
  function argumentsOf(name, shape = name === 'insertBytes' ? BYTE_VALUES : { arena: 40 }) {
    const table = newTable({ slots: 8, valueWidth: 4, ...shape });
    const keys = table.keysInArena
      ? rangesOf(['a', 'bc', 'def'])
      : shape.keyLength
        ? new Uint8Array(3 * shape.keyLength)
        : ints();
    const calls = {
      find: [table, keys, ints()],
      get: [table, keys, ints(), ints(1)],
      insert: [table, keys, ints(), 0, 5, true, ints()],
      insertBytes: [table, rangesOf(['abcd', 'efgh', 'ijkl']), rangesOf(['', 'a', 'bc']), 0, 5],
      remove: [table, keys],
      rebuild: [table, { ...newTable({ slots: 8, valueWidth: 4, ...shape }), end: 8 }],
      repack: [table, view(10)],
      copyOut: [table, 0, ints(), ints()],
      copyBytesOut: [table, 'key', 0, new Uint8Array(9), ints()],
      checkRanges: [keys, 0, 9, true],
      findLines: [new Uint8Array(3), 0, ints(), ints()],
      rank: [{ ...table, occupancy: 1, occupancyAt: 128 }, ints(0), true, ints()],
    };
    let passed;
    const spy = { [name]: (fields, ...rest) => (passed = [new DataView(fields.buffer.slice()), ...rest]) };
    kernelsOf({ dense: spy, columns: spy })[name](...calls[name]);
    expect(() => addon[name](...passed)).not.toThrow();
    return passed;
  }

  const errorOf = (name, passed) => thrown(() => addon[name](...passed)).name;

  test.each(Object.keys(addon))('%s refuses any argument of the wrong type', (name) => {
    expect(errorOf(name, [])).toBe('TypeError');
    argumentsOf(name).forEach((_, position) => {
      for (const wrong of [
        null,
        'text',
        {},
        [1],
        1n,
        new ArrayBuffer(200),
        name === 'rank' ? new Uint8ClampedArray(200) : new Int16Array(200),
      ])
        expect(errorOf(name, argumentsOf(name).with(position, wrong))).toBe('TypeError');
    });
  });

  test.each(Object.keys(addon))('%s refuses a short list of fields, and a short or detached table', (name) => {
    expect(errorOf(name, argumentsOf(name).with(0, view(lib.fields.byteLength - 8)))).toBe('RangeError');
    for (const short of ['checkRanges', 'findLines'].includes(name)
      ? []
      : [view(name === 'rank' ? 135 : 195), detached(view(196))])
      expect(errorOf(name, argumentsOf(name).with(1, short))).toBe('RangeError');
  });

  test.each([
    ...[0, 9, -8, 0.5, NaN, 2 ** 32 + 8].map((x) => ['slots', x, { arena: 40 }]),
    ...[9, -1].map((x) => ['end', x, {}]),
    ...[0, 8, 17, 2 ** 32 + 16].map((x) => ['words', x, {}]),
    ...[0, 3, 8, 16].map((x) => ['keyWidth', x, {}]),
    ['keyWidth', 2, { arena: 40 }],
    ...[11, 17].map((x) => ['valueOffset', x, { arena: 40 }]),
    ...[0, 9, 2 ** 29 + 8].map((x) => ['stride', x, {}]),
    ['keyLength', 9, { keyLength: 8 }],
    ['keyLength', 1, { arena: 40 }],
    ['keysInArena', 1, {}],
    ['valuesInArena', 1, { arena: 40 }],
    ['arenaEnd', 41, { arena: 40 }],
  ])('a table whose %s is %d is refused', (field, number, shape) => {
    const passed = argumentsOf('insert', shape);
    passed[0].setFloat64(8 * lib.FIELD[field], number, true);
    expect(errorOf('insert', passed)).toBe('RangeError');
  });

  test.each([
    ['find', 3, ints(2), 'RangeError'],
    ['find', 3, detached(ints()), 'RangeError'],
    ['find', 5, new Float32Array(3), 'TypeError'],
    ['find', 6, ints(2), 'RangeError'],
    ['find', 6, undefined, 'TypeError'],
    ['find', 2, undefined, 'TypeError'],
    ['get', 3, ints(2), 'RangeError'],
    ['get', 4, ints(0), 'RangeError'],
    ['insert', 3, ints(0), 'RangeError'],
    ['insert', 3, ints(2), 'RangeError'],
    ['insert', 4, 4, 'RangeError'],
    ['insert', 5, -1, 'RangeError'],
    ['insert', 7, ints(2), 'RangeError'],
    ['insertBytes', 2, undefined, 'TypeError'],
    ['insertBytes', 3, 4, 'RangeError'],
    ['insertBytes', 3, 0.5, 'RangeError'],
    ['insertBytes', 4, -1, 'RangeError'],
    ['insertBytes', 6, ints(0), 'RangeError'],
    ['insertBytes', 6, ints(2), 'RangeError'],
    ['insertBytes', 6, detached(ints()), 'RangeError'],
    ['insertBytes', 6, undefined, 'TypeError'],
    ['insertBytes', 6, new Float32Array(3), 'TypeError'],
    ['insertBytes', 7, ints(2), 'RangeError'],
    ['insertBytes', 7, new BigInt64Array(3), 'TypeError'],
    ['insertBytes', 10, ints(2), 'RangeError'],
    ['remove', 5, ints(2), 'RangeError'],
    ['rebuild', 3, view(195), 'RangeError'],
    ['rebuild', 4, 13, 'RangeError'],
    ['rebuild', 5, 193, 'RangeError'],
    ['copyOut', 3, 9, 'RangeError'],
    ['copyOut', 5, ints(2), 'RangeError'],
    ['copyBytesOut', 4, 9, 'RangeError'],
    ['copyBytesOut', 6, new Float32Array(3), 'TypeError'],
    ['findLines', 2, -1, 'RangeError'],
    ['findLines', 2, 2 ** 31 - 3, 'RangeError'],
    ['findLines', 3, ints(2), 'RangeError'],
    ['findLines', 4, ints(2), 'RangeError'],
    ['checkRanges', 1, 0.5, 'RangeError'],
    ['checkRanges', 6, ints(2), 'RangeError'],
    ['rank', 2, 3, 'RangeError'],
    ['rank', 3, 189, 'RangeError'],
    ['rank', 7, new Float64Array(2), 'RangeError'],
  ])('%s refuses as argument %i the value %p', (name, position, wrong, error) => {
    expect(errorOf(name, argumentsOf(name).with(position, wrong))).toBe(error);
  });

  test('rank refuses entries that reach beyond the view, and values that reach beyond an entry', () => {
    for (const [field, number] of Object.entries({ slots: 13, stride: 25, valueOffset: 13 })) {
      const passed = argumentsOf('rank');
      passed[0].setFloat64(8 * lib.FIELD[field], number, true);
      expect(errorOf('rank', passed)).toBe('RangeError');
    }
  });

  test.each(['repack', 'copyBytesOut'])('%s refuses a table of primitive keys', (name) => {
    expect(errorOf(name, argumentsOf(name).with(0, argumentsOf('find', {})[0]))).toBe('TypeError');
  });
});

test('the kernels stay in bounds while a worker rewrites the offsets, the keys, the table and the arena', () => {
  // In a process of its own, so that a crash is a failure like any other.
  const outcome = inProcess(async () => {
    const { Worker } = require('node:worker_threads');
    const { lib, kernelsOf, newTable } = require('./test/support/dense');
    const Memory = SharedArrayBuffer;
    const table = { ...newTable({ slots: 20_000, arena: 4000, valueWidth: 4, Memory }), end: 15_000 };
    // The same memory, read as a table whose values are in the arena.
    const texts = newTable({ slots: 15_000, keyWidth: 1, arena: 0, valuesInArena: true });
    Object.assign(texts, { view: table.view, arena: table.arena, end: 10_000 });
    const [data, starts, ends] = [Uint8Array, Int32Array, Float64Array].map(
      (Type) => new Type(new Memory(1000 * Type.BYTES_PER_ELEMENT)),
    );
    const rounds = new Int32Array(new Memory(4));
    function scribble({ data, starts, ends, view, arena, rounds }) {
      let state = 1;
      const roll = (bound) => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 8) % bound;
      for (;;) {
        for (let i = 0; i < 1000; i++) {
          starts[i] = roll(50) ? i : [-(2 ** 31), 2 ** 31 - 1, -1][roll(3)];
          ends[i] = roll(50) ? Math.min(1000, i + roll(40)) : [2 ** 40, 2 ** 31, NaN, -1e9][roll(4)];
          data[i] = roll(140);
          view.setUint8(roll(view.byteLength), roll(4) ? 0 : roll(256));
          arena.setUint8(roll(arena.byteLength), i);
        }
        Atomics.add(rounds, 0, 1);
        Atomics.notify(rounds, 0);
      }
    }
    const workerData = { data, starts, ends, view: table.view, arena: table.arena.view, rounds };
    const worker = new Worker(`(${scribble})(require('node:worker_threads').workerData)`, { eval: true, workerData });
    await new Promise((resolve) => worker.once('online', resolve));
    Atomics.wait(rounds, 0, 0);
    const sets = require('./test/support/process').loadAddon().kernelSets;
    const [keys, out] = [{ data, starts, ends }, new Int32Array(1000)];
    const outcome = { strays: 0, added: 0, overlapped: 0 };
    for (let call = 0; call < 100 || (outcome.overlapped < 100 && call < 20_000); call++) {
      const kernels = kernelsOf(call % 8 === 7 ? undefined : sets[call % sets.length]);
      const before = Atomics.load(rounds, 0);
      kernels.checkRanges(keys, 0, 100, true);
      kernels.insert(table, keys, Int32Array.of(1), (call * 37) % 1000, 1000, true, out);
      outcome.added += lib.results[0];
      if (lib.results[1] > 4000) outcome.strays++;
      kernels.insertBytes(texts, new Int8Array(data.buffer), keys, (call * 37) % 1000, 1000);
      if (lib.results[1] > 4000) outcome.strays++;
      kernels.find(table, keys, out);
      outcome.strays += out.filter((slot) => slot < -1 || slot >= table.end).length;
      kernels.remove(table, keys);
      kernels.copyBytesOut(table, 'key', call % 15_000, new Uint8Array(500), out);
      if (call % 10 === 0) kernels.repack(table, new DataView(new ArrayBuffer(500)));
      if (call % 10 === 5) kernels.rebuild(table, { ...table, end: 300 });
      if (Atomics.load(rounds, 0) !== before) outcome.overlapped++;
    }
    await worker.terminate();
    return outcome;
  });
  expect(outcome.strays).toBe(0);
  expect(Math.min(outcome.added, outcome.overlapped)).toBeGreaterThan(0);
});
