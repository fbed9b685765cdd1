// Times the loops of idioms.js on keys that are in the table, after other classes have run the same methods.
'use strict';
const { ARRAYS } = require('../inputs/keys');
const { sumOf } = require('./answers');
const { CONTENDERS } = require('./contenders');
const { IDIOMS } = require('./idioms');
const { job, readArray } = require('./job');
const { measure } = require('./timing');
const { warmUpEveryMethod } = require('./warm-up');

const { size, operations } = job;
const type = /** @type {import('../inputs/keys').KeyType} */ (job.type);
const [keys, draws] = ['keys', 'hits'].map((file) =>
  readArray(file, /** @type {Int32ArrayConstructor} */ (ARRAYS[type])),
);
const values = new Int32Array(size).map((_, i) => i);
const contender = CONTENDERS[job.contender](type, size);
const { calls, traversals } = IDIOMS[job.contender];

/** @param {number} entries */
function build(entries) {
  const table = contender.create();
  contender.insert(table, keys.subarray(0, entries), values);
  return table;
}

/** @param {unknown} table the sum of a map's values, or a set's size */
const contents = (table) =>
  contender.forEach ? sumOf(/** @type {Map<number, number>} */ (table).values()) : contender.size(table);

warmUpEveryMethod();
for (const work of job.works) {
  /** @param {unknown} table @param {Int32Array} wanted @param {number} entries */
  const run = (table, wanted, entries) => {
    if (work in calls) return calls[work](table, wanted) ?? 0;
    let sum = 0;
    for (let done = 0; done < wanted.length; done += entries) sum = (sum + (traversals[work](table, keys[0]) ?? 0)) | 0;
    return sum;
  };
  // Short calls first, on a table that has the rare paths too, so that the timed call starts in optimised code.
  const entries = work in calls ? size : 1000;
  const sample = build(entries);
  for (let first = 0; first < 200_000; first += 1000) run(sample, draws.subarray(first, first + 1000), entries);
  measure(work, operations, {
    setUp: () => build(size),
    run: (table) => ({ table, sum: run(table, draws, size) }),
    check: ({ table, sum }) => (sum + contents(table)) | 0,
  });
}
