import { UnsupportedOperationError } from '../../errors';
import { isObjectType } from '../../primitives/data-type';
import type { Access } from './access';
import type { PackedTable } from '../packed/table';
import type { Adoption, Geometry, Image } from './image';
import type { Scan } from './scan';
import type { Settings } from './settings';
import type { Spec } from './spec';
import type { Table } from './table';

/** A family's code for one class, copied from its templates. */
export interface FamilyCode extends Partial<Pick<Access, 'readyToUse' | 'used' | 'settle'>> {
  /** `Table.find` and `Table.claim`, on a table whose keys are compared in the class's own way. */
  findKey(table: PackedTable, key: unknown): number;
  claimKey(table: PackedTable, key: unknown, value?: unknown): number;
  /** Whether a call that expects its key to be present tries `findKey` first, which is short enough to inline. */
  readonly findsFirst?: boolean;
  scan(table: PackedTable): Scan;
}

/** Putting a family's tables into shared memory, behind the header of memory/shared-header.ts, and into mappable files. */
export interface Sharing {
  /** The version of the bytes, which every thread must agree on. */
  readonly layout: number;
  /** The header of a read-only copy. */
  snapshot(table: PackedTable): Int32Array;
  /** The header of an empty table that several threads can write, if the family has such. */
  synchronized?(spec: Spec, settings: Settings): Int32Array;
  /** A table over the buffer of a header that has been checked. Throws FormatError if the two do not fit. */
  attach(spec: Spec, settings: Settings, header: Int32Array, lockTimeout: number): Table;
  /** The table as the body of a mappable file, without deleted entries or spare room. */
  image(table: PackedTable): Image;
  /** How an empty table can use a body of `size` entries as it lies, or undefined if it cannot. */
  adoption(table: PackedTable, geometry: Geometry, size: number): Adoption | undefined;
}

/** One way to lay a table out, and what tables of that kind can do. */
export interface Family {
  /** Whether it can have String and Binary keys and values. */
  readonly holdsBytes: boolean;
  /** Whether it gives each key an index, and so never deletes one. */
  readonly isDictionary: boolean;
  /** Whether a `HashingStrategy` comes before the other arguments. */
  readonly takesStrategy: boolean;
  /** Whether its tables keep the order, and follow the iteration rules, of `Map` and `Set`, and so can be caches. */
  readonly isLinked: boolean;
  /** If not, a `seed` shows nowhere, and is not saved. */
  readonly orderFollowsSeed: boolean;
  /** For tables without object keys or values. */
  readonly sharing: Sharing | undefined;
  /** A table that has no bytes yet. */
  create(spec: Spec, settings: Settings): PackedTable;
  codeFor(spec: Spec): FamilyCode;
}

/** The key access of a class whose keys are objects. */
export const byStrategy: Pick<FamilyCode, 'findKey' | 'claimKey'> = {
  findKey: (table, key) => table.findByStrategy(key),
  claimKey: (table, key, value) => table.claimByStrategy(key, value),
};

export const canShare = ({ family, key, value }: Spec): boolean =>
  family.sharing !== undefined && !isObjectType(key) && !isObjectType(value);

/** The class's `Sharing`, or else an error that says that it cannot be `what`. */
export function sharingOf(spec: Spec, what: string): Sharing {
  if (canShare(spec)) return spec.family.sharing!;
  throw new UnsupportedOperationError(`${spec.name}: chained tables and tables of objects cannot be ${what}`);
}
