// Tables of every class that can be mapped, and a call of every method that reads one.
const p = require('../..');
const { CLASS_NAMES, range, STRING, TYPES } = require('./types');

const BINARY = {
  name: 'Binary',
  edges: [[], [0], [255, 254], range(300)].map((bytes) => Uint8Array.from(bytes)),
  of: (i) => Uint8Array.from(Buffer.from(`bytes ${i}`)),
};

const typeNamed = (name) => [...TYPES, STRING, BINARY].find((type) => type.name === name);

function describeClass(name) {
  const [key, value] = name.match(/[A-Z][a-z]+/g).map(typeNamed);
  const isDictionary = name.endsWith('Dictionary');
  /** `count` entries from the `first` on, or keys if the class has no values. */
  const items = (count, first = 0) => range(count, first).map((i) => (value ? [key.of(i), value.of(i)] : key.of(i)));
  const edges = key.edges.map((x, i) => (value ? [x, value.edges[i % value.edges.length]] : x));
  /** Some ordinary entries and some extreme ones, with gaps where others were deleted. */
  function sample(options, from = p) {
    const table = new from[name]([...items(60, 2), ...edges], options);
    if (!isDictionary) for (let i = 3; i < 60; i += 4) table.delete(key.of(i));
    return table;
  }
  const isOrdered = /Linked|String|Binary|Dictionary/.test(name);
  return { name, C: p[name], key, value, isDictionary, isOrdered, items, sample, toString: () => name };
}

const MAPPABLE = CLASS_NAMES.filter((name) => !/Chained|Object/.test(name)).map(describeClass);

/** One for each way to lay out or to read an entry. */
const KINDS = [
  'IntHashSet',
  'ByteDoubleHashMap',
  'LongIntHashMap',
  'DoubleLinkedHashSet',
  'IntLongLinkedHashMap',
  'StringHashSet',
  'StringIntHashMap',
  'IntBinaryHashMap',
  'BinaryStringLinkedHashMap',
  'FloatDictionary',
  'StringDictionary',
].map(describeClass);

function visited(table, method) {
  const seen = [];
  table[method]((...args) => void seen.push(args.filter((arg) => arg !== table)));
  return seen;
}

function walk(cursor) {
  const seen = [];
  while (cursor.hasNext()) seen.push(cursor.next ? cursor.next() : (cursor.advance(), [cursor.key(), cursor.value()]));
  return seen;
}

const unpack = ({ data, starts, ends }) => Array.from(starts, (start, i) => data.slice(start, ends[i]));

/** Calls that read a table or a view of this class, by the member that each one uses. */
function readersFor({ name, key, value, items }) {
  const keys = range(80).map(key.of);
  const other = new p[name](items(40, 30));
  const forAll = (names, call) =>
    Object.fromEntries(names.split(' ').map((member) => [member, (t) => call(t, member)]));
  const probes = (t) => (t[Symbol.toStringTag].endsWith('valueCollection') ? range(80).map(value.of) : keys);
  return {
    ...forAll('size', (t, m) => t[m]),
    ...forAll('isEmpty hashCode toJSON toArray keysArray valuesArray firstKey lastKey', (t, m) => t[m]()),
    ...forAll('getNoEntryKey getNoEntryValue getAutoCompactionFactor getMaxSize', (t, m) => t[m]()),
    ...forAll('keys values entries clone keySet valueCollection asMap asSet asUnmodifiable', (t, m) => [...t[m]()]),
    ...forAll('has contains containsKey get peek indexOf', (t, m) => probes(t).map((x) => t[m](x))),
    ...forAll('hasMany indexOfMany containsAll', (t, m) => [t[m](probes(t)), t[m](probes(t).slice(4, 6))]),
    ...forAll('forEach forEachKey forEachValue forEachEntry', visited),
    ...forAll('union intersection difference symmetricDifference', (t, m) => [...t[m](new Set(keys.slice(30)))]),
    ...forAll('isSubsetOf isSupersetOf isDisjointFrom', (t, m) => t[m](new Set(keys.slice(4, 6)))),
    ...forAll('topEntries bottomEntries', (t, m) => t[m](5).map(([, x]) => x)),
    ...forAll('keyBytes valueBytes', (t, m) => unpack(t[m]())),
    tget: (t) => t.tget(keys[4]),
    lget: (t) => t.containsKey(keys[4]) && t.lget(),
    getMany: (t) => [t.getMany(keys), t.getMany(keys.slice(0, 3))],
    getOrDefault: (t) => keys.map((x) => t.getOrDefault(x, null)),
    containsValue: (t) => range(8).map((i) => t.containsValue(value.of(i))),
    equals: (t) => [t.equals(t), t.equals(other)],
    keyAt: (t) => range(t.size).map((i) => t.keyAt(i)),
    iterator: (t) => walk(t.iterator()),
    toString: (t) => t.toString().length,
    serialize: (t) => t.serialize().length,
    share: (t) => [...p[t.share().className].attach(t.share())],
  };
}

/** Text for a value, which tells -0 from 0 and a bigint from a number. */
function show(x) {
  if (Array.isArray(x) || ArrayBuffer.isView(x)) return `[${Array.from(x, show)}]`;
  return Object.is(x, -0) ? '-0' : `${typeof x} ${x}`;
}

/** A list as text, sorted unless the class keeps an order. */
function listed({ isOrdered }, items) {
  const lines = Array.from(items, show);
  return isOrdered ? lines : lines.sort();
}

const isNative = globalThis.BACKEND === 'native';

/** `C.open`, for a table that is closed when the test ends. Windows may refuse to delete a file that is mapped. */
function tableOpener() {
  const tables = [];
  afterEach(() => tables.splice(0).forEach((table) => table.close()));
  return async (C, ...args) => {
    const table = await C.open(...args);
    tables.push(table);
    return table;
  };
}

module.exports = { MAPPABLE, KINDS, describeClass, readersFor, listed, show, isNative, tableOpener };
