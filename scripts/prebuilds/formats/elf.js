// Checks a binary for Linux. Needs readelf.
'use strict';
const assert = require('node:assert/strict');
const { captures, checkExports, checkHostImports, inspect } = require('./linkage');

const NEWEST_GLIBC_MINOR = 28;
/** @type {Record<string, string>} */
const MACHINES = { x64: 'X86-64', arm64: 'AArch64' };

/** @param {string} elf @param {string[]} libraries @returns {string} a summary */
function checkGlibc(elf, libraries) {
  for (const library of libraries) assert.match(library, /^(libc|ld-linux.*)\.so\.\d$/, `it needs ${library}`);
  const minors = captures(elf, /Name: (\S+)/g).map((version) => {
    const minor = Number(/^GLIBC_2\.(\d+)/.exec(version)?.[1]);
    assert.ok(minor <= NEWEST_GLIBC_MINOR, `it needs ${version}`);
    return minor;
  });
  assert.ok(minors.length > 0, 'readelf lists no symbol versions');
  return `needs ${libraries.join(' and ')} of glibc 2.${Math.max(...minors)}`;
}

/** @param {string} elf @param {string[]} libraries @returns {string} a summary */
function checkMusl(elf, libraries) {
  assert.deepEqual(libraries, ['libc.so'], `it needs ${libraries.join(', ')}`);
  assert.doesNotMatch(elf, /GLIBC/, 'it needs glibc');
  return "needs musl's libc.so";
}

/** @param {string} binary @param {import('../targets').Target} target @returns {string} a summary */
function checkElf(binary, { arch, libc }) {
  const parts = ['--file-header', '--dynamic', '--dyn-syms', '--version-info', '--sections'];
  const elf = inspect('readelf', '--wide', ...parts, binary);
  assert.ok(captures(elf, /Machine: (.+)/g)[0].endsWith(MACHINES[arch]), `it is not for ${arch}`);
  assert.doesNotMatch(elf, /\.symtab|\.debug_/, 'it is not stripped');
  checkExports(captures(elf, /(?:GLOBAL|WEAK|UNIQUE) +\w+ +\d+ (?!_init$|_fini$)(\S+)/gm));
  // The linker gives a type to each symbol that it found in a library.
  checkHostImports(captures(elf, /NOTYPE +GLOBAL +\w+ +UND (\S+)/g));
  return (libc === 'glibc' ? checkGlibc : checkMusl)(elf, captures(elf, /Shared library: \[(.+)\]/g));
}

module.exports = { checkElf };
