const fs = require('node:fs');
const { inspect } = require('node:util');
const p = require('../..');
const { describeClass, isNative, KINDS, listed, readersFor, tableOpener } = require('../support/mappable-tables');
const { inProcess, ROOT, scratchFolder } = require('../support/process');
const { range } = require('../support/types');

const scratch = scratchFolder();
const openTable = tableOpener();
const MAPPABLE = { mappable: true };
const CLOSED = 'IllegalStateError: closed';
const VIEWS = ['keySet', 'valueCollection', 'asMap', 'asSet'];

function outcome(call) {
  try {
    call();
    return 'returned';
  } catch (error) {
    return error instanceof p.IllegalStateError && /the table is closed/.test(error.message) ? CLOSED : String(error);
  }
}

/** Expects each of the named calls to throw because the table is closed. */
function expectClosed(calls) {
  expect(calls.length).toBeGreaterThan(0);
  expect(calls.map(([name, call]) => [name, outcome(call)]).filter(([, result]) => result !== CLOSED)).toEqual([]);
}

function membersOf(object) {
  const names = new Set();
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at))
    for (const name of Object.getOwnPropertyNames(at)) if (!/^_|^constructor$/.test(name)) names.add(name);
  return [...names];
}

describe.each([
  ...KINDS.map((kind) => [kind, true]),
  ...['IntIntHashMap', 'StringLinkedHashSet'].map((name) => [describeClass(name), false]),
])('a closed %s, saved with mappable: %s', (kind, mappable) => {
  const path = scratch(`${kind}-${mappable}`);
  const open = () => openTable(kind.C, path);
  const readers = readersFor(kind);
  const viewsOf = (table) => [
    ['table', table],
    ...VIEWS.filter((name) => name in table).map((name) => [name, table[name]()]),
  ];

  beforeAll(() => kind.sample().save(path, { mappable }));

  test('refuses every read, also through a view', async () => {
    const table = await open();
    const untried = membersOf(table).filter(
      (name) =>
        !(name in readers) &&
        !/UnsupportedOperation/.test(name === 'save' || name === 'close' ? '' : outcome(() => table[name]())),
    );
    expect(untried.sort()).toEqual(['byteLength', 'capacity', 'close', 'isMapped', 'save']);
    const calls = viewsOf(table).flatMap(([label, view]) =>
      Object.entries({ ...readers, capacity: (t) => t.capacity, byteLength: (t) => t.byteLength })
        .filter(([member]) => member in view && view[member] !== Object.prototype[member])
        .map(([member, read]) => [`${label}.${member}`, () => read(view)]),
    );
    const working = calls.filter(([, call]) => outcome(call) === 'returned');
    expect(working.length).toBeGreaterThan(0.9 * calls.length);
    table.close();
    expectClosed([...working, ['JSON', () => JSON.stringify(table)]]);
    for (const options of [{}, MAPPABLE])
      await expect(table.save(scratch('never'), options)).rejects.toThrow(p.IllegalStateError);
  });

  test('refuses a call that needs no entry', async () => {
    const table = await open();
    const single = ['has', 'get', 'indexOf', 'keyAt', 'containsValue'].flatMap((name) => [
      [name, () => table[name](Symbol())],
      [name, () => table[name](0)],
    ]);
    const batches = ['hasMany', 'getMany', 'indexOfMany', 'containsAll'].map((name) => [name, () => table[name]([])]);
    const working = [
      ...single,
      ...batches,
      ['equals', () => table.equals(table)],
      ['topEntries', () => table.topEntries(0)],
    ].filter(([, call]) => outcome(call) === 'returned');
    table.close();
    expectClosed(working);
  });

  test.each([0, 1])('stops an iterator or a cursor after %i steps', async (steps) => {
    const table = await open();
    const calls = viewsOf(table).flatMap(([label, view]) =>
      ['keys', 'values', 'entries', 'iterator', Symbol.iterator]
        .filter((maker) => maker in view)
        .flatMap((maker) => {
          const walker = view[maker]();
          if (steps > 0) walker[walker.next ? 'next' : 'advance']();
          return ['next', 'hasNext', 'advance', 'key', 'value']
            .filter((name) => name in walker)
            .map((name) => [`${label}.${String(maker)}.${name}`, () => walker[name]()]);
        }),
    );
    table.close();
    expectClosed(calls);
  });

  test('stops a loop whose callback closes it', async () => {
    for (const [index, [label, view]] of viewsOf(await open()).entries()) {
      for (const loop of ['forEach', 'forEachKey', 'forEachValue', 'forEachEntry'].filter((name) => name in view)) {
        const table = await open();
        const callback = jest.fn(() => table.close());
        expectClosed([[`${label}.${loop}`, () => viewsOf(table)[index][1][loop](callback)]]);
        expect(callback).toHaveBeenCalledTimes(1);
      }
    }
  });

  test('stops a call whose argument closes it', async () => {
    const keys = range(40).map(kind.key.of);
    const closingArray = (table) => Object.defineProperty([...keys], 30, { get: () => (table.close(), keys[30]) });
    const closingSet = (size) => (table) => ({
      size,
      has: () => (table.close(), true),
      keys: () => (table.close(), keys.values()),
    });
    const ALGEBRA = ['union', 'intersection', 'difference', 'symmetricDifference'];
    for (const [name, argument] of [
      ...['hasMany', 'getMany', 'indexOfMany'].map((name) => [name, closingArray]),
      ...ALGEBRA.flatMap((name) => [1, 1000].map((size) => [name, closingSet(size)])),
    ]) {
      if (!(name in kind.C.prototype)) continue;
      const table = await open();
      // A call may have copied all that it needs by then.
      const expected = listed(kind, kind.sample()[name](argument({ close() {} })));
      let result;
      if (outcome(() => (result = table[name](argument(table)))) !== CLOSED)
        expect(listed(kind, result)).toEqual(expected);
    }
  });

  test("is refused as another table's argument", async () => {
    const [table, other] = [await open(), kind.sample()];
    const names =
      'equals putAll addAll removeAll retainAll containsAll union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom';
    table.close();
    expectClosed([
      ['constructor', () => new kind.C(table)],
      ...names
        .split(' ')
        .filter((name) => name in other)
        .map((name) => [name, () => other[name](table)]),
    ]);
    expect(listed(kind, other)).toEqual(listed(kind, kind.sample()));
  });

  test.each([true, false])('ends a save of it at any step, with mappable: %s', async (mappable) => {
    const target = scratch('interrupted');
    let steps = 0;
    await (await open()).save(target, { mappable, onProgress: () => steps++ });
    fs.writeFileSync(target, 'old');
    for (let step = -1; step < steps; step++) {
      const table = await open();
      let calls = 0;
      const saving = table.save(target, { mappable, onProgress: () => calls++ === step && table.close() });
      if (step < 0) table.close();
      await expect(saving).rejects.toThrow(p.IllegalStateError);
    }
    expect(fs.readFileSync(target, 'latin1')).toBe('old');
  });

  test('leaves alone what it handed out, and other tables of the file', async () => {
    const [table, twin] = [await open(), await open()];
    const take = (from) =>
      ['keys', 'values', 'keysArray', 'valuesArray']
        .filter((name) => name in from)
        .map((name) => (name.endsWith('Array') ? from[name]() : [...from[name]()]));
    const [taken, bytes] = [take(table), table.keyBytes?.()];
    table[Symbol.dispose ?? Symbol.for('nodejs.dispose')]();
    table.close();
    const asText = (columns) => columns.map((column) => listed(kind, column));
    expect([asText(taken), bytes]).toEqual([asText(take(twin)), twin.keyBytes?.()]);
    expect([inspect(table), inspect(twin).includes('closed')]).toEqual([`${kind} (closed)`, false]);
  });
});

