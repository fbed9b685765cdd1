// The calls whose callbacks write to a table or to a key's bytes. They are rows as in calls.js, with these too:
//
//   suits  whether the receiver can be of this row of classes.js
//   plan   draws what the callback will do, for both `run` and `expect`
//
// Each gives `{ seen, ... }`, where `seen` has the arguments of every call of the callback.
const primhash = require('../../..');
const { BINARY_ROWS, ROWS, TYPES } = require('./classes');
const { Contents } = require('./contents');

const isWritable = ({ api, shape, readOnly, keysOnly }) =>
  api !== 'set-like' && shape !== 'values' && !readOnly && !keysOnly;

const isBinary = ({ key }) => key === TYPES.Binary;
const copyOf = (x) => (x instanceof Uint8Array ? Uint8Array.from(x) : x);
const entriesOf = ({ object, shape }) => Array.from(object, (item) => (shape === 'map' ? item : [item, undefined]));

/** Spoils a Binary key or value that a callback was given, which must be the callback's own copy. */
const spoil = (key) => key instanceof Uint8Array && key.fill(0xee);

/** Half of the time a key that is present, if there is one. */
function someEntry(world, contents) {
  const [key, value] = world.entryFor(contents);
  return [contents.size > 0 && world.below(2) === 0 ? world.pick(contents.keys()) : key, value];
}

const someWrite = (world, contents, kinds = ['set', 'delete']) => ({
  kind: world.pick(kinds),
  entry: someEntry(world, contents),
});

function write({ object, shape }, { kind, entry: [key, value] }) {
  if (kind === 'delete') object.delete(key);
  else object[shape === 'map' ? 'set' : 'add'](key, value);
}

function writeModel(contents, { kind, entry }) {
  if (kind === 'delete') contents.delete(entry[0]);
  else contents.putAll([entry]);
}

/** `asks` gives the arguments of the callback, or nothing if it is not called; then the key ends up with `otherwise`. */
const COMPUTING = {
  compute: {
    run: (map, key, _, callback) => map.compute(key, callback),
    asks: (contents, key) => [key, contents.get(key)],
    deletes: true,
  },
  merge: {
    run: (map, key, value, callback) => map.merge(key, value, callback),
    asks: (contents, key, value) => contents.has(key) && [contents.get(key), value],
    otherwise: (contents, key, value) => value,
    deletes: true,
  },
  getOrInsertComputed: {
    run: (map, key, _, callback) => map.getOrInsertComputed(key, callback),
    asks: (contents, key) => !contents.has(key) && [key],
    otherwise: (contents, key) => contents.get(key),
  },
};

/** What the callback does, given the key that the caller passed and its own arguments. */
const DEEDS = [
  { deed: 'writes to a table', suits: () => true, act: (b, plan) => write(b, plan.write) },
  {
    deed: "reuses its key's buffer",
    suits: isBinary,
    given: (b) => isBinary(b.contents),
    act(b, { write: { kind, entry } }, passed) {
      passed.set(entry[0]);
      write(b, { kind, entry: [passed, entry[1]] });
    },
  },
  {
    deed: 'overwrites the key that it is given',
    suits: (row, name) => isBinary(row) && name !== 'merge',
    act: (b, plan, _, [key]) => (spoil(key), write(b, plan.write)),
  },
];

const computingCalls = Object.entries(COMPUTING).flatMap(([name, { run, asks, otherwise, deletes }]) =>
  DEEDS.map(({ deed, suits, given = () => true, act }) => ({
    name: `${name} whose callback ${deed}`,
    suits: (row) => row.value !== undefined && suits(row, name),
    on: (a) => a.api === 'table' && isWritable(a),
    given: (b) => isWritable(b) && given(b),
    plan: (world, { contents }, b) => ({
      entry: someEntry(world, contents),
      write: someWrite(world, b.contents),
      answer: deletes && world.below(4) === 0 ? undefined : world.entryFor(contents)[1],
    }),
    run(a, b, plan) {
      const [passed, seen] = [copyOf(plan.entry[0]), []];
      const result = run(a.object, passed, plan.entry[1], (...args) => {
        seen.push(args.map(copyOf));
        act(b, plan, passed, args);
        return plan.answer;
      });
      return { seen, result };
    },
    expect({ contents }, b, { entry: [key, value], write: inner, answer }) {
      const args = asks(contents, key, value);
      if (args) writeModel(b.contents, inner);
      const result = args ? answer : otherwise(contents, key, value);
      writeModel(contents, { kind: result === undefined ? 'delete' : 'set', entry: [key, result] });
      return { seen: args ? [args] : [], result };
    },
  })),
);

