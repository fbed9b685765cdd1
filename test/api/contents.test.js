// Comparing, hashing and showing a table as a whole.
const { inspect, isDeepStrictEqual } = require('node:util');
const p = require('../..');
const { CLASSES, MAPS, SETS, OBJECT, range } = require('../support/types');

test('equals compares contents across families, views and built-ins', () => {
  const pairs = [
    [1, 2],
    [3, 4],
  ];
  const open = new p.IntIntHashMap(pairs);
  const alike = [
    open,
    new p.ByteDoubleChainedHashMap(pairs),
    new p.ObjectIntHashMap(pairs),
    new p.IntObjectHashMap(pairs),
    open.asUnmodifiable(),
    p.IntIntHashMap.adapt(new Map(pairs)),
  ];
  const unlike = [
    new Map([[1, 2]]),
    new Map([
      [1, 2],
      [3, 5],
    ]),
    new Map([
      [1, 2],
      [5, 4],
    ]),
    new p.LongIntHashMap(pairs),
    new Set([1, 3]),
    open.keySet(),
    pairs,
    null,
    1,
  ];
  for (const a of alike) {
    for (const b of [...alike, new Map(pairs), open.asMap()]) expect(a.equals(b)).toBe(true);
    for (const b of unlike) expect([a.equals(b), b?.equals?.(a) ?? false]).toEqual([false, false]);
  }
});

test('equals is not fooled by rounding, absence or the sign of zero', () => {
  expect(new p.FloatHashSet([0.1]).equals(new p.DoubleHashSet([0.1]))).toBe(false);
  expect(new p.DoubleHashSet([0.1]).equals(new p.FloatHashSet([0.1]))).toBe(false);
  expect(new p.IntObjectHashMap([[1, undefined]]).equals(new Map([[2, undefined]]))).toBe(false);
  expect(new p.IntDoubleHashMap([[1, 0]]).equals(new Map([[1, -0]]))).toBe(false);
  expect(new p.DoubleDoubleHashMap([[NaN, NaN]]).equals(new Map([[NaN, NaN]]))).toBe(true);
});

// The expected values are what OpenJDK prints for the same contents.
test.each([
  ['ByteHashSet', [-1, 5], 4],
  ['CharHashSet', [65535], 65535],
  ['UintHashSet', [2 ** 32 - 1], -1],
  ['LongHashSet', [-5n, 2n ** 40n + 3n], 263],
  ['UlongHashSet', [2n ** 64n - 1n], 0],
  ['FloatHashSet', [1.5, NaN], -1082130432],
  ['DoubleHashSet', [0.1, NaN], 639107075],
  ['IntDoubleHashMap', [[1, -0]], -2147483647],
  [
    'IntIntChainedHashMap',
    [
      [1, 2],
      [3, 4],
    ],
    10,
  ],
  [
    'ObjectIntHashMap',
    [
      ['hello', 1],
      [null, 2],
    ],
    99162325,
  ],
  ['IntObjectHashMap', [[1, true]], 1230],
])('hashCode of %s %p', (name, source, expected) => {
  expect(new p[name](source).hashCode()).toBe(expected);
});

test('toString is as in Java', () => {
  const self = new p.IntObjectHashMap();
  expect(
    [
      new p.LongIntChainedHashMap([
        [1, 2],
        [3, 4],
      ]),
      new p.IntChainedHashSet([1, 2]),
      new p.IntHashSet(),
      new p.IntIntHashMap(),
      self.set(1, self),
    ].map(String),
  ).toEqual(['{1=2, 3=4}', '[1, 2]', '[]', '{}', '{1=(this Map)}']);
  expect(String(new p.IntChainedHashSet(range(9000)))).toBe(`[${range(9000).join(', ')}]`);
});

