// Builds dist/: one CommonJS bundle, which loads faster than many files; an ES
// module over it, so that both give the same classes; and the declarations.
'use strict';
const { buildSync } = require('esbuild');
const { spawnSync } = require('node:child_process');
const { rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { generate } = require('./generate');

const root = join(__dirname, '..');
const dist = join(root, 'dist');

const classNames = generate();
rmSync(dist, { recursive: true, force: true });

/** @type {import('esbuild').BuildOptions} */
const options = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  absWorkingDir: root,
};
buildSync({ ...options, entryPoints: { index: 'lib/main.ts' }, format: 'cjs', outdir: dist });

const { metafile } = buildSync({
  ...options,
  entryPoints: ['lib/index.ts'],
  format: 'esm',
  write: false,
  metafile: true,
});
const names = [...classNames, ...Object.values(metafile.outputs)[0].exports];
writeFileSync(
  join(dist, 'index.mjs'),
  `import primhash from './index.js';\n\nexport const {\n  ${names.join(',\n  ')},\n} = primhash;\n`,
);
writeFileSync(join(dist, 'index.d.mts'), "export * from './types/index.js';\n");

process.exitCode =
  spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', root], { stdio: 'inherit' }).status ?? 1;
