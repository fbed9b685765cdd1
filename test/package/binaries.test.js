// Which changes to each prebuilt binary the loader accepts.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join, relative } = require('node:path');
const { binariesIn } = require('../../scripts/prebuilds/manifest');
const { importSource } = require('../../scripts/source');
const { ROOT, scratchFolder } = require('../support/process');

const { checkBinary } = importSource('kernels/addon/manifest.ts');
const scratch = scratchFolder();
const copy = scratch('copy.node');
const withLlvm = spawnSync('llvm-strip', ['--version']).status === 0 ? test : test.skip;

/** Appends a certificate table, and enters it in the header. */
function signPe(bytes) {
  const signed = Buffer.concat([bytes, Buffer.alloc(4000, 7)]);
  const optional = signed.readUInt32LE(60) + 24;
  signed.writeUInt32LE(0x12345, optional + 64);
  signed.writeUInt32LE(bytes.length, optional + 144);
  signed.writeUInt32LE(4000, optional + 148);
  return signed;
}

/** Lengthens the last segment, as a signature does. */
function signMachO(bytes) {
  const signed = Buffer.concat([bytes, Buffer.alloc(18_000, 7)]);
  const fileSize = signed.indexOf('__LINKEDIT') + 40;
  signed.writeUInt32LE(signed.readUInt32LE(fileSize) + 18_000, fileSize);
  return signed;
}

/** As the kernel's `sign-file` does. */
const signElf = (bytes) => Buffer.concat([bytes, Buffer.alloc(700, 7)]);

describe.each(binariesIn('prebuilds').map((file) => relative(ROOT, file)))('%s', (name) => {
  const original = fs.readFileSync(join(ROOT, name));
  const sign = /win32/.test(name) ? signPe : /darwin/.test(name) ? signMachO : signElf;

  function verdict(bytes) {
    fs.writeFileSync(copy, bytes);
    fs.copyFileSync(join(ROOT, `${name}.json`), `${copy}.json`);
    try {
      checkBinary(copy);
      return 'accepted';
    } catch (error) {
      return /is damaged/.test(error.message) ? 'damaged' : error.message;
    }
  }

  /** The verdicts on `bytes`, and on each way to spoil them. */
  function verdicts(bytes, leastCut = 1) {
    const cut = [0, 3, 100, 4096, bytes.length >> 1, bytes.length - leastCut].map((end) => bytes.subarray(0, end));
    const overwritten = [0, 50_000, 200_000].map((at) => Buffer.from(bytes).fill(0x5a, at, at + 100));
    return [verdict(bytes), new Set([...cut, ...overwritten].map(verdict))];
  }
  const ONLY_WHOLE = ['accepted', new Set(['damaged'])];

  test('is accepted as it is, unless cut or overwritten', () => {
    expect(verdicts(original)).toEqual(ONLY_WHOLE);
  });

  test('is accepted when signed, unless cut or overwritten', () => {
    // An ELF file's headers do not mention its signature.
    expect(verdicts(sign(original), sign === signElf ? 701 : 1)).toEqual(ONLY_WHOLE);
  });

  withLlvm('is accepted when stripped, unless cut or overwritten', () => {
    execFileSync('llvm-strip', [join(ROOT, name), '-o', scratch('stripped')]);
    expect(verdicts(fs.readFileSync(scratch('stripped')))).toEqual(ONLY_WHOLE);
  });
});
