// Arrays of String or Binary keys with bad elements, holes or getters, or behind a Proxy.
const assert = require('node:assert/strict');
const p = require('../..');
const { checkInvariants } = require('../support/invariants');
const { KINDS, CALLS, callsOf, valuesFor, contentsOf } = require('../support/key-arrays');
const { range, thrown } = require('../support/types');

const [STRING, BINARY, FIXED] = KINDS;
const LENGTH = 2100;
const PLACES = [0, 31, 1023, 1024, 1500, LENGTH - 1];

/** A copy of the array in which reading the element at `index` calls `get`. */
const withGetter = (array, index, get) => Object.defineProperty([...array], index, { get });

function raise(error) {
  throw error;
}

function withHole(array, index) {
  const copy = [...array];
  delete copy[index];
  return copy;
}

describe.each([
  ['String', 'LinkedHashSet', {}, STRING],
  ['String', 'IntHashMap', {}, STRING],
  ['String', 'Dictionary', {}, STRING],
  ['String', 'ObjectLinkedHashMap', { maxSize: 4200, accessOrder: true }, STRING],
  ['Binary', 'ObjectHashMap', {}, BINARY],
  ['Binary', 'IntLinkedHashMap', { keyLength: 5 }, FIXED],
])('%s%s %j', (type, suffix, options, kind) => {
  const { of } = kind;
  const { adding, reading, removing } = callsOf(suffix);
  const [add, read] = [adding[0], reading[0]];
  const batch = (call, table, array) => CALLS[call][0](table, array, values);
  const loop = (call, table, array) => CALLS[call][1](table, array, values);

  // Every other key is in the table.
  const keys = range(LENGTH, 1).map(of);
  const values = valuesFor(suffix, LENGTH);
  const stored = range(options.maxSize ?? 1100).map((i) => of(2 * i));
  const original = new p[type + suffix](options);
  CALLS[add][1](original, stored, range(stored.length));

  const BAD = [
    undefined,
    null,
    7,
    Symbol(),
    ...(type === 'String' ? [new String(''), Buffer.of()] : ['', [], new Int8Array(5)]),
  ];
  if (options.keyLength) BAD.unshift(new Uint8Array(4), new Uint8Array(6));

  const expectAlike = (a, b) => assert.deepEqual(contentsOf(kind, a), contentsOf(kind, b));

  /** The batch over `array` must do what single calls over `plain` do. */
  function expectAsPlain(calls, array, plain) {
    const [batched, single] = [original.clone(), original.clone()];
    for (const call of calls) assert.deepEqual([call, batch(call, batched, array)], [call, loop(call, single, plain)]);
    expectAlike(batched, single);
  }

  test('a bad element or a hole is named, and nothing is written', () => {
    const table = original.clone();
    for (const index of PLACES) {
      for (const array of [withHole(keys, index), ...BAD.map((bad) => keys.with(index, bad))]) {
        const { name, message } = thrown(() => batch(add, table, array));
        assert.match(name, /^(Type|Range)Error$/);
        assert(message.includes(`keys[${index}]`), message);
      }
      for (const call of adding) thrown(() => batch(call, table, keys.with(index, 7)));
    }
    expectAlike(table, original);
  });

  test('a bad element or a hole is absent, and is not taken for the empty key', () => {
    const array = keys.map((key, i) => (i % 5 === 4 || PLACES.includes(i) ? BAD[i % BAD.length] : key));
    expectAsPlain([...reading, ...removing], withHole(array, 1025), array.with(1025, undefined));
    expectAsPlain([...reading, ...removing], new Array(LENGTH), Array.from({ length: LENGTH }));
  });

  test('a Proxy is read as its array is', () => {
    expectAsPlain([...reading, ...removing, ...adding], new Proxy(keys, {}), keys);
  });

  test('a getter that throws stops a write before it begins, and spoils no later batch', () => {
    const [table, error] = [original.clone(), new Error('stop')];
    for (const index of PLACES) {
      const array = withGetter(keys, index, () => raise(error));
      expect(thrown(() => batch(add, table, array))).toBe(error);
      expect(thrown(() => batch('hasMany', table, array))).toBe(error);
    }
    expectAlike(table, original);
    expectAsPlain([read], keys, keys);
  });

  if (removing.length > 0)
    test.each(removing)('a getter that throws in %s leaves an index that says how far it got', (call) => {
      for (const index of [5, 1500]) {
        const [batched, single] = [original.clone(), original.clone()];
        const error = thrown(() =>
          batch(
            call,
            batched,
            withGetter(keys, index, () => raise(new Error('stop'))),
          ),
        );
        // Without an index, nothing may have changed.
        const reached = error.index ?? 0;
        loop(call, single, keys.slice(0, reached));
        expect([error.message, reached <= index, batched.size]).toEqual(['stop', true, single.size]);
        expectAlike(batched, single);
      }
    });

  test('what a getter gave when it was checked is what is stored', () => {
    let reads = 0;
    expectAsPlain(
      [add],
      withGetter(keys, 1500, () => (reads++ === 0 ? keys[1500] : 7)),
      keys,
    );
  });

  test('a getter that gives another key each time is answered for one of them', () => {
    let reads = 0;
    const array = withGetter(keys, 1500, () => [of(2), of(3), 7][reads++ % 3]);
    const expected = loop(read, original.clone(), [...keys, of(2), of(3)]);
    const answers = batch(read, original.clone(), array);
    expect(expected.splice(LENGTH)).toContain(answers[1500]);
    assert.deepEqual(answers.with(1500, 0), expected.with(1500, 0));
  });

  test('a getter may run single calls and batches of its own', () => {
    const other = original.clone();
    const others = range(LENGTH, 9000).map(of);
    const get = () => (batch(add, other, others), batch(read, other, others), other.has(of(5)), keys[1500]);
    expectAsPlain([read, ...removing, add], withGetter(keys, 1500, get), keys);
  });

  test('a getter that cuts the array short makes the rest absent, or stops a write', () => {
    const shrinking = () => {
      const array = withGetter(keys, 1500, () => ((array.length = 1501), keys[1500]));
      return array;
    };
    for (const call of [read, ...removing.slice(0, 1)])
      expectAsPlain(
        [call],
        shrinking(),
        keys.map((key, i) => (i > 1500 ? undefined : key)),
      );
    const table = original.clone();
    expect(thrown(() => batch(add, table, shrinking())).name).toBe('TypeError');
    expectAlike(table, original);
  });

  test('a getter that lengthens the array adds nothing to the batch', () => {
    for (const call of [read, add]) {
      const array = withGetter(keys, 1500, () => (array.push(of(0)), keys[1500]));
      expectAsPlain([call], array, keys);
    }
  });

  test.each([
    ['clears', (table) => table.clear()],
    ['grows', (table) => batch(add, table, range(LENGTH, 9000).map(of))],
  ])('a getter that %s the table leaves it sound', (_, change) => {
    for (const call of [read, add, ...removing.slice(0, 1)]) {
      const [table, changed] = [original.clone(), original.clone()];
      let reads = 0;
      const answers = batch(
        call,
        table,
        withGetter(keys, 1500, () => (reads++ || change(table), keys[1500])),
      );
      checkInvariants(table);
      if (call !== read) {
        assert(keys.slice(1500).every((key) => table.has(key) === (call === add)));
        continue;
      }
      // A key before the getter may be answered from before the change or from after it.
      const before = loop(read, changed, keys);
      change(changed);
      const after = loop(read, changed, keys);
      if (!options.maxSize) assert(answers.every((x, i) => x === after[i] || (i < 1500 && x === before[i])));
    }
  });

  test('a Proxy whose length keeps changing gives answers or an error', () => {
    for (const call of [read, add, ...removing.slice(0, 1)]) {
      for (const lengths of [
        [40, LENGTH],
        [LENGTH, 40, 0],
      ]) {
        let reads = 0;
        const get = (array, name) => (name === 'length' ? lengths[reads++ % lengths.length] : array[name]);
        const table = original.clone();
        try {
          batch(call, table, new Proxy([...keys], { get }));
        } catch (error) {
          assert.match(error.name, /^(Type|Range)Error$/);
        }
        checkInvariants(table);
      }
    }
  });
});

