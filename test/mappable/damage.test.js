// Damaged mappable files may give errors or wrong answers, but no crash and no hang. TEST_SEED chooses other damage,
// and DAMAGE_ROUNDS more of it.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { mkdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const primhash = require('../..');
const { scratchFolder } = require('../support/process');
const { randomFrom } = require('../support/random');
const { assemble } = require('../support/saved');
const { range } = require('../support/types');

const path = scratchFolder();
const DIGEST = 32;
const COUNT = 70;
const DAMAGED = /^IllegalStateError .*may be damaged.*verify/;
const ROUNDS = Number(process.env.DAMAGE_ROUNDS ?? 20);

const int = { of: (i) => 7 * i, column: (items) => Int32Array.from(items) };
const byte = { of: (i) => i - 100, column: (items) => Int8Array.from(items) };
const long = { of: (i) => BigInt(i) << 33n, column: (items) => BigInt64Array.from(items) };
const double = { of: (i) => i / 3, column: (items) => Float64Array.from(items) };
const string = { of: (i) => `${i}${'é€.'.repeat(i % 9)}`, column: (items) => items };
const binary = { of: (i) => Buffer.from(`${i}`.repeat(1 + (i % 11))), column: (items) => items };
const fixed = { of: (i) => Buffer.alloc(5, i), column: (items) => items };

/** One class for each layout of an entry. */
const SUBJECTS = [
  ['IntIntHashMap', int, int],
  ['ByteHashSet', byte],
  ['LongDoubleHashMap', long, double],
  ['DoubleLinkedHashSet', double],
  ['IntIntLinkedHashMap', int, int],
  ['StringIntHashMap', string, int],
  ['StringStringLinkedHashMap', string, string],
  ['IntBinaryHashMap', int, binary],
  ['BinaryHashSet', fixed, undefined, { keyLength: 5 }],
  ['StringDictionary', string],
  ['LongDictionary', long],
].map(([name, key, value, options], number) => {
  const C = primhash[name];
  const entries = range(COUNT).map((i) => (value ? [key.of(i), value.of(i)] : key.of(i)));
  const whole = new C(entries, { seed: 1, ...options });
  return { name, C, key, value, whole, number };
});

/** The parts of a mappable file, read as docs/saving.md describes them. */
function split(bytes) {
  const frames = [];
  let at = 12;
  for (; frames.length < 3; at += 8 + frames.at(-1).payload.length + DIGEST) {
    const payload = bytes.subarray(at + 8, at + 8 + bytes.readUInt32LE(at + 4));
    frames.push({ count: bytes.readUInt32LE(at), payload });
  }
  const start = Math.ceil(at / 64) * 64;
  return { header: JSON.parse(frames[0].payload), frames, start, body: Buffer.from(bytes.subarray(start, -DIGEST)) };
}

/** A file with correct checksums, whatever its parts say. */
function join({ header, frames, body }, json = Buffer.from(JSON.stringify(header))) {
  const opening = assemble([{ count: 1, payload: json }, ...frames.slice(1)], 2);
  const bytes = Buffer.concat([opening, Buffer.alloc(-opening.length & 63), body]);
  return Buffer.concat([bytes, createHash('sha256').update(bytes).digest()]);
}

/** A new file each time, because the last may still be mapped. */
function written(bytes) {
  const file = path('damaged');
  rmSync(file, { force: true });
  writeFileSync(file, bytes);
  return file;
}

async function bytesOf({ name, whole }) {
  await whole.save(path(name), { mappable: true });
  return readFileSync(path(name));
}

/** The table, or undefined if the file is refused as it should be. */
const unlessRefused = (promise) =>
  promise.catch((error) => {
    if (error.name !== 'FormatError') throw error;
  });

async function expectRefused(promise) {
  expect((await unlessRefused(promise)) === undefined).toBe(true);
}

