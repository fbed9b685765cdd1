// A write that throws at any step leaves a valid table: when the stack runs out, and when the table is frozen.
const { isInterrupted, primhash } = require('../support/interrupting');
const { inProcess } = require('../support/process');
const { randomFrom } = require('../support/random');
const { randomWrite, SUBJECTS } = require('../support/writes');

function freezeDeeply(x) {
  if (typeof x !== 'object' || x === null || ArrayBuffer.isView(x) || Object.isFrozen(x)) return;
  Object.values(Object.freeze(x)).forEach(freezeDeeply);
}

test('the instrumented copy has the backend under test', () => {
  expect(primhash.backend.name).toBe(globalThis.BACKEND);
});

describe.each(SUBJECTS.map(([name, options]) => ({ name, options })))('$name $options', ({ name, options }) => {
  test('the stack runs out at each call of a write in turn', () => {
    const [table, random] = [new primhash[name]({ seed: 1, ...options }), randomFrom(1)];
    let interruptions = 0;
    for (let round = 0; round < 80; round++) {
      const { run, check } = randomWrite(table, random);
      for (let calls = 0; isInterrupted(calls, run); calls += 1 + (calls >> 6), interruptions++) check();
      check();
    }
    expect(interruptions).toBeGreaterThan(500);
  });

  test('a write to a deeply frozen table changes nothing', () => {
    const [table, random] = [new primhash[name]({ seed: 1, ...options }), randomFrom(2)];
    const errors = new Set();
    for (let round = 0; round < 150; round++) {
      const frozen = table.clone();
      const { run, check } = randomWrite(frozen, random);
      freezeDeeply(frozen);
      try {
        run();
      } catch (error) {
        errors.add(error.name);
      }
      check(true);
      randomWrite(table, random).run();
    }
    expect([...errors]).toEqual(['TypeError']);
  });
});

test('a write to a frozen synchronized table, or through a frozen adapter, changes nothing', () => {
  const { IntIntHashMap } = primhash;
  const [source, shared] = [new Map([[1, 1]]), IntIntHashMap.synchronized({ capacity: 9 }).set(1, 1)];
  for (const table of [IntIntHashMap.adapt(source), IntIntHashMap.attach(shared.share())]) {
    freezeDeeply(table);
    for (const write of ['clear', 'delete', 'set']) expect(() => table[write](1, 2)).toThrow(/read only property/);
  }
  expect([...source, ...shared].flat()).toEqual([1, 1, 1, 1]);
});

test('a real stack overflow, at any depth, leaves a table valid and its lock free', () => {
  const overflows = inProcess(
    (primhash) => {
      const assert = require('node:assert');
      const { randomWrite, SUBJECTS } = require('./test/support/writes');
      const random = require('./test/support/random').randomFrom(3);
      /** Each argument takes eight bytes of the stack. */
      const fits = (padding, body) => {
        try {
          Reflect.apply(body, undefined, new Array(padding));
          return true;
        } catch (error) {
          if (!/call stack/.test(error.message)) throw error;
          return false;
        }
      };
      const synchronized = primhash.IntIntHashMap.synchronized({ capacity: 50 });
      let [most, count] = [0, 0];
      while (fits(most, () => {})) most += 64;
      for (const table of [...SUBJECTS.map(([name, options]) => new primhash[name](options)), synchronized]) {
        for (let round = 0; round < 20; round++) {
          const { run, check } = randomWrite(table, random);
          for (let spare = 0; !fits(most - spare, run); spare += spare < 400 ? 12 : 300, count++) {
            assert(!synchronized._table.lock.isHeld());
            check();
          }
        }
      }
      return count;
    },
    ['--stack-size=100', '--no-opt'],
  );
  expect(overflows).toBeGreaterThan(1000);
});
