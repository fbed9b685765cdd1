// Which entry each kind of tool is led to, and how large a bundle is.
const { writeFileSync } = require('node:fs');
const { basename } = require('node:path');
const { buildSync } = require('esbuild');
const { linkPackage, node, scratchFolder } = require('../support/process');

const scratch = scratchFolder();
linkPackage(scratch(), 'primhash');

const IMPORT = "import { IntHashSet } from 'primhash'; console.log(new IntHashSet([1, 2]).size);";
const REQUIRE = "console.log(new (require('primhash').IntHashSet)([1, 2]).size);";

function bundle(contents, options) {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents, resolveDir: scratch() },
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    ...options,
  });
  expect(warnings).toEqual([]);
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs).map((input) => basename(input)) };
}

test.each([
  [{ platform: 'browser' }, 'portable.mjs'],
  [{ platform: 'neutral', conditions: ['workerd', 'node'] }, 'portable.mjs'],
  [{ platform: 'neutral', conditions: ['edge-light'] }, 'portable.mjs'],
  [{ platform: 'neutral', conditions: ['worker'] }, 'portable.mjs'],
  [{ platform: 'node' }, 'index.js'],
  [{ platform: 'node', conditions: ['electron', 'browser', 'module'] }, 'index.js'],
  [{ platform: 'node', conditions: ['bun', 'worker'] }, 'index.js'],
])('a bundle for %j takes %s, for import and require alike', (options, library) => {
  const { inputs } = bundle(IMPORT + REQUIRE, options);
  expect(inputs.filter((name) => name === 'portable.mjs' || name === 'index.js')).toEqual([library]);
});

test('a require with only the condition "browser", as under jest-environment-jsdom, gets the build for Node.js', () => {
  const { inputs } = bundle(REQUIRE, { platform: 'browser', conditions: [], external: ['node:*'] });
  expect(inputs).toContain('index.js');
});

test.each(['browser', 'node'])('a minified program for %s that uses one class takes 250 kB or less', (platform) => {
  const { text } = bundle(IMPORT, { platform });
  writeFileSync(scratch('bundle.js'), text);
  expect(node([scratch('bundle.js')], { PRIMHASH_BACKEND: '' })).toMatchObject({ stdout: '2\n', stderr: '' });
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(250_000);
});

test('the portable build has the same exports, and names nothing of Node.js', () => {
  const program = `console.log(JSON.stringify([await import('primhash'), await import('./dist/portable.mjs')].map(Object.keys)))`;
  const [native, portable] = JSON.parse(node(['--input-type=module', '-e', program]).stdout);
  expect(portable).toEqual(native);
  expect(bundle(IMPORT, { platform: 'browser' }).text).not.toMatch(/"node:|\brequire\(|[^.}]\bprocess\.|__dirname/);
});
