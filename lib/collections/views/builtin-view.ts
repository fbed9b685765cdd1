import { INSPECT } from '../inspect';
import type { HashMap } from '../map';
import type { HashSet } from '../set';
import { viewOwners } from '../sources';
import type { Kind } from '../../primitives/kinds';
import { checkFunction } from '../../tables/settings';

type Owner = HashMap<Kind, Kind, unknown> | HashSet<Kind>;

/** What a view has whether it stands in for a `Map` or a `Set`. */
export interface BuiltinView<T extends Owner> {
  readonly _owner: T;
}

/**
 * The base of a view that passes for `Builtin`, `instanceof` included. It goes through its owner's
 * public methods, and so is exactly as restricted as the owner.
 */
export function viewOf<T extends Owner>(Builtin: MapConstructor | SetConstructor): new (owner: T) => BuiltinView<T> {
  class View {
    constructor(readonly _owner: T) {
      viewOwners.set(this, _owner);
    }

    get size(): number {
      return this._owner.size;
    }

    has(key: unknown): boolean {
      return this._owner.has(key);
    }

    delete(key: unknown): boolean {
      return this._owner.delete(key);
    }

    clear(): void {
      this._owner.clear();
    }

    keys(): Iterator<unknown> {
      return this._owner.keys();
    }

    values(): Iterator<unknown> {
      return this._owner.values();
    }

    entries(): Iterator<unknown> {
      return this._owner.entries();
    }

    [Symbol.iterator](): Iterator<unknown> {
      return this._owner[Symbol.iterator]();
    }

    forEach(callback: (value: unknown, key: unknown, view: this) => void, thisArg?: unknown): void {
      checkFunction(this._owner._table.spec.name, callback);
      this._owner.forEach((value: unknown, key: unknown) => callback.call(thisArg, value, key, this));
    }

    [INSPECT](): T {
      return this._owner;
    }
  }
  Object.setPrototypeOf(View.prototype, Builtin.prototype);
  return View;
}
