// The figures of a run, and the file they are saved in. A group is kept whole, so that every ratio comes from one run.
'use strict';
const { readFileSync, writeFileSync } = require('node:fs');

/**
 * @typedef {object} Figure
 * @property {string} title
 * @property {string} column
 * @property {string} contender
 * @property {string} work
 * @property {number} value
 * @property {number} [old] the same figure for the baseline
 */
/** @typedef {Record<string, { machine: string, smoke: boolean, figures: Figure[] }>} Results by group */

/** @param {string} file @returns {Results} */
function readResults(file) {
  const results = JSON.parse(readFileSync(file, 'utf8'));
  if (!results || !Object.values(results).every((group) => Array.isArray(group?.figures)))
    throw new Error(`${file} was not written by --save.`);
  return results;
}

/** @param {string} file @param {Results} results */
const writeResults = (file, results) => writeFileSync(file, JSON.stringify(results));

/** @param {Figure[]} figures @param {string} title @param {string} column @param {string} contender @param {string} work */
const findFigure = (figures, title, column, contender, work) =>
  figures.find((f) => f.title === title && f.column === column && f.contender === contender && f.work === work);

module.exports = { findFigure, readResults, writeResults };