/** Makes every read that the class has. Returns the distinct errors. */
function readAll(table, { C, key, value, whole }, fileLength) {
  const keys = range(COUNT + 30).map(key.of);
  const column = key.column(keys);
  const errors = new Set();
  let steps = 0;
  let isEndless = false;
  const step = () => {
    if (++steps <= fileLength) return true;
    isEndless = true;
    throw new Error('the traversal has more entries than the file has bytes');
  };
  const attempt = (read) => {
    steps = 0;
    try {
      read();
    } catch (error) {
      errors.add(`${error.name} ${error.message.replace(/^\w+: /, '')}`);
    }
  };
  const walk = (iterable) => Array.from(iterable, step);
  const call = (names, ...args) => {
    for (const name of names.split(' ')) if (name in table) attempt(() => table[name](...args));
  };

  for (const each of keys.filter((_, i) => i % 5 === 0)) call('has get peek indexOf valueBytes keyBytes', each);
  for (const index of [0, COUNT >> 1, COUNT - 1])
    if ('keyAt' in table && index < table.size) call('keyAt keyBytes', index);
  call('hasMany getMany indexOfMany containsAll', column);
  if (value) call('containsValue', value.of(COUNT + 1));
  call('forEach forEachKey forEachValue forEachEntry', step);
  for (const name of ['keys', 'values', 'entries', 'keySet', 'valueCollection'])
    if (name in table) attempt(() => walk(table[name]()));
  call('keysArray valuesArray toArray toJSON toString hashCode firstKey lastKey serialize');
  call('topEntries bottomEntries', 5);
  for (const name of 'equals union intersection difference symmetricDifference isSubsetOf isDisjointFrom'.split(' ')) {
    // Tables that differ in their keyLength rightly refuse each other's keys.
    if (!(name in table) || table._table.settings.keyLength !== whole._table.settings.keyLength) continue;
    attempt(() => table[name](whole));
    attempt(() => whole[name](table));
  }
  attempt(() => walk(C.attach(table.share()).keys()));
  for (const copy of [() => table.clone(), () => new C(table)]) {
    attempt(() => {
      const made = copy();
      if (value) made.set(keys.at(-1), value.of(0));
      made.deleteMany?.(column.slice(0, 20));
      made.compact();
      walk(made.keys());
    });
  }
  expect(isEndless).toBe(false);
  return [...errors];
}

/** Reads the file in every way that takes it. Returns whether `open` did. */
async function tryFile(subject, bytes) {
  const file = written(bytes);
  const loaded = await unlessRefused(subject.C.load(file));
  // What `load` accepts is a sound table.
  if (loaded) expect([...loaded.keys()].filter((key) => loaded.has(key)).length).toBe(loaded.size);
  const table = await unlessRefused(subject.C.open(file));
  if (table === undefined) return false;
  expect(readAll(table, subject, bytes.length).filter((error) => !DAMAGED.test(error))).toEqual([]);
  table.close();
  return true;
}

const ODD_VALUES = [
  ...[0, 1, -1, 0.5, 7, 8, 2 ** 24, 2 ** 30, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 32 + 8, 2 ** 53, 1e300],
  ...[undefined, null, true, '8', [], [8], {}],
];

/** Changes one member of the header, mostly to a number near the right one. */
function mutate(header, random) {
  const places = [header, header.options, header.body, header.body?.index]
    .filter((object) => typeof object === 'object' && object !== null)
    .flatMap((object) => Object.keys(object).map((name) => [object, name]));
  if (header.body?.slots) places.push([header.body, 'tagsAt']);
  if (header.options?.constructor === Object)
    for (const name of ['keyLength', 'maxSize', 'loadFactor']) places.push([header.options, name]);
  const [object, name] = places[random(places.length)];
  const old = typeof object[name] === 'number' ? object[name] : 8;
  const near = [old - 1, old + 1, old - 8, old + 8, 2 * old, old >>> 1, random(Math.ceil(Math.abs(old)) + 1)];
  object[name] = structuredClone(random(3) > 0 ? near[random(near.length)] : ODD_VALUES[random(ODD_VALUES.length)]);
}

