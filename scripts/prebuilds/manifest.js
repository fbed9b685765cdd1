// Writes and reads the record beside a prebuilt binary. lib/kernels/manifest.ts defines it.
'use strict';
const { createHash } = require('node:crypto');
const { readdirSync, readFileSync, statSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { importSource } = require('../source');

const root = join(__dirname, '..', '..');
const { checkBinary, measure, manifestPath } =
  /** @type {{ checkBinary(file: string): void, measure(file: string): object, manifestPath(file: string): string }} */ (
    importSource('kernels/manifest.ts')
  );

/** @param {string} folder relative to the project @returns {string[]} its files, likewise, in the same order everywhere */
function filesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((name) => statSync(join(root, name)).isFile())
    .sort();
}

/** @param {string} folder @returns {string[]} the full paths of the binaries under it */
function binariesIn(folder) {
  return filesIn(folder)
    .filter((name) => name.endsWith('.node'))
    .map((name) => join(root, name));
}

function hashSources() {
  const hash = createHash('sha256');
  for (const name of ['binding.gyp', ...filesIn('native').filter((each) => /\.(cc|def|h)$/.test(each))])
    hash.update(JSON.stringify([name, readFileSync(join(root, name), 'utf8')]));
  return hash.digest('hex');
}

/** @param {string} binary */
function writeManifest(binary) {
  const manifest = { sources: hashSources(), ...measure(binary) };
  writeFileSync(manifestPath(binary), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Throws unless the binary is whole and was built from the sources as they are. @param {string} binary */
function checkManifest(binary) {
  checkBinary(binary);
  if (JSON.parse(readFileSync(manifestPath(binary), 'utf8')).sources !== hashSources())
    throw new Error(`${binary} was built from other sources; run "npm run prebuilds"`);
}

module.exports = { binariesIn, checkManifest, root, writeManifest };
