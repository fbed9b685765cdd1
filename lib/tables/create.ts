// Making and copying tables.
import { head, type Column } from '../primitives/arrays';
import { isPrimitive, newColumn } from '../primitives/data-type';
import { ChainedTable } from './chained/table';
import { KernelTable } from './open/batches';
import { OpenTable } from './open/table';
import { PackedTable } from './packed';
import { DEFAULTS, type Settings } from './settings';
import { setSpecs, type Spec } from './spec';
import { NONE, type Slot, type Table } from './table';

/** Entries handled at a time by work that goes from one table to another. */
export const CHUNK = 8192;

function withoutBytes(spec: Spec, settings: Settings): PackedTable {
  if (spec.family === 'chained') return new ChainedTable(spec, settings);
  return settings.hash === undefined && isPrimitive(spec.key)
    ? new KernelTable(spec, settings)
    : new OpenTable(spec, settings);
}

export function createTable(spec: Spec, settings: Settings, capacity = settings.capacity): PackedTable {
  const table = withoutBytes(spec, settings);
  table.resize(capacity);
  return table;
}

/** An empty set with the key type, equality and settings of `table`, which may be a map's. */
export function createKeyTable(table: Table, capacity = DEFAULTS.capacity): PackedTable {
  const { spec, settings } = table;
  if (spec.value === undefined) return createTable(spec, settings, capacity);
  return createTable(setSpecs.get(spec.key.name)!, { ...settings, noEntryValue: undefined }, capacity);
}

/**
 * The table's entries, `most` at a time. Typed columns are reused from one chunk to the next.
 * Between chunks keys may be removed.
 */
export function* chunksOf(
  table: Table,
  withValues: boolean,
  most = CHUNK,
): Generator<[keys: Column, values: Column | undefined]> {
  const { spec, version } = table;
  const length = Math.max(1, Math.min(most, table.size));
  const keys = newColumn(spec.key, length);
  const values = withValues && spec.value ? newColumn(spec.value, length) : undefined;
  for (let slot: Slot = NONE, count = length; count === length;) {
    table.checkVersion(version);
    [count, slot] = table.copyOut(slot, length, keys, values);
    if (count > 0) yield [head(keys, count), values && head(values, count)];
  }
}

/** Puts every entry of `source` into `target`, which has its key type, and its value type or none. */
export function copyEntries<T extends Table>(source: Table, target: T): T {
  for (const [keys, values] of chunksOf(source, target.spec.value !== undefined)) target.putMany(keys, values, false);
  return target;
}

/** An ordinary, independent table with the same entries and settings. */
export function cloneTable(table: Table): PackedTable {
  if (!(table instanceof PackedTable)) return copyEntries(table, createTable(table.spec, table.settings, table.size));
  const copy = withoutBytes(table.spec, table.settings);
  copy.copyFrom(table);
  return copy;
}

/** An ordinary, independent set of the keys of `table`. */
export function cloneKeys(table: Table): PackedTable {
  return table.spec.value === undefined ? cloneTable(table) : copyEntries(table, createKeyTable(table, table.size));
}
