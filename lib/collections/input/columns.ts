// Checking the arrays that batch calls take and return.
import {
  type Column,
  copyOfArray,
  head,
  isColumn,
  isColumnOf,
  mayOverlap,
  type TypedArray,
  typedArrayName,
} from '../../primitives/arrays';
import { checkOptions } from '../../primitives/checks';
import {
  checkArrayLength,
  type DataType,
  isByteType,
  isPrimitive,
  newColumn,
  type Primitive,
} from '../../primitives/data-type';
import { toJson } from '../../primitives/json';
import { expected, isAmount, rejection } from '../../primitives/rejection';
import { type AnyColumn, ByteColumn, columnOf } from '../../tables/columns/byte-column';
import { pack } from '../../tables/columns/typed';
import type { Table } from '../../tables/core/table';
import { checkByteColumn } from './byte-columns';

/** What `answersFor` needs to know of a type. */
type OutputType = Pick<DataType, 'array' | 'arrayName'>;

export const OUT_OPTION = ['out'];

const FLAGS: OutputType = { array: Uint8Array, arrayName: 'Uint8Array' };

function checkColumn(table: Table, role: string, x: unknown): Column {
  if (!isColumn(x)) throw expected(table.spec.name, `${role} in a typed or ordinary array`, x);
  return x;
}

/** An array of things to look up or remove. Any may be absent, but a type of array that can never match is a slip. */
export function checkSought(table: Table, role: string, type: DataType, x: unknown): AnyColumn {
  if (isByteType(type)) return checkByteColumn(table, role, type, x, false);
  const column = checkColumn(table, role, x);
  const name = typedArrayName(column);
  if (name === type.arrayName || !name?.startsWith('Big') || !isPrimitive(type) || type.kind === 'bigint')
    return column;
  throw new TypeError(
    `${table.spec.name}: the ${role} are numbers, which the bigints of a ${name} never match; ` +
      `if none is beyond 2^53, convert them with Float64Array.from(${role}, Number)`,
  );
}

/** `x` as the type's own array, every element checked. `offset` is where it starts in the caller's input. */
export function checkElements(table: Table, role: string, type: DataType, x: unknown, offset = 0): AnyColumn {
  if (isByteType(type)) return checkByteColumn(table, role, type, x, true, offset);
  const column = checkColumn(table, role, x);
  if (!isPrimitive(type)) return column;
  const packed = pack(type, column);
  if (typeof packed === 'number') throw rejection(table.spec.name, `${role}[${offset + packed}]`, type, column[packed]);
  return packed;
}

export function checkAmount(table: Table, amount: unknown, role = 'amount'): unknown {
  if (!isAmount(table.spec.value as Primitive, amount)) throw table.rejectValue(amount, role);
  return amount;
}

/** One amount for each key, or a single one for all. */
export function checkAmounts(table: Table, keys: AnyColumn, amounts: unknown): Column {
  if (typeof amounts === 'object' && amounts !== null) checkColumn(table, 'amounts', amounts);
  if (!isColumn(amounts)) return [checkAmount(table, amounts)];
  checkSameLength(table, keys, amounts);
  const packed = pack(table.spec.value as Primitive, amounts);
  if (typeof packed !== 'number') return packed;
  return Array.from(amounts, (amount, i) => checkAmount(table, amount, `amounts[${i}]`));
}

/** One value for each key; or, unless they are objects, a single one for all. */
export function checkValues(table: Table, keys: AnyColumn, values: unknown): AnyColumn {
  const type = table.spec.value!;
  if (type.isSingle(values)) {
    if (!type.holds(values)) throw table.rejectValue(values);
    return columnOf(type, values);
  }
  const column = checkElements(table, 'values', type, values);
  checkSameLength(table, keys, column);
  return column;
}

function checkSameLength(table: Table, keys: AnyColumn, values: AnyColumn): void {
  if (keys.length !== values.length)
    throw new RangeError(`${table.spec.name}: ${keys.length} keys, but ${values.length} values`);
}

function checkOutput(table: Table, type: OutputType, out: unknown): Column {
  if (!isColumnOf(type, out)) throw expected(table.spec.name, `${type.arrayName ?? 'an ordinary array'} as out`, out);
  return out;
}

function mayChangeKeys(keys: AnyColumn, out: Column): boolean {
  if (keys instanceof ByteColumn) return keys.mayOverlap(out);
  // An object among the keys may be a view of `out`, or hold one.
  if (Array.isArray(keys)) return !Array.isArray(out) && keys.some((key) => typeof key === 'object');
  return mayOverlap(keys, out);
}

/** Has `fill` write an answer for each key, into `out` or a new array. No answer changes a key that is yet to be read. */
export function answersFor(
  table: Table,
  type: OutputType,
  keys: AnyColumn,
  out: unknown,
  fill: (answers: Column) => void,
): Column {
  const { length } = keys;
  const answers = out === undefined ? newColumn(type, length) : checkOutput(table, type, out);
  if (out !== undefined && answers.length < length)
    throw new RangeError(`${table.spec.name}: out has ${answers.length} elements, too few for ${length} keys`);
  if (out === undefined || length === 0 || !mayChangeKeys(keys, answers)) {
    fill(answers);
    return answers;
  }
  const draft = copyOfArray(head(answers, length) as TypedArray);
  try {
    fill(draft);
  } finally {
    // A user's code may have detached it.
    if (answers.length >= length) (answers as TypedArray).set(draft);
  }
  return answers;
}

/** `hasMany` on `table`; or, given a set made from its values, on that. */
export function flagsFor(
  table: Table,
  role: 'keys' | 'values',
  sought: unknown,
  options: unknown,
  set = (): Table => table,
): Uint8Array {
  const { out } = checkOptions(table.spec.name, options, OUT_OPTION);
  const column = checkSought(table, role, role === 'keys' ? table.spec.key : table.spec.value!, sought);
  return answersFor(table, FLAGS, column, out, (flags) => set().hasMany(column, flags)) as Uint8Array;
}

/** `addMany` on `table`. */
export function addColumn(table: Table, keys: unknown, options: unknown): number {
  const { out } = checkOptions(table.spec.name, options, OUT_OPTION);
  const column = checkElements(table, 'keys', table.spec.key, keys);
  if (out === undefined) return table.putMany(column, undefined, false);
  table.checkWritable();
  let added = 0;
  answersFor(table, FLAGS, column, out, (flags) => {
    const isNew = flags as Uint8Array;
    if (column.length > 0) added = table.putMany(column, undefined, false, isNew.fill(0, 0, column.length));
  });
  return added;
}

export function keysToJson(table: Table): unknown[] {
  checkArrayLength(table.size);
  const keys: unknown[] = [];
  table.each((slot) => keys.push(toJson(table.spec.key, table.keyAt(slot))));
  return keys;
}

/** All keys or all values, in `out` if that is long enough. */
export function exportColumn(table: Table, which: 'key' | 'value', out: unknown): Column {
  const type = table.spec[which]!;
  const { size } = table;
  const column =
    out !== undefined && checkOutput(table, type, out).length >= size ? (out as Column) : newColumn(type, size);
  table.reader(which === 'value')(size, which === 'key' ? column : undefined, which === 'value' ? column : undefined);
  return column;
}
