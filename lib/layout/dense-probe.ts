// Searching the index of a dense table. Every loop ends whatever bytes the table holds.
import { isDeleted, type Dense } from './dense';
import { homeOf } from './open';

/** What a search gives when it finds neither the key nor a word for it. */
export const NO_WORD = -0x80000000;

/**
 * The slot with this hash's bits, not deleted, for which `isKey` is true. Or else the complement of the
 * word that the key would take, or NO_WORD.
 */
export function searchIndex<T extends Dense & { readonly size: number }>(
  table: T,
  hash: number,
  isKey: (slot: number, table: T) => boolean,
): number {
  const { view, indexAt, slotBits, words } = table;
  const bits = hash << slotBits;
  let reusable = NO_WORD;
  for (let at = homeOf(table, hash), left = words; left > 0; at = at + 1 === words ? 0 : at + 1, left--) {
    const word = view.getInt32(indexAt + at * 4, true);
    if (word === 0) return reusable === NO_WORD ? ~at : reusable;
    const slot = ((word ^ bits) - 1) | 0;
    // Other hash bits leave a number that is no slot.
    if (slot >>> 0 >= table.end) continue;
    if (table.size === table.end || !isDeleted(table, slot)) {
      if (isKey(slot, table)) return slot;
    } else if (reusable === NO_WORD) {
      reusable = ~at;
    }
  }
  return reusable;
}

export function writeWord(table: Dense, at: number, hash: number, slot: number): void {
  table.view.setInt32(table.indexAt + at * 4, (hash << table.slotBits) | (slot + 1), true);
}

const never = (): boolean => false;

/** The word that a key which is absent would take, or -1 if there is none. */
export function freeWord(table: Dense & { readonly size: number }, hash: number): number {
  const found = searchIndex(table, hash, never);
  return found === NO_WORD ? -1 : ~found;
}
