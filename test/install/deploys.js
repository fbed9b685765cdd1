// The recipes in docs/deploying.md. Each result runs in a folder of its own, away from node_modules.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { join } = require('node:path');
const { test } = require('node:test');
const { at, backendOf, checkNative, devTool, installed, run, runWithoutWarnings, tool } = require('./workspace');

const unpacked = join(installed, 'node_modules', 'primhash');
const copy = (from, to) => fs.cpSync(from, to, { recursive: true });

/** As on Node.js before 20.16. */
const OLD_NODE = ['--import', 'data:text/javascript,delete process.getBuiltinModule'];

function checkDeployed(app, file) {
  checkNative(app, 'node', file);
  checkNative(app, 'node', ...OLD_NODE, file);
}

for (const entry of ['deployed.cjs', 'deployed.mjs']) {
  test(`@vercel/nft traces all that ${entry} needs`, async () => {
    const { nodeFileTrace } = require(join(installed, 'node_modules', '@vercel', 'nft'));
    const { fileList, warnings } = await nodeFileTrace([join(installed, entry)], { base: installed });
    assert.deepEqual([...warnings], []);
    const app = at(`nft, ${entry}`);
    for (const file of fileList) copy(join(installed, file), join(app, file));
    checkDeployed(app, entry);
    // A deploy is often built on another platform than it runs on.
    const binaries = (folder) => fs.readdirSync(join(folder, 'prebuilds'), { recursive: true }).sort();
    assert.deepEqual(binaries(join(app, 'node_modules', 'primhash')), binaries(unpacked));
  });

  test(`ncc takes the binaries along with ${entry}`, () => {
    const app = at(`ncc, ${entry}`);
    runWithoutWarnings(installed, tool('ncc'), 'build', entry, '--no-cache', '--out', app);
    checkDeployed(app, entry.replace('deployed', 'index'));
  });
}

/** Each writes `out/main.<extension>` from an entry, with or without the package inside. */
const BUNDLERS = {
  esbuild: (entry, out, extension, external) => [
    devTool('esbuild'),
    entry,
    '--bundle',
    '--minify',
    '--platform=node',
    `--format=${extension === 'mjs' ? 'esm' : 'cjs'}`,
    `--outfile=${out}/main.${extension}`,
    ...(external ? ['--external:primhash'] : []),
  ],
  webpack(entry, path, extension, external) {
    const module = extension === 'mjs';
    const config = {
      mode: 'production',
      target: 'node20',
      entry: `./${entry}`,
      output: { path, filename: `main.${extension}`, module },
      experiments: { outputModule: module },
      optimization: { minimize: false },
      externals: external ? { primhash: 'node-commonjs primhash' } : {},
    };
    const program = `require('webpack')(JSON.parse(process.argv[1]), (error, stats) => {
      if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
    })`;
    return ['node', '-e', program, JSON.stringify(config)];
  },
  Vite(entry, outDir, extension, external) {
    const output = { entryFileNames: `main.${extension}`, format: extension === 'mjs' ? 'es' : 'cjs' };
    const config = {
      build: { ssr: entry, outDir, emptyOutDir: true, rollupOptions: { output } },
      ssr: external ? {} : { noExternal: true },
    };
    return [
      'node',
      '-e',
      "import('vite').then(({ build }) => build(JSON.parse(process.argv[1])))",
      JSON.stringify(config),
    ];
  },
};

for (const [name, command] of Object.entries(BUNDLERS)) {
  for (const extension of ['cjs', 'mjs']) {
    test(`a .${extension} bundle by ${name} runs on the fallback alone, and natively with the binaries beside or above it`, () => {
      const app = at(`${name}, ${extension}`);
      const file = join('out', `main.${extension}`);
      runWithoutWarnings(installed, ...command('deployed.mjs', join(app, 'out'), extension, false));
      // The application's own addon must not be tried.
      fs.mkdirSync(join(app, 'build', 'Release'), { recursive: true });
      for (const binary of ['addon.node', 'primhash.node']) fs.writeFileSync(join(app, 'build', 'Release', binary), '');

      assert.match(backendOf(app, 'node', ...OLD_NODE, file).reason, /^No native build/);
      copy(join(unpacked, 'prebuilds'), join(app, 'out', 'prebuilds'));
      checkDeployed(app, file);
      fs.renameSync(join(app, 'out', 'prebuilds'), join(app, 'prebuilds'));
      checkNative(app, 'node', file);
    });
  }

  test(`${name} can leave the package out of its bundle`, () => {
    const app = at(`${name}, external`);
    runWithoutWarnings(installed, ...command('deployed.mjs', app, 'mjs', true));
    copy(unpacked, join(app, 'node_modules', 'primhash'));
    checkNative(app, 'node', 'main.mjs');
  });
}

test('webpack and Vite take the portable build for a web page', () => {
  const webpack = `require('webpack')({ mode: 'production', entry: './page.mjs', performance: false,
    optimization: { minimize: false }, output: { path: process.argv[1], filename: 'webpack.js' } }, (error, stats) => {
      if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
    })`;
  const vite = `import('vite').then(({ build }) => build({ build: { outDir: process.argv[1], emptyOutDir: false,
    rollupOptions: { input: 'page.mjs', output: { entryFileNames: 'vite.js' } } } }))`;
  for (const program of [webpack, vite]) runWithoutWarnings(installed, 'node', '-e', program, at('page'));
  for (const file of ['webpack.js', 'vite.js'])
    assert.match(run(at('page'), 'node', file).stdout, /^2 .*portable build/);
});
