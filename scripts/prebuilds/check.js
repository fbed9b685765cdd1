// Fails unless every prebuilt binary is current, and those for glibc ask little of the system. Needs readelf.
'use strict';
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { join, relative } = require('node:path');
const { binariesIn, checkManifest, root } = require('./manifest');

const NEWEST_GLIBC_MINOR = 28;

/** @param {string} binary @returns {string} a summary */
function checkGlibcBinary(binary) {
  const elf = execFileSync('readelf', ['--wide', '--dynamic', '--version-info', '--sections', binary], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  const libraries = Array.from(elf.matchAll(/Shared library: \[(.+)\]/g), (match) => match[1]);
  for (const library of libraries) assert.match(library, /^(libc|ld-linux.*)\.so/, `${binary} needs ${library}`);
  const minors = Array.from(elf.matchAll(/Name: (\S+)/g), ([, version]) => {
    const minor = Number(/^GLIBC_2\.(\d+)/.exec(version)?.[1]);
    assert.ok(minor <= NEWEST_GLIBC_MINOR, `${binary} needs ${version}`);
    return minor;
  });
  assert.ok(minors.length > 0, `readelf lists no symbol versions for ${binary}`);
  assert.doesNotMatch(elf, /\.symtab|\.debug_/, `${binary} is not stripped`);
  return `, stripped, needs ${libraries.join(' and ')} of glibc 2.${Math.max(...minors)}`;
}

const binaries = binariesIn('prebuilds');
for (const arch of ['x64', 'arm64']) {
  const binary = join(root, 'prebuilds', `linux-${arch}`, 'primhash.glibc.node');
  assert.ok(binaries.includes(binary), `${binary} is missing`);
}
for (const binary of binaries) {
  checkManifest(binary);
  console.log(`${relative(root, binary)}: current${binary.endsWith('.glibc.node') ? checkGlibcBinary(binary) : ''}`);
}
