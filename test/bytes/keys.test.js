// String and Binary keys: what is a key, the forms of a batch, and the rest of the API over them.
const { once } = require('node:events');
const { inspect } = require('node:util');
const { runInNewContext } = require('node:vm');
const { Worker } = require('node:worker_threads');
const p = require('../..');
const { hex, hexOfRanges, randomFrom, rangesOf } = require('../support/bytes');
const { checkInvariants } = require('../support/invariants');
const { inProcess, ROOT } = require('../support/process');
const { range, thrown } = require('../support/types');

const { BinaryHashSet, BinaryIntHashMap, StringHashSet, StringIntHashMap } = p;
const LONGEST = 16_777_215;
const bytes = (...list) => Uint8Array.from(list);
const hexes = (keys) => Array.from(keys, hex);
const failure = (body) => `${thrown(body).name}: ${thrown(body).message}`;
const worker = (body, workerData) =>
  new Worker(
    `const { parentPort, workerData } = require('node:worker_threads');
     parentPort.postMessage((${body})(require(${JSON.stringify(ROOT)}), workerData));`,
    { eval: true, workerData, env: { ...process.env } },
  );

/** Each way to write a batch, with a new table for it. */
const WRITES = [
  ['HashSet', {}, (t, keys) => t.addMany(keys)],
  ['HashSet', {}, (t, keys) => t.addAll(keys)],
  ['IntHashMap', {}, (t, keys) => t.addToMany(keys)],
  ['ObjectHashMap', {}, (t, keys) => t.setMany(keys, range((keys.starts ?? keys).length))],
  ['IntLinkedHashMap', { accessOrder: true, maxSize: 2 }, (t, keys) => t.setMany(keys, 1)],
  ['Dictionary', {}, (t, keys) => t.internMany(keys)],
];

describe('strings', () => {
  test('every string comes back, from every kind of copy', () => {
    const random = randomFrom(1);
    const units = [
      0, 0x41, 0x7f, 0x80, 0x100, 0x141, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xfeff, 0xfffd,
    ];
    const mixed = range(2000).map(() => String.fromCharCode(...range(random(16)).map(() => units[random(15)])));
    const long = [1365, 1366, 4095, 4096, 4097, 9000].flatMap((n) =>
      ['a', '€', '\ud800', '😀'].map((c) => c.repeat(n)),
    );
    const single = range(0x10000 / 7).map((i) => String.fromCharCode(i * 7));
    const keys = [...new Set(['', ...mixed, ...long, ...long.map((key) => `${key}\udc00`), ...single])];
    const set = new StringHashSet(keys);
    const copies = [
      set,
      set.clone(),
      new StringHashSet(set),
      new p.StringLinkedHashSet(set),
      new StringHashSet().union(set),
      StringHashSet.deserialize(set.serialize()),
      StringHashSet.attach(set.share()),
      new StringHashSet(JSON.parse(JSON.stringify(set))),
    ];
    for (const copy of copies) {
      expect(JSON.stringify([...copy]) === JSON.stringify(keys)).toBe(true);
      expect([copy.hasMany(keys).includes(0), copy.hasMany(set.keyBytes()).includes(0)]).toEqual([false, false]);
    }
  });

  test('a string and its UTF-8 are one key, and ASCII takes a byte a character', () => {
    const keys = ['', 'abc', '\0', '\ufeffa', 'é', 'e\u0301', '😀', '\ufffd'];
    const map = new StringIntHashMap(keys.map((key) => [key, 1]));
    expect(map.addToMany(rangesOf(keys))).toBe(0);
    expect([...map]).toEqual(keys.map((key) => [key, 2]));
    expect(hexOfRanges(map.keyBytes())).toEqual(hexes(keys));
    expect(map.has('\ud800')).toBe(false);
  });

  test.each(WRITES)('%s %j: the bytes of a lone surrogate are found, but not written', (suffix, options, write) => {
    const table = new p[`String${suffix}`](options);
    write(table, ['\ud800', '😀']);
    expect(hexOfRanges(table.keyBytes())).toEqual(['eda080', 'f09f9880']);
    const pairInHalves = Buffer.from('eda0bdedb880', 'hex');
    const sought = rangesOf([bytes(0xed, 0xa0, 0x80), pairInHalves, bytes(0xff)]);
    expect([...table.hasMany(sought)]).toEqual([1, 0, 0]);
    expect(failure(() => write(table, table.keyBytes()))).toMatch(/^TypeError.*keys\[0\].*UTF-8/);
    if (table.deleteMany) expect([table.deleteMany(sought), [...table.keys()]]).toEqual([1, ['😀']]);
  });

  test('an adapted Set or Map takes and gives bytes, and saves', () => {
    const source = new Set(['a', '\ud800']);
    const set = StringHashSet.adapt(source);
    expect([set.addMany(rangesOf(['é', 'a'])), [...set.hasMany(rangesOf(['é', 'b']))]]).toEqual([1, [1, 0]]);
    expect(hexOfRanges(set.clone().keyBytes())).toEqual(['61', 'eda080', 'c3a9']);
    expect([...StringHashSet.deserialize(set.serialize())]).toEqual([...source]);
    expect([...new StringHashSet(['a', 'b']).intersection(set)]).toEqual(['a']);
    expect([...set.intersection(new StringHashSet(['a', 'b']))]).toEqual(['a']);
    expect([set.deleteMany(rangesOf(['a'])), source.size]).toEqual([1, 2]);
    const map = StringIntHashMap.adapt(new Map([['a', 1]]));
    map.addToMany(rangesOf(['a', 'b']));
    expect([...map.getMany(rangesOf(['a', 'b', 'c']))]).toEqual([2, 1, 0]);
    expect([...StringIntHashMap.deserialize(map.serialize())].flat()).toEqual(['a', 2, 'b', 1]);
  });
});

