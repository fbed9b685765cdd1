'use strict';
const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

module.exports = defineConfig(
  { ignores: ['build/', 'dist/', 'lib/generated/', 'bench/peers/node_modules/'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.jest } },
  { files: ['**/*.{ts,mts,cts}'], extends: [typescript.configs.recommended] },
  { files: ['lib/**/*.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  // Declaration tests consist of expressions whose types are all that matters.
  { files: ['test/declarations/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
