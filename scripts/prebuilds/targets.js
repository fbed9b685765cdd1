// The binaries that the package ships.
'use strict';

/**
 * @typedef {object} Target
 * @property {string} name as given to `npm run prebuilds`
 * @property {string} platform as in `process.platform`
 * @property {string} arch as in `process.arch`
 * @property {string | undefined} libc on Linux, glibc or musl
 * @property {string} file relative to the project
 */

/** @param {string} platform @param {string} arch @param {string} [libc] @returns {Target} */
function target(platform, arch, libc) {
  const folder = `${platform}-${arch}`;
  return libc === undefined
    ? { name: folder, platform, arch, libc, file: `prebuilds/${folder}/primhash.node` }
    : { name: `${folder}-${libc}`, platform, arch, libc, file: `prebuilds/${folder}/primhash.${libc}.node` };
}

const TARGETS = [
  target('linux', 'x64', 'glibc'),
  target('linux', 'arm64', 'glibc'),
  target('linux', 'x64', 'musl'),
  target('linux', 'arm64', 'musl'),
  target('win32', 'x64'),
  target('darwin', 'x64'),
  target('darwin', 'arm64'),
];

module.exports = { TARGETS, target };
