import type { Dense } from '../../layout/dense';
import type { TypedArray } from '../../primitives/arrays';
import type { ByteRanges } from '../../primitives/kinds';

/**
 * A batch for a dense table. Primitive keys come in the key type's typed array. Keys made of bytes
 * come as ranges or, if the table has a `keyLength`, also end to end in a Uint8Array.
 *
 * A range that is not whole numbers within `data`, that is longer than MAX_KEY_BYTES, or that has not
 * the table's `keyLength`, is absent to a look-up and stops an insert.
 */
export type DenseKeys = TypedArray | ByteRanges;

/** The entries of a table, without its index. */
export type Entries = Pick<Dense, 'view' | 'end' | 'deletedAt'>;

/**
 * Work over many keys of a dense table. The C++ and the TypeScript kernels leave identical bytes
 * behind, the same as single calls would, and both end whatever bytes the table holds.
 * A "result" is left in `results`. A table whose values are in its arena takes no array of values.
 */
export interface DenseKernels {
  /** Writes each key's slot, or -1, to `out`. */
  find(table: Dense, keys: DenseKeys, out: Int32Array): void;
  /** Writes each key's value, or `missing[0]`, to `out`. */
  get(table: Dense, keys: DenseKeys, out: TypedArray, missing: TypedArray): void;
  /**
   * Stores the keys from index `from` on, appending new ones at `end` and their bytes at the arena's.
   * It adds at most `room`, and stops before a key that the slots or the arena have no room for and
   * before a sum that does not fit. With `sum`, values are added. A single value serves every key.
   * Without `values` no value is touched. `out[i]` gets the slot of key `i` or, in a Uint8Array, whether it was new.
   * Returns the first index not applied. Results: keys added, bytes added to the arena.
   */
  insert(
    table: Dense,
    keys: DenseKeys,
    values: TypedArray | undefined,
    from: number,
    room: number,
    sum: boolean,
    out: Int32Array | Uint8Array | undefined,
  ): number;
  /**
   * As `insert`, for a table whose values are in its arena. A value takes the room of the old one if it fits there. It
   * stops before an entry that the arena has no room for, and before a range that is no value.
   * Results: keys added, bytes added to the arena, bytes that became garbage.
   */
  insertBytes(table: Dense, keys: DenseKeys, values: ByteRanges, from: number, room: number): number;

  /** Returns how many keys were removed. Result: the bytes that their entries have in the arena, values included. */
  remove(table: Dense, keys: DenseKeys): number;
  /**
   * Moves the entries of `from` to the first slots of `table`, in order, and makes the index and the
   * deletion bits anew. `table` is zeroed, or is `from` itself. Its `end` is ignored. Returns how many.
   */
  rebuild(table: Dense, from: Entries): number;
  /**
   * Copies the strings that live entries refer to into a new arena, in order and each key before its value,
   * and updates the references. Returns how many bytes.
   */
  repack(table: Dense, to: DataView): number;
  /** Fills the arrays with primitive keys and values from slot `from` on; returns how many. Result: the slot to go on from. */
  copyOut(table: Dense, from: number, keys: TypedArray | undefined, values: TypedArray | undefined): number;
  /**
   * Copies the keys or the values, which are made of bytes, to `data`, end to end from slot `from` on,
   * while they fit it and `ends`. Writes where each one ends; returns how many.
   * Result: the slot to go on from.
   */
  copyBytesOut(table: Dense, column: 'key' | 'value', from: number, data: Uint8Array, ends: ByteRanges['ends']): number;
}
