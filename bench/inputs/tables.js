// Keys for building, searching and changing tables, in which a key's value is its position in the file "keys".
// That file holds at least `operations` keys, so small tables are built many times over, each from keys of its own.
'use strict';
const { join } = require('node:path');
const { writeOnce } = require('./files');
const { ARRAYS, drawnNumbers, keyFunction, uniform } = require('./keys');

/** @typedef {import('./files').Input} Input */

/** @param {number} size the sum of a table's values, as an int32 */
const valueSum = (size) => Number(BigInt.asIntN(32, (BigInt(size) * BigInt(size - 1)) / 2n));

/** @type {Input} */
function mapKeys(scratch, { type, pattern, size, operations, works }) {
  const folder = join(scratch, `table-${type}-${pattern}-${size}-${operations}`);
  const keyType = /** @type {import('./keys').KeyType} */ (type);
  const pool = Math.max(size, operations);
  const keyAt = keyFunction(keyType, pattern, pool + operations);
  /** @param {string} name @param {number} count @param {(i: number) => number} numberAt @returns {number} the numbers' sum */
  const write = (name, count, numberAt) =>
    writeOnce(folder, name, () => {
      const keys = new ARRAYS[keyType](count);
      let sum = 0;
      for (let i = 0; i < count; i++) {
        keys[i] = keyAt(numberAt(i));
        sum = (sum + numberAt(i)) | 0;
      }
      return [keys, sum];
    });

  write('keys', pool, (i) => i);
  write('misses', operations, (i) => pool + i);
  const traversed = Math.imul(valueSum(size), pool / size);
  /** @type {Record<string, number>} */
  const answers = {
    insert: pool,
    streamed: pool,
    presized: pool,
    hit: write('hits', operations, (i) => Math.floor(uniform(i) * size)),
    miss: -operations,
    delete: pool,
    churn: size,
    forEach: traversed,
    'for…of': traversed,
    intersection: pool / 2,
  };
  // Each table's keys in another order.
  if (works.includes('delete')) write('doomed', pool, (i) => i - (i % size) + ((i * 618_041) % size));
  // The oldest key at each step of the churn, which adds the misses.
  if (works.includes('churn')) write('retired', operations, (i) => (i < size ? i : pool + i - size));
  // Half of these are among the keys.
  if (works.includes('intersection')) write('overlap', size, (i) => (i % 2 ? i : pool + (i >> 1)));
  if (works.includes('count')) {
    // Zipf's law: the chance of key number k falls as 1/k.
    const skewed = new Int32Array(operations).map((_, i) => Math.floor(size ** uniform(i)) - 1);
    write('skewed', operations, (i) => skewed[i]);
    answers.count = new Set(skewed).size + skewed.filter((number) => number === 0).length;
  }
  return { folder, answer: (work) => answers[work] };
}

/** The limit reads a 1 for each key. @type {Input} */
const limitReads = (scratch, { operations }) => ({ folder: scratch, answer: () => operations });

/** A set answers 1 for a hit and 0 for a miss. @type {Input} */
function setKeys(scratch, job) {
  const { folder, answer } = mapKeys(scratch, job);
  return { folder, answer: (work) => ({ hit: job.operations, miss: 0 })[work] ?? answer(work) };
}

/** A method answers with the sum of what it returned, plus the sum of the values that it left. @type {Input} */
function mapMethodKeys(scratch, job) {
  const { size, operations } = job;
  const { folder, answer } = mapKeys(scratch, job);
  const [passes, values] = [operations / size, valueSum(size)];
  const drawn = new Set(drawnNumbers(size, operations));
  /** @type {[number, string[]][]} */
  const gains = [
    [answer('hit'), ['get', 'getOrDefault', 'tget', 'lget', 'getOrInsert', 'getOrInsertComputed']],
    [operations, ['has', 'containsKey', 'increment', 'remove and put']],
    [2 * operations, ['addTo', 'adjustValue', 'adjustOrPutValue', 'compute', 'merge']],
    [0, ['putIfAbsent']],
    [[...drawn].reduce((gain, number) => gain - 1 - number, 0), ['set', 'put']],
    [passes * (values + size - 1), ['forEach', 'for…of', 'cursor', 'forEachEntry', 'retainEntries']],
    [passes * (size - 1), ['forEachKey']],
    [passes * values, ['forEachValue']],
    [passes * size, ['transformValues']],
  ];
  return { folder, answer: (work) => (values + (gains.find(([, works]) => works.includes(work))?.[0] ?? NaN)) | 0 };
}

/** A method answers with the calls that succeeded, or the keys but one that it visited, plus the size. @type {Input} */
function setMethodKeys(scratch, job) {
  const { size, operations } = job;
  const traversals = ['forEach', 'for…of', 'cursor', 'forEachKey'];
  return {
    folder: mapKeys(scratch, job).folder,
    answer: (work) => size + operations - (traversals.includes(work) ? operations / size : 0),
  };
}

/** The job's type names its work. Iterating answers with the sum of the values, plus the keys but one. @type {Input} */
function swapKeys(scratch, job) {
  const { size, operations, type } = job;
  const { folder, answer } = mapKeys(scratch, { ...job, type: 'Int' });
  const iterated = (answer('for…of') + operations - operations / size) | 0;
  return { folder, answer: () => ({ 'get and read': answer('hit'), 'build a set': operations })[type] ?? iterated };
}

module.exports = { limitReads, mapKeys, mapMethodKeys, setKeys, setMethodKeys, swapKeys };
