import { comparerFor, writerFor } from '../../layout/bits';
import { isDeleted } from '../../layout/dense';
import { searchIndex } from '../../layout/dense-probe';
import { homeOf } from '../../layout/open';
import { hasherFor } from '../../layout/hash';
import type { DataType, Primitive } from '../../primitives/data-type';
import type { KeyCode } from '../packed/access.hot';
import { newValue } from '../packed/new-value.hot';
import { append, wordFor } from './append.hot';
import type { DenseTable } from './table';

/** Finding and adding primitive keys of one type in dense tables. */
export function denseKeys(
  { holds, low, high, width }: Primitive,
  valueType: DataType | undefined,
): KeyCode<DenseTable> {
  const hashOf = hasherFor(width);
  const isAt = comparerFor(width);
  const write = writerFor(width);
  const { init, passing } = newValue(valueType);

  /** The bits of the key being sought. */
  const sought = new Int32Array(2);
  const isKey = (slot: number, table: DenseTable): boolean =>
    isAt(table.view, slot * table.stride, sought[0], sought[1]);

  /** `searchIndex` without the care for where the key would go, which is short enough to inline. */
  function findKey(table: DenseTable, key: unknown): number {
    if (!holds(key)) return -1;
    const bits = low(key);
    const more = high();
    const hash = hashOf(table.seed, bits, more);
    const { view, slotBits, words } = table;
    for (let at = homeOf(table, hash), wrapped = false; ; at++) {
      if (at === words) {
        if (wrapped) return -1;
        wrapped = true;
        at = 0;
      }
      const word = view.getInt32(table.indexAt + at * 4, true);
      if (word === 0) return -1;
      const slot = ((word ^ (hash << slotBits)) - 1) | 0;
      if (
        slot >>> 0 < table.end &&
        isAt(view, slot * table.stride, bits, more) &&
        (table.size === table.end || !isDeleted(table, slot))
      )
        return slot;
    }
  }

  function claimKey(table: DenseTable, key: unknown, value: unknown): number {
    if (!holds(key)) throw table.rejectKey(key);
    const bits = (sought[0] = low(key));
    const more = (sought[1] = high());
    const hash = hashOf(table.seed, bits, more);
    const found = searchIndex(table, hash, isKey);
    if (found >= 0) return found;
    const word = wordFor(table, hash, found);
    const { arena } = table;
    const at = table.end * table.stride;
    const bytes = arena === undefined ? 0 : arena.reserveEntry(at, 0, value);
    write(table.view, at, bits, more);
    const slot = append(table, hash, word, init, value);
    if (arena !== undefined) arena.end += bytes;
    return ~slot;
  }

  return { findKey, claimKey: passing(claimKey) };
}
