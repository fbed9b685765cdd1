// Makes the classes of the catalogue.
import * as chainedAccesses from '../generated/chained-access';
import * as columnTypes from '../generated/column-type';
import { hotModules } from '../generated/hot';
import * as openAccesses from '../generated/open-access';
import type { Kind } from '../primitives/kinds';
import { ObjectType } from '../primitives/object-type';
import { UNSURE } from '../table/probe';
import { checkFunction } from '../table/settings';
import { setSpecs, type ColumnType, type KeyAccess, type Spec } from '../table/spec';
import { listClasses, OBJECT_SET, primitives, type Listing } from './catalogue';
import { BaseIterator } from './iterators';
import { HashMap } from './map';
import { NumericHashMap } from './numeric-map';
import { HashSet } from './set';

/** The class templates are compiled apart from the bundle, so they are handed what they would import. */
const tools = { BaseIterator, checkFunction };
export type Tools = typeof tools;

type MapClass = typeof NumericHashMap<Kind, Kind>;

/** The copies of the class templates for one key type, by class name. */
export type HotModule = Record<string, (spec: Spec, Base: MapClass, tools: Tools) => MapClass>;

const typeByName: Record<string, ColumnType> = {};
const accessByName: Record<string, KeyAccess> = {};

for (const type of [...primitives, ObjectType]) {
  typeByName[type.name] = columnTypes[`of${type.name}` as keyof typeof columnTypes](type);
}
for (const type of primitives) {
  const copy = `of${type.name}` as keyof typeof openAccesses;
  accessByName[`open${type.name}`] = openAccesses[copy](type);
  accessByName[`chained${type.name}`] = chainedAccesses[copy](type);
}

const objectAccess: KeyAccess = {
  guess: () => UNSURE,
  search: (table, key) => table.findByStrategy(key),
  claim: (table, key) => table.claimByStrategy(key),
};

/**
 * A class starts with only the shared methods, which are complete. Its hot ones are loaded when the
 * first instance is made, so that importing the package costs little however many classes it has.
 */
function define({ name, key, value, family }: Listing): unknown {
  const Base = (value === undefined ? HashSet : value === 'Object' ? HashMap : NumericHashMap) as MapClass;
  const Class = { [name]: class extends Base {} }[name];
  let specialised = false;
  const spec: Spec = {
    name,
    key: typeByName[key],
    value: value === undefined ? undefined : typeByName[value],
    family,
    access: accessByName[family + key] ?? objectAccess,
    Class,
    specialise() {
      if (specialised) return;
      const { prototype } = hotModules[key]()[name](spec, Base, tools);
      for (const [method, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        if (method in Base.prototype && !Object.hasOwn(Class.prototype, method))
          Object.defineProperty(Class.prototype, method, descriptor);
      }
      specialised = true;
    },
  };
  Class._spec = spec;
  if (value === undefined && family === 'open') setSpecs.set(key, spec);
  return Class;
}

/** Every exported set and map class, by name. generated/classes.ts declares their types. */
export function defineClasses(): Record<string, unknown> {
  const classes: Record<string, unknown> = {};
  define(OBJECT_SET);
  for (const listing of listClasses()) classes[listing.name] = define(listing);
  return classes;
}
