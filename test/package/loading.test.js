// What the package exports, and which backend it chooses in copies of itself.
const { cpSync, mkdirSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { importSource } = require('../../scripts/source');
const { inProcess, node, prebuildIn, ROOT, scratchFolder } = require('../support/process');
const { CLASS_NAMES } = require('../support/types');

const scratch = scratchFolder();
const AUTOMATIC = { PRIMHASH_BACKEND: '', PRIMHASH_SIMD: '' };

test('the exports are the classes, the errors, the backend and lineBatches, the same for import and require', () => {
  const [required, imported] = inProcess(async (cjs) => {
    const esm = await import('primhash');
    return [Object.keys(cjs), Object.keys(esm).filter((name) => esm[name] === cjs[name])];
  });
  const errors = ['ConcurrentModification', 'NoSuchElement', 'UnsupportedOperation', 'IllegalState', 'Format'];
  const keys = ['Byte', 'Short', 'Char', 'Int', 'Uint', 'Long', 'Ulong', 'Float', 'Double', 'String', 'Binary'];
  const caches = keys.flatMap((key) => [`${key}StringCache`, `${key}BinaryCache`]);
  const names = [
    ...CLASS_NAMES,
    ...caches,
    ...errors.map((name) => `${name}Error`),
    'HashIndexSet',
    'backend',
    'lineBatches',
  ];
  expect([required.sort(), imported.sort()]).toEqual([names.sort(), names]);
});

test.each([
  [{}, { name: 'native', simd: expect.any(String) }],
  [{ PRIMHASH_SIMD: 'generic' }, { name: 'native', simd: 'generic' }],
  [{ PRIMHASH_SIMD: 'mmx' }, { name: 'typescript', reason: expect.stringContaining('"mmx"') }],
  [{ PRIMHASH_BACKEND: 'typescript' }, { name: 'typescript', reason: expect.stringContaining('PRIMHASH_BACKEND') }],
])('the environment %j chooses %j', (env, expected) => {
  expect(inProcess((p) => p.backend, [], { ...AUTOMATIC, ...env })).toEqual(expected);
});

test('an unknown backend is an error', () => {
  expect(node(['-e', 'require("./")'], { PRIMHASH_BACKEND: 'fast' }).stderr).toMatch(/TypeError: PRIMHASH_BACKEND/);
});

describe('a copy of the package', () => {
  let copies = 0;

  /** Runs a batch in a copy that `spoil` has been at. */
  function runCopy(spoil, env = {}) {
    const root = scratch(String(copies++));
    for (const name of ['dist', 'prebuilds', 'package.json'])
      cpSync(join(ROOT, name), join(root, name), { recursive: true });
    spoil(prebuildIn(root), root);
    const program = `const { backend, IntHashSet } = require(process.argv[1]);
      console.log(JSON.stringify({ ...backend, size: new IntHashSet(Int32Array.from(Array(500).keys())).size }))`;
    return node(['-e', program, root], { ...AUTOMATIC, ...env });
  }

  const edit = (file, change) => writeFileSync(file, change(readFileSync(file)));

  test('loads its prebuilt binary', () => {
    expect(JSON.parse(runCopy(() => {}).stdout)).toMatchObject({ name: 'native', size: 500 });
  });

  test('loads a binary that has grown by a signature', () => {
    const sign = (binary) => edit(binary, (bytes) => Buffer.concat([bytes, Buffer.alloc(700)]));
    // macOS checks signatures itself.
    const { name, reason = '' } = JSON.parse(runCopy(sign).stdout);
    expect(reason).not.toMatch(/damaged/);
    if (process.platform !== 'darwin') expect(name).toBe('native');
  });

  test('loads a binary that was built by hand, which has no record and names no C library', () => {
    const byHand = (binary) => (rmSync(`${binary}.json`), renameSync(binary, join(binary, '..', 'primhash.node')));
    expect(JSON.parse(runCopy(byHand).stdout).name).toBe('native');
  });

  test('loads the binaries from the folder that PRIMHASH_PREBUILD names', () => {
    const remove = (_, root) => rmSync(join(root, 'prebuilds'), { recursive: true });
    expect(JSON.parse(runCopy(remove, { PRIMHASH_PREBUILD: ROOT }).stdout).name).toBe('native');
  });

  describe('with a file in build/Release', () => {
    function plant(_, root) {
      mkdirSync(join(root, 'build', 'Release'), { recursive: true });
      for (const name of ['addon.node', 'primhash.node']) writeFileSync(join(root, 'build', 'Release', name), 'text');
    }

    test('prefers it, unless PREBUILDS_ONLY is set', () => {
      expect(JSON.parse(runCopy(plant, { PREBUILDS_ONLY: '' }).stdout).reason).toMatch(/Release.primhash\.node/);
      expect(JSON.parse(runCopy(plant, { PREBUILDS_ONLY: '1' }).stdout).name).toBe('native');
    });

    test("leaves it alone if the folder is an application's", () => {
      const plantInApplication = (_, root) => {
        plant(_, root);
        writeFileSync(join(root, 'package.json'), JSON.stringify({ name: 'app', main: 'dist/index.js' }, null, 2));
      };
      expect(JSON.parse(runCopy(plantInApplication, { PREBUILDS_ONLY: '' }).stdout).name).toBe('native');
    });
  });

  test.each([
    ['missing', (binary) => rmSync(dirname(dirname(binary)), { recursive: true }), /No native build/],
    ['cut short', (binary) => truncateSync(binary, 20_000), /is damaged/],
    ['partly overwritten', (binary) => edit(binary, (bytes) => bytes.fill(0x5a, 50_000, 50_100)), /is damaged/],
    ['no library at all', (binary) => (rmSync(`${binary}.json`), writeFileSync(binary, 'text')), /\.node/],
    ...[
      ['open layout', 'OPEN_LAYOUT'],
      ['dense layout', 'DENSE_LAYOUT'],
      ['signature', 'SIGNATURES'],
    ].map(([what, constant]) => [
      `of another ${what} version`,
      (binary) =>
        edit(join(binary, '../../../dist/index.js'), (text) =>
          String(text).replace(RegExp(`${constant}\\s*=\\s*`), '$&9'),
        ),
      RegExp(`has ${what} version \\d+, not 9`),
    ]),
  ])('falls back quietly, or throws if told to, when the binary is %s', (_, spoil, reason) => {
    const { stdout, stderr } = runCopy(spoil);
    expect([JSON.parse(stdout), stderr]).toEqual([
      { name: 'typescript', reason: expect.stringMatching(reason), size: 500 },
      '',
    ]);
    expect(runCopy(spoil, { PRIMHASH_BACKEND: 'native' })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(reason),
    });
  });
});

