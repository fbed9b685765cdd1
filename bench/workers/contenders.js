// How each Node.js contender does each kind of work, in its best ordinary usage.
'use strict';
const { ARRAYS } = require('../inputs/keys');
const { classNamed, requirePeer } = require('./job');

/** @typedef {import('../inputs/keys').Keys} Keys */
/** @typedef {import('../inputs/keys').KeyType} KeyType */
/** @typedef {number | bigint} Key */

/**
 * Work that a contender has no call for is left out.
 * @template T, [S=unknown], [Out=Int32Array]
 * @typedef {object} Contender
 * @property {(capacity?: number) => T} create
 * @property {(table: T) => number} size
 * @property {(table: T, keys: Keys, values: Int32Array) => unknown} insert
 * @property {(table: T, keys: Keys, out: Out) => unknown} lookup for a miss, a map writes -1 and a set 0
 * @property {(table: T, keys: Keys) => unknown} [remove]
 * @property {(table: T, keys: Keys) => unknown} [count]
 * @property {(table: T, added: Keys, removed: Keys) => unknown} [churn]
 * @property {(table: T) => number} [forEach]
 * @property {(table: T) => number} [forOf]
 * @property {(keys: Keys) => S} [set]
 * @property {(a: S, b: S) => number} [intersect]
 */

/** @typedef {Pick<Map<Key, number>, 'size' | 'get' | 'delete'> & Iterable<[Key, number]> & MapWriting} MapLike */
/** @typedef {{ set(key: Key, value: number): MapLike, forEach(visit: (value: number, key: Key) => void): void }} MapWriting */

/** @param {(capacity?: number) => MapLike} create @returns {Contender<MapLike, Set<Key>>} */
const mapLike = (create) => ({
  create,
  size: (map) => map.size,
  insert(map, keys, values) {
    for (let i = 0; i < keys.length; i++) map.set(keys[i], values[i]);
  },
  lookup(map, keys, out) {
    for (let i = 0; i < keys.length; i++) out[i] = map.get(keys[i]) ?? -1;
  },
  remove(map, keys) {
    for (let i = 0; i < keys.length; i++) map.delete(keys[i]);
  },
  count(map, keys) {
    for (let i = 0; i < keys.length; i++) map.set(keys[i], (map.get(keys[i]) ?? 0) + 1);
  },
  churn(map, added, removed) {
    for (let i = 0; i < added.length; i++) map.set(added[i], i).delete(removed[i]);
  },
  forEach(map) {
    let sum = 0;
    map.forEach((value) => void (sum = (sum + value) | 0));
    return sum;
  },
  forOf(map) {
    let sum = 0;
    for (const [key, value] of map) if (key !== undefined) sum = (sum + value) | 0;
    return sum;
  },
  set: (keys) => new Set(/** @type {Iterable<Key>} */ (keys)),
  intersect(a, b) {
    const both = new Set();
    for (const key of a) if (b.has(key)) both.add(key);
    return both.size;
  },
});

/**
 * The calls that are timed, for a class with any type of key.
 * @typedef {MapLike & {
 *   addTo(key: Key, amount: number): number,
 *   setMany(keys: Keys, values: Int32Array): number,
 *   getMany(keys: Keys, options: { out: Int32Array, missing: number }): unknown,
 *   deleteMany(keys: Keys): number,
 *   addToMany(keys: Keys): number,
 * }} OurMap
 * @typedef {{ size: number, add(key: Key): unknown, has(key: Key): boolean }} SetLike
 * @typedef {SetLike & {
 *   intersection(other: OurSet): OurSet,
 *   addAll(keys: Keys): boolean,
 *   hasMany(keys: Keys, options: { out: Uint8Array }): unknown,
 * }} OurSet
 */

/** @param {KeyType} type @param {'' | 'Chained' | 'Linked'} [family] @returns {Contender<OurMap, OurSet>} */
function singleCalls(type, family = '') {
  /** @type {new (capacity?: number) => OurMap} */
  const OurMap = classNamed(`${type}Int${family}HashMap`);
  /** @type {new (keys: Keys) => OurSet} */
  const OurSet = classNamed(`${type}${family}HashSet`);
  return {
    ...mapLike((capacity) => new OurMap(capacity)),
    create: (capacity) => new OurMap(capacity),
    count(map, keys) {
      for (let i = 0; i < keys.length; i++) map.addTo(keys[i], 1);
    },
    set: (keys) => new OurSet(keys),
    intersect: (a, b) => a.intersection(b).size,
  };
}

/** @param {KeyType} type @returns {Contender<OurMap, OurSet>} */
function batches(type) {
  const { create, size, set, intersect } = singleCalls(type);
  return {
    create,
    size,
    set,
    intersect,
    insert: (map, keys, values) => map.setMany(keys, values),
    lookup: (map, keys, out) => map.getMany(keys, { out, missing: -1 }),
    remove: (map, keys) => map.deleteMany(keys),
    count: (map, keys) => map.addToMany(keys),
  };
}

