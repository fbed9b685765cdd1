// The least that `open` must do on every platform. It starts no process, so that it runs under emulation too.
const { readdirSync, readFileSync, renameSync, rmSync } = require('node:fs');
const { backend, IntIntHashMap, StringIntHashMap } = require('../..');
const { mappingsOf } = require('../support/mappings');
const { scratchFolder } = require('../support/process');
const { range, thrown } = require('../support/types');

const path = scratchFolder();
const COUNT = 3000;
const isWindows = process.platform === 'win32';
/** The musl binaries run in another process, which has none of this one's descriptors. host.cc maps a file itself. */
const maps = backend.name === 'native' && !process.env.MUSL_HOST;

describe.each([
  ['IntIntHashMap', IntIntHashMap, (i) => 7 * i, (keys) => Int32Array.from(keys)],
  ['StringIntHashMap', StringIntHashMap, (i) => `key ${i}`, (keys) => keys],
])('%s', (name, C, keyOf, column) => {
  const keys = range(COUNT).map(keyOf);
  const save = (file, first) => new C(keys.map((key, i) => [key, first + i])).save(file, { mappable: true });
  const valuesOf = (table) => [...table.getMany(column(keys))];

  async function opened(ending) {
    const file = path(`${name}-${ending}`);
    await save(file, 1);
    return [await C.open(file), file];
  }

  async function valuesIn(file) {
    const table = await C.open(file, { verify: true });
    const values = valuesOf(table);
    table.close();
    return values;
  }

  test('an opened file is mapped, and answers', async () => {
    const [table] = await opened('read');
    expect([table.isMapped, table.size, table.has(keyOf(COUNT))]).toEqual([maps, COUNT, false]);
    expect(keys.map((key) => table.get(key))).toEqual(range(COUNT, 1));
    expect(valuesOf(table)).toEqual(range(COUNT, 1));
    expect(new Map(table)).toEqual(new Map(keys.map((key, i) => [key, i + 1])));
    table.close();
  });

  test('close releases the file at once, and every read then throws', async () => {
    const [table, file] = await opened('closed');
    const iterator = table.keys();
    iterator.next();
    if (process.platform === 'linux') expect(mappingsOf(file)).toBe(Number(maps));
    table.close();
    if (process.platform === 'linux') expect(mappingsOf(file)).toBe(0);
    renameSync(file, `${file}-moved`);
    rmSync(`${file}-moved`);
    table.close();
    for (const read of [() => table.get(keys[0]), () => valuesOf(table), () => iterator.next()])
      expect(thrown(read).name).toBe('IllegalStateError');
  });

  test('a callback that closes the table ends the traversal', async () => {
    const [table] = await opened('callback');
    expect(thrown(() => table.forEach(() => table.close())).name).toBe('IllegalStateError');
  });

  test('a save leaves an open table its contents, and works at the latest after close', async () => {
    const [table, file] = await opened('replaced');
    const before = readFileSync(file);
    const refusal = await save(file, 2).catch((error) => error);
    if (refusal && isWindows) {
      expect(refusal.message).toMatch(/^(EPERM|EACCES|EBUSY): .* a table from open\(\) is still open/);
      expect(readFileSync(file).equals(before)).toBe(true);
    } else {
      expect(refusal).toBeUndefined();
      expect(await valuesIn(file)).toEqual(range(COUNT, 2));
    }
    expect(readdirSync(path()).filter((each) => each.endsWith('.tmp'))).toEqual([]);
    expect(valuesOf(table)).toEqual(range(COUNT, 1));
    table.close();
    await save(file, 3);
    expect(await valuesIn(file)).toEqual(range(COUNT, 3));
  });
});
