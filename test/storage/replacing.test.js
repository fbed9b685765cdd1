// Which file a save writes, in what order, and what it leaves behind.
const fs = require('node:fs');
const { join, relative } = require('node:path');
const { pathToFileURL } = require('node:url');
const { HashIndexSet, IntHashSet, IntObjectHashMap } = require('../..');
const { loadCopy, node, scratchFolder } = require('../support/process');

const scratch = scratchFolder();
const posix = process.platform === 'win32' ? describe.skip : describe;
const rootTest = process.getuid?.() === 0 ? test : test.skip;
const NOBODY = 65534;

const newFolder = () => fs.mkdtempSync(scratch('folder'));
const large = new IntHashSet(new Int32Array(600_000).map((_, i) => i));
const small = new IntHashSet([7]);
const sizeIn = async (path) => (await IntHashSet.load(path)).size;

describe('overlapping saves', () => {
  async function expectInOrder(first, second, later = small) {
    const ended = [];
    await Promise.all([large.save(first).then(() => ended.push(1)), later.save(second).then(() => ended.push(2))]);
    expect([ended, await sizeIn(first)]).toEqual([[1, 2], 1]);
  }

  test.each([
    ['the same path', (path) => path],
    ['a URL', (path) => pathToFileURL(path)],
    ['a relative path', (path) => relative('.', path)],
  ])('end in the order called, given %s', async (_, spell) => {
    const path = join(newFolder(), 'f');
    await expectInOrder(path, spell(path));
    await expectInOrder(path, spell(path));
  });

  test('and from another copy of the package', async () => {
    const path = join(newFolder(), 'f');
    await expectInOrder(path, path, new (loadCopy({}).IntHashSet)([7]));
  });

  posix('and through', () => {
    test.each([
      ['a link to the file', 'f', 'link'],
      ['a link to its folder', '.', 'link/f'],
    ])('%s', async (_, target, name) => {
      const folder = newFolder();
      fs.symlinkSync(target, join(folder, 'link'));
      await expectInOrder(join(folder, 'f'), join(folder, name));
    });
  });

  test('keep their order around ones that fail or are aborted', async () => {
    const folder = newFolder();
    const path = join(folder, 'f');
    const controller = new AbortController();
    const saves = [
      large.save(path),
      new IntObjectHashMap([[1, () => {}]]).save(path),
      large.save(path, { signal: controller.signal }),
      small.save(path),
    ];
    controller.abort();
    const outcomes = (await Promise.allSettled(saves)).map(({ reason }) => reason?.name);
    expect(outcomes).toEqual([undefined, 'TypeError', 'AbortError', undefined]);
    expect([await sizeIn(path), fs.readdirSync(folder)]).toEqual([1, ['f']]);
  });

  test('do not wait for a save to another file', async () => {
    const folder = newFolder();
    const reports = [];
    const slow = IntObjectHashMap.fromArrays(
      new Int32Array(200_000).map((_, i) => i),
      Array(200_000).fill(0),
    );
    await Promise.all([
      slow.save(join(folder, 'a'), { onProgress: () => reports.push('a') }),
      small.save(join(folder, 'b'), { onProgress: () => reports.push('b') }),
    ]);
    expect(reports.indexOf('b')).toBeLessThan(reports.lastIndexOf('a'));
  });
});

