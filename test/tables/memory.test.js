// What tables cost the process: mappings, and memory that is waiting to be collected.
const { inProcess } = require('../support/process');

const MB = 2 ** 20;
const onLinux = process.platform === 'linux' ? test : test.skip;

describe('very many tables', () => {
  // Linux allows a process 65,530 mappings. The tables stay empty, so they take addresses but little memory.
  const countMappings = () => require('node:fs').readFileSync('/proc/self/maps', 'latin1').split('\n').length;

  onLinux.each([
    [40_000, 'new IntIntHashMap({ capacity: 22_000 })'],
    [2_000, 'IntIntHashMap.synchronized({ capacity: 22_000 })'],
  ])('%i of 260 kB share their mappings: %s', (length, make) => {
    // With a fixed threshold, glibc maps each block afresh and has no need to clear it.
    const env = { MALLOC_MMAP_THRESHOLD_: '131072' };
    const program = `({ IntIntHashMap }) => {
      const tables = Array.from({ length: ${length} }, () => ${make});
      return { bytes: tables.at(-1).byteLength, mappings: (${countMappings})() };
    }`;
    const { bytes, mappings } = inProcess(program, [], env);
    expect(bytes).toBeGreaterThan(260_000);
    expect(mappings).toBeLessThan(1_000);
  });

  // Making 40,000 tables of 2 MB would take minutes, so small pieces of one buffer stand in for them.
  onLinux('advice to use huge pages stops before the mappings run out', () => {
    const mappings = inProcess(`() => {
      const [{ pages }] = require('./test/support/process').loadAddon().kernelSets;
      const [piece, buffer] = [2 ** 14, new ArrayBuffer(40_000 * 2 ** 14)];
      for (let at = 0; at < buffer.byteLength; at += piece) pages.prepare(new DataView(buffer, at, piece), 2 ** 21);
      return (${countMappings})();
    }`);
    expect(mappings).toBeLessThan(45_000);
  });
});

describe('shared memory that is dropped in a synchronous loop is collected', () => {
  test.each([
    ['share()', 'map.share()'],
    ['share(), each handle outliving the next few', 'recent[i % 4] = map.share()'],
    ['synchronized()', 'IntIntHashMap.synchronized({ capacity: 1_500_000 }).setMany(keys, keys)'],
  ])('%s', (_, step) => {
    const { bytes, growth } = inProcess(`({ IntIntHashMap }) => {
      const keys = Int32Array.from({ length: 20_000 }, (_, i) => i);
      const map = new IntIntHashMap({ capacity: 1_500_000 });
      map.setMany(keys, keys);
      const recent = [];
      const before = process.memoryUsage.rss();
      let peak = 0;
      for (let i = 0; i < 150; i++) {
        ${step};
        peak = Math.max(peak, process.memoryUsage.rss());
      }
      return { bytes: map.byteLength, growth: peak - before };
    }`);
    expect(bytes).toBeGreaterThan(17 * MB);
    expect(growth).toBeLessThan(50 * bytes);
  });
});

describe('growth', () => {
  // Only the addon can give pages back.
  (globalThis.BACKEND === 'native' ? onLinux : test.skip)('peaks at little more than the final table', () => {
    const { bytes, peak } = inProcess(`({ IntIntHashMap }) => {
      const before = process.memoryUsage.rss();
      const [map, keys] = [new IntIntHashMap(), new Int32Array(65_536)];
      while (map.size < 7_000_000) {
        for (let i = 0, { size } = map; i < keys.length; i++) keys[i] = size + i;
        map.setMany(keys, keys);
      }
      const [, kB] = /VmHWM:\\s*(\\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'latin1'));
      return { bytes: map.byteLength, peak: kB * 1024 - before };
    }`);
    expect(peak / bytes).toBeGreaterThan(0.9);
    expect(peak / bytes).toBeLessThan(1.15);
  });
});

test('reading object values takes no heap, however often they are read', () => {
  const seen = inProcess(
    ({ IntObjectHashMap }) => {
      const [map, value] = [new IntObjectHashMap(), {}];
      for (let i = 0; i < 3e6; i++) map.set(i, value);
      const { byteLength } = map;
      let hits = 0;
      for (let i = 0; i < 7e6; i++) hits += map.get(i % 3e6) === value;
      return [hits, map.byteLength - byteLength];
    },
    ['--max-old-space-size=48'],
  );
  expect(seen).toEqual([7e6, 0]);
});
