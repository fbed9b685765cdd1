import type { DataType } from '../../primitives/data-type';
import type { Table } from './table';

/**
 * The slot interface as functions, against which the per-key calls are written. Each does what the
 * method of `Table` with its name does. A class has its own, which V8 can inline.
 */
export interface Access {
  valueType(table: Table): DataType;
  checkKey(table: Table, key: unknown): unknown;
  /** The key, out of the reach of a callback that is about to run. */
  isolateKey(table: Table, key: unknown): unknown;
  find(table: Table, key: unknown): number;
  lookUp(table: Table, key: unknown): unknown;
  noEntryValue(table: Table): unknown;
  claim(table: Table, key: unknown, value?: unknown): number;
  /** `claim`, for the calls whose key is usually present. */
  claimLikely(table: Table, key: unknown, value?: unknown): number;
  keyAt(table: Table, slot: number): unknown;
  valueAt(table: Table, slot: number): unknown;
  setValueAt(table: Table, slot: number, value: unknown): void;
  remember(table: Table, slot: number): void;
  readyToUse(table: Table, slot: number): number;
  used(table: Table, slot: number): void;
  settle(table: Table): void;
}

/** Serves any table. */
export const anyAccess: Access = {
  valueType: (table) => table.spec.value!,
  checkKey: (table, key) => table.checkKey(key),
  isolateKey: (table, key) => table.spec.key.isolate(key),
  find: (table, key) => table.find(key),
  lookUp: (table, key) => table.lookUp(key),
  noEntryValue: (table) => table.noEntryValue(),
  claim: (table, key, value) => table.claim(key, value),
  claimLikely: (table, key, value) => table.claim(key, value),
  keyAt: (table, slot) => table.keyAt(slot),
  valueAt: (table, slot) => table.valueAt(slot),
  setValueAt: (table, slot, value) => table.setValueAt(slot, value),
  remember: (table, slot) => table.remember(slot),
  readyToUse: (table, slot) => table.readyToUse(slot),
  used: (table, slot) => table.used(slot),
  settle: (table) => table.settle(),
};
