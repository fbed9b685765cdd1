// Compares this build with the one that --baseline names.
'use strict';
const { findFigure } = require('../results');
const { printTable, rounded } = require('./markdown');
const { printFigures } = require('./tables');

/** Every figure that both builds gave, once, even if two groups share it. @param {import('../results').Results} results */
function comparedFigures(results) {
  const both = Object.values(results).flatMap(({ figures }) => figures.filter(({ old }) => old !== undefined));
  return both
    .filter((f) => findFigure(both, f.title, f.column, f.contender, f.work) === f)
    .map((f) => ({ ...f, name: `${f.title.split(':')[0]}, ${f.column}: ${f.contender} ${f.work}` }))
    .map((f) => ({ ...f, ratio: Number(f.old) / f.value }));
}

/** @param {import('../results').Results} results */
function printBaseline(results) {
  const compared = comparedFigures(results);
  if (compared.length === 0) return;
  console.log('\n## Against the baseline\n\nAbove 1, this build is ahead.');
  printFigures(compared.map((f) => ({ ...f, title: `${f.title.split(':')[0]}: old ÷ new`, value: f.ratio })));
  const worst = compared.sort((a, b) => a.ratio - b.ratio).slice(0, 10);
  printTable([
    ['The worst cells', 'Old', 'New', 'Old ÷ new'],
    ...worst.map(({ name, old, value, ratio }) => [name, ...[Number(old), value, ratio].map(rounded)]),
  ]);
}

module.exports = { comparedFigures, printBaseline };
