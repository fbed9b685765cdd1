// Linked tables keep the order of Map and Set, and their traversals see what those of the built-ins see.
const assert = require('node:assert');
const p = require('../..');
const { randomFrom: integersFrom } = require('../support/bytes');
const { checkInvariants } = require('../support/invariants');
const { randomFrom } = require('../support/random');
const { named, range } = require('../support/types');

const same = (actual, expected) => assert.deepStrictEqual(actual, expected);

/** A table and a Map that take the same random changes. A set's values are its keys. */
class Twins {
  model = new Map();
  /** When each key was last appended, which tells an entry from a later one with the same key. */
  births = new Map();
  clock = 0;
  evicted = [[], []];

  constructor(entry, options, keyCount, random) {
    Object.assign(this, { entry, options, keyCount, random });
    this.table = entry.create({ ...options, onEvict: (...pair) => this.evicted[0].push(pair) });
  }

  key = () => this.entry.key.of(this.random(this.keyCount));
  keys = () => this.entry.key.array.from(range(this.random(80)), this.key);
  valueFor = (key) => (this.entry.value ? this.entry.value.of(this.random(100)) : key);

  note(key, value) {
    const { model } = this;
    if (!model.has(key)) this.births.set(key, this.clock++);
    model.set(key, value);
    if (model.size > this.options.maxSize) this.evicted[1].push(this.take(model.keys().next().value));
  }

  take(key) {
    const pair = [key, this.model.get(key)];
    return this.model.delete(key) ? pair : undefined;
  }

  add(key = this.key()) {
    const value = this.valueFor(key);
    if (this.entry.value) this.table.set(key, value);
    else this.table.add(key);
    this.note(key, value);
  }

  delete = (key = this.key()) => same(this.table.delete(key), this.model.delete(key));

  moveToLast(key = this.key()) {
    const pair = this.take(key);
    same(this.table.moveToLast(key), pair !== undefined);
    if (pair) this.note(...pair);
  }

  removeEnd(method, index) {
    const pair = this.take([...this.model.keys()].at(index));
    same(this.table[method](), this.entry.value ? pair : pair?.[0]);
  }

  addMany() {
    const keys = this.keys();
    const values = (this.entry.value ?? this.entry.key).array.from(keys, this.valueFor);
    const before = this.clock;
    keys.forEach((key, i) => this.note(key, values[i]));
    same(this.entry.value ? this.table.setMany(keys, values) : this.table.addMany(keys), this.clock - before);
  }

  deleteMany(keys = this.keys()) {
    same(this.table.deleteMany(keys), [...keys].filter((key) => this.model.delete(key)).length);
  }

  change() {
    const { table, model, random } = this;
    const changes = [
      ...Array(6).fill(() => this.add()),
      () => this.delete(),
      () => this.delete([...model.keys()].at(-1 - random(2))),
      () => this.moveToLast(),
      () => range(random(60)).forEach(() => this.moveToLast()),
      () => this.removeEnd('removeFirst', 0),
      () => this.removeEnd('removeLast', -1),
      () => range(random(6) ? 0 : 40).forEach(() => this.removeEnd('removeLast', -1)),
      () => range(random(60), 500).forEach((i) => (this.add(this.entry.key.of(i)), this.delete(this.entry.key.of(i)))),
      () => this.addMany(),
      () => this.deleteMany(),
      () => random(8) || (table.clear(), model.clear()),
      () => table.compact(),
      () => table.ensureCapacity(random(300)),
    ];
    changes[random(changes.length)]();
  }

  check() {
    const { table, model } = this;
    const keys = [...model.keys()];
    same([table.size, table.firstKey(), table.lastKey()], [model.size, keys[0], keys.at(-1)]);
    // An export is no traversal, so it leaves the count of those alone.
    same([...(table.keysArray ? table.keysArray() : table.toArray())], keys);
    same(this.evicted[0].splice(0), this.evicted[1].splice(0));
  }
}

/** Each opens a traversal of both twins, and gives a function that takes a step and says whether there may be more. */
const TRAVERSALS = [
  ...['keys', 'values', 'entries'].map((method) => ({ table, model, random }) => {
    const [ours, theirs] = [(random(3) ? table : table.asUnmodifiable())[method](), model[method]()];
    return () => {
      const [step, expected] = [ours.next(), theirs.next()];
      same([step.done, step.value], [expected.done, expected.value]);
      return !step.done || random(2) === 0;
    };
  }),
  ({ table, model, births, random, entry }) => {
    const [cursor, theirs] = [table.iterator(), model.keys()];
    let key, birth;
    return () => {
      const choice = random(6);
      if (choice === 0) return (cursor.hasNext(), true);
      if (choice === 1) {
        if (model.has(key) && births.get(key) === birth) (cursor.remove(), model.delete(key));
        else assert.throws(() => cursor.remove(), { name: 'IllegalStateError' });
        return true;
      }
      const step = theirs.next();
      same(cursor.hasNext(), !step.done);
      if (step.done) return false;
      key = entry.value ? (cursor.advance(), cursor.key()) : cursor.next();
      birth = births.get(key);
      same(key, step.value);
      return true;
    };
  },
];

function run(twins, steps) {
  const { table, model, random } = twins;
  const most = 1 + random(5);
  let open = [];
  const step = () => {
    if (open.length < most && random(3) === 0) open.push(TRAVERSALS[random(TRAVERSALS.length)](twins));
    for (let i = random(4); i > 0; i--) twins.change();
    open = open.filter((advance) => range(random(3) ? random(2) : random(40)).every(advance));
    twins.check();
  };
  for (let i = 0; i < steps; i++) step();
  checkInvariants(table);
  const theirs = model.entries();
  let visits = 0;
  table.forEach((value, key) => {
    same([key, value], theirs.next().value);
    if (visits++ < steps / 4) step();
  });
  same(theirs.next().done, true);
  checkInvariants(table);
}

