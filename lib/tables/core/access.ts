import type { DataType } from '../../primitives/data-type';

/**
 * The slot interface as functions, against which the per-key calls are written. Each does what the
 * method of `Table` with its name does. A class has its own, which V8 can inline.
 */
export interface Access<T> {
  valueType: (table: T) => DataType;
  checkKey: (table: T, key: unknown) => unknown;
  /** The key, out of the reach of a callback that is about to run. */
  isolateKey: (table: T, key: unknown) => unknown;
  find: (table: T, key: unknown) => number;
  lookUp: (table: T, key: unknown) => unknown;
  noEntryValue: (table: T) => unknown;
  claim: (table: T, key: unknown, value?: unknown) => number;
  keyAt: (table: T, slot: number) => unknown;
  valueAt: (table: T, slot: number) => unknown;
  setValueAt: (table: T, slot: number, value: unknown) => void;
  remember: (table: T, slot: number) => void;
  readyToUse: (table: T, slot: number) => number;
  used: (table: T, slot: number) => void;
  settle: (table: T) => void;
}
