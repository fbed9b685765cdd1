import type { DataType } from '../../primitives/data-type';
import type { CodeOf } from '../core/family';

type Claim<T> = CodeOf<T>['claimKey'];

/** How a class's `claimKey` comes by the value of a new entry, and writes it. */
export function newValue(type: DataType | undefined): {
  init: DataType['init'];
  passing<T>(claim: Claim<T>): Claim<T>;
} {
  const init = type?.init ?? (() => undefined);
  if (type?.storage !== 'inline' || type.kind === 'bigint' || !type.holds(2 ** 31))
    return { init, passing: (claim) => claim };
  // V8 would box such a number to pass it to a function that it does not inline.
  const passed = new Float64Array(1);
  return {
    init: (table, at) => init(table, at, passed[0]),
    passing: (claim) => (table, key, value) => ((passed[0] = value as number), claim(table, key)),
  };
}
