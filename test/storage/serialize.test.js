const fc = require('fast-check');
const p = require('../..');
const { checkInvariants } = require('../support/invariants');
const { loadCopy } = require('../support/process');
const { assemble, parse, withHeader } = require('../support/saved');
const { CLASSES, MAPS, OBJECT, SETS, STRATEGY, range, thrown } = require('../support/types');

const { FormatError, HashIndexSet, IntHashSet, IntIntHashMap, IntObjectHashMap, ObjectIntCustomHashMap } = p;
const loadOptions = ({ infix }) => (infix === 'Custom' ? { strategy: STRATEGY } : {});

test('every class comes back whole, on either backend', () => {
  const other = loadCopy({ PRIMHASH_BACKEND: globalThis.BACKEND === 'native' ? 'typescript' : 'native' });
  for (const entry of CLASSES) {
    const { C, name, filled, key, value } = entry;
    const table = filled(100);
    key.edges.forEach((k, i) => (value ? table.set(k, value.edges[i % value.edges.length]) : table.add(k)));
    const there = other[name].deserialize(table.serialize(), loadOptions(entry));
    const back = C.deserialize(there.serialize(), loadOptions(entry));
    expect([name, back instanceof C, back.equals(table)]).toEqual([name, true, true]);
    expect(C.deserialize(filled(0).serialize(), loadOptions(entry)).size).toBe(0);
  }
});

test('the bytes are as the format says', () => {
  const header = Buffer.from(
    '{"class":"ShortLongHashMap","size":1,"options":{"loadFactor":0.75,"autoCompactionFactor":0.25}}',
  );
  const frames = [
    [1, header],
    [0, []],
    [1, [9, 0, 0, 0, 0, 0, 0, 0]],
    [1, [2, 1]],
    [1, [254, 255, 255, 255, 255, 255, 255, 255]],
  ];
  const expected = assemble(frames.map(([count, payload]) => ({ count, payload: Buffer.from(payload) })));
  expect(Buffer.from(new p.ShortLongHashMap([[258, -2]], { noEntryValue: 9 }).serialize())).toEqual(expected);
});

test('options are saved, and can be overridden', () => {
  const bytes = new IntIntHashMap([[1, 2]], {
    noEntryValue: -1,
    noEntryKey: 5,
    growthChunk: 600,
    autoCompactionFactor: 0,
    seed: 4,
    hash: () => 1,
  }).serialize();
  const map = IntIntHashMap.deserialize(bytes);
  for (let i = 0; i < 13; i++) map.set(i, i);
  expect([map.get(-5), map.getNoEntryKey(), map.capacity, map.getAutoCompactionFactor()]).toEqual([-1, 5, 612, 0]);
  const hash = jest.fn((key) => key);
  const overridden = IntIntHashMap.deserialize(bytes, { noEntryValue: 7, capacity: 60, growthFactor: 2, hash });
  expect([overridden.get(0), overridden.capacity, hash.mock.calls]).toEqual([7, 60, [[1], [0]]]);
  expect(() => IntIntHashMap.deserialize(bytes, { strategy: STRATEGY })).toThrow(/unknown option/);
  expect(() => ObjectIntCustomHashMap.deserialize(new ObjectIntCustomHashMap(STRATEGY).serialize())).toThrow(
    /strategy/,
  );
});

test('many blocks, from any view of the bytes', () => {
  const map = IntIntHashMap.fromArrays(range(300_000), range(300_000));
  const bytes = map.serialize();
  const shifted = new Uint8Array(bytes.length + 1).subarray(1);
  shifted.set(bytes);
  for (const input of [shifted, bytes.buffer]) expect(IntIntHashMap.deserialize(input).equals(map)).toBe(true);
  const objects = IntObjectHashMap.fromArrays(range(10_000), range(10_000).map(String));
  expect(IntObjectHashMap.deserialize(objects.serialize()).equals(objects)).toBe(true);
});

test('views and adapters save as the class they stand for', () => {
  const map = new IntIntHashMap([[1, 2]]);
  for (const view of [map.asUnmodifiable(), IntIntHashMap.adapt(new Map(map))])
    expect(IntIntHashMap.deserialize(view.serialize()).equals(map)).toBe(true);
  expect([...IntHashSet.deserialize(map.keySet().serialize())]).toEqual([1]);
});

test('objects survive as structured clones, apart from the input', () => {
  const bytes = new IntObjectHashMap([[1, { when: new Date(5), data: Uint8Array.of(1, 2) }]]).serialize();
  const { when, data } = IntObjectHashMap.deserialize(bytes).get(1);
  bytes.fill(0);
  expect([when.getTime(), [...data]]).toEqual([5, [1, 2]]);
  for (const value of [() => {}, Symbol('s')])
    expect(() => new IntObjectHashMap([[1, value]]).serialize()).toThrow(/cannot be saved/);
});

