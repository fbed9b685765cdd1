// Prints a row for each goal of the groups that were run, with its verdict.
'use strict';
const { BASELINE_BOUNDS, GOALS } = require('../goals');
const { findFigure } = require('../results');
const { comparedFigures } = require('./baseline');
const { printTable, rounded } = require('./markdown');

/** @typedef {import('../goals').Goal} Goal */
/** @typedef {{ name: string, value: number }} Cell */

/** @param {Goal} goal @param {import('../results').Figure[]} figures @returns {(Cell & { column: string })[]} NaN if not run */
function cellsOf({ title, columns, cells }, figures) {
  const measured = new Set(figures.filter((figure) => figure.title === title).map(({ column }) => column));
  return (columns ?? [...measured])
    .flatMap((column) => {
      /** @type {import('../goals').At} */
      const at = (contender, work, build = 'value') =>
        findFigure(figures, title, column, contender, work)?.[build] ?? NaN;
      return Object.entries(cells).map(([name, value]) => ({
        column,
        name: `${column} ${name}`.trim(),
        value: value(at, column),
      }));
    })
    .filter(({ value }) => columns || !Number.isNaN(value));
}

/** @param {string} label @param {Cell[]} wanted @param {Pick<Goal, 'least' | 'most'>} bounds @param {boolean} smoke */
function rowOf(label, wanted, { least, most }, smoke) {
  const bound = least ? `≥ ${[...new Set(least)].join(' / ')}` : most ? `≤ ${most}` : '';
  const cells = wanted.filter(({ value }) => !Number.isNaN(value)).sort((a, b) => a.value - b.value);
  if (cells.length === 0) return [label, '', '', bound, 'not run'];
  const worst = cells[most ? cells.length - 1 : 0];
  const mean = Math.exp(cells.reduce((sum, { value }) => sum + Math.log(Math.max(value, 0)), 0) / cells.length);
  const missed = cells.filter(({ value }) => value < (least?.[1] ?? -Infinity) || value > (most ?? Infinity));
  const misses = [
    ...(least && least[0] > least[1] && mean < least[0] ? ['the mean'] : []),
    ...(missed.length > 0 ? [`${missed.length} of ${cells.length} cells`] : []),
  ];
  let verdict = bound ? 'met' : 'reported';
  if (misses.length > 0) verdict = cells.length > 1 ? `missed: ${misses.join(', ')}` : 'missed';
  else if (cells.length < wanted.length) verdict = `only ${cells.length} of ${wanted.length} cells run`;
  const worstCell = cells.length > 1 ? `${rounded(worst.value)} (${worst.name})` : '';
  return [label, rounded(mean), worstCell, bound, smoke ? 'not a measurement' : verdict];
}

/** @param {import('../results').Results} results */
function printVerdicts(results) {
  const rows = Object.entries(GOALS).flatMap(([group, goals]) =>
    (group in results ? goals : []).map((goal) => {
      const cells = cellsOf(goal, results[group].figures);
      const columns = [...new Set(cells.map(({ column }) => column))].join(', ').replaceAll(' characters,', ',');
      return rowOf(columns ? `${goal.label} (${columns})` : goal.label, cells, goal, results[group].smoke);
    }),
  );
  const compared = comparedFigures(results).map(({ name, ratio }) => ({ name, value: ratio }));
  const smoke = Object.values(results).some((group) => group.smoke);
  rows.push(rowOf('Every case against the baseline', compared, BASELINE_BOUNDS, smoke));
  console.log('\n## Goals\n\n"Against" is their figure ÷ ours. Two bounds are for the mean and for every cell.');
  printTable([['Figure', 'Geometric mean', 'Worst cell', 'Goal', 'Verdict'], ...rows], Infinity);
}

module.exports = { printVerdicts };
