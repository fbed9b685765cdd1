// A Binary key is its bytes at the time of the call, and a table hands out only copies of its own.
const p = require('../..');
const { hex, rangesOf } = require('../support/bytes');
const { range } = require('../support/types');

const { BinaryDictionary, BinaryHashSet, BinaryLinkedHashSet } = p;
const keysOf = (table) => Array.from(table.keys(), hex);

describe.each(['BinaryIntHashMap', 'BinaryIntLinkedHashMap', 'BinaryObjectHashMap'])('%s', (name) => {
  describe.each([{}, { keyLength: 1 }])('with %j', (options) => {
    test('memoizes a recursion that has one buffer for its keys', () => {
      const [map, scratch] = [new p[name](options), Buffer.alloc(1)];
      const fib = (n) => map.getOrInsertComputed(scratch.fill(n), () => (n < 2 ? n : fib(n - 1) + fib(n - 2)));
      expect([fib(10), map.size]).toEqual([55, 11]);
    });

    test.each([
      ['getOrInsertComputed', false, 5],
      ...[false, true].flatMap((present) => [5, undefined].map((result) => ['compute', present, result])),
      ['merge', true, 5],
      ['merge', true, undefined],
    ])('%s (present: %s, result: %s) keeps to its key', (method, present, result) => {
      const map = new p[name](present ? [[Uint8Array.of(1), 1]] : [], options);
      const key = Uint8Array.of(1);
      const callback = (given) => {
        for (const bytes of [key, given]) bytes?.fill?.(2);
        map.set(key, 2);
        return result;
      };
      map[method](key, ...(method === 'merge' ? [1] : []), callback);
      expect([map.get(Uint8Array.of(1)), map.get(Uint8Array.of(2))]).toEqual([result, 2]);
    });
  });

  test("put keeps to its key across a subclass's get, and set still gets a Buffer", () => {
    const given = [];
    class Spoiling extends p[name] {
      get(key) {
        return super.get(key.fill(9));
      }
      set(key, value) {
        given.push(key.toString('hex'));
        return super.set(key, value);
      }
    }
    const map = new Spoiling();
    map.put(Buffer.of(1), 1);
    expect([given, keysOf(map)]).toEqual([['01'], ['01']]);
  });
});

test("set algebra keeps to a key that the other set's has() overwrites", () => {
  const set = new BinaryLinkedHashSet([Uint8Array.of(1), Uint8Array.of(2)]);
  const other = { size: 9, has: (key) => [key[0] === 1, key.fill(7)][0], keys: () => [].values() };
  expect([keysOf(set.intersection(other)), keysOf(set.difference(other))]).toEqual([['01'], ['02']]);
});

test.each([
  ['an array', (data) => range(20).map((i) => data.subarray(i, i + 1))],
  ['ranges', (data) => ({ data, starts: Int32Array.from(range(20)), ends: Int32Array.from(range(20, 1)) })],
  ['one Uint8Array', (data) => data],
])('a batch in %s keeps to keys that onEvict overwrites', (_, form) => {
  const data = Uint8Array.from(range(20));
  const set = new BinaryLinkedHashSet({ keyLength: 1, maxSize: 2, onEvict: () => data.fill(0) });
  expect([set.addMany(form(data)), keysOf(set)]).toEqual([20, ['12', '13']]);
});

describe.each([4, 40])('%i keys that are views of out', (count) => {
  const viewsOf = (array) =>
    range(count).map((i) => new Uint8Array(array.buffer, (count - 1 - i) * array.BYTES_PER_ELEMENT, 1));
  const bytes = range(count, 50);
  const stored = bytes.map((byte) => Uint8Array.of(byte));

  test('are read before any answer is written', () => {
    const run = (Out, call) => {
      const out = Out.from(bytes);
      expect(call(viewsOf(out), { out })).toBe(out);
      return [...out];
    };
    const [set, map, dictionary] = [
      new BinaryHashSet(stored),
      p.BinaryIntHashMap.fromArrays(stored, range(count)),
      new BinaryDictionary(),
    ];
    expect(run(Uint8Array, (...args) => set.hasMany(...args))).toEqual(bytes.map(() => 1));
    expect(run(Int32Array, (...args) => map.getMany(...args))).toEqual(range(count).reverse());
    expect(run(Int32Array, (...args) => dictionary.internMany(...args))).toEqual(range(count));
    expect(keysOf(dictionary)).toEqual(stored.map(hex).reverse());
    expect(run(Int32Array, (...args) => dictionary.indexOfMany(...args))).toEqual(range(count));
  });

  test('are so under a strategy too', () => {
    const strategy = { computeHashCode: (key) => key[0], equals: (a, b) => a[0] === b[0] };
    const map = p.ObjectIntCustomHashMap.fromArrays(strategy, stored, range(count));
    const out = Uint8Array.from(bytes);
    expect([...map.hasMany(viewsOf(out), { out })]).toEqual(bytes.map(() => 1));
  });
});

test('noEntryKey and noEntryValue are handed out as copies', () => {
  const set = new BinaryHashSet({ noEntryKey: Uint8Array.of(1), noEntryValue: Uint8Array.of(2) });
  const snapshot = BinaryHashSet.attach(set.share());
  const tables = [set, set.asUnmodifiable(), set.clone(), snapshot];
  for (const table of tables) {
    const { noEntryKey, noEntryValue } = table.share().options;
    for (const bytes of [table.getNoEntryKey(), table.getNoEntryValue(), noEntryKey, noEntryValue]) bytes.fill(9);
  }
  for (const table of [...tables, BinaryHashSet.attach(snapshot.share())])
    expect([table.getNoEntryKey(), table.getNoEntryValue()].map(hex)).toEqual(['01', '02']);
});

describe.each([
  ['StringHashSet', (text) => text],
  ['BinaryLinkedHashSet', (text) => Buffer.from(text)],
])('%s', (name, keyOf) => {
  test.each(['starts', 'ends'])('reads an iterable with a field named %s as its keys', (field) => {
    const source = (...texts) => Object.assign(new Set(texts.map(keyOf)), { [field]: 1 });
    const set = new p[name](source('a', 'b', 'c'));
    expect([set.containsAll(source('a')), set.addAll(source('d')), set.removeAll(source('a'))]).toEqual([
      true,
      true,
      true,
    ]);
    expect([set.retainAll(source('b', 'd')), set.size, set.containsAll(rangesOf(['b', 'd']))]).toEqual([true, 2, true]);
  });
});
