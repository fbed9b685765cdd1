// Declares the type of each class in the catalogue.
'use strict';

/** @typedef {{ name: string, key: string, value: string | undefined, row: { id: string } }} Listing */
/** @typedef {{ name: string, kind: 'integer' | 'bigint' | 'float', array: { name: string } }} Row */

/** @param {Listing} listing @param {Row[]} rows @returns {string} */
function declaration({ name, key, value, row: { id: family } }, rows) {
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

/** @param {Listing[]} listings @param {Row[]} primitives @returns {string[]} the lines of lib/generated/classes.ts */
function declareClasses(listings, primitives) {
  return [
    "import type * as classes from '../classes/types';",
    "import type { NumericHashMap } from '../collections/numeric-map';",
    "import type { HashSet } from '../collections/set';",
    "import type * as kinds from '../primitives/kinds';",
    ...listings.map((listing) => declaration(listing, primitives)),
  ];
}

module.exports = { declareClasses };