posix('a save has the outcome of fs.writeFile', () => {
  function furnish() {
    const folder = newFolder();
    fs.mkdirSync(join(folder, 'deep', 'er'), { recursive: true });
    fs.writeFileSync(join(folder, 'file'), 'old', { mode: 0o640 });
    const links = {
      dangling: 'deep/new',
      twice: 'dangling',
      inner: 'deep/er',
      'deep/er/up': '../new',
      roundabout: 'inner/../new',
      nowhere: 'missing/new',
      slashed: 'new/',
      circle: 'circle',
    };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(folder, name));
    return folder;
  }

  function listing(folder) {
    return fs.readdirSync(folder).map((name) => {
      const stats = fs.lstatSync(join(folder, name));
      return [name, stats.mode, stats.isDirectory() ? listing(join(folder, name)) : stats.size];
    });
  }

  async function outcome(name, write) {
    const folder = furnish();
    const path = `${folder}/${name}`;
    const error = await write(path).catch(({ code, path: named }) => [code, named === path]);
    return { error, files: listing(folder) };
  }

  test.each(
    `new file dangling twice inner/../f inner/up roundabout nowhere slashed circle new/ file/ deep deep/ deep/. new/.
    file/f missing/f missing/../f file/../f ${'n'.repeat(255)} ${'n'.repeat(256)}`.split(/\s+/),
  )('at %s', async (name) => {
    const expected = await outcome(name, (path) => fs.promises.writeFile(path, small.serialize()));
    expect(await outcome(name, (path) => small.save(path))).toEqual(expected);
  });

  test('and load reads the file that fs would', async () => {
    const folder = furnish();
    fs.writeFileSync(join(folder, 'deep', 'f'), small.serialize());
    expect(await sizeIn(`${folder}/inner/../f`)).toBe(1);
    await expect(sizeIn(`${folder}/deep/f/`)).rejects.toMatchObject({ code: 'ENOTDIR' });
  });

  /** The error code of a save by a user other than root, who is also in group 4321. */
  function saveAsUser(path) {
    const program = `const set = new (require('./').IntHashSet)([7]);
      set.serialize();
      if (process.getuid() === 0) process.setgroups([4321]), process.setegid(${NOBODY}), process.seteuid(${NOBODY});
      set.save(process.argv[1]).then(() => console.log('saved'), (error) => console.log(error.code))`;
    fs.chmodSync(scratch(), 0o755);
    fs.chmodSync(join(path, '..'), 0o777);
    return node(['-e', program, path]).stdout.trim();
  }

  test('on a read-only file', () => {
    const path = join(newFolder(), 'f');
    fs.writeFileSync(path, 'old', { mode: 0o444 });
    expect([saveAsUser(path), fs.readFileSync(path, 'utf8')]).toEqual(['EACCES', 'old']);
  });

  function foreignFile() {
    const path = join(newFolder(), 'f');
    fs.writeFileSync(path, 'old');
    fs.chownSync(path, 1234, 4321);
    fs.chmodSync(path, 0o660);
    return path;
  }

  rootTest("when root replaces another user's file", async () => {
    const path = foreignFile();
    await small.save(path);
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 4321, mode: 0o100660, size: small.serialize().length });
  });

  rootTest('except that another member of its group becomes the owner', () => {
    const path = foreignFile();
    expect(saveAsUser(path)).toBe('saved');
    expect(fs.statSync(path)).toMatchObject({ uid: NOBODY, gid: 4321, mode: 0o100660 });
  });
});

describe('the temporary files go when', () => {
  const saves = (ending) => `
    const set = new (require('./').IntHashSet)([7]);
    let begun = 0;
    const onProgress = () => { if (++begun === 20) ${ending} };
    for (let i = 0; i < 20; i++) set.save(process.env.FOLDER + '/' + i, { onProgress });`;

  test.each([
    ['the process exits', saves('process.exit(3)'), 3],
    [
      'a worker exits',
      `new (require('node:worker_threads').Worker)(${JSON.stringify(saves('process.exit(4)'))}, { eval: true })
        .on('exit', process.exit)`,
      4,
    ],
  ])('%s', (_, program, status) => {
    const folder = newFolder();
    expect(node(['-e', program], { FOLDER: folder })).toMatchObject({ status, stderr: '' });
    expect(fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  test('a save ends, and so does the listener that would have removed them', () => {
    const program = `new (require('./').IntHashSet)().save(process.argv[1]).then(() => console.log(process.listenerCount('exit') - before));
      const before = process.listenerCount('exit');`;
    expect(node(['-e', program, scratch('ended')]).stdout).toBe('0\n');
  });
});

test('the error for a change during a save says what to do, where that can be done', async () => {
  const [set, indices] = [new IntHashSet(), HashIndexSet.create(8)];
  const saves = Promise.allSettled([set.save(scratch('set')), indices.save(scratch('indices'))]);
  set.add(1);
  indices.add(1);
  expect((await saves).map(({ reason }) => reason.message)).toEqual([
    expect.stringContaining('clone().save()'),
    expect.stringMatching(/being saved$/),
  ]);
});