/** Damages one part of the body, or all of it. */
function scramble({ header, body }, random) {
  const { slots, stride, arenaAt, length } = header.body;
  const parts = [
    [0, length],
    [0, slots * stride],
    [slots * stride, arenaAt],
    [arenaAt, length],
  ].filter(([from, to]) => from < to);
  const part = body.subarray(...parts[random(parts.length)]);
  const some = (change) => range(1 + random(20)).forEach(() => change(random(part.length)));
  [
    () => some((at) => (part[at] ^= 1 << random(8))),
    () => some((at) => (part[at] = [0, 0x7f, 0x80, 0xff][random(4)])),
    () => part.forEach((_, at) => (part[at] = random(256))),
    () => part.fill([0, 1, 0x80, 0xff][random(4)]),
    () => part.fill(Buffer.from(part.subarray(0, [4, stride][random(2)]))),
    () => part.copyWithin(random(part.length), random(part.length)),
  ][random(6)]();
}

describe('what is no whole file', () => {
  const { C } = SUBJECTS[0];

  test('every shorter length, a longer one and noise are refused', async () => {
    const bytes = await bytesOf(SUBJECTS[0]);
    const random = randomFrom(1);
    const noise = bytes.map(() => random(256));
    const cut = range(bytes.length).filter((length) => length < 24 || length % 13 === 0 || length > bytes.length - 34);
    for (const wrong of [
      ...cut.map((length) => bytes.subarray(0, length)),
      Buffer.concat([bytes, Buffer.of(0)]),
      noise,
      Buffer.concat([bytes.subarray(0, 12), noise]),
    ])
      await expectRefused(C.open(written(wrong)));
  });

  test('a folder is refused', async () => {
    mkdirSync(path('folder'));
    await expect(C.open(path('folder'))).rejects.toMatchObject({ code: 'EISDIR' });
  });

  (process.platform === 'win32' ? test.skip : test)('a pipe is refused without a wait for its writer', async () => {
    execFileSync('mkfifo', [path('pipe')]);
    await expect(C.open(path('pipe'))).rejects.toThrow(/regular file/);
  });
});

// The tests' titles have no class name, or the slow runs would leave most of them out.
describe.each(SUBJECTS.map((subject) => [subject.name.replace(/\B(?=[A-Z])/g, ' '), subject]))('%s', (_, subject) => {
  const { C, number } = subject;
  let bytes;
  beforeAll(async () => (bytes = await bytesOf(subject)));

  test('the whole file is put together again as it was, and no read of it throws', async () => {
    expect(join(split(bytes)).equals(bytes)).toBe(true);
    expect((await C.load(written(bytes))).size).toBe(COUNT);
    const table = await C.open(written(bytes), { verify: true });
    expect(readAll(table, subject, bytes.length)).toEqual([]);
    table.close();
  });

  test('a header that lies, under correct checksums', async () => {
    const random = randomFrom(100 + number);
    const outcomes = new Set();
    for (let round = 0; round < ROUNDS; round++) {
      const parts = split(bytes);
      if (random(4) === 0) scramble(parts, random);
      for (let left = 1 + (random(4) === 0); left > 0; left--) mutate(parts.header, random);
      const length = parts.header.body?.length;
      if (Number.isInteger(length) && length >= 0 && length < 2 ** 16) parts.body = Buffer.concat([parts.body], length);
      const json = Buffer.from(JSON.stringify(parts.header));
      if (random(10) === 0) json[random(json.length)] = random(256);
      outcomes.add(await tryFile(subject, join(parts, json)));
    }
    expect(outcomes.size).toBe(2);
  });

  test('a damaged body, which only open without verify takes', async () => {
    const random = randomFrom(200 + number);
    for (let round = 0; round < ROUNDS / 2; round++) {
      const parts = split(bytes);
      scramble(parts, random);
      const damaged = Buffer.concat([bytes.subarray(0, parts.start), parts.body, bytes.subarray(-DIGEST)]);
      if (damaged.equals(bytes)) continue;
      const file = written(damaged);
      await expectRefused(C.open(file, { verify: true }));
      await expectRefused(C.load(file));
      // With a correct checksum, `load` gets as far as the entries.
      expect(await tryFile(subject, join(parts))).toBe(true);
    }
  });
});
