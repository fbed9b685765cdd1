// Saves where the system will not rename a file, or resolve a folder.
const fs = require('node:fs');
const { join } = require('node:path');
const { IntHashSet } = require('../..');
const { node, scratchFolder } = require('../support/process');

const scratch = scratchFolder();
const SAVED = Buffer.from(new IntHashSet([7]).serialize());

function oldFile() {
  const path = join(fs.mkdtempSync(scratch('folder')), 'f');
  fs.writeFileSync(path, 'old');
  return path;
}

/** A program that calls `prepare(fs, controller)`, and then saves to its argument and prints the outcome. */
const program = (prepare, ...args) => `const set = new (require('./').IntHashSet)([7]);
  const controller = new AbortController();
  set.serialize();
  const notes = (${prepare})(require('node:fs'), controller, ...${JSON.stringify(args)});
  set.save(process.argv[1], { signal: controller.signal })
    .then(() => ({}), ({ name, code, message }) => ({ name, code, message }))
    .then((outcome) => console.log(JSON.stringify({ ...outcome, ...notes })))`;

function outcome(path, { stdout }) {
  const contents = fs.readFileSync(path);
  expect(fs.readdirSync(join(path, '..'))).toEqual(['f']);
  return { ...JSON.parse(stdout), file: contents.equals(SAVED) ? 'new' : String(contents) };
}

const save = (path, ...steps) => outcome(path, node(['-e', program(...steps), path]));

describe('when a file is in use', () => {
  function refuse(fs, controller, { platform = 'win32', call = 'rename', code, times = 1e9, abortAt }) {
    Object.defineProperty(process, 'platform', { value: platform });
    const notes = { refusals: 0, waited: 0 };
    globalThis.setTimeout = (task, ms) => ((notes.waited += ms), setImmediate(task));
    const real = fs.promises[call];
    fs.promises[call] = async (...args) => {
      if (notes.refusals === times) return real(...args);
      if (++notes.refusals === abortAt) controller.abort();
      throw Object.assign(new Error(code), { code });
    };
    return notes;
  }

  test.each([
    ['rename', 'EPERM'],
    ['rename', 'EACCES'],
    ['rename', 'EBUSY'],
    ['open', 'EBUSY'],
  ])('Windows repeats a %s that fails with %s', (call, code) => {
    expect(save(oldFile(), refuse, { call, code, times: 5 })).toMatchObject({ refusals: 5, file: 'new' });
  });

  test('Windows gives up after five seconds of pauses, and says why', () => {
    const { waited, ...rest } = save(oldFile(), refuse, { code: 'EPERM' });
    const message = expect.stringMatching(/a table from open\(\) is still open .* this or another process.* close/);
    expect(rest).toMatchObject({ code: 'EPERM', message, file: 'old' });
    expect(Math.floor(waited / 1000)).toBe(5);
  });

  test('an abort ends the wait', () => {
    const result = save(oldFile(), refuse, { code: 'EPERM', abortAt: 3 });
    expect(result).toMatchObject({ name: 'AbortError', refusals: 3, file: 'old' });
  });

  test.each([{ code: 'ENOSPC' }, { code: 'EPERM', call: 'open' }, { code: 'EPERM', platform: 'linux' }])(
    '%j is not repeated',
    (refusal) => {
      const { code } = refusal;
      expect(save(oldFile(), refuse, refusal)).toMatchObject({ code, message: code, refusals: 1, file: 'old' });
    },
  );
});

(process.getuid?.() === 0 ? test : test.skip)("the error for another user's file in a sticky folder says so", () => {
  const path = oldFile();
  fs.chmodSync(scratch(), 0o755);
  fs.chmodSync(join(path, '..'), 0o1777);
  fs.chmodSync(path, 0o666);
  const result = save(path, () => process.seteuid(65534));
  expect(result).toMatchObject({ code: 'EPERM', message: expect.stringContaining('sticky'), file: 'old' });
});

test('the error for a file that is a mount point says so', () => {
  function refuse(fs) {
    Object.defineProperty(process, 'platform', { value: 'linux' });
    fs.promises.rename = () => Promise.reject(Object.assign(new Error('busy'), { code: 'EBUSY' }));
  }
  const message = expect.stringContaining('mount its folder');
  expect(save(oldFile(), refuse)).toMatchObject({ code: 'EBUSY', message, file: 'old' });
});

describe("where the system's realpath fails", () => {
  function breakRealpath(fs) {
    fs.realpathSync.native = () => {
      throw Object.assign(new Error('EISDIR'), { code: 'EISDIR' });
    };
  }

  test('a save works', () => {
    expect(save(oldFile(), breakRealpath)).toEqual({ file: 'new' });
  });

  (process.platform === 'win32' ? test.skip : test)('"link/.." is not taken for the folder of the link', () => {
    const [meant, other] = [oldFile(), oldFile()];
    fs.mkdirSync(join(meant, '../inner'));
    fs.symlinkSync(join(meant, '../inner'), join(other, '../link'));
    const { stdout } = node(['-e', program(breakRealpath), `${join(other, '../link')}/../f`]);
    expect([JSON.parse(stdout).code, fs.readFileSync(other, 'utf8')]).toEqual(['EISDIR', 'old']);
  });
});
