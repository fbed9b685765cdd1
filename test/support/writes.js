// Random writes to a table, and a check that one which threw left each key as it was or as it was meant to be.
const assert = require('node:assert');
const { checkInvariants } = require('./invariants');

const KEYS = 48;
const objects = Array.from({ length: 1000 }, (_, i) => ({ i }));
const text = (i) => `${i}é`.repeat(i % 11).padEnd(i % 50 === 7 ? 5000 : 0, '.') + i;

const ELEMENTS = {
  Short: (i) => i + 1,
  Int: (i) => i + 1,
  Long: (i) => BigInt(i + 1) << 33n,
  Double: (i) => i + 0.5,
  String: text,
  Binary: (i) => Buffer.from(`${i}`.padStart(6)),
  Object: (i) => objects[i],
};

/** One class for each way to store a key or a value, and to grow. */
const SUBJECTS = [
  ['IntIntHashMap'],
  ['ShortHashSet'],
  ['LongDoubleHashMap'],
  ['IntObjectHashMap'],
  ['ObjectDoubleHashMap'],
  ['IntIntHashMap', { hash: (key) => key % 7 }],
  ['IntObjectChainedHashMap'],
  ['DoubleLongChainedHashMap', { hash: Math.floor }],
  ['StringStringHashMap'],
  ['StringObjectHashMap'],
  ['IntStringHashMap', { hash: (key) => key }],
  ['BinaryIntHashMap', { keyLength: 6 }],
  ['LongObjectLinkedHashMap', { accessOrder: true }],
  ['StringBinaryLinkedHashMap', { accessOrder: true, maxSize: 20 }],
  ['StringDictionary'],
];

/** A write that stores `value` under the keys with the numbers in `stored`, and removes those in `removed`. */
function randomWrite(table, random) {
  const { spec } = table._table;
  const keyOf = ELEMENTS[spec.key.name];
  const value = spec.value && ELEMENTS[spec.value.name](random(1000));
  const one = [random(KEYS)];
  const key = keyOf(one[0]);
  const many = Array.from({ length: 33 }, () => random(KEYS));
  const keys = many.map(keyOf);
  const all = Array.from({ length: KEYS }, (_, i) => i);
  const writes = [
    ...['set', 'set', 'set', 'put', 'putIfAbsent', 'getOrInsert', 'add', 'add', 'intern'].flatMap((name) =>
      Array(2).fill({ name, args: [key, value], stored: one }),
    ),
    ...Array(4).fill({ name: 'delete', args: [key], removed: one }),
    { name: 'setMany', args: [keys, keys.map(() => value)], stored: many },
    { name: 'addMany', args: [keys], stored: many },
    { name: 'internMany', args: [keys], stored: many },
    { name: 'deleteMany', args: [keys], removed: many },
    { name: 'get', args: [key] },
    { name: 'moveToLast', args: [key] },
    { name: 'compact', args: [] },
    { name: 'ensureCapacity', args: [table.size] },
    ...(random(2) === 0 ? [{ name: 'clear', args: [], removed: all }] : []),
  ].filter(({ name }) => name in table);
  const { name, args, stored = [], removed = [] } = writes[random(writes.length)];
  const contents = () =>
    all.map((i) => (table.has(keyOf(i)) ? shown(spec.value && (table.peek ?? table.get).call(table, keyOf(i))) : null));
  const before = contents();
  const mayEvict = table.getMaxSize?.() < Infinity && stored.length > 0;
  return {
    run: () => table[name](...args),
    /** With `isUntouched`, nothing may have changed. */
    check(isUntouched = false) {
      if (mayEvict && !isUntouched) assert(table.constructor.deserialize(table.serialize()).size <= table.getMaxSize());
      checkInvariants(table);
      contents().forEach((now, i) => {
        const isMeant = now === null ? removed.includes(i) || mayEvict : stored.includes(i) && now === shown(value);
        assert(now === before[i] || (isMeant && !isUntouched), `${name} left key ${i} with ${now}`);
      });
    },
  };
}

const shown = (value) => (ArrayBuffer.isView(value) ? value.join() : value);

module.exports = { SUBJECTS, randomWrite };
