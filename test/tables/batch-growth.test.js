// How far one batch makes a new table grow, and in how many steps.
const p = require('../..');
const { mix } = require('../support/invariants');
const { range } = require('../support/types');

const LENGTHS = [300, 2000, 50_000, 100_000];

/** Adds the keys in one batch, and counts the times that the entries got new memory. */
function grown(Class, keys) {
  const set = new Class();
  const moves = jest.spyOn(set._table, 'adopt');
  set.addMany(keys);
  return { set, moves: new Set(moves.mock.calls.map(([view]) => view)).size };
}

function capacityAfterSingleCalls(Class, keys) {
  const set = new Class();
  for (const key of keys) set.add(key);
  return set._table.capacity;
}

describe.each([
  ['IntHashSet', (numbers) => Int32Array.from(numbers, mix)],
  ['LongHashSet', (numbers) => BigInt64Array.from(numbers, (n) => BigInt(n) << 32n)],
  ['DoubleLinkedHashSet', (numbers) => Float64Array.from(numbers)],
])('%s', (name, keysOf) => {
  const Class = p[name];

  test.each(LENGTHS)('%i distinct keys take one step, to the capacity that single calls reach', (length) => {
    const keys = keysOf(range(length));
    const { set, moves } = grown(Class, keys);
    expect([set.size, moves, set._table.capacity]).toEqual([length, 1, capacityAfterSingleCalls(Class, keys)]);
  });

  test.each([
    ['a few keys again and again', (i) => i % 100],
    ['each key ten times in a row', (i) => Math.floor(i / 10)],
    ['a tenth of the keys, at random', (i, length) => (mix(i) >>> 0) % (length / 10)],
  ])('%s make it at most twice as large as single calls do', (_, numberAt) => {
    for (const length of LENGTHS) {
      const keys = keysOf(range(length).map((i) => numberAt(i, length)));
      expect(grown(Class, keys).set._table.capacity).toBeLessThanOrEqual(2 * capacityAfterSingleCalls(Class, keys));
    }
  });
});
