// The API of maps with String and Binary values.
const assert = require('node:assert');
const { inspect } = require('node:util');
const p = require('../..');
const { BYTE_MAPS, byteMaps, bytes, checkArena, entriesOf, plain, same } = require('../support/byte-values');
const { hex, hexOfRanges, rangesOf } = require('../support/bytes');
const { randomFrom } = require('../support/random');
const { range, thrown } = require('../support/types');

/** Makes random calls on the map and on a `Map`, which follows the `options` by hand. */
function followModel({ key, value, linked }, map, steps, options = {}, evicted = []) {
  const { accessOrder, maxSize = Infinity, noEntryValue, keyLength } = options;
  const random = randomFrom(steps);
  const model = new Map();
  const dropped = [];
  const anyKey = () => key.of(random(60) + (keyLength ? 10 : 0));
  const anyValue = () =>
    random(4) === 0
      ? value.edges[random(value.edges.length)]
      : value.sized(random(2) ? random(9) : random(300), random(6));
  const peek = (k) => model.get(plain(k))?.[1];
  const drop = (k) => model.delete(plain(k));
  const put = (k, v) => {
    if (accessOrder) drop(k);
    model.set(plain(k), [k, v]);
    if (model.size > maxSize) drop(dropped[dropped.push(model.values().next().value) - 1][0]);
    return v;
  };
  const get = (k) => (peek(k) === undefined ? undefined : put(k, peek(k)));
  const dropWhere = (test) => [...model.values()].filter(([, v]) => test(v)).map(([k]) => drop(k)).length > 0;
  const replaceWhere = (test, v) => model.forEach((pair) => test(pair[1]) && (pair[1] = v));
  const equalTo = (v) => (other) => plain(other) === plain(v);
  const holds = (v) => [...model.values()].some(([, other]) => equalTo(v)(other));
  const CALLS = [
    (k, v) => (map.set(k, v), put(k, v)),
    (k, v, old) => (same(map.put(k, v), old ?? noEntryValue), put(k, v)),
    (k, v, old) => (same(map.putIfAbsent(k, v), old ?? noEntryValue), put(k, old ?? v)),
    (k, v, old) => same(map.getOrInsert(k, v), put(k, old ?? v)),
    (k, v, old) =>
      same(
        map.getOrInsertComputed(k, () => v),
        put(k, old ?? v),
      ),
    (k, v, old) =>
      same(
        map.compute(k, (_, seen) => (same(seen, old), v)),
        put(k, v),
      ),
    (k) => (map.compute(k, () => undefined), drop(k)),
    (k, v, old) =>
      same(
        map.merge(k, v, (a, b) => (same([a, b], [old, v]), b.slice(0, 3))),
        put(k, old === undefined ? v : v.slice(0, 3)),
      ),
    (k) => same(map.get(k), get(k) ?? noEntryValue),
    (k) => same(map.getOrDefault(k, 7), get(k) ?? 7),
    (k, _, old) =>
      old === undefined ? assert.throws(() => map.tget(k), p.NoSuchElementError) : same(map.tget(k), get(k)),
    (k, _, old) => same(map.containsKey(k) ? map.lget() : undefined, old),
    (k, _, old) => (same(map.remove(k), old ?? noEntryValue), drop(k)),
    (k) => same(map.keySet().delete(k), drop(k)),
    (k, v) => same([map.asMap().get(k), map.asMap().set(k, v).has(k)], [get(k), put(k, v) === v]),
    (_, v) =>
      same(
        [map.containsValue(v), map.valueCollection().has(v), map.valueCollection().hasMany([v])[0]],
        [holds(v), holds(v), Number(holds(v))],
      ),
    (_, v) => same(map.valueCollection().removeAll([v]), dropWhere(equalTo(v))),
    () =>
      same(
        map.retainEntries((_, v) => v.length !== 5),
        dropWhere((v) => v.length === 5),
      ),
    (_, v) => (map.transformValues((old) => (old.length === 3 ? v : old)), replaceWhere((old) => old.length === 3, v)),
    (_, v) => {
      for (const cursor = map.iterator(); cursor.hasNext();) {
        cursor.advance();
        const { length } = cursor.value();
        if (length === 7) cursor.remove();
        else if (length === 2) cursor.setValue(v);
      }
      dropWhere((old) => old.length === 7);
      replaceWhere((old) => old.length === 2, v);
    },
    () => {
      const pairs = range(random(40)).map(() => [anyKey(), anyValue()]);
      if (random(2)) map.putAll(pairs);
      else
        map.setMany(
          pairs.map(([k]) => k),
          pairs.map(([, v]) => v),
        );
      for (const pair of pairs) put(...pair);
    },
    (_, v) =>
      range(random(40))
        .map(anyKey)
        .forEach((k, i, keys) => (i === 0 && map.setMany(keys, v), put(k, v))),
    () => {
      const keys = range(random(40)).map(anyKey);
      same(
        map.getMany(keys),
        keys.map((k) => get(k) ?? noEntryValue),
      );
    },
    () => {
      const keys = range(random(20)).map(anyKey);
      same(map.deleteMany(keys), keys.filter(drop).length);
    },
    () => [() => map.compact(), () => map.ensureCapacity(100), () => (map.clear(), model.clear())][random(3)](),
  ];
  if (linked && map.peek)
    CALLS.push(
      (k, _, old) => same(map.peek(k), old ?? noEntryValue),
      (k, _, old) => (same(map.moveToLast(k), drop(k)), old !== undefined && put(k, old)),
      () => (same(map.removeFirst(), model.values().next().value), model.delete(model.keys().next().value)),
    );
  for (let step = 1; step <= steps; step++) {
    const k = anyKey();
    CALLS[random(CALLS.length)](k, anyValue(), peek(k));
    assert.equal(map.size, model.size);
    if (step % 25 !== 0) continue;
    same(entriesOf(map, linked), entriesOf(model.values(), linked));
    same(
      map.valuesArray(),
      [...map].map(([, v]) => v),
    );
    checkArena(map);
  }
  same(evicted, dropped);
}

