// Runs on `npm ci` in a checkout and on an install from git: builds dist/, and the addon too
// if no prebuilt binary loads here. Without a compiler the package still works, on its fallback.
'use strict';
const { execFileSync, spawnSync } = require('node:child_process');
const { join } = require('node:path');

const root = join(__dirname, '..');

execFileSync(process.execPath, [join(__dirname, 'build.js')], { stdio: 'inherit' });

const env = { ...process.env, PRIMHASH_BACKEND: 'native', PRIMHASH_SIMD: '' };
const addonLoads = () => spawnSync(process.execPath, [root], { env }).status === 0;

/** Reports to standard error, because `npm pack --json` shares standard output with this script. @param {string[]} args */
const compile = (...args) => spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] }).status === 0;

// Into prebuilds/ if possible, since an install from git keeps that folder and not build/.
const ready =
  addonLoads() ||
  compile(join(__dirname, 'prebuilds', 'build.js'), process.arch) ||
  compile(require.resolve('node-gyp/bin/node-gyp.js'), 'rebuild', '-j', 'max');
if (!ready) console.warn('primhash: the addon could not be built, so the TypeScript kernels will be used');
