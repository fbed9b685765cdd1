// The tenth type: any JavaScript value. An entry holds the number of a cell in the table's pool.
import { itself, type PooledType, type Store } from './data-type';
import { PAGE_BITS, PAGE_MASK } from './pool';
import { Double, Int, Long } from './types';

/** An object that defines its own equality. */
export interface Hashable {
  hashCode(): number;
  equals(other: unknown): boolean;
}

export function isHashable(x: unknown): x is Hashable {
  return (
    ((typeof x === 'object' && x !== null) || typeof x === 'function') &&
    typeof (x as Hashable).hashCode === 'function' &&
    typeof (x as Hashable).equals === 'function'
  );
}

/** Marks the sets, maps and views of this package, whichever copy of it they come from. */
export const COLLECTION: unique symbol = Symbol.for('primhash.collection');

export function isCollection(x: unknown): x is { readonly _table: unknown } {
  return typeof x === 'object' && x !== null && COLLECTION in x;
}

/** Marks the caches of this package. Each has a number of its own under it, which tells them apart to deep-equality checks. */
export const CACHE: unique symbol = Symbol.for('primhash.cache');

/** Whether both define their own equality, and are equal by it. */
export function equalByMethod(a: unknown, b: unknown): boolean {
  return isHashable(a) && isHashable(b) && Boolean(a.equals(b));
}

/** Objects that compare by identity count as 0, which keeps the result the same in every process. */
function javaHashCode(x: unknown): number {
  switch (typeof x) {
    case 'string': {
      let hash = 0;
      for (let i = 0; i < x.length; i++) hash = (Math.imul(hash, 31) + x.charCodeAt(i)) | 0;
      return hash;
    }
    case 'number':
      return (Int.holds(x) ? Int : Double).hashCode(x);
    case 'bigint':
      return Long.hashCode(x);
    case 'boolean':
      return x ? 1231 : 1237;
    default:
      return isHashable(x) ? x.hashCode() | 0 : 0;
  }
}

function read(store: Store, at: number): unknown {
  const cell = store.view.getInt32(at, true);
  return store.pool!.pages[cell >> PAGE_BITS][cell & PAGE_MASK];
}

export const ObjectType: PooledType = {
  storage: 'pooled',
  name: 'Object',
  width: 4,
  array: undefined,
  arrayName: undefined,
  coerces: false,
  holds: () => true,
  accepts: () => true,
  isSingle: () => false,
  coerce: itself,
  isolate: itself,
  read,
  readKey: read,
  init: ({ view, pool }, at, x) => view.setInt32(at, pool!.add(x), true),
  write: ({ view, pool }, at, x) => pool!.set(view.getInt32(at, true), x),
  hashCode: javaHashCode,
};