test('a HashIndexSet keeps its capacity', () => {
  const set = HashIndexSet.create(8);
  range(7).forEach((index) => set.add(index));
  const copy = HashIndexSet.deserialize(set.serialize());
  expect([copy.has(6), copy.add(7), thrown(() => copy.add(8)).name]).toEqual([true, true, 'IllegalStateError']);
  for (const limit of [undefined, 3, '8', 2 ** 30])
    expect(() => HashIndexSet.deserialize(withHeader(set.serialize(), { limit }))).toThrow(FormatError);
  const negative = withHeader(new IntHashSet([-1]).serialize(), { class: 'HashIndexSet', limit: 8 });
  expect(() => HashIndexSet.deserialize(negative)).toThrow(FormatError);
});

describe('bad input', () => {
  const good = new IntIntHashMap([
    [1, 2],
    [3, 4],
  ]).serialize();
  const failure = (bytes) => thrown(() => IntIntHashMap.deserialize(bytes));

  test('every truncation says so', () => {
    for (let length = 0; length < good.length; length++) {
      expect(failure(good.subarray(0, length))).toMatchObject({
        name: 'FormatError',
        message: expect.stringContaining('truncated'),
      });
    }
  });

  test('every flipped bit is noticed', () => {
    for (let bit = 0; bit < good.length * 8; bit++) {
      expect(failure(good.with(bit >> 3, good[bit >> 3] ^ (1 << (bit & 7))))).toBeInstanceOf(FormatError);
    }
  });

  test.each([
    [/not a saved primhash table/, Buffer.from('{"some": "json file"}')],
    [/version 3, newer/, assemble(parse(good), 3)],
    [/header is invalid/, assemble(parse(good), 2)],
    [/checksum/, good.with(-40, 99)],
    [/wrong type.*"IntUintHashMap"/, new p.IntUintHashMap().serialize()],
    [/goes on after/, Buffer.concat([good, good])],
    [/truncated/, withHeader(good, { size: 8e8 })],
    [/size is invalid/, withHeader(good, { size: -1 })],
    [/header is invalid/, withHeader(good, { options: { capacity: 8e8 } })],
    [/key twice/, assemble(parse(good).with(3, { count: 2, payload: Buffer.alloc(8) }))],
  ])('the error matches %p', (message, bytes) => {
    expect(failure(bytes)).toMatchObject({ name: 'FormatError', message: expect.stringMatching(message) });
  });

  test('what is not bytes is a TypeError', () => {
    for (const input of ['text', [1], null]) expect(failure(input).name).toBe('TypeError');
  });

  test('a tiny load factor does not ask for endless memory', () => {
    expect(IntIntHashMap.deserialize(withHeader(good, { options: { loadFactor: 1e-300 } })).byteLength).toBeLessThan(
      20_000,
    );
  });
});

const number = fc.oneof(fc.nat(40), fc.nat(2 ** 32 - 1));
const mutation = fc.oneof(
  fc
    .tuple(fc.nat(), fc.nat(255))
    .map(([at, byte]) => (frame) => [
      { ...frame, payload: frame.payload.map((old, i) => (i === at % frame.payload.length ? byte : old)) },
    ]),
  fc.nat(30).map((cut) => (frame) => [{ ...frame, payload: frame.payload.subarray(cut) }]),
  number.map((count) => (frame) => [{ ...frame, count }]),
  number.map((length) => (frame) => [{ ...frame, length }]),
  fc.constantFrom(
    () => [],
    (frame) => [frame, frame],
  ),
);
const headerChange = fc.record(
  {
    size: fc.oneof(number, fc.jsonValue()),
    options: fc.dictionary(fc.constantFrom('loadFactor', 'seed', 'growthChunk', 'x'), fc.jsonValue()),
  },
  { requiredKeys: [] },
);

test.each([...MAPS, ...SETS])('$name: mutations under valid checksums give a FormatError or a sound table', (entry) => {
  const good = entry.filled(20, { seed: 1, noEntryValue: (entry.value ?? entry.key).of(1) }).serialize();
  const outcomes = { opened: 0, refusedByParser: 0 };
  const property = fc.property(
    fc.option(headerChange, { freq: 2 }),
    fc.array(fc.tuple(fc.nat(4), mutation), { maxLength: 2 }),
    (changes, mutations) => {
      let frames = parse(withHeader(good, changes));
      for (const [at, mutate] of mutations) frames = frames.flatMap((frame, i) => (i === at ? mutate(frame) : [frame]));
      let table;
      try {
        table = entry.C.deserialize(assemble(frames), loadOptions(entry));
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        if (!error.message.includes('checksum')) outcomes.refusedByParser++;
        return;
      }
      checkInvariants(table);
      outcomes.opened++;
    },
  );
  fc.assert(property, { seed: Number(process.env.TEST_SEED ?? 1), numRuns: entry.key === OBJECT ? 1500 : 800 });
  expect(Math.min(outcomes.opened, outcomes.refusedByParser)).toBeGreaterThan(100);
});
