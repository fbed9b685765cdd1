// Times one Node.js contender. Arguments: contender, key type, size, the folder of key files, kinds of work.
'use strict';
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { ARRAYS } = require('../keys');
const { CONTENDERS } = require('./contenders');
const { measure, sumOf, warmUpOtherTypes } = require('./timing');

const [name, typeName, sizeText, folder, ...works] = process.argv.slice(2);
const [type, size] = [/** @type {import('../keys').KeyType} */ (typeName), Number(sizeText)];
const contender = CONTENDERS[name](type, size);
const { create, insert, lookup, remove, count, churn, forEach, forOf, set, intersect } = contender;

/** @param {string} file */
function read(file) {
  const bytes = readFileSync(join(folder, file));
  return new ARRAYS[type](bytes.buffer, bytes.byteOffset, bytes.length / ARRAYS[type].BYTES_PER_ELEMENT);
}

const keys = read('keys');
const values = new Int32Array(keys.length).map((_, i) => i);
/** Where each table's keys start. */
const starts = Array.from({ length: keys.length / size }, (_, table) => table * size);

/** @param {number} start @param {number} [capacity] */
function build(start, capacity) {
  const table = create(capacity);
  insert(table, keys.subarray(start, start + size), values.subarray(start, start + size));
  return table;
}

/** @type {unknown} */
let built;
const table = () => (built ??= build(0));
/** @param {(start: number) => number} each */
const sumOverTables = (each) => starts.reduce((sum, start) => (sum + each(start)) | 0, 0);
/** @param {number} x */
const itself = (x) => x;

/** @param {string} work @param {number} [capacity] */
function building(work, capacity) {
  measure(work, keys.length, {
    run: () => sumOverTables((start) => contender.size(build(start, capacity))),
    check: itself,
  });
}

/** @param {string} work @param {string} file */
function lookingUp(work, file) {
  const wanted = read(file);
  const out = new Int32Array(wanted.length);
  measure(work, wanted.length, {
    setUp: () => (out.fill(0), table()),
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
  presized: (work) => building(work, size),
  hit: (work) => lookingUp(work, 'hits'),
  miss: (work) => lookingUp(work, 'misses'),
  forEach: (work) => iterating(work, forEach),
  'for…of': (work) => iterating(work, forOf),
  delete(work) {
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

warmUpOtherTypes();
for (let round = 0; round < 20; round++) {
  const [map, some] = [create(), keys.subarray(0, 20_000)];
  insert(map, some, values.subarray(0, 20_000));
  lookup(map, keys.subarray(10_000, 30_000), new Int32Array(20_000));
}
for (const work of works) WORKS[work](work);
