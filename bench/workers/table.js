// Times building, searching and traversing tables of one contender.
'use strict';
const { ARRAYS } = require('../inputs/keys');
const { sumOf } = require('./answers');
const { CONTENDERS } = require('./contenders');
const { job, readArray } = require('./job');
const { measure } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

/** The keys in a piece of a stream. */
const PIECE = 65_536;

const { size } = job;
const type = /** @type {import('../inputs/keys').KeyType} */ (job.type);
const contender = CONTENDERS[job.contender](type, size);
const { create, insert, lookup, remove, count, churn, forEach, forOf, set, intersect } = contender;
const Out = /^set\b/i.test(job.contender) ? Uint8Array : Int32Array;

/** @param {string} file @returns {import('../inputs/keys').Keys} */
const read = (file) => readArray(file, /** @type {Int32ArrayConstructor} */ (ARRAYS[type]));

const keys = read('keys');
const values = new Int32Array(keys.length).map((_, i) => i);
/** Where each table's keys start. */
const starts = Array.from({ length: keys.length / size }, (_, table) => table * size);

/** @param {number} start @param {number} [capacity] @param {number} [piece] the keys in one call of a batch */
function build(start, capacity, piece = size) {
  const table = create(capacity);
  for (let from = start; from < start + size; from += piece) {
    const to = Math.min(from + piece, start + size);
    insert(table, keys.subarray(from, to), values.subarray(from, to));
  }
  return table;
}

/** The first table, kept from the timed inserts if there were any. @type {unknown} */
let built;
const table = () => (built ??= build(0));
/** @param {(start: number) => number} each */
const sumOverTables = (each) => starts.reduce((sum, start) => (sum + each(start)) | 0, 0);
/** @param {number} x */
const itself = (x) => x;

/** @param {string} work @param {number} [capacity] @param {number} [piece] */
function building(work, capacity, piece) {
  /** @param {number} start */
  const sizeBuilt = (start) => {
    const map = build(start, capacity, piece);
    if (start === 0 && work === 'insert') built = map;
    return contender.size(map);
  };
  measure(work, keys.length, { setUp: () => (built = undefined), run: () => sumOverTables(sizeBuilt), check: itself });
}

/** @param {string} work @param {string} file */
function lookingUp(work, file) {
  const wanted = read(file);
  const out = new Out(wanted.length);
  measure(work, wanted.length, {
    setUp: () => (out.fill(7), table()),
    run: (map) => lookup(map, wanted, out),
    check: () => sumOf(out),
  });
}

/** @param {string} work @param {((table: unknown) => number) | undefined} sum */
function iterating(work, sum) {
  if (sum) measure(work, keys.length, { setUp: table, run: (map) => sumOverTables(() => sum(map)), check: itself });
}

/** @type {Record<string, (work: string) => void>} */
const WORKS = {
  insert: building,
  streamed: (work) => building(work, undefined, PIECE),
  presized: (work) => building(work, size),
  hit: (work) => lookingUp(work, 'hits'),
  miss: (work) => lookingUp(work, 'misses'),
  forEach: (work) => iterating(work, forEach),
  'for…of': (work) => iterating(work, forOf),
  delete(work) {
    if (!remove) return;
    const doomed = read('doomed');
    measure(work, keys.length, {
      setUp: () => starts.map((start) => build(start)),
      run: (tables) => (tables.forEach((map, i) => remove(map, doomed.subarray(starts[i], starts[i] + size))), tables),
      check: (tables) => tables.reduce((/** @type {number} */ removed, map) => removed + size - contender.size(map), 0),
    });
  },
  churn(work) {
    const [added, removed] = [read('misses'), read('retired')];
    if (churn)
      measure(work, added.length, {
        setUp: () => build(0),
        run: (map) => (churn(map, added, removed), map),
        check: contender.size,
      });
  },
  count(work) {
    if (!count) return;
    const [skewed, commonest] = [read('skewed'), new Int32Array(1)];
    measure(work, skewed.length, {
      run() {
        const map = create();
        count(map, skewed);
        return map;
      },
      check: (map) => (lookup(map, keys.subarray(0, 1), commonest), contender.size(map) + commonest[0]),
    });
  },
  intersection(work) {
    if (!set || !intersect) return;
    const [a, b] = [set(keys.subarray(0, size)), set(read('overlap'))];
    measure(work, keys.length, { run: () => sumOverTables(() => intersect(a, b)), check: itself });
  },
};

warmUpOtherTypes(job.contender === 'linked' ? ['ShortDoubleLinkedHashMap', 'UlongUintLinkedHashMap'] : []);
for (let round = 0; round < 10; round++) {
  const [map, some] = [create(), keys.subarray(0, 20_000)];
  insert(map, some, values.subarray(0, 20_000));
  lookup(map, keys.subarray(10_000, 30_000), new Out(20_000));
}
for (const work of job.works) WORKS[work](work);
