// An onEvict that uses the bounded table in the middle of a batch of String or Binary keys sees, and leaves, what it would
// between single calls: also if the keys that are still to come were found before it ran.
const assert = require('node:assert/strict');
const p = require('../..');
const { checkInvariants } = require('../support/invariants');
const { KINDS, CALLS, valuesFor, contentsOf } = require('../support/key-arrays');
const { range, thrown } = require('../support/types');

const [STRING, BINARY] = KINDS;
const LENGTH = 2200;

describe.each([
  ['String', 'ObjectLinkedHashMap', { maxSize: 4200, accessOrder: true }, 'setMany', STRING],
  ['String', 'IntLinkedHashMap', { maxSize: 4200 }, 'addToMany', STRING],
  ['String', 'IntLinkedHashMap', { maxSize: 300, accessOrder: true }, 'setMany', STRING],
  ['Binary', 'ObjectLinkedHashMap', { maxSize: 4200 }, 'setMany', BINARY],
])('%s%s %j, in %s', (type, suffix, options, call, kind) => {
  const { of, id } = kind;
  const { maxSize } = options;
  const C = p[type + suffix];

  // The table starts a little short of full. Every fourth key is new, and the rest are old ones, the eldest among them.
  const stored = range(maxSize - 20).map(of);
  const keys = range(LENGTH).map((i) => of(i % 4 === 3 ? 10_000 + i : (i % 4 === 2 ? i >> 2 : i * 37) % maxSize));
  const values = valuesFor(suffix, LENGTH, 50_000);
  const fresh = (count, first) => range(count, 20_000 + first).map(of);

  /** `act` is called at a few evictions, with the keys that are soon to come. */
  function boundedThat(act) {
    const log = [];
    let count = 0;
    const onEvict = (key, value) => {
      log.push(id(key), value, bounded.size);
      if ([1, 30, 300].includes(++count)) log.push(act(bounded, keys.slice(3 * count, 3 * count + 400), count));
    };
    const bounded = new C({ ...options, onEvict });
    bounded.setMany(stored, range(stored.length));
    return { bounded, log };
  }

  function expectAlike(batched, single) {
    assert(batched.log.length > 0);
    assert.deepEqual(batched.log, single.log);
    assert.deepEqual(contentsOf(kind, batched.bounded), contentsOf(kind, single.bounded));
    checkInvariants(batched.bounded);
  }

  test.each([
    ['reads them', (bounded, soon) => [...bounded.getMany(soon)]],
    ['deletes them', (bounded, soon) => bounded.deleteMany(soon)],
    ['adds them first', (bounded, soon) => bounded.setMany(soon, range(soon.length))],
    ['compacts the bounded table', (bounded, soon) => (bounded.delete(soon[0]), void bounded.compact())],
    ['clears and refills it', (bounded, _, n) => (bounded.clear(), bounded.setMany(fresh(maxSize, n), range(maxSize)))],
    ['moves its bound', (bounded, _, n) => void bounded.setMaxSize(maxSize + (n === 30 ? 100 : -50))],
    ['fills another table', () => new C().setMany(fresh(1500, 0), range(1500))],
  ])('with keys to come, an onEvict that %s', (_, act) => {
    const [batched, single] = [boundedThat(act), boundedThat(act)];
    assert.equal(CALLS[call][0](batched.bounded, keys, values), CALLS[call][1](single.bounded, keys, values));
    expectAlike(batched, single);
  });

  test.each([1, 300])('an onEvict that throws at eviction %i gives the index of the next key', (when) => {
    const act = (bounded, soon, count) => {
      if (count === when) throw Object.assign(new Error('stop'), { index: 77 });
    };
    const [batched, single] = [boundedThat(act), boundedThat(act)];
    let next = 0;
    thrown(() => keys.forEach((key) => CALLS[call][1](single.bounded, [key], [values[next++]])));
    expect(thrown(() => batched.bounded[call](keys, values))).toMatchObject({ message: 'stop', index: next });
    expectAlike(batched, single);
  });

  test('an onEvict that spoils the array of keys changes nothing that is stored', () => {
    const array = keys.map((key) => (type === 'Binary' ? Buffer.from(key) : key));
    const spoil = () => void array.splice(0).forEach((key) => key.fill?.(0));
    const [batched, single] = [boundedThat(spoil), boundedThat(() => {})];
    assert.equal(CALLS[call][0](batched.bounded, array, values), CALLS[call][1](single.bounded, keys, values));
    expectAlike(batched, single);
  });
});
