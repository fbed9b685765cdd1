// The types of the exported classes. Overloads with a `noEntryValue` give a map whose `get` is never
// undefined; their type parameter keeps them out of the way of `class … extends`.
import type { AdaptOptions, HashingStrategy, HashOption, Options, TransferOptions } from '../options';
import type { Batch, Kind, ObjectKind } from '../primitives/kinds';
import type { Shareable, SharingClass, SharingMapClass, SynchronizedOptions } from '../collections/threads/types';
import type { Adapted } from '../collections/views/adapted';
import type { UnmodifiableMap, UnmodifiableSet } from '../collections/views/unmodifiable';
import type { HashMap } from '../collections/map';
import type { NumericHashMap } from '../collections/numeric-map';
import type { HashSet } from '../collections/set';

/** The defaults that every class reports. */
export interface Defaults {
  /** 11. */
  readonly DEFAULT_CAPACITY: number;
  /** 0.75. */
  readonly DEFAULT_LOAD_FACTOR: number;
  /** 1. */
  readonly DEFAULT_GROWTH_FACTOR: number;
  /** 10: a value for `growthChunk`, which is unset by default. */
  readonly DEFAULT_GROWTH_CHUNK: number;
}

/** The options of a class with primitive keys. */
export type PrimitiveOptions<K extends Kind, V extends Kind = K> = Options<K['input'], V['input']> &
  HashOption<K['value']>;

/** Saved bytes. */
export type Bytes = Uint8Array | ArrayBufferLike;

/** Options that include a `noEntryValue`. */
export type Marked<O, V> = O & { noEntryValue: V };

/** Pairs, as they are written or as `toJSON` gives them. */
export type Pairs<K extends Kind, V extends Kind> = Iterable<readonly [K['input'] | K['json'], V['input'] | V['json']]>;

/** A class of sets with instances `T`. */
export interface SetClass<K extends Kind, T> extends Defaults {
  /** An empty set. */
  new (capacityOrOptions?: number | PrimitiveOptions<K>): T;
  /** A set of the keys in `source`. */
  new (source: Iterable<K['input'] | K['json']> | null | undefined, options?: PrimitiveOptions<K>): T;
  /** The prototype of the instances. */
  readonly prototype: T;
  /** This class's API, live over a built-in `Set`. */
  adapt(source: Set<K['value']>, options?: AdaptOptions<K['input']>): Adapted<HashSet<K>>;
  /** The table that `serialize` wrote; throws FormatError for other input. `options` override the saved ones. */
  deserialize(bytes: Bytes, options?: PrimitiveOptions<K>): T;
  /** The table that `save` wrote; rejects with FormatError for any other file. `options` override the saved ones. */
  load(path: string | URL, options?: PrimitiveOptions<K> & TransferOptions): Promise<T>;
}

