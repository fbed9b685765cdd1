// Set algebra on tables. With another table or a built-in Set it goes a chunk of keys at a time, so that
// the kernels do the work, and that side's keys are read as the receiver's `has` reads them.
// Any other set-like gets the language's algorithm.
import { isColumnOf } from '../../primitives/arrays';
import { isObjectType, sameValueZero } from '../../primitives/data-type';
import { AdapterTable } from '../../tables/adapter/table';
import { type AnyColumn, elementsOf } from '../../tables/columns/byte-column';
import {
  cloneAsScratchSet,
  copyEntries,
  createScratchSet,
  finishSet,
  haveSameKeyType,
} from '../../tables/packed/create';
import { underlying } from '../../tables/core/read-only';
import { NONE, stoppedAt, type Table, withoutIndex } from '../../tables/core/table';
import { checkSought } from '../input/columns';
import { anyTableOf, isBatch, isForeignTable, isPlainSet, keyRunsOf, tableOf, whileLocked } from '../input/sources';
import { traversalsOf } from '../iteration/traversals';
import type { SetLike } from './set-like';
import * as protocol from './set-protocol';

/** A table's keys, a chunk at a time. */
function* keysOf(table: Table): Generator<AnyColumn> {
  for (const [keys] of table.chunks(false)) yield keys;
}

/** Those keys of `a` that are in `b`, as `b` has them; or those that are not. */
function* selectKeys(a: Table, b: Table, present: boolean): Generator<AnyColumn> {
  for (const keys of keysOf(a)) {
    const selected = b.select(keys, present);
    if (selected.length > 0) yield selected;
  }
}

/** The keys in both, as `table` has them. It walks the smaller side, as `Set` does. */
function* commonKeys(table: Table, peer: Table, otherSize = peer.size): Generator<AnyColumn> {
  if (table.size > otherSize) yield* selectKeys(peer, table, true);
  else if (!isObjectType(table.spec.key)) yield* selectKeys(table, peer, true);
  else for (const keys of selectKeys(table, peer, true)) yield table.select(keys, true);
}

const isEmpty = (runs: Generator<AnyColumn>): boolean => runs.next().done === true;

/** No key comes twice, so the result can be made at its final size. */
function collect(table: Table, ...lists: Iterable<AnyColumn>[]): Table {
  const all = lists.flatMap((runs) => [...runs]);
  const result = createScratchSet(
    table,
    all.reduce((sum, keys) => sum + keys.length, 0),
  );
  for (const keys of all) withoutIndex(() => result.putMany(keys, undefined, false));
  return finishSet(result, table);
}

/** Whether `other` holds and compares keys just as `table` does. */
function isPeer(table: Table, other: Table): boolean {
  const alike = haveSameKeyType(table, other) && other.settings.strategy === table.settings.strategy;
  return alike && !(underlying(other) instanceof AdapterTable);
}

/** A set that compares keys as `table` does. Keys that it cannot hold are left out or, with `strict`, refused. */
function peerFromRuns(table: Table, runs: Iterable<AnyColumn>, strict: boolean): Table {
  const peer = createScratchSet(table, 0);
  const { key } = table.spec;
  for (const run of runs) {
    const all = isColumnOf(key, run) ? run : Array.from(elementsOf(run));
    const held = (list: unknown[]): unknown[] =>
      strict ? list.map((x) => table.checkKey(x)) : list.filter((x) => table.holdsKey(x));
    const keys = Array.isArray(all) ? held(all) : all;
    withoutIndex(() => peer.putMany(keys, undefined, false));
  }
  return peer;
}

/** A peer with every key of `other`. */
function wholePeer(table: Table, other: Table): Table {
  return isPeer(table, other) ? other : peerFromRuns(table, keysOf(other), true);
}

/** A peer that has those keys of `table` that some key of `other` stands for, and perhaps more. */
function agreeingPeer(table: Table, other: Table): Table {
  if (isPeer(table, other)) return other;
  const { key } = table.spec;
  if (key.coerces || isObjectType(key) || other.size < table.size) return peerFromRuns(table, keysOf(other), false);
  // Only the very same key can stand for one of these, so the larger side need not be read.
  const peer = createScratchSet(table, 0);
  for (const mine of traversalsOf(table).keys(table)) {
    const slot = other.find(mine);
    if (slot !== NONE && sameValueZero(other.keyAt(slot), mine)) peer.put(mine, undefined);
  }
  return peer;
}

