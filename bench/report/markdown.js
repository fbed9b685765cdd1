// Numbers and tables as Markdown.
'use strict';

/** @param {number} x */
const rounded = (x) =>
  x >= 99.95 ? Math.round(x).toLocaleString('en-US') : x.toFixed(x >= 3 ? 1 : 2).replace('-0.00', '0.00');

/** @param {string[][]} rows the first holds the headings @param {number} [textColumns] the rest are set to the right */
function printTable(rows, textColumns = 1) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, i) => (i < textColumns ? '-' : ':').padStart(width, '-'));
  /** @param {string} cell @param {number} i */
  const padded = (cell, i) => (i < textColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  console.log(`\n${[rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(padded).join(' | ')} |`).join('\n')}`);
}

module.exports = { printTable, rounded };
