// Runs the cases of some groups, each contender in a process of its own, and checks every answer.
'use strict';
const { spawnSync } = require('node:child_process');
const { existsSync, mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { cpus, tmpdir } = require('node:os');
const { join } = require('node:path');
const { commandFor, isOurs } = require('./commands');
const { GROUPS } = require('./plan');
const { loadBuild, OWN_BUILD, provides } = require('./builds');

/** @typedef {import('./plan').Case} Case */
/** @typedef {{ all: boolean, passes: number, smoke: boolean, only: RegExp, traces: string[], baseline?: string }} Options */
/** @typedef {{ job: Case, contender: string, build: string, old: boolean, best: Map<string, number> }} Run */

const TIME_LIMIT_MS = 300_000;
const HUGE_PAGES = '/sys/kernel/mm/transparent_hugepage/enabled';

/** @param {Case} each */
const nameOf = ({ title, column }) => `${title}, ${column}`;

/** @param {Case} each @returns {Case} */
const shrunk = (each) => ({
  ...each,
  size: Math.min(each.size, ['cache', 'trace'].includes(each.worker) ? 2 ** 17 : 20_000),
  operations: Math.min(each.operations, 40_000),
  rounds: 1,
  passes: 1,
});

/** @param {string} group @param {Options} options @returns {Case[]} */
function casesOf(group, { all, passes, smoke, only, traces }) {
  const missing = new Set();
  const cases = GROUPS[group](all, traces).flatMap((each) => {
    const contenders = each.contenders.filter((contender) => only.test(`${nameOf(each)}: ${contender}`));
    if (contenders.length === 0) return [];
    if (each.needs && !provides(OWN_BUILD, each.needs)) {
      missing.add(each.needs);
      return [];
    }
    return [{ ...(smoke ? shrunk(each) : { ...each, passes: Math.min(each.passes, passes) }), contenders }];
  });
  for (const name of missing) console.log(`Skipped the cases in ${group} that need ${name}, which this build lacks.`);
  return cases;
}

/**
 * The runs under each title and column. Where groups share a contender, such as a slow peer, it runs once for them all.
 * @param {Case[]} cases @param {string | undefined} baseline @returns {Map<string, Run[]>}
 */
function runsOf(cases, baseline) {
  /** @type {Map<string, Run[]>} */
  const byName = new Map(cases.map((each) => [nameOf(each), []]));
  for (const each of cases) {
    const runs = /** @type {Run[]} */ (byName.get(nameOf(each)));
    for (const contender of each.contenders) {
      const compared = baseline && each.compared && isOurs(contender) ? [baseline] : [];
      for (const [index, build] of [OWN_BUILD, ...compared].entries()) {
        const old = index > 0;
        const shared = runs.find((run) => run.contender === contender && run.old === old);
        if (shared) shared.job.works = [...new Set([...shared.job.works, ...each.works])];
        else runs.push({ job: { ...each }, contender, build, old, best: new Map() });
      }
    }
  }
  return byName;
}

/** @param {string} message */
function fail(message) {
  console.log(message);
  process.exitCode = 1;
}

/** Runs a contender once, and keeps its best figures. A wrong answer gives no figure. @param {Run} run @param {string} scratch */
function takePass({ job, contender, build, old, best }, scratch) {
  const name = `${old ? "the baseline's " : ''}${contender} in "${nameOf(job)}"`;
  const { folder, answer } = job.input(scratch, job);
  let command;
  try {
    command = commandFor(contender, job, { build, scratch, folder });
  } catch (error) {
    return console.log(`Skipped ${name}: ${/** @type {Error} */ (error).message.split('\n')[0]}`);
  }
  const { error, status, signal, stdout, stderr } = spawnSync(command.file, command.args, {
    env: { ...process.env, ...command.env },
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
  });
  if (error || status !== 0) fail(`Failed: ${name}: ${error?.message ?? signal ?? ''}\n${stderr ?? ''}`);
  for (const line of (stdout ?? '').split('\n').filter(Boolean)) {
    const [work, figure, given] = line.split('\t');
    if (given === undefined) console.log(`From ${name}: ${line}`);
    else if (Number(given) !== answer(work)) fail(`Wrong: ${name} answered ${given} for ${work}, not ${answer(work)}.`);
    else best.set(work, Math.min(best.get(work) ?? Infinity, Number(figure)));
  }
}

/**
 * A shared machine has slow spells, so a case's passes are spread over the run, and alternate in their order.
 * @param {Map<string, Run[]>} byName
 */
function takePasses(byName) {
  const scratch = mkdtempSync(join(tmpdir(), 'primhash-bench-'));
  const passes = Math.max(0, ...[...byName.values()].map(([{ job }]) => job.passes));
  try {
    for (let pass = 0; pass < passes; pass++) {
      for (const [name, runs] of byName) {
        if (pass >= runs[0].job.passes) continue;
        const start = performance.now();
        for (const run of pass % 2 ? runs.toReversed() : runs) takePass(run, scratch);
        const seconds = ((performance.now() - start) / 1000).toFixed(1);
        console.error(`${name}: pass ${pass + 1} of ${runs[0].job.passes} took ${seconds} s`);
      }
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** @param {Case} each @param {Run[]} runs @returns {import('./results').Figure[]} */
function figuresOf({ title, column, contenders, works, compared }, runs) {
  return contenders.flatMap((contender) => {
    const [own, baseline] = [false, true].map((old) => runs.find((r) => r.contender === contender && r.old === old));
    return works.flatMap((work) => {
      const [value, old] = [own?.best.get(work), compared ? baseline?.best.get(work) : undefined];
      return value === undefined ? [] : [{ title, column, contender, work, value, old }];
    });
  });
}

function describeMachine() {
  const { simd, reason } = loadBuild(OWN_BUILD).backend;
  const pages = existsSync(HUGE_PAGES) ? readFileSync(HUGE_PAGES, 'utf8').match(/\[(.*)]/)?.[1] : 'none';
  return `Node.js ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${simd ?? reason}, huge pages: ${pages}.`;
}

/** @param {string[]} groups @param {Options} options @returns {import('./results').Results} */
function measureGroups(groups, options) {
  if (options.baseline) loadBuild(options.baseline);
  const cases = groups.map((group) => casesOf(group, options));
  const byName = runsOf(cases.flat(), options.baseline);
  takePasses(byName);
  /** @type {import('./results').Results} */
  const results = {};
  for (const [i, group] of groups.entries()) {
    const figures = cases[i].flatMap((each) => figuresOf(each, byName.get(nameOf(each)) ?? []));
    if (cases[i].length > 0) results[group] = { machine: describeMachine(), smoke: options.smoke, figures };
  }
  return results;
}

module.exports = { measureGroups };
