// Turns each template in lib/ into text. lib/kernels/templates.ts says what templates are for.
'use strict';
const { buildSync } = require('esbuild');
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const lib = join(__dirname, '..', 'lib');

/** What a template may take into its text: another copy of anything else would have state or an identity of its own. */
const STATELESS = /^(layout\/.*|.*\.hot\.ts|<stdin>)$/;

/** @param {string} file under lib/ @returns {string} a declaration of its text: the body of a function that returns the template */
function declareText(file) {
  const name = /^export function (\w+)/m.exec(readFileSync(join(lib, file), 'utf8'))?.[1];
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `import { ${name} } from './${file}'; TEMPLATE = ${name};`, resolveDir: lib },
    absWorkingDir: lib,
    bundle: true,
    format: 'esm',
    target: 'node20',
    // Not the syntax, which would inline some functions, and so change what V8 inlines.
    minifyIdentifiers: true,
    minifyWhitespace: true,
    metafile: true,
    write: false,
  });
  const stateful = Object.keys(metafile.inputs).filter((input) => !STATELESS.test(input));
  if (stateful.length > 0) throw new Error(`The template ${file} may not import ${stateful.join(', ')}`);
  const body = `'use strict';let TEMPLATE;${outputFiles[0].text.trim()}return TEMPLATE;`;
  return `export const ${name}: string = ${JSON.stringify(body)};`;
}

/** @returns {string[]} the lines of lib/generated/templates.ts */
function declareTexts() {
  return readdirSync(lib, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.hot.ts'))
    .sort()
    .map(declareText);
}

module.exports = { declareTexts };
