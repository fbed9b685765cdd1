// `Opened` names what `open` gives, for every kind of class and for subclasses.
import * as p from 'primhash';
import { typeOf } from './type-of';

class Prices extends p.StringIntHashMap {
  private readonly currency = 'EUR';
  add(key: string): string {
    return `${this.get(key)} ${this.currency}`;
  }
}
class Tally extends p.StringIntHashMap<number> {}
class Names extends p.StringDictionary {
  first(): string {
    return this.keyAt(0);
  }
}

export async function opened(path: string) {
  const strings: p.Opened<p.StringIntHashMap> = await p.StringIntHashMap.open(path);
  const numbers: p.Opened<p.IntLongHashMap> = await p.IntLongHashMap.open(path);
  const set: p.Opened<p.IntHashSet> = await p.IntHashSet.open(path);
  const linked: p.Opened<p.IntStringLinkedHashMap> = await p.IntStringLinkedHashMap.open(path);
  const bytes: p.Opened<p.BinaryLinkedHashSet> = await p.BinaryLinkedHashSet.open(path);
  const dictionary: p.Opened<p.LongDictionary> = await p.LongDictionary.open(path);
  const prices: p.Opened<Prices> = await Prices.open(path);
  const tally: p.Opened<Tally> = await Tally.open(path);
  const names: p.Opened<Names> = await Names.open(path);

  typeOf(strings.get('a')).is<number | undefined>();
  typeOf(numbers.topEntries(1)).is<[number, bigint][]>();
  typeOf(linked.peek(1)).is<string | undefined>();
  typeOf(bytes.keyBytes()).is<p.ByteRanges>();
  typeOf(prices.add('a')).is<string>();
  typeOf(names.first()).is<string>();
  typeOf(tally.isMapped).is<boolean>();
  set.close();
  prices.clone().set('a', 1);

  // @ts-expect-error It is read-only.
  strings.set('a', 1);
  // @ts-expect-error So is a subclass's.
  prices.addTo('a', 1);
  // @ts-expect-error And a set.
  set.add(1);
  // @ts-expect-error And a linked table.
  linked.removeFirst();
  // @ts-expect-error And a dictionary.
  dictionary.intern(1n);
  // @ts-expect-error And a subclass of one.
  names.clear();
  // @ts-expect-error And its views.
  prices.keySet().clear();
  // @ts-expect-error The base class lacks the subclass's members.
  const wrong: p.Opened<Prices> = await p.StringIntHashMap.open(path);
  return [wrong, await Prices.open(path)];
}
