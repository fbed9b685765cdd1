// Lets a script use a module of lib/ before, or without, a build.
'use strict';
const { buildSync } = require('esbuild');
const { join } = require('node:path');
const { compileFunction } = require('node:vm');

/** @param {string} module a path under lib/ @returns {unknown} its exports */
function importSource(module) {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, '..', 'lib', module)],
    bundle: true,
    platform: 'node',
    write: false,
    // The addon may not have been built yet.
    define: { 'process.env': JSON.stringify({ PRIMHASH_BACKEND: 'typescript' }) },
  });
  return compileFunction(`${outputFiles[0].text}; return module.exports;`, ['module', 'require'])({}, require);
}

module.exports = { importSource };
