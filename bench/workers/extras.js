// The small measurements that need no input files. The job's type says which.
'use strict';
const fs = require('node:fs');
const { join } = require('node:path');
const v8 = require('node:v8');
const { loadBuild } = require('../builds');
const { drawnNumbers, randomKeys, scramble } = require('../inputs/keys');
const { sumOf } = require('./answers');
const { classNamed, job } = require('./job');
const { IN_MILLISECONDS, collectGarbage, measure, measureAwaited, report } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

const { IntHashSet, IntIntHashMap, ObjectIntHashMap } = loadBuild(job.build);
const { contender: name, size, operations, folder } = job;

/** @returns {Map<number, number> | import('primhash').IntIntHashMap} */
const newMap = () => (name === 'Map' ? new Map() : new IntIntHashMap());

/** @type {Record<string, () => unknown>} */
const MEASUREMENTS = {
  smallMaps() {
    const keys = randomKeys(size * 8);
    const run = () =>
      Array.from({ length: size }, (_, n) => {
        const map = newMap();
        for (let i = 0; i < 8; i++) map.set(keys[n * 8 + i], i);
        return map;
      });
    /** @param {ReturnType<typeof newMap>[]} maps */
    const check = (maps) => maps.filter((map, n) => map.size === 8 && map.get(keys[n * 8 + 7]) === 7).length;
    // Heap and buffers, since so little is lost in the steps by which resident memory moves.
    const used = () => (collectGarbage(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    warmUpOtherTypes();
    const before = used();
    const maps = run();
    report('bytes', (used() - before) / size, check(maps.splice(0)));
    measure('time', size, { run, check });
  },

  shortBatches() {
    warmUpOtherTypes();
    const all = randomKeys(size);
    const map = IntIntHashMap.fromArrays(all, new Int32Array(size).fill(1));
    const draws = drawnNumbers(size, operations).map((number) => all[number]);
    const [keys, out, ones] = [new Int32Array(8), new Int32Array(8), new Int32Array(8).fill(1)];
    /** @type {Record<string, Record<string, () => unknown>>} */
    const calls = {
      single: {
        get() {
          for (let i = 0; i < 8; i++) out[i] = map.get(keys[i]) ?? 0;
        },
        set() {
          for (let i = 0; i < 8; i++) map.set(keys[i], ones[i]);
        },
      },
      batch: { get: () => map.getMany(keys, { out }), set: () => map.setMany(keys, ones) },
    };
    for (const [work, call] of Object.entries(calls[name])) {
      const run = () => {
        for (let first = 0; first < draws.length; first += 8) {
          for (let i = 0; i < 8; i++) keys[i] = draws[first + i];
          call();
        }
      };
      measure(work, draws.length / 8, { run, check: () => (map.size * sumOf(out)) / 8 });
    }
  },

  strings() {
    warmUpOtherTypes();
    const text = Array.from(randomKeys(operations), (key) => (key >>> 0).toString(36)).join(' ');
    /** @type {Record<string, (words: string[]) => number>} */
    const counters = {
      Map(words) {
        const map = new Map();
        for (const word of words) map.set(word, (map.get(word) ?? 0) + 1);
        return map.size;
      },
      single(words) {
        const map = new ObjectIntHashMap();
        for (const word of words) map.addTo(word, 1);
        return map.size;
      },
    };
    // New strings each round, as from a parser; then the same ones again, whose hashes V8 has cached.
    const split = () =>
      text
        .split(' ')
        .reduce(
          (/** @type {string[][]} */ runs, word, i) => ((runs[Math.floor(i / size)] ??= []).push(word), runs),
          [],
        );
    const runs = split();
    for (const [work, setUp] of Object.entries({ fresh: split, reused: () => runs })) {
      measure(work, operations, {
        setUp,
        run: (words) => words.map((each) => counters[name](each)),
        check: (sizes) => Math.min(...sizes),
      });
    }
  },

  async saving() {
    const [map, files] = [newMap(), fs.mkdtempSync(join(folder, 'saved-'))];
    for (let i = 0; i < size; i++) map.set(scramble(i), i);
    let round = 0;
    await measureAwaited('save+load', IN_MILLISECONDS, async () => {
      const path = join(files, String(round++));
      if (map instanceof Map) fs.writeFileSync(path, v8.serialize(map));
      else await map.save(path);
      const copy = map instanceof Map ? v8.deserialize(fs.readFileSync(path)) : await IntIntHashMap.load(path);
      return copy.get(scramble(size - 1)) === size - 1 ? copy.size : 0;
    });
    fs.rmSync(files, { recursive: true });
  },

  top() {
    warmUpOtherTypes();
    /** @type {import('primhash').IntIntHashMap & { topEntries(n: number): [number, number][] }} */
    const map = new (classNamed('IntIntHashMap'))();
    map.setMany(
      randomKeys(size),
      new Int32Array(size).map((_, i) => i),
    );
    measure('topEntries', IN_MILLISECONDS, {
      run: () => map.topEntries(10),
      check: (top) =>
        top.length === 10 && top.every(([key, value], i) => value === size - 1 - i && key === scramble(value))
          ? size
          : 0,
    });
    measure('forEach', IN_MILLISECONDS, {
      run() {
        let largest = 0;
        map.forEach((value) => {
          if (value > largest) largest = value;
        });
        return largest;
      },
      check: (largest) => largest + 1,
    });
  },

  attaching() {
    const handle = new IntHashSet(randomKeys(size)).share();
    measure('attach', 20_000, {
      run: () => Array.from({ length: 20_000 }, () => IntHashSet.attach(handle).size),
      check: (sizes) => Math.min(...sizes),
    });
  },

  snapshots() {
    warmUpOtherTypes();
    const keys = randomKeys(size);
    const ordinary = IntIntHashMap.fromArrays(keys, new Int32Array(size).fill(1));
    const map = name === 'snapshot' ? IntIntHashMap.attach(ordinary.share()) : ordinary;
    const out = new Int32Array(operations);
    const draws = drawnNumbers(size, operations).map((number) => keys[number]);
    const steps = { setUp: () => out.fill(0), check: () => (sumOf(out) / operations) * size };
    const run = () => {
      for (let i = 0; i < operations; i++) out[i] = map.get(draws[i]) ?? 0;
    };
    measure('get', operations, { ...steps, run });
    measure('getMany', operations, { ...steps, run: () => map.getMany(draws, { out }) });
  },

  copying() {
    const source = new IntHashSet(randomKeys(size), { seed: 1 });
    const keys = name === 'random order' ? randomKeys(size) : source.toArray();
    const setUp = () => new IntHashSet({ seed: name === 'slot order, same seed' ? 1 : 2 });
    /** @param {import('primhash').IntHashSet} set */
    const check = (set) => set.size;
    measure('add', size, { setUp, run: (set) => (keys.forEach((key) => set.add(key)), set), check });
    measure('addAll', size, { setUp, run: (set) => (set.addAll(keys), set), check });
  },
};

MEASUREMENTS[job.type]();
