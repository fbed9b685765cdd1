import type { Kind } from '../../primitives/kinds';
import type { Scan } from '../../tables/core/scan';
import type { Operations, Table } from '../../tables/core/table';
import type { MapCursor, SetCursor } from './cursors';
import type { HotImports } from '../base/hot-imports';
import type { Traversal } from './iterators';

type Pair = [unknown, unknown];

export interface Traversals {
  keys(table: Table): Traversal<unknown>;
  values(table: Table): Traversal<unknown>;
  entries(table: Table): Traversal<[unknown, unknown]>;
  keyPairs(table: Table): Traversal<[unknown, unknown]>;
  readonly KeyCursor: new (table: Table) => SetCursor<unknown>;
  readonly ValueCursor: new (table: Table) => SetCursor<unknown>;
  readonly EntryCursor: new (table: Table) => MapCursor<Kind, Kind>;
}

export function traversals(
  access: Operations,
  { BaseIterator, INSPECT, pastTheEnd, noCurrentEntry }: HotImports,
): Traversals {
  const { valueType, keyAt, valueAt, setValueAt } = access;

  /** Takes the place of an iterator's scan once that has reached the end. */
  const FINISHED: Pick<Scan, 'next'> = { next: () => -1 };

  /** Each kind has its own `next`, with one place that makes the result, so that V8 can do without the object. */
  abstract class TableIterator<T = unknown> extends BaseIterator<T> {
    readonly #table: Table;
    #scan: Pick<Scan, 'next'>;

    constructor(table: Table) {
      super();
      this.#table = table;
      this.#scan = table.scan();
    }

    static step(iterator: TableIterator): number {
      return iterator.#scan.next();
    }

    static finish(iterator: TableIterator): undefined {
      iterator.#scan = FINISHED;
    }

    static tableOf(iterator: TableIterator): Table {
      return iterator.#table;
    }
  }
  const { step, finish, tableOf } = TableIterator;

  class KeyIterator extends TableIterator {
    next(): IteratorResult<unknown> {
      const slot = step(this);
      return { value: slot < 0 ? finish(this) : keyAt(tableOf(this), slot), done: slot < 0 } as IteratorResult<unknown>;
    }
  }

  class ValueIterator extends TableIterator {
    next(): IteratorResult<unknown> {
      const slot = step(this);
      return {
        value: slot < 0 ? finish(this) : valueAt(tableOf(this), slot),
        done: slot < 0,
      } as IteratorResult<unknown>;
    }
  }

  /** Reading both first lets V8 write the array once. */
  function pairAt(table: Table, slot: number): Pair {
    const key = keyAt(table, slot);
    const value = valueAt(table, slot);
    return [key, value];
  }

  class EntryIterator extends TableIterator<Pair> {
    next(): IteratorResult<Pair> {
      const slot = step(this);
      const value = slot < 0 ? finish(this) : pairAt(tableOf(this), slot);
      return { value, done: slot < 0 } as IteratorResult<Pair>;
    }
  }

  class KeyPairIterator extends TableIterator<Pair> {
    next(): IteratorResult<Pair> {
      const slot = step(this);
      const key = slot < 0 ? finish(this) : keyAt(tableOf(this), slot);
      return { value: slot < 0 ? undefined : [key, key], done: slot < 0 } as IteratorResult<Pair>;
    }
  }

  class Cursor {
    readonly #table: Table;
    readonly #scan: Scan;
    #advanced = false;

    constructor(table: Table) {
      this.#table = table;
      this.#scan = table.scan();
    }

    get _table(): Table {
      return this.#table;
    }

    [INSPECT](): string {
      return '[primhash Cursor]';
    }

    hasNext(): boolean {
      return this.#scan.hasNext();
    }

    remove(): void {
      this._table.removeAt(this._current());
    }

    protected _advance(): number {
      const slot = this.#scan.step();
      if (slot < 0) throw pastTheEnd(this._table);
      this.#advanced = true;
      return slot;
    }

    protected _current(): number {
      const slot = this.#scan.current();
      if (slot < 0) throw noCurrentEntry(this._table, this.#advanced);
      return slot;
    }
  }

  class KeyCursor extends Cursor {
    next(): unknown {
      return keyAt(this._table, this._advance());
    }
  }

  class ValueCursor extends Cursor {
    next(): unknown {
      return valueAt(this._table, this._advance());
    }
  }

  class EntryCursor extends Cursor {
    advance(): void {
      this._advance();
    }

    key(): unknown {
      return keyAt(this._table, this._current());
    }

    value(): unknown {
      return valueAt(this._table, this._current());
    }

    setValue(value: unknown): unknown {
      const table = this._table;
      const slot = this._current();
      if (!valueType(table).holds(value)) throw table.rejectValue(value);
      const old = valueAt(table, slot);
      setValueAt(table, slot, value);
      return old;
    }
  }

  return {
    keys: (table) => new KeyIterator(table),
    values: (table) => new ValueIterator(table),
    entries: (table) => new EntryIterator(table),
    keyPairs: (table) => new KeyPairIterator(table),
    KeyCursor,
    ValueCursor,
    EntryCursor,
  };
}
