import type { LockOptions, Options } from '../../options';

/** What `share()` returns, to be sent whole through `postMessage` or `workerData`. Its contents may change between releases. */
export interface SharedHandle<Synchronized extends boolean = boolean> {
  /** The class whose `attach` opens it. */
  readonly className: string;
  /** False for a read-only snapshot. */
  readonly synchronized: Synchronized;
}

/** A table that other threads can be given. */
export interface Shareable {
  /** Copies the table into shared memory, as a read-only snapshot that any number of threads can `attach`. */
  share(): SharedHandle<false>;
}

/** What a synchronized table adds. */
export interface Locking {
  /** A handle through which other threads `attach` this same table. */
  share(): SharedHandle<true>;
  /** Runs `body` as one atomic step and returns its result. It may nest, and a throw releases the lock. */
  withLock<R>(body: (table: this) => R): R;
}

/** `T` in shared memory, with every call atomic. Its copies are ordinary tables. */
export type Synchronized<T> = Omit<T, 'share'> & Locking;

/** Options of `synchronized`: the table never grows, so `capacity` is required. */
export type SynchronizedOptions<K, V = K> = Omit<Options<K, V>, 'growthFactor' | 'growthChunk'> &
  LockOptions & { capacity: number };

/** The static methods of a class whose instances `T` can be shared; `R` is their read-only form. */
export interface SharingClass<T, R, O> {
  /** Opens a synchronized table in this thread, without a copy. */
  attach(handle: SharedHandle<true>, options?: LockOptions): Synchronized<T>;
  /** Opens a snapshot in this thread, without a copy. */
  attach(handle: SharedHandle, options?: LockOptions): R;
  /** An empty table of fixed capacity that several threads can write. */
  synchronized(options: O): Synchronized<T>;
}

/** As `SharingClass`, for maps, which are `M` if they have a `noEntryValue` of type `V`. */
export interface SharingMapClass<T, M, R, O, V> extends SharingClass<T, R, O> {
  /** An empty map of fixed capacity that several threads can write, and that answers a miss with `noEntryValue`. */
  synchronized(options: O & { noEntryValue: V }): Synchronized<M>;
  /** An empty map of fixed capacity that several threads can write. */
  synchronized(options: O): Synchronized<T>;
}
