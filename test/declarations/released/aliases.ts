// The classes and the general types that they used to be aliases of stand for each other.
import * as p from 'primhash';
import { typeOf } from '../type-of';

type Int = p.IntegerKind<Int32Array>;
type Long = p.BigIntKind<BigInt64Array>;
type Double = p.FloatKind<Float64Array>;

declare function assignable<From extends To, To>(): [From, To];
type Both<A, B> = [A, B] extends [B, A] ? true : false;
declare function alike<A, B>(...differ: Both<A, B> extends true ? [] : [never]): void;

alike<p.IntHashSet, p.OpenSet<Int>>();
alike<p.IntHashSet, p.HashSet<Int> & p.Shareable>();
alike<p.IntChainedHashSet, p.HashSet<Int>>();
alike<p.LongDoubleHashMap, p.OpenMap<Long, Double>>();
alike<p.LongDoubleHashMap<never>, p.OpenMap<Long, Double, never>>();
alike<p.IntIntChainedHashMap, p.NumericHashMap<Int, Int>>();
alike<p.IntObjectHashMap<string>, p.ObjectValueMap<Int, string>>();
alike<p.IntObjectHashMap<string, never>, p.HashMap<Int, p.ObjectKind<string>, never>>();
alike<p.IntObjectHashMap<string>, p.IntObjectChainedHashMap<string>>();
alike<p.ObjectIntHashMap<Date>, p.ObjectKeyMap<Date, Int>>();
alike<p.ObjectIntHashMap<Date>, p.ObjectIntCustomHashMap<Date>>();
alike<p.Synchronized<p.IntHashSet>, p.Synchronized<p.OpenSet<Int>>>();
alike<ReturnType<p.IntIntHashMap['asUnmodifiable']>, p.UnmodifiableMap<Int, Int>>();
alike<ReturnType<p.IntIntHashMap['keySet']>, p.KeySet<Int>>();
alike<ReturnType<typeof p.IntHashSet.adapt>, p.Adapted<p.HashSet<Int>>>();
alike<ReturnType<typeof p.IntIntHashMap.adapt>, ReturnType<typeof p.IntIntChainedHashMap.adapt>>();

assignable<p.IntHashSet, p.IntChainedHashSet>();
assignable<p.IntHashSet, p.HashSet<p.Kind>>();
assignable<p.IntIntHashMap, p.HashMap<p.Kind, p.Kind, unknown>>();
assignable<p.IntIntHashMap<never>, p.IntIntHashMap>();
assignable<p.IntIntHashMap, p.IntIntChainedHashMap>();
assignable<p.IntObjectHashMap<'a'>, p.IntObjectHashMap<string>>();
assignable<p.ObjectIntHashMap<'a'>, p.ObjectIntHashMap<string>>();
assignable<p.IntHashSet, p.UnmodifiableSet<Int>>();
assignable<p.IntIntHashMap, p.UnmodifiableMap<Int, Int>>();
// @ts-expect-error a chained set cannot be shared
assignable<p.IntChainedHashSet, p.IntHashSet>();
// @ts-expect-error the values differ
assignable<p.IntObjectHashMap<string>, p.IntObjectHashMap<Date>>();
// @ts-expect-error the keys differ
assignable<p.ObjectIntHashMap<string>, p.ObjectIntHashMap<Date>>();
// @ts-expect-error the arrays differ
assignable<p.IntHashSet, p.UintHashSet>();
// @ts-expect-error a miss may be undefined
assignable<p.IntIntHashMap, p.IntIntHashMap<never>>();

alike<typeof p.IntHashSet, p.OpenSetClass<Int>>();
alike<typeof p.IntChainedHashSet, p.SetClass<Int, p.HashSet<Int>>>();
alike<typeof p.LongDoubleHashMap, p.OpenMapClass<Long, Double>>();
alike<typeof p.IntIntChainedHashMap, p.MapClass<Int, Int, p.IntIntChainedHashMap, p.IntIntChainedHashMap<never>>>();
alike<typeof p.IntObjectHashMap, p.ObjectValueMapClass<Int>>();
alike<typeof p.IntObjectHashMap, typeof p.IntObjectChainedHashMap>();
alike<typeof p.ObjectIntHashMap, p.ObjectKeyMapClass<Int>>();
alike<typeof p.ObjectIntCustomHashMap, p.CustomMapClass<Int>>();
assignable<typeof p.IntHashSet, typeof p.IntChainedHashSet>();
assignable<typeof p.IntIntHashMap, typeof p.IntIntChainedHashMap>();
assignable<typeof p.IntHashSet, p.Defaults>();
typeOf({} as InstanceType<typeof p.IntIntHashMap>).is<p.IntIntHashMap>();

