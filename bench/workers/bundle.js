// Weighs the minified bundle of a program that uses one class, and runs it.
'use strict';
const { buildSync } = require('esbuild');
const { execFileSync } = require('node:child_process');
const { statSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { projectUsing } = require('../builds');
const { job } = require('./job');
const { report } = require('./timing');

const project = projectUsing(job.build, job.folder);
const entry = join(project, 'program.mjs');
writeFileSync(entry, "import { IntIntHashMap } from 'primhash';\nconsole.log(new IntIntHashMap().set(7, 1).get(7));\n");

for (const work of job.works) {
  const platform = work === 'browser' ? 'browser' : 'node';
  const outfile = join(project, `${platform}.cjs`);
  try {
    buildSync({ entryPoints: [entry], outfile, platform, bundle: true, minify: true, logLevel: 'silent' });
  } catch (error) {
    console.log(`no bundle for ${work}: ${/** @type {Error} */ (error).message.split('\n').slice(0, 2).join(' ')}`);
    continue;
  }
  // A bundle leaves the addon behind.
  const env = { ...process.env, PRIMHASH_BACKEND: 'typescript' };
  const answer = execFileSync(process.execPath, [outfile], { encoding: 'utf8', env });
  report(work, statSync(outfile).size / 1000, Number(answer));
}
