// The nine primitive types, a row each; scripts/generate.js makes the classes from these rows.
// `holds`, `read`, `write` and `low` are spelled out per row, because V8 would share the type
// feedback of closures that came from one factory.
import { itself, type Primitive } from './data-type';

const { abs, floor, fround } = Math;
const { isSafeInteger } = Number;
const { asIntN, asUintN } = BigInt;
const toBigInt = BigInt;

const scratch = new ArrayBuffer(8);
const words = new Int32Array(scratch);
const float32 = new Float32Array(scratch);
const float64 = new Float64Array(scratch);
const int64 = new BigInt64Array(scratch);
const uint64 = new BigUint64Array(scratch);

/** The least magnitude that `Math.fround` turns into Infinity. */
const FLOAT_OVERFLOW = 2 ** 128 - 2 ** 103;

type Row<T, Own extends keyof Primitive<T>> = Pick<
  Primitive<T>,
  'name' | 'array' | 'range' | 'holds' | 'read' | 'write' | Own
>;

const isSingle = (x: unknown): boolean => typeof x === 'number' || typeof x === 'bigint';
const noHigh = (): number => 0;
const stagedHigh = (): number => words[1];

/** The members that follow from a row's others. */
function derived<T>({ array, holds, read, write }: Pick<Primitive<T>, 'array' | 'holds' | 'read' | 'write'>) {
  const shape = { storage: 'inline', width: array.BYTES_PER_ELEMENT, arrayName: array.name } as const;
  return { ...shape, accepts: holds, isolate: itself, isSingle, readKey: read, write, init: write };
}

function integer(row: Row<number, 'low'>): Primitive<number> {
  return {
    ...row,
    ...derived(row),
    kind: 'integer',
    coerces: false,
    high: noHigh,
    coerce: (x) => (x === 0 ? 0 : (x as number)),
    add: (x, amount) => x + (amount as number),
    hashCode: (x) => x | 0,
  };
}

// In this pair and in `stageDouble`, a case that a program never meets is a call, and so takes none of V8's budget for inlining.
function stageInteger(x: unknown): number {
  return typeof x === 'bigint' ? ((int64[0] = x), words[0]) : stageNumber(x as number);
}

function stageNumber(x: number): number {
  words[1] = floor(x / 2 ** 32);
  return (words[0] = x | 0);
}

function stageEntry(view: DataView, at: number): void {
  words[0] = view.getInt32(at, true);
  words[1] = view.getInt32(at + 4, true);
}

function bigint(row: Omit<Row<bigint, never>, 'write'>): Primitive<bigint> {
  const write: Primitive['write'] = ({ view }, at, x) => {
    view.setInt32(at, stageInteger(x), true);
    view.setInt32(at + 4, words[1], true);
  };
  const coerce = (x: unknown): bigint => (typeof x === 'bigint' ? x : toBigInt(x as number));
  return {
    ...row,
    ...derived({ ...row, write }),
    kind: 'bigint',
    coerces: true,
    low: stageInteger,
    high: stagedHigh,
    coerce,
    add: (x, amount) => x + coerce(amount),
    hashCode: (x) => stageInteger(x) ^ words[1],
  };
}

function float(row: Row<number, 'low' | 'high' | 'coerces' | 'coerce' | 'add' | 'hashCode'>): Primitive<number> {
  return { ...row, ...derived(row), kind: 'float' };
}

/** As Java's `floatToIntBits`: every NaN has one pattern. */
function floatBits(x: number): number {
  float32[0] = x;
  return x === x ? words[0] : 0x7fc00000;
}

/** Stages `x` as Java's `doubleToLongBits` would give it, and returns the low word. */
function stageDouble(x: number): number {
  return x === x ? ((float64[0] = x), words[0]) : stageNumber(0x7ff80000 * 2 ** 32);
}

/** Processors disagree on which NaN a sum gives, and the backends must store the same bytes. */
const quiet = (sum: number): number => (sum === sum ? sum : NaN);

