const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { inspect } = require('node:util');
const p = require('../..');
const { describeClass, isNative, KINDS, listed, readersFor, tableOpener } = require('../support/mappable-tables');
const { scratchFolder } = require('../support/process');
const { range } = require('../support/types');

const scratch = scratchFolder();
const openTable = tableOpener();
const MAPPABLE = { mappable: true };
let files = 0;

async function saved(table, options = MAPPABLE) {
  const path = scratch(`${files++}`);
  await table.save(path, options);
  return path;
}

const reopened = async (table, C = p[table[Symbol.toStringTag]]) => openTable(C, await saved(table), { verify: true });

function expectSame(kind, table, source) {
  expect(listed(kind, table)).toEqual(listed(kind, source));
  expect([...source.keys()].filter((key) => !table.has(key))).toEqual([]);
}

describe.each(KINDS)('%s', (kind) => {
  const { C, key, value, isDictionary } = kind;

  test.each([true, false])('answers as a snapshot does, with mappable: %s', async (mappable) => {
    const source = kind.sample();
    const opened = await openTable(C, await saved(source, { mappable }));
    const answers = (table) =>
      Object.entries(readersFor(kind))
        .filter(([member]) => member in table)
        .map(([member, read]) => [member, read(table)])
        .map(([member, x]) => [member, typeof x === 'object' ? listed(kind, x) : x]);
    expect(answers(opened)).toEqual(answers(C.attach(source.share())));
    expect([opened.isMapped, opened instanceof C]).toEqual([isNative && mappable, true]);
    expect(() => opened.clear()).toThrow(p.UnsupportedOperationError);
    expect(() => C.prototype.clear.call(opened)).toThrow(p.UnsupportedOperationError);
    expect(() => C.prototype[isDictionary ? 'intern' : 'delete'].call(opened, key.of(isDictionary ? 99 : 2))).toThrow(
      p.UnsupportedOperationError,
    );
  });

  test('a plain save and serialize write version 1', async () => {
    const opened = await reopened(kind.sample());
    const all = [readFileSync(await saved(opened, {})), readFileSync(await saved(opened, { mappable: false }))];
    expect([...all, opened.serialize()].map((bytes) => bytes[8])).toEqual([1, 1, 1]);
  });

  test('copies can be changed, and outlive the file', async () => {
    const source = kind.sample();
    const path = await saved(source);
    const opened = await openTable(C, path);
    const [clone, snapshot, again] = [opened.clone(), C.attach(opened.share()), await reopened(opened)];
    opened.close();
    for (const table of [snapshot, again]) expectSame(kind, table, source);
    for (const table of [clone, await C.load(path), source]) {
      for (let i = 70; i < 200; i++) table[isDictionary ? 'intern' : value ? 'set' : 'add'](key.of(i), value?.of(i));
      expect('close' in table).toBe(false);
      expectSame(kind, table, clone);
    }
  });

  test('empty, cleared and tiny tables', async () => {
    const cleared = kind.sample();
    cleared.clear();
    for (const source of [cleared, ...[0, 1, 2, 8, 9, 32, 33].map((count) => new C(kind.items(count)))]) {
      const path = await saved(source);
      const opened = await openTable(C, path);
      expect([opened.isMapped, opened.has(key.of(99))]).toEqual([isNative, false]);
      expect(opened.hasMany(range(20, 99).map(key.of)).includes(1)).toBe(false);
      for (const table of [opened, opened.clone(), await C.load(path)]) expectSame(kind, table, source);
    }
  });

  test.each([0.01, 0.99, 1, 50])('a loadFactor of %d', async (loadFactor) => {
    const source = kind.sample({ loadFactor });
    const opened = await reopened(source);
    expect([opened.isMapped, opened.has(key.of(99))]).toEqual([isNative, false]);
    expectSame(kind, opened, source);
  });

  test('a snapshot or a read-only view as the source', async () => {
    const source = kind.sample();
    for (const view of [C.attach(source.share()), ...(isDictionary ? [] : [source.asUnmodifiable()])])
      expectSame(kind, await reopened(view), source);
  });
});

