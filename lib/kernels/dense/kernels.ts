import type { Dense } from '../../layout/dense';
import type { TypedArray } from '../../primitives/arrays';

export type Offsets = Int32Array | Uint32Array | Float64Array;

/** Keys made of bytes: key `i` is `data[starts[i]]` up to `data[ends[i]]`. `ends` is at least as long as `starts`. */
export interface Ranges {
  readonly data: Uint8Array;
  readonly starts: Offsets;
  readonly ends: Offsets;
}

/**
 * A batch for a dense table. Primitive keys come in the key type's typed array. Keys made of bytes
 * come as ranges or, if the table has a `keyLength`, also end to end in a Uint8Array.
 *
 * A range that is not whole numbers within `data`, that is longer than MAX_KEY_BYTES, or that has not
 * the table's `keyLength`, is absent to a look-up and stops an insert.
 */
export type DenseKeys = TypedArray | Ranges;

/** Where a dense kernel leaves its further results. */
export const denseResults = new Float64Array(new ArrayBuffer(16));

/** What `checkRanges` leaves in `denseResults[0]`. */
export const RangeFault = { outside: 1, length: 2, encoding: 3 } as const;

/** Values at `valueOffset` of `slots` entries of `stride` bytes, at the start of `view`. */
export interface Ranked {
  readonly view: DataView;
  readonly slots: number;
  readonly stride: number;
  readonly valueOffset: number;
  /** Which slots hold an entry: 0, all; 1, as the tags of an open table say; 2, as a dense table's deletion bits do. */
  readonly marking: 0 | 1 | 2;
  /** Where in `view` those tags or bits start. */
  readonly marksAt: number;
}

/**
 * Work over many keys of a dense table. The C++ and the TypeScript kernels leave identical bytes
 * behind, the same as single calls would, and both end whatever bytes the table holds.
 */
export interface DenseKernels {
  /** Writes each key's slot, or -1, to `out`. */
  find(table: Dense, keys: DenseKeys, out: Int32Array): void;
  /** Writes each key's value, or `missing[0]`, to `out`. */
  get(table: Dense, keys: DenseKeys, out: TypedArray, missing: TypedArray): void;
  /**
   * Stores the keys from index `from` on, appending new ones at `end` and their bytes at `arenaEnd`.
   * It adds at most `room`, and stops before a key that the slots or the arena have no room for and
   * before a sum that does not fit. With `sum`, values are added. A single value serves every key.
   * Without `values` no value is touched. `out[i]` gets the slot of key `i`.
   * Returns the first index not applied. Results: keys added, bytes added to the arena.
   */
  insert(
    table: Dense,
    keys: DenseKeys,
    values: TypedArray | undefined,
    from: number,
    room: number,
    sum: boolean,
    out: Int32Array | undefined,
  ): number;
  /** Returns how many keys were removed. Result: the bytes that they have in the arena. */
  remove(table: Dense, keys: DenseKeys): number;
  /**
   * Moves the entries of `from` to the first slots of `table`, in order, and makes the index and the
   * deletion bits anew. `table` is zeroed, or is `from` itself. Its `end` is ignored. Returns how many.
   */
  rebuild(table: Dense, from: Dense): number;
  /** Copies the bytes of the keys that are not deleted to `arena`, in order, and updates their references. Returns how many bytes. */
  repack(table: Dense, arena: DataView): number;
  /** Fills the arrays with primitive keys and values from slot `from` on; returns how many. Result: the slot to go on from. */
  copyOut(table: Dense, from: number, keys: TypedArray | undefined, values: TypedArray | undefined): number;
  /**
   * Copies keys made of bytes to `data`, end to end from slot `from` on, while they fit it and `ends`.
   * Writes where each one ends; returns how many. Result: the slot to go on from.
   */
  copyKeyBytes(table: Dense, from: number, data: Uint8Array, ends: Offsets): number;
  /**
   * The index of the first range that is outside `data`, has fewer than `least` or more than `most`
   * bytes or, with `utf8`, is not UTF-8; or -1. Result: the RangeFault.
   */
  checkRanges(keys: Ranges, least: number, most: number, utf8: boolean): number;
  /**
   * Fills `out` with the slots of the largest or the smallest values, best first; returns how many.
   * NaN ranks last, 0 and -0 tie, and ties are in slot order. `like` is any array of the value type.
   */
  rank(entries: Ranked, like: TypedArray, largest: boolean, out: Int32Array): number;
}
