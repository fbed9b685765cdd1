// What a class and its family are. A table has these, and they make and take tables, so here the table is a parameter.
// spec.ts fills it in.
import type { DataType } from '../../primitives/data-type';
import type { Adoption, Geometry, Image } from './image';
import type { OperationsOn } from './operations.hot';
import type { Scan } from './scan';
import type { Settings } from './settings';

/** What one exported class is. */
export interface SpecOf<T> {
  readonly name: string;
  readonly key: DataType;
  /** Absent for sets. */
  readonly value: DataType | undefined;
  readonly family: FamilyOf<T>;
  /** The class itself, whose constructor also takes a ready table. */
  readonly Class: new (table: T) => unknown;
  /** Compiled at the first call, which every packed table makes. */
  code(): CodeOf<T>;
  /** The set, or the map, with the types of these names that keeps its keys in order if this class does. */
  relative(key: string, value?: string): SpecOf<T>;
}

/** One class's own copies of the templates. The last two take only a table that its family made. */
export interface CodeOf<T> extends OperationsOn<T> {
  /** `claim`, for a `direct` table that has been found writable. */
  claimKey: (table: T, key: unknown, value?: unknown) => number;
  scan: (table: T) => Scan;
}

/** One way to lay a table out, and what tables of that kind can do. */
export interface FamilyOf<T> {
  /** Whether it can have String and Binary keys and values. */
  readonly holdsBytes?: true;
  /** Whether it gives each key an index, and so never deletes one. */
  readonly isDictionary?: true;
  /** Whether a `HashingStrategy` comes before the other arguments. */
  readonly takesStrategy?: true;
  /** Whether its tables keep the order, and follow the iteration rules, of `Map` and `Set`, and can be bounded. */
  readonly isLinked?: true;
  /** If not, a `seed` shows nowhere, and is not saved. */
  readonly orderFollowsSeed?: true;
  /** For tables without object keys or values. */
  readonly sharing?: SharingOf<T>;
  /** A table that has no bytes yet. */
  create(spec: SpecOf<T>, settings: Settings): T;
  codeFor(spec: SpecOf<T>): CodeOf<T>;
}

/** Putting a family's tables into shared memory, behind the header of memory/shared-header.ts, and into mappable files. */
export interface SharingOf<T> {
  /** The version of the bytes, which every thread must agree on. */
  readonly layout: number;
  /** The header of a read-only copy. */
  snapshot: (table: T) => Int32Array;
  /** The header of an empty table that several threads can write, if the family has such. */
  synchronized?(spec: SpecOf<T>, settings: Settings): Int32Array;
  /** A table over the buffer of a header that has been checked. Throws FormatError if the two do not fit. */
  attach(spec: SpecOf<T>, settings: Settings, header: Int32Array, lockTimeout: number): T;
  /** The table as the body of a mappable file, without deleted entries or spare room. */
  image: (table: T) => Image;
  /** How an empty table can use a body of `size` entries as it lies, or undefined if it cannot. */
  adoption: (table: T, geometry: Geometry, size: number) => Adoption | undefined;
}
