// Writes and reads the record beside a prebuilt binary. lib/kernels/addon/manifest.ts defines it.
'use strict';
const { createHash } = require('node:crypto');
const { readdirSync, readFileSync, statSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { isDeepStrictEqual } = require('node:util');
const { importSource } = require('../source');

const root = join(__dirname, '..', '..');
const { measure, measureLoaded, manifestPath } =
  /** @type {{ measure(file: string): object, measureLoaded(file: string): number | undefined, manifestPath(file: string): string }} */ (
    importSource('kernels/addon/manifest.ts')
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

/** @param {string} binary @returns {string} the text of its record */
function manifestOf(binary) {
  return `${JSON.stringify({ sources: hashSources(), ...measure(binary), loaded: measureLoaded(binary) }, null, 2)}\n`;
}

/** @param {string} binary */
function writeManifest(binary) {
  writeFileSync(manifestPath(binary), manifestOf(binary));
}

/** Throws unless the binary is exactly as recorded and was built from the sources as they are. @param {string} binary */
function checkManifest(binary) {
  const recorded = JSON.parse(readFileSync(manifestPath(binary), 'utf8'));
  if (recorded.sources !== hashSources())
    throw new Error(`${binary} was built from other sources; run "npm run prebuilds"`);
  if (!isDeepStrictEqual(recorded, JSON.parse(manifestOf(binary))))
    throw new Error(`${binary} is damaged: it does not match ${manifestPath(binary)}`);
}

module.exports = { binariesIn, checkManifest, root, writeManifest };
