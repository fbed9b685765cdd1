// Runs commands, as many at once as there are cores.
'use strict';
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { availableParallelism } = require('node:os');
const { root } = require('./manifest');

let idle = availableParallelism();
/** @type {((value: void) => void)[]} */
const waiting = [];

/** Runs in the project's folder. @param {string} file @param {string[]} args @param {Record<string, string>} env */
async function runJob(file, args, env) {
  if (idle > 0) idle--;
  else await new Promise((resolve) => waiting.push(resolve));
  try {
    const child = spawn(file, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } });
    const [status, signal] = await once(child, 'exit');
    if (status !== 0) throw new Error(`This ended with ${status ?? signal}: ${[file, ...args].join(' ')}`);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else idle++;
  }
}

/** Unlike `Promise.all`, it leaves nothing running when it rejects. @param {Promise<unknown>[]} jobs */
async function finishAll(jobs) {
  for (const result of await Promise.allSettled(jobs)) if (result.status === 'rejected') throw result.reason;
}

module.exports = { finishAll, runJob };