/** A class of maps between primitives, with instances `T`, or `M` if they have a `noEntryValue`. */
export interface MapClass<K extends Kind, V extends Kind, T, M> extends Defaults {
  /** An empty map that answers a miss with `noEntryValue`. */
  new <N extends V['input']>(options: Marked<PrimitiveOptions<K, V>, N>): M;
  /** A map of the pairs in `source` that answers a miss with `noEntryValue`. */
  new <N extends V['input']>(source: Pairs<K, V> | null | undefined, options: Marked<PrimitiveOptions<K, V>, N>): M;
  /** An empty map. */
  new (capacityOrOptions?: number | PrimitiveOptions<K, V>): T;
  /** A map of the pairs in `source`. */
  new (source: Pairs<K, V> | null | undefined, options?: PrimitiveOptions<K, V>): T;
  /** The prototype of the instances. */
  readonly prototype: T;
  /** A map from `keys[i]` to `values[i]` that answers a miss with `noEntryValue`. */
  fromArrays(keys: Batch<K>, values: Batch<V>, options: Marked<PrimitiveOptions<K, V>, V['input']>): M;
  /** A map from `keys[i]` to `values[i]`. */
  fromArrays(keys: Batch<K>, values: Batch<V>, options?: PrimitiveOptions<K, V>): T;
  /** This class's API, live over a built-in `Map`, answering a miss with `noEntryValue`. */
  adapt(
    source: Map<K['value'], V['value']>,
    options: Marked<AdaptOptions<V['input']>, V['input']>,
  ): Adapted<NumericHashMap<K, V, never>>;
  /** This class's API, live over a built-in `Map`. */
  adapt(source: Map<K['value'], V['value']>, options?: AdaptOptions<V['input']>): Adapted<NumericHashMap<K, V>>;
  /** As below, answering a miss with `noEntryValue`. */
  deserialize(bytes: Bytes, options: Marked<PrimitiveOptions<K, V>, V['input']>): M;
  /** The table that `serialize` wrote; throws FormatError for other input. `options` override the saved ones. */
  deserialize(bytes: Bytes, options?: PrimitiveOptions<K, V>): T;
  /** As below, answering a miss with `noEntryValue`. */
  load(path: string | URL, options: Marked<PrimitiveOptions<K, V>, V['input']> & TransferOptions): Promise<M>;
  /** The table that `save` wrote; rejects with FormatError for any other file. `options` override the saved ones. */
  load(path: string | URL, options?: PrimitiveOptions<K, V> & TransferOptions): Promise<T>;
}

/** An open-addressed set of primitives. */
export type OpenSet<K extends Kind> = HashSet<K> & Shareable;

/** A class of open-addressed sets of primitives. */
export interface OpenSetClass<K extends Kind>
  extends SetClass<K, OpenSet<K>>, SharingClass<OpenSet<K>, UnmodifiableSet<K>, SynchronizedOptions<K['input']>> {}

/** An open-addressed map between primitives. */
export type OpenMap<K extends Kind, V extends Kind, Absent = undefined> = NumericHashMap<K, V, Absent> & Shareable;

/** A class of open-addressed maps between primitives. */
export interface OpenMapClass<K extends Kind, V extends Kind>
  extends
    MapClass<K, V, OpenMap<K, V>, OpenMap<K, V, never>>,
    SharingMapClass<
      OpenMap<K, V>,
      OpenMap<K, V, never>,
      UnmodifiableMap<K, V>,
      SynchronizedOptions<K['input'], V['input']>,
      V['input']
    > {}

/** A map from primitives to any values. */
export type ObjectValueMap<K extends Kind, V, Absent = undefined> = HashMap<K, ObjectKind<V>, Absent>;

