const { ConcurrentModificationError, IllegalStateError, NoSuchElementError } = require('../..');
const { MAPS, SETS, named } = require('../support/types');

const adapted = named('IntIntHashMap', 'IntHashSet').map((entry) => ({
  ...entry,
  name: `${entry.name}.adapt`,
  filled: (count) => entry.C.adapt(new (entry.value ? Map : Set)(entry.filled(count))),
}));

/** Each way to visit the keys of a table. */
const TRAVERSALS = {
  keys(table, visit) {
    for (const key of table.keys()) visit(key);
  },
  entries(table, visit) {
    for (const [key] of table.entries()) visit(key);
  },
  forEach: (table, visit) => table.forEach((_, key) => visit(key)),
  forEachKey: (table, visit) => table.forEachKey((key) => void visit(key)),
  cursor(table, visit) {
    for (const cursor = table.iterator(); cursor.hasNext();)
      visit(cursor.next ? cursor.next() : (cursor.advance(), cursor.key()));
  },
};

describe.each([...MAPS, ...SETS, ...adapted])('$name', ({ filled, key, value, name, linked }) => {
  const add = (table, i) => (value ? table.set(key.of(i), value.of(0)) : table.add(key.of(i)));

  describe.each(Object.entries(TRAVERSALS))('%s', (_, traverse) => {
    test('skips keys deleted ahead of it and survives overwrites', () => {
      const table = filled(300);
      const order = [...table.keys()];
      const seen = [];
      traverse(table, (each) => {
        table.delete(order[seen.push(each) * 2 - 1]);
        if (value) table.set(each, value.of(1));
        else table.add(each);
      });
      expect(seen).toEqual(order.filter((_, i) => i % 2 === 0));
      expect([...table.keys()]).toEqual(seen);
    });

    test('ends after a clear', () => {
      const table = filled(50);
      let visits = 0;
      traverse(table, () => (visits++, table.clear()));
      expect(visits).toBe(1);
    });

    // Linked tables go on instead; see linked-order.test.js.
    if (linked) return;

    test.each([1, 50])('throws at the step after a key is added to %i', (count) => {
      const table = filled(count);
      const visit = jest.fn((each) => (table.delete(each), add(table, 1000)));
      expect(() => traverse(table, visit)).toThrow(ConcurrentModificationError);
      expect(visit).toHaveBeenCalledTimes(1);
    });

    if (!name.endsWith('adapt')) {
      test('throws after a resize', () => {
        const table = filled(50);
        expect(() => traverse(table, () => table.ensureCapacity(1000))).toThrow(ConcurrentModificationError);
      });
    }
  });

  test('an iterator is iterable, and stays finished', () => {
    const table = filled(3);
    const keys = table.keys();
    expect([keys[Symbol.iterator]() === keys, [...keys].length]).toEqual([true, 3]);
    add(table, 1000);
    expect(keys.next()).toEqual({ value: undefined, done: true });
  });

  test('a cursor refuses to be misused', () => {
    const table = filled(1);
    const cursor = table.iterator();
    const step = () => (value ? cursor.advance() : cursor.next());
    expect(() => cursor.remove()).toThrow(IllegalStateError);
    step();
    expect(step).toThrow(NoSuchElementError);
    cursor.remove();
    expect(() => cursor.remove()).toThrow(IllegalStateError);
    expect(table.size).toBe(0);
  });

  test('forEach passes thisArg and the table, and wants a function', () => {
    const table = filled(1);
    const callback = jest.fn();
    table.forEach(callback, 'self');
    expect(callback.mock.contexts).toEqual(['self']);
    expect(callback.mock.calls[0].slice(0, 2)).toEqual([(value ?? key).of(0), key.of(0)]);
    expect(callback.mock.calls[0][2]).toBe(table);
    expect(() => filled(0).forEach()).toThrow(TypeError);
  });

  test.each(value ? ['forEachKey', 'forEachValue', 'forEachEntry'] : ['forEachKey'])(
    'only false stops %s',
    (method) => {
      const [stop, go] = [jest.fn(() => false), jest.fn(() => 0)];
      expect([filled(5)[method](stop), filled(5)[method](go)]).toEqual([false, true]);
      expect([stop.mock.calls.length, go.mock.calls.length]).toEqual([1, 5]);
    },
  );
});