test('console.log shows a table as it shows a Map or Set', () => {
  const self = new p.IntObjectHashMap();
  expect(inspect(new p.LongIntHashMap([[1, 2]]))).toBe('LongIntHashMap(1) { 1n => 2 }');
  expect(inspect({ set: new p.IntHashSet([1]) })).toBe('{ set: IntHashSet(1) { 1 } }');
  expect(inspect(new p.IntHashSet(range(5000)))).toMatch(
    /^IntHashSet\(5000\) \{\n(.*\n){1,100} {2}\.\.\. 4900 more items\n\}$/,
  );
  expect(inspect(self.set(1, self), { depth: null })).toBe('IntObjectHashMap(1) { 1 => [Circular] }');
  expect(inspect(new p.IntIntHashMap([[1, 2]]).valueCollection())).toBe('IntIntHashMap.valueCollection(1) [ 2 ]');
  expect(inspect([[[new p.IntHashSet()]]])).toBe('[ [ [ [IntHashSet] ] ] ]');
});

describe.each([...MAPS, ...SETS])('deep equality and $name', ({ create, key, value }) => {
  const of = (k, v) => create([value ? [key.of(k), value.of(v)] : key.of(k + v)], { seed: 1 });
  const tables = [(x) => x, (x) => x.asUnmodifiable()];
  const asBuiltin = (x) => (value ? x.asMap() : x.asSet());

  function expectDeepEquality(a, b, equal) {
    (equal ? expect(a) : expect(a).not).toEqual(b);
    expect(isDeepStrictEqual(a, b)).toBe(equal);
  }

  test('a table is equal only to itself, whatever another holds', () => {
    for (const view of tables) {
      const table = view(of(1, 1));
      expectDeepEquality(table, table, true);
      for (const other of [of(1, 1), of(2, 1), of(1, 2)]) expectDeepEquality(table, view(other), false);
    }
  });

  test('asMap() and asSet() are compared by their contents', () => {
    const view = asBuiltin(of(1, 1));
    // Only jest is asked: a checker that reads the built-in's own entries calls any two views unequal.
    expect(view).toEqual(asBuiltin(of(1, 1)));
    for (const other of [of(2, 1), of(1, 2)]) expectDeepEquality(view, asBuiltin(other), false);
  });

  test('equals and built-in copies go by the contents', () => {
    const copyOf = (table) => new (value ? Map : Set)(table);
    for (const view of [...tables, asBuiltin]) {
      for (const [other, equal] of [
        [of(1, 1), true],
        [of(2, 1), false],
        [of(1, 2), false],
      ]) {
        expect(of(1, 1).equals(view(other))).toBe(equal);
        expectDeepEquality(copyOf(of(1, 1)), copyOf(view(other)), equal);
      }
    }
  });
});

test('toJSON goes through JSON text and the constructor without loss', () => {
  for (const { create, key, value } of CLASSES) {
    const [keys, values] = [key, value ?? key].map((type) =>
      type === OBJECT ? ['NaN', '1', null, 2] : [...type.edges, type.array === Array ? 'NaN' : -0],
    );
    const table = create(value ? range(8).map((i) => [keys[i % keys.length], values[(i + 3) % values.length]]) : keys);
    expect(create(JSON.parse(JSON.stringify(table))).equals(table)).toBe(true);
  }
  expect(JSON.stringify(new p.LongDoubleHashMap([[1, -0]]))).toBe('[["1","-0"]]');
});

test('only the constructor takes those strings, and no others', () => {
  expect([...new p.LongHashSet(['1']), ...new p.DoubleHashSet(['NaN'])]).toEqual([1n, NaN]);
  for (const write of [
    () => new p.LongHashSet().addAll(['1']),
    () => new p.LongHashSet(['0x1']),
    () => new p.DoubleHashSet(['1']),
    () => new p.IntHashSet(['1']),
  ]) {
    expect(write).toThrow(TypeError);
  }
});

test('each error class has a name and a stable code', () => {
  const names = [
    'ConcurrentModificationError',
    'NoSuchElementError',
    'UnsupportedOperationError',
    'IllegalStateError',
    'FormatError',
  ];
  expect(names.map((name) => new p[name]('x').name)).toEqual(names);
  expect(names.map((name) => new p[name]('x').code)).toEqual([
    'ERR_CONCURRENT_MODIFICATION',
    'ERR_NO_SUCH_ELEMENT',
    'ERR_UNSUPPORTED_OPERATION',
    'ERR_ILLEGAL_STATE',
    'ERR_FORMAT',
  ]);
});