/** A class of maps from primitives to any values. */
export interface ObjectValueMapClass<K extends Kind> extends Defaults {
  /** An empty map that answers a miss with `noEntryValue`. */
  new <V>(options: Marked<PrimitiveOptions<K, ObjectKind<V>>, V>): ObjectValueMap<K, V, never>;
  /** A map of the pairs in `source` that answers a miss with `noEntryValue`. */
  new <V>(
    source: Pairs<K, ObjectKind<V>> | null | undefined,
    options: Marked<PrimitiveOptions<K, ObjectKind<V>>, V>,
  ): ObjectValueMap<K, V, never>;
  /** An empty map. */
  new <V>(capacityOrOptions?: number | PrimitiveOptions<K, ObjectKind<V>>): ObjectValueMap<K, V>;
  /** A map of the pairs in `source`. */
  new <V>(
    source: Iterable<readonly [K['input'] | K['json'], V]> | null | undefined,
    options?: PrimitiveOptions<K, ObjectKind<V>>,
  ): ObjectValueMap<K, V>;
  /** The prototype of the instances. */
  readonly prototype: ObjectValueMap<K, unknown>;
  /** A map from `keys[i]` to `values[i]` that answers a miss with `noEntryValue`. */
  fromArrays<V>(
    keys: Batch<K>,
    values: ArrayLike<V>,
    options: Marked<PrimitiveOptions<K, ObjectKind<V>>, V>,
  ): ObjectValueMap<K, V, never>;
  /** A map from `keys[i]` to `values[i]`. */
  fromArrays<V>(
    keys: Batch<K>,
    values: ArrayLike<V>,
    options?: PrimitiveOptions<K, ObjectKind<V>>,
  ): ObjectValueMap<K, V>;
  /** This class's API, live over a built-in `Map`, answering a miss with `noEntryValue`. */
  adapt<V>(source: Map<K['value'], V>, options: Marked<AdaptOptions<V>, V>): Adapted<ObjectValueMap<K, V, never>>;
  /** This class's API, live over a built-in `Map`. */
  adapt<V>(source: Map<K['value'], V>, options?: AdaptOptions<V>): Adapted<ObjectValueMap<K, V>>;
  /** As below, answering a miss with `noEntryValue`. */
  deserialize<V>(bytes: Bytes, options: Marked<PrimitiveOptions<K, ObjectKind<V>>, V>): ObjectValueMap<K, V, never>;
  /** The table that `serialize` wrote; throws FormatError for other input. `options` override the saved ones. */
  deserialize<V>(bytes: Bytes, options?: PrimitiveOptions<K, ObjectKind<V>>): ObjectValueMap<K, V>;
  /** As below, answering a miss with `noEntryValue`. */
  load<V>(
    path: string | URL,
    options: Marked<PrimitiveOptions<K, ObjectKind<V>>, V> & TransferOptions,
  ): Promise<ObjectValueMap<K, V, never>>;
  /** The table that `save` wrote; rejects with FormatError for any other file. `options` override the saved ones. */
  load<V>(
    path: string | URL,
    options?: PrimitiveOptions<K, ObjectKind<V>> & TransferOptions,
  ): Promise<ObjectValueMap<K, V>>;
}

/** A map from any keys to primitives. */
export type ObjectKeyMap<K, V extends Kind, Absent = undefined> = NumericHashMap<ObjectKind<K>, V, Absent>;

/** Pairs with keys of any type. */
export type ObjectPairs<K, V extends Kind> = Iterable<readonly [K, V['input'] | V['json']]> | null | undefined;

/** A class of maps from any keys to primitives. */
export interface ObjectKeyMapClass<V extends Kind> extends Defaults {
  /** An empty map that answers a miss with `noEntryValue`. */
  new <K>(options: Marked<Options<K, V['input']>, V['input']>): ObjectKeyMap<K, V, never>;
  /** A map of the pairs in `source` that answers a miss with `noEntryValue`. */
  new <K>(source: ObjectPairs<K, V>, options: Marked<Options<K, V['input']>, V['input']>): ObjectKeyMap<K, V, never>;
  /** An empty map. */
  new <K>(capacityOrOptions?: number | Options<K, V['input']>): ObjectKeyMap<K, V>;
  /** A map of the pairs in `source`. */
  new <K>(source: ObjectPairs<K, V>, options?: Options<K, V['input']>): ObjectKeyMap<K, V>;
  /** The prototype of the instances. */
  readonly prototype: ObjectKeyMap<unknown, V>;
  /** A map from `keys[i]` to `values[i]` that answers a miss with `noEntryValue`. */
  fromArrays<K>(
    keys: ArrayLike<K>,
    values: Batch<V>,
    options: Marked<Options<K, V['input']>, V['input']>,
  ): ObjectKeyMap<K, V, never>;
  /** A map from `keys[i]` to `values[i]`. */
  fromArrays<K>(keys: ArrayLike<K>, values: Batch<V>, options?: Options<K, V['input']>): ObjectKeyMap<K, V>;
  /** This class's API, live over a built-in `Map`, answering a miss with `noEntryValue`. */
  adapt<K>(
    source: Map<K, V['value']>,
    options: Marked<AdaptOptions<V['input']>, V['input']>,
  ): Adapted<ObjectKeyMap<K, V, never>>;
  /** This class's API, live over a built-in `Map`, which goes on comparing keys in its own way. */
  adapt<K>(source: Map<K, V['value']>, options?: AdaptOptions<V['input']>): Adapted<ObjectKeyMap<K, V>>;
  /** As below, answering a miss with `noEntryValue`. */
  deserialize<K>(bytes: Bytes, options: Marked<Options<K, V['input']>, V['input']>): ObjectKeyMap<K, V, never>;
  /** The table that `serialize` wrote; throws FormatError for other input. `options` override the saved ones. */
  deserialize<K>(bytes: Bytes, options?: Options<K, V['input']>): ObjectKeyMap<K, V>;
  /** As below, answering a miss with `noEntryValue`. */
  load<K>(
    path: string | URL,
    options: Marked<Options<K, V['input']>, V['input']> & TransferOptions,
  ): Promise<ObjectKeyMap<K, V, never>>;
  /** The table that `save` wrote; rejects with FormatError for any other file. `options` override the saved ones. */
  load<K>(path: string | URL, options?: Options<K, V['input']> & TransferOptions): Promise<ObjectKeyMap<K, V>>;
}

