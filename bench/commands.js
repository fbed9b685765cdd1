// How to start each contender's process. Peers are prepared at first use, and skipped if they cannot be.
'use strict';
const { constants } = require('node:buffer');
const { execFileSync, execSync } = require('node:child_process');
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { loadBuild, OWN_BUILD } = require('./builds');

const peers = join(__dirname, 'peers');
const JARS = ['/usr/share/java/trove-3.jar', '/usr/share/java/fastutil.jar'];
/** @type {Record<string, string>} */
const PACKAGES = {
  ClickHouse: 'chdb',
  DuckDB: '@duckdb/node-api',
  lmdb: 'lmdb',
  'lru-cache': 'lru-cache',
  megahash: 'megahash',
  mnemonist: 'mnemonist',
  ronomon: '@ronomon/hash-table',
};
/** These have workers of their own, and allocators that map their own memory. */
const DATABASES = ['ClickHouse', 'DuckDB'];
const PEERS = [
  'Map',
  'preloaded Map',
  'Set',
  'Buffer',
  'Boost',
  'Trove',
  'fastutil',
  'limit',
  ...Object.keys(PACKAGES),
];

/** @param {string} contender */
const isOurs = (contender) => !PEERS.includes(contender);

/** @typedef {{ file: string, args: string[], env?: Record<string, string> }} Command */

/** @param {string} folder @param {string} name @param {string[]} [flags] */
function compiled(folder, name, flags = []) {
  const file = join(folder, name);
  const args = ['-O3', '-march=native', '-DNDEBUG', '-std=c++17', ...flags, join(peers, `${name}.cc`), '-o', file];
  if (!existsSync(file)) execFileSync('g++', args, { stdio: 'pipe' });
  return file;
}

/**
 * The addon asks Linux for huge pages, which can halve the time of a large table, so the peers get them too. The JVM
 * has a flag. GLIBC_TUNABLES reaches whatever comes from malloc: Boost's tables, and the buffers and typed arrays of
 * Node.js peers. A small library is preloaded into the databases, whose allocators do not use malloc.
 *
 * V8 maps its heap itself too, and no option gives that huge pages. So a Map or a Set, also the one inside an LRU cache,
 * has them only on a system that gives them to every process. The goals compare with Map as programs get it, and
 * "preloaded Map" shows what it would gain. Ours run as shipped, with no setting, so the fallback has small pages.
 * @param {string} contender @param {string} scratch @returns {Record<string, string>} the environment
 */
function hugePagesFor(contender, scratch) {
  if (isOurs(contender) || process.platform !== 'linux') return {};
  const preloaded = DATABASES.includes(contender) || contender === 'preloaded Map';
  return {
    GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1',
    ...(preloaded && { LD_PRELOAD: compiled(scratch, 'huge-pages', ['-shared', '-fPIC']) }),
  };
}

/** @param {string} folder @returns {Command} */
function java(folder) {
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
    args: ['-Xms2g', '-Xmx12g', '-XX:+UseParallelGC', '-XX:+UseTransparentHugePages', '-cp', classPath, 'Peer'],
  };
}

/**
 * @param {string} contender one of ours may start with "fallback", "sse2" or "generic"
 * @param {import('./plan').Case} job
 * @param {{ build: string, scratch: string, folder: string }} places the package, compiled peers and the input files
 * @returns {Command}
 */
function commandFor(contender, job, { build, scratch, folder }) {
  const [name, kernels] = contender.split(/(?<=^(?:fallback|sse2|generic)) /).reverse();
  const args = [name, job.type, job.size, job.operations, job.rounds, folder, ...job.works].map(String);
  // Huge pages would only add to a peer's memory.
  const pages = job.worker === 'memory' || job.smallPages ? {} : hugePagesFor(contender, scratch);

  if (name === 'Trove' || name === 'fastutil') {
    const jvm = java(scratch);
    return { file: jvm.file, args: [...jvm.args, ...args] };
  }
  if (name === 'Boost')
    return { file: compiled(scratch, job.worker === 'table' ? 'boost-table' : 'boost-counting'), args, env: pages };
  if (name === 'limit') {
    const bytes = Math.round((new (loadBuild(OWN_BUILD).IntIntHashMap)(1e6).byteLength / 1e6) * job.size);
    return { file: compiled(scratch, 'limit'), args: [bytes, job.operations, job.rounds].map(String), env: pages };
  }
  if (name === 'ronomon' && constants.MAX_LENGTH > 2 ** 32) throw new Error('it loads only on Node.js 20');
  if (name in PACKAGES && !existsSync(join(peers, 'node_modules', PACKAGES[name])))
    execSync('npm install --no-save', { cwd: peers, stdio: 'pipe' });
  const script = join(__dirname, 'workers', `${DATABASES.includes(name) ? name.toLowerCase() : job.worker}.js`);
  return {
    file: process.execPath,
    args: ['--expose-gc', `--max-old-space-size=${job.heapMegabytes ?? 8192}`, script, ...args],
    env: {
      ...pages,
      BENCH_BUILD: build,
      ...(kernels === 'fallback'
        ? { PRIMHASH_BACKEND: 'typescript' }
        : { PRIMHASH_BACKEND: 'native', PRIMHASH_SIMD: kernels ?? '' }),
    },
  };
}

module.exports = { commandFor, isOurs };
