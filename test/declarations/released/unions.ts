// Calls on a table or a class that may be one of several. Overloads and type parameters easily break these.
import * as p from 'primhash';
import { typeOf } from '../type-of';

declare const flag: boolean;
declare const bytes: Uint8Array;

for (const Class of [p.IntHashSet, p.LongHashSet]) Class.deserialize(bytes).has(1);
for (const Class of [p.IntIntHashMap, p.IntIntChainedHashMap]) new Class([[1, 2]]).addTo(1, 2);
new (flag ? p.IntObjectHashMap : p.IntObjectChainedHashMap)<string>().set(1, 'a');

declare const Either: typeof p.IntObjectHashMap | typeof p.IntObjectChainedHashMap;
typeOf(new Either<string>().get(1)).is<string | undefined>();
typeOf(Either.deserialize<string>(bytes).get(1)).is<string | undefined>();

declare const set: p.IntHashSet | p.LongHashSet | p.DoubleChainedHashSet;
set.union(new Set([1])).symmetricDifference(new Set([1]));
set.intersection(set).difference(set).add(1);

declare const map: p.IntObjectHashMap<string> | p.IntObjectChainedHashMap<string>;
typeOf(map.getOrDefault(1, null)).is<string | null>();
map.forEach((value, key) => value.repeat(key));

type Union = p.IntHashSet['union'];
typeOf({} as Parameters<Union>).is<[other: p.SetLike<number>]>();
typeOf({} as ReturnType<Union>).is<p.IntHashSet>();
typeOf(new p.IntHashSet().union(JSON.parse('[]'))).is<p.IntHashSet>();
typeOf([new Set([1])].map(new p.IntHashSet().union, set)).is<p.IntHashSet[]>();
// @ts-expect-error strings cannot join an Int set
new p.IntHashSet().union(new Set(['a']));
