// Tables go where the language's collections are wanted, whichever library declares those.
import * as p from 'primhash';

class Ids extends p.IntHashSet {}

const ints = new p.IntHashSet();
const map = new p.IntIntHashMap();

export const sets: ReadonlySet<number>[] = [
  ints,
  new Ids(),
  new p.FloatChainedHashSet(),
  ints.asUnmodifiable(),
  p.IntHashSet.attach(ints.share()),
  p.IntHashSet.synchronized({ capacity: 8 }),
  p.IntHashSet.adapt(new Set()),
  map.keySet(),
  map.asUnmodifiable().keySet(),
];
export const longs: ReadonlySet<bigint> = new p.LongHashSet();
export const words: ReadonlySet<string> = new p.ObjectIntHashMap<string>().keySet();

export const maps: Map<number, number>[] = [
  map,
  new p.IntIntHashMap({ noEntryValue: 0 }),
  new p.DoubleFloatChainedHashMap(),
  new p.IntObjectHashMap<number>(),
  new p.ObjectIntHashMap<number>(),
];
export const wide: Map<bigint, bigint> = new p.LongUlongHashMap();
export const readable: ReadonlyMap<number, number>[] = [
  map.asUnmodifiable(),
  p.IntIntHashMap.synchronized({ capacity: 8 }),
  p.IntIntHashMap.adapt(new Map()),
];

// @ts-expect-error the keys are bigints
export const wrongKeys: ReadonlySet<number> = new p.LongHashSet();
// @ts-expect-error add returns a boolean; asSet() gives a Set
export const writable: Set<number> = ints;