describe('options', () => {
  test.each(
    [
      'IntHashSet',
      'ByteLongHashMap',
      'DoubleIntHashMap',
      'FloatLinkedHashSet',
      'LongStringHashMap',
      'DoubleDictionary',
    ].map(describeClass),
  )('a %s with a hash function opens without it', async (kind) => {
    const source = kind.sample({ hash: (key) => String(key).length });
    const opened = await reopened(source);
    expectSame(kind, opened, source);
    expect(opened.isMapped).toBe(isNative);
  });

  test.each(['DoubleHashSet', 'FloatLinkedHashSet'])(
    '%s finds -0 and NaN that a hash function placed',
    async (name) => {
      const odd = new Float64Array(BigUint64Array.of(0xfff8123400000001n).buffer)[0];
      const opened = await reopened(new p[name]([-0, odd], { hash: () => 1 }));
      expect([0, -0, NaN].map((key) => opened.has(key))).toEqual([true, true, true]);
    },
  );

  test.each(['BinaryHashSet', 'BinaryIntHashMap', 'BinaryStringLinkedHashMap', 'BinaryDictionary'].map(describeClass))(
    'a %s with a keyLength',
    async (kind) => {
      const source = new kind.C(kind.items(80, 10), { keyLength: 8 });
      source.delete?.(kind.key.of(20));
      const path = await saved(source);
      const opened = await openTable(kind.C, path);
      for (const table of [opened, opened.clone(), await kind.C.load(path)]) expectSame(kind, table, source);
      expect([opened.isMapped, opened.has(new Uint8Array(3))]).toEqual([isNative, false]);
      await expect(kind.C.load(path, { keyLength: 9 })).rejects.toThrow(p.FormatError);
    },
  );

  test('noEntryKey and noEntryValue are kept, and load may override them', async () => {
    const path = await saved(new p.StringStringHashMap([['a', 'b']], { noEntryKey: '?', noEntryValue: 'none' }));
    const opened = await openTable(p.StringStringHashMap, path);
    expect([opened.getNoEntryKey(), opened.get('c'), opened.clone().get('c')]).toEqual(['?', 'none', 'none']);
    expect((await p.StringStringHashMap.load(path, { noEntryValue: '' })).get('c')).toBe('');
    const numbers = await reopened(new p.IntLongHashMap([[1, 2n]], { noEntryValue: -1n }));
    expect([...numbers.getMany(range(20))]).toEqual(range(20).map((i) => (i === 1 ? 2n : -1n)));
  });

  test.each([true, false])('reading leaves access order alone, with mappable: %s', async (mappable) => {
    const source = p.IntIntLinkedHashMap.fromArrays([1, 2, 3], [1, 2, 3], { accessOrder: true, maxSize: 3 });
    source.get(1);
    const opened = await openTable(p.IntIntLinkedHashMap, await saved(source, { mappable }));
    expect([opened.get(2), opened.getMany(range(20))[2], [...opened.keys()]]).toEqual([2, 2, [2, 3, 1]]);
    const clone = opened.clone();
    clone.get(2);
    expect([...clone.set(4, 4).keys()]).toEqual([1, 2, 4]);
  });
});

describe('other sources', () => {
  test('an adapter', async () => {
    expect([...(await reopened(p.IntIntHashMap.adapt(new Map([[1, 2]]))))]).toEqual([[1, 2]]);
    expect([...(await reopened(p.StringHashSet.adapt(new Set(['b', 'a']))))]).toEqual(['b', 'a']);
  });

  test('a synchronized table', async () => {
    const source = p.IntIntHashMap.synchronized({ capacity: 5000 });
    source.setMany(range(100), range(100, 1));
    for (const table of [source, source.asUnmodifiable(), p.IntIntHashMap.attach(source.share())]) {
      const opened = await reopened(table);
      expect([source.equals(opened), 'withLock' in opened, opened.byteLength < 2000]).toEqual([true, false, true]);
    }
  });

  test("a map's keys", async () => {
    const opened = await reopened(new p.StringIntHashMap([['a', 1]]).keySet(), p.StringHashSet);
    expect([[...opened], opened.isMapped]).toEqual([['a'], isNative]);
  });

  test('a file URL', async () => {
    expect([...(await openTable(p.IntHashSet, pathToFileURL(await saved(new p.IntHashSet([1])))))]).toEqual([1]);
  });
});

describe('a subclass', () => {
  class Prices extends p.StringIntHashMap {
    #currency = 'EUR';
    shown = inspect(this);
    names = this.keySet();
    label(name) {
      return `${this.get(name)} ${this.#currency}`;
    }
  }

  test('opens as itself, with its fields', async () => {
    const opened = await reopened(new Prices([['tea', 3]]), Prices);
    const clone = opened.clone().set('jam', 4);
    expect([opened instanceof Prices, opened.label('tea'), [...opened.names]]).toEqual([true, '3 EUR', ['tea']]);
    expect([clone.label('jam'), 'close' in clone]).toEqual(['4 EUR', false]);
    expect(opened.shown).not.toMatch('closed');
    opened.close();
    expect(() => opened.label('tea')).toThrow(p.IllegalStateError);
    expect(() => [...opened.names]).toThrow(p.IllegalStateError);
  });
});

describe('refusals', () => {
  test.each(['IntChainedHashSet', 'IntObjectHashMap', 'ObjectHashSet', 'StringObjectLinkedHashMap'])(
    '%s',
    async (name) => {
      const error = {
        name: 'UnsupportedOperationError',
        message: expect.stringMatching(`^${name}: .* cannot be mapped$`),
      };
      await expect(saved(new p[name]())).rejects.toMatchObject(error);
      await expect(p[name].open(await saved(new p[name](), {}))).rejects.toMatchObject(error);
    },
  );

  test('HashIndexSet', async () => {
    await expect(saved(p.HashIndexSet.create(4))).rejects.toThrow(/^HashIndexSet: .*mappable/);
    expect(p.HashIndexSet.open).toBeUndefined();
  });

  test('bad arguments', async () => {
    const [C, path] = [p.IntHashSet, await saved(new p.IntHashSet())];
    for (const [call, words] of [
      [() => saved(new C(), { mappable: 1 }), 'true or false as mappable'],
      [() => saved(new C(), { mapable: true }), 'mapable'],
      [() => C.open(path, { verify: 'yes' }), 'true or false as verify'],
      [() => C.open(path, { signal: {} }), 'AbortSignal'],
      [() => C.open(path, { seed: 1 }), 'seed'],
      [() => C.open(path, true), 'options'],
      [() => C.open(3), 'path'],
      [() => C.load(path, MAPPABLE), 'mappable'],
    ])
      await expect(call()).rejects.toMatchObject({ name: 'TypeError', message: expect.stringContaining(words) });
  });

  test('another class, no file, or an aborted signal', async () => {
    const path = await saved(new p.IntHashSet());
    await expect(p.UintHashSet.open(path)).rejects.toThrow(p.FormatError);
    await expect(p.IntHashSet.open(scratch('absent'))).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(p.IntHashSet.open(path, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
  });
});
