// The lock on a thread where `Atomics.wait` throws, as it does on a browser's main thread.
const { inProcess } = require('../support/process');

async function contend({ IntIntHashMap }, lockTimeout) {
  const { Worker } = require('node:worker_threads');
  const map = IntIntHashMap.synchronized({ capacity: 10, lockTimeout });
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const open = () => (Atomics.store(gate, 0, 1), Atomics.notify(gate, 0));
  const holder = `const { parentPort, workerData: { handle, gate } } = require('node:worker_threads');
    const map = require('./').IntIntHashMap.attach(handle);
    map.withLock(() => { parentPort.postMessage(0); Atomics.wait(gate, 0, 0); map.set(1, 42); });`;
  const worker = new Worker(holder, { eval: true, workerData: { handle: map.share(), gate } });
  await require('node:events').once(worker, 'message');
  Atomics.wait = () => {
    if (lockTimeout > 1000) open();
    throw new TypeError('Atomics.wait cannot be called in this context');
  };
  try {
    return map.get(1);
  } catch (error) {
    return error.name;
  } finally {
    open();
  }
}

test.each([
  ['waits for the holder', 100_000, 42],
  ['times out as any other', 50, 'IllegalStateError'],
])('a thread that may not sleep %s', (_, lockTimeout, expected) => {
  expect(inProcess(`(p) => (${contend})(p, ${lockTimeout})`)).toBe(expected);
});
