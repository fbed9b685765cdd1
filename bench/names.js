// The names by which the plan, the goals and the chart refer to the same figures.
'use strict';

const TITLES = {
  int: 'Random Int keys: ns',
  wide: 'Maps of 1M random keys: ns',
  sets: 'Sets of 1M random keys: ns',
  mapMethods: 'A map of 100k: ns',
  setMethods: 'A set of 100k: ns',
  swaps: 'In the place of a Map or a Set: ns a key',
  counting: 'Counting 20M Ints or 4M strings in memory, by distinct keys: ns',
  growing: 'Growing: bytes an entry, and ms',
  presized: 'Bytes an entry',
  loading: 'Loading the package: ms',
  bundle: 'A bundle with one class: kB',
  lru: 'A bounded LRU table, half hits: ns',
  holding: 'A bounded LRU table under churn: millions of entries',
  interning: 'Interning keys that come twice each: ns',
  top: 'The ten largest values: ms',
  lines: 'Counting 4M lines, 2M distinct: ns',
  fewLines: 'Counting 4M lines, 1k distinct: ns',
  parsed: 'Counting 1M strings from JSON.parse, by distinct keys: ns',
  readBack: 'Reading keys back as strings: ns',
  stringMemory: '2M strings, compacted: bytes an entry',
  values: 'UUID keys and values of 100 bytes: ns',
  valueMemory: 'UUID keys and values of 100 bytes: bytes an entry, and ms',
  cache: 'Caches with a budget: ns, % hits, ms, and peak memory ÷ budget',
  cacheEntries: 'A full cache with a ttl: bytes an entry beyond its key and value',
  traces: "Misses on traces, as a share of an exact LRU's",
  starting: 'From a saved file to the first get: ms',
  mapped: 'Look-ups in a saved table: ns, and the file in MB',
  processes: 'Eight processes that read all of a table: their growth ÷ the mappable file',
  binary: 'Counting 4M keys of 16 bytes, by distinct keys: ns',
  tiny: 'Maps of 8 entries: bytes and ns a map',
  shortBatches: '8 keys at a time: ns for 8',
  mediumBatches: '48 keys at a time: ns for 48',
  newTables: 'One batch of distinct keys: ns a key',
  flagging: 'addMany of 1M rows, by distinct keys: ns',
  cursors: 'A map of 100k, in each of 16 processes: ns',
  longValues: 'Reading a value of 30 kB: ns',
  objectKeys: 'Distinct short strings in an ObjectIntHashMap: ns',
  saving: 'Through a file: ms',
  snapshots: 'Reading a snapshot: ns',
};

const CORE = ['insert', 'hit', 'miss'];
const ITERATION = ['forEach', 'for…of'];
const READING = ['for…of', 'keysArray', 'toArray'];
const TRAVERSALS = ['cursor', 'forEachKey', 'forEachValue', 'forEachEntry', 'retainEntries'];
const TROVE_METHODS = [
  'put',
  'putIfAbsent',
  'containsKey',
  'getOrDefault',
  'tget',
  'getOrInsert',
  'increment',
  'adjustValue',
  'adjustOrPutValue',
  'compute',
  'merge',
];
const MAP_METHODS = ['get', 'set', 'has', 'addTo', ...TROVE_METHODS, 'getOrInsertComputed', 'lget', 'remove and put'];
const SET_METHODS = ['has', 'contains', 'add', 'remove and add'];

/** @param {number} size */
const short = (size) => (size >= 1e6 ? `${size / 1e6}M` : size >= 1e3 ? `${size / 1e3}k` : String(size));

module.exports = { CORE, ITERATION, MAP_METHODS, READING, SET_METHODS, TITLES, TRAVERSALS, TROVE_METHODS, short };
