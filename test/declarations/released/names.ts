// Every type name that has been released, with the fewest and the most arguments that it took.
import type * as p from 'primhash';

type K = p.IntegerKind<Int32Array>;
type V = p.BigIntKind<BigInt64Array>;

// prettier-ignore
export type Names = [
  p.Kind, p.Kind<Date, Date | number, Date[], string>, p.FloatKind<Float32Array>, p.ObjectKind<Date>, p.Batch<K>,

  p.HashSet<K>, p.OpenSet<K>, p.KeySet<K>, p.UnmodifiableSet<K>, p.ValueCollection<V>, p.SetLike<Date>,
  p.HashMap<K, V>, p.HashMap<K, V, never>, p.NumericHashMap<K, V>, p.NumericHashMap<K, V, never>,
  p.OpenMap<K, V>, p.OpenMap<K, V, never>, p.UnmodifiableMap<K, V>, p.UnmodifiableMap<K, V, never>,
  p.ObjectValueMap<K, Date>, p.ObjectValueMap<K, Date, never>, p.ObjectKeyMap<Date, V>, p.ObjectKeyMap<Date, V, never>,
  p.MapCursor<K, V>, p.SetCursor<Date>, p.Traversal<Date>, p.Found<V, never>, p.HashIndexSet,
  p.Adapted<p.HashSet<K>>, p.Validating, p.Readers<p.HashSet<K>>, p.ReadOnlyElements<Date>,

  p.Defaults, p.SetClass<K, Date>, p.MapClass<K, V, Date, Date>, p.OpenSetClass<K>, p.OpenMapClass<K, V>,
  p.ObjectValueMapClass<K>, p.ObjectKeyMapClass<V>, p.CustomMapClass<V>,

  p.Options<Date>, p.Options<Date, string>, p.PrimitiveOptions<K>, p.PrimitiveOptions<K, V>, p.HashOption<Date>,
  p.HashingStrategy<Date>, p.AdaptOptions<Date>, p.TransferOptions, p.LockOptions, p.Marked<p.Options<Date>, Date>,
  p.Bytes, p.Pairs<K, V>, p.ObjectPairs<Date, V>,

  p.SharedHandle, p.SharedHandle<true>, p.Shareable, p.Locking, p.Synchronized<p.OpenSet<K>>,
  p.SynchronizedOptions<Date>, p.SynchronizedOptions<Date, string>,
  p.SharingClass<Date, Date, Date>, p.SharingMapClass<Date, Date, Date, Date, Date>,

  p.Backend, p.ConcurrentModificationError, p.FormatError, p.IllegalStateError, p.NoSuchElementError,
  p.UnsupportedOperationError,
];
