// Reading keys and entries from whatever a caller hands over.
import { builtin } from '../host/node';
import { isColumn, isIterable, type Column } from '../primitives/arrays';
import { fromJson } from '../primitives/json';
import { expected } from '../primitives/rejection';
import { AdapterTable, type Builtin } from '../tables/adapter/table';
import { CHUNK, chunksOf, cloneTable, copyEntries } from '../tables/create';
import { DEFAULTS } from '../tables/settings';
import { setSpecs, type Spec } from '../tables/spec';
import { ObjectType } from '../primitives/object-type';
import { stoppedAt, Table } from '../tables/table';
import { checkElements } from './columns';

/** What `asMap()` and `asSet()` views stand for. */
export const viewOwners = new WeakMap<object, object>();

export function isBuiltin(x: unknown, map: boolean): x is Builtin {
  const { types } = builtin('node:util');
  return map ? types.isMap(x) : types.isSet(x);
}

/** The table behind one of this package's sets (`map` false) or maps, or behind a view of one. */
export function tableOf(x: unknown, map: boolean): Table | undefined {
  if (typeof x !== 'object' || x === null) return undefined;
  const owner = (viewOwners.get(x) ?? x) as { _table?: unknown; _isMap?: () => boolean };
  return owner._table instanceof Table && owner._isMap?.() === map ? owner._table : undefined;
}

/** As `tableOf`, but also for a built-in `Map` or `Set`. */
export function anyTableOf(x: unknown, map: boolean): Table | undefined {
  const own = tableOf(x, map);
  if (own !== undefined || !isBuiltin(x, map)) return own;
  const objects = setSpecs.get(ObjectType.name)!;
  return new AdapterTable(map ? { ...objects, value: objects.key } : objects, DEFAULTS, x);
}

export function checkIterable(spec: Spec, x: unknown): Iterable<unknown> {
  if (!isIterable(x)) throw expected(spec.name, 'an iterable', x);
  return x;
}

function* runsOf(items: Iterable<unknown>): Generator<unknown[]> {
  let run: unknown[] = [];
  for (const item of items) {
    if (run.push(item) < CHUNK) continue;
    yield run;
    run = [];
  }
  if (run.length > 0) yield run;
}

/** The keys in `source`, unchecked, a run at a time. */
export function* keyRunsOf(table: Table, source: unknown): Generator<Column> {
  const other = tableOf(source, false);
  if (isColumn(source)) yield source;
  else if (other === undefined) yield* runsOf(checkIterable(table.spec, source));
  else for (const [keys] of chunksOf(other, false)) yield keys;
}

/** Runs `body` while no other thread can change `source`, if that is one of this package's tables. */
export function holding<T>(source: unknown, body: () => T): T {
  const other = tableOf(source, false) ?? tableOf(source, true);
  return other === undefined ? body() : other.exclusive(body);
}

type Chunk = [keys: Column, values: Column | undefined];

function* checkedChunksOf(table: Table, source: unknown, json: boolean): Generator<Chunk> {
  const { name, key, value } = table.spec;
  let offset = 0;
  const check = (role: string, type: Spec['key'], column: Column): Column => {
    const revived =
      json && Array.isArray(column) && column.some((x) => typeof x === 'string')
        ? column.map((x) => fromJson(type, x))
        : column;
    return checkElements(table, role, type, revived, offset);
  };
  for (const run of value === undefined && isColumn(source) ? [source] : runsOf(checkIterable(table.spec, source))) {
    if (value === undefined) {
      yield [check('keys', key, run), undefined];
    } else {
      const pairs = run as Column[];
      for (const pair of pairs)
        if (typeof pair !== 'object' || pair === null) throw expected(name, 'a [key, value] pair', pair);
      yield [
        check(
          'keys',
          key,
          pairs.map((pair) => pair[0]),
        ),
        check(
          'values',
          value,
          pairs.map((pair) => pair[1]),
        ),
      ];
    }
    offset += run.length;
  }
}

/**
 * Adds the keys or pairs of `source`, all checked before the first goes in. A table under
 * construction needs no such care, and it accepts the strings that `toJSON` writes.
 */
export function putAll(table: Table, source: unknown, constructing = false): void {
  const { key, value } = table.spec;
  const other = tableOf(source, value !== undefined);
  if (other === table) return;
  holding(source, () => {
    if (other?.spec.key === key && (value === undefined || other.spec.value === value)) {
      // An adapted collection may turn out to hold a bad entry halfway.
      copyEntries(other instanceof AdapterTable ? cloneTable(other) : other, table);
      return;
    }
    const chunks = checkedChunksOf(table, source, constructing);
    let offset = 0;
    for (const [keys, values] of constructing ? chunks : [...chunks]) {
      try {
        table.putMany(keys, values, false);
      } catch (error) {
        throw stoppedAt(error, offset + ((error as { index?: number } | undefined)?.index ?? 0));
      }
      offset += keys.length;
    }
  });
}
