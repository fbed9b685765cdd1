import * as p from 'primhash';
import { typeOf } from './type-of';

const options: p.LinkedOptions<number, string> = {
  accessOrder: true,
  maxSize: 2,
  onEvict: (key, value) => [key, value],
};
const bounded = new p.IntObjectLinkedHashMap<string>(options);
const linked = new p.LongDoubleLinkedHashMap({ noEntryValue: 0, onEvict: (key) => typeOf(key).is<bigint>() });

export const maps: [Map<number, string>, Map<bigint, number>, Map<string, number>] = [
  bounded,
  linked,
  new p.StringIntHashMap(),
];
typeOf(bounded.removeFirst()).is<[number, string] | undefined>();
typeOf(bounded.peek(1)).is<string | undefined>();
typeOf(linked.peek(1)).is<number>();
typeOf(linked.clone().firstKey()).is<bigint | undefined>();
typeOf(linked.asUnmodifiable().lastKey()).is<bigint | undefined>();
typeOf(linked.topEntries(3)).is<[bigint, number][]>();
typeOf(p.LongDoubleLinkedHashMap.attach(linked.share()).peek(1)).is<number | undefined>();
typeOf(new p.IntLinkedHashSet([1], { maxSize: 1 }).removeLast()).is<number | undefined>();

const words = new p.StringIntHashMap([['a', 1]]);
const ranges: p.ByteRanges = words.keyBytes();
const fixed: p.KeyLengthOption = { keyLength: 16 };
typeOf(words.addToMany(ranges)).is<number>();
typeOf(words.setMany(['a'], 1)).is<number>();
typeOf(words.keysArray()).is<string[]>();
typeOf(new p.StringHashSet(ranges).addAll(ranges)).is<boolean>();
typeOf(new p.BinaryHashSet(fixed).addMany(new Uint8Array(32))).is<number>();
typeOf(new p.StringObjectLinkedHashMap<Date>({ maxSize: 5 }).get('a')).is<Date | undefined>();
typeOf([...new p.ObjectHashSet([new Date()])]).is<Date[]>();

const ids = new p.LongDictionary([1n]);
typeOf(ids.internMany([1, 2n])).is<Int32Array>();
typeOf(p.LongDictionary.attach(ids.share()).keyAt(0)).is<bigint>();
typeOf(new p.BinaryDictionary(fixed).keyAt(0)).is<Uint8Array>();

export class Recent<V> extends p.StringObjectLinkedHashMap<V> {}

// @ts-expect-error only linked tables evict
new p.StringIntHashMap({ maxSize: 1 });
// @ts-expect-error only Binary keys have a fixed length
new p.StringHashSet({ keyLength: 1 });
// @ts-expect-error only String and Binary keys come as bytes
new p.IntHashSet().addMany(ranges);
// @ts-expect-error one value for all must be primitive
bounded.setMany([1], 5);
// @ts-expect-error linked tables are not synchronized
p.IntIntLinkedHashMap.synchronized({ capacity: 1 });
// @ts-expect-error the view is read-only
linked.asUnmodifiable().moveToLast(1);
// @ts-expect-error and so is a snapshot
p.LongDictionary.attach(ids.share()).intern(1);
// @ts-expect-error an index never changes
ids.delete(1);

// The type argument picks the constructor that takes a `noEntryValue`.
class Tally extends p.StringIntHashMap<number> {
  constructor() {
    super({ noEntryValue: 0 });
  }
}
new Tally().get('a').toFixed();

const total = (map: Pick<p.IntIntHashMap, 'get' | 'addTo'>): number => map.addTo(1, 1);
[new p.IntIntHashMap(), p.IntIntHashMap.synchronized({ capacity: 1 }), p.IntIntHashMap.adapt(new Map())].map(total);

const seen = new p.IntHashSet();
typeOf(seen.addMany([1], { out: new Uint8Array(1) })).is<number>();
[[1], [2]].forEach(seen.addMany, seen);
// @ts-expect-error The flags are bytes.
seen.addMany([1], { out: new Int32Array(1) });
