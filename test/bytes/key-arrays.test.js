// A batch over an array of String or Binary keys does what the single calls do, however long the array is.
const assert = require('node:assert/strict');
const p = require('../..');
const { checkInvariants } = require('../support/invariants');
const { KINDS, TABLES, CALLS, callsOf, valuesFor, script, contentsOf } = require('../support/key-arrays');
const { range, thrown } = require('../support/types');

describe.each(KINDS)('$name keys', (kind) => {
  const { type, keyLength, of, id } = kind;

  test.each(TABLES)('%s %j', (suffix, options) => {
    const evicted = [[], []];
    const [batched, single] = evicted.map((log) => {
      const onEvict = (key, value) => log.push(id(key), suffix.endsWith('Map') && value);
      return new p[type + suffix]({ ...options, keyLength, ...(options.maxSize && { onEvict }) });
    });
    for (const [call, keys, values] of script(kind, suffix, suffix.length)) {
      const [batch, loop] = CALLS[call];
      assert.deepEqual(
        [call, batch(batched, keys, values), batched.size],
        [call, loop(single, keys, values), single.size],
      );
    }
    assert.deepEqual(evicted[0], evicted[1]);
    assert.deepEqual(contentsOf(kind, batched), contentsOf(kind, single));
    checkInvariants(batched);
  });

  const keys = range(2100).map((i) => of((i * i) % 1801));

  test.each([
    ['LinkedHashSet', {}],
    ['Dictionary', {}],
    ['IntLinkedHashMap', { accessOrder: true, maxSize: 600 }],
    ['ObjectLinkedHashMap', {}],
  ])('a new %s %j is filled as by single calls', (suffix, given) => {
    const [C, options, values] = [p[type + suffix], { ...given, keyLength }, valuesFor(suffix, keys.length)];
    const single = new C(options);
    CALLS[callsOf(suffix).adding[0]][1](single, keys, values);
    const made = suffix.endsWith('Map')
      ? [
          new C(
            keys.map((key, i) => [key, values[i]]),
            options,
          ),
          C.fromArrays(keys, values, options),
        ]
      : [new C(keys, options)];
    for (const table of made) assert.deepEqual(contentsOf(kind, table), contentsOf(kind, single));
  });

  test('retainAll keeps the keys of the array', () => {
    const all = range(1900).map(of);
    const [set, wanted] = [new p[`${type}LinkedHashSet`](all, { keyLength }), new Set(keys)];
    set.retainAll(keys);
    assert.deepEqual(Array.from(set, id), all.filter((key) => wanted.has(key)).map(id));
  });

  test.each([{}, { accessOrder: true }])('one number serves every key, with %j', (options) => {
    const many = range(6000).map((i) => of(i % 5000));
    const map = new p[`${type}IntLinkedHashMap`]({ ...options, keyLength });
    assert.deepEqual([map.setMany(many, 7), map.addToMany(many), map.addToMany(many, 10)], [5000, 0, 0]);
    assert.deepEqual(
      [...map.getMany(many)],
      range(6000).map((i) => (i % 5000 < 1000 ? 29 : 18)),
    );
  });

  test.each([{}, { accessOrder: true }, { maxSize: 4500 }])(
    'a sum that overflows stops at its index, with %j',
    (options) => {
      const stored = range(4500).map(of);
      const full = p[`${type}IntLinkedHashMap`].fromArrays(stored, range(4500, 1), { ...options, keyLength });
      for (const index of [0, 1023, 1024, 2099]) {
        const [batched, single] = [full.clone(), full.clone()];
        const amounts = keys.map((_, i) => (i === index ? 2 ** 31 - 1 : 1));
        const error = thrown(() => batched.addToMany(keys, amounts));
        expect([error.name, error.index]).toEqual(['RangeError', index]);
        keys.slice(0, index).forEach((key) => single.addTo(key, 1));
        assert.deepEqual(contentsOf(kind, batched), contentsOf(kind, single));
      }
    },
  );

  test('getMany may write objects over its keys', () => {
    const map = p[`${type}ObjectLinkedHashMap`].fromArrays(range(5000).map(of), range(5000), { accessOrder: true });
    const array = range(3000).map((i) => of(i % 700));
    assert.deepEqual(
      map.getMany(array, { out: array }),
      range(3000).map((i) => i % 700),
    );
  });

  test('a read-only view of a large bounded table moves and removes nothing', () => {
    const map = p[`${type}ObjectLinkedHashMap`].fromArrays(range(5000).map(of), range(5000), { accessOrder: true });
    const view = map.asUnmodifiable();
    assert.deepEqual(
      [...view.getMany(keys)],
      keys.map((key) => map.peek(key)),
    );
    expect(() => view.deleteMany(keys)).toThrow(p.UnsupportedOperationError);
    assert.deepEqual([...map.valuesArray()], range(5000));
  });
});
