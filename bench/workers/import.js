// Times loading the package, each round in a new process that does nothing else.
'use strict';
const { execFileSync } = require('node:child_process');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { projectUsing } = require('../builds');
const { job } = require('./job');
const { median, report } = require('./timing');

/** @param {string} load an expression for the package */
const program = (load) => `
const start = process.hrtime.bigint();
const { IntIntHashMap } = ${load};
const loaded = process.hrtime.bigint();
const answer = new IntIntHashMap().set(7, 1).get(7);
const used = process.hrtime.bigint();
console.log(Number(loaded - start) / 1e6, Number(used - start) / 1e6, answer);
`;

const project = projectUsing(job.build, job.folder);
const files = [join(project, 'program.cjs'), join(project, 'program.mjs')];
writeFileSync(files[0], program("require('primhash')"));
writeFileSync(files[1], program("await import('primhash')"));

const rounds = Array.from({ length: job.rounds }, () =>
  files.map((file) => execFileSync(process.execPath, [file], { encoding: 'utf8' }).split(' ').map(Number)),
);
// The last shows what a lazy package has only put off.
for (const [work, [file, figure]] of Object.entries({ require: [0, 0], import: [1, 0], 'require and use': [0, 1] }))
  for (const answer of new Set(rounds.map((round) => round[file][2])))
    report(work, median(rounds.map((round) => round[file][figure])), answer);
