// The addon, called directly, must check whatever it is handed.
const { loadAddon } = require('../support/process');
const { thrown } = require('../support/types');

const SLOTS = 16;

function detached(array) {
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

const table = () => [new DataView(new ArrayBuffer(SLOTS * 9)), SLOTS, 1, 4, 8];
const ints = (length = 5) => new Int32Array(length).map((_, i) => i);
const secondResult = () => new Float64Array(1);

/** Valid arguments for each kernel. */
const CALLS = {
  get: () => [...table(), ints(), ints(), ints(1)],
  has: () => [...table(), ints(), new Uint8Array(5)],
  select: () => [...table(), ints(), ints(), true],
  insert: () => [...table(), ints(), ints(), 0, 10, false, secondResult()],
  remove: () => [...table(), ints(), secondResult()],
  rehash: () => [...table(), ...table().slice(0, 2), true],
  clear: table,
  copyOut: () => [...table(), 0, ints(), ints(), secondResult()],
  containsValue: () => [...table(), ints(1)],
  prepare: () => [table()[0], 64],
  release: () => [table()[0]],
};

describe.each(loadAddon().kernelSets)('$simd', (kernels) => {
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
    ['get', 0, new DataView(new ArrayBuffer(SLOTS * 9 - 1))],
    ['get', 0, detached(table()[0])],
    ...[0, 12, 24, -8, 0.5, NaN, 2 ** 32 + 16].map((slots) => ['get', 1, slots]),
    ...[0, 3, 16].map((keyWidth) => ['get', 3, keyWidth]),
    ...[0, 2, 9, 2 ** 31].map((stride) => ['get', 4, stride]),
    ['get', 6, ints(4)],
    ['get', 6, detached(ints())],
    ['get', 7, ints(0)],
    ['has', 6, new Uint8Array(4)],
    ['select', 6, ints(4)],
    ['insert', 6, ints(4)],
    ['insert', 6, ints(0)],
    ['insert', 7, 6],
    ['insert', 10, new Float64Array(0)],
    ['rehash', 6, 32],
    ['copyOut', 5, SLOTS + 1],
    ['copyOut', 7, ints(4)],
    ['containsValue', 5, ints(0)],
    ['prepare', 1, 0],
  ])('%s refuses a bad size as argument %i (case %#)', (name, position, wrong) => {
    expect(thrown(() => kernels[name](...CALLS[name]().with(position, wrong))).name).toBe('RangeError');
  });

  test('insert stores a single value under every key', () => {
    const [filled, out] = [table(), ints()];
    kernels.insert(...filled, ints(), Int32Array.of(7), 0, 10, false, secondResult());
    kernels.get(...filled, ints(), out, ints(1));
    expect([...out]).toEqual([7, 7, 7, 7, 7]);
  });

  test('a table with no free slot and every overflow bit set ends each kernel', () => {
    const full = table();
    new Uint8Array(full[0].buffer).fill(0xff);
    const out = new Uint8Array(5).fill(9);
    kernels.has(...full, ints(), out);
    expect([
      [...out],
      kernels.insert(...full, ints(), ints(), 0, 10, false, secondResult()),
      kernels.remove(...full, ints(), secondResult()),
    ]).toEqual([[0, 0, 0, 0, 0], 0, 0]);
  });
});
