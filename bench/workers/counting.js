// Times counting a column that is in memory, from an empty table. As in a database's query, the counts are then read.
'use strict';
const { CONTENDERS } = require('./contenders');
const { classNamed, job, readArray, readBytes } = require('./job');
const { measure } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

/** @typedef {{ addToMany(keys: unknown): number, valuesArray(): Int32Array }} OurMap */

/** The lines of the input, each of `length` bytes, laid out as in a column of Arrow. @param {number} length */
function stringColumn(length) {
  const [text, data] = [readBytes('rows'), Buffer.alloc(job.operations * length)];
  for (let row = 0; row < job.operations; row++)
    for (let i = 0; i < length; i++) data[row * length + i] = text[row * (length + 1) + i];
  const offsets = new Int32Array(job.operations + 1).map((_, row) => row * length);
  return { data, starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

const column = job.type === 'Int' ? readArray('rows', Int32Array) : stringColumn(Number(job.type));

function countInBatch() {
  const map = /** @type {OurMap} */ (new (classNamed(job.type === 'Int' ? 'IntIntHashMap' : 'StringIntHashMap'))());
  map.addToMany(column);
  return map.valuesArray();
}

function countInMap() {
  const map = new Map();
  CONTENDERS.Map('Int', job.size).count?.(map, /** @type {Int32Array} */ (column));
  return Int32Array.from(map.values());
}

warmUpOtherTypes();
measure('count', job.operations, {
  run() {
    const counts = job.contender === 'Map' ? countInMap() : countInBatch();
    let summary = counts.length;
    for (let i = 0; i < counts.length; i++) summary = (summary + Math.imul(counts[i], counts[i])) | 0;
    return summary;
  },
  check: (summary) => summary,
});
