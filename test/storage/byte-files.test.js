// Saving String and Binary keys, and reading files that someone has changed.
const p = require('../..');
const { hex, randomFrom } = require('../support/bytes');
const { checkInvariants } = require('../support/invariants');
const { inProcess, scratchFolder } = require('../support/process');
const { assemble, parse, withHeader } = require('../support/saved');
const { range, thrown } = require('../support/types');

const scratch = scratchFolder();

/** A saved set with this column of keys. */
function forged(C, ends, data, options) {
  const opening = parse(withHeader(new C(options).serialize(), { size: ends.length }));
  const payload = Buffer.concat([Buffer.from(Uint32Array.from(ends).buffer), Buffer.from(data, 'hex')]);
  return assemble([...opening, { count: ends.length, payload }]);
}

test('a column is where each key ends, and then the bytes', () => {
  const saved = forged(p.StringHashSet, [0, 2, 5], 'c3a9eda080');
  expect(hex(new p.StringHashSet(['', 'é', '\ud800']).serialize())).toBe(hex(saved));
});

test.each([
  ['ends that go back', 'String', [2, 1, 3], '616263'],
  ['an end past the bytes', 'Binary', [2 ** 32 - 1, 2], '6162'],
  ['spare bytes', 'Binary', [1], '6162'],
  ['a key twice', 'String', [1, 2], '6161'],
  ['an overlong encoding', 'String', [2], 'c080'],
  ['a character cut in two', 'String', [1, 2], 'c3a9'],
  ['a pair as two surrogates', 'String', [6], 'eda0bdedb880'],
  ['a bad key after a lone surrogate', 'String', [3, 4], 'eda080ff'],
  ['another length than the keyLength', 'Binary', [1, 4], '61626364', { keyLength: 2 }],
])('%s is a FormatError', (_, type, ends, data, options = {}) => {
  const C = p[`${type}HashSet`];
  expect(() => C.deserialize(forged(C, ends, data, options))).toThrow(p.FormatError);
});

test('saving goes in bounded blocks, and stops if the table changes', async () => {
  const map = new p.StringIntHashMap(range(200).map((i) => [String(i).padEnd(100_000), i]));
  map.delete('7'.padEnd(100_000));
  const sizes = parse(map.serialize()).map(({ payload }) => payload.length);
  expect(Math.max(...sizes)).toBeLessThan(4.5e6);
  await map.save(scratch('map'));
  const changing = map.clone();
  const onProgress = () => changing.deleteMany([changing.keys().next().value]);
  await expect(changing.save(scratch('map'), { onProgress })).rejects.toThrow(p.ConcurrentModificationError);
  expect((await p.StringIntHashMap.load(scratch('map'))).equals(map)).toBe(true);
});

test('the keys do not go through node:v8', () => {
  const outcome = inProcess((primhash) => {
    const v8 = require('node:v8');
    v8.Serializer.prototype.writeHeader = v8.Deserializer.prototype.readHeader = () => process.exit(3);
    const { StringIntHashMap: C } = primhash;
    return [...C.deserialize(new C([['a', 1]], { noEntryKey: '' }).serialize())];
  });
  expect(outcome).toEqual([['a', 1]]);
});

test('loading may change the options', () => {
  const saved = new p.BinaryLinkedHashSet([1, 2, 3].map((i) => Uint8Array.of(i))).serialize();
  expect(Array.from(p.BinaryLinkedHashSet.deserialize(saved, { keyLength: 1, maxSize: 2 }), hex)).toEqual(['02', '03']);
  expect(thrown(() => p.BinaryLinkedHashSet.deserialize(saved, { keyLength: 2 })).message).toMatch(/keyLength/);
});

const NUMBERS = [0, 1, 2, 255, 257, 2 ** 24 - 1, 2 ** 24, 2 ** 29, 2 ** 31, 2 ** 32 - 1];
const BYTES = [0, 1, 0x61, 0x80, 0xa0, 0xb0, 0xc0, 0xe0, 0xed, 0xf4, 0xff];
const OPTIONS = [
  'keyLength',
  'maxSize',
  'accessOrder',
  'loadFactor',
  'growthFactor',
  'growthChunk',
  'seed',
  'capacity',
];

function mutated(saved, random) {
  const pick = (list) => list[random(list.length)];
  const frames = parse(saved);
  const frame = frames[1 + random(frames.length - 1)];
  const { payload } = frame;
  const header = JSON.parse(frames[0].payload);
  const changes = [
    () => (payload[random(payload.length + 1)] = pick(BYTES)),
    () => (payload[payload.length - 1 - random(20)] = pick(BYTES)),
    () => payload.length >= 4 && payload.writeUInt32LE(pick(NUMBERS), 4 * random(payload.length >> 2)),
    () => (frame.payload = payload.subarray(0, random(payload.length + 1))),
    () => (frame.count = pick(NUMBERS)),
    () => (frame.length = pick(NUMBERS)),
    () => Object.assign(frame, pick(frames)),
    () => (header.size = pick(NUMBERS)),
    () => (header.options[pick(OPTIONS)] = pick([...NUMBERS, 1e-9, true, null, '1'])),
    () => ((header.size = 0), (frames.length = 3), (header.options.keyLength = pick(NUMBERS))),
  ];
  for (let count = 1 + random(2); count > 0; count--) pick(changes)();
  return assemble([{ count: 1, payload: Buffer.from(JSON.stringify(header)) }, ...frames.slice(1)]);
}

const TEXTS = ['', 'a', 'b', 'é€', '😀', '\ud800', '\udc00x', 'a longer key than twelve bytes'];

test.each([
  ['StringHashSet', TEXTS, { noEntryKey: 'é' }],
  ['StringDictionary', TEXTS, {}],
  ['StringIntLinkedHashMap', TEXTS.map((key, i) => [key, i]), { maxSize: 9, accessOrder: true }],
  ['BinaryLinkedHashSet', ['', 'a', 'b', 'cde'].map((key) => Buffer.from(key)), {}],
  ['BinaryDoubleHashMap', range(9).map((i) => [Uint8Array.of(0, i), i]), { keyLength: 2, noEntryKey: Buffer.alloc(2) }],
])('a changed file of a %s gives a FormatError or a small, valid table', (name, contents, options) => {
  const [C, random] = [p[name], randomFrom(name.length)];
  const saved = new C(contents, options).serialize();
  let loaded = 0;
  for (let round = 0; round < 1500; round++) {
    const file = mutated(saved, random);
    let table;
    try {
      table = C.deserialize(file);
    } catch (error) {
      if (error instanceof p.FormatError) continue;
      throw error;
    }
    loaded++;
    checkInvariants(table);
    expect(table.hasMany([...table.keys()]).includes(0)).toBe(false);
    expect(C.deserialize(table.serialize()).toJSON()).toEqual(table.toJSON());
    // Even an empty table has room for one key.
    const { keyLength } = JSON.parse(parse(file)[0].payload).options;
    expect(table.byteLength).toBeLessThan(50 * file.length + (keyLength ?? 0));
  }
  expect([loaded > 50, loaded < 1000]).toEqual([true, true]);
});
