import {
  IntIntHashMap,
  IntObjectHashMap,
  LongDoubleChainedHashMap,
  LongDoubleHashMap,
  ObjectFloatCustomHashMap,
  ObjectIntHashMap,
} from 'primhash';
import { typeOf } from '../type-of';

const ints = new IntIntHashMap();
const longs = new LongDoubleHashMap([[1n, 0.5]]);
const names = new IntObjectHashMap<string>();
const words = new ObjectIntHashMap<string>();

export const asMaps: [Map<number, number>, Map<bigint, number>, Map<number, string>, Map<string, number>] = [
  ints,
  longs,
  names,
  words,
];
export const chained: Map<bigint, number> = new LongDoubleChainedHashMap();

typeOf(ints.get(1)).is<number | undefined>();
typeOf(ints.set(1, 2)).is<IntIntHashMap>();
typeOf([...longs]).is<[bigint, number][]>();
typeOf(longs.addTo(1, 2)).is<number>();
typeOf(names.getMany([1])).is<(string | undefined)[]>();
typeOf(words.keysArray()).is<string[]>();
typeOf(longs.keysArray()).is<BigInt64Array>();
typeOf(longs.getMany(new BigInt64Array(1))).is<Float64Array>();
typeOf(ints.hasMany([1])).is<Uint8Array>();

const marked = new IntIntHashMap({ noEntryValue: -1 });
typeOf(marked.get(1)).is<number>();
typeOf(marked.put(1, 2)).is<number>();
typeOf(marked.remove(1)).is<number>();
typeOf(marked.clone().get(1)).is<number>();
typeOf(marked.asUnmodifiable().get(1)).is<number>();
typeOf(marked.asMap().get(1)).is<number | undefined>();
typeOf(IntIntHashMap.fromArrays([1], [2], { noEntryValue: 0 }).get(1)).is<number>();
typeOf(IntIntHashMap.adapt(new Map<number, number>()).validate()).is<boolean>();
typeOf(IntIntHashMap.load('file')).is<Promise<IntIntHashMap>>();

const strategy = { computeHashCode: (key: Date) => key.getDate(), equals: (a: Date, b: Date) => +a === +b };
typeOf(new ObjectFloatCustomHashMap(strategy).keysArray()).is<Date[]>();

export class Histogram extends IntIntHashMap {
  count(key: number): number {
    return this.addTo(key, 1);
  }
}

// @ts-expect-error an Int is not a bigint
ints.set(1n, 2);
// @ts-expect-error the option is misspelt
new IntIntHashMap({ capacty: 5 });
// @ts-expect-error objects cannot be added to
names.addTo(1, 'a');
// @ts-expect-error the output has the value's type
ints.getMany([1], { out: new Float64Array(1) });
// @ts-expect-error a strategy is required
new ObjectFloatCustomHashMap();
// @ts-expect-error the table is not public
ints._table;
