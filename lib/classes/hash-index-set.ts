import { INSPECT, JEST_PROPERTIES } from '../collections/base/inspect';
import { FormatError, IllegalStateError } from '../errors';
import type { TransferOptions } from '../options';
import { show } from '../primitives/rejection';
import { deserialize, type Loaded } from '../storage/decode';
import { serialize } from '../storage/encode';
import { load, save } from '../storage/files';
import { createTable } from '../tables/packed/create';
import { DEFAULTS } from '../tables/core/options';
import type { Spec } from '../tables/core/spec';
import { NONE, type Table } from '../tables/core/table';
import type { FileUrl } from '../web-types';
import { classNamed } from './define';

const NAME = 'HashIndexSet';
const MIN_CAPACITY = 8;
const MAX_CAPACITY = 2 ** 29;
const MAX_INDEX = 2 ** 31 - 1;

function checkRange(what: string, x: unknown, most: number): number {
  if (Number.isInteger(x) && (x as number) >= 0 && (x as number) <= most) return x as number;
  throw new (typeof x === 'number' ? RangeError : TypeError)(
    `${NAME}: ${what} must be an integer from 0 to ${most}, not ${show(x)}`,
  );
}

let spec: Spec | undefined;

function indexSetSpec(): Spec {
  return (spec ??= { ...classNamed('IntHashSet')._spec(), name: NAME });
}

/** A set of array indices with a fixed capacity, for telling first occurrences from repeats. */
export class HashIndexSet {
  /** @internal */
  readonly _table: Table;
  /** @internal */
  private readonly _limit: number;

  private constructor(table: unknown, limit: number) {
    if (typeof table !== 'object') throw new TypeError(`${NAME}: use ${NAME}.create(capacity)`);
    this._table = table as Table;
    this._limit = limit;
  }

  /** A set that holds `capacity` indices (at most 2^29), rounded up to a power of two and to at least 8. */
  static create(capacity: number): HashIndexSet {
    const limit = 2 ** (32 - Math.clz32(Math.max(checkRange('capacity', capacity, MAX_CAPACITY), MIN_CAPACITY) - 1));
    return new HashIndexSet(createTable(indexSetSpec(), DEFAULTS, limit), limit);
  }

  /** The set that `serialize` wrote. Throws FormatError for any other input. */
  static deserialize(bytes: Uint8Array | ArrayBufferLike): HashIndexSet {
    return HashIndexSet._restore(deserialize(indexSetSpec(), bytes, undefined));
  }

  /** The set that `save` wrote. Rejects with FormatError for any other file. */
  static async load(path: string | FileUrl, options?: TransferOptions): Promise<HashIndexSet> {
    return HashIndexSet._restore(await load(indexSetSpec(), path, options));
  }

  /** @internal */
  private static _restore({ table, header: { limit = NaN } }: Loaded): HashIndexSet {
    const fits = Number.isInteger(limit) && table.size <= limit && limit <= MAX_CAPACITY;
    if (fits && table.each((slot) => (table.keyAt(slot) as number) >= 0)) return new HashIndexSet(table, limit);
    throw new FormatError(`${NAME}: the input is damaged: its capacity or an index is out of range`);
  }

  /** The number of indices. */
  get size(): number {
    return this._table.size;
  }

  /** Adds the index; returns whether it is new. Throws IllegalStateError if it is and the set is full. */
  add(index: number): boolean {
    checkRange('an index', index, MAX_INDEX);
    if (this.size >= this._limit && !this.has(index))
      throw new IllegalStateError(`${NAME}: the capacity of ${this._limit} is used up`);
    return this._table.put(index, undefined);
  }

  /** Whether the index is present. */
  has(index: number): boolean {
    return this._table.find(index) !== NONE;
  }

  /** @internal */
  get [JEST_PROPERTIES](): string[] {
    return ['size', '_limit'];
  }

  /** @internal */
  [INSPECT](): string {
    return `${NAME}(${this.size} of ${this._limit})`;
  }

  /** The set as bytes, for `deserialize`. */
  serialize(): Uint8Array {
    return serialize(this._table, this._limit);
  }

  /** Writes the set to a file, which is replaced whole or not at all. Rejects if the set changes meanwhile. */
  save(path: string | FileUrl, options?: TransferOptions): Promise<void> {
    return save(this._table, path, options, this._limit);
  }
}
