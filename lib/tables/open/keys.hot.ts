import { comparerFor } from '../../layout/bits';
import { freeSlot, homeOf, matchWords, someLane, tagOf } from '../../layout/open';
import { hasherFor } from '../../layout/hash';
import { GUESS_FROM, probeFully } from '../../layout/open-probe';
import type { DataType, Primitive } from '../../primitives/data-type';
import type { KeyCode } from '../packed/access.hot';
import { newValue } from '../packed/new-value.hot';
import type { OpenTable } from './table';

const { clz32 } = Math;

/** Finding and adding primitive keys of one type in open tables. */
export function openKeys({ holds, low, high, width }: Primitive, valueType: DataType | undefined): KeyCode<OpenTable> {
  const hashOf = hasherFor(width);
  const isAt = comparerFor(width);
  const { init, passing } = newValue(valueType);

  // V8 inlines `get` into the caller's loop only while all that it runs is under about 750 bytes of bytecode. So the
  // common cases are in one piece, `homeOf` and `tagOf` included, which is shorter than their parts would be.
  function findKey(table: OpenTable, key: unknown): number {
    if (!holds(key)) return -1;
    const bits = low(key);
    const more = high();
    const hash = hashOf(table.seed, bits, more);
    const { view, tags } = table;
    let slot = ((hash >>> 1) * table.scale) | 0;
    const tag = hash & 127 || 1;
    const atHome = view.getInt8(tags + slot);
    if (table.slots < GUESS_FROM || tag !== (atHome & 127)) {
      const lane = someLane(view, tags + (slot &= -8), tag);
      if (lane === 8) return atHome < 0 ? search(table, key) | 0 : -1;
      slot |= lane;
    }
    return isAt(view, slot * table.stride, bits, more) ? slot : search(table, key) | 0;
  }

  function search(table: OpenTable, key: unknown): number {
    const bits = low(key);
    const more = high();
    return probeFully(table, hashOf(table.seed, bits, more), bits, more, width);
  }

  /** The key's slot, or else the complement of one that it can take. */
  function searchOrMakeRoom(table: OpenTable, hash: number, bits: number, more: number): number {
    const found = probeFully(table, hash, bits, more, width);
    return found >= 0 ? found : ~table.vacancy(hash);
  }

  // In one piece on purpose. V8 inlines no function of more than 460 bytes of bytecode, so this is one
  // call with everything inlined into it; a caller would inline half of a shorter one and call the rest.
  function claimKey(table: OpenTable, key: unknown, value: unknown): number {
    if (!holds(key)) throw table.rejectKey(key);
    const bits = low(key);
    const more = high();
    const hash = hashOf(table.seed, bits, more);
    const { stride } = table;
    let { view, tags } = table;
    let slot = homeOf(table, hash);
    let tag = tagOf(hash);
    let lanes = 1;
    let free = 0;
    if (table.slots < GUESS_FROM || (view.getInt8(tags + slot) & 127) !== tag) {
      const group = slot & -8;
      const first = view.getInt32(tags + group, true);
      const second = view.getInt32(tags + group + 4, true);
      lanes = matchWords(first, second, tag);
      if (lanes !== 0) {
        slot = group | (clz32(lanes) ^ 31);
      } else if (((first | second) & 0x80808080) === 0 && table.size < table.limit) {
        // The group has never overflowed, so the key is absent.
        free = matchWords(first, second, 0);
        slot = freeSlot(group, slot, free);
      }
    }
    if (free === 0) {
      if (lanes !== 0 && isAt(view, slot * stride, bits, more)) return slot;
      slot = searchOrMakeRoom(table, hash, bits, more) | 0;
      if (slot >= 0) return slot;
      ({ view, tags } = table);
      slot = ~slot;
      tag |= view.getInt8(tags + slot);
    }
    // As in `OpenTable.occupy`. A batch would find the key as soon as it is written, so no call comes after the value's.
    const at = slot * stride;
    init(table, at + width, value);
    table.structureVersion = (table.structureVersion + 1) | 0;
    table.size++;
    view.setInt8(tags + slot, tag);
    if (width >= 4) view.setInt32(at, bits, true);
    else if (width === 2) view.setInt16(at, bits, true);
    else view.setInt8(at, bits);
    if (width === 8) view.setInt32(at + 4, more, true);
    return ~slot;
  }

  return { findKey, claimKey: passing(claimKey) };
}
