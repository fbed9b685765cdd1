// Arrays of String and Binary keys, and the single calls that each batch stands for.
const { randomFrom } = require('./random');
const { range } = require('./types');

const STARTS = ['', 'é', '\udc00', '€\0', '😀'];

/** Distinct for each number. Most are short, and a few are so long that their bytes end a part before its count does. */
const word = (i) =>
  i === 0 ? '' : `${STARTS[i % 5]}${i}:${'x'.repeat(i % 997 === 5 ? 60_000 : i % 41)}${i % 7 ? '' : '\ud800'}`;

function remembered(make) {
  const made = new Map();
  return (i) => made.get(i) ?? made.set(i, make(i)).get(i);
}

const latin1 = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
const fixed = (i) => Uint8Array.of(255, 0, i >> 16, i >> 8, i);

/** `of` gives the key for a number, and `id` a string to compare it by. */
const KINDS = [
  { name: 'String', type: 'String', of: remembered(word), id: (key) => key },
  { name: 'Binary', type: 'Binary', of: remembered((i) => Buffer.from(word(i), 'latin1')), id: latin1 },
  { name: 'Binary of 5', type: 'Binary', keyLength: 5, of: remembered(fixed), id: latin1 },
];

/** The ends of class names, and options. A large bounded table has its keys found ahead of their use. */
const TABLES = [
  ['HashSet', {}],
  ['IntHashMap', {}],
  ['ObjectHashMap', {}],
  ['Dictionary', {}],
  ['LinkedHashSet', { maxSize: 4500, accessOrder: true }],
  ['IntLinkedHashMap', { maxSize: 50, accessOrder: true }],
  ['IntLinkedHashMap', { maxSize: 4500 }],
  ['DoubleLinkedHashMap', { maxSize: 4500, accessOrder: true }],
  ['ObjectLinkedHashMap', { accessOrder: true }],
  ['ObjectLinkedHashMap', { maxSize: 700 }],
  ['ObjectLinkedHashMap', { maxSize: 4500 }],
  ['ObjectLinkedHashMap', { maxSize: 4500, accessOrder: true }],
];

/** Runs `write` for each key; returns how many were absent just before. */
function countNew(table, keys, write) {
  return keys.filter((key, i) => {
    const isNew = !table.has(key);
    write(key, i);
    return isNew;
  }).length;
}

/** Each call as a batch, and as single calls. */
const CALLS = {
  hasMany: [(t, keys) => [...t.hasMany(keys)], (t, keys) => keys.map((key) => Number(t.has(key)))],
  getMany: [(t, keys) => [...t.getMany(keys, { missing: -1 })], (t, keys) => keys.map((key) => t.get(key) ?? -1)],
  indexOfMany: [(t, keys) => [...t.indexOfMany(keys)], (t, keys) => keys.map((key) => t.indexOf(key))],
  containsAll: [(t, keys) => t.containsAll(keys), (t, keys) => keys.every((key) => t.has(key))],
  setMany: [
    (t, keys, values) => t.setMany(keys, values),
    (t, keys, values) => countNew(t, keys, (key, i) => t.set(key, values[i])),
  ],
  addToMany: [
    (t, keys, values) => t.addToMany(keys, values),
    (t, keys, values) => countNew(t, keys, (key, i) => t.addTo(key, values[i] ?? values)),
  ],
  putAll: [
    (t, keys, values) => void t.putAll(keys.map((key, i) => [key, values[i]])),
    (t, keys, values) => keys.forEach((key, i) => t.set(key, values[i])),
  ],
  addMany: [(t, keys) => t.addMany(keys), (t, keys) => countNew(t, keys, (key) => t.add(key))],
  addAll: [(t, keys) => t.addAll(keys), (t, keys) => countNew(t, keys, (key) => t.add(key)) > 0],
  internMany: [(t, keys) => [...t.internMany(keys)], (t, keys) => keys.map((key) => t.intern(key))],
  deleteMany: [(t, keys) => t.deleteMany(keys), (t, keys) => keys.filter((key) => t.delete(key)).length],
  removeAll: [(t, keys) => t.removeAll(keys), (t, keys) => keys.filter((key) => t.delete(key)).length > 0],
};

/** The names of the calls that a class has, by what they do. The first that adds is the plainest. */
function callsOf(suffix) {
  if (suffix === 'Dictionary') return { adding: ['internMany'], reading: ['indexOfMany', 'hasMany'], removing: [] };
  if (suffix.endsWith('Set'))
    return {
      adding: ['addMany', 'addAll'],
      reading: ['hasMany', 'containsAll'],
      removing: ['deleteMany', 'removeAll'],
    };
  const sums = suffix.startsWith('Object') ? [] : ['addToMany'];
  return { adding: ['setMany', 'putAll', ...sums], reading: ['getMany', 'hasMany'], removing: ['deleteMany'] };
}

/** Values that tell the indices apart. */
const valuesFor = (suffix, length, first = 0) =>
  range(length, first).map((n) => (suffix.startsWith('Object') && n % 3 ? `value ${n}` : n));

/** Steps of `[call, keys, values]`: one that overfills a large bounded table, then every call with long and short arrays. */
function script({ of }, suffix, seed) {
  const random = randomFrom(seed);
  const { adding, reading, removing } = callsOf(suffix);
  const draw = (length) => {
    const numbers = [];
    while (numbers.length < length) numbers.push(random(5) ? random(7000) : (numbers.at(-1 - random(3)) ?? 0));
    return numbers.map(of);
  };
  const rounds = [() => [1025, 2048, 2049, 2500][random(4)], () => [0, 1, 15, 16, 31, 32, 33, 300][random(8)]];
  const steps = rounds.flatMap((length) => [...adding, ...reading, ...removing].map((call) => [call, draw(length())]));
  return [[adding[0], range(5200).map((i) => of(i % 10 === 9 ? i - 4 : i))], ...steps].map(([call, keys], i) => [
    call,
    keys,
    valuesFor(suffix, keys.length, 10_000 * i),
  ]);
}

/** The keys' ids and any values, in the order of iteration. */
const contentsOf = ({ id }, table) => [Array.from(table.keys(), id), table.valuesArray ? [...table.valuesArray()] : []];

module.exports = { KINDS, TABLES, CALLS, callsOf, valuesFor, script, contentsOf };