describe.each(WRITES)('a bad batch for %s %j changes nothing', (suffix, options, write) => {
  function refusal(type, keys, more) {
    const table = new p[type + suffix]({ ...options, ...more });
    const text = failure(() => write(table, keys));
    expect(table.size).toBe(0);
    return text;
  }

  test('invalid UTF-8', () => {
    for (const bad of ['80', 'c080', 'c3', 'e08080', 'e282', 'eda080', 'f0808080', 'f4908080', 'f8', '61ff'])
      expect(refusal('String', rangesOf([...range(70).map(String), Buffer.from(bad, 'hex'), bytes(0xa9)]))).toMatch(
        /^TypeError: String.*keys\[70\].*UTF-8/,
      );
  });

  test.each(['String', 'Binary'])('ranges outside the data of %s keys', (type) => {
    const bad = [
      [-1, 1],
      [2, 1],
      [0, 4],
      [4, 4],
      [0.5, 1],
      [0, NaN],
      [0, Infinity],
      [2 ** 32, 2 ** 32 + 1],
    ];
    for (const [start, end] of bad) {
      const keys = { data: bytes(97, 98, 99), starts: Float64Array.of(0, start), ends: Float64Array.of(1, end) };
      expect(refusal(type, keys)).toMatch(/^RangeError.*keys\[1\]/);
      expect(failure(() => new p[type + suffix]().hasMany(keys))).toMatch(/^RangeError.*keys\[1\]/);
    }
    const good = rangesOf(['a', 'b']);
    expect(refusal(type, { ...good, ends: good.ends.subarray(1) })).toMatch(/^RangeError.*2 starts, but 1 ends/);
    for (const change of [{ data: 'ab' }, { data: new Int8Array(2) }, { starts: [0, 1] }, { ends: undefined }])
      expect(refusal(type, { ...good, ...change })).toMatch(/^TypeError/);
  });

  test('keys of another type or length', () => {
    expect(refusal('String', ['a', 1])).toMatch(/^TypeError.*keys\[1\]/);
    expect(refusal('Binary', [bytes(1), 'a'])).toMatch(/^TypeError.*keys\[1\]/);
    expect(refusal('Binary', bytes(1, 2))).toMatch(/^TypeError/);
    for (const keys of [[bytes(1, 2), bytes(1)], rangesOf(['ab', 'abc'])])
      expect(refusal('Binary', keys, { keyLength: 2 })).toMatch(/^RangeError.*keys\[1\].*keyLength/);
    expect(refusal('Binary', bytes(1, 2, 3), { keyLength: 2 })).toMatch(/^RangeError.*3 bytes/);
  });
});

