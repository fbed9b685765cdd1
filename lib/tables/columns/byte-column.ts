import { columnKernels } from '../../kernels/backend';
import { copyRun } from '../../kernels/columns/bytes';
import { RangeFault } from '../../kernels/columns/kernels';
import { isWithin } from '../../kernels/columns/ranges';
import type { DenseKeys } from '../../kernels/dense/kernels';
import { results } from '../../kernels/results';
import { type Column, mayOverlap, viewOf } from '../../primitives/arrays';
import { MAX_KEY_BYTES } from '../../primitives/byte-types';
import { type ByteType, checkArrayLength, type DataType, isByteType, newColumn } from '../../primitives/data-type';
import type { ByteRanges } from '../../primitives/kinds';
import { bytesOfText } from '../../primitives/wtf8';
import { readElement } from './staging';

/** Strings or byte arrays that are still bytes. Whatever cannot use the bytes takes `elementsOf` them. */
export class ByteColumn {
  readonly length: number;

  /** Without offsets, the keys lie end to end and have `keyLength` bytes each. */
  constructor(
    readonly type: ByteType,
    readonly data: Uint8Array,
    readonly starts: ByteRanges['starts'] | undefined,
    readonly ends: ByteRanges['ends'] | undefined,
    readonly keyLength = 0,
  ) {
    this.length = starts === undefined ? data.length / keyLength : starts.length;
  }

  /** Keys that lie end to end. `bounds` starts with 0, and then has where each key ends. */
  static packed(type: ByteType, data: Uint8Array, bounds: ByteRanges['starts']): ByteColumn {
    return new ByteColumn(type, data, bounds.subarray(0, -1), bounds.subarray(1));
  }

  forKernel(): DenseKeys {
    return this.starts === undefined ? this.data : { data: this.data, starts: this.starts, ends: this.ends! };
  }

  startOf(index: number): number {
    return this.starts === undefined ? index * this.keyLength : this.starts[index];
  }

  endOf(index: number): number {
    return this.ends === undefined ? (index + 1) * this.keyLength : this.ends[index];
  }

  /** The keys, with undefined for bytes that are no key. Another thread may be changing the offsets. */
  toArray(): unknown[] {
    checkArrayLength(this.length);
    const view = viewOf(this.data);
    const elements: unknown[] = [];
    for (let i = 0; i < this.length; i++) elements.push(this.elementAt(i, view));
    return elements;
  }

  elementAt(index: number, view = viewOf(this.data)): unknown {
    const start = this.startOf(index);
    const end = this.endOf(index);
    return isWithin(start, end, view.byteLength) && end - start <= MAX_KEY_BYTES
      ? readElement(this.type, view, start, end - start)
      : undefined;
  }

  /** The elements from `from` up to `to`, over the same bytes. */
  subarray(from: number, to: number): ByteColumn {
    const { type, data, starts, ends, keyLength } = this;
    if (starts !== undefined) return new ByteColumn(type, data, starts.subarray(from, to), ends!.subarray(from, to));
    return new ByteColumn(type, data.subarray(from * keyLength, to * keyLength), undefined, undefined, keyLength);
  }

  /** Where a run from `from` ends if it stops at `to`, or with the element that takes it past `bytes`. */
  runEnd(from: number, to: number, bytes: number): number {
    for (; from < to && !(bytes < 0); from++) bytes -= this.endOf(from) - this.startOf(from);
    return from;
  }

  /** A copy of the keys for whose indices `wanted` is true. */
  filter(wanted: (index: number) => boolean): ByteColumn {
    let [count, length] = [0, 0];
    const bounds = new Float64Array(this.length + 1);
    const starts = new Float64Array(this.length);
    for (let i = 0; i < this.length; i++) {
      if (!wanted(i)) continue;
      const start = (starts[count] = this.startOf(i));
      bounds[++count] = length += this.endOf(i) - start;
    }
    const data = new Uint8Array(length);
    const [from, to] = [viewOf(this.data), viewOf(data)];
    for (let i = 0; i < count; i++) copyRun(from, starts[i], to, bounds[i], bounds[i + 1] - bounds[i]);
    return ByteColumn.packed(this.type, data, bounds.subarray(0, count + 1));
  }

  /** Whether each range is an element of the type, and has the `keyLength` if there is one. */
  isValid(keyLength: number | undefined): boolean {
    const { data, starts, ends } = this.forKernel() as ByteRanges;
    for (let from = 0; ; from++) {
      const rest = { data, starts: starts.subarray(from), ends: ends.subarray(from) };
      const index = columnKernels.checkRanges(rest, keyLength ?? 0, keyLength ?? MAX_KEY_BYTES, this.type.isText);
      if (index < 0) return true;
      from += index;
      // What is not UTF-8 may still be a string with a lone surrogate.
      if (results[0] !== RangeFault.encoding || this.elementAt(from) === undefined) return false;
    }
  }

  /** Whether writing to `out` might change the keys. */
  mayOverlap(out: Column): boolean {
    return [this.data, this.starts, this.ends].some((array) => array && mayOverlap(array, out));
  }
}

/** The keys or values of a batch. */
export type AnyColumn = Column | ByteColumn;

/** A column with a copy of one element, which the type holds. */
export function columnOf(type: DataType, x: unknown): AnyColumn {
  if (!isByteType(type)) {
    const column = newColumn(type, 1);
    column[0] = type.coerce(x);
    return column;
  }
  const data = typeof x === 'string' ? bytesOfText(x) : (type.coerce(x) as Uint8Array);
  return ByteColumn.packed(type, data, Uint32Array.of(0, data.length));
}

export function elementsOf(keys: AnyColumn): Column {
  return keys instanceof ByteColumn ? keys.toArray() : keys;
}
