// The room that String and Binary keys take follows the keys that remain, and those that are expected.
const p = require('../..');
const { rangesOf } = require('../support/bytes');
const { checkInvariants } = require('../support/invariants');
const { range } = require('../support/types');

const LARGE = range(200).map((i) => `${i}`.padEnd(50_000, 'x'));
const SMALL = range(200).map((i) => `key ${i}`);

describe.each([
  ['String', (text) => text],
  ['Binary', (text) => Buffer.from(text)],
])('%s keys', (type, keyOf) => {
  const [large, small] = [LARGE.map(keyOf), SMALL.map(keyOf)];

  test.each([
    ['delete', (set) => large.forEach((key) => set.delete(key))],
    ['deleteMany', (set) => set.deleteMany(rangesOf(LARGE))],
    ['retainAll', (set) => set.retainAll(small)],
    ['eviction', (set) => set.setMaxSize(200)],
    ['clear', (set) => (set.clear(), set.addAll(small))],
    ['a traversal', (set) => set.forEach((key) => key.length > 100 && set.delete(key))],
  ])('give their bytes back after %s', (_, remove) => {
    for (const options of [{}, { capacity: 400 }]) {
      const set = new p[`${type}LinkedHashSet`]([...large, ...small], options);
      remove(set);
      expect(Math.max(set.byteLength, set.clone().byteLength)).toBeLessThan(30_000);
      expect([set.size, set.containsAll(small)]).toEqual([200, true]);
      checkInvariants(set);
    }
  });

  test('that were deleted are not cloned', () => {
    const set = new p[`${type}HashSet`](large);
    set.deleteMany(large.slice(0, 20));
    const copy = set.clone();
    expect([copy.byteLength < 181 * 50_000, copy.equals(set)]).toEqual([true, true]);
  });

  const count = 100_000;
  const serials = range(count).map((i) => `id ${i}`);

  test.each([
    ['the option and single calls', { capacity: count }, (set, part) => part.forEach((text) => set.add(keyOf(text)))],
    ['the option and batches', { capacity: count }, (set, part) => set.addMany(rangesOf(part))],
    ['ensureCapacity', {}, (set, part) => (set.addMany(rangesOf(part)), set.ensureCapacity(count))],
  ])('are not copied again after the first few, with %s', (_, options, add) => {
    const set = new p[`${type}HashSet`](options);
    add(set, serials.slice(0, count / 50));
    const { byteLength } = set;
    add(set, serials.slice(count / 50));
    expect([set.size, set.byteLength]).toEqual([count, byteLength]);
    expect(byteLength).toBeLessThan(count * 35);
  });

  test('that are few and long do not stand for a large capacity', () => {
    expect(new p[`${type}HashSet`](large, { capacity: 100_000 }).byteLength).toBeLessThan(30e6);
  });
});
