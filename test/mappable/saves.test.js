const { mkdtempSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const p = require('../..');
const { describeClass, KINDS } = require('../support/mappable-tables');
const { scratchFolder } = require('../support/process');
const { range } = require('../support/types');

const scratch = scratchFolder();

function oldFile() {
  const path = join(mkdtempSync(scratch('save-')), 'table');
  writeFileSync(path, 'old');
  return path;
}

const stateOf = (path) => [readdirSync(dirname(path)), readFileSync(path, 'latin1')];
const UNTOUCHED = [['table'], 'old'];

async function bytesOf(table) {
  const path = oldFile();
  await table.save(path, { mappable: true });
  return readFileSync(path);
}

async function progressOf(table) {
  const calls = [];
  await table.save(oldFile(), { mappable: true, onProgress: (...args) => calls.push(args) });
  return calls;
}

describe.each(['IntIntHashMap', 'IntIntLinkedHashMap', 'StringStringHashMap'].map(describeClass))('%s', (kind) => {
  const { key, value } = kind;

  /** Runs `check(interrupt)` for each step of a save. `interrupt(table, act)` saves, and calls `act` at that step. */
  async function atEveryStep(check) {
    for (const step of (await progressOf(kind.sample())).keys()) {
      const path = oldFile();
      let calls = 0;
      await check((table, act, signal) =>
        table.save(path, { mappable: true, signal, onProgress: () => calls++ === step && act() }),
      );
      expect(stateOf(path)).toEqual(UNTOUCHED);
    }
  }

  test('an abort at any step leaves the old file', () =>
    atEveryStep(async (interrupt) => {
      const controller = new AbortController();
      await expect(interrupt(kind.sample(), () => controller.abort('stop'), controller.signal)).rejects.toBe('stop');
    }));

  test.each([
    ['a new value', (table) => table.set(key.of(2), value.of(9))],
    ['a deletion', (table) => table.delete(key.of(2))],
    ['growth', (table) => table.putAll(kind.items(500, 100))],
    ['clear', (table) => table.clear()],
  ])('%s at any step rejects, and leaves the old file', (_, change) =>
    atEveryStep(async (interrupt) => {
      const table = kind.sample();
      await expect(interrupt(table, () => change(table))).rejects.toThrow(p.ConcurrentModificationError);
    }),
  );

  test('a change straight after the call rejects', async () => {
    const table = kind.sample();
    const saving = table.save(oldFile(), { mappable: true });
    table.clear();
    await expect(saving).rejects.toThrow(p.ConcurrentModificationError);
  });

  test('the old file is whole until the end', async () => {
    const [path, seen] = [oldFile(), new Set()];
    await kind.sample().save(path, { mappable: true, onProgress: () => seen.add(readFileSync(path, 'latin1')) });
    expect([[...seen], stateOf(path)[0], (await kind.C.load(path)).isEmpty()]).toEqual([['old'], ['table'], false]);
  });

  test.each([0, 1, 1000])('progress over %i entries never falls, and ends at the total', async (count) => {
    const calls = await progressOf(new kind.C(kind.items(count)));
    const done = calls.map(([x]) => x);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect([done[0], calls.at(-1)]).toEqual([0, [count, count]]);
    expect(calls.every(([x, total]) => Number.isInteger(x) && total === count)).toBe(true);
  });
});

test.each(['IntDoubleHashMap', 'IntDoubleLinkedHashMap'])(
  'the event loop turns while a large %s is indexed',
  async (name) => {
    const keys = new Int32Array(300_000).map((_, i) => i);
    const table = p[name].fromArrays(keys, new Float64Array(keys));
    let [turns, timer] = [0, undefined];
    (function turn() {
      turns++;
      timer = setImmediate(turn);
    })();
    const steps = [];
    await table
      .save(oldFile(), { mappable: true, onProgress: (done) => steps.push({ done, turns }) })
      .finally(() => clearImmediate(timer));
    expect(new Set(steps.map(({ done }) => done)).size).toBeGreaterThan(3);
    expect(steps.filter(({ done }, i) => done < steps[i - 1]?.done)).toEqual([]);
    // One turn may end both a write and a pause.
    expect(steps.filter((step, i) => step.turns === steps[i - 2]?.turns)).toEqual([]);
  },
);

describe('what is left out', () => {
  const [DELETED, ITS_VALUE, OVERWRITTEN, KEPT] = ['deleted!', 'itsvalue', 'replaced', 'retained'];
  const as = (type, text) =>
    ({ String: text, Binary: Buffer.from(text), Long: Buffer.from(text).readBigInt64LE() })[type.name];

  test.each([
    ['LongLongHashMap', {}],
    ['LongLongHashMap', { hash: () => 1 }],
    ['LongLongLinkedHashMap', {}],
    ['LongStringHashMap', { hash: () => 1 }],
    ['StringStringHashMap', {}],
    ['BinaryBinaryLinkedHashMap', { keyLength: 8 }],
  ])('deleted and overwritten bytes of a %s with %p', async (name, options) => {
    const { C, key, value } = describeClass(name);
    const table = new C({ capacity: 100, ...options });
    for (const i of range(20)) table.set(as(key, `other ${i + 10}`), as(value, 'anything'));
    table.set(as(key, DELETED), as(value, ITS_VALUE)).set(as(key, 'some key'), as(value, OVERWRITTEN));
    table.set(as(key, 'some key'), as(value, `${KEPT} and longer`)).delete(as(key, DELETED));
    const bytes = await bytesOf(table);
    expect([DELETED, ITS_VALUE, OVERWRITTEN, KEPT].filter((text) => bytes.includes(text))).toEqual([KEPT]);
  });

  test.each(KINDS)('the spare room of a %s', async (kind) => {
    const roomy = kind.sample({ capacity: 50_000, seed: 1 });
    const tight = new kind.C([...roomy], { seed: 1 });
    tight.compact();
    const { length } = await bytesOf(roomy);
    expect(length).toBe((await bytesOf(tight)).length);
    expect(length).toBeLessThan(tight.byteLength + 640);
  });
});
