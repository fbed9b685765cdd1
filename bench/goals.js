// The goals, by group. "Against" is the peer's figure ÷ ours, so above 1 we are ahead.
'use strict';
const { CORE, ITERATION, READING, SET_METHODS, TITLES, TRAVERSALS, TROVE_METHODS } = require('./names');

/** A figure in the column at hand, or NaN. @typedef {(contender: string, work: string, build?: 'value' | 'old') => number} At */
/**
 * @typedef {object} Goal A goal with neither bound is only reported.
 * @property {string} label
 * @property {string} title
 * @property {string[] | undefined} columns those it needs; by default it covers all that were measured
 * @property {Record<string, (at: At, column: string) => number>} cells in each column
 * @property {[mean: number, cell: number]} [least]
 * @property {number} [most] for every cell
 */

/**
 * @param {string} label @param {string} title @param {Goal['columns']} columns @param {Goal['cells']} cells
 * @param {Pick<Goal, 'least' | 'most'>} [bounds] @returns {Goal}
 */
const goal = (label, title, columns, cells, bounds) => ({ label, title, columns, cells, ...bounds });

/** @param {string[]} works @param {(at: At, work: string) => number} value @returns {Goal['cells']} */
const each = (works, value) => Object.fromEntries(works.map((work) => [work, (at) => value(at, work)]));

/** With several peers, the fastest counts. @param {string} ours @param {string[]} peers @param {string[]} works */
const against = (ours, peers, works) =>
  each(works, (at, work) => {
    const peersWork = work === 'streamed' ? 'insert' : work;
    return Math.min(...peers.map((peer) => at(peer, peersWork))) / at(ours, work);
  });

/** @param {string} ours @param {string[]} works @param {string} other work */
const over = (ours, works, other) => each(works, (at, work) => at(ours, work) / at(ours, other));

/** @param {string} peer @param {string} work @returns {Goal['cells']} */
const fromBytes = (peer, work) => ({ '': (at) => at(peer, work) / at('batch', 'bytes') });

/** @param {number} mean @param {number} [cell] @returns {Pick<Goal, 'least'>} */
const least = (mean, cell = mean) => ({ least: [mean, cell] });

const ANY = undefined;
const LARGE = ['1M', '10M'];
const EVERY_SIZE = ['1k', '100k', ...LARGE];
const WIDE = ['Long', 'Double'];
const TYPES = ['Int', ...WIDE];
const LENGTHS = ['7 characters', '36 characters', '64 characters'];
const SHORT_VALUES = '256 MiB, 100 bytes';
const OBJECT_READS = ['1k', '100k', '1M'].map((size) => `get and read, ${size}`);
const LOOPS = ['open', 'linked'].map((family) => `for…of, ${family}, 100k`);
const SMALL_SETS = ['8', '100', '1k'].map((size) => `build a set, ${size}`);
const STREAMED = ['streamed', 'hit', 'miss'];
const { int, wide, sets, mapMethods, setMethods, lines, fewLines, stringMemory, binary, loading } = TITLES;

