// Making and copying tables.
import { DEFAULTS } from '../core/options';
import { underlying } from '../core/read-only';
import type { Settings } from '../core/settings';
import type { Spec } from '../core/spec';
import { type Chunk, narrowed, stoppedAt, type Table } from '../core/table';
import { PackedTable } from './table';

/** A table that has no bytes yet. */
export const blankTable = (spec: Spec, settings: Settings): PackedTable =>
  narrowed(spec.family.create(spec, settings), PackedTable);

export function createTable(spec: Spec, settings: Settings, capacity = settings.capacity): PackedTable {
  const table = blankTable(spec, settings);
  table.resize(capacity);
  return table;
}

/** The settings of a set made from the keys of `table`, which may be a map's. It evicts none of them. */
function keySettings({ spec, settings }: Table): Settings {
  const noEntryValue = spec.value === undefined ? settings.noEntryValue : undefined;
  return { ...settings, noEntryValue, maxSize: undefined, onEvict: undefined };
}

/** A scratch set doubles as it fills, whatever the growth options of `table`, under which filling might be quadratic. */
function scratchSettings(table: Table): Settings {
  return { ...keySettings(table), growthChunk: undefined, growthFactor: undefined, accessOrder: undefined };
}

/** An empty set that compares keys as `table` does. */
export function createScratchSet(table: Table, size: number): PackedTable {
  const spec = table.spec.value ? table.spec.relative(table.spec.key.name) : table.spec;
  return createTable(spec, scratchSettings(table), Math.max(size, DEFAULTS.capacity));
}

export function cloneAsScratchSet(table: Table): Table {
  const copy = cloneKeys(table);
  copy.configure(scratchSettings(table));
  return copy;
}

/** Gives a scratch set the options of the table it was made from, before it is handed out. */
export function finishSet(scratch: Table, table: Table): Table {
  scratch.configure(keySettings(table));
  return scratch;
}

/** Whether whatever one of the tables holds as a key, the other can. */
export function haveSameKeyType(a: Table, b: Table): boolean {
  return a.spec.key === b.spec.key && a.settings.keyLength === b.settings.keyLength;
}

/** Puts every entry of `source` into `target`, which has its key type, and its value type or none. */
export function copyEntries<T extends Table>(source: Table, target: T): T {
  putChunks(target, source.chunks(target.spec.value !== undefined));
  return target;
}

/** One batch in several parts. Returns how many keys were new. */
export function putChunks(table: Table, chunks: Iterable<Chunk>): number {
  let [offset, added] = [0, 0];
  for (const [keys, values] of chunks) {
    try {
      added += table.putMany(keys, values, false);
    } catch (error) {
      throw stoppedAt(error, offset, true);
    }
    offset += keys.length;
  }
  return added;
}

/** An ordinary, independent table with the same entries and settings. */
export function cloneTable(source: Table): PackedTable {
  const table = underlying(source);
  if (!(table instanceof PackedTable) || table.isImage)
    return copyEntries(table, createTable(table.spec, table.settings, table.size));
  const copy = blankTable(table.spec, table.settings);
  copy.copyFrom(table);
  return copy;
}

/** An ordinary, independent set of the keys of `table`. */
export function cloneKeys(table: Table): Table {
  if (table.spec.value === undefined) return cloneTable(table);
  return finishSet(copyEntries(table, createScratchSet(table, table.size)), table);
}