describe('against a Map', () => {
  test('there are 44 classes', () => expect(new Set(BYTE_MAPS.map(({ C }) => C.name)).size).toBe(44));

  test.each(BYTE_MAPS)('$name', (entry) => {
    const map = new entry.C({ seed: 1 });
    followModel(entry, map, 175);
    map.putAll(entry.pairs(20));
    const copies = [
      map.clone(),
      new entry.C(map),
      new entry.C(JSON.parse(JSON.stringify(map))),
      entry.C.deserialize(map.serialize()),
      entry.C.attach(map.share()),
      map.asUnmodifiable(),
    ];
    for (const copy of copies) {
      same(entriesOf(copy, entry.linked), entriesOf(map, entry.linked));
      same([copy.equals(map), map.equals(copy), copy.hashCode()], [true, true, map.hashCode()]);
    }
    expect([map.addTo, map.addToMany, map.topEntries]).toEqual([undefined, undefined, undefined]);
  });

  describe.each(['String', 'Binary'])('with %s values', (V) => {
    const { sized } = byteMaps(`Int${V}HashMap`)[0].value;
    test.each([
      [`Int${V}HashMap`, { hash: (key) => key & 3, noEntryValue: sized(4, 1) }],
      [`Long${V}LinkedHashMap`, { hash: Number, accessOrder: true, maxSize: 20 }],
      [`Binary${V}HashMap`, { keyLength: 6 }],
      [`Binary${V}LinkedHashMap`, { keyLength: 6, maxSize: 25, noEntryValue: sized(0, 1) }],
      [`String${V}LinkedHashMap`, { accessOrder: true }],
      [`Double${V}LinkedHashMap`, { accessOrder: true, maxSize: 1 }],
    ])('%s with %p', (name, options) => {
      const evicted = [];
      const onEvict = options.maxSize && { onEvict: (...pair) => evicted.push(pair) };
      followModel(...byteMaps(name), new p[name]({ seed: 2, ...options, ...onEvict }), 600, options, evicted);
    });

    test.each([`Int${V}HashMap`, `String${V}LinkedHashMap`])('an adapter of %s', (name) => {
      const [entry] = byteMaps(name);
      const map = entry.C.adapt(new Map());
      followModel(entry, map, 400);
      map.putAll(entry.pairs(20));
      for (const copy of [map.clone(), entry.C.deserialize(map.serialize())]) same(entriesOf(copy), entriesOf(map));
      const bad = entry.C.adapt(new Map([[entry.key.of(1), 5]]));
      expect(bad.validate()).toBe(false);
      expect(() => bad.get(entry.key.of(1))).toThrow(p.IllegalStateError);
    });

    test('a subclass sees every write, and its copies are of its class', () => {
      const [entry] = byteMaps(`String${V}LinkedHashMap`);
      class Logged extends entry.C {
        log = [];
        set(key, value) {
          this.log.push(value);
          return super.set(key, value);
        }
      }
      followModel(entry, new Logged(), 400);
      const [map, v] = [new Logged(), sized(3, 1)];
      map.put('a', v);
      map.getOrInsert('b', v);
      map.compute('a', () => v);
      map.merge('a', v, () => v);
      same(map.log, [v, v, v, v]);
      for (const copy of [map.clone(), Logged.deserialize(map.serialize()), Logged.attach(map.share())])
        same([copy instanceof Logged, copy.get('b')], [true, v]);
    });
  });
});

