// Tables of mixed types, families and wrappers, each passed to the others' calls and compared with a plain model.
// A class joins by a row in support/mixed/classes.js. MIXED_SEED chooses other runs, and MIXED_WORLDS more of them.
const { inspect } = require('node:util');
const { CALLBACKS } = require('../support/mixed/callbacks');
const { CALLS } = require('../support/mixed/calls');
const { BINARY_ROWS, ROWS } = require('../support/mixed/classes');
const { World } = require('../support/mixed/world');
const { scratchFolder } = require('../support/process');

const SEED = Number(process.env.MIXED_SEED ?? 1);
const WORLDS = Number(process.env.MIXED_WORLDS ?? 4);
const STEPS = 92;
const CALLBACK_STEPS = 42;

const scratch = scratchFolder();

/**
 * Takes the steps of one world, of which two in three are a `call`, and notes the first failure of each kind. A wrong
 * answer leaves the tables fit to go on with, so that one fault does not hide another; wrong contents do not.
 */
async function explore(seed, row, steps, call, failures) {
  const world = new World(seed);
  const attempt = async (stage, body) => {
    try {
      await body();
      return true;
    } catch (error) {
      const kind = `${stage} ${world.step.call}`;
      const step = inspect({ seed, ...world.step }, { depth: 3, compact: true, breakLength: Infinity });
      if (!failures.has(kind)) failures.set(kind, `${kind}: ${error.message}\n${step}`);
      return false;
    }
  };
  world.populate(row);
  for (let i = 1; i <= steps; i++) {
    await attempt('the outcome of', () => (i % 3 === 0 ? world.stir() : call(world)));
    if (!(await attempt('the tables after', () => world.check()))) return;
    await attempt('saving and loading after', () => world.reload(i === steps ? scratch('table') : undefined));
  }
}

async function exploreAll(row, index, steps, call) {
  const failures = new Map();
  for (let i = 0; i < WORLDS; i++) await explore((SEED * 1000 + index) * 1000 + i, row, steps, call, failures);
  if (failures.size > 0) throw new Error([...failures.values()].join('\n\n'));
}

const casesOf = (rows) => rows.map((row, index) => [row.name, row, index]);

test.each(casesOf(ROWS))('%s among other tables', async (_, row, index) => {
  const accepted = new Set();
  await exploreAll(row, index, STEPS, (world) => world.call(accepted));
  // Steps that were all skipped or refused would prove nothing.
  expect(accepted.size).toBeGreaterThan(CALLS.length * 0.75);
});

test.each(casesOf([...ROWS, ...BINARY_ROWS]))('%s with callbacks that write', async (_, row, index) => {
  const calls = CALLBACKS.filter(({ suits }) => suits(row));
  const accepted = new Set();
  let turn = 0;
  const call = (world) => world.callBack(calls[turn++ % calls.length], row, accepted);
  await exploreAll(row, index, CALLBACK_STEPS * Math.ceil(calls.length / 5), call);
  expect(accepted).toEqual(new Set(calls.map(({ name }) => name)));
});
