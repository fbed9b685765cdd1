'use strict';
const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** Each folder of lib/ imports only from itself and those before it, types included. */
const LAYERS = [
  'host',
  'primitives',
  'layout',
  'kernels',
  'memory',
  'tables',
  'storage',
  'lines',
  'collections',
  'classes',
];

/** The same for the subfolders of tables/. Those in one list do not import each other. */
const TABLE_LAYERS = [['columns'], ['core', 'cache'], ['packed', 'adapter'], ['open', 'dense', 'chained']];

/** @param {string} layer @param {string} [folder] a subfolder of it @param {string[]} [barred] other subfolders */
function layerRules(layer, folder = layer, barred = []) {
  const later = [...LAYERS.slice(LAYERS.indexOf(layer) + 1), 'index', 'main', 'generated/classes'];
  const patterns = [{ regex: `^(\\.\\./)+(${later.join('|')})(/|$)`, message: `${layer}/ comes before it.` }];
  if (barred.length > 0)
    patterns.push({ regex: `^\\.\\./(${barred.join('|')})/`, message: `${folder}/ does not come after it.` });
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (layer === 'host') return { files: ['lib/host/**'], rules };
  patterns.push({ regex: '^node:|/host/', message: 'Go through host/index.ts.' });
  return {
    files: [`lib/${folder}/**`],
    rules: {
      ...rules,
      'no-restricted-globals': ['error', 'process', 'require', '__dirname', 'Buffer'],
      'no-restricted-syntax': ['error', 'TSImportType', 'ImportExpression'],
    },
  };
}

module.exports = defineConfig(
  { ignores: ['build/', 'dist/', 'lib/generated/', 'bench/peers/node_modules/'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['**/*.{cjs,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.jest } },
  { files: ['**/*.{ts,mts,cts}'], extends: [typescript.configs.recommended] },
  { files: ['lib/**/*.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  ...LAYERS.map((layer) => layerRules(layer)),
  ...TABLE_LAYERS.flatMap((folders, index) =>
    folders.map((folder) => layerRules('tables', `tables/${folder}`, TABLE_LAYERS.slice(index).flat())),
  ),
  {
    files: ['lib/**/*.ts'],
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // An interface merged into a class declares the parts that it includes.
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  // Declaration tests consist of expressions whose types are all that matters.
  { files: ['test/declarations/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
