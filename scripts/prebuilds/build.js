// npm run prebuilds [-- TARGET...]. Builds the binaries in targets.js: all of them, or those named.
// "x64" and "arm64" stand for this machine's operating system and C library.
'use strict';
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { buildWithZig } = require('./cross');
const { buildWithGyp } = require('./gyp');
const { finishAll } = require('./jobs');
const { root, writeManifest } = require('./manifest');
const { TARGETS, target } = require('./targets');

/** @typedef {import('./targets').Target} Target */

const ARCHITECTURES = ['x64', 'arm64'];
const ownLibc = process.platform !== 'linux' ? undefined : existsSync('/etc/alpine-release') ? 'musl' : 'glibc';

/** @param {string} name @returns {Target} */
function targetNamed(name) {
  if (ARCHITECTURES.includes(name)) return target(process.platform, name, ownLibc);
  const found = TARGETS.find((each) => each.name === name);
  if (found) return found;
  const names = [...ARCHITECTURES, ...TARGETS.map((each) => each.name)];
  throw new Error(`There is no target "${name}". The targets are ${names.join(', ')}`);
}

/** @type {Promise<unknown>} */
let lastGypBuild = Promise.resolve();

/** @param {Target} wanted */
async function build(wanted) {
  if (wanted.platform === process.platform && wanted.libc === ownLibc)
    await (lastGypBuild = lastGypBuild.then(() => buildWithGyp(wanted)));
  else if (wanted.libc === 'glibc') throw new Error(`${wanted.name} can be built only on Linux with glibc`);
  else await buildWithZig(wanted);
  writeManifest(join(root, wanted.file));
  console.log(`built ${wanted.file}`);
}

async function main() {
  const names = process.argv.slice(2);
  await finishAll((names.length > 0 ? names.map(targetNamed) : TARGETS).map(build));
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
