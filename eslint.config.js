'use strict';
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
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

/** The subfolders of tables/ that each may import. Any other is a family. */
const TABLE_IMPORTS = {
  columns: [],
  cache: ['columns'],
  core: ['columns'],
  adapter: ['columns', 'core'],
  packed: ['columns', 'core'],
};
const FAMILY_IMPORTS = ['columns', 'core', 'packed'];
const TABLE_FOLDERS = readdirSync(join(__dirname, 'lib', 'tables'));

/** @param {string} folder a subfolder of tables/ */
function tableRules(folder) {
  const allowed = [folder, ...(Reflect.get(TABLE_IMPORTS, folder) ?? FAMILY_IMPORTS)];
  return layerRules(
    'tables',
    `tables/${folder}`,
    TABLE_FOLDERS.filter((other) => !allowed.includes(other)),
  );
}

/** @param {string} layer @param {string} [folder] a subfolder of it @param {string[]} [barred] other subfolders */
function layerRules(layer, folder = layer, barred = []) {
  const later = [...LAYERS.slice(LAYERS.indexOf(layer) + 1), 'index', 'main', 'generated/classes'];
  const patterns = [{ regex: `^(\\.\\./)+(${later.join('|')})(/|$)`, message: `${layer}/ comes before it.` }];
  if (barred.length > 0)
    patterns.push({
      regex: `^\\.\\./(\\.\\./tables/)?(${barred.join('|')})/`,
      message: `${folder}/ does not come after it.`,
    });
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
  ...TABLE_FOLDERS.map(tableRules),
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
