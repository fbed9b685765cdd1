import { IllegalStateError, NoSuchElementError } from '../errors';
import type { Kind } from '../primitives/kinds';
import { NONE, type Slot, type Table } from '../tables/table';

/** A position in a table that moves forward. */
export abstract class Cursor {
  /** @internal */
  readonly _table: Table;
  /** @internal */
  private readonly _version: number;
  /** @internal */
  private _slot: Slot = NONE;

  /** @internal */
  constructor(table: Table) {
    this._table = table;
    this._version = table.version;
  }

  /** Whether there is another entry. */
  hasNext(): boolean {
    return this._following() !== NONE;
  }

  /** Removes the current entry from the table. */
  remove(): void {
    this._table.removeAt(this._current());
  }

  /** @internal */
  protected _advance(): Slot {
    const slot = this._following();
    if (slot === NONE) throw new NoSuchElementError(`${this._table.spec.name}: the cursor is at the last entry`);
    return (this._slot = slot);
  }

  /** @internal */
  protected _current(): Slot {
    const table = this._table;
    table.checkVersion(this._version);
    if (this._slot === NONE) throw new IllegalStateError(`${table.spec.name}: the cursor has not been advanced yet`);
    if (!table.isLive(this._slot)) throw new IllegalStateError(`${table.spec.name}: the cursor's entry was removed`);
    return this._slot;
  }

  /** @internal */
  private _following(): Slot {
    this._table.checkVersion(this._version);
    return this._table.after(this._slot);
  }
}

/** A cursor over the keys of a set, or the values of a value collection. */
export class SetCursor<T> extends Cursor {
  /** Moves on and returns the element there. Throws NoSuchElementError at the end. */
  next(): T {
    return this._table.keyAt(this._advance()) as T;
  }
}

/** @internal */
export class ValueCursor<T> extends SetCursor<T> {
  override next(): T {
    return this._table.valueAt(this._advance()) as T;
  }
}

/** A cursor over the entries of a map. */
export class MapCursor<K extends Kind, V extends Kind> extends Cursor {
  /** Moves to the next entry. Throws NoSuchElementError at the end. */
  advance(): void {
    this._advance();
  }

  /** The current entry's key. */
  key(): K['value'] {
    return this._table.keyAt(this._current());
  }

  /** The current entry's value. */
  value(): V['value'] {
    return this._table.valueAt(this._current());
  }

  /** Replaces the current entry's value and returns the old one. */
  setValue(value: V['input']): V['value'] {
    const table = this._table;
    const slot = this._current();
    const old = table.valueAt(slot);
    table.setValueAt(slot, table.checkValue(value));
    return old;
  }
}
