// Fails unless every prebuilt binary is there, is current, and asks little of its system. Needs binutils and llvm.
'use strict';
const assert = require('node:assert/strict');
const { existsSync } = require('node:fs');
const { join, relative } = require('node:path');
const { checkElf } = require('./formats/elf');
const { checkMachO } = require('./formats/macho');
const { checkPe } = require('./formats/pe');
const { binariesIn, checkManifest, root } = require('./manifest');
const { TARGETS } = require('./targets');

/** @type {Record<string, (binary: string, target: import('./targets').Target) => string>} */
const FORMATS = { linux: checkElf, darwin: checkMachO, win32: checkPe };

/** @param {string} binary @returns {string} a summary */
function check(binary) {
  assert.ok(existsSync(binary), 'it is missing; run "npm run prebuilds"');
  const target = TARGETS.find(({ file }) => join(root, file) === binary);
  const summary = target ? `, ${FORMATS[target.platform](binary, target)}` : '';
  checkManifest(binary);
  return `current${summary}`;
}

for (const binary of new Set([...TARGETS.map(({ file }) => join(root, file)), ...binariesIn('prebuilds')])) {
  try {
    console.log(`${relative(root, binary)}: ${check(binary)}`);
  } catch (error) {
    console.error(`${relative(root, binary)} FAILED: ${/** @type {Error} */ (error).message}`);
    process.exitCode = 1;
  }
}