describe('batches', () => {
  test('a key of another length is absent', () => {
    const set = new BinaryHashSet(bytes(97, 98), { keyLength: 2 });
    const sought = rangesOf(['a', 'ab', 'abc', '']);
    expect([[...set.hasMany(sought)], set.has(bytes(97)), set.deleteMany(sought)]).toEqual([[0, 1, 0, 0], false, 1]);
  });

  test('a sum that overflows stops at its index', () => {
    const keys = range(20_000).map(String);
    for (const options of [{}, { accessOrder: true }]) {
      const map = new p.StringByteLinkedHashMap([['19000', 127]], options);
      expect([thrown(() => map.addToMany(rangesOf(keys))).index, map.size]).toEqual([19_000, 19_001]);
    }
  });

  test.each(['data', 'starts', 'ends'])('out may overlap %s', (part) => {
    const keys = range(200).map((i) => `key${i}`);
    const dictionary = new p.StringDictionary();
    const map = new StringIntHashMap(keys.map((key, i) => [key, i]));
    const calls = [
      (k, o) => dictionary.internMany(k, o),
      (k, o) => dictionary.indexOfMany(k, o),
      (k, o) => map.getMany(k, o),
    ];
    for (const call of calls) {
      const batch = rangesOf(keys);
      const memory = new ArrayBuffer(4000);
      const moved = new batch[part].constructor(memory, 0, batch[part].length);
      moved.set(batch[part]);
      expect([...call({ ...batch, [part]: moved }, { out: new Int32Array(memory, 400, 200) })]).toEqual(range(200));
    }
  });

  test('arrays that are shared, resizable, detached or from another realm', () => {
    const makers = [
      (array) => new array.constructor(new SharedArrayBuffer(array.byteLength)),
      (array) => new array.constructor(new ArrayBuffer(array.byteLength, { maxByteLength: 99 })),
      (array) => runInNewContext(`new ${array.constructor.name}(${array.length})`),
    ];
    for (const make of makers) {
      const copy = (array) => Object.assign(make(array), array);
      const batch = Object.fromEntries(Object.entries(rangesOf(['a', 'é'])).map(([name, a]) => [name, copy(a)]));
      expect([...new StringHashSet(batch)]).toEqual(['a', 'é']);
      const set = new BinaryHashSet(batch);
      set.add(copy(bytes(1)));
      expect(hexes(set)).toEqual(['61', 'c3a9', '01']);
      expect(hexes(new BinaryHashSet(batch.data, { keyLength: 1 }))).toEqual(['61', 'c3', 'a9']);
    }
    for (const [suffix, options, write] of WRITES) {
      const batch = rangesOf(['', 'a']);
      structuredClone(batch.data, { transfer: [batch.data.buffer] });
      const table = new p[`Binary${suffix}`](options);
      expect(failure(() => write(table, batch))).toMatch(/^RangeError.*keys\[1\]/);
      write(table, { data: batch.data, starts: Int32Array.of(0), ends: Int32Array.of(0) });
      write(table, [batch.data]);
      expect(hexes(table.keys())).toEqual(['']);
    }
  });

  test('onEvict may take the bytes away', () => {
    const batch = rangesOf(range(20_000).map(String));
    const onEvict = () => batch.data.length && structuredClone(batch.data, { transfer: [batch.data.buffer] });
    const set = new p.StringLinkedHashSet({ maxSize: 5, onEvict });
    expect([set.addMany(batch), [...set]]).toEqual([20_000, range(5, 19_995).map(String)]);
  });

  test('offsets that a worker keeps changing give an error or whole keys', async () => {
    const shared = (length) => new Int32Array(new SharedArrayBuffer(4 * length));
    const [starts, ends, state] = [shared(2000), shared(2000).fill(2), shared(1)];
    const meddler = worker(
      (_, { ends, state }) => {
        Atomics.store(state, 0, 1);
        Atomics.notify(state, 0);
        for (let i = 0; Atomics.load(state, 0) === 1; i++) Atomics.store(ends, 1999, [2, 1, 4, 2 ** 30, 2, -1][i % 6]);
      },
      { ends, state },
    );
    Atomics.wait(state, 0, 0, 60_000);
    const outcomes = new Set();
    try {
      for (let i = 0; i < 1500; i++) {
        const set = new StringHashSet();
        try {
          set.addMany({ data: Buffer.from('éé'), starts, ends });
        } catch (error) {
          outcomes.add(/keys\[1999\]/.test(error.message) && set.size === 0 ? 'refused' : error.message);
          continue;
        }
        outcomes.add([...set].join());
      }
    } finally {
      Atomics.store(state, 0, 2);
      await once(meddler, 'exit');
    }
    expect(['refused', 'é', 'é,éé']).toEqual(expect.arrayContaining([...outcomes]));
  });
});

