// The measurements that need no key files. Arguments: measurement, contender, size.
'use strict';
const fs = require('node:fs');
const { join } = require('node:path');
const v8 = require('node:v8');
const { IntHashSet, IntIntHashMap, ObjectIntHashMap } = require('primhash');
const { scramble, uniform } = require('../keys');
const { CONTENDERS } = require('./contenders');
const { collectGarbage, measure, median, sumOf, warmUpOtherTypes } = require('./timing');

const [measurement, name, sizeText, folder] = process.argv.slice(2);
const size = Number(sizeText);

/** @param {number} length @param {number} [first] */
const randomKeys = (length, first = 0) => new Int32Array(length).map((_, i) => scramble(first + i));
/** @returns {Map<number, number>} */
const newMap = () => (name === 'Map' ? new Map() : new IntIntHashMap());
const residentBytes = () => (collectGarbage(), process.memoryUsage.rss());

/** Resident bytes per entry when built, and at the peak, and the longest call in milliseconds. @param {number} [capacity] */
function memory(capacity) {
  const { create, insert, size: sizeOf } = CONTENDERS[name]('Int', size);
  // Few enough that the time of a call is that of the growth in it.
  const keys = new Int32Array(100);
  const before = residentBytes();
  const table = create(capacity);
  let pause = 0;
  for (let first = 0; first < size; first += keys.length) {
    for (let i = 0; i < keys.length; i++) keys[i] = scramble(first + i);
    const start = performance.now();
    insert(table, keys, keys);
    pause = Math.max(pause, performance.now() - start);
  }
  const [peak, resident] = [process.resourceUsage().maxRSS * 1024 - before, residentBytes() - before];
  if (capacity) return console.log('presized', resident / size, sizeOf(table));
  for (const [work, figure] of Object.entries({ resident: resident / size, peak: peak / size, pause }))
    console.log(work, figure, sizeOf(table));
}

/** @type {Record<string, () => unknown>} */
const MEASUREMENTS = {
  memory: () => memory(),
  presizedMemory: () => memory(size),

  smallMaps() {
    const keys = randomKeys(size * 8);
    const run = () =>
      Array.from({ length: size }, (_, n) => {
        const map = newMap();
        for (let i = 0; i < 8; i++) map.set(keys[n * 8 + i], i);
        return map;
      });
    /** @param {Map<number, number>[]} maps */
    const check = (maps) => maps.filter((map, n) => map.size === 8 && map.get(keys[n * 8 + 7]) === 7).length;
    // Heap and buffers, since so little is lost in the steps by which resident memory moves.
    const used = () => (collectGarbage(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    warmUpOtherTypes();
    const before = used();
    const maps = run();
    console.log('bytes', (used() - before) / size, check(maps.splice(0)));
    measure('time', size, { run, check });
  },

  shortBatches() {
    warmUpOtherTypes();
    const all = randomKeys(size);
    const map = IntIntHashMap.fromArrays(all, new Int32Array(size).fill(1));
    const draws = new Int32Array(2e6).map((_, i) => all[Math.floor(uniform(i) * size)]);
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
    const text = Array.from(randomKeys(Math.max(size, 1e6)), (key) => (key >>> 0).toString(36)).join(' ');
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
      measure(work, Math.max(size, 1e6), {
        setUp,
        run: (words) => words.map((each) => counters[name](each)),
        check: (sizes) => Math.min(...sizes),
      });
    }
  },

  async saving() {
    const [map, path] = [newMap(), join(folder, 'saved')];
    for (let i = 0; i < size; i++) map.set(scramble(i), i);
    const times = [];
    let intact = 0;
    for (let round = 0; round < 3; round++) {
      fs.rmSync(path, { force: true });
      collectGarbage();
      const start = performance.now();
      if (map instanceof IntIntHashMap) await map.save(path);
      else fs.writeFileSync(path, v8.serialize(map));
      const copy =
        map instanceof IntIntHashMap ? await IntIntHashMap.load(path) : v8.deserialize(fs.readFileSync(path));
      times.push(performance.now() - start);
      intact = copy.get(scramble(size - 1)) === size - 1 ? copy.size : 0;
    }
    console.log('save+load', median(times), intact);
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
    const [draws, out] = [keys.map((_, i) => keys[Math.floor(uniform(i) * size)]), new Int32Array(size)];
    const steps = { setUp: () => out.fill(0), check: () => sumOf(out) };
    const run = () => {
      for (let i = 0; i < size; i++) out[i] = map.get(draws[i]) ?? 0;
    };
    measure('get', size, { ...steps, run });
    measure('getMany', size, { ...steps, run: () => map.getMany(draws, { out }) });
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

MEASUREMENTS[measurement]();
