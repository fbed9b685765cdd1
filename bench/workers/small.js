// Work in which a call's fixed cost shows. The job's type says which, and every answer is the job's size.
'use strict';
const { drawnNumbers, randomKeys, shuffledNumbers } = require('../inputs/keys');
const { uuid } = require('../inputs/parsed');
const { loadBuild } = require('../builds');
const { sumOf } = require('./answers');
const { job } = require('./job');
const { measure } = require('./timing');
const { warmUpBatches, warmUpOtherTypes } = require('./warm-up');

const { IntHashSet, IntIntHashMap, IntStringHashMap, StringHashSet } = loadBuild(job.build);
const { contender, size, operations, works } = job;

const BATCH = 48;

/** @template Keys @param {Keys} rows @param {new () => { size: number, addMany(keys: Keys, options?: { out: Uint8Array }): number }} Class */
function flagging(rows, Class) {
  const out = new Uint8Array(operations);
  measure('plain', operations, { run: () => new Class().addMany(rows), check: (added) => added });
  measure('out', operations, { run: () => new Class().addMany(rows, { out }), check: () => sumOf(out) });
}

/** @type {Record<string, () => void>} */
const MEASUREMENTS = {
  lookUps() {
    const all = randomKeys(2 * size);
    const map = new IntIntHashMap();
    map.setMany(all.subarray(0, size), 1);
    const out = new Int32Array(BATCH);
    /** @param {Int32Array} keys */
    const getEach = (keys) => {
      for (let i = 0; i < BATCH; i++) out[i] = map.get(keys[i]) ?? 0;
    };
    const lookUp = contender === 'single' ? getEach : (/** @type {Int32Array} */ keys) => map.getMany(keys, { out });
    for (const [work, distinct] of Object.entries({ hit: size, half: 2 * size })) {
      const picks = drawnNumbers(distinct, operations - (operations % BATCH));
      const keys = picks.map((pick) => all[pick]);
      const batches = Array.from({ length: keys.length / BATCH }, (_, n) => keys.subarray(n * BATCH, (n + 1) * BATCH));
      const isRight = () => out.every((found, i) => found === Number(picks[picks.length - BATCH + i] < size));
      for (let round = 0; round < 5; round++) batches.forEach(lookUp);
      measure(work, batches.length, { run: () => batches.forEach(lookUp), check: () => (isRight() ? size : 0) });
    }
  },

  newTables() {
    const count = Math.ceil(operations / size);
    const all = randomKeys(count * size);
    const batches = Array.from({ length: count }, (_, n) => all.subarray(n * size, (n + 1) * size));
    /** @param {number} [capacity] */
    const build = (capacity) => Math.min(...batches.map((keys) => new IntIntHashMap(capacity).setMany(keys, keys)));
    for (let round = 0; round < 5; round++) [size, undefined].forEach(build);
    for (const work of works)
      measure(work, all.length, { run: () => build(work === 'new' ? undefined : size), check: (added) => added });
  },

  flaggingInts() {
    const all = randomKeys(size);
    flagging(
      shuffledNumbers(size, operations).map((number) => all[number]),
      IntHashSet,
    );
  },

  flaggingStrings() {
    flagging(JSON.parse(JSON.stringify(Array.from(shuffledNumbers(size, operations), uuid))), StringHashSet);
  },

  longValues() {
    const json = JSON.stringify(Array.from({ length: size / 20 }, (_, id) => ({ id, name: uuid(id) })));
    const map = new IntStringHashMap();
    // Curly quotes need a string of two bytes a character, and accents do not.
    Object.entries({ ASCII: 'ab', accents: 'éü', quotes: '“”' }).forEach(([work, [first, second]], key) => {
      const text = json.slice(0, 100) + first + json.slice(101, size - 101) + second + json.slice(size - 100, size);
      map.set(key, text);
      const run = () => {
        for (let i = 1; i < operations; i++) map.get(key);
        return map.get(key);
      };
      measure(work, operations, { run, check: (read) => (read === text ? text.length : 0) });
    });
  },
};

warmUpOtherTypes();
warmUpBatches();
MEASUREMENTS[job.type]();
