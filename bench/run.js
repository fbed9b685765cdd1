// npm run bench [-- options]. Runs each contender in its own process, checks its answers and prints ratios.
//   --all           everything, instead of a subset
//   --only REGEX    only the runs whose "case: contender" matches
//   --save FILE     also write the figures as JSON
//   --from FILE     measure nothing, and report saved figures
//   --chart FILE    draw the headline ratios as SVG
'use strict';
const { spawnSync } = require('node:child_process');
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { cpus, tmpdir } = require('node:os');
const { join } = require('node:path');
const { parseArgs } = require('node:util');
const { backend, IntIntHashMap } = require('primhash');
const { drawChart } = require('./chart');
const { commandFor } = require('./contenders');
const { roundLength, writeKeys } = require('./keys');
const { extraCases, tableCases } = require('./plan');
const { caseName, printCase, printTargets } = require('./report');
const { median } = require('./workers/timing');

/** @typedef {import('./report').Figures} Figures */

const TIME_LIMIT_MS = 240_000;

const text = /** @type {const} */ ({ type: 'string' });
const { values: flags } = parseArgs({
  options: { all: { type: 'boolean' }, only: text, save: text, from: text, chart: text },
});
const only = new RegExp(flags.only ?? '');

/**
 * Runs a contender and returns its figures by work. A wrong answer ends the benchmark.
 * @param {string} contender @param {() => import('./contenders').Command} prepare @param {string[]} args
 * @param {(work: string) => number} expected
 */
function run(contender, prepare, args, expected) {
  /** @type {Record<string, number>} */
  const figures = {};
  let command;
  try {
    command = prepare();
  } catch (error) {
    console.log(`(${contender} is not available: ${/** @type {Error} */ (error).message.split('\n')[0]})`);
    return figures;
  }
  const child = spawnSync(command.file, [...command.args, ...args], {
    env: { ...process.env, ...command.env },
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
  });
  if (child.error) console.log(`(${contender} did not finish: ${child.error.message})`);
  else if (child.status !== 0) {
    console.error(`${contender} failed:\n${child.stderr}`);
    process.exitCode = 1;
  }
  for (const [work, figure, answer] of child.stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' '))) {
    if (Number(answer) !== expected(work))
      throw new Error(`${contender} answered ${answer} for ${work}, not ${expected(work)}`);
    figures[work] = Math.min(figures[work] ?? Infinity, Number(figure));
  }
  return figures;
}

/** @param {number} size the bytes of a map grown to this many entries */
function grownBytes(size) {
  let { capacity, byteLength } = new IntIntHashMap();
  for (; capacity < size; capacity *= 2) byteLength *= 2;
  return byteLength;
}

/** @param {string} folder @returns {Figures} */
function measureAll(folder) {
  /** @type {Figures} */
  const figures = {};
  /** @param {string} name @param {string[]} contenders @param {() => (contender: string) => Record<string, number>} start */
  const measureCase = (name, contenders, start) => {
    const chosen = contenders.filter((contender) => only.test(`${name}: ${contender}`));
    if (chosen.length === 0) return;
    const measure = start();
    figures[name] ??= {};
    for (const contender of chosen) {
      const best = (figures[name][contender] ??= {});
      for (const [work, figure] of Object.entries(measure(contender)))
        best[work] = Math.min(best[work] ?? Infinity, figure);
    }
    printCase(name, figures[name]);
  };

  for (const { type, pattern, size, contenders, works } of tableCases(Boolean(flags.all))) {
    measureCase(caseName(`${type} keys, ${pattern}: ns`, size), contenders, () => {
      const answers = writeKeys(folder, type, pattern, size);
      return (contender) => {
        const prepare = () => commandFor(contender, folder);
        if (contender === 'limit')
          return run(contender, prepare, [grownBytes(size), roundLength(size)].map(String), () => roundLength(size));
        return run(contender, prepare, [type, String(size), folder, ...works], (work) => answers[work]);
      };
    });
  }
  for (const { title, measurement, size, contenders, flags: nodeFlags = [] } of extraCases(Boolean(flags.all))) {
    measureCase(caseName(title, size), contenders, () => (contender) => {
      const prepare = () => commandFor(contender, folder, ['extras.js', measurement], nodeFlags);
      return run(contender, prepare, [String(size), folder], () => size);
    });
  }
  measureCase('Importing the package: ms', ['single'], () => (contender) => {
    const once = () =>
      run(
        contender,
        () => ({ file: process.execPath, args: [join(__dirname, 'workers', 'import.js')] }),
        [],
        () => 1,
      ).require;
    return { require: median(Array.from({ length: 21 }, once)) };
  });
  return figures;
}

function main() {
  /** @type {Figures} */
  let figures;
  if (flags.from) {
    figures = JSON.parse(readFileSync(flags.from, 'utf8'));
    for (const [name, each] of Object.entries(figures)) printCase(name, each);
  } else {
    console.log(
      `Node.js ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${backend.simd ?? backend.reason}`,
    );
    const folder = mkdtempSync(join(tmpdir(), 'primhash-bench-'));
    try {
      figures = measureAll(folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  printTargets(figures);
  if (flags.save) writeFileSync(flags.save, JSON.stringify(figures));
  if (flags.chart) writeFileSync(flags.chart, drawChart(figures));
}

main();
