const p = require('../..');
const { inProcess, scratchFolder } = require('../support/process');
const { CLASSES, MAPS, SETS, STRATEGY } = require('../support/types');

const { IntHashSet, IntIntHashMap } = p;
const scratch = scratchFolder();

test.each([...MAPS, ...SETS])('copies of a subclass of $name are of the subclass', async (entry) => {
  const { C, lead, filled, value, infix, shareable, name } = entry;
  class Labelled extends C {
    #secret = 'kept';
    log = [];
    constructor(label, source = filled(1)) {
      super(...lead, source);
      this.label = label;
    }
    get secret() {
      return this.#secret;
    }
  }
  const table = new Labelled('mine', filled(30));
  const options = infix === 'Custom' ? { strategy: STRATEGY } : {};
  await table.save(scratch(name));
  const derived = [table.clone(), ...(value ? [] : [table.union(new Set()), table.intersection(table)])];
  const opened = [Labelled.deserialize(table.serialize(), options), await Labelled.load(scratch(name), options)];
  if (shareable) opened.push(Labelled.attach(table.share()), opened[0].clone());
  for (const copy of [...derived, ...opened])
    expect([copy instanceof Labelled, copy.equals(filled(30)), copy.secret, copy.log === table.log]).toEqual([
      true,
      true,
      'kept',
      false,
    ]);
  expect(derived.map((copy) => copy.label)).toEqual(derived.map(() => 'mine'));
});

test('a constructor that needs its arguments, or makes copies itself, is left out', () => {
  class Strict extends IntHashSet {
    constructor(config) {
      super(config.keys);
      this.config = config;
    }
  }
  class Recursive extends IntHashSet {
    constructor() {
      super([1]);
      this.first = this.clone().size;
    }
  }
  const strict = new Strict({ keys: [1] });
  expect([strict.clone() instanceof Strict, strict.clone().config === strict.config, [...strict.clone()]]).toEqual([
    true,
    true,
    [1],
  ]);
  expect([new Recursive().first, [...new Recursive().clone()]]).toEqual([1, [1]]);
});

test("a subclass's synchronized table locks its methods, and its clone is an ordinary instance", () => {
  class Counter extends IntIntHashMap {
    count(key) {
      return super.addTo(key, 1);
    }
  }
  const shared = Counter.synchronized({ capacity: 10 });
  expect([shared.count(1), Counter.attach(shared.share()).count(1), shared.clone().count(1), shared.get(1)]).toEqual([
    1, 2, 3, 2,
  ]);
  expect(shared.clone().constructor).toBe(Counter);
  expect(() => Counter.attach(shared.clone().share()).count(1)).toThrow(p.UnsupportedOperationError);
});

test('the calls that store one value go through an overridden set', () => {
  class Doubling extends IntIntHashMap {
    set(key, value) {
      return super.set(key, value * 2);
    }
  }
  const map = new Doubling([
    [4, 0],
    [5, 0],
  ]);
  map.put(1, 1);
  map.getOrInsert(2, 1);
  map.getOrInsertComputed(3, () => 1);
  map.compute(4, () => 1);
  map.merge(5, 1, () => 1);
  expect([...map.values()]).toEqual([2, 2, 2, 2, 2]);
});

test('no exported class is more than four prototypes deep', () => {
  const depthOf = (prototype) => (Object.getPrototypeOf(prototype) ? 1 + depthOf(Object.getPrototypeOf(prototype)) : 0);
  expect(Math.max(...CLASSES.map(({ C }) => depthOf(C.prototype)))).toBe(4);
});

test.each([[[]], [['--disallow-code-generation-from-strings']], [['--frozen-intrinsics', '--no-warnings']]])(
  'prototypes may be frozen or patched before the first table, under the flags %j',
  (flags) => {
    const result = inProcess(({ IntIntHashMap, IntHashSet, LongIntHashMap, ShortIntHashMap, UintHashSet }) => {
      const calls = [];
      const patch = (prototype, name) => {
        const original = prototype[name];
        prototype[name] = function (...args) {
          calls.push(name);
          return original.apply(this, args);
        };
      };
      const freeze = (x) =>
        Object(x) === x &&
        !Object.isFrozen(x) &&
        Object.values(Object.getOwnPropertyDescriptors(Object.freeze(x))).forEach(({ value }) => freeze(value));
      freeze(IntIntHashMap);
      patch(LongIntHashMap.prototype, 'set');
      patch(Object.getPrototypeOf(IntHashSet.prototype), 'add');
      const frozen = new IntIntHashMap().set(1, 2);
      new LongIntHashMap().put(1, 2);
      new UintHashSet().add(1);
      return [frozen.addTo(1, 1), [...frozen], calls, new ShortIntHashMap().get === frozen.get];
    }, flags);
    expect(result).toEqual([3, [[1, 3]], ['set', 'add'], false]);
  },
);

test("a class's compiled code makes arrays of the realm that loaded the package", () => {
  expect([...new IntIntHashMap([[1, 2]])]).toStrictEqual([[1, 2]]);
});

test("views that a subclass's constructor made are live on each copy", () => {
  class Viewed extends IntIntHashMap {
    #values = this.valueCollection();
    readOnly = this.asUnmodifiable();
    keyView = this.keySet();
    other = new IntHashSet([9]);
    seen = () => [...this.#values, ...this.readOnly.keys(), ...this.keyView, ...this.other];
  }
  const original = new Viewed([[1, 2]]);
  const writable = [
    original.clone(),
    Viewed.deserialize(original.serialize()),
    Viewed.synchronized({ capacity: 4 }).set(1, 2),
  ];
  const snapshot = Viewed.attach(original.share());
  for (const copy of [...writable, snapshot]) {
    expect(copy.seen()).toEqual([2, 1, 1, 9]);
    expect(() => copy.readOnly.set(3, 3)).toThrow(p.UnsupportedOperationError);
  }
  for (const copy of writable) expect([copy.keyView.delete(1), copy.size]).toEqual([true, 0]);
  expect(() => snapshot.keyView.delete(1)).toThrow(p.UnsupportedOperationError);
  expect(original.seen()).toEqual([2, 1, 1, 9]);
});

test("the onEvict that a subclass's constructor passes serves each copy", () => {
  class Pool extends p.StringIntLinkedHashMap {
    closed = [];
    constructor() {
      super({ maxSize: 1, onEvict: (key) => this.closed.push(key) });
    }
  }
  const original = new Pool().set('a', 1);
  for (const copy of [original.clone(), Pool.deserialize(original.serialize())])
    expect(copy.set('b', 2).closed).toEqual(['a']);
  const given = [];
  const overridden = Pool.deserialize(original.serialize(), { onEvict: (key) => given.push(key) });
  expect([overridden.set('b', 2).closed, given, original.closed]).toEqual([[], ['a'], []]);
  expect(Pool.attach(original.share()).size).toBe(1);
});
