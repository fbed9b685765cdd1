const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const { ConcurrentModificationError, FormatError, HashIndexSet, IntIntHashMap, IntObjectHashMap } = require('../..');
const { ROOT, scratchFolder } = require('../support/process');
const { MAPS, SETS, STRATEGY } = require('../support/types');

const scratch = scratchFolder();
const posixTest = process.platform === 'win32' ? test.skip : test;

const keys = new Int32Array(500_000).map((_, i) => i);
const large = () => IntIntHashMap.fromArrays(keys, keys);

/** A path in a new folder, at which a small map is saved. */
async function occupiedPath() {
  const path = `${fs.mkdtempSync(scratch('folder'))}/map`;
  await new IntIntHashMap([[1, 2]]).save(path);
  return path;
}

async function expectUntouched(path) {
  expect([...(await IntIntHashMap.load(path))]).toEqual([[1, 2]]);
  expect(fs.readdirSync(`${path.slice(0, -4)}`)).toEqual(['map']);
}

test.each([...MAPS, ...SETS])(
  '$name goes through a file, whose bytes are those of serialize',
  async ({ C, name, filled, infix }) => {
    const table = filled(300);
    const path = scratch(`${name} ü#%.bin`);
    await table.save(pathToFileURL(path));
    expect(fs.readFileSync(path).equals(table.serialize())).toBe(true);
    expect((await C.load(path, infix === 'Custom' ? { strategy: STRATEGY } : {})).equals(table)).toBe(true);
  },
);

test('a HashIndexSet goes through a file', async () => {
  const set = HashIndexSet.create(4);
  set.add(3);
  await set.save(scratch('indices'));
  expect((await HashIndexSet.load(scratch('indices'))).has(3)).toBe(true);
});

test('progress is reported, and the event loop turns between reports', async () => {
  const [map, path] = [large(), scratch('large')];
  for (const transfer of [(options) => map.save(path, options), (options) => IntIntHashMap.load(path, options)]) {
    const reports = [];
    let turned = true;
    await transfer({
      onProgress(done, total) {
        reports.push({ done, total, turned });
        turned = false;
        setImmediate(() => (turned = true));
      },
    });
    expect(reports.length).toBeGreaterThan(3);
    expect(reports.at(-1)).toMatchObject({ done: 500_000, total: 500_000 });
    expect(reports.every((report, i) => report.turned && (i === 0 || report.done > reports[i - 1].done))).toBe(true);
  }
});

test.each([
  ['a new key', (map) => map.set(-1, 0)],
  ['an overwrite', (map) => map.set(1, 0)],
  ['a sum', (map) => map.addTo(1, 1)],
  ['a batch of sums', (map) => map.addToMany(keys)],
  ['a deletion', (map) => map.delete(1)],
  ['a batch of deletions', (map) => map.deleteMany(keys)],
  ['a transformation', (map) => map.transformValues(() => 0)],
  ['a resize', (map) => map.compact()],
  ['a clear', (map) => map.clear()],
])('%s during a save rejects it and leaves the old file', async (_, change) => {
  const [map, path] = [large(), await occupiedPath()];
  await expect(map.save(path, { onProgress: (done) => done > 0 && change(map) })).rejects.toThrow(
    ConcurrentModificationError,
  );
  await expectUntouched(path);
});

test('so does a change straight after the call', async () => {
  const [map, path] = [new IntIntHashMap(), await occupiedPath()];
  const saving = map.save(path);
  map.set(5, 5);
  await expect(saving).rejects.toThrow(ConcurrentModificationError);
  await expectUntouched(path);
});

test('an adapted Map is saved as it was at the call', async () => {
  const builtin = new Map([[1, 2]]);
  const saving = IntIntHashMap.adapt(builtin).save(scratch('adapted'));
  builtin.set(1, 3);
  await saving;
  expect((await IntIntHashMap.load(scratch('adapted'))).get(1)).toBe(2);
});

test('a signal stops a save or a load', async () => {
  const path = await occupiedPath();
  const abortMidway = () => {
    const controller = new AbortController();
    return { signal: controller.signal, onProgress: (done) => done > 0 && controller.abort() };
  };
  await large().save(scratch('whole'));
  for (const options of [abortMidway, () => ({ signal: AbortSignal.abort() })]) {
    await expect(large().save(path, options())).rejects.toMatchObject({ name: 'AbortError' });
    await expect(IntIntHashMap.load(scratch('whole'), options())).rejects.toMatchObject({ name: 'AbortError' });
  }
  await expectUntouched(path);
});

test('bad arguments and bad files reject', async () => {
  const path = await occupiedPath();
  const map = new IntIntHashMap();
  await expect(new IntObjectHashMap([[1, () => {}]]).save(path)).rejects.toThrow(/cannot be saved/);
  await expect(map.save(5)).rejects.toThrow(/a path or a file URL/);
  await expect(map.save(path, { signal: 1 })).rejects.toThrow(/AbortSignal/);
  await expect(map.save(scratch())).rejects.toThrow(/not a regular file/);
  await expect(map.save(scratch('no', 'folder'))).rejects.toMatchObject({ code: 'ENOENT' });
  await expect(IntIntHashMap.load(scratch('nothing'))).rejects.toMatchObject({ code: 'ENOENT' });
  await expectUntouched(path);
  fs.truncateSync(path, fs.statSync(path).size - 1);
  await expect(IntIntHashMap.load(path)).rejects.toThrow(FormatError);
});

posixTest('a link and the permissions are kept', async () => {
  const path = await occupiedPath();
  fs.chmodSync(path, 0o600);
  fs.symlinkSync(path, scratch('link'));
  await new IntIntHashMap([[7, 8]]).save(scratch('link'));
  expect([(await IntIntHashMap.load(path)).get(7), fs.statSync(path).mode & 0o777]).toEqual([8, 0o600]);
});

const SAVER = `
  const keys = new Int32Array(1e6).map((_, i) => i);
  const stall = (done) => {
    if (done === 0 || !process.argv[2]) return;
    require('node:fs').writeSync(1, 'midway');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
  };
  require('./').IntIntHashMap.fromArrays(keys, keys).save(process.argv[1], { onProgress: stall }).catch((error) => console.log(error.code));`;

test('a process killed during a save leaves the old file whole', async () => {
  const path = await occupiedPath();
  const child = spawn(process.execPath, ['-e', SAVER, path, 'stall'], { cwd: ROOT, env: process.env });
  await once(child.stdout, 'data');
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect([...(await IntIntHashMap.load(path))]).toEqual([[1, 2]]);
});

posixTest('a save that runs out of space leaves the old file whole', async () => {
  const path = await occupiedPath();
  const limited = ['-c', 'trap "" XFSZ; ulimit -f 2000; exec "$@"', 'sh', process.execPath, '-e', SAVER, path];
  expect(spawnSync('sh', limited, { cwd: ROOT, env: process.env, encoding: 'utf8' }).stdout.trim()).toBe('EFBIG');
  await expectUntouched(path);
});
