import { HashSet } from '../set/set';
import { UnsupportedOperationError } from '../../errors';
import type { Kind } from '../../primitives/kinds';
import { cloneKeys } from '../../tables/packed/create';
import type { Readers } from './unmodifiable';

/** A live view of a map's keys, with a set's reading and removing methods. */
export interface KeySet<K extends Kind>
  extends
    Omit<Readers<HashSet<K>>, 'capacity' | 'byteLength' | 'getNoEntryValue' | 'getAutoCompactionFactor'>,
    Pick<HashSet<K>, 'delete' | 'deleteMany' | 'remove' | 'removeAll' | 'retainAll' | 'clear' | 'iterator' | 'asSet'> {
  /** Calls `callback` for each key, as `Set` does. */
  forEach(callback: (key: K['value'], sameKey: K['value'], keys: this) => void, thisArg?: unknown): void;
}

/**
 * A set over a map's table.
 * @internal
 */
export class KeySetView<K extends Kind> extends HashSet<K> {
  override get [Symbol.toStringTag](): string {
    return `${this._table.spec.name}.keySet`;
  }

  override add(): never {
    throw new UnsupportedOperationError(`${this._table.spec.name}: keys cannot be added through keySet()`);
  }

  override addAll(): never {
    return this.add();
  }

  override addMany(): never {
    return this.add();
  }

  // The table is the map's, values and all, so these go through a copy of the keys.

  override clone(): this {
    return this._wrap(cloneKeys(this._table));
  }

  override serialize(): Uint8Array {
    return this.clone().serialize();
  }

  override save(...args: Parameters<HashSet<K>['save']>): Promise<void> {
    return this.clone().save(...args);
  }

  override share(): unknown {
    return this.clone().share();
  }
}
