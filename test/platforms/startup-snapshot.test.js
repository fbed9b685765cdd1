// A bundle that uses the package while `node --build-snapshot` runs it.
const { buildSync } = require('esbuild');
const { node, ROOT, scratchFolder } = require('../support/process');

const scratch = scratchFolder();
const BLOB = ['--snapshot-blob', scratch('blob')];

function program() {
  const { backend, IntHashSet, IntIntHashMap, StringHashSet } = require('./');
  const range = (from, length) => new Int32Array(length).map((_, i) => from + i);
  const counts = new IntIntHashMap();
  counts.addToMany(range(0, 300_000));
  const words = new StringHashSet(Array.from(range(0, 500), String));
  console.log(JSON.stringify(backend));

  require('node:v8').startupSnapshot.setDeserializeMainFunction(() => {
    const order = [...new IntHashSet(range(0, 40))].join();
    counts.addToMany(range(0, 900_000));
    for (const word of range(0, 5000)) words.add(String(word));
    const answers = [counts.size, counts.get(5), counts.get(800_000), words.size];
    console.log(JSON.stringify({ backend, frozen: Object.isFrozen(backend), answers, order }));
  });
}

let built;
beforeAll(() => {
  const stdin = { contents: `(${program})()`, resolveDir: ROOT };
  buildSync({ stdin, bundle: true, platform: 'node', outfile: scratch('app.js') });
  built = node([...BLOB, '--build-snapshot', scratch('app.js')], { PRIMHASH_PREBUILD: ROOT });
});

const restore = (env) => JSON.parse(node(BLOB, { PRIMHASH_PREBUILD: ROOT, ...env }).stdout);

test('builds on the fallback, and says why', () => {
  expect(built.status).toBe(0);
  expect(JSON.parse(built.stdout)).toEqual({ name: 'typescript', reason: expect.stringContaining('snapshot') });
});

test('the restored process chooses its backend as any other does, and goes on with the tables', () => {
  const { backend, frozen, answers } = restore();
  expect([backend, frozen, answers]).toEqual([{ ...require('../..').backend }, true, [900_000, 2, 1, 5000]]);
});

test('a restored process that finds no binary falls back', () => {
  expect(restore({ PRIMHASH_BACKEND: '', PRIMHASH_PREBUILD: scratch() })).toMatchObject({
    backend: { name: 'typescript', reason: expect.stringContaining('No native build') },
    answers: [900_000, 2, 1, 5000],
  });
});

test('each restored process draws its own seeds', () => {
  expect(restore().order).not.toBe(restore().order);
});
