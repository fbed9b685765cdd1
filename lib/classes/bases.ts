// The class that an exported class extends: a set, a map or a dictionary, with the parts that its row and types call for.
import { ByteKeyed, ByteValued } from '../collections/parts/bytes';
import { Dictionary } from '../collections/dictionary/dictionary';
import { Linked, Peeking } from '../collections/parts/linked';
import { HashMap } from '../collections/map/map';
import { NumericHashMap } from '../collections/map/numeric-map';
import { include } from '../collections/base/include';
import { HashSet } from '../collections/set/set';
import type { Spec } from '../tables/core/spec';
import { BYTES, type Listing } from './catalogue';

type Base = Spec['Class'];

const composites = new Map<Base, Base[]>();

function compose(Plain: Base, parts: { readonly prototype: object }[]): Base {
  class Composite extends (Plain as new () => object) {}
  include(Composite.prototype, ...parts.map((part) => part.prototype));
  // It takes the place of the numeric map in the chain, which stays four prototypes long.
  if (Plain === NumericHashMap) include(Object.setPrototypeOf(Composite.prototype, HashMap.prototype), Plain.prototype);
  return Composite;
}

export function baseOf({ key, value, row: { family } }: Listing): Base {
  const hasByteValues = value !== undefined && BYTES.includes(value);
  const Plain = family.isDictionary
    ? Dictionary
    : value === undefined
      ? HashSet
      : value === 'Object' || hasByteValues
        ? HashMap
        : NumericHashMap;
  // An ES import comes here for every class, so the parts are listed only for the first of each kind.
  const hasByteKeys = BYTES.includes(key);
  const kind = (family.isLinked ? 1 : 0) | (hasByteKeys ? 2 : 0) | (hasByteValues ? 4 : 0);
  if (kind === 0) return Plain;
  if (!composites.has(Plain)) composites.set(Plain, []);
  return (composites.get(Plain)![kind] ??= compose(Plain, [
    ...(family.isLinked ? [Linked, ...(value === undefined ? [] : [Peeking])] : []),
    ...(hasByteKeys ? [ByteKeyed] : []),
    ...(hasByteValues ? [ByteValued] : []),
  ]));
}
