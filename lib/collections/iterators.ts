import { PackedTable } from '../tables/packed';
import { NONE, type Slot, type Table } from '../tables/table';

/** The iterator type of `Map` and `Set` under whichever `lib` the program is compiled with. */
export type Traversal<T> = ReturnType<Map<T, unknown>['keys']>;

/**
 * Inherits from the prototype of built-in iterators, and so has their helper methods where Node.js does.
 * @internal
 */
export abstract class BaseIterator<T> implements IterableIterator<T> {
  abstract next(): IteratorResult<T>;

  [Symbol.iterator](): this {
    return this;
  }
}
Object.setPrototypeOf(BaseIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object);

class SlotIterator<T> extends BaseIterator<T> {
  private readonly version: number;
  /** Undefined once the end has been reached. */
  private slot: Slot | undefined = NONE;

  constructor(
    private readonly table: Table,
    private readonly pick: (slot: Slot) => T,
  ) {
    super();
    this.version = table.version;
  }

  next(): IteratorResult<T> {
    if (this.slot !== undefined) {
      this.table.checkVersion(this.version);
      this.slot = this.table.after(this.slot);
      if (this.slot !== NONE) return { value: this.pick(this.slot), done: false };
      this.slot = undefined;
    }
    return { value: undefined, done: true };
  }
}

/** @internal */
export function traverse<T>(table: Table, pick: (slot: Slot) => T): Traversal<T> {
  return new SlotIterator(table, pick) as unknown as Traversal<T>;
}

/** @internal */
export function traverseKeys<K>(table: Table<K>): Traversal<K> {
  if (table instanceof PackedTable) return table.spec.key.iterate(table, table.keyOffset) as Traversal<K>;
  return traverse(table, (slot) => table.keyAt(slot));
}

/** @internal */
export function traverseValues<V>(table: Table<unknown, V>): Traversal<V> {
  if (table instanceof PackedTable) return table.spec.value!.iterate(table, table.valueOffset) as Traversal<V>;
  return traverse(table, (slot) => table.valueAt(slot));
}
