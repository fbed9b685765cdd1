const { once } = require('node:events');
const { Worker } = require('node:worker_threads');
const fc = require('fast-check');
const p = require('../..');
const { bytesOf, checkInvariants, mix } = require('../support/invariants');
const { checkModel } = require('../support/model');
const { loadCopy, ROOT, scratchFolder } = require('../support/process');
const { CLASSES, named, range, sorted, thrown } = require('../support/types');

const {
  ConcurrentModificationError,
  FormatError,
  IllegalStateError,
  IntHashSet,
  IntIntHashMap,
  UnsupportedOperationError,
} = p;
const scratch = scratchFolder();

/** Runs `body(attached table, data, post)` in a worker and posts its result. */
function startWorker(handle, body, data) {
  const source = `
    const { parentPort, workerData: { root, handle, data } } = require('node:worker_threads');
    const post = (message) => parentPort.postMessage(message);
    post((${body})(require(root)[handle.className].attach(handle), data, post));`;
  return new Worker(source, { eval: true, env: process.env, workerData: { root: ROOT, handle, data } });
}

const inWorker = async (...args) => (await once(startWorker(...args), 'message'))[0];

describe('snapshots', () => {
  test('every shareable class attaches with its contents', () => {
    for (const { C, filled } of CLASSES.filter(({ shareable }) => shareable)) {
      expect(C.attach(structuredClone(filled(50).share())).equals(filled(50))).toBe(true);
    }
  });

  test('workers read one, singly and in batches, and see no later change', async () => {
    const map = IntIntHashMap.fromArrays(range(50_000), range(50_000, 1), { noEntryValue: -1 });
    const handle = map.share();
    map.clear();
    const read = (table) => [
      table.size,
      table.get(7),
      table.get(-7),
      table.getMany(table.keysArray()).reduce((a, b) => a + b),
    ];
    expect(await Promise.all(range(3).map(() => inWorker(handle, read)))).toEqual(
      Array(3).fill([50_000, 8, -1, 1_250_025_000]),
    );
  });

  test('one is read-only, and neither attaching nor sharing again copies it', () => {
    const handle = new IntHashSet([1]).share();
    const set = IntHashSet.attach(handle);
    for (const write of [
      () => set.add(2),
      () => set.clear(),
      () => set.asSet().delete(1),
      () => set.iterator().remove(),
    ])
      expect(write).toThrow(UnsupportedOperationError);
    expect(bytesOf(set).buffer).toBe(handle.buffer);
    expect(set.share().buffer).toBe(handle.buffer);
    expect(set.clone().add(2)).toBe(true);
  });

  test('tables with a hash function and adapters share too; other families do not', () => {
    for (const set of [new IntHashSet([1, 2], { hash: () => 0 }), IntHashSet.adapt(new Set([1, 2]))])
      expect(sorted(IntHashSet.attach(set.share()))).toEqual([1, 2]);
    for (const { C, create } of named('IntChainedHashSet', 'IntObjectHashMap', 'ObjectIntHashMap')) {
      for (const call of [() => create().share(), () => C.attach({}), () => C.synchronized({ capacity: 1 })])
        expect(call).toThrow(UnsupportedOperationError);
    }
  });
});

