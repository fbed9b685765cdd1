// What is measured: a subset that takes a few minutes, or everything.
'use strict';

/** @typedef {import('./keys').KeyType} KeyType */
/** @typedef {import('./keys').Pattern} Pattern */
/** @typedef {{ type: KeyType, pattern: Pattern, size: number, contenders: string[], works: string[] }} TableCase */
/** @typedef {{ title: string, measurement: string, size: number, contenders: string[], flags?: string[] }} ExtraCase */

const CORE = ['insert', 'hit', 'miss'];
const ITERATION = ['forEach', 'for…of'];
const EVERY_WORK = [...CORE, ...ITERATION, 'presized', 'delete', 'churn', 'count', 'intersection'];
const OURS = ['single', 'batch', 'fallback single', 'fallback batch'];
const COMPILED = ['Trove', 'fastutil', 'Boost'];
const NODE_PEERS = ['ronomon', 'megahash'];
const FAMILIES = ['objects', 'chained'];

/** @param {boolean} all @returns {TableCase[]} */
function tableCases(all) {
  /** @type {(type: KeyType, pattern: Pattern, size: number, contenders: string[], works: string[]) => TableCase} */
  const of = (type, pattern, size, contenders, works) => ({ type, pattern, size, contenders, works });
  const usual = ['Map', 'single', 'batch', 'fallback single'];
  const headline = [
    ...[1e3, 1e5].map((size) => of('Int', 'random', size, [...usual, ...FAMILIES], [...CORE, ...ITERATION])),
    of('Int', 'random', 1e6, [...usual, ...FAMILIES, ...COMPILED], [...CORE, ...ITERATION]),
    of('Int', 'random', 1e7, [...usual, ...COMPILED], CORE),
    of('Long', 'random', 1e6, usual, CORE),
  ];
  if (!all) return [...headline, of('Int', 'random', 1e6, NODE_PEERS, CORE)];
  const otherKernels = of(
    'Int',
    'random',
    1e6,
    [...(process.arch === 'x64' ? ['sse2 batch'] : []), 'generic batch'],
    CORE,
  );
  const everyone = ['Map', ...OURS, ...NODE_PEERS, ...COMPILED];
  const types = /** @type {const} */ (['Int', 'Long', 'Double']);
  const patterns = /** @type {const} */ (['random', 'sequential', 'high-bits']);
  return [
    ...[1e3, 1e5, 1e6].map((size) => of('Int', 'random', size, [...everyone, ...FAMILIES], EVERY_WORK)),
    // megahash would take longer here than all the others together, and a Map ends at 2^24 entries.
    of('Int', 'random', 1e7, ['Map', ...OURS, 'ronomon', ...COMPILED], [...CORE, ...ITERATION, 'presized']),
    of('Int', 'random', 1e8, ['single', 'batch', ...COMPILED, 'limit'], CORE),
    ...types
      .flatMap((type) =>
        patterns.map((pattern) =>
          of(
            type,
            pattern,
            1e6,
            pattern === 'random' ? everyone : everyone.filter((name) => name !== 'megahash'),
            CORE,
          ),
        ),
      )
      .slice(1),
    otherKernels,
    // A shared machine has slow spells, so these run twice more and every contender keeps its best of three.
    ...headline,
    otherKernels,
    ...headline,
    otherKernels,
  ];
}

/** @param {boolean} all @returns {ExtraCase[]} */
function extraCases(all) {
  /** @type {(title: string, measurement: string, sizes: number[], contenders: string[]) => ExtraCase[]} */
  const of = (title, measurement, sizes, contenders) => sizes.map((size) => ({ title, measurement, size, contenders }));
  const both = ['Map', 'single'];
  return [
    ...of(
      'Growing: bytes per entry, and the longest pause in ms',
      'memory',
      [1e7],
      [...both, ...(all ? ['fallback single', 'chained', ...NODE_PEERS] : [])],
    ),
    ...of('Presized: bytes per entry', 'presizedMemory', [1e7], ['single', ...(all ? ['chained', 'ronomon'] : [])]),
    ...(all
      ? [
          {
            title: 'Under a 64 MB heap: bytes per entry, and the longest pause in ms',
            measurement: 'memory',
            size: 1e8,
            contenders: ['single'],
            flags: ['--max-old-space-size=64'],
          },
        ]
      : []),
    ...of('Maps of 8 entries: bytes and ns per map', 'smallMaps', [1e5], both),
    ...of('8 keys at a time: ns per 8', 'shortBatches', [1e3, 1e6], ['single', 'batch']),
    ...of('Counting distinct short strings: ns', 'strings', [1e3, 1e5, 1e6], both),
    ...of('Through a file: ms', 'saving', [1e7], both),
    ...of('Attaching a snapshot: ns', 'attaching', [1e3, 1e7], ['single']),
    ...of('Reading a snapshot: ns', 'snapshots', [1e7], ['ordinary', 'snapshot']),
    ...of('Copying a set: ns', 'copying', all ? [1_150_000] : [], [
      'random order',
      'slot order',
      'slot order, same seed',
    ]),
  ];
}

module.exports = { CORE, tableCases, extraCases };
