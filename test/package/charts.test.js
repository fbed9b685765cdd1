// The benchmark's --chart, from saved figures that are made up.
const { mkdtempSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { TITLES } = require('../../bench/names');
const { node, scratchFolder } = require('../support/process');

const scratch = scratchFolder();

const group = (figures, smoke = false) => ({ machine: 'none', smoke, figures });
const load = (column, contender, peak, stall) =>
  Object.entries({ peak, stall }).map(([work, value]) => ({ title: TITLES.cache, column, contender, work, value }));

const OURS = [...load('256 MiB, 100 bytes', 'cache', 1.1, 2), ...load('2560 MiB, 100 bytes', 'cache', 1, 7)];
const BOTH = [...OURS, ...load('256 MiB, 100 bytes', 'lru-cache', 5.5, 600)];
const TABLES = {
  open: group([{ title: TITLES.int, column: '1M', contender: 'Map', work: 'hit', value: 80 }]),
  batches: group([{ title: TITLES.int, column: '1M', contender: 'batch', work: 'hit', value: 8 }]),
};

/** Draws into a folder that holds older charts, and gives the ones that changed. */
function draw(results) {
  const folder = mkdtempSync(scratch('charts'));
  for (const name of ['cache.svg', 'performance.svg']) writeFileSync(join(folder, name), 'old');
  writeFileSync(scratch('saved'), JSON.stringify(results));
  const { status, stderr } = node([
    'bench/run.js',
    '--from',
    scratch('saved'),
    '--chart',
    join(folder, 'performance.svg'),
  ]);
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  return { status, stderr, charts: Object.fromEntries(files.filter(([, text]) => text !== 'old')) };
}

test.each([
  ['every group', { ...TABLES, cache: group(BOTH) }, ['cache.svg', 'performance.svg']],
  ['cache alone', { cache: group(BOTH) }, ['cache.svg']],
  ['cache and half of the others', { open: TABLES.open, cache: group(BOTH) }, ['cache.svg']],
  ['no cache', TABLES, ['performance.svg']],
  ['a smoke run of cache', { ...TABLES, cache: group(BOTH, true) }, ['performance.svg']],
])('with %s, only the charts that have figures are written', (_, results, names) => {
  const { stderr, charts } = draw(results);
  expect([stderr, Object.keys(charts).sort()]).toEqual(['', names]);
});

test('it is an error if there is nothing to draw', () => {
  expect(draw({ cache: group(OURS) })).toEqual({
    status: 1,
    stderr: expect.stringMatching(/^A chart needs/),
    charts: {},
  });
});

test('the chart of caches shows the loads that both ran, to scale', () => {
  const svg = draw({ cache: group(BOTH) }).charts['cache.svg'];
  const all = (pattern) => Array.from(svg.matchAll(pattern), (match) => match[1]);
  expect(all(/>([^<]+)<\/text>/g)).toEqual([
    ...['256 MiB, 100 bytes: peak memory ÷ budget', 'primhash', '1.1', 'lru-cache', '5.5'],
    ...['256 MiB, 100 bytes: longest stall, ms', '2', '600'],
  ]);
  expect(all(/ width="(\d+)"/g).map(Number)).toEqual([57, 285, 1, 285]);
});
