// Random calls that Trove and primhash must answer alike. They keep clear of the differences that
// docs/migrating.md lists: NaN and -0, sums that overflow, hashCode() and order.
const fc = require('fast-check');

const spread = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const integers = (least, most) => [least, most, ...spread(60, (i) => Math.max(least, -10) + i)];
const fractions = (round, most) => [most, -most, Infinity, 0, ...spread(58, (i) => round((i - 20.5) / 10))];

/** Sample values by type, for the types that Java has. */
const SAMPLES = {
  Byte: integers(-128, 127),
  Short: integers(-32768, 32767),
  Char: integers(0, 65535),
  Int: integers(-(2 ** 31), 2 ** 31 - 1),
  Long: [-(2n ** 63n), 2n ** 63n - 1n, ...spread(60, (i) => BigInt(i - 10) << (i % 2 ? 32n : 0n))],
  Float: fractions(Math.fround, Math.fround(3e38)),
  Double: fractions(Number, Number.MAX_VALUE),
  Object: spread(60, (i) => `${i % 2 ? 'word' : 'WORD'}_${i >> 1}`),
};

/** An argument as Replay.java reads it and as primhash takes it. */
const argument = (sigil, list, value) => ({ text: sigil + list.flat().join(','), value });

/** Under a strategy, Java's retainAll asks the argument what is equal, and primhash asks the strategy. */
const folded = (x) => String(x).toLowerCase();

function argumentsOf(type) {
  const element = fc.constantFrom(...SAMPLES[type]);
  const list = fc.array(element, { minLength: 1, maxLength: 6 });
  return {
    element,
    one: element.map((x) => argument('=', [x], x)),
    some: list.map((xs) => argument('[', xs, xs)),
    most: list
      .map((xs) => SAMPLES[type].filter((x) => !xs.map(folded).includes(folded(x))))
      .map((xs) => argument('[', xs, xs)),
    procedure: list.map((xs) => argument('?', xs, (x) => !xs.includes(x))),
    transform: list.map(([to, ...xs]) => argument('>', [to, ...xs], (x) => (xs.includes(x) ? to : x))),
  };
}

const number = (x) => argument('=', [x], x);
const call = (path, ...args) => fc.tuple(...args).map((values) => ({ path, args: values }));
const often = (arbitrary) => Array(8).fill(arbitrary);

const SHARED = [
  ...['size', 'isEmpty', 'compact', 'trimToSize', 'getAutoCompactionFactor'].map((name) => call(name)),
  call('ensureCapacity', fc.nat(200).map(number)),
];

function setCalls(prefix, keys) {
  return [
    ...['contains', 'remove'].map((name) => call(prefix + name, keys.one)),
    ...['containsAll', 'removeAll'].map((name) => call(prefix + name, keys.some)),
    call(`${prefix}retainAll`, keys.most),
    call(`${prefix}toArray`),
    call(`${prefix}add`, keys.one),
    call(`${prefix}walk`, keys.some),
  ];
}

function mapCalls(key, value) {
  const [keys, values] = [key, value].map(argumentsOf);
  const amount = fc.nat(3).map(number);
  const pairs = fc.array(fc.tuple(keys.element, values.element), { maxLength: 8 }).map((xs) => argument('{', xs, xs));
  return [
    ...often(call('put', keys.one, values.one)),
    ...often(call('putAll', pairs)),
    call('putIfAbsent', keys.one, values.one),
    ...['get', 'remove', 'containsKey'].map((name) => call(name, keys.one)),
    call('containsValue', values.one),
    ...['keys', 'values'].map((name) => call(name)),
    ...['forEachKey', 'forEachEntry', 'retainEntries'].map((name) => call(name, keys.procedure)),
    call('forEachValue', values.procedure),
    call('transformValues', values.transform),
    call('walk', keys.some, values.one),
    call('valueCollection.contains', values.one),
    call('valueCollection.toArray'),
    ...setCalls('keySet.', keys),
    ...(value === 'Object'
      ? []
      : [
          call('getNoEntryValue'),
          call('increment', keys.one),
          call('adjustValue', keys.one, amount),
          call('adjustOrPutValue', keys.one, amount, values.one),
        ]),
  ];
}

/** `count` calls on a table of these types; a set has no `value`. */
function randomCalls(key, value, count, seed) {
  const keys = argumentsOf(key);
  const own = value
    ? mapCalls(key, value)
    : [...often(call('add', keys.one)), ...often(call('addAll', keys.some)), ...setCalls('', keys)];
  const readOnly = fc
    .oneof(...own)
    .filter(({ path }) => !path.endsWith('walk'))
    .map(({ path, args }) => ({ path: `unmodifiable.${path}`, args }));
  const calls = fc.sample(fc.oneof(...SHARED, ...own, ...often(readOnly)), { seed, numRuns: count, unbiased: true });
  // Trove's keySet().retainAll() removes the wrong keys if the table compacts itself midway.
  const first = { path: 'setAutoCompactionFactor', args: [number(0)] };
  return [first, ...calls.with(count >> 1, { path: 'clear', args: [] })];
}

module.exports = { SAMPLES, argumentsOf, call, number, often, randomCalls };
