// The charts in docs/. One whose figures are absent, or come from a smoke run, is not drawn.
'use strict';
const { writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { CORE, TITLES } = require('../names');
const { findFigure } = require('../results');
const { drawBars } = require('./bars');

/** @typedef {import('../results').Results} Results */

const SIZES = ['1M', '10M'];
const TABLES = {
  batch: 'primhash, batch',
  single: 'primhash, single',
  Map: 'Map',
  ronomon: '@ronomon/hash-table',
  Trove: 'Trove (JVM)',
  fastutil: 'fastutil (JVM)',
  Boost: 'Boost (C++)',
};
const CACHES = { cache: 'primhash', 'lru-cache': 'lru-cache' };
const CACHE_WORKS = { peak: 'peak memory ÷ budget', stall: 'longest stall, ms' };

/** @param {Record<string, string>} labels @param {string[]} contenders */
const rowsOf = (labels, contenders) =>
  contenders.map((name) => ({ label: labels[name], ours: labels[name].startsWith('primhash') }));

/** Time per operation for random Int keys, a panel for each size and kind of work. @param {Results} results */
function drawTables({ batches, open }) {
  if (!batches || !open || batches.smoke || open.smoke) return undefined;
  const figures = [...batches.figures, ...open.figures];
  const contenders = Object.keys(TABLES).filter((name) => figures.some(({ contender }) => contender === name));
  const lines = SIZES.map((size) =>
    CORE.map((work) => ({
      heading: `${size} entries: ns per ${work}`,
      values: contenders.map((name) => findFigure(figures, TITLES.int, size, name, work)?.value),
    })),
  );
  return drawBars(rowsOf(TABLES, contenders), lines);
}

/** Peak memory and the longest stall, for each load that both caches ran. @param {Results} results */
function drawCaches({ cache }) {
  if (!cache || cache.smoke) return undefined;
  const contenders = Object.keys(CACHES);
  const lines = [...new Set(cache.figures.map(({ column }) => column))]
    .map((load) =>
      Object.entries(CACHE_WORKS).map(([work, label]) => ({
        heading: `${load}: ${label}`,
        values: contenders.map((name) => findFigure(cache.figures, TITLES.cache, load, name, work)?.value),
      })),
    )
    .filter((panels) => panels.every(({ values }) => !values.includes(undefined)));
  return lines.length > 0 ? drawBars(rowsOf(CACHES, contenders), lines) : undefined;
}

/** Writes the chart of tables to `file`, and that of caches beside it. @param {string} file @param {Results} results */
function writeCharts(file, results) {
  const [tables, caches] = [drawTables(results), drawCaches(results)];
  if (!tables && !caches)
    throw new Error('A chart needs measurements of the groups open and batches, or of cache with lru-cache.');
  if (tables) writeFileSync(file, tables);
  if (caches) writeFileSync(join(dirname(file), 'cache.svg'), caches);
}

module.exports = { writeCharts };