describe('the file', () => {
  const onPosix = process.platform === 'win32' ? test.skip : test;
  const C = p.StringIntHashMap;

  onPosix('may be replaced by another process, or deleted', async () => {
    const path = scratch('replaced');
    const source = describeClass('StringIntHashMap');
    await new C(source.items(5000)).save(path, MAPPABLE);
    const old = await openTable(C, path);
    inProcess(
      (primhash) =>
        new primhash.StringIntHashMap([['new', 1]]).save(process.env.FILE, { mappable: true }).then(() => 0),
      [],
      { FILE: path },
    );
    const fresh = await openTable(C, path);
    fs.rmSync(path);
    expect([old.equals(new C(source.items(5000))), [...fresh]]).toEqual([true, [['new', 1]]]);
  });

  onPosix('may be replaced by a save of its own table', async () => {
    const path = scratch('own');
    await new C([['a', 1]]).save(path, MAPPABLE);
    const table = await openTable(C, path);
    await table.save(path, MAPPABLE);
    expect([table.get('a'), (await openTable(C, path)).get('a')]).toEqual([1, 1]);
  });

  (isNative && process.platform === 'linux' ? test : test.skip)('is unmapped by close', async () => {
    const path = scratch('unmapped');
    const isMapped = () => fs.readFileSync('/proc/self/maps', 'utf8').includes(path);
    await new C([['a', 1]]).save(path, MAPPABLE);
    const table = await openTable(C, path);
    expect([isMapped(), table.close(), isMapped()]).toEqual([true, undefined, false]);
  });

  onPosix('may be read-only, in a read-only folder', async () => {
    const [folder, path] = [scratch('read-only'), scratch('read-only', 'table')];
    fs.mkdirSync(folder);
    await new C([['a', 1]]).save(path, MAPPABLE);
    for (const [each, mode] of [
      [path, 0o444],
      [folder, 0o555],
      [scratch(), 0o755],
    ])
      fs.chmodSync(each, mode);
    try {
      const result = inProcess(
        async (primhash) => {
          // Root may write anywhere. It loads the backend first, which another user may not be able to read.
          new primhash.StringIntHashMap([['a', 1]]).serialize();
          if (process.getuid() === 0) process.setuid(65534);
          const table = await primhash.StringIntHashMap.open(process.env.FILE);
          return [table.get('a'), table.isMapped];
        },
        [],
        { FILE: path },
      );
      expect([result, fs.readdirSync(folder)]).toEqual([[1, isNative], ['table']]);
    } finally {
      fs.chmodSync(folder, 0o755);
    }
  });

  test("opens only if Node's permission model lets it be read", async () => {
    const [allowed, forbidden] = [scratch('allowed'), scratch('forbidden')];
    for (const path of [allowed, forbidden]) await new C([['a', 1]]).save(path, MAPPABLE);
    const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
    const result = inProcess(
      (primhash) =>
        Promise.all(
          JSON.parse(process.env.FILES).map((path) =>
            primhash.StringIntHashMap.open(path).then(
              (table) => [table.get('a'), table.isMapped],
              (error) => error.code,
            ),
          ),
        ),
      [flag, '--allow-addons', `--allow-fs-read=${ROOT}`, `--allow-fs-read=${allowed}`],
      { FILES: JSON.stringify([allowed, forbidden]) },
    );
    expect(result).toEqual([[1, isNative], 'ERR_ACCESS_DENIED']);
  });
});
