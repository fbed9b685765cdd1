// npm run bench [-- GROUP... OPTION...]. Measures the named groups of plan.js, or all of them, and prints Markdown.
//   --all           add the slow peers and the minor cases
//   --only REGEX    only the runs whose "title, column: contender" matches
//   --baseline DIR  also run our contenders from the built checkout in DIR, and print old ÷ new
//   --trace FILE    replay this trace through the cache: big-endian 32-bit keys, gzipped; may be repeated
//   --passes N      at most N processes for each contender, which is quicker and noisier
//   --smoke         tiny sizes and one round: shows that the benchmark works, and measures nothing
//   --save FILE     write the figures as JSON; if FILE exists, the groups that did not run at all are kept
//   --from FILE     start from saved figures and measure only the named groups; of several, a later file's groups win
//   --chart FILE    draw the headline figures as SVG, and the caches' in cache.svg beside it, each if it was measured
'use strict';
const { existsSync } = require('node:fs');
const { resolve } = require('node:path');
const { parseArgs } = require('node:util');
const { measureGroups } = require('./measure');
const { GROUPS } = require('./plan');
const { printBaseline } = require('./report/baseline');
const { writeCharts } = require('./report/chart');
const { printFigures } = require('./report/tables');
const { printVerdicts } = require('./report/verdicts');
const { readResults, writeResults } = require('./results');

/** @typedef {import('./results').Results} Results */

function main() {
  const [text, flag] = /** @type {const} */ ([{ type: 'string' }, { type: 'boolean' }]);
  const { values: flags, positionals: named } = parseArgs({
    allowPositionals: true,
    options: {
      all: flag,
      only: text,
      baseline: text,
      passes: text,
      smoke: flag,
      trace: { ...text, multiple: true },
      save: text,
      from: { ...text, multiple: true },
      chart: text,
    },
  });
  const known = Object.keys(GROUPS);
  const unknown = named.find((group) => !known.includes(group));
  if (unknown) throw new Error(`There is no group "${unknown}". The groups are ${known.join(', ')}.`);

  // Both are read first, so that a bad file is found before the measuring rather than after it.
  const kept = flags.save && existsSync(flags.save) ? readResults(flags.save) : {};
  /** @type {Results} */
  const results = Object.assign({}, ...(flags.from ?? []).map(readResults));
  const options = {
    all: Boolean(flags.all),
    passes: Number(flags.passes ?? Infinity),
    smoke: Boolean(flags.smoke),
    traces: (flags.trace ?? []).map((path) => resolve(path)),
    only: new RegExp(flags.only ?? ''),
    baseline: flags.baseline && resolve(flags.baseline),
  };
  if (!(options.passes >= 1)) throw new Error('--passes takes a number from 1.');
  Object.assign(results, measureGroups(named.length > 0 || flags.from ? [...new Set(named)] : known, options));
  if (flags.save) writeResults(flags.save, { ...kept, ...results });

  for (const group of known.filter((each) => each in results)) {
    const { machine, smoke, figures } = results[group];
    console.log(`\n## ${group}\n\n${smoke ? 'A smoke run on tiny tables: these are NOT MEASUREMENTS.' : machine}`);
    printFigures(figures);
  }
  printBaseline(results);
  printVerdicts(results);
  if (flags.chart) writeCharts(flags.chart, results);
}

try {
  main();
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
