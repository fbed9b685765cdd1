import { comparerFor, writerFor } from '../../layout/bits';
import { searchIndex } from '../../layout/dense-probe';
import { hasherFor } from '../../layout/hash';
import type { Primitive } from '../../primitives/data-type';
import type { FamilyCode } from '../family';
import { append } from './append.hot';
import type { DenseTable } from './table';

/** Finding and adding primitive keys of one type in dense tables. */
export function denseKeys({ holds, low, high, width }: Primitive): Pick<FamilyCode, 'findKey' | 'claimKey'> {
  const hashOf = hasherFor(width);
  const isAt = comparerFor(width);
  const write = writerFor(width);

  /** The bits of the key being sought. */
  const sought = new Int32Array(2);
  const isKey = (slot: number, table: DenseTable): boolean =>
    isAt(table.view, slot * table.stride, sought[0], sought[1]);

  return {
    findKey(table: DenseTable, key) {
      if (!holds(key)) return -1;
      const found = searchIndex(table, hashOf(table.seed, (sought[0] = low(key)), (sought[1] = high())), isKey);
      return found < 0 ? -1 : found;
    },

    claimKey(table: DenseTable, key) {
      if (!holds(key)) throw table.rejectKey(key);
      const bits = (sought[0] = low(key));
      const more = (sought[1] = high());
      const hash = hashOf(table.seed, bits, more);
      const found = searchIndex(table, hash, isKey);
      if (found >= 0) return found;
      const slot = append(table, hash, found);
      write(table.view, slot * table.stride, bits, more);
      return ~slot;
    },
  };
}
