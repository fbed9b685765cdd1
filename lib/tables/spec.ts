import type { Column, TypedArray } from '../primitives/arrays';
import type { DataType } from '../primitives/data-type';
import type { PackedTable } from './packed';
import type { Table } from './table';

/** A data type with its own copy of the hot loops in hot/column-type.ts. */
export interface ColumnType<T = unknown> extends DataType<T> {
  readonly arrayName: string | undefined;
  /** A copy of `column` as the type's typed array, or the index of an element that the type does not hold. */
  pack(column: Column): TypedArray | number;
  /** Iterates over the field at `offset` of every entry. */
  iterate(table: PackedTable, offset: number): IterableIterator<T>;
}

/** Finding and adding keys of one type in one family of tables. */
export interface KeyAccess {
  /** The key's slot; -1 if it is absent; or something less if only `search` can tell. */
  guess(table: PackedTable, key: unknown): number;
  /** The key's slot, or -1. */
  search(table: PackedTable, key: unknown): number;
  /** The key's slot; or, having added the key, `~slot`, whose value the caller must now `init`. */
  claim(table: PackedTable, key: unknown): number;
}

/** A map's batches where no kernel runs them, as in `Table`. */
export interface Loops {
  get(table: PackedTable, keys: Column, out: Column, missing: unknown): void;
  set(table: PackedTable, keys: Column, values: Column): void;
}

/** What one exported class is. */
export interface Spec {
  readonly name: string;
  readonly key: ColumnType;
  /** Absent for sets. */
  readonly value: ColumnType | undefined;
  /** `custom` is open addressing under the caller's `HashingStrategy`. */
  readonly family: 'open' | 'chained' | 'custom';
  /** Set by `specialise`. */
  access: KeyAccess;
  /** Likewise, for maps. */
  loops: Loops | undefined;
  /** The class itself, whose constructor also takes a ready table. */
  readonly Class: new (table: Table) => unknown;
  /** Loads the hot methods, unless that has been done. Every packed table calls it. */
  specialise(): void;
}

/** The open set class for each type's name, in which views collect keys and values. */
export const setSpecs = new Map<string, Spec>();
