// npm run prebuilds [-- x64 arm64]. Builds the binaries for this operating system and C library.
// With no arguments it builds both architectures, or on Alpine the machine's own.
'use strict';
const { execFileSync } = require('node:child_process');
const { existsSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { binariesIn, root, writeManifest } = require('./manifest');

/** Only its headers are used; the binary runs on any Node.js with the Node-API version in binding.gyp. */
const TARGET = '20.20.2';
/** @type {Record<string, string>} */
const CROSS_PREFIXES = { x64: 'x86_64-linux-gnu-', arm64: 'aarch64-linux-gnu-' };

const linux = process.platform === 'linux';
const libc = existsSync('/etc/alpine-release') ? 'musl' : 'glibc';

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

/** @param {string} arch */
function build(arch) {
  if (!Object.hasOwn(CROSS_PREFIXES, arch)) throw new Error(`The architecture must be x64 or arm64, not "${arch}"`);
  const args = ['--napi', '--strip', '--target', TARGET, '--arch', arch, ...(linux ? ['--tag-libc'] : [])];
  execFileSync(process.execPath, [require.resolve('prebuildify/bin.js'), ...args], {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, JOBS: 'max', GYP_DEFINES: 'werror=1', ...(linux && linuxToolchain(arch)) },
  });
  for (const binary of binariesIn(`prebuilds/${process.platform}-${arch}`))
    if (!linux || binary.endsWith(`.${libc}.node`)) writeManifest(binary);
}

const wanted = process.argv.slice(2);
try {
  for (const arch of wanted.length > 0 ? wanted : libc === 'musl' ? [process.arch] : ['x64', 'arm64']) build(arch);
} finally {
  // The loader would prefer whatever is left there.
  rmSync(join(root, 'build'), { recursive: true, force: true });
}
