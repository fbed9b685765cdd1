// What every binary must offer and may ask for, whatever its format.
'use strict';
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { isDeepStrictEqual } = require('node:util');

const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

/** @param {string} tool @param {string[]} args @returns {string} what it prints */
function inspect(tool, ...args) {
  return execFileSync(tool, args, { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } });
}

/** @param {string} text @param {RegExp} pattern @returns {string[]} the first group of each match */
function captures(text, pattern) {
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}

/** @param {string[]} names */
function checkExports(names) {
  assert.ok(isDeepStrictEqual(names.toSorted(), ENTRY_POINTS), `it exports ${names.join(', ') || 'nothing'}`);
}

/** @param {string[]} names the imports that no library supplies, which must therefore be Node-API's */
function checkHostImports(names) {
  assert.ok(names.includes('napi_create_function'), 'it does not import Node-API');
  for (const name of names) assert.match(name, /^(napi|node_api)_/, `nothing supplies ${name}`);
}

module.exports = { captures, checkExports, checkHostImports, inspect };