describe.each(
  byteMaps('IntStringHashMap', 'StringBinaryHashMap', 'BinaryStringLinkedHashMap', 'LongBinaryLinkedHashMap'),
)('batches of $name', ({ C, key, value, linked }) => {
  const random = randomFrom(5);
  const keys = range(2100).map(() => key.of(random(1500)));
  const values = keys.map((_, i) => value.sized(i === 700 ? 70_000 : random(40), i));
  const keyForms = [keys, key.array === Array ? rangesOf(keys) : key.array.from(keys)];
  const valueForms = [values, rangesOf(values, Int32Array, 1), rangesOf(values, BigInt64Array)];

  test.each([{}, ...(linked ? [{ maxSize: 1100 }, { accessOrder: true }] : [])])(
    'are as single calls with %p',
    (options) => {
      const make = () => new C([[keys[1024], values[3]]], { seed: 1, ...options });
      const [each, all] = [make(), make()];
      let added = 0;
      keys.forEach((k, i) => ((added += Number(!each.has(k))), each.set(k, values[i]), all.set(k, values[5])));
      const expected = entriesOf(each, linked);
      for (const keyForm of keyForms) {
        for (const valueForm of valueForms) {
          const map = make();
          expect(map.setMany(keyForm, valueForm)).toBe(added);
          same(entriesOf(map, linked), expected);
        }
        const map = make();
        map.setMany(keyForm, values[5]);
        same(entriesOf(map, linked), entriesOf(all, linked));
        map.setMany(keyForm, valueForms[1]);
        checkArena(map);
        same(
          map.getMany(keyForm, { missing: values[2] }),
          keys.map((k) => map.getOrDefault(k, values[2])),
        );
        assert.deepStrictEqual(hexOfRanges(map.valueBytes()), Array.from(map.valuesArray(), hex));
      }
    },
  );
});

test('single calls take ranges of several megabytes in order', () => {
  const values = range(20).map((i) => `${i}`.repeat(100_000));
  const map = new p.IntStringLinkedHashMap({ accessOrder: true });
  map.setMany(range(20), rangesOf(values));
  assert(values.every((value, i) => map.peek(i) === value));
});

