// Which classes there are. scripts/generate.js reads this too.
import type { Primitive } from '../primitives/data-type';
import * as types from '../primitives/types';
import type { Spec } from '../tables/spec';

export const primitives: readonly Primitive[] = Object.values(types);

/** A class, with its types by name. */
export interface Listing {
  readonly name: string;
  readonly key: string;
  readonly value: string | undefined;
  readonly family: Spec['family'];
}

/** Holds the results of set operations on object keys. It is not exported. */
export const OBJECT_SET: Listing = { name: 'ObjectHashSet', key: 'Object', value: undefined, family: 'open' };

export function listClasses(): Listing[] {
  const listings: Listing[] = [];
  const list = (family: Spec['family'], infix: string, key: string, value?: string): void => {
    listings.push({ name: `${key}${value ?? ''}${infix}Hash${value ? 'Map' : 'Set'}`, key, value, family });
  };
  for (const { name } of primitives) {
    for (const value of [undefined, ...primitives.map((type) => type.name), 'Object']) {
      list('open', '', name, value);
      list('chained', 'Chained', name, value);
    }
    list('open', '', 'Object', name);
    list('custom', 'Custom', 'Object', name);
  }
  return listings;
}
