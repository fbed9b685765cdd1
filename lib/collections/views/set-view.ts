import { keysOf } from '../algebra';
import type { HashSet } from '../set';
import type { SetLike } from '../set-like';
import type { Kind } from '../../primitives/kinds';
import { viewOf } from './builtin-view';

/** What `asSet()` returns. As the built-in's do, its set operations give a `Set`, which can hold any key. */
export class SetView extends viewOf<HashSet<Kind>>(Set) {
  add(key: unknown): this {
    this._owner.add(key);
    return this;
  }

  union(other: SetLike<unknown>): Set<unknown> {
    return this._withKeysOf(other, new Set(this._owner));
  }

  intersection(other: SetLike<unknown>): Set<unknown> {
    return new Set(this._owner.intersection(other));
  }

  difference(other: SetLike<unknown>): Set<unknown> {
    return new Set(this._owner.difference(other));
  }

  symmetricDifference(other: SetLike<unknown>): Set<unknown> {
    return this._withKeysOf(other, this.difference(other));
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    return this._owner.isSubsetOf(other);
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    return this._owner.isSupersetOf(other);
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    return this._owner.isDisjointFrom(other);
  }

  /** Adds to `result` the keys that only `other` has. */
  private _withKeysOf(other: SetLike<unknown>, result: Set<unknown>): Set<unknown> {
    for (const key of keysOf(this._owner._table, other)) if (!this._owner.has(key)) result.add(key);
    return result;
  }
}
