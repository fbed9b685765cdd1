const assert = require('node:assert');
const p = require('../..');
const { checkInvariants } = require('../support/invariants');
const { inProcess, scratchFolder } = require('../support/process');
const { randomFrom } = require('../support/random');
const { STRING, TYPES, range, thrown } = require('../support/types');

const { ConcurrentModificationError, FormatError, IntDictionary, UnsupportedOperationError } = p;
const same = (actual, expected) => assert.deepStrictEqual([...actual], [...expected]);
const scratch = scratchFolder();

describe.each([...TYPES, STRING])('a dictionary of $name', (type) => {
  const C = p[`${type.name}Dictionary`];
  const pool = [...new Set([...type.edges, ...range(600).map(type.of)])];

  test.each([{}, { growthChunk: 7 }, ...(type === STRING ? [] : [{ hash: (key) => String(key).length }])])(
    'numbers keys as a Map would, with %p',
    (options) => {
      const random = randomFrom(1);
      const [dictionary, model] = [new C(options), new Map()];
      const intern = (key) => (model.has(key) ? model : model.set(key, model.size)).get(key);
      const indexOf = (key) => model.get(key) ?? -1;
      const draw = () => pool[random(pool.length)];
      const steps = [
        (key) => same([dictionary.intern(key)], [intern(key)]),
        (key) => same([dictionary.indexOf(key), dictionary.has(key)], [indexOf(key), model.has(key)]),
        (_, keys) => same(dictionary.internMany(keys), Array.from(keys, intern)),
        (_, keys) => same(dictionary.indexOfMany(keys), Array.from(keys, indexOf)),
        (_, keys) =>
          same(
            dictionary.hasMany(keys),
            Array.from(keys, (key) => Number(model.has(key))),
          ),
        () => (random(2) ? dictionary.compact() : dictionary.ensureCapacity(random(900))),
        () => random(6) || (dictionary.clear(), model.clear()),
      ];
      for (let i = 0; i < 120; i++) {
        steps[random(steps.length)](draw(), (random(2) ? Array : type.array).from(range(random(90)), draw));
        const byIndex = range(dictionary.size).map((index) => dictionary.keyAt(index));
        for (const keys of [dictionary, dictionary.keysArray(), byIndex]) same(keys, model.keys());
      }
      checkInvariants(dictionary);
    },
  );

  test('every copy keeps the indices and the subclass', async () => {
    class Ids extends C {}
    const dictionary = new Ids([...pool, ...pool]);
    await dictionary.save(scratch(type.name));
    for (const copy of [
      dictionary.clone(),
      new Ids(dictionary),
      new Ids(JSON.parse(JSON.stringify(dictionary))),
      Ids.deserialize(dictionary.serialize()),
      await Ids.load(scratch(type.name)),
      Ids.attach(structuredClone(dictionary.share())),
      Ids.attach(dictionary.share()).clone(),
    ]) {
      same(copy.keys(), pool);
      same(copy.indexOfMany(pool), range(pool.length));
      expect([copy instanceof Ids, copy.indexOf(pool[3]), copy.keyAt(3)]).toEqual([true, 3, pool[3]]);
    }
    expect(C.deserialize(new C().serialize()).size).toBe(0);
  });

  test('a key that does not fit is absent, and refused', () => {
    const dictionary = new C([pool[0]]);
    for (const key of [...type.outside, null, {}]) {
      const name = typeof key === 'object' ? 'TypeError' : 'RangeError';
      expect([dictionary.indexOf(key), dictionary.has(key), ...dictionary.indexOfMany([key])]).toEqual([-1, false, -1]);
      expect(thrown(() => dictionary.intern(key)).name).toBe(name);
      expect(thrown(() => dictionary.internMany([...pool.slice(0, 50), key]))).toMatchObject({
        name,
        message: expect.stringContaining('[50]'),
      });
    }
    expect(dictionary.size).toBe(1);
  });
});

test.each([-1, 2, 0.5, NaN, Infinity, 2 ** 32, '0', 0n, undefined])('keyAt(%p) is refused', (index) => {
  expect(() => new IntDictionary([7, 8]).keyAt(index)).toThrow(typeof index === 'number' ? RangeError : /index/);
});

