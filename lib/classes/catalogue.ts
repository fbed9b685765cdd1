// Which classes there are: a row for each family. scripts/declarations.js reads this too.
import type { Primitive } from '../primitives/data-type';
import * as types from '../primitives/types';
import { chained } from '../tables/chained/family';
import type { Family } from '../tables/family';
import { custom, open } from '../tables/open/family';

export const primitives: readonly Primitive[] = Object.values(types);

const NINE = primitives.map(({ name }) => name);
/** Stands for the value type of a set. */
const SET = undefined;

interface Row {
  /** Names the row in scripts/declarations.js. */
  readonly id: string;
  /** What follows the types in a class's name, before `Set` or `Map`. */
  readonly infix: string;
  readonly family: Family;
  readonly keys: readonly string[];
  readonly values: readonly (string | undefined)[];
}

const ROWS: readonly Row[] = [
  { id: 'open', infix: 'Hash', family: open, keys: NINE, values: [SET, ...NINE, 'Object'] },
  { id: 'open', infix: 'Hash', family: open, keys: ['Object'], values: NINE },
  { id: 'custom', infix: 'CustomHash', family: custom, keys: ['Object'], values: NINE },
  { id: 'chained', infix: 'ChainedHash', family: chained, keys: NINE, values: [SET, ...NINE, 'Object'] },
];

/** A class, with its types by name. */
export interface Listing {
  readonly name: string;
  readonly key: string;
  readonly value: string | undefined;
  readonly row: Row;
}

/** Holds the results of set operations on object keys. It is not exported. */
export const OBJECT_SET: Listing = { name: 'ObjectHashSet', key: 'Object', value: SET, row: ROWS[1] };

export function className(key: string, value: string | undefined, infix: string): string {
  return value === undefined ? `${key}${infix}Set` : `${key}${value}${infix}Map`;
}

export function listClasses(): Listing[] {
  const listings: Listing[] = [];
  for (const row of ROWS) {
    for (const key of row.keys)
      for (const value of row.values) listings.push({ name: className(key, value, row.infix), key, value, row });
  }
  return listings;
}
