// Input files, each written at most once in a run.
'use strict';
const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

/**
 * Writes a case's files under `scratch`, and says what each kind of work must answer, as an int32.
 * @typedef {(scratch: string, job: import('../plan').Case) => { folder: string, answer: (work: string) => number }} Input
 */

/** @type {Map<string, number>} */
const written = new Map();

/**
 * @param {string} folder @param {string} name
 * @param {() => [NodeJS.ArrayBufferView, number]} make gives the contents, and an answer worked out with them
 * @returns {number} that answer
 */
function writeOnce(folder, name, make) {
  const path = join(folder, name);
  let answer = written.get(path);
  if (answer === undefined) {
    const made = make();
    mkdirSync(folder, { recursive: true });
    // Flushed now, or the system would write it out while a contender is timed.
    writeFileSync(path, made[0], { flush: true });
    written.set(path, (answer = made[1]));
  }
  return answer;
}

/** For workers that make their own keys, and answer with the size of an intact table. @type {Input} */
const noFiles = (scratch, { size }) => ({ folder: scratch, answer: () => size });

module.exports = { noFiles, writeOnce };
