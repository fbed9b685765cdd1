// Counts strings that are fresh from JSON.parse in each round, and reads keys back as strings.
'use strict';
const { summarizeCounts } = require('./answers');
const { classNamed, job, readBytes } = require('./job');
const { measure } = require('./timing');
const { warmUpEveryString, warmUpOtherTypes } = require('./warm-up');

/** @typedef {Map<string, number> & { addTo(key: string, amount: number): number, addToMany(keys: string[]): number, keysArray(): string[] }} OurMap */
/** @typedef {Set<string> & { toArray(): string[] }} OurSet */

const { contender, operations, size } = job;
const json = readBytes('rows').toString();
/** @returns {string[]} */
const parse = () => JSON.parse(json);
const newMap = () => /** @type {OurMap} */ (new (classNamed('StringIntHashMap'))());

/** @type {Record<string, (keys: string[]) => Map<string, number>>} */
const COUNTERS = {
  Map(keys) {
    const map = new Map();
    for (let i = 0; i < keys.length; i++) map.set(keys[i], (map.get(keys[i]) ?? 0) + 1);
    return map;
  },
  single(keys) {
    const map = newMap();
    for (let i = 0; i < keys.length; i++) map.addTo(keys[i], 1);
    return map;
  },
  batch(keys) {
    const map = newMap();
    map.addToMany(keys);
    return map;
  },
};

/** @param {string} key */
const digest = (key) => key.length + key.charCodeAt(key.length - 1);

/** @param {string[]} keys */
function digestAll(keys) {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum = (sum + digest(keys[i])) | 0;
  return sum;
}

/** Ways to go through all the keys as strings. @param {string[]} keys @returns {Record<string, () => number>} */
function readersOf(keys) {
  if (contender === 'Buffer') {
    const data = Buffer.from(keys.join(''));
    const bounds = new Int32Array(keys.length + 1);
    keys.forEach((key, i) => (bounds[i + 1] = bounds[i] + Buffer.byteLength(key)));
    const { length } = keys;
    const toArray = () => {
      const all = [];
      for (let i = 0; i < length; i++) all.push(data.toString('utf8', bounds[i], bounds[i + 1]));
      return digestAll(all);
    };
    const iterate = () => {
      let sum = 0;
      for (let i = 0; i < length; i++) sum = (sum + digest(data.toString('utf8', bounds[i], bounds[i + 1]))) | 0;
      return sum;
    };
    return { 'for…of': iterate, keysArray: toArray, toArray };
  }
  const map = /** @type {OurMap} */ (COUNTERS.batch(keys));
  const set = /** @type {OurSet} */ (new (classNamed('StringHashSet'))(keys));
  const iterate = () => {
    let sum = 0;
    for (const key of set) sum = (sum + digest(key)) | 0;
    return sum;
  };
  return { 'for…of': iterate, keysArray: () => digestAll(map.keysArray()), toArray: () => digestAll(set.toArray()) };
}

warmUpOtherTypes(['StringDoubleHashMap', 'BinaryUintHashMap']);
warmUpEveryString();
for (const work of job.works) {
  if (work === 'count') {
    const count = COUNTERS[contender];
    const sample = JSON.stringify(parse().slice(0, 20_000));
    for (let round = 0; round < 10; round++) count(JSON.parse(sample));
    measure(work, operations, { setUp: parse, run: count, check: summarizeCounts });
  } else {
    const read = readersOf([...new Set(parse())])[work];
    const times = operations / size;
    measure(work, operations, { run: () => Array.from({ length: times }, read)[times - 1], check: (sum) => sum });
  }
}
