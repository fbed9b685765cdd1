import type { DataType } from '../../primitives/data-type';
import type { PackedTable } from './table';

/** Writes a new entry's value at byte `at`. That may take a cell of the pool, so it is the last call before the entry counts. */
export type Init = (table: PackedTable, at: number, value: unknown) => void;

type Claim<T> = (table: T, key: unknown, value?: unknown) => number;

/** How a class's `claimKey` comes by the value of a new entry, and writes it unless it is bytes. */
export function newValue(type: DataType | undefined): { init: Init; passing<T>(claim: Claim<T>): Claim<T> } {
  const init: Init = type === undefined || type.storage === 'bytes' ? () => undefined : type.init;
  if (type?.storage !== 'inline' || type.kind === 'bigint' || !type.holds(2 ** 31))
    return { init, passing: (claim) => claim };
  // V8 would box such a number to pass it to a function that it does not inline.
  const passed = new Float64Array(1);
  return {
    init: (table, at) => init(table, at, passed[0]),
    passing: (claim) => (table, key, value) => ((passed[0] = value as number), claim(table, key)),
  };
}
