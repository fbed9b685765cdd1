// Checks a binary for macOS. Needs llvm-objdump and llvm-nm.
'use strict';
const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { captures, checkExports, checkHostImports, inspect } = require('./linkage');

/** The oldest that runs on arm64. */
const OLDEST_MACOS = '11.0';
/** @type {Record<string, string>} */
const PROCESSORS = { x64: 'X86_64', arm64: 'ARM64' };

const SIGNATURE_MAGIC = 0xfade0cc0;
const DIRECTORY_MAGIC = 0xfade0c02;
const AD_HOC = 2;
const SHA_256 = 2;

/**
 * macOS on arm64 kills a process that runs a page whose hash is not in the signature's code directory.
 * @param {Buffer} bytes the file @param {number} start where its signature is
 */
function checkSignature(bytes, start) {
  const signature = bytes.subarray(start);
  assert.equal(signature.readUInt32BE(0), SIGNATURE_MAGIC, 'its signature is damaged');
  const directory = signature.subarray(signature.readUInt32BE(16));
  const [magic, , , flags, hashesAt, , , pages, covered] = Array.from({ length: 9 }, (_, i) =>
    directory.readUInt32BE(4 * i),
  );
  const [hashLength, hashType, , pageBits] = directory.subarray(36);
  const pageLength = 2 ** pageBits;
  assert.ok(magic === DIRECTORY_MAGIC && flags & AD_HOC && hashType === SHA_256, 'its signature is not an ad hoc one');
  assert.ok(covered === start && pages === Math.ceil(covered / pageLength), 'its signature does not cover it');
  for (let page = 0; page < pages; page++) {
    const contents = bytes.subarray(page * pageLength, Math.min((page + 1) * pageLength, covered));
    const signed = directory.subarray(hashesAt + page * hashLength).subarray(0, hashLength);
    assert.ok(createHash('sha256').update(contents).digest().equals(signed), `page ${page} differs from its signature`);
  }
}

/** @param {string} binary @param {import('../targets').Target} target @returns {string} a summary */
function checkMachO(binary, { arch }) {
  const headers = inspect('llvm-objdump', '--macho', '--private-headers', binary);
  assert.match(headers, new RegExp(`MH_MAGIC_64 +${PROCESSORS[arch]} .* BUNDLE `), `it is not a bundle for ${arch}`);
  const [oldest] = captures(headers, /platform macos\s+sdk \S+\s+minos (\S+)/g);
  assert.equal(oldest, OLDEST_MACOS, `it is for macOS ${oldest}`);
  const libraries = captures(headers, /^ +name (\S+)/gm);
  assert.deepEqual(libraries, ['/usr/lib/libSystem.B.dylib'], `it needs ${libraries.join(', ')}`);
  checkExports(captures(inspect('llvm-objdump', '--macho', '--exports-trie', binary), /^0x\w+ +_(\S+)/gm));
  checkHostImports(
    captures(inspect('llvm-nm', '-m', '--undefined-only', binary), /external _?(\S+)(?!\S| \(from libSystem)/g),
  );
  const summary = `needs libSystem of macOS ${oldest}`;
  if (arch !== 'arm64') return summary;

  const [start] = captures(headers, /LC_CODE_SIGNATURE\s+cmdsize \d+\s+dataoff (\d+)/g);
  assert.ok(start, 'it is not signed');
  checkSignature(readFileSync(binary), Number(start));
  return `${summary}, signed ad hoc`;
}

module.exports = { checkMachO };