test('a large bounded table in access order takes batches as it does single calls', () => {
  const random = randomFrom(6);
  const keys = range(12_000).map(() => `key ${random(7000)}`);
  const values = keys.map((_, i) => 'v'.repeat(random(9)) + i);
  const run = (write) => {
    const evicted = [];
    const map = new p.StringStringLinkedHashMap({
      accessOrder: true,
      maxSize: 4500,
      onEvict: (...pair) => evicted.push(pair),
    });
    write(map);
    return JSON.stringify([map, evicted]);
  };
  const expected = run((map) => keys.forEach((k, i) => map.set(k, values[i])));
  for (const form of [values, rangesOf(values)]) assert(run((map) => map.setMany(rangesOf(keys), form)) === expected);
});

describe('values are equal when their bytes are', () => {
  const of = (...texts) => p.IntBinaryHashMap.fromArrays(range(texts.length), texts.map(bytes));

  test('equals and hashCode', () => {
    const map = of('a', 'bc');
    const others = [
      new p.IntBinaryLinkedHashMap(map),
      new Map(map),
      of('a', 'bd'),
      of('a', 'b'),
      p.IntStringHashMap.fromArrays([0, 1], ['a', 'bc']),
    ];
    expect(others.map((other) => map.equals(other))).toEqual([true, true, false, false, false]);
    expect([of('a').hashCode(), new p.IntStringHashMap([[0, 'ab']]).hashCode()]).toEqual([31 + 97, 31 * 97 + 98]);
  });

  test('valueCollection', () => {
    const values = of('a', 'a', 'b', 'c').valueCollection();
    const others = [of('c', 'a', 'b', 'a'), of('a', 'b', 'b', 'c')].map((map) => map.valueCollection());
    expect(others.map((other) => values.equals(other))).toEqual([true, false]);
    expect(values.hashCode()).toBe(others[0].hashCode());
    expect([...values.hasMany(rangesOf(['b', 'x'], BigUint64Array))]).toEqual([1, 0]);
    expect([values.has('a'), values.containsAll([Buffer.from('b')]), values.delete(bytes('a'))]).toEqual([
      false,
      true,
      true,
    ]);
    values.retainAll(['a', 'c'].map(bytes));
    expect(values.toArray().map(hex).sort()).toEqual(['61', '63']);
  });

  test('a lone surrogate is not the replacement character', () => {
    const map = new p.IntStringHashMap([[1, '\ud800']]);
    expect(['\ud800', '\ufffd', '\udc00'].map((text) => map.containsValue(text))).toEqual([true, false, false]);
  });
});

test('text and JSON', () => {
  const map = new p.StringBinaryLinkedHashMap([['k', Uint8Array.of(255, 0)]]);
  expect([map, map.valueCollection(), map.keySet(), map.asUnmodifiable().valueCollection()].map(String)).toEqual([
    '{k=/wA=}',
    '[/wA=]',
    '[k]',
    '[/wA=]',
  ]);
  expect(JSON.stringify([map, map.valueCollection()])).toBe('[[["k","/wA="]],["/wA="]]');
  expect(inspect(map)).toMatch(/^StringBinaryLinkedHashMap\(1\) .*255, 0/);
  expect(String(new p.BinaryStringHashMap([[bytes('a'), 'é']]))).toBe('{YQ===é}');
});

