// Each per-key method and traversal, beside the quickest ordinary way to do the same with a Map or a Set.
// Every loop is written out, so that V8 optimises each call where it stands. A loop returns the sum of what it read.
// Results that programs seldom use, such as the old value from put, are ignored, so a Map need not fetch them.
'use strict';

/** @typedef {import('primhash').IntIntHashMap} OurMap the Long and Double classes run the same loops */
/** @typedef {import('primhash').IntHashSet} OurSet */
/** @template T @typedef {Record<string, (table: T, keys: Int32Array) => number | void>} Loops */
/** A traversal counts the keys other than `marked`, so that it has to read them. @template T @typedef {Record<string, (table: T, marked: number) => number | void>} Traversals */

/** @type {Loops<Map<number, number> | OurMap>} */
const mapCalls = {
  get(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum = (sum + (map.get(keys[i]) ?? 0)) | 0;
    return sum;
  },
  set(map, keys) {
    for (let i = 0; i < keys.length; i++) map.set(keys[i], -1);
  },
  has(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) if (map.has(keys[i])) sum++;
    return sum;
  },
};

/** @type {Loops<Map<number, number>>} */
const builtInCalls = {
  ...mapCalls,
  put: mapCalls.set,
  containsKey: mapCalls.has,
  getOrDefault: mapCalls.get,
  lget: mapCalls.get,
  putIfAbsent(map, keys) {
    for (let i = 0; i < keys.length; i++) if (!map.has(keys[i])) map.set(keys[i], -1);
  },
  tget(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) {
      const value = map.get(keys[i]);
      if (value === undefined) throw new Error('a key is lost');
      sum = (sum + value) | 0;
    }
    return sum;
  },
  getOrInsert(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) {
      let value = map.get(keys[i]);
      if (value === undefined) map.set(keys[i], (value = -1));
      sum = (sum + value) | 0;
    }
    return sum;
  },
  addTo(map, keys) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      map.set(key, (map.get(key) ?? 0) + 2);
    }
  },
  increment(map, keys) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const value = map.get(key);
      if (value !== undefined) map.set(key, value + 1);
    }
  },
  adjustValue(map, keys) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const value = map.get(key);
      if (value !== undefined) map.set(key, value + 2);
    }
  },
  'remove and put'(map, keys) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const value = map.get(key) ?? 0;
      map.delete(key);
      map.set(key, value + 1);
    }
  },
};
// With a Map, one writes a callback's body in place.
builtInCalls.getOrInsertComputed = builtInCalls.getOrInsert;
builtInCalls.adjustOrPutValue = builtInCalls.compute = builtInCalls.merge = builtInCalls.addTo;

/** @type {Loops<OurMap>} */
const ourCalls = {
  ...mapCalls,
  put(map, keys) {
    for (let i = 0; i < keys.length; i++) map.put(keys[i], -1);
  },
  putIfAbsent(map, keys) {
    for (let i = 0; i < keys.length; i++) map.putIfAbsent(keys[i], -1);
  },
  containsKey(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) if (map.containsKey(keys[i])) sum++;
    return sum;
  },
  lget(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) if (map.containsKey(keys[i])) sum = (sum + map.lget()) | 0;
    return sum;
  },
  getOrDefault(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum = (sum + map.getOrDefault(keys[i], 0)) | 0;
    return sum;
  },
  tget(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum = (sum + map.tget(keys[i])) | 0;
    return sum;
  },
  getOrInsert(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum = (sum + map.getOrInsert(keys[i], -1)) | 0;
    return sum;
  },
  getOrInsertComputed(map, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum = (sum + map.getOrInsertComputed(keys[i], () => -1)) | 0;
    return sum;
  },
  addTo(map, keys) {
    for (let i = 0; i < keys.length; i++) map.addTo(keys[i], 2);
  },
  increment(map, keys) {
    for (let i = 0; i < keys.length; i++) map.increment(keys[i]);
  },
  adjustValue(map, keys) {
    for (let i = 0; i < keys.length; i++) map.adjustValue(keys[i], 2);
  },
  adjustOrPutValue(map, keys) {
    for (let i = 0; i < keys.length; i++) map.adjustOrPutValue(keys[i], 2, 2);
  },
  compute(map, keys) {
    for (let i = 0; i < keys.length; i++) map.compute(keys[i], (_, old) => (old ?? 0) + 2);
  },
  merge(map, keys) {
    for (let i = 0; i < keys.length; i++) map.merge(keys[i], 2, (old, value) => old + value);
  },
  'remove and put'(map, keys) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      map.put(key, (map.remove(key) ?? 0) + 1);
    }
  },
};

