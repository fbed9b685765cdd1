// Makes the classes of the catalogue.
import * as columnTypes from '../generated/column-type';
import { hotModules } from '../generated/hot';
import type { Primitive } from '../primitives/data-type';
import type { Kind } from '../primitives/kinds';
import { ObjectType } from '../primitives/object-type';
import { createTable } from '../tables/create';
import { UNSURE } from '../layout/probe';
import { checkFunction, DEFAULTS } from '../tables/settings';
import { setSpecs, type ColumnType, type KeyAccess, type Loops, type Spec } from '../tables/spec';
import { stoppedAt } from '../tables/table';
import { listClasses, OBJECT_SET, primitives, type Listing } from './catalogue';
import { BaseIterator } from '../collections/iterators';
import { HashMap } from '../collections/map';
import { NumericHashMap } from '../collections/numeric-map';
import { HashSet } from '../collections/set';

/** The class templates are compiled apart from the bundle, so they are handed what they would import. */
const tools = { BaseIterator, checkFunction, stoppedAt };
export type Tools = typeof tools;

type MapClass = typeof NumericHashMap<Kind, Kind>;

/** The copies of the templates for one key type: its classes by name, and its access for each family. */
export type HotModule = Record<string, (spec: Spec, Base: MapClass, tools: Tools) => [MapClass, Loops?]> &
  Partial<Record<Spec['family'], (type: Primitive) => KeyAccess>>;

const typeByName: Record<string, ColumnType> = {};
for (const type of [...primitives, ObjectType]) {
  typeByName[type.name] = columnTypes[`of${type.name}` as keyof typeof columnTypes](type);
}

const byStrategy: KeyAccess = {
  guess: () => UNSURE,
  search: (table, key) => table.findByStrategy(key),
  claim: (table, key) => table.claimByStrategy(key),
};

const accessByName: Record<string, KeyAccess> = {};

function accessFor(family: Spec['family'], key: string): KeyAccess {
  const type = primitives.find(({ name }) => name === key);
  return type ? (accessByName[family + key] ??= hotModules[key]()[family]!(type)) : byStrategy;
}

/**
 * One object of each shape that the hot methods meet. When the collector frees the last object of a
 * shape, V8 discards all code compiled for it, the caller's loops included.
 */
const samples: unknown[] = [];

/**
 * A class starts with only the shared methods, which are complete. Its hot ones are loaded when the
 * first table is made, so that importing the package costs little however many classes it has.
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
    access: byStrategy,
    loops: undefined,
    Class,
    specialise() {
      if (specialised) return;
      spec.access = accessFor(family, key);
      const [{ prototype }, loops] = hotModules[key]()[name](spec, Base, tools);
      spec.loops = loops;
      for (const [method, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        if (method in Base.prototype && !Object.hasOwn(Class.prototype, method))
          Object.defineProperty(Class.prototype, method, descriptor);
      }
      specialised = true;
      const sample = new Class(createTable(spec, DEFAULTS));
      samples.push(sample, sample.keys(), sample.values(), sample.entries());
    },
  };
  Class._spec = spec;
  if (value === undefined && family === 'open') setSpecs.set(key, spec);
  return Class;
}

/** Every exported set and map class by name, each made when first asked for. generated/classes.ts declares their types. */
export function defineClasses(): Record<string, unknown> {
  const classes: Record<string, unknown> = {};
  define(OBJECT_SET);
  for (const listing of listClasses()) {
    // The views of other classes collect their keys and values in open sets.
    let Class = listing.value === undefined && listing.family === 'open' ? define(listing) : undefined;
    Object.defineProperty(classes, listing.name, {
      get: () => (Class ??= define(listing)),
      enumerable: true,
      configurable: true,
    });
  }
  return classes;
}
