// Finds, checks and loads the addon.
/* eslint-disable @typescript-eslint/no-require-imports -- a failure here must be catchable */
import { builtin } from '../host/node';
import { LAYOUT_VERSION } from '../layout/groups';
import { checkBinary } from './manifest';
import type { KernelSet } from './native';

interface Addon {
  readonly layoutVersion: unknown;
  /** Those this processor runs, fastest first. */
  readonly kernelSets: readonly KernelSet[];
}

/** Throws an error that says why if there is no usable addon. */
export function loadKernelSet(simd: string | undefined): KernelSet {
  const root = builtin('node:path').join(__dirname, '..');
  // The package's main file lacks `path` on runtimes that have `require.addon`.
  const file = (require('node-gyp-build/node-gyp-build.js') as { path(root: string): string }).path(root);
  checkBinary(file);
  const addon = require(file) as Addon;
  if (addon.layoutVersion !== LAYOUT_VERSION) {
    throw new Error(`${file} has layout version ${String(addon.layoutVersion)}, not ${LAYOUT_VERSION}`);
  }
  const set = addon.kernelSets.find((each) => simd === undefined || each.simd === simd);
  if (set === undefined) {
    throw new Error(
      `PRIMHASH_SIMD is "${simd}", but this processor runs ${addon.kernelSets.map((each) => each.simd).join(', ')}`,
    );
  }
  return set;
}
