// Counts lines: cut from text, straight from bytes, or as strings that were seen before.
'use strict';
const { summarizeCounts } = require('./answers');
const { classNamed, job, readBytes } = require('./job');
const { forEachPiece } = require('./line-ends');
const { collectGarbage, measure, report } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

/**
 * @typedef {Map<string, number> & {
 *   addTo(key: string, amount: number): number,
 *   addToMany(keys: import('./line-ends').Lines): number,
 *   compact(): void,
 *   byteLength: number,
 * }} OurMap
 */

/** Of the three that `find` times, the quickest on short lines, and close to indexOf on long ones. */
const FINDER = 'word loop';

const { contender, operations, size } = job;
const data = readBytes('rows');
const create = () => /** @type {OurMap} */ (contender === 'Map' ? new Map() : new (classNamed('StringIntHashMap'))());
/** @type {(map: OurMap, key: string) => unknown} */
const countOne =
  contender === 'Map' ? (map, key) => map.set(key, (map.get(key) ?? 0) + 1) : (map, key) => map.addTo(key, 1);

/** @param {string} text */
function countText(text) {
  const map = create();
  for (let start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1)
    countOne(map, text.slice(start, end));
  return map;
}

/** @param {Buffer} bytes */
function countBytes(bytes) {
  const map = create();
  forEachPiece(bytes, FINDER, (lines) => map.addToMany(lines));
  return map;
}

/** @param {string[]} strings */
function countStrings(strings) {
  const map = create();
  for (let i = 0; i < strings.length; i++) countOne(map, strings[i]);
  return map;
}

/** @template T @param {string} work @param {(input: T) => OurMap} count @param {T} input @param {T} sample to warm up on */
function counting(work, count, input, sample) {
  warmUpOtherTypes(['StringDoubleHashMap', 'BinaryUintHashMap']);
  for (let round = 0; round < 10; round++) count(sample);
  measure(work, operations, { run: () => count(input), check: summarizeCounts });
}

/** The heap, and the buffers outside it. */
function memoryInUse() {
  collectGarbage();
  return process.memoryUsage();
}

/** @param {Buffer} bytes */
function countCompactly(bytes) {
  if (contender !== 'Map') {
    const map = countBytes(bytes);
    map.compact();
    return map;
  }
  // Strings of their own, since slices would keep the whole text alive.
  const map = create();
  forEachPiece(bytes, FINDER, ({ starts, ends }) =>
    starts.forEach((start, i) => countOne(map, bytes.toString('utf8', start, ends[i]))),
  );
  return map;
}

/** @param {number} count */
const firstLines = (count) => data.subarray(0, count * (Number(job.type) + 1));
const sample = firstLines(20_000);

/** @type {Record<string, (work: string) => void>} */
const WORKS = {
  text: (work) => counting(work, countText, data.toString(), sample.toString()),
  bytes: (work) => counting(work, countBytes, data, sample),

  // V8 keeps a string's hash in the string, so a Map hashes each of these once.
  reused(work) {
    /** @type {Map<string, string>} */
    const seen = new Map();
    /** @type {string[]} */
    const strings = [];
    forEachPiece(data, FINDER, ({ starts, ends }) =>
      starts.forEach((start, i) => {
        const line = data.toString('latin1', start, ends[i]);
        if (!seen.has(line)) seen.set(line, line);
        strings.push(seen.get(line) ?? line);
      }),
    );
    counting(work, countStrings, strings, strings.slice(0, 20_000));
  },

  'in all'(work) {
    countCompactly(firstLines(100));
    const before = memoryInUse();
    const map = countCompactly(data);
    const after = memoryInUse();
    const heap = Math.max(after.heapUsed - before.heapUsed, 0);
    // Node.js does not count every kind of buffer, and a table might not count every buffer that it keeps alive.
    const buffers = Math.max(after.arrayBuffers - before.arrayBuffers, map.byteLength ?? 0);
    const answer = summarizeCounts(map);
    report(work, (heap + buffers) / size, answer);
    if (map.byteLength) report('byteLength', map.byteLength / size, answer);
    report('on the heap', heap / size, answer);
  },

  find(work) {
    const run = () => {
      let characters = 0;
      forEachPiece(data, contender, ({ starts, ends }) => {
        for (let i = 0; i < ends.length; i++) characters += ends[i] - starts[i];
      });
      return characters;
    };
    measure(work, operations, { run, check: (characters) => characters });
  },
};

// The others are DuckDB's alone, or reported with another.
for (const work of job.works) WORKS[work]?.(work);
