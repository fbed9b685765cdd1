import type { Column } from '../../primitives/arrays';
import type { AnyColumn } from '../columns/byte-column';
import type { Scan } from './scan';
import type { Settings } from './settings';
import { type Chunk, type Ordered, type Reader, Table } from './table';

/** The table that a read-only one stands for, or else `table` itself. For reading only. */
export let underlying: (table: Table) => Table;

/** A live window on another table. Nothing that can be reached from it can change that table. */
export class ReadOnlyTable extends Table {
  readonly #inner: Table;

  static {
    underlying = (table) => (#inner in table ? table.#inner : table);
  }

  constructor(inner: Table) {
    super(inner.spec);
    this.#inner = inner;
  }

  get settings(): Settings {
    return this.#inner.settings;
  }

  get structureVersion(): number {
    return this.#inner.structureVersion;
  }

  get contentVersion(): number {
    return this.#inner.contentVersion;
  }

  get size(): number {
    return this.#inner.size;
  }

  get capacity(): number {
    return this.#inner.capacity;
  }

  get byteLength(): number {
    return this.#inner.byteLength;
  }

  get lastValue(): unknown {
    return this.#inner.lastValue;
  }

  override isReadOnly(): boolean {
    return true;
  }

  override exclusive<T>(body: () => T): T {
    return this.#inner.exclusive(body);
  }

  find(key: unknown): number {
    return this.#inner.find(key);
  }

  scan(): Scan {
    const scan = this.#inner.scan();
    return {
      hasNext: () => scan.hasNext(),
      next: () => scan.next(),
      step: () => scan.step(),
      current: () => scan.current(),
    };
  }

  keyAt(slot: number): unknown {
    return this.#inner.keyAt(slot);
  }

  valueAt(slot: number): unknown {
    return this.#inner.valueAt(slot);
  }

  remember(slot: number): void {
    this.#inner.remember(slot);
  }

  override containsValue(value: unknown): boolean {
    return this.#inner.containsValue(value);
  }

  override getMany(keys: AnyColumn, out: Column, missing: unknown): void {
    // Reading through a view leaves the access order alone.
    if (this.settings.accessOrder) super.getMany(keys, out, missing);
    else this.#inner.getMany(keys, out, missing);
  }

  override hasMany(keys: AnyColumn, out: Column): void {
    this.#inner.hasMany(keys, out);
  }

  override select(keys: AnyColumn, present: boolean): AnyColumn {
    return this.#inner.select(keys, present);
  }

  override reader(withValues: boolean): Reader {
    return this.#inner.reader(withValues);
  }

  override chunks(withValues: boolean, most?: number): Generator<Chunk> {
    return this.#inner.chunks(withValues, most);
  }

  override bytesIn(column: 'key' | 'value'): number {
    return this.#inner.bytesIn(column);
  }

  override ordered(): Ordered {
    const inner = this.#inner.ordered();
    const refuse = (): never => this.refuse();
    return {
      firstSlot: () => inner.firstSlot(),
      lastSlot: () => inner.lastSlot(),
      moveToLast: refuse,
      setMaxSize: refuse,
    };
  }

  claim(): never {
    this.refuse();
  }

  setValueAt(): never {
    this.refuse();
  }

  removeAt(): never {
    this.refuse();
  }

  clear(): never {
    this.refuse();
  }

  configure(): never {
    this.refuse();
  }
}
