// Reads binding.gyp, for the builds that do not go through node-gyp.
'use strict';
const { execFileSync } = require('node:child_process');
const { root } = require('./manifest');

/**
 * @typedef {object} Binding
 * @property {string[]} sources
 * @property {string[]} defines
 * @property {string[]} cflags_cc
 * @property {{ MACOSX_DEPLOYMENT_TARGET: string }} xcode_settings
 */

/** @returns {Binding} the addon's settings, without those under "conditions" */
function readBinding() {
  // The file is a Python literal.
  const program = 'import ast, json; print(json.dumps(ast.literal_eval(open("binding.gyp").read())))';
  return JSON.parse(execFileSync('python3', ['-c', program], { cwd: root, encoding: 'utf8' })).targets[0];
}

module.exports = { readBinding };
