import type { Access } from '../core/access';
import type { CodeOf } from '../core/family';
import type { Spec } from '../core/spec';
import type { Table } from '../core/table';
import type { PackedTable } from './table';

/** How a family's tables `T` find and add the keys of one class, compared in the class's own way. */
export interface KeyCode<T> extends Pick<CodeOf<T>, 'claimKey'> {
  findKey: (table: T, key: unknown) => number;
}

/** How they are traversed and, if they are linked, kept in order. */
export type OrderCode<T> = Pick<CodeOf<T>, 'scan'> &
  Partial<Pick<Access<T | Indirect>, 'readyToUse' | 'used' | 'settle'>>;

/** A table that is left to its own methods, such as a read-only view. It may lack the fields of the family's tables. */
type Indirect = Table & { direct: false; directWrites: false; accessOrder?: false; maxSize?: number };

const nothing = (): void => undefined;
const sameSlot = (_: unknown, slot: number): number => slot;

/** Access to the bytes of one class's tables. */
export function packedAccess<T extends PackedTable>(
  spec: Spec,
  family: KeyCode<T> & OrderCode<T>,
): Access<T | Indirect> {
  const { findKey, claimKey, readyToUse = sameSlot, used = nothing, settle = nothing } = family;
  // A set has no values, but reports a `noEntryValue` of its key's type.
  const { key, value = key } = spec;
  const { holds, coerce, isolate, readKey } = key;
  const { read, write, isolate: isolateValue } = value;
  const inPool = value.storage === 'pooled';

  const noEntryValue = (table: Table): unknown => isolateValue(table.settings.noEntryValue);

  const claim = (table: T | Indirect, x: unknown, given?: unknown): number =>
    (table.directWrites === true ? claimKey(table, x, given) : table.claim(x, given)) | 0;

  // Asking once whether the table is direct, and not at each step, saves a tenth of a call to a large table.
  function lookUp(table: T | Indirect, x: unknown): unknown {
    if (table.direct !== true) return table.lookUp(x);
    const slot = findKey(table, x);
    return slot < 0 ? table.settings.noEntryValue : read(table, slot * table.stride + table.valueOffset);
  }

  /** For an entry that may move when it is read, or a `noEntryValue` that has to be copied. */
  function lookUpFully(table: T | Indirect, x: unknown): unknown {
    if (table.direct !== true) return table.lookUp(x);
    const slot = findKey(table, x);
    if (slot < 0) return noEntryValue(table);
    const found = read(table, slot * table.stride + table.valueOffset);
    used(table, slot);
    return found;
  }

  const valueAt = (table: T | Indirect, slot: number): unknown =>
    table.direct === true ? read(table, slot * table.stride + table.valueOffset) : table.valueAt(slot);

  function setValue(table: T | Indirect, slot: number, x: unknown): void {
    if (inPool || table.directWrites !== true) return table.setValueAt(slot, x);
    table.contentVersion = (table.contentVersion + 1) | 0;
    write(table, slot * table.stride + table.valueOffset, x);
  }

  return {
    valueType: () => value,
    checkKey(table, x) {
      if (!holds(x)) throw table.rejectKey(x);
      const stored = coerce(x);
      return stored === 0 ? 0 : stored;
    },
    isolateKey: (_, x) => isolate(x),
    find: (table, x) => (table.direct === true ? findKey(table, x) : table.find(x) | 0),
    lookUp: family.used || value.name === 'Binary' ? lookUpFully : lookUp,
    noEntryValue,
    claim,
    keyAt: (table, slot) =>
      table.direct === true ? readKey(table, slot * table.stride + table.keyOffset) : table.keyAt(slot),
    valueAt,
    setValueAt: spec.value === undefined ? nothing : setValue,
    remember(table, slot) {
      if (inPool || table.direct !== true) table.remember(slot);
      else table.lastValue = valueAt(table, slot);
    },
    readyToUse,
    used,
    settle,
  };
}
