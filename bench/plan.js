// What is measured, in groups that can be run apart. Without --all, a group has what its goals and the docs need.
'use strict';
const { basename } = require('node:path');
const { noFiles } = require('./inputs/files');
const { SCRIPTS, parsedRows } = require('./inputs/parsed');
const { binaryRows, intRows, lineRows, requestRows } = require('./inputs/rows');
const { savedTables } = require('./inputs/saved');
const { limitReads, mapKeys, mapMethodKeys, setKeys, setMethodKeys, swapKeys } = require('./inputs/tables');
const { CORE, ITERATION, MAP_METHODS, READING, SET_METHODS, TITLES, TRAVERSALS, short } = require('./names');

/**
 * One column of a table of figures. All its contenders get the same input, rounds and passes.
 * @typedef {object} Case
 * @property {string} title
 * @property {string} column
 * @property {string[]} contenders
 * @property {string[]} works
 * @property {string} worker a file in workers/
 * @property {import('./inputs/files').Input} input
 * @property {string} type of the keys; for lines, their length
 * @property {import('./inputs/keys').Pattern} pattern
 * @property {number} size the entries in a table
 * @property {number} operations in a round
 * @property {number} rounds timed in a process, which reports their median (of two, the faster)
 * @property {number} passes processes for each contender, of which the best counts
 * @property {boolean} [compared] whether --baseline runs it too
 * @property {string} [needs] a class or "Class.method" without which the case is skipped
 * @property {number} [heapMegabytes]
 * @property {boolean} [smallPages] for a case that measures memory, to which huge pages would only add
 */

/**
 * @param {string} title @param {string} worker @param {number[]} sizes @param {string[]} contenders @param {string[]} works
 * @param {Partial<Case>} [details]
 * @returns {Case[]} one for each size. Large tables take seconds a round, which evens out noise, so they get fewer.
 */
const cases = (title, worker, sizes, contenders, works, details) =>
  sizes.map((size) => ({
    title,
    column: short(size),
    contenders,
    works,
    worker,
    input: noFiles,
    type: 'Int',
    pattern: 'random',
    size,
    ...(size > 1e6 ? { operations: 4e6, rounds: 2, passes: 1 } : { operations: 1e6, rounds: 3, passes: 2 }),
    ...details,
  }));

/** @param {number[]} sizes @param {string[]} contenders @param {string[]} works @param {Partial<Case>} [details] */
const intMaps = (sizes, contenders, works, details) =>
  cases(TITLES.int, 'table', sizes, contenders, works, { input: mapKeys, compared: true, ...details });

const SMALL = [1e3, 1e5];
const LARGE = [1e6, 1e7];
const EVERY_SIZE = [...SMALL, ...LARGE];
const TYPES = ['Int', 'Long', 'Double'];
const LENGTHS = ['7', '36', '64'];
const FALLBACK = ['fallback single', 'fallback batch'];
const COMPILED = ['Trove', 'fastutil', 'Boost'];
const FAMILIES = ['objects', 'chained'];
const BRIEFLY = { rounds: 2, passes: 1 };
const ONCE = { rounds: 1, passes: 1 };