describe.each([
  ['snapshot', () => IntIntHashMap.fromArrays(range(100), range(100)).share()],
  ['synchronized', () => IntIntHashMap.synchronized({ capacity: 100, lockTimeout: 0 }).share()],
])('a %s handle', (_, share) => {
  test('of another class is refused', () => {
    expect(() => p.IntUintHashMap.attach(share())).toThrow(/wrong type.*IntIntHashMap/);
    expect(() => p.IntUintHashMap.attach({ ...share(), className: 'IntUintHashMap' })).toThrow(FormatError);
  });

  test('that is malformed is refused', () => {
    const good = share();
    const buffers = [
      undefined,
      new ArrayBuffer(4096),
      new SharedArrayBuffer(8),
      new SharedArrayBuffer(4096),
      good.buffer.slice(0, 300),
      { [Symbol.toStringTag]: 'SharedArrayBuffer', byteLength: 4096 },
    ];
    const changes = [
      ...buffers.map((buffer) => ({ buffer })),
      { options: { noEntryValue: 'x' } },
      { options: 1 },
      { lockTimeout: NaN },
      { synchronized: !good.synchronized },
    ];
    for (const handle of [
      undefined,
      null,
      5,
      {},
      JSON.parse(JSON.stringify(good)),
      ...changes.map((change) => ({ ...good, ...change })),
    ]) {
      expect(() => IntIntHashMap.attach(handle)).toThrow(FormatError);
    }
    for (let at = 0; at < 44; at++) {
      const handle = share();
      new Uint8Array(handle.buffer)[at] ^= 8;
      expect(() => IntIntHashMap.attach(handle)).toThrow(FormatError);
    }
  });

  test('whose memory is overwritten gives answers or clear errors, and every call ends', () => {
    const isInt = (x) => x === (x | 0);
    const isCount = (x) => isInt(x) && x >= 0 && x <= 50;
    // Each makes a call, and says whether its answer has the right form.
    const reads = {
      get: (t) => isInt(t.get(1) ?? 0),
      getMany: (t) => t.getMany(range(50)).length === 50,
      entries: (t) => [...t].every((pair) => pair.length === 2 && pair.every(isInt)),
      keysArray: (t) => t.keysArray() instanceof Int32Array,
      clone(t) {
        const copy = t.clone();
        copy.setMany(range(500), range(500));
        return range(500).every((key) => copy.get(key) === key);
      },
      serialize: (t) => t.serialize().length > 0,
    };
    const writes = {
      addToMany: (t) => isCount(t.addToMany(range(50), 0)),
      deleteMany: (t) => isCount(t.deleteMany(range(50))),
      compact: (t) => t.compact() === undefined,
    };
    const outcomeOf = (call, table) => {
      try {
        return call(table) ? 'an answer' : 'a malformed answer';
      } catch (error) {
        return error.constructor;
      }
    };
    const answered = new Set();
    const property = fc.property(
      fc.integer(),
      fc.constantFrom(0, -1, 0x80808080),
      fc.constantFrom(17, 32),
      (salt, mask, start) => {
        const handle = share();
        const table = IntIntHashMap.attach(handle);
        new Int32Array(handle.buffer, start * 4).forEach((_, i, words) => (words[i] = mix(i ^ salt) | mask));
        for (const [name, call] of Object.entries({ ...reads, ...writes })) {
          const outcome = outcomeOf(call, table);
          const refused = name in writes && !handle.synchronized;
          const allowed = refused ? [UnsupportedOperationError] : ['an answer', IllegalStateError];
          expect(allowed.map((each) => [name, each])).toContainEqual([name, outcome]);
          if (outcome === 'an answer') answered.add(name);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
    // Errors alone would not show that the calls can work on damaged memory. Copying a snapshot always notices it.
    const answering = share().synchronized
      ? Object.keys({ ...reads, ...writes })
      : ['get', 'getMany', 'entries', 'keysArray'];
    expect(sorted(answered)).toEqual(sorted(answering));
  });
});

describe('synchronized tables', () => {
  test.each(named('IntIntHashMap', 'LongDoubleHashMap', 'ShortHashSet'))(
    '$name behaves as the built-in collection',
    (entry) => {
      checkModel(entry, ({ seed }) => entry.C.synchronized({ seed, capacity: 200 }), 15);
    },
  );

  test('four writers lose no update', async () => {
    const map = IntIntHashMap.synchronized({ capacity: 2000, noEntryValue: 0 });
    const write = (table, id) => {
      const batch = new Int32Array(100).map((_, i) => i);
      for (let i = 0; i < 20_000; i++) {
        table.addTo(i % 100, 1);
        table.withLock(() => table.set(-1, table.get(-1) + 1));
        table.compute(-2, (key, old = 0) => old + 1);
        table.set(1e6 * (id + 1) + i, i).delete(1e6 * (id + 1) + i - 400);
        if (i % 100 === 0) table.addToMany(batch);
      }
    };
    await Promise.all(range(4).map((id) => inWorker(map.share(), write, id)));
    expect([[...map.getMany(range(100))], map.get(-1), map.get(-2), map.size]).toEqual([
      Array(100).fill(1600),
      80_000,
      80_000,
      1702,
    ]);
    checkInvariants(map);
  });

  test('full means an error with nothing lost', () => {
    const map = IntIntHashMap.synchronized({ capacity: 60 });
    expect(thrown(() => map.setMany(range(5000), range(5000)))).toMatchObject({ name: 'IllegalStateError', index: 60 });
    for (const grow of [() => map.set(-1, 0), () => map.addTo(-1, 1), () => map.ensureCapacity(61)])
      expect(grow).toThrow(IllegalStateError);
    expect([map.set(0, 5).get(0), map.size, map.capacity, sorted(map.keys())]).toEqual([5, 60, 60, range(60)]);
  });

  test('churn at capacity goes on for ever, in the same memory', () => {
    const set = IntHashSet.synchronized({ capacity: 600 });
    const other = IntHashSet.attach(set.share());
    for (let i = 0; i < 200_000; i++) {
      other.delete(i - 600);
      set.add(i);
    }
    set.compact();
    expect([sorted(other), other.capacity]).toEqual([range(600, 199_400), 600]);
    checkInvariants(other);
  });

  test('withLock nests, across objects too, and a throw releases it', async () => {
    const map = IntIntHashMap.synchronized({ capacity: 10, lockTimeout: 5000 });
    const other = IntIntHashMap.attach(map.share());
    expect(
      map.withLock((self) => other.withLock(() => [self.set(1, 1).size, other.set(2, 2).size, self.size])),
    ).toEqual([1, 2, 2]);
    expect(() => map.withLock(() => map.tget(9))).toThrow(p.NoSuchElementError);
    expect(() => map.withLock(async () => {})).toThrow(/synchronous/);
    expect(await inWorker(map.share(), (table) => table.size)).toBe(2);
  });

  test('a worker terminated while holding the lock gives the others an error', async () => {
    const map = IntIntHashMap.synchronized({ capacity: 10, lockTimeout: 50 });
    const [keys, cursor, view] = [map.keys(), map.iterator(), map.keySet()];
    const handle = map.share();
    const worker = startWorker(handle, (table, _, post) =>
      table.withLock(() => {
        post(table.set(1, 1).size);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
      }),
    );
    await once(worker, 'message');
    await worker.terminate();
    const uses = [
      () => map.get(1),
      () => map.size,
      () => map.set(2, 2),
      () => keys.next(),
      () => cursor.hasNext(),
      () => view.has(1),
      () => new IntIntHashMap(map),
      () => new IntIntHashMap().equals(map),
      () => new IntHashSet().retainAll(view),
    ];
    for (const use of uses) expect(use).toThrow(/has held the lock for over 50 ms/);
    expect(() => IntIntHashMap.attach(handle, { lockTimeout: 1 }).size).toThrow(/over 1 ms/);
  });

  test("iteration and saving notice another thread's changes", async () => {
    const map = IntIntHashMap.synchronized({ capacity: 10 }).set(1, 1).set(2, 2);
    const keys = map.keys();
    await inWorker(map.share(), (table) => table.delete(2));
    expect([...keys]).toEqual([1]);
    const entries = map.entries();
    await inWorker(map.share(), (table) => table.put(3, 3));
    expect(() => entries.next()).toThrow(ConcurrentModificationError);
    const other = IntIntHashMap.attach(map.share());
    await expect(map.save(scratch('map'), { onProgress: () => other.set(1, 9) })).rejects.toThrow(
      ConcurrentModificationError,
    );
    await map.save(scratch('map'));
    expect((await IntIntHashMap.load(scratch('map'))).get(1)).toBe(9);
  });

  test('a read-only view is live, and shares only a snapshot', () => {
    const map = IntIntHashMap.synchronized({ capacity: 10 });
    const view = map.asUnmodifiable();
    IntIntHashMap.attach(map.share()).set(1, 2);
    expect([view.size, view.keySet().size]).toEqual([1, 1]);
    for (const write of [
      () => view.withLock((self) => self.clear()),
      () => view.keySet().clear(),
      () => IntIntHashMap.attach(view.share()).clear(),
    ]) {
      expect(write).toThrow(UnsupportedOperationError);
    }
  });

  test.each([
    undefined,
    {},
    { capacity: 1, growthFactor: 1 },
    { capacity: 1, hash: () => 0 },
    { capacity: 1, lockTimeout: '1' },
  ])('options %j are a TypeError', (options) => {
    expect(() => IntHashSet.synchronized(options)).toThrow(TypeError);
  });
});

describe('two synchronized tables', () => {
  test('one filled from the other counts its keys, and saves a file that loads', async () => {
    const [a, b] = [0, 0].map(() => IntHashSet.synchronized({ capacity: 100 }));
    b.addAll([1, 2, 3]);
    expect([a.addAll(b), a.size, sorted(a)]).toEqual([true, 3, [1, 2, 3]]);
    await a.save(scratch('filled'));
    expect(sorted(await IntHashSet.load(scratch('filled')))).toEqual([1, 2, 3]);
  });

  test('one table attached through two copies of the package stays one table', () => {
    const set = IntHashSet.synchronized({ capacity: 100 });
    const other = loadCopy({}).IntHashSet.attach(set.share());
    expect(set.withLock(() => [set.add(1), other.add(2), other.size, set.add(3), set.size])).toEqual([
      true,
      true,
      2,
      true,
      3,
    ]);
    expect([other.size, sorted(other)]).toEqual([3, [1, 2, 3]]);
  });
});

describe('waiting for the lock', () => {
  /** Holds the lock for 3 ms at a time, counting its turns under the key 0, until the key 1 appears. */
  const hog = (table, _, post) => {
    const pause = new Int32Array(new SharedArrayBuffer(4));
    post('started');
    while (table.withLock(() => (table.addTo(0, 1), Atomics.wait(pause, 0, 0, 3), !table.has(1))));
  };

  test.each([1, 3])('a thread gets its turn after a few of those of %i busy workers', async (count) => {
    const map = IntIntHashMap.synchronized({ capacity: 10, noEntryValue: 0 });
    const workers = range(count).map(() => startWorker(map.share(), hog));
    await Promise.all(workers.map((worker) => once(worker, 'message')));
    const pause = new Int32Array(new SharedArrayBuffer(4));
    const overtaken = range(31).map(() => {
      const before = map.get(0);
      // Long enough for a worker to have the lock again.
      Atomics.wait(pause, 0, 0, 1);
      return map.get(0) - before;
    });
    map.set(1, 1);
    await Promise.all(workers.map((worker) => once(worker, 'exit')));
    // A busy machine may put this thread aside now and then, so the worst few are left out.
    expect(sorted(overtaken)[24]).toBeLessThanOrEqual(2 * count + 2);
  });

  test('a waiter that is terminated does not keep its turn', async () => {
    const map = IntIntHashMap.synchronized({ capacity: 10, lockTimeout: 60_000 });
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const hold = (table, flag, post) => table.withLock(() => (post('held'), Atomics.wait(flag, 0, 0)));
    const handle = map.share();
    await once(startWorker(handle, hold, gate), 'message');
    const waiter = startWorker(handle, (table, _, post) => (post('waiting'), table.size));
    await once(waiter, 'message');
    await new Promise((resolve) => setTimeout(resolve, 100));
    await waiter.terminate();
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
    expect(map.set(1, 1).size).toBe(1);
  });
});
