// Writes the files in dist/ that `exports` in package.json leads to.
//
//   index.js       the library for Node.js, as one CommonJS file, which loads faster than many
//   index.mjs      an ES module over it, by way of bridge.js, so that both give the same classes
//   traced.js      shows file tracers where the binaries are
//   portable.mjs   the library for browsers and edge runtimes
'use strict';
const { build } = require('esbuild');
const { readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

const root = join(__dirname, '..');
const dist = join(root, 'dist');

/**
 * Less text loads faster. Names stay for stack traces, and lines stay short because Node.js prints one with each uncaught error.
 * @type {import('esbuild').BuildOptions}
 */
const OPTIONS = { absWorkingDir: root, bundle: true, minifyWhitespace: true, lineLimit: 160 };

const BRIDGE = `// Node.js scans a CommonJS file that an ES module imports. This one is much quicker to scan than index.js.
'use strict';

exports.load = (loan) => {
  const key = Symbol.for('primhash.loan');
  globalThis[key] = loan;
  try {
    return require('./index.js');
  } finally {
    delete globalThis[key];
  }
};
`;

const MODULE_OPENING = `import modules from 'node:module';
import bridge from './bridge.js';

let folder;
try {
  folder = import.meta.dirname;
} catch {
  // Nothing throws. The "try" tells esbuild that a CommonJS bundle can do without import.meta.
}

`;

/** @param {string[]} names @param {string} source an expression */
const exportsOf = (names, source) => `export const {\n  ${names.join(',\n  ')},\n} = ${source};\n`;

/** @param {string[]} names */
async function writeNodeEntries(names) {
  await build({
    ...OPTIONS,
    entryPoints: { index: 'lib/main.ts', traced: 'lib/host/traced.ts' },
    external: ['./traced'],
    platform: 'node',
    target: 'node20',
    outdir: dist,
  });
  writeFileSync(join(dist, 'bridge.js'), BRIDGE);
  writeFileSync(join(dist, 'index.mjs'), MODULE_OPENING + exportsOf(names, 'bridge.load({ folder, modules })'));
  writeFileSync(join(dist, 'index.d.mts'), "export * from './types/index.js';\n");
}

/** @param {string[]} names */
async function writePortableEntry(names) {
  const licence = readFileSync(join(dirname(require.resolve('@noble/hashes/sha2')), 'LICENSE'), 'utf8');
  await build({
    ...OPTIONS,
    stdin: { contents: `import primhash from './lib/main';\n${exportsOf(names, 'primhash')}`, resolveDir: root },
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    outfile: join(dist, 'portable.mjs'),
    footer: { js: `/*! The SHA-256 in this file is from @noble/hashes.\n\n${licence}*/` },
    plugins: [
      {
        name: 'portable',
        setup({ onLoad, onResolve }) {
          // Nothing is compiled there, so the templates' text is left out.
          onLoad({ filter: /generated.templates\.ts$/ }, ({ path }) => ({
            contents: Array.from(
              readFileSync(path, 'utf8').matchAll(/^export const \w+/gm),
              ([start]) => `${start} = '';`,
            ).join(''),
          }));
          onResolve({ filter: /\/node$/ }, () => ({ path: join(root, 'lib', 'host', 'portable.ts') }));
        },
      },
    ],
  });
}

/** @param {string[]} classNames the exports that lib/index.ts only declares */
async function writeEntries(classNames) {
  const { metafile } = await build({
    ...OPTIONS,
    entryPoints: ['lib/index.ts'],
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
  });
  const names = [...classNames, ...Object.values(metafile.outputs)[0].exports];
  await Promise.all([writeNodeEntries(names), writePortableEntry(names)]);
}

module.exports = { writeEntries };
