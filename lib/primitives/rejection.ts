// The errors for input that a type cannot hold.
import { typedArrayName } from './arrays';
import type { DataType, Primitive } from './data-type';
import * as types from './types';

/** `x` for an error message. Runs none of the caller's code. */
export function show(x: unknown): string {
  switch (typeof x) {
    case 'string':
      return JSON.stringify(x.length > 60 ? `${x.slice(0, 60)}…` : x);
    case 'bigint':
      return BigInt.asIntN(256, x) === x ? `${x}n` : 'a bigint of over 255 bits';
    case 'function':
      return 'a function';
    case 'object':
      return x === null ? 'null' : Array.isArray(x) ? 'an array' : (typedArrayName(x) ?? 'an object');
    default:
      return String(x);
  }
}

/** The narrowest type that holds `x` and is no narrower than `instead`; an integer type if one does. */
function typeThatHolds(x: unknown, instead: Primitive): string {
  const integers = Object.values<Primitive>(types).filter(
    (type) => type.kind !== 'float' && type.width >= instead.width,
  );
  const signedFirst = (type: Primitive): number => type.width * 2 - Number(type.holds(-1));
  const candidates = [...integers.sort((a, b) => signedFirst(a) - signedFirst(b)), types.Double];
  return candidates.find((type) => type.holds(x))?.name ?? 'Object';
}

/** `role` says what `x` was meant to be, such as "key" or "keys[3]". */
export function rejection(owner: string, role: string, dataType: DataType, x: unknown): Error {
  const type = dataType as Primitive;
  const rightType = typeof x === 'number' || (typeof x === 'bigint' && type.kind === 'bigint');
  const fault = !rightType ? 'has the wrong type for' : 'does not fit';
  const message = `${owner}: ${role} ${show(x)} ${fault} ${type.name} (${type.range}); ${typeThatHolds(x, type)} would hold it`;
  return rightType ? new RangeError(message) : new TypeError(message);
}

/** An amount to add need not fit an integer type, as long as the sum does: -1 lowers a Uint. */
export function isAmount(type: Primitive, x: unknown): boolean {
  if (type.kind === 'float') return type.holds(x);
  return Number.isSafeInteger(x) || (type.kind === 'bigint' && typeof x === 'bigint');
}

export function expected(owner: string, what: string, x: unknown): TypeError {
  return new TypeError(`${owner}: expected ${what}, got ${show(x)}`);
}
