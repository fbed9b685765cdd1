// Set algebra on tables, a chunk of keys at a time so that the kernels do the work.
import { isColumn, isColumnOf, type Column } from '../primitives/arrays';
import { expected } from '../primitives/rejection';
import { AdapterTable } from '../tables/adapter/table';
import { chunksOf, cloneKeys, createKeyTable } from '../tables/create';
import { DEFAULTS } from '../tables/settings';
import type { Table } from '../tables/table';
import type { SetLike } from './set-like';
import { holding, keyRunsOf, putAll, tableOf } from './sources';

/** The keys of `other`, which is checked as the methods of `Set` check theirs. */
export function keysOf(table: Table, other: SetLike<unknown>): Iterable<unknown> {
  if (typeof other?.has !== 'function' || typeof other.keys !== 'function' || Number.isNaN(Number(other.size))) {
    throw expected(table.spec.name, 'a set-like with size, has() and keys()', other);
  }
  if (other.size < 0) throw new RangeError(`${table.spec.name}: the other set's size is negative`);
  return tableOf(other, false) ? (other as unknown as Iterable<unknown>) : { [Symbol.iterator]: () => other.keys() };
}

/** The table behind `other`, if it holds and compares keys just as `table` does. */
function peerOf(table: Table, other: unknown): Table | undefined {
  const peer = tableOf(other, false);
  const alike = peer?.spec.key === table.spec.key && peer.settings.strategy === table.settings.strategy;
  return alike && !(peer instanceof AdapterTable) ? peer : undefined;
}

/** Those keys of `a` that are in `b`, or those that are not. */
function* selectKeys(a: Table, b: Table, present: boolean): Generator<Column> {
  for (const [keys] of chunksOf(a, false)) {
    const selected = b.select(keys, present);
    if (selected.length > 0) yield selected;
  }
}

function commonKeys(a: Table, b: Table): Generator<Column> {
  return a.size <= b.size ? selectKeys(a, b, true) : selectKeys(b, a, true);
}

/** No key comes twice, so the result can be made at its final size. */
function collect(table: Table, runs: Iterable<Column>): Table {
  const all = [...runs];
  const size = all.reduce((sum, keys) => sum + keys.length, 0);
  const result = createKeyTable(table, Math.max(size, DEFAULTS.capacity));
  for (const keys of all) result.putMany(keys, undefined, false);
  return result;
}

/** A table like `table` with the keys of `source` that it could hold. */
function peerFromKeys(table: Table, source: unknown): Table {
  const peer = peerOf(table, source);
  if (peer !== undefined) return peer;
  const result = createKeyTable(table);
  const { key } = table.spec;
  for (const run of keyRunsOf(table, source)) {
    result.putMany(isColumnOf(key, run) ? run : Array.from(run).filter(key.holds), undefined, false);
  }
  return result;
}

/** Calls `use` with a table like `table` that agrees with `other` on every key of `table`. */
function withPeer<T>(table: Table, other: SetLike<unknown>, use: (peer: Table) => T): T {
  const keys = keysOf(table, other);
  return holding(other, () => {
    // `other.has` does not know how this table rounds or compares, so it is asked only when that
    // makes no difference, or when its keys cannot be listed.
    const exact = !table.spec.key.coerces && table.spec.key.array !== undefined;
    const ask = !peerOf(table, other) && (exact ? other.size >= table.size : other.size === Infinity);
    if (!ask) return use(peerFromKeys(table, keys));
    const peer = createKeyTable(table);
    table.each((slot) => {
      const key = table.keyAt(slot);
      if (other.has(key)) peer.put(key, undefined);
    });
    return use(peer);
  });
}

export function union(table: Table, other: SetLike<unknown>): Table {
  const keys = keysOf(table, other);
  const result = cloneKeys(table);
  putAll(result, keys);
  return result;
}

export function intersection(table: Table, other: SetLike<unknown>): Table {
  return withPeer(table, other, (peer) => collect(table, commonKeys(table, peer)));
}

export function difference(table: Table, other: SetLike<unknown>): Table {
  return withPeer(table, other, (peer) => collect(table, selectKeys(table, peer, false)));
}

export function symmetricDifference(table: Table, other: SetLike<unknown>): Table {
  const result = createKeyTable(table);
  putAll(result, keysOf(table, other));
  for (const [keys] of chunksOf(table, false)) {
    const missing = result.select(keys, false);
    result.removeMany(keys);
    result.putMany(missing, undefined, false);
  }
  return result;
}

export function isSubset(table: Table, other: SetLike<unknown>): boolean {
  return withPeer(
    table,
    other,
    (peer) => table.size <= peer.size && selectKeys(table, peer, false).next().done === true,
  );
}

export function isSuperset(table: Table, other: SetLike<unknown>): boolean {
  const keys = keysOf(table, other);
  return other.size !== Infinity && containsAll(table, keys);
}

export function isDisjoint(table: Table, other: SetLike<unknown>): boolean {
  return withPeer(table, other, (peer) => commonKeys(table, peer).next().done === true);
}

export function containsAll(table: Table, source: unknown): boolean {
  return holding(source, () => {
    for (const keys of keyRunsOf(table, source)) {
      const flags = new Uint8Array(keys.length);
      table.hasMany(keys, flags);
      if (flags.includes(0)) return false;
    }
    return true;
  });
}

function removeRuns(table: Table, runs: Iterable<Column>): boolean {
  let removed = 0;
  for (const keys of runs) removed += table.removeMany(keys);
  return removed > 0;
}

/** An iterable is read to its end first, so that one that throws changes nothing. */
export function removeAll(table: Table, source: unknown): boolean {
  return holding(source, () =>
    removeRuns(table, isColumn(source) ? [source] : commonKeys(table, peerFromKeys(table, source))),
  );
}

export function retainAll(table: Table, source: unknown): boolean {
  return holding(source, () => removeRuns(table, selectKeys(table, peerFromKeys(table, source), false)));
}
