// Reduces a contender's results to the int32 that inputs/ expects.
'use strict';

/** @param {Iterable<number>} values */
function sumOf(values) {
  let sum = 0;
  for (const value of values) sum = (sum + value) | 0;
  return sum;
}

/** The number of keys plus the squares of their counts. @param {{ values(): Iterable<number> }} map */
function summarizeCounts(map) {
  let sum = 0;
  for (const count of map.values()) sum = (sum + 1 + Math.imul(count, count)) | 0;
  return sum;
}

module.exports = { sumOf, summarizeCounts };