test.each([
  ['String', (length) => 'a'.repeat(length)],
  ['String', (length) => '€'.repeat(LONGEST / 3) + 'a'.repeat(length - LONGEST)],
  ['Binary', (length) => Buffer.alloc(length, 7)],
])('the longest %s key, and one byte more', (type, make) => {
  const C = p[`${type}IntHashMap`];
  const [longest, tooLong] = [make(LONGEST), make(LONGEST + 1)];
  const map = new C([[longest, 1]]);
  const both = rangesOf([longest, tooLong]);
  expect(failure(() => map.set(tooLong, 1))).toMatch(/^RangeError.{10,300}$/);
  expect(failure(() => map.setMany(both, 2))).toMatch(/^RangeError.*keys\[1\]/);
  expect([map.has(tooLong), map.delete(tooLong), ...map.getMany(both)]).toEqual([false, false, 1, 0]);
  const [[key, value], ...rest] = C.deserialize(map.serialize());
  expect([Buffer.from(key).equals(Buffer.from(longest)), value, rest]).toEqual([true, 1, []]);
});

describe('Binary keys', () => {
  test.each([undefined, 2])('are copies both ways, with a keyLength of %s', (keyLength) => {
    const key = bytes(1, 2);
    const map = new p.BinaryIntLinkedHashMap({ keyLength, noEntryKey: key }).set(key, 5);
    key.fill(0);
    const given = [map.firstKey(), ...map.keys(), ...map.keysArray(), map.topEntries(1)[0][0], map.keyBytes().data];
    map.forEach((_, each) => given.push(each));
    for (const each of given) {
      expect([hex(each), each.buffer.byteLength, Buffer.isBuffer(each)]).toEqual(['0102', 2, false]);
      each.fill(9);
    }
    expect([map.get(bytes(1, 2)), map.has(key), hex(map.getNoEntryKey())]).toEqual([5, false, '0102']);
  });

  test('may come from a source that reuses its array', () => {
    function* reusing(wrap) {
      for (const key = bytes(0); key[0] < 3; key[0]++) yield wrap(key);
    }
    expect(hexes(new BinaryHashSet(reusing((key) => key)))).toEqual(['00', '01', '02']);
    expect(hexes(new BinaryIntHashMap(reusing((key) => [key, 1])).keys())).toEqual(['00', '01', '02']);
  });

  test('a callback that overwrites the key does not move the entry', () => {
    const map = new BinaryIntHashMap();
    const key = bytes(1);
    map.getOrInsertComputed(key, () => (key.fill(2), 7));
    checkInvariants(map);
    expect([map.size, map.get([...map.keys()][0])]).toEqual([1, 7]);
  });

  test('are base64 in JSON and in text', () => {
    const map = new BinaryIntHashMap([
      [bytes(), 1],
      [bytes(251, 255), 2],
    ]);
    expect(JSON.stringify(map)).toBe('[["",1],["+/8=",2]]');
    expect(new BinaryIntHashMap(map.toJSON()).equals(map)).toBe(true);
    expect([`${map}`, `${map.keySet()}`, inspect(map)].join()).toMatch(/\+\/8=.*\+\/8=.*251, 255/s);
    expect(failure(() => new BinaryHashSet(['not base64']))).toMatch(/^TypeError.*keys\[0\]/);
    expect(hexes(new p.BinaryDictionary(new p.BinaryDictionary([bytes(3)]).toJSON()))).toEqual(['03']);
  });

  test('equal by their bytes, both ways', () => {
    const set = new BinaryHashSet([bytes(1), bytes(2)]);
    const fixed = new p.BinaryLinkedHashSet(bytes(2, 1), { keyLength: 1 });
    expect([set.equals(fixed), fixed.equals(set), set.hashCode()]).toEqual([true, true, fixed.hashCode()]);
    const others = [
      [bytes(1), bytes(2)],
      [bytes(1), bytes(1)],
      ['\x01', '\x02'],
    ];
    expect(others.map((keys) => set.equals(new Set(keys)))).toEqual([true, false, false]);
    expect(new StringHashSet(['\x01', '\x02']).equals(set)).toBe(false);
  });

  test('of one length combine with keys of any', () => {
    const fixed = new BinaryHashSet(bytes(1, 2), { keyLength: 1 });
    const free = new BinaryHashSet([bytes(1), bytes(3, 3)]);
    const results = [fixed.intersection(free), free.intersection(fixed), fixed.difference(free), free.union(fixed)];
    expect(results.map(hexes)).toEqual([['01'], ['01'], ['02'], ['01', '0303', '02']]);
    for (const body of [() => fixed.union(free), () => fixed.addAll(free)])
      expect(failure(body)).toMatch(/^RangeError.*keyLength/);
    expect([fixed.retainAll(free), hexes(fixed)]).toEqual([true, ['01']]);
  });

  test('never match strings with the same bytes, or numbers', () => {
    const sets = [new BinaryHashSet([bytes(97)]), new StringHashSet(['a']), new p.IntHashSet([97])];
    for (const a of sets) {
      for (const b of sets.filter((each) => each !== a)) {
        const answers = [a.isSupersetOf(b), a.isSubsetOf(b), a.containsAll(b), !a.isDisjointFrom(b), a.removeAll(b)];
        expect([answers.includes(true), a.intersection(b).size, a.clone().retainAll(b)]).toEqual([false, 0, true]);
        expect(failure(() => a.addAll(b))).toMatch(/^TypeError/);
      }
    }
  });
});

