// Adding an entry at the end of a dense table: `wordFor`, then writing it, and then `append`.
import type { Dense } from '../../layout/dense';
import { NO_WORD } from '../../layout/dense-probe';
import type { DataType, Store } from '../../primitives/data-type';

interface Appendable extends Dense, Pick<Store, 'pool'> {
  readonly arena: Dense['arena'] & Store['arena'];
  readonly limit: number;
  end: number;
  size: number;
  structureVersion: number;
  vacancy(hash: number): number;
}

/** Makes room for a key that `searchIndex` has just missed with this result, and returns the word that it can take. */
export function wordFor(table: Appendable, hash: number, miss: number): number {
  return table.size >= table.limit || table.end === table.slots || miss === NO_WORD ? table.vacancy(hash) | 0 : ~miss;
}

/** Has `init` write the value, and makes the entry count. Returns its slot. */
export function append(table: Appendable, hash: number, word: number, init: DataType['init'], value: unknown): number {
  const slot = table.end;
  init(table, slot * table.stride + table.valueOffset, value);
  table.structureVersion = (table.structureVersion + 1) | 0;
  table.size++;
  table.end = slot + 1;
  table.view.setInt32(table.indexAt + word * 4, (hash << table.slotBits) | (slot + 1), true);
  return slot;
}
