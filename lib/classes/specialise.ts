// Giving a class its own copies of the templates.
import { hotImports } from '../collections/base/hot-imports';
import { keyCalls } from '../collections/base/key-calls.hot';
import { dictionaryCalls } from '../collections/dictionary/dictionary-calls.hot';
import { traversalsOf } from '../collections/iteration/traversals';
import { mapCalls } from '../collections/map/map-calls.hot';
import { mapLoops } from '../collections/map/map-loops.hot';
import { sumCalls } from '../collections/map/sum-calls.hot';
import { setCalls } from '../collections/set/set-calls.hot';
import { copyOf, texts } from '../kernels/templates';
import { createTable } from '../tables/packed/create';
import { DEFAULTS } from '../tables/core/options';
import type { ClassCode, Spec } from '../tables/core/spec';

/** The templates of public methods, each with its text and a method that marks the classes which have it. */
const CALLS = [
  [keyCalls, texts.keyCalls, 'forEachKey'],
  [setCalls, texts.setCalls, 'add'],
  [mapCalls, texts.mapCalls, 'tget'],
  [mapLoops, texts.mapLoops, 'forEachEntry'],
  [dictionaryCalls, texts.dictionaryCalls, 'intern'],
  [sumCalls, texts.sumCalls, 'addTo'],
] as const;

/** A class's methods as the package defined them, by name. */
export type Methods = ReadonlyMap<string, unknown>;

/**
 * The shared methods that a class inherits are the same templates, uncopied. So one that a program has
 * patched stays as it is, and a frozen prototype only costs speed.
 */
function install(prototype: Record<string, unknown>, shared: Methods, calls: object): void {
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(calls)))
    if (name !== 'constructor' && prototype[name] === shared.get(name)) Reflect.defineProperty(prototype, name, member);
}

export function compileClass(spec: Spec, shared: Methods): ClassCode {
  const code = spec.family.codeFor(spec);
  for (const [template, text, marker] of CALLS)
    if (shared.has(marker)) install(spec.Class.prototype, shared, copyOf(template, text, spec.name)(code, hotImports));
  return code;
}

/**
 * One object of each shape that the hot methods meet. When the collector frees the last object of a
 * shape, V8 discards all code compiled for it, the caller's loops included.
 */
const samples: unknown[] = [];

export function keepSamples(spec: Spec): void {
  const table = createTable(spec, DEFAULTS);
  const { keys, values, entries, KeyCursor, EntryCursor } = traversalsOf(table);
  samples.push(
    new spec.Class(table),
    keys(table),
    values(table),
    entries(table),
    new KeyCursor(table),
    new EntryCursor(table),
  );
}