describe.each([
  ['String', String, Number],
  ['Binary', (i) => Buffer.from(String(i)), (key) => Number(Buffer.from(key))],
])('%s tables', (type, of, back) => {
  const [Set_, Map_] = [p[`${type}HashSet`], p[`${type}IntHashMap`]];
  const mapOf = (count, C = Map_) => new C(range(count).map((i) => [of(i), i]));
  const numbers = (keys) => Array.from(keys, back).sort((a, b) => a - b);

  test.each([
    [9000, 300],
    [300, 9000],
  ])('set algebra between %i and %i keys', (m, n) => {
    const [mine, theirs] = [range(m), range(n, 200)];
    const [set, peer] = [new Set_(mine.map(of)), new Set_(theirs.map(of))];
    const [common, onlyMine] = [
      mine.filter((i) => i >= 200 && i < 200 + n),
      mine.filter((i) => i < 200 || i >= 200 + n),
    ];
    const onlyTheirs = theirs.filter((i) => i >= m);
    const map = new p[`${type}ObjectLinkedHashMap`](
      theirs.map((i) => [of(i), i]),
      { accessOrder: true },
    );
    const like = { size: n, has: (key) => peer.has(key), keys: () => peer.keys() };
    for (const other of [peer, peer.asSet(), new Set(peer), map, map.keySet(), like, new p.ObjectHashSet(peer)]) {
      const results = ['intersection', 'difference', 'union', 'symmetricDifference'].map((name) => set[name](other));
      expect(results.map((result) => numbers(result).join())).toEqual(
        [common, onlyMine, [...mine, ...onlyTheirs], [...onlyMine, ...onlyTheirs]].map(String),
      );
      const [inside, outside] = results;
      expect([inside.isSubsetOf(other), outside.isDisjointFrom(other), set.isSupersetOf(other)]).toEqual([
        true,
        true,
        m > n,
      ]);
    }
  });

  test('a table may be its own source', () => {
    const set = new Set_(range(20_000).map(of));
    expect([set.addAll(set), set.retainAll(set), set.removeAll(set), set.size]).toEqual([false, false, true, 0]);
  });

  test.each(['Int', 'Object'])('views of a map with %s values', (value) => {
    const map = mapOf(5, p[`${type}${value}HashMap`]);
    const keys = map.keySet();
    expect([keys.containsAll(rangesOf(['1'])), keys.removeAll(rangesOf(['0'])), keys.remove(of(1))]).toEqual([
      true,
      true,
      true,
    ]);
    expect([keys.retainAll([2, 3].map(of)), map.asMap().get(of(2)), numbers(map.asMap().keys())]).toEqual([
      true,
      2,
      [2, 3],
    ]);
    expect([map.equals(new Map(map)), keys.equals(new Set_([3, 2].map(of)))]).toEqual([true, true]);
    const view = map.asUnmodifiable();
    expect([hexOfRanges(view.keyBytes()), [...view.getMany(rangesOf(['3']))]]).toEqual([['32', '33'], [3]]);
    expect(() => view.deleteMany(rangesOf(['2']))).toThrow(p.UnsupportedOperationError);
    expect(map.size).toBe(2);
  });

  test('adding during a traversal throws, and deleting does not', () => {
    const map = mapOf(3000);
    expect(() => map.forEach((value) => void map.set(of(value + 3000), 0))).toThrow(p.ConcurrentModificationError);
    let visits = 0;
    for (const key of map.keys()) if (visits++ < 2000) map.delete(key);
    expect([visits, map.size]).toEqual([3001, 1001]);
  });

  test('a subclass is kept', () => {
    class Mine extends Set_ {}
    const set = new Mine(rangesOf(['1']));
    for (const copy of [set.clone(), set.union(set), Mine.deserialize(set.serialize()), Mine.attach(set.share())])
      expect([copy instanceof Mine, numbers(copy)]).toEqual([true, [1]]);
  });

  test('workers read a snapshot, which nothing changes', async () => {
    const map = mapOf(1000);
    map.deleteMany(range(500).map(of));
    const handle = map.share();
    map.clear();
    const snapshot = Map_.attach(handle);
    for (const name of ['setMany', 'addToMany', 'deleteMany'])
      expect(() => Map_.prototype[name].call(snapshot, rangesOf(['500']), 1)).toThrow(p.UnsupportedOperationError);
    expect(snapshot.clone().set(of(1), 1).size).toBe(501);
    const read = (primhash, { name, handle, keys }) => {
      const table = primhash[name].attach(handle);
      return [table.size, ...table.getMany(keys), table.get([...table.keys()][1])].join();
    };
    const job = { name: Map_.name, handle, keys: rangesOf(['499', '999']) };
    const answers = await Promise.all([1, 2].map(() => once(worker(read, job), 'message')));
    expect(answers.flat()).toEqual(['500,0,999,501', '500,0,999,501']);
  });

  test('churn and eviction stay bounded, even after a long key', () => {
    const [map, bounded] = [new Map_(), new p[`${type}LinkedHashSet`]({ maxSize: 100, accessOrder: true })];
    const batched = new Set_();
    bounded.add(of('x'.repeat(100_000)));
    for (let round = 0; round < 600; round++) {
      const [fresh, stale] = [round, round - 1].map((n) => range(100, n * 100).map((i) => `a key of some length ${i}`));
      fresh.forEach((key, i) => (map.set(of(key), i), map.delete(of(stale[i])), bounded.add(of(key))));
      batched.addMany(rangesOf(fresh));
      batched.deleteMany(rangesOf(stale));
    }
    for (const table of [map, bounded, batched]) {
      expect([table.size, table.byteLength < 40_000]).toEqual([100, true]);
      checkInvariants(table);
    }
  });

  test('after compact, an Int entry takes its bytes and at most 24 more', () => {
    const map = mapOf(20_000);
    map.deleteMany(range(10_000).map(of));
    map.compact();
    expect(map.byteLength).toBeLessThanOrEqual(10_000 * (5 + 24));
  });
});

