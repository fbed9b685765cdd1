import { NO_WORD, writeWord } from '../../layout/dense-probe';
import type { DenseTable } from './table';

/** Takes the next slot for a key that `searchIndex` has just missed with this result. */
export function append(table: DenseTable, hash: number, miss: number): number {
  const slot = table.end;
  if (table.size >= table.limit || slot === table.slots || miss === NO_WORD) return table.occupy(hash) | 0;
  writeWord(table, ~miss, hash, slot);
  table.end = slot + 1;
  table.size++;
  table.structureVersion = (table.structureVersion + 1) | 0;
  return slot;
}
