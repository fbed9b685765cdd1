// Recognising arrays. Nothing here relies on `instanceof`, which fails on arrays from another realm.

/** A typed or ordinary array of keys or values. */
export interface Column {
  readonly length: number;
  [index: number]: unknown;
}

export interface TypedArray extends Column, ArrayBufferView {
  subarray(start: number, end?: number): TypedArray;
  slice(start?: number, end?: number): TypedArray;
  sort(): TypedArray;
  set(source: ArrayLike<unknown>): void;
}

export interface TypedArrayClass {
  new (length: number): TypedArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): TypedArray;
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
}

const getTag = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), Symbol.toStringTag)!.get!;

/** Such as "Int32Array"; undefined for anything but a typed array. */
export function typedArrayName(x: unknown): string | undefined {
  return getTag.call(x) as string | undefined;
}

/** Whether `x` is the array that goes with `type`: its typed array, or an ordinary one for objects. */
export function isColumnOf(type: { readonly arrayName: string | undefined }, x: unknown): x is Column {
  return type.arrayName === undefined ? Array.isArray(x) : getTag.call(x) === type.arrayName;
}

export function isColumn(x: unknown): x is Column {
  return getTag.call(x) !== undefined || Array.isArray(x);
}

export function isIterable(x: unknown): x is Iterable<unknown> {
  return typeof x === 'object' && x !== null && typeof (x as Iterable<unknown>)[Symbol.iterator] === 'function';
}

export function isSharedBuffer(x: unknown): x is SharedArrayBuffer {
  return Object.prototype.toString.call(x) === '[object SharedArrayBuffer]';
}

/** Whether writing to `out` might change `input`. Two SharedArrayBuffer objects can be one memory. */
export function mayOverlap(input: Column, out: Column): boolean {
  if (getTag.call(input) === undefined || getTag.call(out) === undefined) return false;
  const a = input as TypedArray;
  const b = out as TypedArray;
  // Each read of `buffer` is a call into V8's runtime.
  const { buffer } = a;
  const other = b.buffer;
  if (buffer !== other && (buffer instanceof ArrayBuffer || !isSharedBuffer(buffer) || !isSharedBuffer(other)))
    return false;
  return a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength;
}

/** The first `length` elements, without a copy where that is possible. */
export function head(column: Column, length: number): Column {
  if (column.length === length) return column;
  return Array.isArray(column) ? column.slice(0, length) : (column as TypedArray).subarray(0, length);
}

const { slice } = Uint8Array.prototype as Pick<TypedArray, 'slice'>;

/** A Buffer's own `slice` makes no copy. */
export function copyOfArray<T extends TypedArray>(array: T): T {
  return slice.call(array) as T;
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function viewOf(array: ArrayBufferView): DataView {
  // A detached array looks empty, but its buffer cannot be viewed.
  return array.byteLength === 0
    ? new DataView(new ArrayBuffer(0))
    : new DataView(array.buffer, array.byteOffset, array.byteLength);
}
