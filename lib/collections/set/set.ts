import type { AdaptOptions } from '../../options';
import type { ByteForms } from '../../primitives/byte-forms';
import type { Batch, Kind, LargeRanges } from '../../primitives/kinds';
import { anyOperations } from '../../tables/core/table';
import { adapt } from '../views/adapted';
import { SetView } from '../views/set-view';
import { unmodifiable, type UnmodifiableSet } from '../views/unmodifiable';
import * as algebra from './algebra';
import { Collection } from '../base/collection';
import { addColumn, exportColumn, keysToJson } from '../input/columns';
import { JSON_FORM } from '../base/container';
import type { SetCursor } from '../iteration/cursors';
import { hotImports } from '../base/hot-imports';
import { firstOf } from '../base/inspect';
import type { Traversal } from '../iteration/iterators';
import { Keyed } from '../base/keyed';
import { include } from '../base/include';
import { setCalls, type SetCalls } from './set-calls.hot';
import type { SetLike } from './set-like';
import { putAll } from '../input/sources';
import { traversalsOf } from '../iteration/traversals';

export interface HashSet<K extends Kind> extends Keyed<K>, SetCalls<K> {}

/** A set of keys of one type. */
export class HashSet<K extends Kind> extends Collection {
  static {
    include(this.prototype, Keyed.prototype, setCalls(anyOperations, hotImports));
  }

  /** @internal */
  static adapt(source: unknown, options?: AdaptOptions<unknown>): unknown {
    return adapt(HashSet, this._spec(), source, options);
  }

  /** The same as `has`. */
  contains(key: K['input']): boolean {
    return this.has(key);
  }

  /** The same as `delete`. */
  remove(key: K['input']): boolean {
    return this.delete(key);
  }

  /** Adds every key, or none if one is invalid; returns whether any was new. */
  addAll(keys: Iterable<K['input']> | ByteForms<K> | LargeRanges<K>): boolean {
    return putAll(this._table, keys) > 0;
  }

  /** Adds the keys, or none if one is invalid; returns how many were new. `out` gets 1 for those, and 0 for the others. */
  addMany(keys: Batch<K> | LargeRanges<K>, options: { out?: Uint8Array | undefined } | undefined): number;
  /** Adds the keys, or none if one is invalid; returns how many were new. */
  addMany(keys: Batch<K> | LargeRanges<K>): number;
  addMany(keys: Batch<K> | LargeRanges<K>, ...rest: unknown[]): number {
    // As a callback of `forEach`, it also gets an index or a key, and the collection.
    const hasOptions = rest.length === 1 && typeof rest[0] === 'object' && rest[0] !== null;
    return addColumn(this._table, keys, hasOptions ? rest[0] : undefined);
  }

  /** Removes every key given; returns whether any was present. */
  removeAll(keys: Iterable<K['input']> | ByteForms<K> | LargeRanges<K>): boolean {
    return algebra.removeAll(this._table, keys);
  }

  /** Removes every key but those given; returns whether there was any. */
  retainAll(keys: Iterable<K['input']> | ByteForms<K> | LargeRanges<K>): boolean {
    return algebra.retainAll(this._table, keys);
  }

  /** Whether every key given is present. */
  containsAll(keys: Iterable<K['input']> | ByteForms<K> | LargeRanges<K>): boolean {
    return algebra.containsAll(this._table, keys);
  }

  /** Cannot be called. It lets the set stand for a `ReadonlySet`, whose method gives a `Set`. */
  union<U>(other: never): U;
  /** A new set of the keys in either. */
  union(other: SetLike<K['input']>): this;
  union(other: SetLike<K['input']>): this {
    return this._wrap(algebra.combine('union', this._table, other));
  }

  /** Cannot be called. It lets the set stand for a `ReadonlySet`, whose method gives a `Set`. */
  intersection<U>(other: never): U;
  /** A new set of the keys in both. */
  intersection(other: SetLike<unknown>): this;
  intersection(other: SetLike<unknown>): this {
    return this._wrap(algebra.combine('intersection', this._table, other));
  }

  /** Cannot be called. It lets the set stand for a `ReadonlySet`, whose method gives a `Set`. */
  difference<U>(other: never): U;
  /** A new set of the keys that are not in `other`. */
  difference(other: SetLike<unknown>): this;
  difference(other: SetLike<unknown>): this {
    return this._wrap(algebra.combine('difference', this._table, other));
  }

  /** Cannot be called. It lets the set stand for a `ReadonlySet`, whose method gives a `Set`. */
  symmetricDifference<U>(other: never): U;
  /** A new set of the keys in exactly one of the two. */
  symmetricDifference(other: SetLike<K['input']>): this;
  symmetricDifference(other: SetLike<K['input']>): this {
    return this._wrap(algebra.combine('symmetricDifference', this._table, other));
  }

  /** Whether every key is also in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.combine('isSubsetOf', this._table, other);
  }

  /** Whether every key of `other` is present. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.combine('isSupersetOf', this._table, other);
  }

  /** Whether no key is in both. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.combine('isDisjointFrom', this._table, other);
  }

  /** Iterates over the keys. */
  values(): Traversal<K['value']> {
    return this.keys();
  }

  /** Iterates over `[key, key]` pairs, as `Set` does. */
  entries(): Traversal<[K['value'], K['value']]> {
    return traversalsOf(this._table).keyPairs(this._table);
  }

  /** Iterates over the keys. */
  [Symbol.iterator](): Traversal<K['value']> {
    return this.keys();
  }

  /** A cursor, which can remove keys as it goes. */
  iterator(): SetCursor<K['value']> {
    return this._derive(traversalsOf(this._table).KeyCursor);
  }

  /** The keys, at the start of `out` if that is long enough, or else in a new array. */
  toArray(out?: K['array']): K['array'] {
    return exportColumn(this._table, 'key', out);
  }

  /** The keys in a form that JSON carries and the constructor takes back. */
  toJSON(): K['json'][] {
    return this[JSON_FORM];
  }

  /** @internal */
  get [JSON_FORM](): K['json'][] {
    return keysToJson(this._table);
  }

  /** The `noEntryValue` option, which a set only reports. */
  getNoEntryValue(): K['value'] | undefined {
    return this._table.noEntryValue();
  }

  /** A live view that behaves as a built-in `Set`. */
  asSet(): Set<K['value']> {
    // The view is a real Set, by way of a base class that is made at run time.
    return new SetView(this) as unknown as Set<K['value']>;
  }

  /** A live view through which nothing can be changed. */
  asUnmodifiable(): UnmodifiableSet<K> {
    return unmodifiable<HashSet<K>>(this);
  }

  /** @internal */
  _isMap(): boolean {
    return false;
  }

  /** @internal */
  _sample(count: number): Set<unknown> {
    return new Set(firstOf(this, count));
  }
}
