import type { TypedArray } from '../../primitives/arrays';
import type { Groups } from '../../layout/open';

/**
 * Work over many keys of an open table. Arrays have the table's own element types. The C++ and the
 * TypeScript kernels leave identical bytes behind, and both end whatever bytes the table holds.
 * A "result" is left in `results`.
 */
export interface OpenKernels {
  /** Writes each key's value, or `missing[0]`, to `out`. */
  get(table: Groups, keys: TypedArray, out: TypedArray, missing: TypedArray): void;
  /** Writes 1 or 0 for each key to `out`. */
  has(table: Groups, keys: TypedArray, out: TypedArray): void;
  /** Writes the keys that are present, or those that are absent, to `out`; returns how many. */
  select(table: Groups, keys: TypedArray, out: TypedArray, present: boolean): number;
  /**
   * Stores the keys from index `from` on, adding at most `room` and stopping before a sum that does
   * not fit. With `sum`, values are added. A single value serves every key. A set
   * writes 1 to `isNew[i]` if it adds key `i`, and leaves the other elements alone.
   * Returns the first index not applied. Result: keys added.
   */
  insert(
    table: Groups,
    keys: TypedArray,
    values: TypedArray | undefined,
    from: number,
    room: number,
    sum: boolean,
    isNew?: Uint8Array,
  ): number;
  /** Returns how many keys were removed. Result: debris left. */
  remove(table: Groups, keys: TypedArray): number;
  /** Zeroes the tags and entries of each group that has a tag other than 0. */
  clear(table: Groups): void;
  /**
   * Moves every entry of another table of the same shape into this one, in slot order.
   * With `consume`, the bytes of `from` may be lost on the way; a call that throws has lost none.
   */
  rehash(table: Groups, from: DataView, fromSlots: number, consume: boolean): void;
  /** Fills the arrays with entries from slot `from` on; returns how many. Result: the slot to go on from. */
  copyOut(table: Groups, from: number, keys: TypedArray | undefined, values: TypedArray | undefined): number;
  /** Whether any entry has the value `value[0]`. */
  containsValue(table: Groups, value: TypedArray): boolean;
}
