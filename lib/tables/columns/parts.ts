// Taking a batch a part at a time. An array of strings or byte arrays reaches the kernels that way, as bytes that stay
// in the processor's cache and take little memory however long the array is.
import { textKernels } from '../../kernels/backend';
import { TEXT_SLACK } from '../../kernels/columns/text';
import type { Column, TypedArray } from '../../primitives/arrays';
import { StringType, BinaryType } from '../../primitives/byte-types';
import { type ByteType, type DataType, isByteType } from '../../primitives/data-type';
import { lengthOf } from '../../primitives/wtf8';
import { ByteColumn, type AnyColumn } from './byte-column';
import { Staging } from './staging';

/** The most elements in a part. */
export const PART = 1024;
/** A part ends with the element that takes it past this many bytes or code units. V8 is slow to make a longer string. */
const PART_LENGTH = 1 << 15;

/** Packs one part after another into the same memory. */
class PartEncoder {
  private readonly staging = new Staging();
  private readonly starts = new Int32Array(PART);
  private readonly ends = new Int32Array(PART);

  /** The elements from `from` on, each read once. One that the type does not hold becomes a range that is no key. */
  pack(type: ByteType, array: Column, from: number, to: number): ByteColumn {
    const { staging, starts, ends } = this;
    staging.restart();
    const most = Math.min(PART, to - from);
    const count = type.isText ? this.packTexts(array, from, most) : this.packArrays(array, from, most);
    for (let i = 1; i < count; i++) starts[i] |= ends[i - 1];
    return new ByteColumn(type, staging.bytes, starts.subarray(0, count), ends.subarray(0, count));
  }

  /** These two fill `ends`, and `starts` with 0 or, for an element that is not held, -1. They return how many they took. */
  private packTexts(array: Column, from: number, most: number): number {
    const { staging, starts, ends } = this;
    // Appending is quicker than an array's `join`.
    let joined = '';
    let count = 0;
    let units = 0;
    for (; count < most && units < PART_LENGTH; count++) {
      const x = array[from + count];
      const isHeld = typeof x === 'string' && (lengthOf(x) < PART_LENGTH || StringType.holds(x));
      if (isHeld) joined += x;
      starts[count] = isHeld ? 0 : -1;
      ends[count] = units = lengthOf(joined);
    }
    staging.reserve(3 * units + TEXT_SLACK);
    textKernels.encodeEach!(joined, staging, ends.subarray(0, count));
    return count;
  }

  private packArrays(array: Column, from: number, most: number): number {
    const { staging, starts, ends } = this;
    let count = 0;
    for (; count < most && staging.length < PART_LENGTH; count++) {
      const x = array[from + count];
      const isHeld = BinaryType.holds(x);
      starts[count] = isHeld ? 0 : -1;
      if (isHeld) staging.appendBytes(x as Uint8Array);
      ends[count] = staging.length;
    }
    return count;
  }

  finish(): void {
    this.staging.restart();
  }
}

/** A getter or a callback may start another batch meanwhile, so an encoder is taken from here for as long as it is in use. */
let idleEncoder: PartEncoder | undefined;

/** The elements from `from` up to `to`: a view of bytes or of a typed array, or a copy of an ordinary array. */
export function partOf(column: Column, from: number, to: number): Column;
export function partOf(column: AnyColumn, from: number, to: number): AnyColumn;
export function partOf(column: AnyColumn, from: number, to: number): AnyColumn {
  if (column instanceof ByteColumn) return column.subarray(from, to);
  if (!Array.isArray(column)) return (column as TypedArray).subarray(from, to);
  const part = new Array<unknown>(to - from);
  for (let i = from; i < to; i++) part[i - from] = column[i];
  return part;
}

/** The flags from `first` on, unless there are none or a callback has detached them. */
export const restOf = (flags: Uint8Array | undefined, first: number): Uint8Array | undefined =>
  flags?.length ? flags.subarray(first) : undefined;

/** Whether `eachPart` takes arrays of strings or byte arrays. */
export const canPack = (): boolean => textKernels.encodeEach !== undefined;

/** Calls `use` with each part of the column and the index at which it starts. A part is good until `use` returns. */
export function eachPart(type: DataType, column: AnyColumn, use: (part: AnyColumn, first: number) => void): void {
  const { length } = column;
  if (column instanceof ByteColumn || !isByteType(type)) {
    for (let first = 0; first < length; first += PART) {
      const last = Math.min(length, first + PART);
      use(partOf(column, first, last), first);
    }
    return;
  }
  const encoder = idleEncoder ?? new PartEncoder();
  idleEncoder = undefined;
  for (let first = 0, part; first < length; first += part.length)
    use((part = encoder.pack(type, column, first, length)), first);
  encoder.finish();
  idleEncoder = encoder;
}