/** A class of maps to primitives whose keys a strategy compares. */
export interface CustomMapClass<V extends Kind> extends Defaults {
  /** An empty map that answers a miss with `noEntryValue`. */
  new <K>(strategy: HashingStrategy<K>, options: Marked<Options<K, V['input']>, V['input']>): ObjectKeyMap<K, V, never>;
  /** A map of the pairs in `source` that answers a miss with `noEntryValue`. */
  new <K>(
    strategy: HashingStrategy<K>,
    source: ObjectPairs<K, V>,
    options: Marked<Options<K, V['input']>, V['input']>,
  ): ObjectKeyMap<K, V, never>;
  /** An empty map. */
  new <K>(strategy: HashingStrategy<K>, capacityOrOptions?: number | Options<K, V['input']>): ObjectKeyMap<K, V>;
  /** A map of the pairs in `source`. */
  new <K>(
    strategy: HashingStrategy<K>,
    source: ObjectPairs<K, V>,
    options?: Options<K, V['input']>,
  ): ObjectKeyMap<K, V>;
  /** The prototype of the instances. */
  readonly prototype: ObjectKeyMap<unknown, V>;
  /** A map from `keys[i]` to `values[i]` that answers a miss with `noEntryValue`. */
  fromArrays<K>(
    strategy: HashingStrategy<K>,
    keys: ArrayLike<K>,
    values: Batch<V>,
    options: Marked<Options<K, V['input']>, V['input']>,
  ): ObjectKeyMap<K, V, never>;
  /** A map from `keys[i]` to `values[i]`. */
  fromArrays<K>(
    strategy: HashingStrategy<K>,
    keys: ArrayLike<K>,
    values: Batch<V>,
    options?: Options<K, V['input']>,
  ): ObjectKeyMap<K, V>;
  /** As below, answering a miss with `noEntryValue`. */
  deserialize<K>(
    bytes: Bytes,
    options: Marked<Options<K, V['input']> & { strategy: HashingStrategy<K> }, V['input']>,
  ): ObjectKeyMap<K, V, never>;
  /** The table that `serialize` wrote; throws FormatError for other input. `options` override the saved ones. */
  deserialize<K>(bytes: Bytes, options: Options<K, V['input']> & { strategy: HashingStrategy<K> }): ObjectKeyMap<K, V>;
  /** As below, answering a miss with `noEntryValue`. */
  load<K>(
    path: string | URL,
    options: Marked<Options<K, V['input']> & { strategy: HashingStrategy<K> }, V['input']> & TransferOptions,
  ): Promise<ObjectKeyMap<K, V, never>>;
  /** The table that `save` wrote; rejects with FormatError for any other file. `options` override the saved ones. */
  load<K>(
    path: string | URL,
    options: Options<K, V['input']> & { strategy: HashingStrategy<K> } & TransferOptions,
  ): Promise<ObjectKeyMap<K, V>>;
}
