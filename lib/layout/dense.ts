// The bytes of a dense table, which serves linked tables, dictionaries and keys made of bytes.
// native/dense/table.h is the same layout in C++.
//
//      entries, in the order they came              index: 32-bit words        a bit per slot
//     ┌─────────┬─────────┬─────────┬─ ─ ─ ─ ─ ┐   ┌──┬──┬──┬──┬──┬─ ─ ┐      ┌─────────────┐
//     │ slot 0  │ slot 1  │ slot 2  │  unused  │   │  │  │  │  │  │    │      │ 1 = deleted │
//     └─────────┴─────────┴─────────┴─ ─ ─ ─ ─ ┘   └──┴──┴──┴──┴──┴─ ─ ┘      └─────────────┘
//                                   ↑ end
//
//     a word       [ the hash's low bits ][ slot + 1 ], or 0 if it is free
//     an entry     [ key ][ value ]                                   a primitive key
//                  [ hash ][ key or cell ][ value ]                   under a `hash` option
//                  [ hash ][ offset: 40 bits, length: 24 ][ value ]   a key whose bytes are in the arena
//                  [ hash ][ `keyLength` bytes ][ value ]             a key of fixed length
//
// A key's word is found by linear probing from its home. Deleting sets the slot's bit and touches
// nothing else, so evicting the first entry costs no search. A new key takes the first word on its
// way that has its hash bits and leads to a deleted slot, or else the free word that ended the
// search; so a key that comes and goes does not lengthen its own search. Slots are never reused.
// When they run out the table is rebuilt, which bounds the words in use by the number of slots.

const { ceil, clz32 } = Math;

/** A dense table, as far as probing and the kernels are concerned. */
export interface Dense {
  readonly view: DataView;
  /** Room for entries, deleted ones included. At most 2^30. */
  readonly slots: number;
  /** Slots in use. */
  readonly end: number;
  /** The length of the index, which is greater than `slots` and less than 2^31. */
  readonly words: number;
  readonly seed: number;
  /** Bytes at the start of an entry that are hashed with `hashBits`: the key, or its cached hash. */
  readonly keyWidth: number;
  /** Where an entry's value starts; in a set, the stride. */
  readonly valueOffset: number;
  /** Bytes in an entry. */
  readonly stride: number;
  /** `indexAtOf(slots, stride)`. */
  readonly indexAt: number;
  /** Where the deletion bits start: `indexAt + 4 * words`. */
  readonly deletedAt: number;
  /** `words / 2^31`, for `homeOf`. */
  readonly scale: number;
  /** `slotBitsOf(slots)`. */
  readonly slotBits: number;
  /** The length of every key, if they are bytes kept in the entries; else 0. */
  readonly keyLength: number;
  /** The bytes of keys of any length, end to end. Absent for other keys. */
  readonly arena: DataView | undefined;
  /** Bytes of the arena in use, those of deleted keys included. */
  readonly arenaEnd: number;
}

export function indexAtOf(slots: number, stride: number): number {
  return ceil((slots * stride) / 4) * 4;
}

export function denseByteLength(slots: number, words: number, stride: number): number {
  return indexAtOf(slots, stride) + 4 * words + 4 * ceil(slots / 32);
}

/** How many of a word's low bits hold the slot. The word for a slot is `(hash << bits) | (slot + 1)`. */
export function slotBitsOf(slots: number): number {
  return 32 - clz32(slots);
}

export function isDeleted(table: Dense, slot: number): boolean {
  return (table.view.getInt32(table.deletedAt + (slot >> 5) * 4, true) & (1 << slot)) !== 0;
}

export function markDeleted({ view, deletedAt }: Dense, slot: number): void {
  const at = deletedAt + (slot >> 5) * 4;
  view.setInt32(at, view.getInt32(at, true) | (1 << slot), true);
}

/** The arena offset in the reference at `at`. */
export function referenceOffset(view: DataView, at: number): number {
  const low = view.getInt32(at, true);
  const high = view.getUint8(at + 4);
  // The first case keeps V8 in integer arithmetic for as long as arenas are small.
  return high === 0 && low >= 0 ? low : (low >>> 0) + high * 2 ** 32;
}

/** The length in the reference at `at`. */
export function referenceLength(view: DataView, at: number): number {
  return view.getInt32(at + 4, true) >>> 8;
}

export function writeReference(view: DataView, at: number, offset: number, length: number): void {
  view.setUint32(at, offset, true);
  view.setInt32(at + 4, (length << 8) | (offset / 2 ** 32), true);
}