function holdsAll(table: Table, runs: Iterable<AnyColumn>): boolean {
  for (const keys of runs) {
    const flags = new Uint8Array(keys.length);
    table.hasMany(keys, flags);
    if (flags.includes(0)) return false;
  }
  return true;
}

const BETWEEN_TABLES = {
  union(table: Table, other: Table): Table {
    const result = cloneAsScratchSet(table);
    withoutIndex(() => copyEntries(wholePeer(table, other), result));
    return finishSet(result, table);
  },
  intersection: (table: Table, other: Table) =>
    collect(table, commonKeys(table, agreeingPeer(table, other), other.size)),
  difference: (table: Table, other: Table) => collect(table, selectKeys(table, agreeingPeer(table, other), false)),
  symmetricDifference(table: Table, other: Table): Table {
    const peer = wholePeer(table, other);
    return collect(table, selectKeys(table, peer, false), selectKeys(peer, table, false));
  },
  isSubsetOf: (table: Table, other: Table) =>
    table.size <= other.size && isEmpty(selectKeys(table, agreeingPeer(table, other), false)),
  isSupersetOf: (table: Table, other: Table) => holdsAll(table, keysOf(other)),
  isDisjointFrom: (table: Table, other: Table) => isEmpty(commonKeys(table, agreeingPeer(table, other))),
};

type Operation = keyof typeof BETWEEN_TABLES;

function receiverOver(table: Table): protocol.Receiver<protocol.Result & { table: Table }> {
  return {
    size: table.size,
    [Symbol.iterator]: () => traversalsOf(table).keys(table),
    stored(key) {
      const slot = table.find(key);
      return slot === NONE ? protocol.ABSENT : table.keyAt(slot);
    },
    newResult(keys) {
      const result = keys === 'all' ? cloneAsScratchSet(table) : createScratchSet(table, 0);
      return {
        table: result,
        add: (key) => result.put(key, undefined),
        delete: (key) => result.remove(key),
        [Symbol.iterator]: () => traversalsOf(result).keys(result),
      };
    },
  };
}

/** The table with the keys of `other`, if that is a table or a built-in Set. */
function listedKeys(table: Table, other: SetLike<unknown>): Table | undefined {
  const own = tableOf(other, false) ?? tableOf(other, true);
  if (own !== undefined) return own;
  if (isForeignTable(other)) return anyTableOf(table, new Set(other.keys() as IterableIterator<unknown>), false);
  return isPlainSet(other) ? anyTableOf(table, other, false) : undefined;
}

/** What the `Set` method of this name gives. */
export function combine<Name extends Operation>(
  name: Name,
  table: Table,
  other: SetLike<unknown>,
): ReturnType<(typeof BETWEEN_TABLES)[Name]>;
export function combine(name: Operation, table: Table, other: SetLike<unknown>): Table | boolean {
  const listed = listedKeys(table, other);
  if (listed !== undefined) return listed.exclusive(() => BETWEEN_TABLES[name](table, listed));
  const record = new protocol.SetRecord(table.spec.name, other, table.spec.key.isolate);
  const result = protocol[name](receiverOver(table), record);
  return typeof result === 'boolean' ? result : finishSet(result.table, table);
}

export function containsAll(table: Table, source: unknown): boolean {
  return whileLocked(source, () => holdsAll(table, keyRunsOf(table, source)));
}

/** `source` is read to its end first, so that one that throws changes nothing. */
function removeBy(table: Table, source: unknown, doomed: (peer: Table) => Iterable<AnyColumn>): boolean {
  return whileLocked(source, () => {
    const other = tableOf(source, false);
    const runs = doomed(other && isPeer(table, other) ? other : peerFromRuns(table, keyRunsOf(table, source), false));
    const byBits = table.direct && !isObjectType(table.spec.key);
    let removed = 0;
    // Comparing keys may throw too, unless they are plain bits.
    for (const keys of byBits ? runs : [...runs]) {
      try {
        removed += table.removeMany(keys);
      } catch (error) {
        throw stoppedAt(error, removed, true);
      }
    }
    return removed > 0;
  });
}

export function removeAll(table: Table, source: unknown): boolean {
  if (isBatch(table.spec, source)) return table.removeMany(checkSought(table, 'keys', table.spec.key, source)) > 0;
  return removeBy(table, source, (peer) => commonKeys(table, peer));
}

export function retainAll(table: Table, source: unknown): boolean {
  return removeBy(table, source, (peer) => selectKeys(table, peer, false));
}
