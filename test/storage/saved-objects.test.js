// Objects that are saved must load, and what loads must stand alone.
const fs = require('node:fs');
const p = require('../..');
const { inProcess, scratchFolder } = require('../support/process');

const { IntObjectHashMap, IntObjectChainedHashMap, ObjectIntHashMap, ObjectIntCustomHashMap } = p;
const scratch = scratchFolder();
/** A depth that must load. On Windows each level takes more stack, in V8's reader and in `JSON.stringify` alike. */
const DEEP = process.platform === 'win32' ? 800 : 1000;

function nested(depth) {
  let value = {};
  while (depth-- > 0) value = { value };
  return value;
}

const PLACES = {
  'a value': [(x) => new IntObjectHashMap([[1, x]]), (map) => map.get(1)],
  'a chained value': [(x) => new IntObjectChainedHashMap([[1, x]]), (map) => map.get(1)],
  'a key': [(x) => new ObjectIntHashMap([[x, 1]]), (map) => [...map.keys()][0]],
  noEntryValue: [(x) => new IntObjectHashMap({ noEntryValue: x }), (map) => map.getNoEntryValue()],
  noEntryKey: [(x) => new ObjectIntHashMap({ noEntryKey: x }), (map) => map.getNoEntryKey()],
};

async function expectRefused(table, message) {
  fs.writeFileSync(scratch('old'), 'old');
  expect(() => table.serialize()).toThrow(message);
  await expect(table.save(scratch('old'))).rejects.toMatchObject({
    name: 'TypeError',
    message: expect.stringMatching(message),
  });
  expect([fs.readFileSync(scratch('old'), 'utf8'), fs.readdirSync(scratch())]).toEqual(['old', ['old']]);
}

describe.each(Object.entries(PLACES))('as %s', (_, [make, read]) => {
  const reloaded = (x) => {
    const table = make(x);
    return read(table.constructor.deserialize(table.serialize()));
  };

  test('an object that would not load is refused', async () => {
    const module = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    for (const x of [nested(2500), module, { module }]) await expectRefused(make(x), /cannot be saved/);
  });

  test('a deep object that does load is not', () => {
    expect(JSON.stringify(reloaded(nested(DEEP)))).toBe(JSON.stringify(nested(DEEP)));
  });

  test('every kind of view comes back with a buffer of its own', () => {
    const views = [
      Uint8Array.of(1),
      Float64Array.of(2, 3),
      Buffer.from('four'),
      BigInt64Array.of(5n),
      new DataView(Uint8Array.of(6, 7).buffer, 1),
      new Int16Array(0),
    ];
    const describeView = (view, buffer) => [view.constructor.name, [...new Uint8Array(buffer)]];
    expect(reloaded({ views }).views.map((view) => describeView(view, view.buffer))).toEqual(
      views.map((view) => describeView(view, view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength))),
    );
  });
});

test('transferring the buffer of one loaded value leaves the others intact', () => {
  const lengths = inProcess(({ IntObjectHashMap }) => {
    const map = new IntObjectHashMap();
    for (let i = 0; i < 4000; i++) map.set(i, new Uint8Array(1000));
    const loaded = IntObjectHashMap.deserialize(map.serialize());
    structuredClone(loaded.get(0), { transfer: [loaded.get(0).buffer] });
    return [loaded.get(0).length, [...loaded.values()].filter((value) => value.length === 1000).length];
  });
  expect(lengths).toEqual([0, 3999]);
});

test('a worker, whose stack is larger, saves only what the main thread can load', () => {
  const outcomes = inProcess(async ({ IntObjectHashMap }) => {
    const program = `
      const results = [];
      for (let depth = 0, value = {}; depth <= 4000; depth++, value = { value }) {
        try {
          if (depth % 100 === 0) results.push(new (require('./').IntObjectHashMap)([[1, value]]).serialize());
        } catch {}
      }
      require('node:worker_threads').parentPort.postMessage(results);`;
    const worker = new (require('node:worker_threads').Worker)(program, { eval: true });
    const [results] = await require('node:events').once(worker, 'message');
    return results.map((bytes) => IntObjectHashMap.deserialize(bytes).size);
  });
  expect(outcomes.length).toBeGreaterThan(DEEP / 100);
  expect(outcomes.length).toBeLessThan(41);
});

describe('keys that would not be distinct after loading are refused:', () => {
  class Account {
    #id;
    constructor(id) {
      this.#id = id;
    }
    get id() {
      return this.#id;
    }
    hashCode() {
      return this.#id;
    }
    equals(other) {
      return this.#id === other.id;
    }
  }
  const byId = { computeHashCode: (key) => key.id | 0, equals: (a, b) => a.id === b.id };
  const mapOf = (strategy, keys) => keys.reduce((map, key) => map.set(key, 1), new ObjectIntCustomHashMap(strategy));

  test('instances that differ in private fields', () =>
    expectRefused(mapOf(byId, [new Account(1), new Account(2)]), /equal after loading/));

  test('instances whose methods the strategy calls', () => {
    const byMethod = { computeHashCode: (key) => key.hashCode(), equals: (a, b) => a.equals(b) };
    return expectRefused(mapOf(byMethod, [new Account(1)]), /strategy fails on plain copies/);
  });

  test('a key that changed to equal another, however far apart they are', () => {
    const map = mapOf(
      byId,
      Array.from({ length: 10_000 }, (_, id) => ({ id })),
    );
    expect(ObjectIntCustomHashMap.deserialize(map.serialize(), { strategy: byId }).size).toBe(10_000);
    const keys = [...map.keys()];
    keys.at(-1).id = keys[0].id;
    return expectRefused(map, /equal after loading/);
  });

  test('one object that was added under two hash codes', () => {
    const key = new (class extends Account {
      code = 1;
      hashCode() {
        return this.code;
      }
    })(1);
    const map = new ObjectIntHashMap({ capacity: 2000, seed: 1 }).set(key, 1);
    key.code = 2;
    return expectRefused(map.set(key, 2), /equal after loading/);
  });

  test('but not instances with hashCode() and equals(), whose copies compare by identity', () => {
    const map = new ObjectIntHashMap().set(new Account(1), 1).set(new Account(2), 2);
    expect(ObjectIntHashMap.deserialize(map.serialize()).size).toBe(2);
  });
});