/** Imports the package after `prepare(fs, ...args)`, and returns what `report` makes of it. */
function importAfter(prepare, args, report) {
  const program = `(${prepare})(require('node:fs'), ...${JSON.stringify(args)}); console.log(require('./').${report})`;
  return node(['-e', program], { ...AUTOMATIC, PREBUILDS_ONLY: '1' }).stdout.trim();
}

test('the addon loads from a file system that reads only into a Buffer', () => {
  function restrict(fs) {
    const { readSync } = fs;
    fs.readSync = (file, buffer, ...rest) => readSync(file, Buffer.isBuffer(buffer) ? buffer : null, ...rest);
  }
  expect(importAfter(restrict, [], 'backend.name')).toBe('native');
});

(process.platform === 'linux' ? describe : describe.skip)('with musl installed and /proc unreadable', () => {
  function pretend(fs, execPath, hasGlibc) {
    const { existsSync, readFileSync } = fs;
    fs.existsSync = (file) => /ld-musl/.test(file) || (/ld-linux/.test(file) ? hasGlibc : existsSync(file));
    fs.readFileSync = (file, ...rest) => readFileSync(/^.proc/.test(file) ? '' : file, ...rest);
    process.execPath = execPath;
    process.dlopen = (_, file) => {
      throw new Error(file);
    };
  }

  test.each([
    ['a program that names the loader of glibc', '/lib64/ld-linux-x86-64.so.2', true, 'glibc'],
    ['a program that names the loader of musl', '/lib/ld-musl-x86_64.so.1', true, 'musl'],
    ['an unreadable program beside glibc', undefined, true, 'glibc'],
    ['an unreadable program without glibc', undefined, false, 'musl'],
  ])('%s gets the right binary', (_, loader, hasGlibc, libc) => {
    if (loader) writeFileSync(scratch('program'), loader.padEnd(5000));
    const args = [scratch(loader ? 'program' : 'missing'), hasGlibc];
    expect(importAfter(pretend, args, 'backend.reason')).toContain(`primhash.${libc}.node`);
  });
});

test("a binary's checksum notices a page of padding overwritten with one byte", () => {
  const { measure } = importSource('kernels/addon/manifest.ts');
  const checksums = [0, 0x5a, 0xff].map((byte) => {
    writeFileSync(scratch('padded'), Buffer.alloc(16_384).fill(byte, 4096, 8192));
    return measure(scratch('padded')).checksum;
  });
  expect(new Set(checksums).size).toBe(3);
});
