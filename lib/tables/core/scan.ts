/**
 * A traversal. The table's family makes it, and decides its order and which changes it survives:
 * each method throws ConcurrentModificationError after one that it does not.
 */
export interface Scan {
  hasNext(): boolean;
  /** Moves on and returns the slot there, or NONE, after which the scan is not to be used. */
  next(): number;
  /** As `next`, but the scan may go on after NONE. It is for cursors alone, so V8 learns that `hasNext` leaves it little to do. */
  step(): number;
  /** The slot of the entry last given, or NONE if there is none or it was removed. */
  current(): number;
}
