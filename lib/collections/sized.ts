import type { Kind } from '../primitives/kinds';
import { cloneKeys, cloneTable } from '../tables/create';
import { checkNumber, DEFAULT_GROWTH_FACTOR, DEFAULTS } from '../tables/settings';
import type { Spec } from '../tables/spec';
import { Table } from '../tables/table';
import { constructTable } from './construct';
import { KeyedCollection } from './keyed';

/** Creating a set or map and managing its memory. */
export abstract class SizedCollection<K extends Kind> extends KeyedCollection<K> {
  /** @internal */
  static readonly DEFAULT_CAPACITY = DEFAULTS.capacity;
  /** @internal */
  static readonly DEFAULT_LOAD_FACTOR = DEFAULTS.loadFactor;
  /** @internal */
  static readonly DEFAULT_GROWTH_FACTOR = DEFAULT_GROWTH_FACTOR;
  /** @internal */
  static readonly DEFAULT_GROWTH_CHUNK = 10;
  /**
   * Set on each exported class.
   * @internal
   */
  declare static _spec: Spec;

  /** @internal */
  constructor(first?: unknown, second?: unknown, third?: unknown) {
    super(first instanceof Table ? first : constructTable(new.target._spec, first, second, third));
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
    return this._wrap(this._isMap() ? cloneTable(this._table) : cloneKeys(this._table));
  }

  /** Makes room for `total` entries in all. */
  ensureCapacity(total: number): void {
    this._table.ensureCapacity(checkNumber(this._table.spec.name, 'capacity', total));
  }

  /** Shrinks the table to fit its entries and clears the debris of deletions. */
  compact(): void {
    this._table.compact();
  }

  /** The same as `compact`. */
  trimToSize(): void {
    this.compact();
  }

  /** The `autoCompactionFactor` in force. */
  getAutoCompactionFactor(): number {
    return this._table.settings.autoCompactionFactor;
  }

  /** Changes the `autoCompactionFactor`. */
  setAutoCompactionFactor(factor: number): void {
    const table = this._table;
    table.settings = {
      ...table.settings,
      autoCompactionFactor: checkNumber(table.spec.name, 'autoCompactionFactor', factor),
    };
    table.reviewCompaction(false);
  }

  /** Lets debris build up, until space runs out or `reenableAutoCompaction` is called. */
  tempDisableAutoCompaction(): void {
    this._table.compactionPaused = true;
    this._table.reviewCompaction(false);
  }

  /** Undoes `tempDisableAutoCompaction`. With `check`, clears the debris now if there is too much. */
  reenableAutoCompaction(check = false): void {
    this._table.compactionPaused = false;
    this._table.reviewCompaction(check);
  }

  /** @internal */
  _wrap(table: Table): this {
    return new table.spec.Class(table) as this;
  }
}
