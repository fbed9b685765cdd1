// JSON has no bigints, NaN, infinities or -0, so those travel as strings.
import { isPrimitive, type DataType } from './data-type';

const SPECIAL_NUMBER = /^(NaN|-?Infinity|-0)$/;
const DECIMAL = /^(0|-?[1-9]\d{0,19})$/;

export function toText(x: unknown): string {
  if (Object.is(x, -0)) return '-0';
  return typeof x === 'object' && x !== null && typeof x.toString !== 'function' ? '[object Object]' : String(x);
}

export function toJson(type: DataType, x: unknown): unknown {
  return !isPrimitive(type) || (Number.isFinite(x) && !Object.is(x, -0)) ? x : toText(x);
}

/** Undoes `toJson`. Anything it would not have written comes back as it is. */
export function fromJson(type: DataType, x: unknown): unknown {
  if (typeof x !== 'string' || !isPrimitive(type)) return x;
  if (type.kind === 'float' && SPECIAL_NUMBER.test(x)) return Number(x);
  return type.kind === 'bigint' && DECIMAL.test(x) ? BigInt(x) : x;
}