/** @param {new () => SetLike} Class @returns {Contender<SetLike, unknown, Uint8Array>} */
const setLike = (Class) => ({
  create: () => new Class(),
  size: (set) => set.size,
  insert(set, keys) {
    for (let i = 0; i < keys.length; i++) set.add(keys[i]);
  },
  lookup(set, keys, out) {
    for (let i = 0; i < keys.length; i++) out[i] = set.has(keys[i]) ? 1 : 0;
  },
});

/** @param {new () => OurSet} Class @returns {Contender<OurSet, unknown, Uint8Array>} */
const setBatches = (Class) => ({
  create: () => new Class(),
  size: (set) => set.size,
  insert: (set, keys) => set.addAll(keys),
  lookup: (set, keys, out) => set.hasMany(keys, { out }),
});

/** @param {ArrayBufferView} array */
const bufferOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** @typedef {{ length: number } & Record<'set' | 'get' | 'unset', (key: Buffer, at: number, value?: Buffer, valueAt?: number) => number>} Ronomon */

/**
 * It takes keys and values in place, at offsets into buffers, and must be told if it will pass 4M entries.
 * @param {KeyType} type @param {number} most @returns {Contender<Ronomon>}
 */
function ronomon(type, most) {
  const HashTable = requirePeer('@ronomon/hash-table');
  const width = type === 'Int' ? 4 : 8;
  return {
    create: (capacity) => new HashTable(width, 4, capacity, capacity ?? (most > 4e6 ? most : undefined)),
    size: (table) => table.length,
    insert(table, keys, values) {
      const [from, data] = [bufferOf(keys), bufferOf(values)];
      for (let i = 0; i < keys.length; i++) table.set(from, i * width, data, i * 4);
    },
    lookup(table, keys, out) {
      const [from, to] = [bufferOf(keys), bufferOf(out)];
      for (let i = 0; i < keys.length; i++) if (table.get(from, i * width, to, i * 4) === 0) out[i] = -1;
    },
    remove(table, keys) {
      const from = bufferOf(keys);
      for (let i = 0; i < keys.length; i++) table.unset(from, i * width);
    },
    count(table, keys) {
      const [from, value] = [bufferOf(keys), Buffer.alloc(4)];
      for (let i = 0; i < keys.length; i++) {
        value.writeInt32LE(table.get(from, i * width, value, 0) ? value.readInt32LE(0) + 1 : 1);
        table.set(from, i * width, value, 0);
      }
    },
    churn(table, added, removed) {
      const [adding, removing, value] = [bufferOf(added), bufferOf(removed), Buffer.alloc(4)];
      for (let i = 0; i < added.length; i++) {
        table.set(adding, i * width, value, 0);
        table.unset(removing, i * width);
      }
    },
  };
}

/** @typedef {{ length(): number, set(key: Buffer, value: Buffer): void, get(key: Buffer): Buffer | undefined, delete(key: Buffer): void }} MegaHash */

/** It is fastest with buffers, so one for the key and one for the value are reused. @param {KeyType} type @returns {Contender<MegaHash>} */
function megahash(type) {
  const MegaHash = requirePeer('megahash');
  const [staged, stagedValue] = [new ARRAYS[type](1), new Int32Array(1)];
  const [keyBytes, valueBytes] = [bufferOf(staged), bufferOf(stagedValue)];
  /** @param {Key} key */
  const asKey = (key) => ((staged[0] = key), keyBytes);
  /** @param {number} value */
  const asValue = (value) => ((stagedValue[0] = value), valueBytes);
  return {
    create: () => new MegaHash(),
    size: (table) => table.length(),
    insert(table, keys, values) {
      for (let i = 0; i < keys.length; i++) table.set(asKey(keys[i]), asValue(values[i]));
    },
    lookup(table, keys, out) {
      for (let i = 0; i < keys.length; i++) out[i] = table.get(asKey(keys[i]))?.readInt32LE(0) ?? -1;
    },
    remove(table, keys) {
      for (let i = 0; i < keys.length; i++) table.delete(asKey(keys[i]));
    },
  };
}

/** Each process uses one of these, so what its tables are does not matter to the caller. */
const CONTENDERS =
  /** @type {Record<string, (type: KeyType, size: number) => Contender<unknown, unknown, Int32Array | Uint8Array>>} */ ({
    Map: () => mapLike(() => new Map()),
    'preloaded Map': () => mapLike(() => new Map()),
    single: (/** @type {KeyType} */ type) => singleCalls(type),
    batch: batches,
    chained: (/** @type {KeyType} */ type) => singleCalls(type, 'Chained'),
    objects: (/** @type {KeyType} */ type) => {
      /** @type {new (capacity?: number) => MapLike} */
      const OurMap = classNamed(`${type}ObjectHashMap`);
      return mapLike((capacity) => new OurMap(capacity));
    },
    linked: (/** @type {KeyType} */ type) => singleCalls(type, 'Linked'),
    Set: () => setLike(Set),
    'set single': (/** @type {KeyType} */ type) => setLike(classNamed(`${type}HashSet`)),
    'set batch': (/** @type {KeyType} */ type) => setBatches(classNamed(`${type}HashSet`)),
    ronomon,
    megahash,
  });

module.exports = { CONTENDERS };
