// Part of npm run test:trove. Makes the same random calls on the linked maps of fastutil and primhash, and compares
// every answer, order included. Needs fastutil at FASTUTIL_JAR or where Debian's libfastutil-java puts it.
const fc = require('fast-check');
const { EVERY_CLASS, OBJECT } = require('../support/types');
const { SAMPLES, argumentsOf, call, number, often } = require('./calls');
const { replay } = require('./replay');

const CALLS_PER_TABLE = 600;
const SEED = Number(process.env.TEST_SEED ?? 1);
const JAR = process.env.FASTUTIL_JAR ?? '/usr/share/java/fastutil.jar';
const NO_ENTRY = 120;
const MAX_SIZE = 20;

/** Calls that differ in more than the order: fastutil's name for each, and how primhash gives the same answer. */
function translations(key, value) {
  const suffix = value === OBJECT ? '' : value.name;
  return {
    size: (map) => map.size,
    trim: (map) => (map.compact(), true),
    'keySet.toArray': (map) => map.keysArray(),
    'values.toArray': (map) => [...map.values()],
    'clone.keySet.toArray': (map) => [...map.clone().keys()],
    [`first${key.name}Key`]: (map) => map.firstKey(),
    [`last${key.name}Key`]: (map) => map.lastKey(),
    [`removeFirst${suffix}`]: (map) => map.removeFirst()?.[1],
    [`removeLast${suffix}`]: (map) => map.removeLast()?.[1],
  };
}

/** Access order is a choice of method in fastutil, and an option here. */
const MOVING = {
  insertion: {
    get: (map, k) => map.get(k),
    put: (map, k, v) => map.put(k, v),
    getAndMoveToLast: (map, k) => (map.moveToLast(k), map.get(k)),
    putAndMoveToLast: (map, k, v) => (map.moveToLast(k), map.put(k, v)),
  },
  access: {
    get: (map, k) => map.peek(k),
    getAndMoveToLast: (map, k) => map.get(k),
    putAndMoveToLast: (map, k, v) => map.put(k, v),
  },
};

function stepsFor({ name, C, key, value }, order, seed) {
  const steps = [];
  const note = (fields, ours = null) => steps.push({ name, line: fields.join('\t'), ours: String(ours) });
  const [keys, values] = [key, value].map((type) => argumentsOf(type.name));
  const plain = translations(key, value);
  const ours = { ...plain, ...MOVING[order] };
  const removeFirst = Object.keys(plain).find((path) => path.startsWith('removeFirst'));
  const evicted = [];
  const map = new C({
    noEntryValue: value === OBJECT ? null : NO_ENTRY,
    ...(order === 'access' && { accessOrder: true, maxSize: MAX_SIZE, onEvict: (_, old) => evicted.push(old) }),
  });
  note(['new', `it.unimi.dsi.fastutil.${key.name.toLowerCase()}s.${key.name}2${value.name}LinkedOpenHashMap`]);
  if (value !== OBJECT) note(['defaultReturnValue', number(NO_ENTRY).text]);

  const calls = [
    ...Object.keys(plain).map((path) => call(path)),
    ...Object.keys(MOVING[order]).flatMap((path) =>
      path.startsWith('put') ? often(call(path, keys.one, values.one)) : call(path, keys.one),
    ),
    ...['remove', 'containsKey'].map((path) => call(path, keys.one)),
    call('containsValue', values.one),
    ...(order === 'insertion' ? [call('putIfAbsent', keys.one, values.one)] : []),
  ];
  const sample = fc.sample(fc.oneof(...calls), { seed, numRuns: CALLS_PER_TABLE, unbiased: true });
  for (const { path, args } of sample.with(CALLS_PER_TABLE >> 1, { path: 'clear', args: [] })) {
    const given = args.map((each) => each.value);
    const answer = ours[path] ? ours[path](map, ...given) : map[path](...given);
    // An empty map has no ends: undefined here, and an exception there.
    const isMissing = answer === undefined && path !== 'clear';
    note([path, ...args.map(({ text }) => text)], isMissing ? 'java.util.NoSuchElementException' : answer);
    for (const old of evicted.splice(0)) note([removeFirst], old);
  }
  return steps;
}

const classes = EVERY_CLASS.filter(({ linked, key, value }) => linked && key.name in SAMPLES && value?.name in SAMPLES);
replay(
  { peer: 'fastutil', jars: [JAR], ordered: true },
  classes.flatMap((entry, index) => Object.keys(MOVING).flatMap((order) => stepsFor(entry, order, SEED + index))),
);
