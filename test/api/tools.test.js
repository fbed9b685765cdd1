// Tables in test frameworks, cloning libraries and error messages.
const assert = require('node:assert');
const { inspect, stripVTControlCharacters } = require('node:util');
const { MessageChannel } = require('node:worker_threads');
const arrow = require('apache-arrow');
const chai = require('chai');
const _ = require('lodash');
const p = require('../..');
const { thrown } = require('../support/types');

const { IntHashSet, IntIntHashMap, LongHashSet, StringHashSet, UintHashSet } = p;

const setOf = (key) => new IntHashSet([key], { seed: 1 });
const mapOf = (value) => new IntIntHashMap([[1, value]], { seed: 1 });

const TABLES = Object.entries({
  'a set': setOf,
  'a map': mapOf,
  'a read-only view': (value) => mapOf(value).asUnmodifiable(),
  'a value collection': (value) => mapOf(value).valueCollection(),
  'a snapshot': (key) => IntHashSet.attach(setOf(key).share()),
  'a synchronized map': (value) => IntIntHashMap.synchronized({ capacity: 5, seed: 1 }).set(1, value),
  'an adapter': (key) => IntHashSet.adapt(new Set([key])),
  'a linked set': (key) => new p.IntLinkedHashSet([key], { seed: 1 }),
  'a dictionary': (key) => new p.StringDictionary([String(key)], { seed: 1 }),
  'a HashIndexSet': (key) => _.tap(p.HashIndexSet.create(8), (set) => set.add(key)),
});
const VIEWS = Object.entries({ asMap: (value) => mapOf(value).asMap(), asSet: (key) => setOf(key).asSet() });

const COMPARERS = Object.entries({
  toEqual: (a, b) => expect(a).toEqual(b),
  toStrictEqual: (a, b) => expect(a).toStrictEqual(b),
  chai: (a, b) => chai.expect(a).to.deep.equal(b),
  deepStrictEqual: assert.deepStrictEqual,
  deepEqual: assert.deepEqual,
  lodash: (a, b) => assert(_.isEqual(a, b)),
});

/** The comparers that call the two equal. Any other must fail with its own assertion, not with a crash. */
function agreeing(a, b) {
  return COMPARERS.filter(([, compare]) => {
    try {
      return (compare(a, b), true);
    } catch (error) {
      if (error.name === 'TypeError') throw error;
      return false;
    }
  }).map(([name]) => name);
}

test.each(TABLES)('no comparer calls %s equal to another, whatever they hold', (__, create) => {
  const table = create(1);
  expect([agreeing(table, create(2)), agreeing(table, create(1)), agreeing(table, table).length]).toEqual([
    [],
    [],
    COMPARERS.length,
  ]);
});

test.each(VIEWS)('no comparer calls different %s views equal', (__, create) => {
  expect(agreeing(create(1), create(2))).toEqual([]);
});

test("a failing assertion shows a table without Node's formatter", () => {
  expect(thrown(() => chai.expect(mapOf(2)).to.equal(1)).message).toBe(
    'expected IntIntHashMap(1) { 1 => 2 } to equal 1',
  );
  const hook = (table) => table[inspect.custom](2, {});
  expect([hook(new IntHashSet()), hook(new p.IntLinkedHashSet(_.range(25)))]).toEqual([
    'IntHashSet(0) {}',
    `IntLinkedHashSet(25) { ${_.range(20).join(', ')}, ... 5 more }`,
  ]);
});

test("jest's difference shows the contents", () => {
  for (const view of [(map) => map, (map) => map.asUnmodifiable()]) {
    const { message } = thrown(() => expect(view(mapOf(234))).toEqual(view(mapOf(567))));
    expect(stripVTControlCharacters(message)).toMatch(/- +567,\n\+ +234,/);
  }
});

test('a deep clone of a view is an ordinary, independent built-in', () => {
  const [map, set] = [mapOf(2), setOf(1)];
  expect([_.cloneDeep(map.asMap()).set(3, 4), _.cloneDeep(set.asSet()).add(2)]).toStrictEqual([
    new Map([
      [1, 2],
      [3, 4],
    ]),
    new Set([1, 2]),
  ]);
  expect([map.size, set.size]).toEqual([1, 1]);
});

test('views, iterators and cursors show no internals', () => {
  const shared = IntIntHashMap.synchronized({ capacity: 5 });
  for (const map of [mapOf(2), mapOf(2).asUnmodifiable(), shared]) {
    expect(JSON.stringify([map.asMap(), map.keySet().asSet(), map.keys(), map.iterator()])).toBe('[{},{},{},{}]');
    expect([inspect(map.keys()), inspect(map.iterator())]).toEqual(['[primhash Iterator]', '[primhash Cursor]']);
  }
});

