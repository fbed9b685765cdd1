// Where the seed of a table comes from when none is given.
const { realpathSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { node, ROOT, scratchFolder } = require('../support/process');

const scratch = scratchFolder();

/** Runs `body(orders)` in a process whose `Math.random` is stuck, after `prepare`. */
function run(body, { prepare = '', flags = [], entry = './dist/index.js' } = {}) {
  const program = `Math.random = () => 0.5; ${prepare};
    import(${JSON.stringify(pathToFileURL(join(ROOT, entry)))}).then((module) => {
      const p = module.default ?? module;
      const orders = (count) => Array.from({ length: count }, () => [...new p.IntHashSet(Array(40).keys())].join());
      console.log(JSON.stringify((${body})(orders)));
    })`;
  // Not `node -e`, which loads node:crypto for any program that mentions it.
  writeFileSync(scratch('program.js'), program);
  const { status, stdout, stderr } = node(
    [...flags, realpathSync(scratch('program.js'))],
    flags.length > 0 ? { PRIMHASH_BACKEND: '' } : {},
  );
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';
const PORTABLE = './dist/portable.mjs';

test.each([
  ['on Node.js', {}],
  [
    "where the system's device is forbidden",
    { flags: [PERMISSION, ...[ROOT, scratch()].map((folder) => `--allow-fs-read=${realpathSync(folder)}`)] },
  ],
  ['in the portable build', { entry: PORTABLE }],
])('seeds owe nothing to Math.random, and do not repeat, %s', (_, options) => {
  const [first, second] = [1, 2].map(() => run((orders) => orders(2500), options));
  // Two of 5,000 seeds are equal once in 300 runs.
  expect(new Set([...first, ...second]).size).toBeGreaterThan(4995);
});

(process.platform === 'win32' ? test.skip : test)('the first table loads neither node:crypto nor node:v8', () => {
  const body = (orders) => {
    const before = process.moduleLoadList.length;
    return [new Set(orders(2)).size, process.moduleLoadList.slice(before).filter((name) => /crypto|v8/.test(name))];
  };
  expect(run(body)).toEqual([2, []]);
});

test('the portable build makes tables while randomness is forbidden, and takes it as soon as it is allowed', () => {
  const prepare = `const real = crypto.getRandomValues.bind(crypto);
    crypto.getRandomValues = (words) => { if (!globalThis.allowed) throw new Error('forbidden'); return real(words); }`;
  const body = (orders) => [false, true].map((allowed) => ((globalThis.allowed = allowed), new Set(orders(3)).size));
  expect(run(body, { prepare, entry: PORTABLE })).toEqual([1, 3]);
});
