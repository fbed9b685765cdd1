// How to start each contender's process. Peers are prepared at first use, and skipped if they cannot be.
'use strict';
const { execFileSync, execSync } = require('node:child_process');
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const peers = join(__dirname, 'peers');
const JARS = ['/usr/share/java/trove-3.jar', '/usr/share/java/fastutil.jar'];

/** @typedef {{ file: string, args: string[], env?: Record<string, string> }} Command */

/** @param {string} folder @param {string} name */
function compiled(folder, name) {
  const file = join(folder, name);
  if (!existsSync(file))
    execFileSync('g++', ['-O3', '-march=native', '-DNDEBUG', '-std=c++17', join(peers, `${name}.cc`), '-o', file], {
      stdio: 'pipe',
    });
  return file;
}

/** @param {string} folder @param {string} name @returns {Command} */
function java(folder, name) {
  const classPath = [folder, ...JARS].join(delimiter);
  if (!existsSync(join(folder, 'Peer.class'))) {
    const source = readFileSync(join(peers, 'Peer.java'), 'utf8').replace(/\/\/ BEGIN Int[^]*\/\/ END Int/, (part) =>
      ['Int', 'Long', 'Double']
        .map((type) =>
          part
            .replace(/(T|Trove|Fastutil|\b)Int(?=Int|2|Hash|Set|Open|\b)/g, `$1${type}`)
            .replaceAll('keys.i[', `keys.${type[0].toLowerCase()}[`),
        )
        .join('\n'),
    );
    writeFileSync(join(folder, 'Peer.java'), source);
    execFileSync('javac', ['-cp', classPath, join(folder, 'Peer.java')], { stdio: 'pipe' });
  }
  return {
    file: 'java',
    args: ['-Xms2g', '-Xmx12g', '-XX:+UseParallelGC', '-XX:+UseTransparentHugePages', '-cp', classPath, 'Peer', name],
  };
}

function installNodePeers() {
  if (!existsSync(join(peers, 'node_modules', 'megahash'))) execSync('npm ci', { cwd: peers, stdio: 'pipe' });
}

/**
 * The start of the command for a contender; the arguments that all of them take follow it.
 * @param {string} contender @param {string} folder a scratch folder @param {string[]} [worker] the Node.js script and its first arguments
 * @param {string[]} [flags] for Node.js
 * @returns {Command}
 */
function commandFor(contender, folder, [script, ...args] = ['table.js'], flags = []) {
  if (contender === 'Trove' || contender === 'fastutil') return java(folder, contender);
  if (contender === 'Boost') return { file: compiled(folder, 'boost'), args: [contender] };
  if (contender === 'limit') return { file: compiled(folder, 'limit'), args: [] };
  if (contender === 'ronomon' || contender === 'megahash') installNodePeers();
  const [name, kernels] = contender.split(/(?<=^(?:fallback|sse2|generic)) /).reverse();
  return {
    file: process.execPath,
    args: ['--expose-gc', '--max-old-space-size=8192', ...flags, join(__dirname, 'workers', script), ...args, name],
    env:
      kernels === 'fallback'
        ? { PRIMHASH_BACKEND: 'typescript' }
        : { PRIMHASH_BACKEND: 'native', PRIMHASH_SIMD: kernels ?? '' },
  };
}

module.exports = { commandFor };
