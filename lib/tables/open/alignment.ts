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

/** For each cell of the pool, its entry's slot plus 1, or 0 if it is free. */
function slotsByCell(table: OpenTable): Int32Array {
  const { view, slots, stride, valueOffset } = table;
  const found = new Int32Array(table.pool!.length);
  for (let base = 0; base < slots; base += 32) {
    for (let lanes = table.liveSlots(base); lanes !== 0; lanes &= (lanes - 1) | 0) {
      const slot = base + lowestBit(lanes);
      found[view.getInt32(slot * stride + valueOffset, true)] = slot + 1;
    }
  }
  return found;
}

/** Goes in the order of the old cells, because scattered writes overlap better than scattered reads do. */
function copyCells(from: Pool, to: Pool, slots: Int32Array): void {
  for (let cell = 0; cell < slots.length; cell++) if (slots[cell] !== 0) to.set(slots[cell] - 1, from.get(cell));
}

function align(table: OpenTable): void {
  const { view, slots, stride, valueOffset, lastCell } = table;
  const [aligned, targets] = [Pool.aligned(slots, stride), slotsByCell(table)];
  copyCells(table.pool!, aligned, targets);
  // Nothing has changed so far, and the rest calls nothing for which the stack could run out.
  for (let slot = 0; slot < slots; slot++) view.setInt32(slot * stride + valueOffset, slot, true);
  table.pool = aligned;
  if (lastCell >= 0) table.lastCell = targets[lastCell] - 1;
}
