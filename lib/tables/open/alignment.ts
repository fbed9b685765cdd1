// Giving each object value of an open table the pool cell that has its slot's number. A look-up then fetches the entry
// and the cell from memory at once, instead of one after the other. Aligning costs about as much for each entry as it
// saves on a look-up, and a rehash undoes it. So it waits until the table has had as many look-ups as it has entries.
import { lowestBit } from '../../layout/open';
import { Pool } from '../../primitives/pool';
import type { OpenTable } from './table';

/** A smaller table stays in the processor's nearer caches. */
const LEAST_SLOTS = 1 << 13;
/** Every slot costs eight bytes of heap, which a larger table may be unable to spare. */
const MOST_SLOTS = 1 << 22;

/** Counts look-ups in a table whose pool is not aligned, and aligns it if that is due. */
export function noteReads(table: OpenTable, reads: number): void {
  const { slots, size, pool } = table;
  // A program may have frozen the table deeply, and can still read it.
  if (slots < LEAST_SLOTS || slots > MOST_SLOTS || size < slots / 4 || [table, pool].some(Object.isFrozen)) return;
  if ((pool!.reads += reads) >= size) align(table);
}

function align(table: OpenTable): void {
  const { view, slots, stride, valueOffset, pool } = table;
  const aligned = Pool.aligned(slots, stride);
  let { lastCell } = table;
  for (let base = 0; base < slots; base += 32) {
    for (let lanes = table.liveSlots(base); lanes !== 0; lanes &= (lanes - 1) | 0) {
      const slot = base + lowestBit(lanes);
      const cell = view.getInt32(slot * stride + valueOffset, true);
      aligned.set(slot, pool!.get(cell));
      if (cell === table.lastCell) lastCell = slot;
    }
  }
  // Nothing has changed so far, and the rest calls nothing for which the stack could run out.
  for (let slot = 0; slot < slots; slot++) view.setInt32(slot * stride + valueOffset, slot, true);
  table.pool = aligned;
  table.lastCell = lastCell;
}
