// Times turning a column of Int keys into dense indices.
'use strict';
const { classNamed, job, readArray } = require('./job');
const { measure } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

/** @typedef {{ internMany(keys: Int32Array, options: { out: Int32Array }): unknown }} Dictionary */

/** @type {Record<string, (keys: Int32Array, out: Int32Array) => unknown>} */
const INTERNERS = {
  Map(keys, out) {
    const map = new Map();
    for (let i = 0; i < keys.length; i++) {
      let index = map.get(keys[i]);
      if (index === undefined) map.set(keys[i], (index = map.size));
      out[i] = index;
    }
  },
  batch: (keys, out) => /** @type {Dictionary} */ (new (classNamed('IntDictionary'))()).internMany(keys, { out }),
};

const intern = INTERNERS[job.contender];
const rows = readArray('rows', Int32Array);
const out = new Int32Array(rows.length);

warmUpOtherTypes();
for (let round = 0; round < 10; round++) intern(rows.subarray(0, 20_000), out);
measure('intern', rows.length, {
  setUp: () => out.fill(-1),
  run: () => intern(rows, out),
  check: () => out.reduce((sum, index, row) => (sum + Math.imul(index, row)) | 0, 0),
});