/** @type {Traversals<import('./contenders').MapLike>} */
const mapTraversals = {
  forEach(map, marked) {
    let sum = 0;
    map.forEach((value, key) => void (sum = (sum + value + (key === marked ? 0 : 1)) | 0));
    return sum;
  },
  'for…of'(map, marked) {
    let sum = 0;
    for (const [key, value] of map) sum = (sum + value + (key === marked ? 0 : 1)) | 0;
    return sum;
  },
};

/** @type {Traversals<Map<number, number>>} */
const builtInTraversals = {
  ...mapTraversals,
  cursor: mapTraversals.forEach,
  forEachEntry: mapTraversals.forEach,
  forEachKey(map, marked) {
    let sum = 0;
    for (const key of map.keys()) if (key !== marked) sum++;
    return sum;
  },
  forEachValue(map) {
    let sum = 0;
    for (const value of map.values()) sum = (sum + value) | 0;
    return sum;
  },
  retainEntries(map, marked) {
    let sum = 0;
    map.forEach((value, key) => {
      sum = (sum + value + (key === marked ? 0 : 1)) | 0;
      if (value < 0) map.delete(key);
    });
    return sum;
  },
  transformValues: (map) => map.forEach((value, key) => map.set(key, value + 1)),
};

/** @type {Traversals<OurMap>} */
const ourTraversals = {
  ...mapTraversals,
  cursor(map, marked) {
    let sum = 0;
    for (const cursor = map.iterator(); cursor.hasNext();) {
      cursor.advance();
      sum = (sum + cursor.value() + (cursor.key() === marked ? 0 : 1)) | 0;
    }
    return sum;
  },
  forEachEntry(map, marked) {
    let sum = 0;
    map.forEachEntry((key, value) => void (sum = (sum + value + (key === marked ? 0 : 1)) | 0));
    return sum;
  },
  forEachKey(map, marked) {
    let sum = 0;
    map.forEachKey((key) => void (sum += key === marked ? 0 : 1));
    return sum;
  },
  forEachValue(map) {
    let sum = 0;
    map.forEachValue((value) => void (sum = (sum + value) | 0));
    return sum;
  },
  retainEntries(map, marked) {
    let sum = 0;
    map.retainEntries((key, value) => {
      sum = (sum + value + (key === marked ? 0 : 1)) | 0;
      return value >= 0;
    });
    return sum;
  },
  transformValues: (map) => map.transformValues((value) => value + 1),
};

/** @type {Loops<Set<number> | OurSet>} */
const setCalls = {
  has(set, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) if (set.has(keys[i])) sum++;
    return sum;
  },
  add(set, keys) {
    let i = 0;
    while (i < keys.length) set.add(keys[i++]);
    return i;
  },
};

/** @type {Loops<Set<number>>} */
const builtInSetCalls = {
  ...setCalls,
  contains: setCalls.has,
  'remove and add'(set, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (set.delete(key)) sum++;
      set.add(key);
    }
    return sum;
  },
};

/** @type {Loops<OurSet>} */
const ourSetCalls = {
  ...setCalls,
  contains(set, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) if (set.contains(keys[i])) sum++;
    return sum;
  },
  'remove and add'(set, keys) {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (set.remove(key)) sum++;
      set.add(key);
    }
    return sum;
  },
};

/** @type {Traversals<Iterable<number> & { forEach(visit: (key: number) => void): void }>} */
const setTraversals = {
  forEach(set, marked) {
    let sum = 0;
    set.forEach((key) => void (sum += key === marked ? 0 : 1));
    return sum;
  },
  'for…of'(set, marked) {
    let sum = 0;
    for (const key of set) if (key !== marked) sum++;
    return sum;
  },
};

/** @type {Traversals<OurSet>} */
const ourSetTraversals = {
  ...setTraversals,
  cursor(set, marked) {
    let sum = 0;
    for (const cursor = set.iterator(); cursor.hasNext();) if (cursor.next() !== marked) sum++;
    return sum;
  },
  forEachKey(set, marked) {
    let sum = 0;
    set.forEachKey((key) => void (sum += key === marked ? 0 : 1));
    return sum;
  },
};

/** By contender. A process uses one of them, so what its table is does not matter to the caller. */
const IDIOMS = /** @type {Record<string, { calls: Loops<unknown>, traversals: Traversals<unknown> }>} */ ({
  Map: { calls: builtInCalls, traversals: builtInTraversals },
  single: { calls: ourCalls, traversals: ourTraversals },
  Set: {
    calls: builtInSetCalls,
    traversals: { ...setTraversals, cursor: setTraversals['for…of'], forEachKey: setTraversals['for…of'] },
  },
  'set single': { calls: ourSetCalls, traversals: ourSetTraversals },
});

module.exports = { IDIOMS };
