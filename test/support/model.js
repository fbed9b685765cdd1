// Random calls on a table and on a built-in Map or Set, which must agree after each one.
const assert = require('node:assert');
const fc = require('fast-check');
const { checkInvariants } = require('./invariants');
const { OBJECT } = require('./types');

const same = (actual, expected) => assert(Object.is(actual, expected), `${String(actual)} is not ${String(expected)}`);

function sameList(actual, expected) {
  same(actual.length, expected.length);
  expected.forEach((x, i) => same(actual[i], x));
}

function sameKeys(table, keys) {
  const wanted = new Set(keys);
  const found = [...table.keys()];
  same(new Set(found).size, found.length);
  same(found.length, wanted.size);
  assert(found.every((key) => wanted.has(key) && !Object.is(key, -0)));
}

/** Applies one sum to the model; false if the type cannot hold it. */
function addToModel(model, type, key, amount) {
  const sum = model.has(key) ? type.sum(model.get(key), amount) : amount;
  if (sum !== undefined) model.set(key, sum);
  return sum !== undefined;
}

// Each step takes the table, the model, and random arguments: k, v, ks, vs, n, and the class's types.
const COMMON = {
  has: (t, m, { k }) => same(t.has(k), m.has(k)),
  delete: (t, m, { k }) => same(t.delete(k), m.delete(k)),
  hasMany: (t, m, { ks }) =>
    sameList(
      t.hasMany(ks),
      [...ks].map((k) => Number(m.has(k))),
    ),
  clear: (t, m, { n }) => n % 4 === 0 && same(t.clear(), m.clear()),
  compact: (t) => t.compact(),
  ensureCapacity: (t, m, { n }) => t.ensureCapacity(n),
  pause: (t, m, { n }) => (n % 2 ? t.tempDisableAutoCompaction() : t.reenableAutoCompaction(true)),
  clone(t, m) {
    const copy = t.clone();
    checkInvariants(copy);
    assert(copy.equals(t) && t.equals(copy) && copy.equals(m));
    same(copy.hashCode(), t.hashCode());
    copy.clear();
  },
};

const SET = {
  ...COMMON,
  add: (t, m, { k }) => same(t.add(k), m.size < m.add(k).size),
  addAll(t, m, { ks }) {
    const { size } = m;
    for (const k of ks) m.add(k);
    same(t.addAll(ks), m.size > size);
  },
  addMany(t, m, { ks }) {
    const { size } = m;
    for (const k of ks) m.add(k);
    same(t.addMany(ks), m.size - size);
  },
  deleteMany: (t, m, { ks }) => same(t.deleteMany(ks), [...ks].filter((k) => m.delete(k)).length),
  removeAll: (t, m, { ks }) => same(t.removeAll(ks), [...ks].filter((k) => m.delete(k)).length > 0),
  retainAll: (t, m, { ks }) => same(t.retainAll(ks), [...m].filter((k) => !ks.includes(k) && m.delete(k)).length > 0),
  containsAll: (t, m, { ks }) =>
    same(
      t.containsAll(ks),
      [...ks].every((k) => m.has(k)),
    ),
  toArray: (t) => sameList(t.toArray(), [...t]),
  algebra(t, m, { ks, n, C }) {
    const theirs = new Set(ks);
    const other = n % 2 ? theirs : new C(ks);
    const [both, onlyMine] = [true, false].map((wanted) => [...m].filter((k) => theirs.has(k) === wanted));
    const onlyTheirs = [...theirs].filter((k) => !m.has(k));
    sameKeys(t.union(other), [...m, ...theirs]);
    sameKeys(t.intersection(other), both);
    sameKeys(t.difference(other), onlyMine);
    sameKeys(t.symmetricDifference(other), [...onlyMine, ...onlyTheirs]);
    sameList(
      [t.isSubsetOf(other), t.isSupersetOf(other), t.isDisjointFrom(other)],
      [onlyMine, onlyTheirs, both].map((keys) => keys.length === 0),
    );
  },
  cursor(t, m, { ks }) {
    for (const cursor = t.iterator(); cursor.hasNext();) {
      const key = cursor.next();
      if (ks.includes(key) && m.delete(key)) cursor.remove();
    }
  },
};

