export * from './generated/classes';
export { HashIndexSet } from './classes/hash-index-set';
export {
  ConcurrentModificationError,
  FormatError,
  IllegalStateError,
  NoSuchElementError,
  UnsupportedOperationError,
} from './errors';
export { backend, type Backend } from './kernels/backend';
export { lineBatches } from './lines/line-batches';

// Types only, so that a program's own declarations can name whatever a call returns.
export type {
  CustomMapClass,
  ObjectKeyMap,
  ObjectKeyMapClass,
  ObjectPairs,
  ObjectValueMap,
  ObjectValueMapClass,
} from './classes/generic-types';
export type { Opened } from './classes/opening';
export type * from './classes/types';
export type * from './collections/cache/types';
export type { MapCursor, SetCursor } from './collections/iteration/cursors';
export type { Traversal } from './collections/iteration/iterators';
export type { Found, HashMap } from './collections/map/map';
export type { NumericHashMap } from './collections/map/numeric-map';
export type { HashSet } from './collections/set/set';
export type { SetLike } from './collections/set/set-like';
export type * from './options';
export type * from './primitives/kinds';
export type * from './collections/threads/types';
export type { Adapted, Validating } from './collections/views/adapted';
export type { KeySet } from './collections/views/key-set';
export type { Mapped } from './collections/views/mapped';
export type { Readers, ReadOnlyElements, UnmodifiableMap, UnmodifiableSet } from './collections/views/unmodifiable';
export type { ValueCollection } from './collections/views/value-collection';