/** @type {Record<string, (all: boolean, traces: string[]) => Case[]>} */
const GROUPS = {
  open: (all) => [
    ...intMaps([100], ['Map', 'single'], ['insert']),
    ...intMaps(EVERY_SIZE, ['Map', 'single'], [...CORE, ...ITERATION]),
    ...intMaps(EVERY_SIZE, ['fallback single'], CORE),
    ...intMaps(all ? [...SMALL, 1e6] : [1e6], FAMILIES, CORE),
    ...(all
      ? [
          ...intMaps([...SMALL, 1e6], ['ronomon', 'megahash'], CORE),
          // megahash would take longer here than all the others together, and a Map ends at 2^24 entries.
          ...intMaps([1e7], ['ronomon'], CORE),
          ...intMaps([1e8], ['single'], CORE),
          ...cases(
            'Other work on Int keys: ns',
            'table',
            [...SMALL, 1e6],
            ['Map', 'single', 'batch', ...FALLBACK, ...FAMILIES, 'ronomon', 'megahash', ...COMPILED],
            ['presized', 'delete', 'churn', 'count', 'intersection', ...ITERATION],
            { input: mapKeys, compared: true, passes: 1 },
          ),
        ]
      : []),
  ],

  batches: (all) => [
    ...intMaps(EVERY_SIZE, ['Map', 'batch', ...FALLBACK], CORE),
    ...intMaps([1e3, 1e4, 1e5], ['batch', 'Boost'], CORE),
    ...intMaps(all ? [...EVERY_SIZE, 1e8] : LARGE, COMPILED, CORE),
    ...intMaps(all ? LARGE : [1e6], ['preloaded Map'], CORE),
    ...intMaps([1e8], ['batch'], all ? CORE : ['hit', 'miss']),
    ...intMaps([1e3, 1e6], FALLBACK, ['delete', 'count'], { compared: false }),
    ...intMaps(LARGE, ['batch'], ['streamed'], { compared: false }),
    ...intMaps([1e7, 1e8], ['limit'], ['hit'], { input: limitReads }),
    ...intMaps(all ? [1e6] : [], [...(process.arch === 'x64' ? ['sse2 batch'] : []), 'generic batch'], CORE),
  ],

  types: (all) => [
    ...TYPES.flatMap((type) =>
      /** @type {const} */ (['random', 'sequential', 'high-bits'])
        .filter((pattern) => (pattern === 'random' ? type !== 'Int' : all))
        .flatMap((pattern) =>
          cases(
            pattern === 'random' ? TITLES.wide : `Maps of 1M ${pattern} keys: ns`,
            'table',
            [1e6],
            ['Map', 'single', 'batch', ...(all ? [...FALLBACK, 'ronomon', ...COMPILED] : ['Boost'])],
            CORE,
            { column: type, type, pattern, input: mapKeys, compared: true, ...BRIEFLY },
          ),
        ),
    ),
    ...TYPES.flatMap((type) =>
      cases(TITLES.sets, 'table', [1e6], ['Set', 'set single', 'set batch'], CORE, {
        column: type,
        type,
        input: setKeys,
        ...BRIEFLY,
      }),
    ),
  ],

  methods: () =>
    TYPES.flatMap((type) => {
      const details = {
        column: type,
        type,
        ...(type === 'Int' ? { operations: 5e5 } : { operations: 3e5, passes: 1 }),
      };
      const mapWorks = [...MAP_METHODS, ...ITERATION, ...TRAVERSALS, 'transformValues'];
      return [
        ...cases(TITLES.mapMethods, 'methods', [1e5], ['Map', 'single'], mapWorks, {
          ...details,
          input: mapMethodKeys,
        }),
        ...cases(
          TITLES.setMethods,
          'methods',
          [1e5],
          ['Set', 'set single'],
          [...SET_METHODS, ...ITERATION, 'cursor', 'forEachKey'],
          { ...details, input: setMethodKeys },
        ),
      ];
    }),

  swaps() {
    /** @param {string} type @param {number[]} sizes @param {string} peer */
    const swap = (type, sizes, peer) =>
      sizes.flatMap((size) =>
        cases(TITLES.swaps, 'swaps', [size], [peer, 'single'], ['time'], {
          column: `${type}, ${short(size)}`,
          type,
          input: swapKeys,
          rounds: 7,
          passes: 3,
          compared: true,
        }),
      );
    return [
      ...swap('get and read', [...SMALL, 1e6], 'Map'),
      ...['open', 'linked'].flatMap((family) => swap(`for…of, ${family}`, [1e5], 'Map')),
      ...swap('build a set', [8, 100, 1e3], 'Set'),
    ];
  },

  small() {
    /** @param {string} title @param {string} type @param {number[]} sizes @param {string[]} contenders @param {string[]} works @param {Partial<Case>} [details] */
    const small = (title, type, sizes, contenders, works, details) =>
      cases(title, 'small', sizes, contenders, works, { type, rounds: 7, passes: 3, compared: true, ...details });
    return [
      ...small(TITLES.mediumBatches, 'lookUps', [1e3, 1e6], ['single', 'batch'], ['hit', 'half']),
      ...small(TITLES.newTables, 'newTables', [2e3, 5e3, 1e4, 2e4, 5e4, 1e5], ['batch'], ['presized', 'new']),
      ...['Int', 'String'].flatMap((key) =>
        [1e4, 5e5].flatMap((size) =>
          small(TITLES.flagging, `flagging${key}s`, [size], ['batch'], ['plain', 'out'], {
            column: `${short(size)} ${key}s`,
            compared: false,
          }),
        ),
      ),
      ...small(TITLES.longValues, 'longValues', [3e4], ['single'], ['ASCII', 'accents', 'quotes'], { operations: 1e4 }),
      // A process's own choices of what to inline can slow a cursor, so each counts, and not only the best.
      ...Array.from({ length: 16 }, (_, i) =>
        cases(TITLES.cursors, 'methods', [1e5], ['single'], ['forEach', 'cursor'], {
          column: String(i + 1),
          input: mapMethodKeys,
          rounds: 9,
          passes: 1,
        }),
      ).flat(),
    ];
  },

  counting: (all) => [
    ...cases(
      TITLES.counting,
      'counting',
      [100, 1e4, 1e6, 1e7],
      ['ClickHouse', 'DuckDB', 'Boost', 'batch', ...(all ? ['Map'] : [])],
      ['count'],
      { input: intRows, operations: 2e7, rounds: 3, compared: true },
    ),
    ...[1e3, 2e6].flatMap((size) =>
      ['7', '36'].flatMap((type) =>
        cases(TITLES.counting, 'counting', [size], ['ClickHouse', 'batch'], ['count'], {
          column: `${short(size)} strings of ${type}`,
          type,
          input: lineRows,
          operations: 4e6,
          rounds: 3,
          passes: 2,
          compared: true,
        }),
      ),
    ),
  ],

  memory: () => [
    ...cases(
      TITLES.growing,
      'memory',
      [1e7],
      ['Map', 'single', 'batch', 'fallback single', 'chained', 'ronomon', 'megahash'],
      ['grown', 'peak', 'pause'],
      { ...ONCE, compared: true },
    ),
    ...cases(TITLES.presized, 'memory', [1e7], ['single', 'chained', 'ronomon'], ['presized'], {
      ...ONCE,
      compared: true,
    }),
    ...cases(TITLES.growing, 'memory', [1e8], ['single'], ['grown', 'peak', 'pause'], {
      ...ONCE,
      column: '100M, under a 64 MB heap',
      heapMegabytes: 64,
    }),
  ],

  import: () => [
    ...cases(TITLES.loading, 'import', [1], ['primhash'], ['require', 'import', 'require and use'], {
      column: 'new process',
      rounds: 5,
      passes: 3,
      compared: true,
    }),
    ...cases(TITLES.bundle, 'bundle', [1], ['primhash'], ['Node.js', 'browser'], {
      ...ONCE,
      column: 'minified',
      compared: true,
    }),
  ],

  linked(all) {
    const needs = 'IntIntLinkedHashMap';
    const peers = ['lru-cache', 'mnemonist'];
    return [
      ...intMaps(EVERY_SIZE, ['Map', 'linked'], [...CORE, ...ITERATION], { needs }),
      ...cases(TITLES.presized, 'memory', [1e7], ['linked'], ['presized'], { ...ONCE, needs }),
      ...cases(TITLES.lru, 'lru', [1e3, 1e6], [...peers, 'linked'], ['request'], {
        needs,
        input: requestRows,
        operations: 2e6,
      }).map((each) => (each.size < 1e6 ? each : { ...each, ...BRIEFLY })),
      ...cases(TITLES.holding, 'lru', [2e7], [...(all ? peers : []), 'linked'], ['held'], { ...ONCE, needs }),
      ...LARGE.flatMap((size) =>
        cases(TITLES.interning, 'interning', [size], ['Map', 'batch'], ['intern'], {
          needs: 'IntDictionary',
          input: intRows,
          operations: 2 * size,
        }),
      ),
      ...cases(TITLES.top, 'extras', [1e7], ['single'], ['topEntries', 'forEach'], {
        needs: 'IntIntHashMap.topEntries',
        type: 'top',
        rounds: 5,
      }),
    ];
  },

  strings(all) {
    /** @param {string} title @param {number} size @param {string[]} contenders @param {string[]} works @param {Partial<Case>} [details] */
    const lines = (title, size, contenders, works, details) =>
      LENGTHS.flatMap((type) =>
        cases(title, 'strings', [size], contenders, works, {
          column: `${type} characters`,
          type,
          input: lineRows,
          operations: 4e6,
          compared: true,
          needs: 'StringIntHashMap',
          ...details,
        }),
      );

    return [
      ...lines(TITLES.lines, 2e6, ['Map', 'single'], ['text']),
      ...lines(TITLES.lines, 2e6, ['Boost', 'DuckDB', 'batch'], ['bytes', 'loaded']),
      ...lines(TITLES.fewLines, 1e3, ['Map', 'single'], ['text', 'reused'], BRIEFLY),
      ...lines(TITLES.stringMemory, 2e6, [...(all ? ['Map'] : []), 'batch'], ['byteLength', 'in all', 'on the heap'], {
        ...ONCE,
      }),
      ...(all
        ? lines('Finding line ends: ns a line', 1e3, ['indexOf', 'byte loop', 'word loop'], ['find'], {
            needs: undefined,
          })
        : []),
      ...cases(TITLES.binary, 'binary', [2e6], ['ronomon', 'single', 'batch'], ['count'], {
        needs: 'BinaryIntHashMap',
        input: binaryRows,
      }),
    ];
  },

  parsed: (all) =>
    [1e4, 5e5].flatMap((size) =>
      Object.keys(SCRIPTS).flatMap((type) => {
        const details = { column: `${short(size)} ${type}`, type, input: parsedRows, compared: true };
        return [
          ...cases(
            TITLES.parsed,
            'parsed',
            [size],
            ['Map', 'single', 'batch', ...(all ? FALLBACK : [])],
            ['count'],
            details,
          ),
          ...cases(
            TITLES.readBack,
            'parsed',
            [size],
            ['Buffer', 'single', ...(all ? ['fallback single'] : [])],
            READING,
            { ...details, operations: 5e5 },
          ),
        ];
      }),
    ),

  values() {
    const needs = 'StringStringHashMap';
    const memory = ['grown', 'overhead', 'heap', 'collection'];
    return [
      ...cases(TITLES.values, 'values', [2e6], ['Map', 'megahash', 'single'], ['set', 'get'], { needs, passes: 2 }),
      ...cases(TITLES.valueMemory, 'values', [2e6], ['Map', 'megahash', 'single'], memory, {
        needs,
        ...ONCE,
        smallPages: true,
      }),
      ...cases(TITLES.valueMemory, 'values', [1e7], ['single'], memory, {
        needs,
        ...ONCE,
        column: '10M, in a heap of 64 MB',
        heapMegabytes: 64,
      }),
    ];
  },

  cache(_, traces) {
    const MIB = 2 ** 20;
    const needs = 'StringStringCache';
    const works = ['request', 'hits', 'stall', 'peak'];
    /** @param {number} mib @param {string} type @param {string[]} contenders @param {Partial<Case>} [details] */
    const load = (mib, type, contenders, details) =>
      cases(TITLES.cache, 'cache', [mib * MIB], contenders, works, {
        column: `${mib} MiB, ${type}`,
        type,
        needs,
        operations: 2e6,
        passes: 2,
        ...details,
      });
    const both = ['lru-cache', 'cache'];
    return [
      ...['100 bytes', '2000 bytes', '200 in Buffers'].flatMap((type) => load(256, type, both)),
      ...load(2, '100 bytes', both),
      ...load(2560, '100 bytes', ['cache'], ONCE),
      ...[16, 64, 256].flatMap((mib) =>
        load(mib, '100 bytes', ['cache'], {
          ...ONCE,
          title: TITLES.cacheEntries,
          works: ['overhead'],
          operations: 1e5,
        }),
      ),
      ...traces.flatMap((type) =>
        [64, 128, 256, 512, 1024, 2048].flatMap((kib) =>
          cases(TITLES.traces, 'trace', [kib * 1024], ['cache'], ['misses'], {
            ...ONCE,
            column: `${basename(type, '.gz')}, ${kib} KiB`,
            type,
            needs,
          }),
        ),
      ),
    ];
  },

  mapped() {
    const both = ['loaded', 'mapped'];
    const saved = { input: savedTables, operations: 1e6, rounds: 3, passes: 2 };
    const strings = { ...saved, type: 'String', column: '5M Strings' };
    return [
      ...cases(TITLES.starting, 'mapped', [1e3, 1e7], both, ['start'], saved),
      ...cases(TITLES.starting, 'mapped', [5e7], ['mapped'], ['start'], saved),
      ...cases(TITLES.mapped, 'mapped', [1e7], both, ['get', 'getMany', 'file'], { ...saved, column: '10M Ints' }),
      ...cases(TITLES.mapped, 'mapped', [5e6], both, ['get', 'getMany', 'file'], strings),
      ...cases(TITLES.mapped, 'mapped', [5e6], ['lmdb'], ['get', 'file'], strings),
      ...(process.platform === 'linux'
        ? cases(TITLES.processes, 'mapped', [1e7], both, ['shared'], { ...saved, ...ONCE })
        : []),
    ];
  },

  extras(all) {
    /** @param {string} title @param {string} type @param {number[]} sizes @param {string[]} contenders @param {string[]} works @param {Partial<Case>} [details] */
    const extra = (title, type, sizes, contenders, works, details) =>
      cases(title, 'extras', sizes, contenders, works, { type, compared: true, passes: 1, ...details });
    const both = ['Map', 'single'];
    const orders = ['random order', 'slot order', 'slot order, same seed'];
    return [
      ...extra(TITLES.tiny, 'smallMaps', [1e5], both, ['bytes', 'time']),
      ...extra(TITLES.shortBatches, 'shortBatches', [1e3, 1e6], ['single', 'batch'], ['get', 'set']),
      ...extra(TITLES.objectKeys, 'strings', SMALL, both, ['fresh', 'reused'], { operations: 3e5 }),
      ...extra(TITLES.objectKeys, 'strings', [1e6], both, ['fresh', 'reused'], BRIEFLY),
      ...extra(TITLES.saving, 'saving', [1e7], both, ['save+load'], all ? BRIEFLY : ONCE),
      ...extra('Attaching a snapshot: ns', 'attaching', [1e3, 1e7], ['single'], ['attach']),
      ...extra(TITLES.snapshots, 'snapshots', [1e7], ['ordinary', 'snapshot'], ['get', 'getMany']),
      ...extra('Copying a set: ns', 'copying', all ? [1_150_000] : [], orders, ['add', 'addAll']),
    ];
  },
};

module.exports = { GROUPS };
