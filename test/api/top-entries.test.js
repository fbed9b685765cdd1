const assert = require('node:assert');
const p = require('../..');
const { randomFrom } = require('../support/random');
const { CLASSES, OBJECT, named, range } = require('../support/types');

/** A stable sort of the pairs in iteration order, with NaN last. */
function ranked(map, sign) {
  const compare = (a, b) => (a !== a) - (b !== b) || (a < b ? sign : a > b ? -sign : 0);
  return [...map].sort(([, a], [, b]) => compare(a, b));
}

function check(map) {
  const [top, bottom] = [ranked(map, 1), ranked(map, -1)];
  for (const n of [0, 1, 10, map.size >> 1, map.size, map.size + 5]) {
    assert.deepStrictEqual(map.topEntries(n), top.slice(0, n));
    assert.deepStrictEqual(map.bottomEntries(n), bottom.slice(0, n));
  }
}

/** Many ties, the extremes of the type, and deleted entries that would have won. */
function fill(map, { key, value }, count) {
  const random = randomFrom(count);
  const values = [...value.edges, ...range(20).map(value.of), ...(value.edges.includes(NaN) ? [-0, -1.5] : [])];
  for (let i = 0; i < count; i++) map.set(key.of(i), values[random(values.length)]);
  for (let i = 0; i < count; i += 3) map.delete(key.of(i));
  return map;
}

test('every class with primitive values ranks as a stable sort does, and no other has the calls', () => {
  for (const entry of CLASSES) {
    if (entry.value && entry.value !== OBJECT) check(fill(entry.create(), entry, 100));
    else expect([entry.name, 'topEntries' in entry.create()]).toEqual([entry.name, false]);
  }
});

describe.each(
  named(
    'IntDoubleHashMap',
    'LongUlongHashMap',
    'IntFloatChainedHashMap',
    'ObjectLongHashMap',
    'ObjectByteCustomHashMap',
    'IntFloatLinkedHashMap',
    'StringUintHashMap',
  ),
)('$name', (entry) => {
  const { C, create, key, infix, shareable, dense, linked } = entry;

  test.each([0, 2, 3000])('of %i entries, behind every wrapper', (count) => {
    const map = fill(create(linked ? { accessOrder: true } : {}), entry, count);
    const order = [...map.keys()];
    const maps = [map];
    if (infix !== 'Custom') maps.push(C.adapt(new Map(map)));
    if (key.array !== Array) maps.push(create(map, { hash: (k) => Number(k) }));
    if (shareable) maps.push(C.attach(map.share()));
    if (shareable && !dense) maps.push(fill(C.synchronized({ capacity: 3000 }), entry, count));
    for (const each of maps) [each, each.asUnmodifiable()].forEach(check);
    expect([...map.keys()]).toEqual(order);
  });
});

test('values that only rise, only fall, or are all NaN', () => {
  for (const C of [p.IntDoubleHashMap, p.IntDoubleLinkedHashMap])
    for (const valueAt of [(i) => i, (i) => -i, () => NaN, (i) => (i < 900 ? NaN : -Infinity)])
      check(C.fromArrays(range(1000), range(1000).map(valueAt)));
});

test('a synchronized table ranks what another attachment has written', () => {
  const map = p.IntIntHashMap.synchronized({ capacity: 100 });
  p.IntIntHashMap.attach(map.share()).set(1, 5).set(2, 9);
  expect([map.asUnmodifiable().topEntries(1), map.bottomEntries(1)]).toEqual([[[2, 9]], [[1, 5]]]);
});

test.each([
  [-1, RangeError],
  [1.5, RangeError],
  [NaN, RangeError],
  ['3', TypeError],
  [undefined, TypeError],
])('n = %p is refused', (n, Kind) => {
  for (const method of ['topEntries', 'bottomEntries']) expect(() => new p.IntIntHashMap()[method](n)).toThrow(Kind);
});
