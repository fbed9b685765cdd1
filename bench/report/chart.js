// Draws time per operation for random Int keys, a panel for each size and kind of work.
'use strict';
const { CORE, TITLES } = require('../names');
const { findFigure } = require('../results');
const { rounded } = require('./markdown');

const SIZES = ['1M', '10M'];
const LABELS = {
  batch: 'primhash, batch',
  single: 'primhash, single',
  Map: 'Map',
  ronomon: '@ronomon/hash-table',
  Trove: 'Trove (JVM)',
  fastutil: 'fastutil (JVM)',
  Boost: 'Boost (C++)',
};
const [MARGIN, PANEL, ROW, HEADING] = [150, 230, 20, 44];

/** @param {import('../results').Results} results @returns {string} SVG */
function drawChart({ batches, open }) {
  if (!batches || !open || batches.smoke || open.smoke)
    throw new Error('The chart needs measurements of the groups open and batches.');
  const figures = [...batches.figures, ...open.figures];
  const rows = Object.entries(LABELS).filter(([name]) => figures.some(({ contender }) => contender === name));
  const height = HEADING + rows.length * ROW;
  const parts = SIZES.flatMap((size, line) =>
    CORE.flatMap((work, column) => {
      const times = rows.map(([contender]) => findFigure(figures, TITLES.int, size, contender, work)?.value ?? 0);
      const [left, top] = [MARGIN + column * PANEL, line * height + HEADING];
      const bars = rows.map(([contender, label], i) => {
        const [y, width] = [top + i * ROW, Math.round((times[i] / Math.max(...times, 1)) * (PANEL - 60))];
        const colour = contender === 'batch' || contender === 'single' ? '#0b6bcb' : '#9aa4ae';
        const name = column === 0 ? `<text x="${MARGIN - 8}" y="${y + 12}" text-anchor="end">${label}</text>` : '';
        const bar = `<rect x="${left}" y="${y}" width="${width}" height="${ROW - 5}" fill="${colour}"/>`;
        return `${name}${bar}<text x="${left + width + 5}" y="${y + 12}">${times[i] ? rounded(times[i]) : 'not run'}</text>`;
      });
      return [`<text x="${left}" y="${top - 10}" font-weight="bold">${size} entries: ns per ${work}</text>`, ...bars];
    }),
  );
  const box = `viewBox="0 0 ${MARGIN + CORE.length * PANEL} ${SIZES.length * height + 16}"`;
  const root = `<svg xmlns="http://www.w3.org/2000/svg" ${box} font-family="sans-serif" font-size="12" fill="#1c2127">`;
  return [root, '<rect width="100%" height="100%" fill="#fff"/>', ...parts, '</svg>\n'].join('\n');
}

module.exports = { drawChart };