export const Byte = integer({
  name: 'Byte',
  array: Int8Array,
  range: 'integers from -128 to 127',
  holds: (x) => typeof x === 'number' && (x << 24) >> 24 === x,
  read: ({ view }, at) => view.getInt8(at),
  write: ({ view }, at, x) => view.setInt8(at, x as number),
  low: (x) => (x as number) & 0xff,
});

export const Short = integer({
  name: 'Short',
  array: Int16Array,
  range: 'integers from -32768 to 32767',
  holds: (x) => typeof x === 'number' && (x << 16) >> 16 === x,
  read: ({ view }, at) => view.getInt16(at, true),
  write: ({ view }, at, x) => view.setInt16(at, x as number, true),
  low: (x) => (x as number) & 0xffff,
});

export const Char = integer({
  name: 'Char',
  array: Uint16Array,
  range: 'integers from 0 to 65535',
  holds: (x) => typeof x === 'number' && (x & 0xffff) === x,
  read: ({ view }, at) => view.getUint16(at, true),
  write: ({ view }, at, x) => view.setUint16(at, x as number, true),
  low: (x) => (x as number) & 0xffff,
});

export const Int = integer({
  name: 'Int',
  array: Int32Array,
  range: 'integers from -2147483648 to 2147483647',
  holds: (x) => typeof x === 'number' && (x | 0) === x,
  read: ({ view }, at) => view.getInt32(at, true),
  write: ({ view }, at, x) => view.setInt32(at, x as number, true),
  low: (x) => (x as number) | 0,
});

export const Uint = integer({
  name: 'Uint',
  array: Uint32Array,
  range: 'integers from 0 to 4294967295',
  holds: (x) => typeof x === 'number' && x >>> 0 === x,
  read: ({ view }, at) => view.getUint32(at, true),
  write: ({ view }, at, x) => view.setUint32(at, x as number, true),
  low: (x) => (x as number) | 0,
});

export const Long = bigint({
  name: 'Long',
  array: BigInt64Array,
  range: 'bigints from -9223372036854775808 to 9223372036854775807, and safe integers',
  holds: (x) => (typeof x === 'bigint' ? asIntN(64, x) === x : isSafeInteger(x)),
  read: ({ view }, at) => (stageEntry(view, at), int64[0]),
});

export const Ulong = bigint({
  name: 'Ulong',
  array: BigUint64Array,
  range: 'bigints from 0 to 18446744073709551615, and safe integers from 0',
  holds: (x) => (typeof x === 'bigint' ? asUintN(64, x) === x : isSafeInteger(x) && (x as number) >= 0),
  read: ({ view }, at) => (stageEntry(view, at), uint64[0]),
});

// Adding 0 turns the key -0 into 0.

export const Float = float({
  name: 'Float',
  array: Float32Array,
  range: 'numbers from -3.4028235e38 to 3.4028235e38, the infinities and NaN',
  coerces: true,
  holds: (x) => typeof x === 'number' && !(abs(x) >= FLOAT_OVERFLOW && abs(x) < Infinity),
  read: ({ view }, at) => view.getFloat32(at, true),
  write: ({ view }, at, x) => view.setFloat32(at, x as number, true),
  low: (x) => floatBits(fround(x as number) + 0),
  high: noHigh,
  coerce: (x) => fround(x as number),
  add: (x, amount) => quiet(x + fround(amount as number)),
  hashCode: floatBits,
});

export const Double = float({
  name: 'Double',
  array: Float64Array,
  range: 'any number',
  coerces: false,
  holds: (x) => typeof x === 'number',
  read: ({ view }, at) => view.getFloat64(at, true),
  write: ({ view }, at, x) => view.setFloat64(at, x as number, true),
  low: (x) => stageDouble((x as number) + 0),
  high: stagedHigh,
  coerce: (x) => x as number,
  add: (x, amount) => quiet(x + (amount as number)),
  hashCode: (x) => stageDouble(x) ^ words[1],
});