test('a stored key keeps no string or buffer alive', () => {
  const result = inProcess(
    async ({ StringHashSet, BinaryHashSet }) => {
      const [strings, binary] = [new StringHashSet(), new BinaryHashSet()];
      const fill = (i) => {
        const data = Buffer.alloc(20e6, 65 + i);
        strings.add(data.toString('latin1').slice(0, 50));
        binary.add(data.subarray(0, 50));
        strings.addMany({ data, starts: Int32Array.of(0), ends: Int32Array.of(40) });
      };
      [0, 1, 2].forEach(fill);
      for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 10, globalThis.gc()));
      const { heapUsed, external } = process.memoryUsage();
      return [strings.size, binary.size, heapUsed + external < 20e6];
    },
    ['--expose-gc'],
  );
  expect(result).toEqual([6, 3, true]);
});

test('a key with a lone surrogate is read back without the cost of an exception', () => {
  const [errors, same] = inProcess(({ StringLinkedHashSet }) => {
    const session = new (require('node:inspector').Session)();
    const keys = ['\ud800', `${'x'.repeat(40)}\udc00`, `${'é😀\ufffd'.repeat(3000)}\ud800`];
    const set = new StringLinkedHashSet(keys);
    let count = 0;
    session.connect();
    session.on('Debugger.paused', () => count++);
    session.post('Debugger.enable');
    session.post('Debugger.setPauseOnExceptions', { state: 'all' });
    const read = [...set];
    return [count, read.every((key, i) => key === keys[i])];
  });
  expect([errors, same]).toEqual([0, true]);
});
