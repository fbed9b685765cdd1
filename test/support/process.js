const { spawnSync } = require('node:child_process');
const { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');

const ROOT = join(__dirname, '..', '..');

/** Runs Node.js in the project's folder, on the backend under test. */
function node(args, env = {}) {
  return spawnSync(process.execPath, args, { cwd: ROOT, env: { ...process.env, ...env }, encoding: 'utf8' });
}

/** Runs `body(primhash)` in a new process and returns its result. */
function inProcess(body, flags = [], env = {}) {
  const source = `Promise.resolve((${body})(require('./'))).then((result) => console.log(JSON.stringify(result)))`;
  const { status, stdout, stderr } = node([...flags, '-e', source], env);
  if (status !== 0) throw new Error(`the process ended with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** A function that names files in a folder which lasts for the test file. */
function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'primhash-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (...names) => join(folder, ...names);
}

/** Lets programs in `folder` import primhash, or a package that it has installed. */
function linkPackage(folder, name) {
  const from = name === 'primhash' ? ROOT : join(ROOT, 'node_modules', name);
  const to = join(folder, 'node_modules', name);
  mkdirSync(dirname(to), { recursive: true });
  try {
    symlinkSync(from, to, 'junction');
  } catch (error) {
    if (error.code !== 'ENOTSUP') throw error;
    // Wine cannot make a link. A copy does not see the packages beside the original, so it needs those too.
    const { files, dependencies = {} } = require(join(from, 'package.json'));
    for (const part of from === ROOT ? [...files, 'package.json'] : ['.'])
      cpSync(join(from, part), join(to, part), { recursive: true });
    for (const other of Object.keys(dependencies))
      if (!existsSync(join(from, 'node_modules', other))) linkPackage(folder, other);
  }
}

/** A separate copy of the package, loaded under these environment variables. */
function loadCopy(env) {
  const saved = { ...process.env };
  Object.assign(process.env, env);
  try {
    jest.resetModules();
    return require('../..');
  } finally {
    for (const name of Object.keys(env)) delete process.env[name];
    Object.assign(process.env, saved);
  }
}

const PREBUILD = join(
  'prebuilds',
  `${process.platform}-${process.arch}`,
  process.platform === 'linux'
    ? `primhash.${existsSync('/etc/alpine-release') ? 'musl' : 'glibc'}.node`
    : 'primhash.node',
);

/** This platform's prebuilt binary in a copy of the package. */
const prebuildIn = (root) => join(root, PREBUILD);

/** The addon itself, unwrapped. */
function loadAddon() {
  const built = join(ROOT, 'build', 'Release', 'primhash.node');
  return require(existsSync(built) && !process.env.PREBUILDS_ONLY ? built : prebuildIn(ROOT));
}

module.exports = { ROOT, node, inProcess, scratchFolder, linkPackage, loadCopy, loadAddon, prebuildIn };
