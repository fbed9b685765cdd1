// The kernels for strings, in TypeScript and in the addon, against a slow WTF-8; and the addon's checks of its arguments.
const assert = require('node:assert/strict');
const { lib, bytesOf } = require('../support/dense');
const { loadAddon } = require('../support/process');
const { randomFrom } = require('../support/random');
const { EDGES, edgesInAscii, randomText, wtf8 } = require('../support/text');
const { range, thrown } = require('../support/types');

const { TEXT_SLACK, MAX_KEY_BYTES, results, textFallback } = lib;
const SETS = loadAddon().kernelSets;
const GUARD = 0xa5;

const random = randomFrom(1);
const TEXTS = [
  ...range(70).map((length) => 'x'.repeat(length)),
  ...edgesInAscii(),
  ...EDGES.flatMap((edge) => [1, 15, 16, 17, 100].map((count) => edge.repeat(count))),
  ...range(300).map(() => randomText(random, random(120))),
  ...['x', 'é', '€', '😀', '\ud800'].flatMap((each) => [2048, 2731, 4096, 8193].map((count) => each.repeat(count))),
  ...[8191, 8192, 8193].map((bytes) => 'é'.padStart(bytes - 1, 'x')),
  randomText(random, 70_000),
  // At each place in a block of ASCII, and after text that would fit Latin-1.
  ...range(140).flatMap((at) => ['ÿ', 'Ā', '😀'].map((each) => `é${'x'.repeat(at)}${each}${'y'.repeat(140 - at)}`)),
  ...['ü', '”'].map((each) => `é${'x'.repeat(30_000)}${each}x`),
];
const ENCODED = TEXTS.map(wtf8);

/** Room of `length` bytes, `offset` bytes into its buffer, with a check that nothing was written outside `from` to its end. */
function newRoom(length, offset = 8) {
  const whole = Buffer.alloc(offset + length + 64, GUARD);
  const isUntouched = (...bounds) => whole.subarray(...bounds).every((byte) => byte === GUARD);
  return {
    bytes: new Uint8Array(whole.buffer, offset, length),
    view: new DataView(whole.buffer, offset, length),
    checkGuards: (from = 0) => assert(isUntouched(0, offset + from) && isUntouched(offset + length), 'an overrun'),
  };
}

/** Decodes bytes that lie between others which would continue them. */
function decodeAmidst(kernels, bytes) {
  const padded = Uint8Array.from(Buffer.concat([Buffer.of(0, 0xed, 0xa0, 0x80), bytes, Buffer.of(0x80, 0x80, 0x80)]));
  return kernels.decode(new DataView(padded.buffer, 1), 3, bytes.length);
}

describe.each([['typescript', textFallback], ...SETS.map((set) => [set.simd, lib.nativeTextKernels(set.text)])])(
  '%s',
  (_, kernels) => {
    test('encode writes WTF-8 at any place, and keeps to the room that it is promised', () => {
      TEXTS.forEach((text, i) => {
        const at = i % 7;
        const room = newRoom(at + 3 * text.length + TEXT_SLACK + (i % 5 === 0 ? i % 100 : 0), 8 + (i % 2));
        const end = kernels.encode(text, room, at);
        assert.deepEqual(bytesOf(room.view).subarray(at, end), ENCODED[i]);
        room.checkGuards(at);
      });
    });

    test('encodeAndHash gives the hash of those bytes under any seed', () => {
      TEXTS.forEach((text, i) => {
        const [bytes, seed] = [ENCODED[i], [0, 1, -1, 2 ** 31 - 1, -(2 ** 31)][i % 5]];
        const room = newRoom(3 * text.length + TEXT_SLACK, 8 + (i % 2));
        const length = kernels.encodeAndHash(text, room, seed);
        assert.equal(results[0] | 0, lib.sipHash(new DataView(bytes.buffer), bytes.byteOffset, bytes.length, seed) | 0);
        assert.deepEqual(bytesOf(room.view).subarray(0, length), bytes);
        room.checkGuards();
      });
    });

    test('a lead at the end joins nothing that was left in the room', () => {
      for (const length of range(40, 1)) {
        const text = '\ud83d'.padStart(length, 'x');
        const room = newRoom(3 * length + TEXT_SLACK);
        room.bytes.fill(0xdc);
        assert.deepEqual(bytesOf(room.view).subarray(0, kernels.encode(text, room, 0)), wtf8(text));
      }
    });

    test('decode gives each string back', () => {
      TEXTS.forEach((text, i) => assert.equal(decodeAmidst(kernels, ENCODED[i]), text));
    });

    test.each([
      ['a stray continuation', ['80', 'bf', 'c2a980']],
      ['a sequence that is cut short', ['c2', 'e282', 'f09f98', 'c241', 'e28241', 'f09f98c2a9']],
      ['too long a form', ['c080', 'c1bf', 'e09fbf', 'f08fbfbf']],
      ['a number beyond Unicode', ['f4908080', 'f5808080', 'f888808080', 'ff']],
      ['a pair as two halves', ['eda080edb080', 'edafbfedbfbf']],
    ])('decode refuses %s', (_, cases) => {
      for (const bad of cases.map((hex) => Buffer.from(hex, 'hex')))
        for (const [before, after] of [
          [0, 0],
          [5, 0],
          [0, 20],
          [23, 0],
          [9000, 1],
          [63, 64],
          [130, 9000],
        ])
          assert.equal(
            decodeAmidst(kernels, Buffer.concat([Buffer.alloc(before, 65), bad, Buffer.alloc(after, 65)])),
            undefined,
          );
    });

    test('decode takes damaged bytes only if they are the encoding of what it gives, as the fallback does', () => {
      const roll = randomFrom(2);
      for (let i = 0; i < 1500; i++) {
        const bytes = wtf8(randomText(roll, 1 + roll(30)));
        bytes[roll(bytes.length)] = roll(256);
        const text = decodeAmidst(kernels, bytes);
        assert.equal(text, decodeAmidst(textFallback, bytes));
        if (text !== undefined) assert.deepEqual(wtf8(text), bytes);
      }
    });
  },
);

