import { isPrimitive, sameValueZero } from '../primitives/data-type';
import { equalByMethod } from '../primitives/object-type';
import { NONE, type Table } from '../tables/table';

/** Whether each entry of `a` is in `b`. As in Java, the values 0 and -0 differ. */
function isContainedIn(a: Table, b: Table, withValues: boolean): boolean {
  return a.each((slot) => {
    const key = a.keyAt(slot);
    const found = b.find(key);
    // A Float table finds 0.1 and a Long table finds 1, though neither holds just that key.
    if (found === NONE || (b.spec.key.coerces && !sameValueZero(key, b.keyAt(found)))) return false;
    if (!withValues) return true;
    const [x, y] = [a.valueAt(slot), b.valueAt(found)];
    return Object.is(x, y) || equalByMethod(x, y);
  });
}

export function sameContents(a: Table, b: Table, withValues: boolean): boolean {
  if (a === b) return true;
  if (a.size !== b.size || !isContainedIn(a, b, withValues)) return false;
  // Tables of objects may disagree on which keys are equal, and `equals` must be symmetric.
  return isPrimitive(a.spec.key) || isContainedIn(b, a, withValues);
}

/** As `hashCode()` of a `java.util.HashSet` or, with values, a `java.util.HashMap`. */
export function contentsHashCode(table: Table, withValues: boolean): number {
  const { key, value } = table.spec;
  const { strategy } = table.settings;
  const hashKey = (x: unknown): number =>
    strategy && x !== null && x !== undefined ? strategy.computeHashCode(x) : key.hashCode(x);
  let sum = 0;
  table.each((slot) => {
    sum = (sum + (hashKey(table.keyAt(slot)) ^ (withValues ? value!.hashCode(table.valueAt(slot)) : 0))) | 0;
  });
  return sum;
}
