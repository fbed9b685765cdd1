import type { Column, TypedArrayClass } from './arrays';
import type { Pool } from './pool';

/** Where keys and values live: bytes, a pool for objects, and an arena for strings and byte arrays. */
export interface Store {
  readonly view: DataView;
  readonly pool: Pool | undefined;
  readonly arena?: { read(type: ByteType, at: number): unknown; replace(at: number, x: unknown): void } | undefined;
  /** If it is not 0, Binary keys have this many bytes, and are in the entries. */
  readonly keyLength?: number;
}

/** What every key or value type has. Its input has been checked, except where noted. */
interface Common<T> {
  readonly name: string;
  /** Bytes in an entry. */
  readonly width: number;
  /** The typed array for a column of it, and that array's name. Without one, a column is an ordinary array. */
  readonly array: TypedArrayClass | undefined;
  readonly arrayName: string | undefined;
  /** Whether `coerce` can map two different keys of a built-in `Set` to one. */
  readonly coerces: boolean;
  /** Takes unchecked input. */
  holds(x: unknown): boolean;
  /** `holds`, but for a string or bytes of any length. */
  accepts(x: unknown): boolean;
  /** Whether `x`, as the values of a batch, is one value for every key. Takes unchecked input. */
  isSingle(x: unknown): boolean;
  /** The value that reading `x` back would give. */
  coerce(x: unknown): T;
  /** `x`, or a copy if it is bytes that a user's code could change. Takes unchecked input. */
  isolate(x: unknown): unknown;
  /** As `hashCode()` of the boxed value in Java. */
  hashCode(x: T): number;
  read(store: Store, at: number): T;
  readKey(store: Store, at: number): T;
  /** Writes into a new entry. That may take a cell of the pool, so it is the last call before the entry counts. */
  init(store: Store, at: number, x: unknown): void;
  /** Writes over an earlier value. */
  write(store: Store, at: number, x: unknown): void;
}

/** One of the nine primitive types, whose bits are in the entry. */
export interface Primitive<T = unknown> extends Common<T> {
  readonly storage: 'inline';
  readonly array: TypedArrayClass;
  readonly kind: 'integer' | 'bigint' | 'float';
  /** For error messages. */
  readonly range: string;
  /** The low 32 bits of `x` as a key, zero-extended if the type is narrower. */
  low(x: unknown): number;
  /** The high 32 bits of the key last given to `low`. */
  high(): number;
  /** A sum that `holds` has yet to check. */
  add(x: T, amount: unknown): T;
}

/** Any JavaScript value. The entry has the number of a cell in the table's pool. */
export interface PooledType extends Common<unknown> {
  readonly storage: 'pooled';
}

/** String or Binary. The entry has a reference to bytes in the table's arena. */
export interface ByteType extends Common<unknown> {
  readonly storage: 'bytes';
  readonly isText: boolean;
  /** Copies the bytes of `x` to the end of those that are staged. */
  stage(staging: { appendText(text: string): void; appendBytes(bytes: Uint8Array): void }, x: unknown): void;
  /** A new element with these bytes of `view`, or undefined if there is no such element. */
  fromBytes(view: DataView, at: number, length: number): unknown;
}

/** What a table needs to know about its key or value type. */
export type DataType = Primitive | PooledType | ByteType;

export const isPrimitive = (type: DataType | undefined): type is Primitive => type?.storage === 'inline';
export const isObjectType = (type: DataType | undefined): type is PooledType => type?.storage === 'pooled';
export const isByteType = (type: DataType | undefined): type is ByteType => type?.storage === 'bytes';

export const itself = (x: unknown): unknown => x;

/** The key that a table would store for `x`, which the type holds. */
export function canonicalKey(type: DataType, x: unknown): unknown {
  const key = type.coerce(x);
  return key === 0 ? 0 : key;
}

/** Equality as the keys of a `Map` have it. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** A column for `length` elements. An ordinary array starts empty, as V8 makes long holey ones slow. */
export function newColumn(type: Pick<DataType, 'array'>, length: number): Column {
  if (type.array !== undefined) return new type.array(length);
  checkArrayLength(length);
  return [];
}

/** V8 ends the process when an ordinary array grows much beyond this. */
export function checkArrayLength(length: number): void {
  if (length > 1e8) throw new RangeError(`${length} elements do not fit an ordinary array; iterate instead`);
}