test('a long batch with many repeats passes through growth', () => {
  const random = randomFrom(2);
  const keys = new Int32Array(200_000).map(() => random(80_000));
  const dictionary = new IntDictionary();
  const indices = dictionary.internMany(keys);
  const distinct = dictionary.keysArray();
  same(distinct, new Set(keys));
  expect([indices instanceof Int32Array, indices.every((index, i) => distinct[index] === keys[i])]).toEqual([
    true,
    true,
  ]);
  checkInvariants(dictionary);
});

describe.each(['internMany', 'indexOfMany'])('out of %s', (method) => {
  const create = () => new IntDictionary(range(100, 500).reverse());

  test.each([5, 60])('is filled for %i keys, even where it overlaps them', (count) => {
    for (const shift of [0, 1, -1]) {
      const all = Int32Array.from(range(count + 2, 499));
      const out = all.subarray(1 + shift, 1 + shift + count);
      expect(create()[method](all.subarray(1, 1 + count), { out })).toBe(out);
      same(
        out,
        range(count).map((i) => 99 - i),
      );
    }
  });

  test('is refused if it is short or of another type, before anything is added', () => {
    const dictionary = create();
    for (const [options, Kind] of [
      [{ out: new Int32Array(3) }, RangeError],
      [{ out: new Uint32Array(50) }, TypeError],
      [{ missing: 0 }, TypeError],
    ])
      expect(() => dictionary[method](range(50), options)).toThrow(Kind);
    expect(() => dictionary[method](BigInt64Array.of(1n))).toThrow(TypeError);
    expect(dictionary.size).toBe(100);
  });
});

test('keysArray fills an array that is long enough', () => {
  const [dictionary, out] = [new IntDictionary([7, 3]), new Int32Array(3)];
  expect(dictionary.keysArray(out).buffer).toBe(out.buffer);
  expect([...out, ...dictionary.keysArray(new Int32Array(1))]).toEqual([7, 3, 0, 7, 3]);
});

test('nothing deletes, and a traversal throws after a new key', () => {
  const dictionary = new IntDictionary([7, 3, 5]);
  expect(['delete', 'remove', 'deleteMany', 'removeAll', 'iterator'].filter((name) => name in dictionary)).toEqual([]);
  expect(Array.from(dictionary, (key) => dictionary.intern(key))).toEqual([0, 1, 2]);
  expect(() => Array.from(dictionary, (key) => dictionary.intern(-key))).toThrow(ConcurrentModificationError);
});

test('a snapshot refuses to change', () => {
  const snapshot = IntDictionary.attach(new IntDictionary([7]).share());
  for (const [name, argument] of [
    ['intern', 8],
    ['internMany', [8]],
    ['internMany', new Int32Array(50)],
    ['clear'],
    ['compact'],
    ['ensureCapacity', 100],
  ]) {
    expect(() => snapshot[name](argument)).toThrow(UnsupportedOperationError);
    expect(() => IntDictionary.prototype[name].call(snapshot, argument)).toThrow(UnsupportedOperationError);
  }
  expect([[...snapshot], snapshot.clone().intern(8)]).toEqual([[7], 1]);
});

test('a worker reads a snapshot', () => {
  const answer = inProcess(async ({ LongDictionary }) => {
    const { Worker } = require('node:worker_threads');
    const source = `const { workerData, parentPort } = require('node:worker_threads');
      const ids = require(process.cwd()).LongDictionary.attach(workerData);
      parentPort.postMessage([ids.indexOf(3n), String(ids.keyAt(0))]);`;
    const worker = new Worker(source, { eval: true, workerData: new LongDictionary([7n, 3n]).share() });
    return require('node:events').once(worker, 'message');
  });
  expect(answer).toEqual([[1, '7']]);
});

test("a dictionary's file and a set's are not taken for each other", () => {
  expect(() => IntDictionary.deserialize(new p.IntHashSet([1]).serialize())).toThrow(FormatError);
  expect(() => p.IntLinkedHashSet.deserialize(new IntDictionary([1]).serialize())).toThrow(FormatError);
});

test('a hash function that throws or interns leaves the indices right', () => {
  const hash = (key) => (key === -1 && dictionary.internMany(range(100)), assert(key !== -2), key);
  const dictionary = new IntDictionary({ hash });
  expect([...dictionary.internMany([500, -1, 5])]).toEqual([0, 101, 6]);
  expect([thrown(() => dictionary.internMany([600, -2, 601])).index, dictionary.size]).toEqual([1, 103]);
  checkInvariants(dictionary);
});
