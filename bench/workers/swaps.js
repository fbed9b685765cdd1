// Times what a program does most once it has swapped a Map or a Set: reading objects, iterating, and building small sets.
'use strict';
const { IDIOMS } = require('./idioms');
const { classNamed, job, readArray } = require('./job');
const { measure } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

const { size } = job;
const keys = readArray('keys', Int32Array);

/** @template T @param {new () => T} BuiltIn @param {string} ours @returns {new () => T} */
const classFor = (BuiltIn, ours) => (job.contender === 'Map' || job.contender === 'Set' ? BuiltIn : classNamed(ours));

/** @template V @param {string} ours @param {(position: number) => V} valueAt */
function filledMap(ours, valueAt) {
  const map = /** @type {Map<number, V>} */ (new (classFor(Map, ours))());
  for (let i = 0; i < size; i++) map.set(keys[i], valueAt(i));
  return map;
}

/** @param {Map<number, { position: number }>} map @param {Int32Array} wanted */
function readObjects(map, wanted) {
  let sum = 0;
  for (let i = 0; i < wanted.length; i++) sum = (sum + (map.get(wanted[i])?.position ?? -1)) | 0;
  return sum;
}

/** @param {new () => Set<number>} Class @param {number} start */
function buildSet(Class, start) {
  const set = new Class();
  for (let i = start; i < start + size; i++) set.add(keys[i]);
  return set;
}

/** @param {(start: number) => number} each is called once for each table's worth of keys */
function sumOverTables(each) {
  let sum = 0;
  for (let start = 0; start < keys.length; start += size) sum = (sum + each(start)) | 0;
  return sum;
}

/** @param {string} ours */
function iterating(ours) {
  const map = filledMap(ours, (position) => position);
  const sumEntries = IDIOMS[job.contender].traversals['for…of'];
  return () => sumOverTables(() => Number(sumEntries(map, keys[0])));
}

/** Each prepares, and gives the work that is timed. @type {Record<string, () => () => number>} */
const WORKS = {
  'get and read'() {
    const [map, wanted] = [filledMap('IntObjectHashMap', (position) => ({ position })), readArray('hits', Int32Array)];
    return () => readObjects(map, wanted);
  },
  'for…of, open': () => iterating('IntIntHashMap'),
  'for…of, linked': () => iterating('IntIntLinkedHashMap'),
  'build a set'() {
    const Class = classFor(/** @type {new () => Set<number>} */ (Set), 'IntHashSet');
    return () => sumOverTables((start) => buildSet(Class, start).size);
  },
};

warmUpOtherTypes(['ShortDoubleLinkedHashMap', 'UlongUintLinkedHashMap']);
measure('time', job.operations, { run: WORKS[job.type](), check: (answer) => answer });