test.each([10, LENGTH])('%i Binary keys may be one array that a getter refills', (length) => {
  const reused = new Uint8Array(5);
  const keys = range(length).map(FIXED.of);
  const get = (array, name) => (array[name] instanceof Uint8Array ? (reused.set(array[name]), reused) : array[name]);
  const array = new Proxy(keys, { get });
  const map = new p.BinaryIntLinkedHashMap();
  expect(map.setMany(array, range(length))).toBe(length);
  assert.deepEqual(contentsOf(FIXED, map), [keys.map(FIXED.id), range(length)]);
  assert.deepEqual([...map.getMany(array)], range(length));
  expect(map.deleteMany(array)).toBe(length);
});

test.each([{}, { accessOrder: true }])(
  'a getter among object values may run batches on the map, with %j',
  (options) => {
    const keys = range(6000).map(STRING.of);
    const map = p.StringObjectLinkedHashMap.fromArrays(keys.slice(0, 5000), range(5000), options);
    const others = range(LENGTH, 9000).map(STRING.of);
    const get = () => (map.setMany(others, others), map.deleteMany(others), map.compact(), 4801);
    map.setMany(keys, withGetter(range(6000, 1), 4800, get));
    assert.deepEqual(
      [...map],
      keys.map((key, i) => [key, i + 1]),
    );
    checkInvariants(map);
  },
);
