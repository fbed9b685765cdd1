// The bytes of an open table. native/open/table.h is the same layout in C++.
//
//  entries: slots × (key + value), packed               tags: a byte per slot
// ┌─────┬───────┬─────┬───────┬─────┬───────┬─ ─ ─┐    ┌─┬─┬─┬─┬─┬─┬─┬─┬─┬─┬─ ─ ─┐
// │ key │ value │ key │ value │ key │ value │     │    │0│1│2│3│4│5│6│7│8│9│     │
// └─────┴───────┴─────┴───────┴─────┴───────┴─ ─ ─┘    └─┴─┴─┴─┴─┴─┴─┴─┴─┴─┴─ ─ ─┘
//     slot 0        slot 1        slot 2                └─── a group ───┘
//
//  a tag:  bit 7      a key whose home is this lane found this group full
//          bits 0–6   0 if the slot is free, else the hash's low seven bits (0 becomes 1)
//
// A key's home is its hash scaled to the number of slots. It takes the first free lane of its home
// group, going round from its home. If the group is full, it sets the overflow bit of its home lane
// and tries the next group of its walk. A search stops at the first group where that bit is clear.
//
// The key of a free slot is 0, so a batch can find any other key in the entries, without the tags.
import { mix } from './hash';

const { clz32, imul } = Math;

/** Changes with the bytes of an open table, or with its hash. INDEX_VERSION must then change too. */
export const OPEN_LAYOUT = 3;

/** Slots in a group. A group is named by its first slot. */
export const GROUP = 8;
export const MAX_SLOTS = 2 ** 30;
const JUMPING_STEPS = 128;

/** An open table, as far as probing and the kernels are concerned. */
export interface Groups {
  readonly view: DataView;
  readonly slots: number;
  /** `slots / 2^31`. */
  readonly scale: number;
  readonly seed: number;
  /** Bytes at the start of an entry that are hashed. */
  readonly keyWidth: number;
  /** Bytes in an entry. */
  readonly stride: number;
  /** Where the tags start: `slots * stride`. */
  readonly tags: number;
}

export function byteLengthOf(slots: number, stride: number): number {
  return slots * (stride + 1);
}

/** Seven bits, never 0, which marks a free slot. */
export function tagOf(hash: number): number {
  return hash & 127 || 1;
}

export function homeOf(table: { readonly scale: number }, hash: number): number {
  return ((hash >>> 1) * table.scale) | 0;
}

/** Bit i is set if tag i of the eight in these two words is `tag`. */
export function matchWords(low: number, high: number, tag: number): number {
  const ones = 0x01010101;
  const sevens = 0x7f7f7f7f;
  tag = imul(tag, ones);
  // A byte's top bit stays clear through the addition only if the byte is 0.
  low = ((((low ^ tag) & sevens) + sevens) >>> 7) & ones;
  high = ((((high ^ tag) & sevens) + sevens) >>> 3) & 0x10101010;
  return ~imul(low | high, 0x01020408) >>> 24;
}

/** A lane of the group at `at` that has this tag, or 8. It has less bytecode than `matchLanes`, which lets `get` be inlined. */
export function someLane(view: DataView, at: number, tag: number): number {
  const sevens = 0x7f7f7f7f;
  tag = imul(tag, 0x01010101);
  // A variable on the left of an operator takes no bytecode to load.
  const zeros =
    (~(sevens | (sevens + (sevens & (tag ^ view.getInt32(at, true))))) >>> 4) |
    ~(sevens | (sevens + (sevens & (tag ^ view.getInt32(at + 4, true)))));
  // The constant lists the lanes in the order of their bits.
  return zeros === 0 ? 8 : (0x04152637 >> clz32(zeros)) & 7;
}

/** Bit i is set if the tag at `at + i` is `tag`. */
export function matchLanes(view: DataView, at: number, tag: number): number {
  return matchWords(view.getInt32(at, true), view.getInt32(at + 4, true), tag);
}

export function lowestBit(bits: number): number {
  return 31 - clz32(bits & ((0 - bits) | 0));
}

/** Whether a key with this home slot may have found `group` full. */
export function overflowed(table: Groups, group: number, home: number): boolean {
  return table.view.getInt8(table.tags + (group | (home & 7))) < 0;
}

/** The group tried at `step` (from 1), or -1 once every group has been. */
export function nextGroup(table: Groups, group: number, hash: number, step: number): number {
  if (step < JUMPING_STEPS && (step & 1) === 0) return homeOf(table, mix((hash + step) | 0)) & -GROUP;
  if (step > JUMPING_STEPS + (table.slots >> 3)) return -1;
  return group + GROUP === table.slots ? 0 : group + GROUP;
}

export function isOccupied(table: Groups, slot: number): boolean {
  return (table.view.getInt8(table.tags + slot) & 127) !== 0;
}

/** Bit i is set if slot `first + i` is occupied. `first` starts a group. */
export function occupiedAmong32({ view, tags, slots }: Groups, first: number): number {
  const at = tags + first;
  let free = 0;
  if (first + 32 <= slots)
    free =
      matchLanes(view, at, 0) |
      (matchLanes(view, at + 8, 0) << 8) |
      (matchLanes(view, at + 16, 0) << 16) |
      (matchLanes(view, at + 24, 0) << 24);
  else for (let i = 0; i < 32; i += GROUP) free |= (first + i < slots ? matchLanes(view, at + i, 0) : 0xff) << i;
  return ~free;
}

/** The first of a group's `free` lanes from the home lane on, going round. */
export function freeSlot(group: number, home: number, free: number): number {
  return group | ((home + lowestBit((free | (free << 8)) >> (home & 7))) & 7);
}

/** The free slot that a key which is absent would take, or -1. It sets the overflow bits on the way there. */
export function vacancy(table: Groups, hash: number): number {
  const { view, tags } = table;
  const home = homeOf(table, hash);
  for (let group = home & -GROUP, step = 1; group >= 0; group = overflow(table, group, hash, step++)) {
    const free = matchLanes(view, tags + group, 0);
    if (free !== 0) return freeSlot(group, home, free);
  }
  return -1;
}

/** Tags the key's `vacancy` and returns it. */
export function place(table: Groups, hash: number): number {
  const slot = vacancy(table, hash);
  const { view, tags } = table;
  if (slot >= 0) view.setInt8(tags + slot, view.getInt8(tags + slot) | tagOf(hash));
  return slot;
}

function overflow(table: Groups, group: number, hash: number, step: number): number {
  const at = table.tags + (group | (homeOf(table, hash) & 7));
  table.view.setInt8(at, table.view.getInt8(at) | 0x80);
  return nextGroup(table, group, hash, step);
}

/** Frees a slot. Returns 1 if that leaves debris (overflow bits on a group with room), else 0. */
export function vacate(table: Groups, slot: number): number {
  const { view, tags, keyWidth } = table;
  const at = slot * table.stride;
  if (keyWidth >= 4) {
    view.setInt32(at, 0);
    view.setInt32(at + keyWidth - 4, 0);
  } else {
    view.setInt8(at, 0);
    view.setInt8(at + keyWidth - 1, 0);
  }
  const group = tags + (slot & -GROUP);
  const overflowBits = (view.getInt32(group, true) | view.getInt32(group + 4, true)) & 0x80808080;
  view.setInt8(tags + slot, view.getInt8(tags + slot) & 0x80);
  return (overflowBits | (0 - overflowBits)) >>> 31;
}
