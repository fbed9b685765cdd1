// Reading keys and entries from whatever a caller hands over.
import { IllegalStateError } from '../../errors';
import { host } from '../../host';
import { type Column, isColumn, isIterable } from '../../primitives/arrays';
import { StringType } from '../../primitives/byte-types';
import { type DataType, isByteType, isObjectType } from '../../primitives/data-type';
import { fromJson } from '../../primitives/json';
import { CACHE, isCollection, ObjectType } from '../../primitives/object-type';
import { expected } from '../../primitives/rejection';
import { AdapterTable, type Builtin } from '../../tables/adapter/table';
import type { AnyColumn } from '../../tables/columns/byte-column';
import { haveSameKeyType, putChunks } from '../../tables/packed/create';
import { DEFAULTS } from '../../tables/core/options';
import { underlying } from '../../tables/core/read-only';
import type { Spec } from '../../tables/core/spec';
import { type Chunk, CHUNK, mostRounds, stoppedAt, Table } from '../../tables/core/table';
import { isRanges } from './byte-columns';
import { checkElements, checkSought } from './columns';

const { getPrototypeOf } = Object;

/** What `asMap()` and `asSet()` views stand for. */
export const viewOwners = new WeakMap<object, object>();

export function isBuiltin(x: unknown, map: boolean): x is Builtin {
  return map ? host.isMap(x) : host.isSet(x);
}

/** Whether `x` is a built-in `Set` that has the built-in's own `size`, `has` and `keys`. */
export function isPlainSet(x: unknown): boolean {
  if (!isBuiltin(x, false)) return false;
  // Set.prototype, of whichever realm, is the last before Object.prototype.
  for (let at: object = x; getPrototypeOf(at) && getPrototypeOf(getPrototypeOf(at)); at = getPrototypeOf(at))
    if (['size', 'has', 'keys'].some((name) => Object.hasOwn(at, name))) return false;
  return typeof x.has === 'function';
}

/** Whether `x` is a set or map from another installed copy of the package. */
export function isForeignTable(x: unknown): boolean {
  return isCollection(x) && !(x._table instanceof Table) && '_isMap' in x;
}

function isForeign(x: unknown, map: boolean): boolean {
  return isForeignTable(x) && (x as { _isMap(): boolean })._isMap() === map;
}

/** The table behind one of this package's sets (`map` false) or maps, or behind a view of one. */
export function tableOf(x: unknown, map: boolean): Table | undefined {
  if (typeof x !== 'object' || x === null) return undefined;
  const owner = (viewOwners.get(x) ?? x) as { _table?: unknown; _isMap?: () => boolean };
  return owner._table instanceof Table && owner._isMap?.() === map ? owner._table : undefined;
}

/** As `tableOf`, but also for a built-in `Map` or `Set`, and for a table of another copy of the package. */
export function anyTableOf({ spec }: Table, x: unknown, map: boolean): Table | undefined {
  const own = tableOf(x, map);
  if (own !== undefined) return own;
  if (isForeign(x, map)) x = map ? new Map(x as Iterable<[unknown, unknown]>) : new Set(x as Iterable<unknown>);
  if (!isBuiltin(x, map)) return undefined;
  const objects = spec.relative(ObjectType.name);
  return new AdapterTable(map ? { ...objects, value: ObjectType } : objects, DEFAULTS, x);
}

export function checkIterable(spec: Spec, x: unknown): Iterable<unknown> {
  if (!isIterable(x)) throw expected(spec.name, 'an iterable', x);
  return x;
}

/** A map's pairs would match nothing, and so `retainAll` would remove everything. */
export function refuseMap(spec: Spec, role: 'key' | 'value', source: unknown): void {
  const isCache = typeof source === 'object' && source !== null && CACHE in source;
  const isMap = isCache || isBuiltin(source, true) || tableOf(source, true) !== undefined || isForeign(source, true);
  if (isMap && !isObjectType(spec[role]) && (source as Builtin).size > 0)
    throw new TypeError(`${spec.name}: expected ${role}s, got a map, which gives pairs; pass its .${role}s()`);
}

function* runsOf(spec: Spec, source: unknown): Generator<unknown[]> {
  refuseMap(spec, 'key', source);
  let run: unknown[] = [];
  for (const item of checkIterable(spec, source)) {
    if (run.push(spec.key.isolate(item)) < CHUNK) continue;
    yield run;
    run = [];
  }
  if (run.length > 0) yield run;
}

