// The addon, called directly, must check whatever it is handed.
const { closeSync, fstatSync, openSync, writeFileSync } = require('node:fs');
const { lib } = require('../support/dense');
const { loadAddon, scratchFolder } = require('../support/process');
const { thrown } = require('../support/types');

const SLOTS = 16;
/** A descriptor that is not open. */
const NO_FILE = 2 ** 30;

const path = scratchFolder();

/** Memory for `map`, which starts `skew` bytes after a page does. */
function spare(length, skew = 0) {
  const buffer = new ArrayBuffer(length + 2 ** 17 + skew);
  const start = loadAddon().kernelSets[0].pages.prepare(new DataView(buffer), 2 ** 16);
  return new DataView(buffer, start + skew, length + 2 ** 16);
}

function detached(array) {
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

function fieldsOf(changes) {
  const fields = new Float64Array(lib.fields.length);
  for (const [name, number] of Object.entries({ slots: SLOTS, seed: 1, keyWidth: 4, stride: 8, ...changes }))
    fields[lib.FIELD[name]] = number;
  return new DataView(fields.buffer);
}

const table = () => [fieldsOf(), new DataView(new ArrayBuffer(SLOTS * 9))];
const ints = (length = 5) => new Int32Array(length).map((_, i) => i);

/** Valid arguments for each kernel. */
const CALLS = {
  get: () => [...table(), ints(), ints()],
  has: () => [...table(), ints(), new Uint8Array(5)],
  select: () => [...table(), ints(), ints(), true],
  insert: () => [...table(), ints(), ints(), 0, 10, false, new Uint8Array(5)],
  remove: () => [...table(), ints()],
  rehash: () => [...table(), table()[1], SLOTS, true],
  clear: table,
  copyOut: () => [...table(), 0, ints(), ints()],
  containsValue: () => [...table(), ints(1)],
  prepare: () => [table()[1], 64],
  populate: () => [table()[1]],
  release: () => [table()[1]],
  map: () => [NO_FILE, 0, 0, 100, spare(100)],
};

describe.each(loadAddon().kernelSets)('$simd', ({ open, pages }) => {
  const kernels = { ...open, ...pages };

  test.each(Object.keys(CALLS))('%s refuses any argument of the wrong type', (name) => {
    expect(() => kernels[name](...CALLS[name]())).not.toThrow();
    expect(thrown(() => kernels[name]()).name).toBe('TypeError');
    CALLS[name]().forEach((_, position) => {
      for (const wrong of [null, 'text', {}, [1], 1n, new ArrayBuffer(200), new Int16Array(200)]) {
        expect(thrown(() => kernels[name](...CALLS[name]().with(position, wrong))).name).toBe('TypeError');
      }
    });
  });

  test.each([
    ['get', 1, new DataView(new ArrayBuffer(SLOTS * 9 - 1))],
    ['get', 1, detached(table()[1])],
    ...[0, 12, 24, -8, 0.5, NaN, 2 ** 32 + 16].map((slots) => ['get', 0, fieldsOf({ slots })]),
    ...[0, 3, 16].map((keyWidth) => ['get', 0, fieldsOf({ keyWidth })]),
    ...[0, 2, 9, 2 ** 31].map((stride) => ['get', 0, fieldsOf({ stride })]),
    ['get', 3, ints(4)],
    ['get', 3, detached(ints())],
    ['remove', 0, new DataView(new ArrayBuffer(16))],
    ['remove', 0, detached(fieldsOf())],
    ['has', 3, new Uint8Array(4)],
    ['select', 3, ints(4)],
    ['insert', 3, ints(4)],
    ['insert', 3, ints(0)],
    ['insert', 4, 6],
    ['insert', 7, new Uint8Array(4)],
    ['rehash', 3, 32],
    ['copyOut', 2, SLOTS + 1],
    ['copyOut', 4, ints(4)],
    ['containsValue', 2, ints(0)],
    ['prepare', 1, 0],
    ...[-1, 0.5, NaN, 2 ** 31].map((descriptor) => ['map', 0, descriptor]),
    ...[0, -1, 0.5, NaN, 101, 2 ** 53 - 1, 2 ** 64].map((length) => ['map', 3, length]),
    ['map', 4, spare(99)],
    ['map', 4, spare(100, 8)],
    ['map', 4, detached(spare(100))],
  ])('%s refuses a bad size as argument %i (case %#)', (name, position, wrong) => {
    expect(thrown(() => kernels[name](...CALLS[name]().with(position, wrong))).name).toBe('RangeError');
  });

  test('unmap refuses what map did not give', () => {
    for (const wrong of [undefined, null, 1, {}, new Uint8Array(8), spare(0), detached(spare(0))])
      expect(thrown(() => pages.unmap(wrong)).name).toBe('TypeError');
  });

  test('map gives nothing, and leaves spare memory writable, unless it can read every byte', () => {
    writeFileSync(path('short'), Buffer.alloc(100));
    const [readable, writable] = [openSync(path('short'), 'r'), openSync(path('short'), 'a')];
    const { dev, ino } = fstatSync(readable);
    for (const [descriptor, length] of [
      [NO_FILE, 100],
      [writable, 100],
      [readable, 101],
      [readable, 100_000],
    ]) {
      const memory = spare(length);
      for (const over of [undefined, memory])
        expect(typeof pages.map(descriptor, dev, ino, length, over)).toBe('undefined');
      new Uint8Array(memory.buffer).fill(1);
    }
    [readable, writable].forEach((descriptor) => closeSync(descriptor));
  });

  test('insert stores a single value under every key', () => {
    const [filled, out] = [table(), ints()];
    kernels.insert(...filled, ints(), Int32Array.of(7), 0, 10, false);
    kernels.get(...filled, ints(), out);
    expect([...out]).toEqual([7, 7, 7, 7, 7]);
  });

  test('a table with no free slot and every overflow bit set ends each kernel', () => {
    const full = table();
    new Uint8Array(full[1].buffer).fill(0xff);
    const out = new Uint8Array(5).fill(9);
    kernels.has(...full, ints(), out);
    expect([[...out], kernels.insert(...full, ints(), ints(), 0, 10, false), kernels.remove(...full, ints())]).toEqual([
      [0, 0, 0, 0, 0],
      0,
      0,
    ]);
  });
});