const WORLDS = Number(process.env.LINKED_WORLDS ?? 6);

describe.each(named('IntIntLinkedHashMap', 'LongObjectLinkedHashMap', 'DoubleLinkedHashSet', 'StringIntLinkedHashMap'))(
  'traversals of $name stay open across every change',
  (entry) => {
    test.each([
      {},
      { capacity: 400 },
      { growthChunk: 3, loadFactor: 1 },
      { maxSize: 1 },
      { maxSize: 50 },
      ...(entry.key.array === Array ? [] : [{ hash: (key) => String(key).length }]),
    ])('%p', (options) => {
      for (let seed = 0; seed < WORLDS; seed++)
        run(new Twins(entry, { ...options, seed }, [4, 40, 300][seed % 3], randomFrom(seed)), 100);
    });
  },
);

test('a cursor that had nothing more sees the keys added since, whatever was rebuilt', () => {
  for (const rebuild of [() => {}, (set) => set.compact(), (set) => (set.delete(1), set.compact())]) {
    const set = new p.IntLinkedHashSet([0, 1, 2]);
    const cursor = set.iterator();
    while (cursor.hasNext()) cursor.next();
    set.add(3);
    rebuild(set);
    expect([cursor.next(), cursor.hasNext()]).toEqual([3, false]);
  }
});

describe('set algebra gives the order of the language', () => {
  // The algorithms of ECMAScript 2025, which Node.js 20 lacks.
  const ALGORITHMS = {
    union: (a, b) => [...new Set([...a, ...b])],
    intersection: (a, b) => (a.length <= b.length ? a.filter((k) => b.includes(k)) : b.filter((k) => a.includes(k))),
    difference: (a, b) => a.filter((k) => !b.includes(k)),
    symmetricDifference: (a, b) => [...a.filter((k) => !b.includes(k)), ...b.filter((k) => !a.includes(k))],
  };

  test.each(named('IntLinkedHashSet', 'LongLinkedHashSet', 'StringLinkedHashSet'))('$name', ({ C, key, name }) => {
    const random = randomFrom(1);
    const mapOf = (keys, options) =>
      new p[name.replace('LinkedHashSet', 'IntLinkedHashMap')](
        keys.map((k) => [k, 1]),
        options,
      );
    const others = [
      (keys) => new C(keys),
      (keys) => new C(keys, { accessOrder: true }),
      (keys) => new Set(keys),
      (keys) => new Map(keys.map((k) => [k, 1])),
      (keys) => new p[name.replace('Linked', '')](keys),
      (keys) => new p.ObjectHashSet(keys),
      (keys) => mapOf(keys).keySet(),
      (keys) => ({ size: keys.length, has: (k) => keys.includes(k), keys: () => keys.values() }),
    ];
    const receivers = [
      (keys) => new C(keys),
      (keys) => new C(keys, { accessOrder: true, maxSize: keys.length + 1 }),
      (keys) => new C(keys).asUnmodifiable(),
      (keys) => mapOf(keys, { accessOrder: true, maxSize: keys.length + 1 }).keySet(),
    ];
    const draw = (count) => [...new Set(range(count).map(() => key.of(random(150))))];
    for (const [mine, theirs] of [0, 10, 100].flatMap((a) => [0, 12, 90, 200].map((b) => [draw(a), draw(b)]))) {
      for (const [i, other] of others.map((make) => make(theirs)).entries()) {
        for (const [j, set] of receivers.map((make) => make(mine)).entries()) {
          for (const [method, algorithm] of Object.entries(ALGORITHMS))
            same([method, i, j, ...set[method](other)], [method, i, j, ...algorithm(mine, [...other.keys()])]);
          same([...set], mine);
        }
      }
    }
  });
});

describe.each(named('IntIntLinkedHashMap', 'LongObjectLinkedHashMap', 'StringIntLinkedHashMap'))(
  'copies of $name',
  ({ C, filled, key, shareable }) => {
    test.each([5, 20_000])('keep the order of %i entries, which equals ignores', (count) => {
      const map = filled(count);
      for (let i = count - 1; i >= 0; i -= 3) map.moveToLast(key.of(i));
      map.delete(key.of(2));
      const pairs = [...map];
      const copies = [
        map.clone(),
        new C(map),
        C.fromArrays(map.keysArray(), map.valuesArray()),
        C.deserialize(map.serialize()),
        new C(JSON.parse(JSON.stringify(map))),
        ...(shareable ? [C.attach(map.share()), C.attach(map.share()).clone()] : []),
      ];
      for (const copy of copies) same([...copy], pairs);
      same([...map.keySet().clone()], [...map.keys()]);
      const reversed = new C(pairs.toReversed());
      expect([map.equals(reversed), map.hashCode()]).toEqual([true, reversed.hashCode()]);
    });
  },
);

test('a cursor that has reached the end answers the same whether or not the table is compacted', () => {
  const answers = (seed, compacts) => {
    const random = integersFrom(seed);
    const set = new p.IntLinkedHashSet(range(6));
    const cursor = set.iterator();
    const attempt = (name) => {
      try {
        return cursor[name]();
      } catch (error) {
        return error.name;
      }
    };
    const calls = ['next', 'next', 'next', 'hasNext', 'remove'].map((name) => () => attempt(name));
    calls.push(
      () => set.add(random(12)),
      () => set.delete(random(12)),
      () => void (compacts && set.compact()),
    );
    return range(80).map(() => calls[random(calls.length)]());
  };
  for (const seed of range(300)) expect(answers(seed, true)).toEqual(answers(seed, false));
});
