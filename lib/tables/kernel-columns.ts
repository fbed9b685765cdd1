// Columns in the form that kernels take.
import { isColumnOf, type Column, type TypedArray } from '../primitives/arrays';
import { newColumn } from '../primitives/data-type';
import type { ColumnType } from './spec';

/** Below this many keys, the calls into C++ cost more than they save. */
export const KERNEL_MINIMUM = 16;

const singles = new Map<ColumnType, TypedArray>();

/** A reused array that holds only `x`. */
export function single(type: ColumnType, x: unknown): TypedArray {
  let array = singles.get(type);
  if (array === undefined) singles.set(type, (array = newColumn(type, 1) as TypedArray));
  array[0] = x;
  return array;
}

/** `column` as the type's own typed array, if the type holds all of it. */
export function typed(type: ColumnType, column: Column): TypedArray | undefined {
  const packed = isColumnOf(type, column) ? (column as TypedArray) : type.pack(column);
  return typeof packed === 'number' ? undefined : packed;
}