describe.each(SETS)('the addon itself, with $simd', ({ text: addon }) => {
  const view = (length = 100) => new DataView(new ArrayBuffer(length));

  function detached() {
    const gone = view();
    structuredClone(gone.buffer, { transfer: [gone.buffer] });
    return gone;
  }

  /** Valid arguments for each kernel. */
  const CALLS = {
    encode: () => [view(), 4, 'text'],
    encodeAndHash: () => [view(), 'text'],
    decode: () => [view(), 4, 20],
    encodeEach: () => [view(), Int32Array.of(1, 4), 'text'],
  };

  test('encodeEach writes each string as it would alone, so that no two halves join', () => {
    for (let first = 0; first < TEXTS.length; first += 40) {
      const texts = ['', '\ud83d', '\ude00', ...TEXTS.slice(first, first + 40), '\ud83d', '', '\ude00', ''];
      let [units, bytes] = [0, 0];
      const ends = Int32Array.from(texts, (text) => (units += text.length));
      const room = newRoom(3 * units + TEXT_SLACK);
      lib.nativeTextKernels(addon).encodeEach(texts.join(''), room, ends);
      assert.deepEqual(
        ends,
        Int32Array.from(texts, (text) => (bytes += wtf8(text).length)),
      );
      assert.deepEqual(bytesOf(room.view).subarray(0, bytes), Buffer.concat(texts.map(wtf8)));
      room.checkGuards();
    }
  });

  test('has no kernel that is not checked here', () => {
    expect(Object.keys(addon).sort()).toEqual(Object.keys(CALLS).sort());
  });

  test.each(Object.keys(CALLS))('%s refuses any argument of the wrong type', (name) => {
    expect(() => addon[name](...CALLS[name]())).not.toThrow();
    const wrongs = [
      undefined,
      null,
      'text',
      4,
      1n,
      Symbol(),
      {},
      new String('text'),
      new ArrayBuffer(200),
      new Uint8Array(200),
    ];
    CALLS[name]().forEach((right, position) => {
      expect(thrown(() => addon[name](...CALLS[name]().slice(0, position))).name).toBe('TypeError');
      for (const wrong of wrongs.filter((each) => typeof each === 'object' || typeof each !== typeof right))
        expect(thrown(() => addon[name](...CALLS[name]().with(position, wrong))).name).toBe('TypeError');
    });
  });

  test.each([
    ...[-1, 0.5, NaN, Infinity, 101, 2 ** 32 + 4].flatMap((count) => [
      ['encode', 1, count],
      ['decode', 1, count],
      ['decode', 2, count],
    ]),
    ['encode', 0, detached()],
    ['encode', 0, view(TEXT_SLACK - 1)],
    ['encode', 1, 100],
    ['encodeAndHash', 0, view(0)],
    ['encodeAndHash', 0, view(TEXT_SLACK - 1)],
    ['encodeAndHash', 0, detached()],
    ['decode', 0, detached()],
    ['decode', 1, 81],
    ['decode', 2, 97],
  ])('%s refuses a bad size as argument %i (case %#)', (name, position, wrong) => {
    expect(thrown(() => addon[name](...CALLS[name]().with(position, wrong))).name).toBe('RangeError');
  });

  test('decode refuses more bytes than a key can have', () => {
    expect(thrown(() => addon.decode(view(MAX_KEY_BYTES + 1), 0, MAX_KEY_BYTES + 1)).name).toBe('RangeError');
  });

  test('decode needs no help, however long the text', () => {
    for (const text of TEXTS) assert.equal(decodeAmidst(addon, wtf8(text)), text);
  });

  test.each(['x', '€', '😀'])('text of %s that is too long for the view writes nothing outside it', (each) => {
    const text = each.repeat(500);
    for (const length of range(60, TEXT_SLACK)) {
      const room = newRoom(length, 8 + (length % 2));
      assert(addon.encode(room.view, 0, text) <= length);
      assert(addon.encodeAndHash(room.view, text) <= length);
      room.checkGuards();
    }
  });
});
