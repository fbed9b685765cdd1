import type { TypedArray } from '../../primitives/arrays';
import { BinaryType, equalBytes } from '../../primitives/byte-types';
import { isObjectType, isPrimitive, sameValueZero } from '../../primitives/data-type';
import { equalByMethod } from '../../primitives/object-type';
import { createScratchSet, createTable } from '../../tables/packed/create';
import { DEFAULTS } from '../../tables/core/options';
import { NONE, type Table } from '../../tables/core/table';
import { exportColumn } from '../input/columns';

const hasBinaryValues = (a: Table, b: Table): boolean => a.spec.value === BinaryType || b.spec.value === BinaryType;

/** Whether each entry of `a` is in `b`. As in Java, the values 0 and -0 differ. */
function isContainedIn(a: Table, b: Table, withValues: boolean): boolean {
  return a.each((slot) => {
    const key = a.keyAt(slot);
    const value = withValues ? a.valueAt(slot) : undefined;
    const found = b.find(key);
    // A Float table finds 0.1 and a Long table finds 1, though neither holds just that key.
    if (found === NONE || (isPrimitive(b.spec.key) && b.spec.key.coerces && !sameValueZero(key, b.keyAt(found))))
      return false;
    if (!withValues) return true;
    const other = b.valueAt(found);
    return Object.is(value, other) || (hasBinaryValues(a, b) ? equalBytes : equalByMethod)(value, other);
  });
}

const isBinary = (table: Table): boolean => table.spec.key === BinaryType;

/** Only the Binary side can look bytes up, and the other may hold the same bytes twice. */
function matchesBytes(binary: Table, other: Table, withValues: boolean): boolean {
  const seen = createScratchSet(binary, 0);
  return isContainedIn(other, binary, withValues) && other.each((slot) => seen.put(other.keyAt(slot), undefined));
}

export function sameContents(a: Table, b: Table, withValues: boolean): boolean {
  // The sizes come first, so that a closed table throws.
  if (a.size !== b.size) return false;
  if (a === b) return true;
  if (isBinary(a) !== isBinary(b)) return isBinary(a) ? matchesBytes(a, b, withValues) : matchesBytes(b, a, withValues);
  if (!isContainedIn(a, b, withValues)) return false;
  // Tables of objects may disagree on which keys are equal, and `equals` must be symmetric.
  return !isObjectType(a.spec.key) || isContainedIn(b, a, withValues);
}

/** As `hashCode()` of a `java.util.HashSet` or, with values, a `java.util.HashMap`. */
export function contentsHashCode(table: Table, withValues: boolean): number {
  const { key, value } = table.spec;
  const { strategy } = table.settings;
  const hashKey = (x: unknown): number =>
    strategy && x !== null && x !== undefined ? strategy.computeHashCode(x) : key.hashCode(x);
  let sum = 0;
  table.each((slot) => {
    const [k, v] = [table.keyAt(slot), withValues && table.valueAt(slot)];
    sum = (sum + (hashKey(k) ^ (withValues ? value!.hashCode(v) : 0))) | 0;
  });
  return sum;
}

/** Whether each value is in both as often. */
export function sameValues(a: Table, b: Table): boolean {
  if (a.size !== b.size) return false;
  const [x, y] = [exportColumn(a, 'value', undefined), exportColumn(b, 'value', undefined)];
  if (isPrimitive(a.spec.value!) && isPrimitive(b.spec.value!)) {
    for (const column of [x, y]) (column as TypedArray).sort();
    return (x as unknown[]).every((value, i) => Object.is(value, y[i]));
  }
  const byBytes = hasBinaryValues(a, b);
  if (byBytes && ![x, y].every((column) => (column as unknown[]).every(BinaryType.holds))) return false;
  const counts = createTable(a.spec.relative(byBytes ? 'Binary' : 'Object', 'Int'), DEFAULTS);
  // As a key, -0 would be 0.
  const negativeZero = Symbol();
  const count = (value: unknown, by: number): unknown =>
    counts.operations().accumulate(counts, Object.is(value, -0) ? negativeZero : value, by);
  for (const value of x as unknown[]) count(value, 1);
  return (y as unknown[]).every((value) => count(value, -1) !== -1);
}

/** The sum of the values' hash codes. */
export function valuesHashCode(table: Table): number {
  let sum = 0;
  table.each((slot) => void (sum = (sum + table.spec.value!.hashCode(table.valueAt(slot))) | 0));
  return sum;
}
