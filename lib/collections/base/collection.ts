import type { TransferOptions } from '../../options';
import { deserialize } from '../../storage/decode';
import { serialize } from '../../storage/encode';
import { load, save } from '../../storage/files';
import { AdapterTable } from '../../tables/adapter/table';
import { cloneTable } from '../../tables/packed/create';
import { checkOption, DEFAULTS } from '../../tables/core/options';
import { underlying } from '../../tables/core/read-only';
import { DEFAULT_GROWTH_FACTOR } from '../../tables/core/settings';
import type { Spec } from '../../tables/core/spec';
import { Table } from '../../tables/core/table';
import type { FileUrl } from '../../web-types';
import { attach, share, synchronized } from '../threads/sharing';
import { openAs } from '../views/mapped';
import { constructTable } from './construct';
import { Container } from './container';
import { type TableClass, undecorated } from './decorator';
import { include } from './include';
import { instantiate, instantiateLoaded, isSubclass, standInFor } from './subclasses';

/** An adapted collection can change unnoticed, so a copy of it is saved. */
function tableToSave(table: Table): Table {
  // A write that threw may have left an eviction undone, and no file may hold more than its `maxSize`.
  underlying(table).settle();
  return underlying(table) instanceof AdapterTable ? cloneTable(table) : table;
}

type ExportedClass = TableClass & { _spec(): Spec };

export interface Collection extends Container {}

/** The base of every exported class: making a table, managing its memory, and taking it beyond its thread. */
export abstract class Collection {
  /** @internal */
  static readonly DEFAULT_CAPACITY = DEFAULTS.capacity;
  /** @internal */
  static readonly DEFAULT_LOAD_FACTOR = DEFAULTS.loadFactor;
  /** @internal */
  static readonly DEFAULT_GROWTH_FACTOR = DEFAULT_GROWTH_FACTOR;
  /** @internal */
  static readonly DEFAULT_GROWTH_CHUNK = 10;
  /**
   * Set on each exported class. A function, so that freezing the class deeply leaves the spec alone.
   * @internal
   */
  declare static _spec: () => Spec;

  static {
    include(this.prototype, Container.prototype);
  }

  /** @internal */
  constructor(first?: unknown, second?: unknown, third?: unknown) {
    (this as { _table: Table })._table =
      first instanceof Table
        ? first
        : (standInFor(new.target, second ?? first) ?? constructTable(new.target._spec(), first, second, third));
  }

  /** @internal */
  static deserialize(this: ExportedClass, bytes: unknown, options?: unknown): unknown {
    const spec = this._spec();
    return instantiateLoaded(this, deserialize(spec, bytes, options, isSubclass(this, spec)));
  }

  /** @internal */
  static async load(this: ExportedClass, path: unknown, options?: unknown): Promise<unknown> {
    const spec = this._spec();
    return instantiateLoaded(this, await load(spec, path, options, isSubclass(this, spec)));
  }

  /** @internal */
  static async open(this: ExportedClass, path: unknown, options?: unknown): Promise<unknown> {
    return openAs(undecorated(this), this._spec(), path, options);
  }

  /** @internal */
  static attach(this: ExportedClass, handle: unknown, options?: unknown): unknown {
    return attach(undecorated(this), this._spec(), handle, options);
  }

  /** @internal */
  static synchronized(this: ExportedClass, options: unknown): unknown {
    return synchronized(undecorated(this), this._spec(), options);
  }

  /** How many entries fit without growing. */
  get capacity(): number {
    return this._table.capacity;
  }

  /** The bytes that the table takes, not counting objects that it refers to. */
  get byteLength(): number {
    return this._table.byteLength;
  }

  /** An independent, writable copy with the same options. Object keys and values are not copied. */
  clone(): this {
    return this._wrap(cloneTable(this._table));
  }

  /** Makes room for `total` entries in all. A table that has entries grows by at least its growth policy. */
  ensureCapacity(total: number): void {
    this._table.ensureCapacity(checkOption(this._table.spec, 'capacity', total));
  }

  /** Shrinks the table to fit its entries and clears the debris of deletions. */
  compact(): void {
    this._table.compact();
  }

  /** The table and its options as bytes, for the class's `deserialize`. */
  serialize(): Uint8Array {
    return serialize(tableToSave(this._table));
  }

  /** Writes the table to a file, which is replaced whole or not at all. Rejects if the table changes meanwhile. */
  async save(
    path: string | FileUrl,
    options?: TransferOptions & {
      /** Whether to write a file that the class's `open` can map. It is for the classes that have `share()`. */
      mappable?: boolean | undefined;
    },
  ): Promise<void> {
    return save(tableToSave(this._table), path, options);
  }

  /**
   * Public on the classes that are `Shareable`.
   * @internal
   */
  share(): unknown {
    return share(this._table);
  }

  /**
   * An unrestricted collection over `table`, of this one's subclass if it has one.
   * @internal
   */
  _wrap(table: Table): this {
    const Exported = table.spec.Class as TableClass;
    const Own = this instanceof Exported ? undecorated(this.constructor as TableClass) : Exported;
    return instantiate(Own, table, this) as this;
  }
}
