// Lays figures out as tables: one for each title, with up to three figures in a cell.
'use strict';
const { findFigure } = require('../results');
const { printTable, rounded } = require('./markdown');

/** @typedef {import('../results').Figure} Figure */

const IN_A_CELL = 3;

/** @param {Figure[]} figures @param {'title' | 'column' | 'contender' | 'work'} field */
const distinct = (figures, field) => [...new Set(figures.map((figure) => figure[field]))];

/** @param {Figure[]} figures of one title @param {'contender' | 'work'} down what the rows are */
function printGrid(figures, down) {
  const { title } = figures[0];
  const [columns, within] = [distinct(figures, 'column'), distinct(figures, down === 'work' ? 'contender' : 'work')];
  /** @param {string} row @param {string} column */
  const cell = (row, column) => {
    const found = within.map((each) =>
      down === 'work' ? findFigure(figures, title, column, each, row) : findFigure(figures, title, column, row, each),
    );
    return found.some(Boolean) ? found.map((figure) => (figure ? rounded(figure.value) : '–')).join(' / ') : '';
  };
  printTable([
    [`${title} (${within.join(' / ')})`, ...columns],
    ...distinct(figures, down).map((row) => [row, ...columns.map((column) => cell(row, column))]),
  ]);
}

/** @param {Figure[]} figures */
function printFigures(figures) {
  for (const title of distinct(figures, 'title')) {
    const titled = figures.filter((figure) => figure.title === title);
    const works = distinct(titled, 'work');
    if (works.length > 2 * IN_A_CELL && distinct(titled, 'contender').length <= 2) printGrid(titled, 'work');
    else
      while (works.length > 0) {
        const some = works.splice(0, IN_A_CELL);
        printGrid(
          titled.filter(({ work }) => some.includes(work)),
          'contender',
        );
      }
  }
}

module.exports = { printFigures };