/** Whether `source` has one of the forms of a batch of the table's keys. */
export function isBatch(spec: Spec, source: unknown): source is Column {
  return isColumn(source) || (isByteType(spec.key) && isRanges(source));
}

/** The keys in `source`, unchecked, a run at a time. */
export function* keyRunsOf(table: Table, source: unknown): Generator<AnyColumn> {
  const other = tableOf(source, false);
  if (isBatch(table.spec, source)) yield checkSought(table, 'keys', table.spec.key, source);
  else if (other === undefined) yield* runsOf(table.spec, source);
  else for (const [keys] of other.chunks(false)) yield keys;
}

/** Runs `body` while no other thread can change `source`, if that is one of this package's tables or views. */
export function whileLocked<T>(source: unknown, body: () => T): T {
  const owner = viewOwners.get(source as object) ?? source;
  return isCollection(owner) && owner._table instanceof Table ? owner._table.exclusive(body) : body();
}

/** Each pair is read as it comes, since a source may give the same array every time. */
function* pairRunsOf(spec: Spec, source: unknown): Generator<[Column, Column]> {
  let [keys, values]: unknown[][] = [[], []];
  for (const pair of checkIterable(spec, source)) {
    if (typeof pair !== 'object' || pair === null) throw expected(spec.name, 'a [key, value] pair', pair);
    keys.push(spec.key.isolate((pair as Column)[0]));
    if (values.push(spec.value!.isolate((pair as Column)[1])) < CHUNK) continue;
    yield [keys, values];
    [keys, values] = [[], []];
  }
  if (keys.length > 0) yield [keys, values];
}

function* checkedChunksOf(table: Table, source: unknown, json: boolean): Generator<Chunk> {
  const { spec } = table;
  let offset = 0;
  const check = (role: string, type: Spec['key'], column: Column): AnyColumn => {
    const revived =
      json && type !== StringType && Array.isArray(column) && column.some((x) => typeof x === 'string')
        ? column.map((x) => fromJson(type, x))
        : column;
    return checkElements(table, role, type, revived, offset);
  };
  if (spec.value === undefined) {
    for (const keys of isBatch(table.spec, source) ? [source] : runsOf(spec, source)) {
      yield [check('keys', spec.key, keys), undefined];
      offset += keys.length;
    }
    return;
  }
  for (const [keys, values] of pairRunsOf(spec, source)) {
    yield [check('keys', spec.key, keys), check('values', spec.value, values)];
    offset += keys.length;
  }
}

/** As single calls in a loop over `source`, which the table's `onEvict` may be changing. */
function putOneByOne(table: Table, source: Builtin, json: boolean): number {
  const { name, key, value } = table.spec;
  const read = (type: DataType, x: unknown): unknown => (json ? fromJson(type, x) : x);
  const most = mostRounds(table.size + source.size);
  let [index, added] = [0, 0];
  try {
    for (const item of source) {
      if (index === most) throw new IllegalStateError(`${name}: onEvict keeps adding to the table that is being read`);
      const [k, v] = value ? [read(key, (item as Column)[0]), read(value, (item as Column)[1])] : [read(key, item)];
      if (value && !value.holds(v)) throw table.rejectValue(v);
      added += Number(table.operations().store(table, k, v));
      index++;
      table.settle();
    }
  } catch (error) {
    throw stoppedAt(error, index);
  }
  return added;
}

/**
 * Adds the keys or pairs of `source`, all checked before the first goes in. A table under
 * construction needs no such care, and it accepts the strings that `toJSON` writes. Returns how many keys were new.
 */
export function putAll(table: Table, source: unknown, constructing = false): number {
  const { value } = table.spec;
  const other = tableOf(source, value !== undefined);
  if (other !== undefined && underlying(other) === table) return 0;
  return whileLocked(source, () => {
    const alike = other && haveSameKeyType(table, other) && (value === undefined || other.spec.value === value);
    // An adapted collection may turn out to hold a bad entry halfway, so it is read like any iterable.
    const fits = alike && !(underlying(other) instanceof AdapterTable);
    const isCollected = other !== undefined || isCollection(source) || host.isMap(source) || host.isSet(source);
    if (isCollected && table.mayCallBack((source as Builtin).size)) {
      if (!fits) for (const checked of checkedChunksOf(table, source, constructing)) void checked;
      return putOneByOne(table, source as Builtin, constructing);
    }
    if (fits) return putChunks(table, other.chunks(value !== undefined));
    const chunks = checkedChunksOf(table, source, constructing);
    return putChunks(table, constructing ? chunks : [...chunks]);
  });
}
