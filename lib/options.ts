import type { Signal } from './web-types';

/** Options of every set and map. `K` is what a key is written as, and `V` a value (in a set, a key). */
export interface Options<K, V = K> {
  /** Entries it holds without growing; rounded up slightly. Default 11. */
  capacity?: number | undefined;
  /** Entries per slot or bucket at full capacity. Default 0.75; open tables use at most 0.9. */
  loadFactor?: number | undefined;
  /** A full table grows to capacity × (1 + this). Default 1. */
  growthFactor?: number | undefined;
  /** A full table grows to capacity + this. Excludes `growthFactor`. */
  growthChunk?: number | undefined;
  /** What a map's `get`, `put`, `putIfAbsent` and `remove` return for an absent key. A set only reports it. */
  noEntryValue?: V | undefined;
  /** Only reported, by `getNoEntryKey()`. Default 0. */
  noEntryKey?: K | undefined;
  /** Fixes the iteration order for a given sequence of calls. Any safe integer; random by default. */
  seed?: number | undefined;
  /** Debris from deletions tolerated, as a share of capacity. Default 0.25; 0 waits until space runs out. */
  autoCompactionFactor?: number | undefined;
}

/** The option that only tables with primitive keys have. */
export interface HashOption<K> {
  /** Hashes keys in place of the built-in function. Such a table probes in TypeScript. */
  hash?: ((key: K) => number) | undefined;
}

/** The options that only linked tables have. */
export interface LinkedOptions<K, V = K> {
  /** Whether reading or writing a key's value, or adding a set's key again, makes the key the last. */
  accessOrder?: boolean | undefined;
  /** Adding a key beyond this many evicts the first. With `accessOrder`, that is the least recently used. Default `Infinity`. */
  maxSize?: number | undefined;
  /** Called after each eviction; a set passes the key twice. It may throw, or use the table. */
  onEvict?: ((key: K, value: V) => void) | undefined;
}

/** The option that only tables with Binary keys have. */
export interface KeyLengthOption {
  /** The bytes in every key. The table then stores no lengths, and a batch may be one `Uint8Array`. */
  keyLength?: number | undefined;
}

/** Decides which keys of an `ObjectVCustomHashMap` are the same. It is never given `null` or `undefined`. */
export interface HashingStrategy<K> {
  /** An int32 that is the same for equal keys. */
  computeHashCode(key: K): number;
  /** Whether two keys are the same. */
  equals(a: K, b: K): boolean;
}

/** Options of `adapt`. */
export interface AdaptOptions<V> {
  /** Whether to call `evalidate()` at once. */
  validate?: boolean | undefined;
  /** As in the constructor. */
  noEntryValue?: V | undefined;
}

/** Options of `save`, and of `load` beside the constructor's. */
export interface TransferOptions {
  /** Stops the transfer; the promise rejects with the signal's reason. */
  signal?: Signal | undefined;
  /** Called after each chunk with the number of entries done, and of all. */
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Options of `attach`, and of `synchronized` beside the constructor's. */
export interface LockOptions {
  /** Milliseconds that one holder may keep the lock before a waiting call throws. Default 10,000. */
  lockTimeout?: number | undefined;
}
