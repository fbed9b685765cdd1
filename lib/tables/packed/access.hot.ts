import type { Primitive } from '../../primitives/data-type';
import type { Access } from '../core/access';
import type { FamilyCode } from '../core/family';
import type { Spec } from '../core/spec';
import type { PackedTable } from './table';

const nothing = (): void => undefined;
const sameSlot = (_: unknown, slot: number): number => slot;

/** Access to the bytes of one class's tables. A table that is not `direct` is left to its own methods. */
export function packedAccess({ key, value }: Spec, family: FamilyCode): Access {
  const { findKey, claimKey, readyToUse = sameSlot, used = nothing, settle = nothing } = family;
  const { holds, coerce, isolate } = key;
  const readKey =
    key.storage === 'bytes'
      ? (table: PackedTable, at: number) => table.readBytes(key, at, table.settings.keyLength)
      : key.read;
  const inPool = value?.storage === 'pooled';
  const inArena = value?.storage === 'bytes';
  // A set never reads or writes a value, and the table itself writes those that are bytes.
  const fixed = (value ?? {}) as Primitive;
  const { write } = fixed;
  const read: (table: PackedTable, at: number) => unknown = inArena
    ? (table, at) => table.readBytes(value, at, undefined)
    : fixed.read;
  const noEntryValue = (table: PackedTable): unknown => (inArena ? table.noEntryValue() : table.settings.noEntryValue);

  const claim = (table: PackedTable, x: unknown, given?: unknown): number =>
    (table.directWrites === true ? claimKey(table, x, given) : table.claim(x, given)) | 0;

  function claimLikely(table: PackedTable, x: unknown, given?: unknown): number {
    const slot = table.directWrites === true ? findKey(table, x) : -1;
    return slot >= 0 ? slot : claim(table, x, given);
  }

  // Asking once whether the table is direct, and not at each step, saves a tenth of a call to a large table.
  function lookUp(table: PackedTable, x: unknown): unknown {
    if (table.direct !== true) return table.lookUp(x);
    const slot = findKey(table, x);
    if (slot < 0) return noEntryValue(table);
    const found = read(table, slot * table.stride + table.valueOffset);
    used(table, slot);
    return found;
  }

  const valueAt = (table: PackedTable, slot: number): unknown =>
    table.direct === true ? read(table, slot * table.stride + table.valueOffset) : table.valueAt(slot);

  function setValue(table: PackedTable, slot: number, x: unknown): void {
    if (inPool || inArena || table.directWrites !== true) return table.setValueAt(slot, x);
    table.contentVersion = (table.contentVersion + 1) | 0;
    write(table, slot * table.stride + table.valueOffset, x);
  }

  return {
    valueType: () => value!,
    checkKey(table, x) {
      if (!holds(x)) throw table.rejectKey(x);
      const stored = coerce(x);
      return stored === 0 ? 0 : stored;
    },
    isolateKey: (_, x) => isolate(x),
    find: (table: PackedTable, x) => (table.direct === true ? findKey(table, x) : table.find(x) | 0),
    lookUp,
    noEntryValue,
    claim,
    claimLikely: family.findsFirst && !inArena ? claimLikely : claim,
    keyAt: (table: PackedTable, slot) =>
      table.direct === true ? readKey(table, slot * table.stride + table.keyOffset) : table.keyAt(slot),
    valueAt,
    setValueAt: value === undefined ? nothing : setValue,
    remember(table: PackedTable, slot) {
      if (inPool || table.direct !== true) table.remember(slot);
      else table.lastValue = valueAt(table, slot);
    },
    readyToUse,
    used,
    settle,
  };
}