const MAP = {
  ...COMMON,
  get: (t, m, { k }) => same(t.get(k), m.get(k)),
  set: (t, m, { k, v }) => same(t.set(k, v), m.set(k, v) && t),
  put(t, m, { k, v }) {
    same(t.put(k, v), m.get(k));
    m.set(k, v);
  },
  putIfAbsent(t, m, { k, v }) {
    same(t.putIfAbsent(k, v), m.get(k));
    if (!m.has(k)) m.set(k, v);
  },
  getOrInsert: (t, m, { k, v }) => same(t.getOrInsert(k, v), (m.has(k) ? m : m.set(k, v)).get(k)),
  remove(t, m, { k }) {
    same(t.remove(k), m.get(k));
    m.delete(k);
  },
  compute(t, m, { k, v, n }) {
    const next = n % 3 ? v : undefined;
    same(
      t.compute(k, (key, old) => (same(old, m.get(key)), next)),
      next,
    );
    if (next === undefined) m.delete(k);
    else m.set(k, next);
  },
  containsKey: (t, m, { k }) => (t.containsKey(k) ? same(t.lget(), m.get(k)) : assert(!m.has(k))),
  containsValue: (t, m, { v }) => same(t.containsValue(v), [...m.values()].includes(v)),
  getMany: (t, m, { ks, v }) =>
    sameList(
      t.getMany(ks, { missing: v }),
      [...ks].map((k) => (m.has(k) ? m.get(k) : v)),
    ),
  setMany(t, m, { ks, vs }) {
    const { size } = m;
    ks.forEach((k, i) => m.set(k, vs[i]));
    same(t.setMany(ks, vs), m.size - size);
  },
  putAll(t, m, { ks, vs }) {
    ks.forEach((k, i) => m.set(k, vs[i]));
    t.putAll([...ks].map((k, i) => [k, vs[i]]));
  },
  deleteMany: (t, m, { ks }) => same(t.deleteMany(ks), [...ks].filter((k) => m.delete(k)).length),
  retainEntries: (t, m, { ks }) =>
    same(
      t.retainEntries((k) => !ks.includes(k)),
      [...ks].filter((k) => m.delete(k)).length > 0,
    ),
  keySet(t, m, { ks }) {
    sameKeys(
      t.keySet().intersection(new Set(ks)),
      [...ks].filter((k) => m.has(k)),
    );
    same(t.keySet().removeAll(new Set(ks)), [...ks].filter((k) => m.delete(k)).length > 0);
  },
  arrays(t) {
    sameList(t.keysArray(), [...t.keys()]);
    sameList(t.valuesArray(), [...t.values()]);
  },
  cursor(t, m, { ks, v, n }) {
    for (const cursor = t.iterator(); cursor.hasNext();) {
      cursor.advance();
      const key = cursor.key();
      if (!ks.includes(key)) continue;
      same(cursor.setValue(v), m.get(key));
      m.set(key, v);
      if (n % 2 && m.delete(key)) cursor.remove();
    }
  },
};

const NUMERIC_MAP = {
  ...MAP,
  addTo(t, m, { k, v, value }) {
    if (addToModel(m, value, k, v)) same(t.addTo(k, v), m.get(k));
    else assert.throws(() => t.addTo(k, v), { name: 'RangeError' });
  },
  setManyToOne(t, m, { ks, v }) {
    const { size } = m;
    for (const k of ks) m.set(k, v);
    same(t.setMany(ks, v), m.size - size);
  },
  adjustValue(t, m, { k, v, value }) {
    if (!m.has(k) || addToModel(m, value, k, v)) same(t.adjustValue(k, v), m.has(k));
    else assert.throws(() => t.adjustValue(k, v), { name: 'RangeError' });
  },
  addToMany(t, m, { ks, vs, n, value }) {
    const { size } = m;
    const one = value.edges[1];
    const index = [...ks].findIndex((k, i) => !addToModel(m, value, k, n % 2 ? vs[i] : one));
    const call = () => (n % 2 ? t.addToMany(ks, vs) : t.addToMany(ks));
    if (index < 0) same(call(), m.size - size);
    else assert.throws(call, { name: 'RangeError', index });
  },
};

const poolOf = (type, length) =>
  fc.array(fc.oneof({ weight: 6, arbitrary: type.arbitrary }, fc.constantFrom(...type.edges)), {
    minLength: length,
    maxLength: length,
  });

const OPTIONS = fc.record(
  {
    seed: fc.integer(),
    capacity: fc.nat(40),
    loadFactor: fc.constantFrom(0.3, 0.75, 1, 3),
    growthChunk: fc.integer({ min: 1, max: 20 }),
    autoCompactionFactor: fc.constantFrom(0, 0.05, 1),
  },
  { requiredKeys: ['seed'] },
);

/** Options and a list of steps for a class. Keys come from a small pool, so that they meet again. */
function scripts({ C, key, value }) {
  const steps = !value ? SET : value === OBJECT ? MAP : NUMERIC_MAP;
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(steps)),
    n: fc.nat(200),
    picks: fc.array(fc.nat(9999), { maxLength: 70, size: 'max' }),
    typed: fc.boolean(),
  });
  return fc
    .tuple(OPTIONS, poolOf(key, 100), poolOf(value ?? key, 15), fc.array(step, { minLength: 30, maxLength: 60 }))
    .map(([options, keys, values, list]) => ({
      options,
      steps: list.map(({ name, n, picks, typed }) => {
        const column = (type, pool) => (typed ? type.array : Array).from(picks, (pick) => pool[pick % pool.length]);
        const args = {
          C,
          value,
          n,
          k: keys[n % keys.length],
          v: values[n % values.length],
          ks: column(key, keys),
          vs: column(value ?? key, values),
        };
        return { name, args, run: steps[name] };
      }),
    }));
}

function runScript(table, { steps }, isMap, afterStep = () => {}) {
  const model = isMap ? new Map() : new Set();
  for (const { run, args } of steps) {
    run(table, model, args);
    same(table.size, model.size);
    sameKeys(table, model.keys());
    if (table.firstKey) sameList([...table.keys()], [...model.keys()]);
    if (isMap) for (const [key, value] of table) same(value, model.get(key));
    checkInvariants(table);
    afterStep(model);
  }
}

/** Runs seeded scripts on tables from `create(options)`. */
function checkModel(entry, create, numRuns) {
  const seed = [...entry.name].reduce(
    (hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0,
    Number(process.env.TEST_SEED ?? 1),
  );
  fc.assert(
    fc.property(scripts(entry), (script) => runScript(create(script.options), script, Boolean(entry.value))),
    { seed, numRuns },
  );
}

module.exports = { checkModel, scripts, runScript };
