import { IntHashSet, IntIntHashMap, IntObjectHashMap, ObjectIntCustomHashMap, ObjectIntHashMap } from 'primhash';
import type { Bytes, SetLike, SharedHandle } from 'primhash';
import { typeOf } from '../type-of';

export class Ids extends IntHashSet {
  label = '';

  static override deserialize(bytes: Bytes): Ids {
    return new Ids(super.deserialize(bytes));
  }

  override get size(): number {
    return super.size;
  }

  override add(key: number): boolean {
    return super.add(key);
  }

  override union(other: SetLike<number>): this {
    return super.union(other);
  }

  override intersection(other: SetLike<unknown>): this {
    return super.intersection(other);
  }

  override share(): SharedHandle<false> {
    return super.share();
  }
}

export class Counts extends IntIntHashMap {
  constructor(readonly label: string) {
    super({ capacity: 100, noEntryValue: 0 });
  }

  override get(key: number): number {
    return super.get(key) ?? 0;
  }

  override set(key: number, value: number): this {
    return super.set(key, value);
  }
}

export class Cache<V> extends IntObjectHashMap<V> {
  first(): V | undefined {
    return this.get(0);
  }
}

export class Words extends ObjectIntHashMap<string> {
  override addTo(word: string, amount = 1): number {
    return super.addTo(word.toLowerCase(), amount);
  }
}

export class Days extends ObjectIntCustomHashMap<Date> {
  constructor() {
    super({ computeHashCode: (date) => date.getDate(), equals: (a, b) => +a === +b });
  }
}

typeOf(new Ids().clone().difference(new Set([1]))).is<Ids>();
typeOf(new Counts('').clone().label).is<string>();
typeOf(new Cache<Date>().set(1, new Date()).first()).is<Date | undefined>();
new Counts('').forEach((_, __, map) => map.label);
export const asBase: [IntHashSet, IntIntHashMap, IntObjectHashMap<Date>] = [
  new Ids(),
  new Counts(''),
  new Cache<Date>(),
];

// A subclass's inherited statics are typed as those of its base.
export let counts = Counts.fromArrays([1], [2]);
counts = new IntIntHashMap();
