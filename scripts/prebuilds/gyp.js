// Builds for this operating system and C library, with node-gyp and the system's compiler.
'use strict';
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { runJob } = require('./jobs');
const { root } = require('./manifest');

/** Only its headers are used; the binary runs on any Node.js with the Node-API version in binding.gyp. */
const NODE_VERSION = '20.20.2';
/** @type {Record<string, string>} */
const CROSS_PREFIXES = { x64: 'x86_64-linux-gnu-', arm64: 'aarch64-linux-gnu-' };

/** @param {string} arch @returns {Record<string, string>} */
function linuxToolchain(arch) {
  const prefix = arch === process.arch ? '' : CROSS_PREFIXES[arch];
  return {
    CC: `${prefix}gcc`,
    CXX: `${prefix}g++`,
    PREBUILD_STRIP_BIN: `${prefix}strip`,
    // The few bytes of the C++ runtime that are used go into the binary.
    LDFLAGS: '-static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL',
  };
}

/** Works in build/, so only one may run at a time. @param {import('./targets').Target} target */
async function buildWithGyp({ platform, arch }) {
  const linux = platform === 'linux';
  const args = ['--napi', '--strip', '--target', NODE_VERSION, '--arch', arch, ...(linux ? ['--tag-libc'] : [])];
  try {
    await runJob(process.execPath, [require.resolve('prebuildify/bin.js'), ...args], {
      JOBS: process.env.JOBS ?? 'max',
      GYP_DEFINES: 'werror=1',
      ...(linux && linuxToolchain(arch)),
    });
  } finally {
    // The loader would prefer whatever is left there.
    rmSync(join(root, 'build'), { recursive: true, force: true });
  }
}

module.exports = { buildWithGyp };
