// Random single calls and batches on maps with String and Binary values: both backends against a Map, byte for byte.
const assert = require('node:assert/strict');
const { hex, hexOfRanges, randomFrom, rangesOf } = require('../support/bytes');
const { bytesOf, checkInvariants } = require('../support/invariants');
const { loadCopy } = require('../support/process');

const BACKENDS = ['native', 'typescript'].map((name) => loadCopy({ PRIMHASH_BACKEND: name }));

const word = (i, length) => `${['', 'é', '\0', '€', '😀'][i % 5]}${i}`.padEnd(length, 'x');
const KEYS = {
  Byte: (i) => i - 100,
  Int: (i) => i * 1001,
  Long: (i) => BigInt(i) << 40n,
  Double: (i) => i / 4,
  String: (i) => (i === 0 ? '' : word(i, i % 37)),
  Binary: (i) => Buffer.from(word(i, 12), 'latin1'),
};
const VALUES = { String: (text) => text, Binary: (text) => Buffer.from(text, 'latin1') };

const idOf = (x) => (typeof x === 'object' ? hex(x) : x);

/** All that a table has in use. */
function stateOf(map) {
  const { arena, end, stride, indexAt } = map._table;
  const strings = new Uint8Array(arena.view.buffer, arena.view.byteOffset, arena.end);
  return {
    entries: hex(bytesOf(map).subarray(0, end * stride)),
    index: hex(bytesOf(map).subarray(indexAt)),
    strings: hex(strings),
    garbage: arena.garbage,
    room: arena.view.byteLength,
  };
}

function run(keyType, valueType, infix, options, arrays, seed) {
  const random = randomFrom(seed);
  const model = new Map();
  let maps = BACKENDS.map((p) => new p[`${keyType}${valueType}${infix}HashMap`]({ ...options, seed }));
  const both = (call, result) => maps.forEach((map) => assert.deepEqual(call(map), result));
  const each = (call) => maps.forEach(call);

  const someKey = () => KEYS[keyType](random(200));
  const someValue = () => VALUES[valueType](random(8) ? word(random(999), random(random(10) ? 40 : 600)) : '');
  const touch = (id, value) => (options.accessOrder && model.delete(id), model.set(id, value));
  function write(key, value) {
    const isNew = !model.has(idOf(key));
    touch(idOf(key), value);
    if (model.size > options.maxSize) model.delete(model.keys().next().value);
    return isNew;
  }
  function read(key) {
    const value = model.get(idOf(key));
    if (value !== undefined) touch(idOf(key), value);
    return idOf(value);
  }

  for (let step = 0; step < 200; step++) {
    const [key, value] = [someKey(), someValue()];
    const keys = Array.from({ length: random(2) ? random(8) : random(150) }, someKey);
    const asRanges = (list) => rangesOf(list, [Int32Array, Uint32Array, Float64Array][random(3)], random(3));
    const batch = keyType in VALUES && !arrays ? asRanges(keys) : keys;
    const setMany = (values, given) =>
      both((map) => map.setMany(batch, given), keys.filter((next, i) => write(next, values[i])).length);
    const calls = [
      () => (write(key, value), each((map) => map.set(key, value))),
      () => both((map) => idOf(map.get(key)), read(key)),
      () => both((map) => map.delete(key), model.delete(idOf(key))),
      (values = keys.map(someValue)) => setMany(values, values),
      (values = keys.map(someValue)) => setMany(values, asRanges(values)),
      () =>
        setMany(
          keys.map(() => value),
          value,
        ),
      () => both((map) => map.getMany(batch).map(idOf), keys.map(read)),
      () => both((map) => map.deleteMany(batch), keys.filter((next) => model.delete(idOf(next))).length),
      () =>
        [
          () => each((map) => map.compact()),
          () => (maps = maps.map((map) => map.clone())),
          () => (maps = maps.map((map) => map.constructor.deserialize(map.serialize(), { seed }))),
          () => (model.clear(), each((map) => map.clear())),
        ][random(4)](),
    ];
    const call = calls[random(3) ? random(calls.length) : 0];
    call();

    const [a, b] = maps.map(stateOf);
    for (const part of Object.keys(a)) if (a[part] !== b[part]) assert.fail(`step ${step} left other ${part}: ${call}`);
    if (step % 5 !== 4) continue;
    each(checkInvariants);
    both((map) => Array.from(map.keys(), idOf), [...model.keys()]);
    both((map) => hexOfRanges(map.valueBytes()), Array.from(model.values(), hex));
  }
}

test('the two copies have a backend each', () => {
  expect(BACKENDS.map((p) => p.backend.name)).toEqual(['native', 'typescript']);
});

const TABLES = [
  ['Byte', 'Binary', '', {}],
  ['Int', 'String', '', {}],
  ['Long', 'Binary', '', { growthChunk: 5 }],
  ['String', 'String', '', { capacity: 1000 }],
  ['String', 'Binary', '', {}],
  ['Binary', 'String', '', { keyLength: 12 }],
  ['Double', 'String', 'Linked', {}],
  ['Int', 'Binary', 'Linked', { maxSize: 70 }],
  ['Binary', 'Binary', 'Linked', { accessOrder: true }],
  ['String', 'String', 'Linked', { accessOrder: true, maxSize: 50 }],
];

describe.each([
  ['numbers or ranges', TABLES, false],
  ['arrays of strings or bytes', TABLES.filter(([keyType]) => keyType in VALUES), true],
])('keys as %s', (_, tables, arrays) => {
  test.each(tables)('%s%s%sHashMap %j', (...table) => {
    for (const seed of [1, 2]) run(...table, arrays, seed + JSON.stringify(table).length);
  });
});
