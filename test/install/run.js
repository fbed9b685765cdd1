// npm run test:install. Installs the package as users do, outside the checkout and with no working
// compiler, and runs programs/ on it. Needs Linux, git and the npm registry.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { delimiter, join } = require('node:path');
const { after, before, test } = require('node:test');
const { pathToFileURL } = require('node:url');

const root = join(__dirname, '..', '..');
const folder = fs.mkdtempSync(join(tmpdir(), 'primhash-install-'));
const at = (...names) => join(folder, ...names);
const devTool = (name) => join(root, 'node_modules', '.bin', name);
const pnpm = at('tools', 'node_modules', '.bin', 'pnpm');

// What `npm run` sets would point the inner commands back at the checkout.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(PRIMHASH_|npm_(package|lifecycle|config_local_prefix))/.test(name),
);
const path = process.env.PATH.split(delimiter).filter((each) => !each.includes('node_modules'));
const env = {
  ...Object.fromEntries(inherited),
  PATH: [at('compilers'), ...path].join(delimiter),
  // By full path too, because prebuildify puts the folder of Node.js first in PATH.
  MAKE: at('compilers', 'make'),
};

const run = (cwd, file, ...args) => execFileSync(file, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const backendOf = (cwd, ...command) => JSON.parse(run(cwd, ...command));

function project(name, settings = {}) {
  fs.cpSync(join(__dirname, 'programs'), at(name), { recursive: true });
  fs.writeFileSync(at(name, 'package.json'), JSON.stringify({ name: 'user', private: true, ...settings }));
  return at(name);
}

function checkNative(cwd, ...command) {
  const backend = backendOf(cwd, ...command);
  assert.equal(backend.name, 'native', backend.reason);
  assert.ok(!fs.existsSync(at('compiled')), 'a compiler was called');
}

const tarball = at(`primhash-${require('../../package.json').version}.tgz`);
const sources = { 'the tarball': tarball, git: `git+${pathToFileURL(at('repository'))}` };
let installed;

before(() => {
  fs.mkdirSync(at('compilers'));
  for (const name of ['cc', 'c++', 'gcc', 'g++', 'clang', 'clang++', 'make'])
    fs.writeFileSync(at('compilers', name), '#!/bin/sh\ntouch "$(dirname "$0")/../compiled"\nexit 1\n', {
      mode: 0o755,
    });

  // The working tree rather than HEAD, so that a change can be tested before it is committed.
  for (const name of run(root, 'git', 'ls-files', '-coz', '--exclude-standard').split('\0'))
    if (name && fs.existsSync(join(root, name))) fs.cpSync(join(root, name), at('repository', name));
  const git = (...args) =>
    run(at('repository'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args);
  git('init');
  git('add', '.');
  git('commit', '-m', 'Working tree');

  run(root, 'npm', 'pack', '--pack-destination', folder);
  run(project('tools'), 'npm', 'install', '--ignore-scripts', 'pnpm@10', `node-linux-${process.arch}@24`);
  run((installed = project('installed')), 'npm', 'install', tarball);
});

after(() => fs.rmSync(folder, { recursive: true }));

for (const [name, source] of Object.entries(sources)) {
  test(`npm install and npm ci, from ${name}`, () => {
    const cwd = project(`npm, ${name}`);
    for (const args of [['install', source], ['ci']]) {
      run(cwd, 'npm', ...args);
      checkNative(cwd, 'node', 'batch.js');
    }
  });

  test(`pnpm, from ${name}`, () => {
    // pnpm builds a git dependency only if it is listed.
    const allowed = `primhash@${source}#${run(at('repository'), 'git', 'rev-parse', 'HEAD').trim()}`;
    const cwd = project(`pnpm, ${name}`, source === tarball ? {} : { pnpm: { onlyBuiltDependencies: [allowed] } });
    run(cwd, pnpm, 'add', '--store-dir', at('store'), source);
    checkNative(cwd, 'node', 'batch.js');
  });
}

// Not from git, where a script has to build dist/.
test('npm install --ignore-scripts, from the tarball', () => {
  const cwd = project('no scripts');
  run(cwd, 'npm', 'install', '--ignore-scripts', tarball);
  checkNative(cwd, 'node', 'batch.js');
});

test('the tarball has nothing that runs at install', () => {
  const unpacked = join(installed, 'node_modules', 'primhash');
  const { scripts, dependencies } = require(join(unpacked, 'package.json'));
  assert.deepEqual(
    Object.keys(scripts).filter((name) => /^(pre|post)?install$/.test(name)),
    [],
  );
  assert.deepEqual(Object.keys(dependencies), ['node-gyp-build']);
  assert.ok(!fs.existsSync(join(unpacked, 'binding.gyp')));
});

test('publint and arethetypeswrong find nothing', () => {
  run(folder, devTool('publint'), '--strict', tarball);
  run(folder, devTool('attw'), tarball);
});

const node24 = at('tools', 'node_modules', `node-linux-${process.arch}`, 'bin', 'node');

for (const [name, node] of [
  [`Node.js ${process.version}`, process.execPath],
  ['Node.js 24', node24],
]) {
  test(`${name}: CommonJS, an ES module, a worker, no code generation, and jest`, () => {
    for (const args of [
      ['batch.js'],
      ['module.mjs'],
      ['worker.js'],
      ['--disallow-code-generation-from-strings', 'batch.js'],
    ])
      checkNative(installed, node, ...args);
    run(installed, node, devTool('jest'), '--testRegex', 'in-jest');
  });
}

for (const [allowed, flags, renames] of [
  ['reading and writing the folder', (data) => [`--allow-fs-read=${data}`, `--allow-fs-write=${data}`], true],
  ['only writing the folder', (data) => [`--allow-fs-write=${data}`], false],
  ['only the file', (data) => [`--allow-fs-read=${data}`, `--allow-fs-write=${data}/table`], false],
]) {
  test(`Node.js 24 saves under --permission that allows ${allowed}`, () => {
    const data = fs.mkdtempSync(at('data'));
    const file = join(data, 'table');
    const args = ['--permission', `--allow-fs-read=${installed}`, ...flags(data), 'restricted.js', file];
    fs.writeFileSync(file, 'old', { mode: 0o640 });
    const old = fs.statSync(file);
    // A second name keeps the old contents if the file is replaced rather than overwritten.
    fs.linkSync(file, `${data}.link`);
    run(installed, node24, ...args, 'fail');
    assert.equal(fs.readFileSync(file, 'utf8'), 'old');
    run(installed, node24, ...args);
    const { IntObjectHashMap } = require(join(installed, 'node_modules', 'primhash'));
    assert.deepEqual([...IntObjectHashMap.deserialize(fs.readFileSync(file))], [[1, 'later']]);
    assert.deepEqual([fs.statSync(file).mode, fs.readdirSync(data)], [old.mode, ['table']]);
    assert.equal(fs.readFileSync(`${data}.link`, 'utf8') === 'old', renames);
  });
}

test('an esbuild bundle runs on the fallback alone, and natively with the binaries in the folder above', () => {
  for (const [format, file] of [
    ['cjs', 'job.cjs'],
    ['esm', 'job.mjs'],
  ]) {
    const app = at(`bundle, ${format}`);
    const options = ['--bundle', '--minify', '--platform=node', `--format=${format}`, `--outfile=${app}/out/${file}`];
    fs.writeFileSync(
      join(installed, 'entry.mjs'),
      `import { backend, IntHashSet } from 'primhash';
      if (new IntHashSet(Int32Array.from(Array(500).keys())).size === 500) console.log(JSON.stringify(backend));`,
    );
    run(installed, devTool('esbuild'), 'entry.mjs', ...options);
    assert.equal(backendOf(app, 'node', `out/${file}`).name, 'typescript');
    if (format === 'esm') continue;
    fs.cpSync(join(installed, 'node_modules', 'primhash', 'prebuilds'), join(app, 'prebuilds'), { recursive: true });
    checkNative(app, 'node', `out/${file}`);
  }
});

test('with the binary corrupt or missing, it falls back and says why', () => {
  const prebuilds = join(installed, 'node_modules', 'primhash', 'prebuilds');
  fs.truncateSync(join(prebuilds, `linux-${process.arch}`, 'primhash.glibc.node'), 10_000);
  assert.match(backendOf(installed, 'node', 'batch.js').reason, /is damaged/);
  fs.rmSync(prebuilds, { recursive: true });
  assert.match(backendOf(installed, 'node', 'batch.js').reason, /No native build/);
});
