// npm run test:trove. Makes the same random calls on Trove 3.0.3 and on primhash and compares every
// answer. Needs a JDK, and Trove at TROVE_JAR or where Debian's libtrove3-java puts it.
const { CLASSES, OBJECT } = require('../support/types');
const { SAMPLES, randomCalls } = require('./calls');
const { replay } = require('./replay');

const CALLS_PER_CLASS = 1500;
const SEED = Number(process.env.TEST_SEED ?? 1);
/** No value reaches this: Trove's keySet().remove() says false of an entry that holds the marker. */
const NO_ENTRY = 120;
const RENAMED = { keys: 'keysArray', values: 'valuesArray', unmodifiable: 'asUnmodifiable' };
const IGNORE_CASE = {
  computeHashCode: (key) => key.length + key.charCodeAt(key.length - 1),
  equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
};

const inJava = (type) => type === undefined || type.name in SAMPLES;

/** A new table of the class, and the line that makes Trove's counterpart. */
function createBoth({ name, C, key, value, infix }) {
  const custom = infix === 'Custom';
  const trove = `gnu.trove.${value ? 'map' : 'set'}.${custom ? 'custom_hash' : 'hash'}.T${name.replace('Chained', '')}`;
  // Trove takes a marker for each primitive side: the keys' first.
  const markers = [key, value].filter((type) => type && type !== OBJECT).map(() => `=${NO_ENTRY}`);
  const options = { noEntryValue: value === OBJECT ? null : NO_ENTRY };
  return {
    table: custom ? new C(IGNORE_CASE, options) : new C(options),
    recipe: ['new', trove, ...(custom ? ['=strategy'] : []), '=10', '=0.5', ...markers],
  };
}

/** As `walk` in Replay.java. */
function walk(target, doomed, ...value) {
  const met = [];
  for (const cursor = target.iterator(); cursor.hasNext();) {
    const key = value.length > 0 ? (cursor.advance(), cursor.key()) : cursor.next();
    met.push(key);
    if (doomed.includes(key)) cursor.remove();
    else if (value.length > 0) met.push(cursor.setValue(...value));
  }
  return met;
}

function answer(table, { path, args }) {
  const names = path.split('.').map((name) => RENAMED[name] ?? name);
  const last = names.pop();
  const target = names.reduce((object, name) => object[name](), table);
  const values = args.map((each) => each.value);
  if (last === 'size') return String(target.size);
  try {
    return String((last === 'walk' ? walk(target, ...values) : target[last](...values)) ?? null);
  } catch (error) {
    if (error.code === 'ERR_UNSUPPORTED_OPERATION') return 'unsupported';
    throw error;
  }
}

/** Java wraps where primhash throws. */
function mayOverflow(table, { path, args }) {
  return /^(increment|adjust)/.test(path) && table.get(args[0].value) > 100;
}

const steps = [];
const classes = CLASSES.filter(
  ({ key, value, dense }) => !dense && (value || key !== OBJECT) && inJava(key) && inJava(value),
);
for (const [index, entry] of classes.entries()) {
  const { name, key, value } = entry;
  const { table, recipe } = createBoth(entry);
  steps.push({ name, line: recipe.join('\t'), ours: 'null' });
  for (const call of randomCalls(key.name, value?.name, CALLS_PER_CLASS, SEED + index)) {
    if (mayOverflow(table, call)) continue;
    steps.push({ name, line: [call.path, ...call.args.map(({ text }) => text)].join('\t'), ours: answer(table, call) });
  }
}

replay({ peer: 'Trove', jars: [], ordered: false }, steps);
