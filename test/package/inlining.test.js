// V8 inlines only so much bytecode into a caller's loop, and a call that it leaves costs a large table a third more.
// So these tests read from V8's trace which calls it left. docs/architecture.md has the limits.
const { node } = require('../support/process');

const STEPS = 2000;
/** V8 compiles on the main thread, and whole functions only, so that every run gives the same trace. */
const FLAGS = ['--no-concurrent-recompilation', '--no-use-osr', '--trace-opt', '--trace-turbo-inlining'];

const eachKey = (call) => `for (let i = 0; i < keys.length; i++) if (table.${call}) count++;`;
const LOOPS = {
  get: eachKey('get(keys[i])'),
  has: eachKey('has(keys[i])'),
  set: eachKey('set(keys[i], 1)'),
  add: eachKey('add(keys[i])'),
  addTo: eachKey('addTo(keys[i], 1)'),
  'a cursor': 'for (const c = table.iterator(); c.hasNext(); ) if ((c.advance(), c.key() !== c.value())) count++;',
  "a set's cursor": 'for (const c = table.iterator(); c.hasNext(); ) if (c.next()) count++;',
};

/** The trace of the last time that V8 optimised the loop. */
function traceOf(name, loop) {
  const { stdout, stderr, status } = node([
    ...FLAGS,
    '-e',
    `const table = new (require('./').${name})();
    const keys = Array.from({ length: ${STEPS} }, (_, i) => ${name.startsWith('Long') ? 'BigInt(i) << 33n' : '7 * i'});
    // Half of the keys miss, until the loop adds them.
    for (const key of keys.slice(${STEPS / 2})) table.set ? table.set(key, 1) : table.add(key);
    function loop(table, keys) { let count = 0; ${loop} return count; }
    for (let round = 0; round < 500; round++) loop(table, keys);`,
  ]);
  expect([status, stderr]).toEqual([0, '']);
  const compilations = stdout
    .replaceAll('\r', '')
    .split(/^\[compiling method /m)
    .filter((part) => /^\S+ <JSFunction loop .*TURBOFAN/.test(part));
  return compilations.at(-1).split('[completed compiling')[0];
}

/** Windows prints some addresses without 0x, and in capitals. */
const FUNCTION = /(?:0x)?0*(\w+) (?:\{\w+ )?<SharedFunctionInfo ?([^>]*)>/.source;
const matches = (trace, pattern) => [...trace.matchAll(new RegExp(pattern, 'gm'))];

/** The functions that most steps of the loop still call: those too long to inline at all, and those that did not fit. */
function callsIn(trace) {
  const inlined = matches(trace, `^Inlining ${FUNCTION}`).map(([, address]) => address);
  // V8 lists a candidate again in each round, until it has inlined it.
  const candidates = matches(trace, `#(\\d+) with frequency ([\\d.e+-]+),.*\\n +- target: ${FUNCTION}`)
    .filter(([, , frequency]) => frequency > STEPS / 20)
    .map(([, site, , address, name]) => [site, { address, name }]);
  const leftOut = [...new Map(candidates).values()].filter(
    ({ address }) => !inlined.includes(address) || !inlined.splice(inlined.indexOf(address), 1),
  );
  expect(candidates.length).toBeGreaterThan(0);
  return {
    tooLong: matches(trace, `^Cannot consider ${FUNCTION}.*reason: (5|exceeds)`).length,
    leftOut: leftOut.map(({ name }) => name),
  };
}

test.each(
  Object.entries({
    IntIntHashMap: ['get', 'has', 'set', 'addTo', 'a cursor'],
    LongObjectHashMap: ['get', 'has', 'set', 'a cursor'],
    LongDoubleHashMap: ['get', 'set'],
    DoubleIntHashMap: ['get', 'has'],
    IntHashSet: ['has', 'add', "a set's cursor"],
    LongHashSet: ['has', 'add'],
    IntIntLinkedHashMap: ['get', 'has', 'a cursor'],
  }).flatMap(([name, calls]) => calls.map((call) => [name, call])),
)('%s: %s is wholly inlined', (name, call) => {
  // An open table's `claimKey` is too long on purpose, so that it is one call.
  const tooLong = Number(['set', 'add', 'addTo'].includes(call));
  expect(callsIn(traceOf(name, LOOPS[call]))).toEqual({ tooLong, leftOut: [] });
});
