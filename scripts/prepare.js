// Runs on `npm ci` in a checkout and on an install from git: builds dist/, and the addon too
// if no prebuilt binary loads here. Without a compiler the package still works, on its fallback.
'use strict';
const { execFileSync, spawnSync } = require('node:child_process');
const { join } = require('node:path');

const root = join(__dirname, '..');

execFileSync(process.execPath, [join(__dirname, 'build.js')], { stdio: 'inherit' });

const env = { ...process.env, PRIMHASH_BACKEND: 'native', PRIMHASH_SIMD: '' };
if (spawnSync(process.execPath, [root], { env }).status !== 0) {
  const gyp = require.resolve('node-gyp/bin/node-gyp.js');
  // To standard error, because `npm pack --json` shares standard output with this script.
  const { status } = spawnSync(process.execPath, [gyp, 'rebuild', '-j', 'max'], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) console.warn('primhash: the addon could not be built, so the TypeScript kernels will be used');
}
