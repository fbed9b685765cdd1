// Random calls on String and Binary tables, on both backends at once, against a Map.
const assert = require('node:assert/strict');
const { hex, hexOfRanges, randomFrom, rangesOf } = require('../support/bytes');
const { bytesOf, checkInvariants } = require('../support/invariants');
const { loadCopy } = require('../support/process');

const BACKENDS = ['native', 'typescript'].map((name) => loadCopy({ PRIMHASH_BACKEND: name }));

const word = (i) => (i === 0 ? '' : `${['', 'é', '\0', '\ufeff€', '😀'][i % 5]}${'x'.repeat(i % 37)}${i}`);
const KEYS = {
  String: { type: 'String', of: word, id: (key) => key },
  Binary: { type: 'Binary', of: (i) => Buffer.from(word(i), 'latin1'), id: hex },
  ...Object.fromEntries(
    [3, 16].map((keyLength) => [
      `Binary of ${keyLength}`,
      { type: 'Binary', keyLength, of: (i) => Buffer.from([...Array(keyLength - 2).fill(255), i >> 8, i]), id: hex },
    ]),
  ),
};

const TABLES = [
  ['HashSet', {}],
  ['IntHashMap', {}],
  ['DoubleHashMap', { growthChunk: 5, autoCompactionFactor: 0.5 }],
  ['ObjectHashMap', {}],
  ['LinkedHashSet', { maxSize: 40 }],
  ['LinkedHashSet', { accessOrder: true }],
  ['IntLinkedHashMap', {}],
  ['IntLinkedHashMap', { maxSize: 70 }],
  ['IntLinkedHashMap', { accessOrder: true, maxSize: 50 }],
  ['ObjectLinkedHashMap', { accessOrder: true, maxSize: 50 }],
  ['Dictionary', {}],
];

/** Keys by their ids, in order, with the eviction and the access order of a linked table. */
class Model extends Map {
  evicted = [];
  constructor(options) {
    super();
    this.options = options;
  }
  read(id) {
    const value = this.get(id);
    if (this.options.accessOrder && this.delete(id)) this.set(id, value);
    return value;
  }
  write(id, value) {
    const isNew = !this.has(id);
    this.read(id);
    this.set(id, value);
    if (this.size > this.options.maxSize) this.delete(this.evicted[this.evicted.push(this.keys().next().value) - 1]);
    return isNew;
  }
}

function run({ type, keyLength, of, id }, suffix, options, seed) {
  const random = randomFrom(seed);
  const model = new Model(options);
  const [isMap, isDictionary] = [suffix.endsWith('Map'), suffix === 'Dictionary'];
  const evicted = [[], []];
  const optionsFor = (i) => ({ seed, ...(options.maxSize && { onEvict: (key) => evicted[i].push(id(key)) }) });
  let tables = BACKENDS.map((p, i) => new p[type + suffix]({ ...options, keyLength, ...optionsFor(i) }));
  const both = (call, result) => tables.forEach((table) => assert.deepEqual(call(table), result));
  const count = (list, test) => list.filter(test).length;

  for (let step = 0; step < 250; step++) {
    const key = of(random(300));
    const keys = Array.from({ length: random(2) ? random(8) : random(120) }, () => of(random(300)));
    const [ids, values] = [keys.map(id), keys.map(() => random(100))];
    const form = random(keyLength ? 5 : 4);
    const Offsets = [Int32Array, Uint32Array, Float64Array][form];
    const batch = Offsets ? rangesOf(keys, Offsets, random(3)) : form === 3 ? keys : Buffer.concat(keys);
    const indexOf = (each) => [...model.keys()].indexOf(each);

    const calls = [
      () => both((t) => t.has(key), model.has(id(key))),
      () =>
        both(
          (t) => [...t.hasMany(batch)],
          ids.map((each) => +model.has(each)),
        ),
      () =>
        [
          () => tables.forEach((t) => t.compact()),
          () => (tables = tables.map((t) => t.clone())),
          () => (tables = tables.map((t, i) => t.constructor.deserialize(t.serialize(), optionsFor(i)))),
          () => random(4) || (model.clear(), tables.forEach((t) => t.clear())),
        ][random(4)](),
    ];
    if (isDictionary) {
      const intern = (each) => (model.write(each), indexOf(each));
      calls.push(
        () => both((t) => t.intern(key), intern(id(key))),
        () => both((t) => [...t.internMany(batch)], ids.map(intern)),
        () => both((t) => [...t.indexOfMany(batch)], ids.map(indexOf)),
      );
    } else {
      calls.push(
        () => both((t) => t.delete(key), model.delete(id(key))),
        () =>
          both(
            (t) => t.deleteMany(batch),
            count(ids, (each) => model.delete(each)),
          ),
      );
    }
    if (isMap) {
      calls.push(
        () => both((t) => t.get(key), model.read(id(key))),
        () => (model.write(id(key), step), tables.forEach((t) => t.set(key, step))),
        () =>
          both(
            (t) => [...t.getMany(batch, { missing: -1 })],
            ids.map((each) => model.read(each) ?? -1),
          ),
        () =>
          both(
            (t) => t.setMany(batch, values),
            count(ids, (each, i) => model.write(each, values[i])),
          ),
      );
      const add = (each, i) => model.write(each, (model.get(each) ?? 0) + values[i]);
      if (!suffix.startsWith('Object')) calls.push(() => both((t) => t.addToMany(batch, values), count(ids, add)));
    } else if (!isDictionary) {
      calls.push(
        () => (model.write(id(key)), tables.forEach((t) => t.add(key))),
        () =>
          both(
            (t) => t.addMany(batch),
            count(ids, (each) => model.write(each)),
          ),
        () => both((t) => t.addAll(batch), count(ids, (each) => model.write(each)) > 0),
        () =>
          both(
            (t) => t.containsAll(batch),
            ids.every((each) => model.has(each)),
          ),
        () => both((t) => t.removeAll(batch), count(ids, (each) => model.delete(each)) > 0),
        () => both((t) => t.retainAll(batch), count([...model.keys()], (k) => !ids.includes(k) && model.delete(k)) > 0),
      );
    }
    calls[random(calls.length)]();

    both((t) => t.size, model.size);
    if (step % 5 !== 4) continue;
    both((t) => Array.from(t.keys(), id), [...model.keys()]);
    both(
      (t) => hexOfRanges(t.keyBytes()),
      Array.from(model.keys(), (each) => (type === 'String' ? hex(each) : each)),
    );
    if (isMap) both((t) => [...t.valuesArray()], [...model.values()]);
    assert.deepEqual(evicted, [model.evicted, model.evicted]);
    tables.forEach(checkInvariants);
    const [a, b] = tables.map((t) => {
      const { arena, end, stride, indexAt } = t._table;
      const keyBytes = arena ? hex(new Uint8Array(arena.view.buffer, arena.view.byteOffset, arena.end)) : '';
      return [hex(bytesOf(t).subarray(0, end * stride)), hex(bytesOf(t).subarray(indexAt)), keyBytes];
    });
    assert.deepEqual(a, b);
  }
}

test('the two copies have a backend each', () => {
  expect(BACKENDS.map((p) => p.backend.name)).toEqual(['native', 'typescript']);
});

describe.each(Object.keys(KEYS))('%s', (name) => {
  test.each(TABLES)('%s %j', (suffix, options) => {
    for (const seed of [1, 2]) run(KEYS[name], suffix, options, seed + suffix.length);
  });
});
