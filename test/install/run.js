// npm run test:install. Installs the package as users do, outside the checkout and with no working
// compiler, and runs programs/ on it. Needs Linux, git and the npm registry.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { dirname, join } = require('node:path');
const { after, before, test } = require('node:test');
const { pathToFileURL } = require('node:url');
const {
  at,
  backendOf,
  checkNative,
  devTool,
  env,
  installed,
  project,
  root,
  run,
  runWithoutWarnings,
  tool,
} = require('./workspace');

const TOOLS = [
  '@vercel/ncc@0.45',
  '@vercel/nft@1',
  'jest-environment-jsdom@30',
  `node-linux-${process.arch}@24`,
  'npm12@npm:npm@12',
  'pnpm@10',
  'vite@8',
  'webpack@5',
];

const tarball = at(`primhash-${require('../../package.json').version}.tgz`);
const sources = { 'the tarball': tarball, git: `git+${pathToFileURL(at('repository'))}` };
const unpacked = join(installed, 'node_modules', 'primhash');

before(() => {
  // The working tree rather than HEAD, so that a change can be tested before it is committed.
  for (const name of run(root, 'git', 'ls-files', '-coz', '--exclude-standard').stdout.split('\0'))
    if (name && fs.existsSync(join(root, name))) fs.cpSync(join(root, name), at('repository', name));
  const git = (...args) =>
    run(at('repository'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args);
  git('init');
  git('add', '.');
  git('commit', '-m', 'Working tree');

  run(root, 'npm', 'pack', '--pack-destination', at());
  run(project('installed'), 'npm', 'install', '--ignore-scripts', tarball, ...TOOLS);
});

after(() => fs.rmSync(at(), { recursive: true }));

for (const [name, source] of Object.entries(sources)) {
  test(`npm install and npm ci, from ${name}`, () => {
    const cwd = project(`npm, ${name}`);
    for (const args of [['install', source], ['ci']]) {
      // From git there is a script, of which npm may rightly warn.
      (source === tarball ? runWithoutWarnings : run)(cwd, 'npm', ...args);
      checkNative(cwd, 'node', 'batch.js');
    }
  });

  test(`pnpm, from ${name}`, () => {
    // pnpm builds a git dependency only if it is listed.
    const allowed = `primhash@${source}#${run(at('repository'), 'git', 'rev-parse', 'HEAD').stdout.trim()}`;
    const cwd = project(`pnpm, ${name}`, source === tarball ? {} : { pnpm: { onlyBuiltDependencies: [allowed] } });
    run(cwd, tool('pnpm'), 'add', '--store-dir', at('store'), source);
    checkNative(cwd, 'node', 'batch.js');
  });
}

// Not from git, where a script has to build dist/.
test('npm install --ignore-scripts, from the tarball', () => {
  const cwd = project('no scripts');
  run(cwd, 'npm', 'install', '--ignore-scripts', tarball);
  checkNative(cwd, 'node', 'batch.js');
});

test('the tarball has nothing that runs at install, and no dependency', () => {
  const { scripts, dependencies } = require(join(unpacked, 'package.json'));
  assert.deepEqual(
    Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name)),
    [],
  );
  assert.equal(dependencies, undefined);
  assert.ok(!fs.existsSync(join(unpacked, 'binding.gyp')));
});

test("the manual's links lead somewhere in the installed package, and an example runs there", () => {
  const pages = ['README.md', ...fs.readdirSync(join(unpacked, 'docs')).map((name) => `docs/${name}`)];
  const targets = pages.flatMap((page) =>
    Array.from(fs.readFileSync(join(unpacked, page), 'utf8').matchAll(/\]\((?!https:)([^)#]+)/g), ([, link]) =>
      join(dirname(page), link),
    ),
  );
  assert.ok(targets.some((target) => target.startsWith('examples')));
  assert.deepEqual(
    targets.filter((target) => !fs.existsSync(join(unpacked, target))),
    [],
  );
  run(installed, 'node', join(unpacked, 'examples', 'shared-snapshot.js'));
});

test('publint and arethetypeswrong find nothing', () => {
  run(at(), devTool('publint'), '--strict', tarball);
  run(at(), devTool('attw'), tarball);
});

const node24 = join(installed, 'node_modules', `node-linux-${process.arch}`, 'bin', 'node');

test('npm 12 installs the tarball as it is, and from git only with --allow-git=all', () => {
  const npm12 = (cwd, ...args) =>
    run(
      cwd,
      'env',
      `PATH=${dirname(node24)}:${env.PATH}`,
      'node',
      join(installed, 'node_modules/npm12/bin/npm-cli.js'),
      ...args,
    );
  const [packed, cloned] = [project('npm 12, the tarball'), project('npm 12, git')];
  npm12(packed, 'install', tarball);
  checkNative(packed, node24, 'batch.js');
  assert.throws(() => npm12(cloned, 'install', sources.git), /EALLOWGIT/);
  for (const args of [['install', sources.git], ['ci']]) {
    npm12(cloned, ...args, '--allow-git=all');
    checkNative(cloned, node24, 'batch.js');
  }
});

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
    run(installed, node, devTool('jest'), '--testRegex', 'in-(jest|jsdom)');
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
    const { IntObjectHashMap } = require(unpacked);
    assert.deepEqual([...IntObjectHashMap.deserialize(fs.readFileSync(file))], [[1, 'later']]);
    assert.deepEqual([fs.statSync(file).mode, fs.readdirSync(data)], [old.mode, ['table']]);
    assert.equal(fs.readFileSync(`${data}.link`, 'utf8') === 'old', renames);
  });
}

require('./deploys');

test('with the binary corrupt or missing, it falls back and says why', () => {
  const prebuilds = join(unpacked, 'prebuilds');
  const binary = join(prebuilds, `linux-${process.arch}`, 'primhash.glibc.node');
  // A new file, because this process has the old one mapped.
  const start = fs.readFileSync(binary).subarray(0, 10_000);
  fs.rmSync(binary);
  fs.writeFileSync(binary, start);
  assert.match(backendOf(installed, 'node', 'batch.js').reason, /is damaged/);
  fs.rmSync(prebuilds, { recursive: true });
  assert.match(backendOf(installed, 'node', 'batch.js').reason, /No native build/);
});
