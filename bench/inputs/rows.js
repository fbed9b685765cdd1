// A file "rows" of `operations` keys, for counting, interning and caching.
'use strict';
const { join } = require('node:path');
const { writeOnce } = require('./files');
const { drawnNumbers, scramble, shuffledNumbers } = require('./keys');

/** @typedef {import('./files').Input} Input */

/** Counting answers with the number of keys plus the squares of their counts. @param {import('../plan').Case} job */
const countingAnswer = ({ size, operations }) => (size + operations * (operations / size)) | 0;

/** Int keys, `size` of them distinct. Interning answers with the sum of the indices, each times its row. @type {Input} */
function intRows(scratch, job) {
  const folder = join(scratch, `rows-${job.size}-${job.operations}`);
  const interned = writeOnce(folder, 'rows', () => {
    const numbers = shuffledNumbers(job.size, job.operations);
    const indices = new Int32Array(job.size).fill(-1);
    let [next, sum] = [0, 0];
    for (let row = 0; row < numbers.length; row++) {
      if (indices[numbers[row]] < 0) indices[numbers[row]] = next++;
      sum = (sum + Math.imul(indices[numbers[row]], row)) | 0;
    }
    return [numbers.map(scramble), sum];
  });
  return { folder, answer: (work) => (work === 'intern' ? interned : countingAnswer(job)) };
}

const DIGITS = Buffer.from('0123456789abcdefghijklmnopqrstuvwxyz');

/** Writes key `number` as a short id, or else in hexadecimal as a UUID or digest. @param {Buffer} key @param {number} number */
function spell(key, number) {
  let bits = scramble(number) >>> 0;
  if (key.length < 8) {
    for (let i = 0; i < key.length; i++, bits = Math.floor(bits / 36)) key[i] = DIGITS[bits % 36];
    return;
  }
  for (let i = 0; i < key.length; i++) {
    key[i] = DIGITS[(bits >>> (4 * (i % 8))) & 15];
    if (i % 8 === 7) bits = scramble(bits + i);
  }
  if (key.length === 36) key[8] = key[13] = key[18] = key[23] = '-'.charCodeAt(0);
}

/** Lines of `type` characters, `size` of them distinct. @type {Input} */
function lineRows(scratch, job) {
  const length = Number(job.type);
  const folder = join(scratch, `lines-${length}-${job.size}-${job.operations}`);
  const counted = writeOnce(folder, 'rows', () => {
    const [text, key] = [Buffer.alloc(job.operations * (length + 1), '\n'), Buffer.alloc(length)];
    shuffledNumbers(job.size, job.operations).forEach((number, row) => {
      spell(key, number);
      text.set(key, row * (length + 1));
    });
    return [text, countingAnswer(job)];
  });
  return { folder, answer: (work) => (work === 'find' ? job.operations * length : counted) };
}

/** Keys of 16 bytes end to end, `size` of them distinct. @type {Input} */
function binaryRows(scratch, job) {
  const folder = join(scratch, `binary-${job.size}-${job.operations}`);
  const counted = writeOnce(folder, 'rows', () => {
    const numbers = shuffledNumbers(job.size, job.operations);
    const words = new Int32Array(4 * numbers.length).map((_, i) => scramble(4 * numbers[i >> 2] + (i & 3)));
    return [words, countingAnswer(job)];
  });
  return { folder, answer: () => counted };
}

/** The hits of an LRU table in its second pass over `numbers`. @param {Int32Array} numbers @param {number} size */
function secondPassHits(numbers, size) {
  const lastUse = new Int32Array(2 * size).fill(-1);
  // Every use before `oldest` has been evicted or followed by a later use of the same key.
  let [held, oldest, hits] = [0, 0, 0];
  for (let time = 0; time < 2 * numbers.length; time++) {
    const number = numbers[time % numbers.length];
    if (lastUse[number] >= oldest) hits += Number(time >= numbers.length);
    else if (held < size) held++;
    else {
      while (lastUse[numbers[oldest % numbers.length]] !== oldest) oldest++;
      oldest++;
    }
    lastUse[number] = time;
  }
  return hits;
}

/** Requests for twice as many keys as a table of `size` holds, so that about half of them hit. @type {Input} */
function requestRows(scratch, { size, operations }) {
  const folder = join(scratch, `requests-${size}-${operations}`);
  const hits = writeOnce(folder, 'rows', () => {
    const numbers = drawnNumbers(2 * size, operations);
    return [numbers.map(scramble), secondPassHits(numbers, size)];
  });
  return { folder, answer: () => hits };
}

module.exports = { binaryRows, intRows, lineRows, requestRows };