// Generic code finds the kinds from a table or from its class.
declare function keyOf<K extends p.Kind>(set: p.HashSet<K>): K['value'];
declare function sharedKeyOf<K extends p.Kind>(set: p.OpenSet<K>): K['array'];
declare function columnOf<Column extends ArrayLike<number>>(set: p.HashSet<p.IntegerKind<Column>>): Column;
declare function partsOf<K extends p.Kind, V extends p.Kind, A>(map: p.HashMap<K, V, A>): [K['value'], V['value'] | A];
declare function same<K extends p.Kind, V extends p.Kind, A>(map: p.HashMap<K, V, A>): p.HashMap<K, V, A>;
declare function sumOf<K extends p.Kind, V extends p.Kind>(map: p.OpenMap<K, V>): V['value'];
declare function valueOf<K extends p.Kind, V>(map: p.ObjectValueMap<K, V>): V;
declare function objectKeyOf<K, V extends p.Kind>(map: p.ObjectKeyMap<K, V>): K;
declare function wordOf<K>(map: p.ObjectIntHashMap<K>): K;
declare function makeSet<K extends p.Kind>(Class: p.OpenSetClass<K>): K['value'];
declare function makeAnySet<K extends p.Kind, T>(Class: p.SetClass<K, T>): [K['value'], T];
declare function makeMap<K extends p.Kind, V extends p.Kind>(Class: p.OpenMapClass<K, V>): [K['value'], V['value']];
declare function makeAnyMap<K extends p.Kind, V extends p.Kind, T, M>(Class: p.MapClass<K, V, T, M>): [K['value'], M];
declare function makeIndex<K extends p.Kind>(Class: p.ObjectValueMapClass<K>): K['value'];
declare function makeCounter<V extends p.Kind>(Class: p.ObjectKeyMapClass<V>): V['value'];
declare function makeCustom<V extends p.Kind>(Class: p.CustomMapClass<V>): V['value'];

typeOf(keyOf(new p.LongHashSet())).is<bigint>();
typeOf(keyOf(new p.LongChainedHashSet())).is<bigint>();
typeOf(sharedKeyOf(new p.LongHashSet())).is<BigInt64Array>();
typeOf(columnOf(new p.ByteChainedHashSet())).is<Int8Array>();
const marked = new p.LongObjectHashMap<Date>({ noEntryValue: new Date() });
typeOf(marked.get(1)).is<Date>();
typeOf(partsOf(marked)).is<[bigint, Date]>();
typeOf(partsOf(new p.LongIntChainedHashMap())).is<[bigint, number | undefined]>();
typeOf(partsOf(new p.LongObjectHashMap<Date>())).is<[bigint, Date | undefined]>();
export const passedOn: p.LongObjectHashMap<Date, never> = same(marked);
export const lookUp = <V, A>(map: p.IntObjectHashMap<V, A>): V | A => map.get(1);
typeOf(sumOf(new p.IntLongHashMap())).is<bigint>();
typeOf(valueOf(new p.IntObjectHashMap<Date>())).is<Date>();
typeOf(objectKeyOf(new p.ObjectIntHashMap<Date>())).is<Date>();
typeOf(wordOf({} as p.ObjectIntCustomHashMap<Date>)).is<Date>();
typeOf(makeSet(p.LongHashSet)).is<bigint>();
typeOf(makeAnySet(p.LongChainedHashSet)).is<[bigint, p.LongChainedHashSet]>();
typeOf(makeMap(p.LongIntHashMap)).is<[bigint, number]>();
typeOf(makeAnyMap(p.LongIntChainedHashMap)).is<[bigint, p.LongIntChainedHashMap<never>]>();
typeOf(makeIndex(p.LongObjectHashMap)).is<bigint>();
typeOf(makeCounter(p.ObjectLongHashMap)).is<bigint>();
typeOf(makeCustom(p.ObjectLongCustomHashMap)).is<bigint>();

type ValueOf<T> = T extends p.ObjectValueMap<Int, infer V> ? V : never;
typeOf({} as ValueOf<p.IntObjectHashMap<Date>>).is<Date>();

// A type argument comes from the arguments, or from where the table goes.
typeOf(new p.IntObjectHashMap([[1, new Date()]])).is<p.IntObjectHashMap<Date>>();
typeOf(p.ObjectIntHashMap.fromArrays([new Date()], [1], { noEntryValue: 0 })).is<p.ObjectIntHashMap<Date, never>>();
export const dates: p.IntObjectHashMap<Date> = new p.IntObjectHashMap();
export const general: p.ObjectValueMap<Int, Date> = new p.IntObjectHashMap();
export const builtin: Map<string, number> = new p.ObjectIntHashMap();
export const loaded: Promise<p.ObjectIntHashMap<string>> = p.ObjectIntHashMap.load('file');
export const other: p.IntObjectHashMap<Date> = new p.IntObjectChainedHashMap();
export function grouped<V>(): p.IntObjectHashMap<V[]> {
  return new p.IntObjectHashMap<V[]>().set(1, []);
}