const forEachCall = {
  name: 'forEach whose callback writes to another table',
  suits: () => true,
  on: ({ api, shape }) => (api === 'table' || api === 'view') && shape !== 'values',
  given: (b, a) => isWritable(b) && b.contents !== a.contents,
  plan: (world, a, b) => a.contents.keys().map(() => someWrite(world, b.contents)),
  run(a, b, writes) {
    const seen = [];
    a.object.forEach((value, key) => {
      write(b, writes[seen.push([copyOf(key), copyOf(value)]) - 1]);
      spoil(key);
      if (a.contents.value === TYPES.Binary) spoil(value);
    });
    return { seen };
  },
  expect(a, b, writes) {
    for (const each of writes) writeModel(b.contents, each);
    return { seen: entriesOf(a).map(([key, value]) => [key, a.shape === 'map' ? value : key]) };
  },
};

const holds = ({ key, value }, entry) =>
  Object.is(key.read(entry[0]), entry[0]) && (!value || Object.is(value.read(entry[1]), entry[1]));

/** The linked classes that can hold what `contents` has: those among the rows, and that of its own types. */
function boundedKindsFor(contents) {
  const nameOf = (type) => Object.keys(TYPES).find((name) => TYPES[name] === type) ?? '';
  const { key, value } = contents;
  const name = `${nameOf(key)}${nameOf(value)}LinkedHash${value ? 'Map' : 'Set'}`;
  const others = [...ROWS, ...BINARY_ROWS].filter(
    (row) => row.ordered && !row.value === !value && isBinary(row) === isBinary(contents),
  );
  return [
    ...(name in primhash ? others.map(() => ({ name, key, value })) : []),
    ...others.filter((row) => contents.entries().every((entry) => holds(row, entry))),
  ];
}

/** A new bounded table, `hot`, is filled from `cold`, and each eviction makes the next of the planned writes to `cold`. */
const evictingCall = {
  name: 'putAll or addAll with an onEvict that writes to the source',
  suits: () => true,
  on: (cold) => isWritable(cold) && boundedKindsFor(cold.contents).length > 0,
  given: (b, cold) => b === cold,
  plan(world, { contents }) {
    const bounded = world.pick(boundedKindsFor(contents));
    const fits = (entry) => holds(bounded, entry) && holds(contents, entry);
    const maxSize = world.pick([1, 2, 5, 20]);
    const kinds = world.pick([['demote'], ['delete'], ['set'], ['demote', 'delete', 'set']]);
    return {
      name: bounded.name,
      types: { key: bounded.key, value: bounded.value, ordered: true },
      options: { maxSize, accessOrder: world.below(2) === 0 },
      first: new Contents(bounded, world.entriesFor(bounded).filter(fits)).entries().slice(0, maxSize),
      writes: Array.from({ length: 60 }, () => someWrite(world, contents, kinds)).filter(({ entry }) => fits(entry)),
    };
  },
  run(cold, _, { name, options, first, writes }) {
    const [{ shape }, seen] = [cold, []];
    const onEvict = (key, value) => {
      const next = writes[seen.push([copyOf(key), copyOf(value)]) - 1];
      if (next) write(cold, next.kind === 'demote' ? { entry: [key, value] } : next);
      spoil(key);
    };
    const hot = { object: new primhash[name]({ ...options, onEvict }), shape };
    for (const entry of first) write(hot, { entry });
    let result;
    try {
      result = hot.object[shape === 'map' ? 'putAll' : 'addAll'](cold.object);
    } catch (error) {
      if (!(error instanceof primhash.ConcurrentModificationError)) throw error;
      result = error.name;
    }
    return { seen, result, hot: entriesOf(hot) };
  },
  // The single calls over `cold.entries()`. A Map of the keys, changed in step, stands for that traversal.
  expect(cold, _, { types, options, first, writes }) {
    const { contents, shape, api } = cold;
    const [hot, seen] = [new Contents(types, first), []];
    const order = new Map(entriesOf(cold).map(([key]) => [contents.identityOf(key), key]));
    let changed = false;
    for (const key of order.values()) {
      changed ||= !hot.has(key);
      if (options.accessOrder) hot.delete(key);
      hot.putAll([[key, contents.get(key)]]);
      if (hot.size <= options.maxSize) continue;

      const [evicted] = hot.entries();
      hot.delete(evicted[0]);
      const next = writes[seen.push(shape === 'map' ? evicted : [evicted[0], evicted[0]]) - 1];
      if (!next) continue;
      const entry = next.kind === 'demote' ? evicted : next.entry;
      const adds = next.kind !== 'delete' && !contents.has(entry[0]);
      writeModel(contents, { kind: next.kind, entry });
      if (next.kind === 'delete') order.delete(contents.identityOf(entry[0]));
      if (!adds) continue;
      if (!contents.ordered && api !== 'builtin')
        return { seen, result: 'ConcurrentModificationError', hot: hot.entries() };
      order.set(contents.identityOf(entry[0]), entry[0]);
    }
    return { seen, result: shape === 'map' ? undefined : changed, hot: hot.entries() };
  },
};

const CALLBACKS = [...computingCalls, forEachCall, evictingCall];

module.exports = { CALLBACKS };