test.each([...TABLES, ...VIEWS])('a structured clone of %s fails, and says what to send', (__, create) => {
  const { port1 } = new MessageChannel();
  for (const send of [structuredClone, (table) => port1.postMessage({ table })])
    expect(thrown(() => send(create(1))).message).toMatch(/share\(\) or .*serialize\(\)/);
  port1.close();
});

describe('an error names the likely slip', () => {
  const vector = arrow.vectorFromArray([1, null], new arrow.Int32());

  test.each([
    [() => new IntIntHashMap().set('42', 1), /convert it with Number\(\)$/],
    [() => new IntIntHashMap().setMany([1], ['4']), /convert it with Number\(\)$/],
    [() => new LongHashSet().add('42'), /convert it with BigInt\(\)$/],
    [() => new IntHashSet().add(42n), /convert it with Number\(\)$/],
    [() => new IntHashSet().add('word'), /String would hold it$/],
    [() => new IntHashSet().add(NaN), /failed parse/],
    [() => new LongHashSet().add(2 ** 60), /pass a bigint/],
    [() => new p.UlongHashSet().addAll([2 ** 60]), /pass a bigint/],
    [() => new UintHashSet().add(0xff << 24), />>> 0$/],
    [() => new p.UlongHashSet().add(-1n), /asUintN/],
    [() => new p.IntUintHashMap([[1, 0]]).addTo(1, -1), /the sum -1 .* Int would hold it$/],
    [() => new IntIntHashMap().set(1), /value undefined .* it is missing/],
    [() => new IntIntHashMap().addTo(1), /amount undefined .* it is missing/],
    [() => new IntIntHashMap().getMany(), /is an argument missing\?$/],
    [() => new StringHashSet().add(), /it is missing/],
    [() => new StringHashSet().add(42), /convert it with String\(\)$/],
    [() => new p.BinaryHashSet().add('ab'), /Buffer\.from/],
    ...[{}, [1], Symbol(), () => 1, new Date(0)].map((key) => [
      () => new StringHashSet().add(key),
      /a string that identifies it/,
    ]),
    [() => new StringHashSet().add({}), /: key \(an object\) has the wrong type/],
    [() => new StringHashSet().add(null), /Object would hold it$/],
    [() => new StringHashSet().add(Buffer.of(255)), /key \(a Uint8Array\) .* Binary would hold it; if it is UTF-8/],
    [() => new StringHashSet().add(Promise.resolve('a')), /await it first$/],
    [() => new StringHashSet().add('x'.repeat(2e8)), /key \(a string of 200000000 characters\) is longer/],
    [() => new IntHashSet(['1'.repeat(2e8)]), /\(a string of 200000000 characters\) .* String would hold it$/],
    [() => new p.BinaryHashSet().add(Int32Array.of(256)), /\(an Int32Array\) .* x\.byteOffset/],
    [() => new p.ObjectIntHashMap().tget({}), /the key \(an object\) is absent$/],
    ...['007', '1e3', ' 7'].map((key) => [() => new IntHashSet().add(key), /String would hold it$/]),
    [() => new p.IntDoubleHashMap().set(1, '1.50'), /convert it with Number\(\)$/],
    [() => new p.DoubleHashSet().add('9007199254740993'), /Long would hold it, converted with BigInt\(\)$/],
    [() => new LongHashSet().add('1.5'), /Double would hold it, converted with Number\(\)$/],
    [() => new p.FloatHashSet().add(16777217n), /Long would hold it$/],
    [() => new p.DoubleHashSet().hasMany(BigInt64Array.of(1n)), /if none is beyond 2\^53/],
    [() => new p.DoubleHashSet().addMany(BigInt64Array.of(1n)), /if no element would be rounded/],
    [() => new IntHashSet().add(2 ** 31), /Long would hold it$/],
    [() => new LongHashSet().add(1e30), /Double would hold it$/],
    [() => new StringHashSet().add(2 ** 63), /may already have lost some$/],
    [() => new IntHashSet(new Map([[1, 2]])), /pass its \.keys\(\)$/],
    ...['addAll', 'removeAll', 'retainAll', 'containsAll'].map((name) => [
      () => setOf(1)[name](mapOf(2)),
      /pass its \.keys\(\)$/,
    ]),
    [() => new IntIntHashMap().addToMany(vector), /Arrow Vector; pass the arrays of its chunks.*nulls/],
    [() => new IntIntHashMap().addToMany([1, 2], vector), /Arrow Vector/],
    [() => new p.StringDictionary().internMany(vector), /Arrow Vector/],
  ])('%s', (call, message) => {
    expect(call).toThrow(message);
  });
});
