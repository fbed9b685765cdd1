// Which classes there are: rows of types, each with its family. scripts/declarations.js reads this too.
import type { Primitive } from '../primitives/data-type';
import * as types from '../primitives/types';
import { chained } from '../tables/chained/family';
import { dense, dictionary, linked } from '../tables/dense/family';
import type { Family } from '../tables/core/spec';
import { custom, open } from '../tables/open/family';

export const primitives: readonly Primitive[] = Object.values(types);

const NINE = primitives.map(({ name }) => name);
/** Stands for the value type of a set. */
const SET = undefined;

interface Row {
  /** Names the row in scripts/declarations.js. */
  readonly id: string;
  /** What follows the types in a class's name, before any `Set` or `Map`. */
  readonly infix: string;
  readonly family: Family;
  readonly keys: readonly string[];
  readonly values: readonly (string | undefined)[];
}

const ANY_VALUES = [SET, ...NINE, 'Object'];
export const BYTES = ['String', 'Binary'];

const ROWS: readonly Row[] = [
  { id: 'open', infix: 'Hash', family: open, keys: NINE, values: ANY_VALUES },
  { id: 'open', infix: 'Hash', family: open, keys: ['Object'], values: [SET, ...NINE] },
  { id: 'custom', infix: 'CustomHash', family: custom, keys: ['Object'], values: NINE },
  { id: 'chained', infix: 'ChainedHash', family: chained, keys: NINE, values: ANY_VALUES },
  { id: 'dense', infix: 'Hash', family: dense, keys: BYTES, values: ANY_VALUES },
  { id: 'dense', infix: 'Hash', family: dense, keys: [...NINE, ...BYTES], values: BYTES },
  { id: 'linked', infix: 'LinkedHash', family: linked, keys: [...NINE, ...BYTES], values: [...ANY_VALUES, ...BYTES] },
  { id: 'dictionary', infix: 'Dictionary', family: dictionary, keys: [...NINE, ...BYTES], values: [SET] },
];

/** A class, with its types by name. */
export interface Listing {
  readonly name: string;
  readonly key: string;
  readonly value: string | undefined;
  readonly row: Row;
}

export function className(key: string, value: string | undefined, infix: string): string {
  const noun = !infix.endsWith('Hash') ? '' : value === undefined ? 'Set' : 'Map';
  return `${key}${value ?? ''}${infix}${noun}`;
}

export function listClasses(): Listing[] {
  const listings: Listing[] = [];
  for (const row of ROWS) {
    for (const key of row.keys)
      for (const value of row.values) listings.push({ name: className(key, value, row.infix), key, value, row });
  }
  return listings;
}

/** The caches, which are no tables: they have an API of their own. */
export function listCaches(): { readonly name: string; readonly key: string; readonly value: string }[] {
  return [...NINE, ...BYTES].flatMap((key) =>
    BYTES.map((value) => ({ name: className(key, value, 'Cache'), key, value })),
  );
}