describe('Binary values share no memory', () => {
  const READS = {
    get: (map, k) => [map.get(k)],
    peek: (map, k) => [map.peek(k)],
    getMany: (map, k) => map.getMany([k, k]),
    'a long getMany': (map, k) => map.getMany(new Int32Array(20).fill(k)),
    put: (map, k) => [map.put(k, bytes('abc'))],
    putIfAbsent: (map, k) => [map.putIfAbsent(k, bytes('abc'))],
    remove: (map, k) => [map.remove(k)],
    getOrInsert: (map, k) => [map.getOrInsert(k, Buffer.from('abc'))],
    compute: (map, k) => [map.compute(k, () => Buffer.from('abc'))],
    lget: (map) => (map.containsKey(1), [map.lget(), map.lget()]),
    getNoEntryValue: (map) => [map.getNoEntryValue(), map.valueCollection().getNoEntryValue()],
    traversals: (map) => [...map.values(), ...map.valuesArray(), map.valueBytes().data],
    share: (map) => [map.share().options.noEntryValue],
    'a read-only view': (map, k) => [map.asUnmodifiable().get(k)],
  };

  test.each(Object.keys(READS))('with what %s gives, for a hit or a miss', (name) => {
    for (const options of [{}, { hash: (key) => key }])
      for (const k of [1, 2]) {
        const given = Buffer.from('abc');
        const map = new p.IntBinaryLinkedHashMap([[1, given]], { noEntryValue: given, ...options });
        given.fill(0);
        for (const result of READS[name](map, k)) {
          expect([hex(result), result.buffer.byteLength]).toEqual(['616263', 3]);
          result.fill(0);
        }
        expect([1, 2, 3].map((each) => hex(map.get(each)))).toEqual(['616263', '616263', '616263']);
      }
  });

  test('with a source that reuses one buffer', () => {
    const scratch = new Uint8Array(1);
    const map = new p.IntBinaryLinkedHashMap();
    map.putAll(
      (function* () {
        for (const i of range(30)) yield [i, scratch.fill(i)];
      })(),
    );
    expect(map.valuesArray().map(([byte]) => byte)).toEqual(range(30));
  });

  test('with the result of valueBytes', () => {
    const map = p.IntBinaryLinkedHashMap.fromArrays(
      range(30),
      range(30).map((i) => bytes(`${i}`)),
    );
    const ranges = map.valueBytes();
    map.setMany(range(30).reverse(), ranges);
    ranges.data.fill(0);
    same(
      map.valuesArray(),
      range(30).map((i) => bytes(`${29 - i}`)),
    );
  });

  test.each(['array', 'ranges', 'one'])('with a batch that onEvict overwrites: %s', (form) => {
    const data = new Uint8Array(40).fill(7);
    const starts = Int32Array.from(range(40));
    const values = {
      array: range(40).map((i) => data.subarray(i, i + 1)),
      ranges: { data, starts, ends: starts.map((at) => at + 1) },
      one: data.subarray(0, 1),
    }[form];
    const map = new p.IntBinaryLinkedHashMap({ maxSize: 20, onEvict: () => data.fill(0) });
    map.setMany(range(40), values);
    expect(map.valuesArray().map(hex)).toEqual(Array(20).fill('07'));
  });

  test("with an adapter's Map", () => {
    const [source, given] = [new Map(), bytes('a')];
    const map = p.IntBinaryHashMap.adapt(source).set(1, given);
    for (const array of [given, map.get(1)]) array.fill(0);
    expect(hex(source.get(1))).toBe('61');
  });
});

test.each(byteMaps('IntStringHashMap', 'StringBinaryLinkedHashMap'))(
  'a view or snapshot of $name cannot be changed',
  ({ C, pairs }) => {
    const map = new C(pairs(20));
    const [[k, v]] = pairs(1, 2);
    for (const view of [map.asUnmodifiable(), C.attach(map.share())]) {
      for (const write of [
        () => view.set(k, v),
        () => view.setMany(map.keysArray(), map.valueBytes()),
        () => view.transformValues(() => v),
        () => view.valueCollection().clear(),
      ])
        expect(thrown(write).name).toBe('UnsupportedOperationError');
      same(entriesOf(view), entriesOf(pairs(20)));
      expect(hexOfRanges(view.valueBytes())).toEqual(hexOfRanges(map.valueBytes()));
    }
  },
);

test('an error about a batch of values names a form that the call takes', () => {
  const { IntBinaryHashMap, IntStringHashMap } = require('../..');
  expect(() => new IntBinaryHashMap().setMany([1, 2], 'ab')).toThrow(/wrong type for Binary; String would hold it/);
  expect(() => new IntStringHashMap().setMany([1, 2], Buffer.from('ab'))).toThrow(
    /wrong type for String; Binary would hold it/,
  );
  for (const call of ['removeAll', 'retainAll', 'containsAll'])
    expect(() => new IntBinaryHashMap().valueCollection()[call](Uint8Array.of(1))).toThrow(
      /expected a list of values, got a Uint8Array/,
    );
});
