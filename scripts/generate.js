// Writes lib/generated/: copies of the templates in lib/hot/, and the declarations of the classes.
'use strict';
const { mkdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { importSource } = require('./source');

const lib = join(__dirname, '..', 'lib');
const folder = join(lib, 'generated');

/** @typedef {{ name: string, key: string, value: string | undefined, family: string }} Listing */
/** @typedef {{ name: string, kind: 'integer' | 'bigint' | 'float', array: { name: string } }} Row */
/** @typedef {{ primitives: Row[], OBJECT_SET: Listing, listClasses(): Listing[] }} Catalogue */

/** @param {string} module @param {Iterable<string>} lines */
function write(module, lines) {
  writeFileSync(
    join(folder, `${module}.ts`),
    ['// Written by scripts/generate.js. Do not edit.', ...lines, ''].join('\n'),
  );
}

/**
 * Writes a module with a copy, under each name, of the one function that a template exports.
 * @param {string} module @param {string[][]} copies pairs of a name and a template
 */
function writeCopies(module, copies) {
  /** @type {Set<string>} */
  const imports = new Set();
  const functions = copies.map(([name, template]) => {
    const [top, body] = readFileSync(join(lib, 'hot', `${template}.ts`), 'utf8').split(/export function \w+/);
    for (const line of top.split(/\r?\n/)) if (line.startsWith('import')) imports.add(line);
    return `export function ${name}${body}`;
  });
  write(module, [...imports, ...functions]);
}

/** @param {Listing} listing @param {Row[]} rows @returns {string} */
function declaration({ name, key, value, family }, rows) {
  const [K, V] = [key, value].map((type) => {
    const row = rows.find((each) => each.name === type);
    return row && `kinds.${{ integer: 'Integer', bigint: 'BigInt', float: 'Float' }[row.kind]}Kind<${row.array.name}>`;
  });
  /** @returns {string[]} the instance type, from its parameters on, and the class's type */
  const types = () => {
    if (!value && family === 'open') return [` = classes.OpenSet<${K}>`, `OpenSetClass<${K}>`];
    if (K && V && family === 'open')
      return [`<Absent = undefined> = classes.OpenMap<${K}, ${V}, Absent>`, `OpenMapClass<${K}, ${V}>`];
    if (!value) return [` = HashSet<${K}>`, `SetClass<${K}, ${name}>`];
    if (!K)
      return [
        `<K, Absent = undefined> = classes.ObjectKeyMap<K, ${V}, Absent>`,
        `${family === 'custom' ? 'Custom' : 'ObjectKey'}MapClass<${V}>`,
      ];
    if (!V) return [`<V, Absent = undefined> = classes.ObjectValueMap<${K}, V, Absent>`, `ObjectValueMapClass<${K}>`];
    return [
      `<Absent = undefined> = NumericHashMap<${K}, ${V}, Absent>`,
      `MapClass<${K}, ${V}, ${name}, ${name}<never>>`,
    ];
  };
  const [instance, constructor] = types();
  const what = value ? `A map from ${K ? key : 'any'} keys to ${V ? value : 'any'} values` : `A set of ${key} keys`;
  const how = { open: 'by open addressing', chained: 'by separate chaining', custom: 'under a hashing strategy' }[
    family
  ];
  const doc = `/** ${what}, ${how}. */`;
  return `${doc}\nexport type ${name}${instance};\n${doc}\nexport declare const ${name}: classes.${constructor};`;
}

/** @returns {{ onDemand: string[], classNames: string[] }} the modules to compile apart from the bundle, and the classes */
function generate() {
  const { primitives, OBJECT_SET, listClasses } = /** @type {Catalogue} */ (importSource('classes/catalogue.ts'));
  const listings = listClasses();
  const keys = [...primitives.map((row) => row.name), 'Object'];
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);

  writeCopies(
    'column-type',
    keys.map((name) => [`of${name}`, 'column-type']),
  );
  for (const key of keys) {
    const classes = [OBJECT_SET, ...listings].filter((listing) => listing.key === key);
    writeCopies(`hot-${key}`, [
      ...(key === 'Object' ? [] : ['open', 'chained'].map((family) => [family, `${family}-access`])),
      ...classes.map(({ name, value }) => [name, value ? 'map-class' : 'set-class']),
    ]);
  }
  write('hot', [
    "import type { HotModule } from '../classes/define';",
    'export const hotModules: Record<string, () => HotModule> = {',
    ...keys.map((key) => `  ${key}: () => require('./hot-${key}.js'),`),
    '};',
  ]);
  write('classes', [
    "import type * as classes from '../classes/types';",
    "import type { NumericHashMap } from '../collections/numeric-map';",
    "import type { HashSet } from '../collections/set';",
    "import type * as kinds from '../primitives/kinds';",
    ...listings.map((listing) => declaration(listing, primitives)),
  ]);
  return { onDemand: keys.map((key) => join(folder, `hot-${key}.ts`)), classNames: listings.map(({ name }) => name) };
}

module.exports = { generate };