/** @type {Record<string, Goal[]>} */
// prettier-ignore
const GOALS = {
  open: [
    goal('Single Int calls against Map', int, EVERY_SIZE, against('single', ['Map'], CORE), least(2.1, 1)),
    goal('Building a small table against Map', int, ['100'], against('single', ['Map'], ['insert']), least(0.8)),
    goal('Iteration against Map', int, EVERY_SIZE, against('single', ['Map'], ITERATION), least(1)),
    goal('Fallback single calls against Map', int, EVERY_SIZE, against('fallback single', ['Map'], CORE), least(2, 1)),
    goal('IntObjectHashMap against Map', int, ANY, against('objects', ['Map'], CORE), least(1.3)),
    goal('Chained maps against Map', int, ANY, against('chained', ['Map'], CORE), least(1)),
  ],
  batches: [
    goal('Batches against Map', int, LARGE, against('batch', ['Map'], CORE), least(17, 10)),
    goal('Streamed batches against Map', int, LARGE, against('batch', ['Map'], STREAMED), least(17, 10)),
    goal('Batches against Map', int, ['1k', '100k'], against('batch', ['Map'], CORE)),
    goal('Batches against Map with huge pages', int, ANY, against('batch', ['preloaded Map'], CORE)),
    goal('Batches against Boost', int, LARGE, against('batch', ['Boost'], CORE), least(2.3, 1)),
    goal('Batches against Boost', int, ['1k', '10k', '100k'], against('batch', ['Boost'], CORE), least(1.3, 0.8)),
    goal('Streamed batches against Boost', int, LARGE, against('batch', ['Boost'], STREAMED), least(2.3, 1)),
    goal('Batches against Trove', int, LARGE, against('batch', ['Trove'], CORE), least(2, 1.2)),
    goal('Batches against fastutil', int, LARGE, against('batch', ['fastutil'], CORE), least(2, 1.2)),
    goal('getMany ÷ the limit', int, ['10M', '100M'], { hit: (at) => at('batch', 'hit') / at('limit', 'hit') }, { most: 1.7 }),
    goal('getMany against the baseline', int, ['10M', '100M'], { miss: (at) => at('batch', 'miss', 'old') / at('batch', 'miss') }, least(1)),
    goal('Fallback batches against its single calls', int, ANY, against('fallback batch', ['fallback single'], [...CORE, 'delete', 'count']), least(1)),
  ],
  types: [
    goal('Single calls against Map', wide, ['Long'], against('single', ['Map'], CORE), least(6, 4)),
    goal('Single calls against Map', wide, ['Double'], against('single', ['Map'], CORE)),
    goal('Batches against Map', wide, WIDE, against('batch', ['Map'], CORE)),
    goal('Batches against Boost', wide, WIDE, against('batch', ['Boost'], CORE)),
    goal('Single calls against Set', sets, TYPES, against('set single', ['Set'], CORE)),
    goal('Batches against Set', sets, TYPES, against('set batch', ['Set'], CORE)),
  ],
  methods: [
    goal("Trove's per-key methods against Map", mapMethods, ['Int'], against('single', ['Map'], TROVE_METHODS), least(1.5, 1.15)),
    goal("Trove's per-key methods against Map", mapMethods, WIDE, against('single', ['Map'], TROVE_METHODS)),
    goal('Per-key methods against Set', setMethods, TYPES, against('set single', ['Set'], SET_METHODS)),
    goal('Map traversals ÷ our forEach', mapMethods, TYPES, over('single', TRAVERSALS, 'forEach'), { most: 1.5 }),
    goal('Set traversals ÷ our forEach', setMethods, TYPES, over('set single', ['cursor', 'forEachKey'], 'forEach'), { most: 1.5 }),
    goal('Traversals against Map', mapMethods, TYPES, against('single', ['Map'], TRAVERSALS)),
  ],
  swaps: [
    goal('get and a read of the object against Map', TITLES.swaps, OBJECT_READS, against('single', ['Map'], ['time']), least(0.9)),
    goal('for…of against Map', TITLES.swaps, LOOPS, against('single', ['Map'], ['time']), least(0.7)),
    goal('Building sets against Set', TITLES.swaps, SMALL_SETS, against('single', ['Set'], ['time']), least(0.8)),
    goal('All of those', TITLES.swaps, ANY, { time: (at) => (at('Map', 'time') || at('Set', 'time')) / at('single', 'time') }, least(0.9, 0.7)),
  ],
  small: [
    goal('getMany of 48 keys ÷ 48 gets', TITLES.mediumBatches, ANY, each(['hit', 'half'], (at, work) => at('batch', work) / at('single', work)), { most: 0.7 }),
    goal('A batch into a new table ÷ into a presized one', TITLES.newTables, ANY, over('batch', ['new'], 'presized'), { most: 1.4 }),
    goal('addMany with out ÷ without', TITLES.flagging, ANY, over('batch', ['out'], 'plain'), { most: 1.1 }),
    goal('A value with two accents ÷ one of ASCII', TITLES.longValues, ANY, over('single', ['accents'], 'ASCII'), { most: 3 }),
    goal('The same with two curly quotes', TITLES.longValues, ANY, over('single', ['quotes'], 'ASCII')),
    goal('A cursor ÷ forEach, in each process', TITLES.cursors, ANY, over('single', ['cursor'], 'forEach'), { most: 1.3 }),
  ],
  counting: [
    goal('addToMany against ClickHouse', TITLES.counting, ANY, against('batch', ['ClickHouse'], ['count']), least(1.6, 0.9)),
    goal('addToMany against DuckDB', TITLES.counting, ['100', '10k', ...LARGE], against('batch', ['DuckDB'], ['count']), least(2.8, 1.3)),
    goal('addToMany against Boost', TITLES.counting, ['100', '10k', ...LARGE], against('batch', ['Boost'], ['count'])),
  ],
  memory: [
    goal('Peak ÷ final memory while growing', TITLES.growing, ANY, each(['single', 'batch'], (at, ours) => at(ours, 'peak') / at(ours, 'grown')), { most: 1.15 }),
  ],
  import: [
    goal('require against the baseline', loading, ANY, { '': (at) => at('primhash', 'require', 'old') / at('primhash', 'require') }, least(1)),
    goal('ES import ÷ require', loading, ANY, { '': (at) => at('primhash', 'import') / at('primhash', 'require') }, { most: 1.4 }),
    goal('kB in a bundle with one class', TITLES.bundle, ['minified'], each(['Node.js', 'browser'], (at, host) => at('primhash', host)), { most: 200 }),
  ],
  linked: [
    goal('Linked maps against Map', int, EVERY_SIZE, against('linked', ['Map'], CORE), least(2, 1)),
    goal('Linked iteration against Map', int, EVERY_SIZE, against('linked', ['Map'], ITERATION), least(1)),
    goal('Bytes an entry in a presized linked map', TITLES.presized, ['10M'], { '': (at) => at('linked', 'presized') }, { most: 24 }),
    goal('LRU against the faster peer', TITLES.lru, ['1k'], against('linked', ['lru-cache', 'mnemonist'], ['request']), least(1.2)),
    goal('LRU against the faster peer', TITLES.lru, ['1M'], against('linked', ['lru-cache', 'mnemonist'], ['request']), least(2)),
    goal('Millions that an LRU holds under churn', TITLES.holding, ['20M'], { '': (at) => at('linked', 'held') }, least(20)),
    goal('internMany against Map', TITLES.interning, LARGE, against('batch', ['Map'], ['intern']), least(8)),
    goal('topEntries(10) against one forEach', TITLES.top, ['10M'], { '': (at) => at('single', 'forEach') / at('single', 'topEntries') }, least(3)),
  ],
  strings: [
    goal('addTo against Map, 2M distinct', lines, LENGTHS, against('single', ['Map'], ['text']), least(1.8)),
    goal('addTo against Map, 1k distinct', fewLines, LENGTHS, against('single', ['Map'], ['text']), least(1)),
    goal('addTo against Map, the same 1k strings again', fewLines, LENGTHS, against('single', ['Map'], ['reused'])),
    // Map starts from text that is already decoded, which spares it some work.
    goal('From bytes against Map', lines, LENGTHS, fromBytes('Map', 'text'), least(8)),
    goal('From bytes against Boost', lines, LENGTHS, fromBytes('Boost', 'bytes'), least(2)),
    goal('From bytes against DuckDB reading the file', lines, LENGTHS, fromBytes('DuckDB', 'bytes'), least(2)),
    goal('From bytes against DuckDB with data loaded', lines, LENGTHS, fromBytes('DuckDB', 'loaded'), least(2)),
    goal('Single 16-byte keys against ronomon', binary, ['2M'], against('single', ['ronomon'], ['count']), least(1.5)),
    goal('Batches of 16-byte keys against ronomon', binary, ['2M'], against('batch', ['ronomon'], ['count']), least(6)),
    goal('Bytes an entry beyond its key, by byteLength', stringMemory, LENGTHS, { '': (at, column) => at('batch', 'byteLength') - parseInt(column) }, { most: 24 }),
    // This counts a few megabytes at any size: padding that is never touched, and blocks kept for reuse.
    goal("Bytes an entry beyond its key, by all the process's buffers", stringMemory, LENGTHS, { '': (at, column) => at('batch', 'in all') - parseInt(column) }, { most: 24 }),
    // Compiled code is on the heap too, so "nothing" is less than a byte an entry.
    goal('Bytes an entry on the heap', stringMemory, LENGTHS, { '': (at) => at('batch', 'on the heap') }, { most: 0.5 }),
  ],
  parsed: [
    goal('addTo against Map', TITLES.parsed, ANY, against('single', ['Map'], ['count']), least(process.versions.node.startsWith('20.') ? 0.9 : 1.05, 0.5)),
    goal('addToMany of an array against Map', TITLES.parsed, ANY, against('batch', ['Map'], ['count']), least(2, 0.7)),
    goal("Reading keys against Buffer's toString", TITLES.readBack, ANY, against('single', ['Buffer'], READING), least(1, 0.75)),
  ],
  values: [
    goal('String values against megahash', TITLES.values, ANY, against('single', ['megahash'], ['set', 'get']), least(2)),
    goal('Their set against Map', TITLES.values, ANY, against('single', ['Map'], ['set']), least(1.5)),
    goal('Their get against Map', TITLES.values, ANY, against('single', ['Map'], ['get']), least(1)),
    goal("Their memory ÷ Map's", TITLES.valueMemory, ['2M'], { '': (at) => at('single', 'grown') / at('Map', 'grown') }, { most: 0.75 }),
    goal('Bytes beyond key and value', TITLES.valueMemory, ANY, { '': (at) => at('single', 'overhead') }, { most: 32 }),
    goal('Their bytes on the heap', TITLES.valueMemory, ANY, { '': (at) => at('single', 'heap') }, { most: 0.5 }),
    goal('A full collection against Map', TITLES.valueMemory, ['2M'], against('single', ['Map'], ['collection'])),
  ],
  cache: [
    goal('A request against lru-cache, with strings', TITLES.cache, [SHORT_VALUES, '256 MiB, 2000 bytes'], against('cache', ['lru-cache'], ['request']), least(2)),
    goal('The same with Buffers', TITLES.cache, ['256 MiB, 200 in Buffers'], against('cache', ['lru-cache'], ['request']), least(1.5)),
    goal('The same in a small cache', TITLES.cache, ['2 MiB, 100 bytes'], against('cache', ['lru-cache'], ['request']), least(1)),
    goal('The longest stall against lru-cache', TITLES.cache, [SHORT_VALUES], against('cache', ['lru-cache'], ['stall']), least(30)),
    goal('The longest stall in ms', TITLES.cache, [SHORT_VALUES, '2560 MiB, 100 bytes'], { '': (at) => at('cache', 'stall') }),
    goal('Peak memory ÷ budget', TITLES.cache, [SHORT_VALUES, '256 MiB, 2000 bytes', '256 MiB, 200 in Buffers'], { '': (at) => at('cache', 'peak') }, { most: 1.2 }),
    goal("Bytes beyond a cached entry's key and value", TITLES.cacheEntries, ANY, { '': (at) => at('cache', 'overhead') }, { most: 40 }),
    goal('Misses against an exact LRU', TITLES.traces, ANY, { '': (at) => 1 / at('cache', 'misses') }, least(1.053, 1)),
  ],
  mapped: [
    goal('open against load', TITLES.starting, ['10M'], against('mapped', ['loaded'], ['start']), least(100)),
    goal('open and a first get, in ms', TITLES.starting, ANY, { '': (at) => at('mapped', 'start') }),
    goal('Eight processes ÷ the file', TITLES.processes, ANY, { '': (at) => at('mapped', 'shared') }, { most: 1.2 }),
    goal('A mapped table against a loaded one', TITLES.mapped, ANY, against('mapped', ['loaded'], ['get', 'getMany']), least(0.8)),
    goal('Its get and its file against lmdb', TITLES.mapped, ['5M Strings'], against('mapped', ['lmdb'], ['get', 'file']), least(2)),
  ],
  extras: [
    goal('Maps of 8 against Map', TITLES.tiny, ANY, against('single', ['Map'], ['bytes', 'time']), least(0.5)),
    goal('A batch of 8 against 8 calls', TITLES.shortBatches, ANY, against('batch', ['single'], ['get', 'set']), least(1)),
    goal('Strings in ObjectIntHashMap against Map', TITLES.objectKeys, ANY, against('single', ['Map'], ['fresh', 'reused']), least(1)),
    goal('Save and load against node:v8', TITLES.saving, ANY, against('single', ['Map'], ['save+load']), least(8)),
    goal('Snapshot reads against ordinary ones', TITLES.snapshots, ANY, against('snapshot', ['ordinary'], ['get', 'getMany']), least(0.91)),
  ],
};

/** Against the baseline no cell may be slower beyond noise, which on a shared machine is about a fifth. */
const BASELINE_BOUNDS = least(1, 0.8);

module.exports = { BASELINE_BOUNDS, GOALS };
