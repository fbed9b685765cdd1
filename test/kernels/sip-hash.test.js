// The hash of keys made of bytes is HalfSipHash-1-3, and spreads the keys that people use.
const { lib } = require('../support/dense');
const { range } = require('../support/types');

/** HalfSipHash-c-d with a 32-bit result, step by step as its definition has it. */
function halfSipHash(c, d, [k0, k1], message) {
  const v = Uint32Array.of(k0, k1, k0 ^ 0x6c796765, k1 ^ 0x74656462);
  const rotate = (i, bits) => (v[i] = (v[i] << bits) | (v[i] >>> (32 - bits)));
  const step = (a, b, bits) => ((v[a] += v[b]), rotate(b, bits), (v[b] ^= v[a]));
  const rounds = (count) => {
    while (count-- > 0) (step(0, 1, 5), rotate(0, 16), step(2, 3, 8), step(0, 3, 7), step(2, 1, 13), rotate(2, 16));
  };
  const padded = Buffer.concat([message], (message.length | 3) + 1);
  padded[padded.length - 1] = message.length % 256;
  for (let at = 0; at < padded.length; at += 4) {
    v[3] ^= padded.readUInt32LE(at);
    rounds(c);
    v[0] ^= padded.readUInt32LE(at);
  }
  v[2] ^= 0xff;
  rounds(d);
  return (v[1] ^ v[3]) >>> 0;
}

function ours(key, seed) {
  const bytes = Buffer.from(key);
  return lib.sipHash(new DataView(bytes.buffer), bytes.byteOffset, bytes.length, seed) >>> 0;
}

// Vector n is the hash of the bytes 0 to n - 1 under the key 00 01 … 07. Those for 2-4 come with the
// authors' reference code, and those for 1-3 are from the tests of Linux's hsiphash.
test.each([
  [
    2,
    4,
    [
      0x5b9f35a9, 0xb85a4727, 0x03a662fa, 0x04e7fe8a, 0x89466e2a, 0x69b6fac5, 0x23fc6358, 0xc563cf8b, 0x8f84b8d0,
      0x79e706f8, 0x3479b094, 0x50300808, 0x2f87f057, 0xff63e677, 0x7cf8ffd6, 0x972bfe74,
    ],
  ],
  [
    1,
    3,
    [
      0x5814c896, 0xe7e864ca, 0xbc4b0e30, 0x01539939, 0x7e059ea6, 0x88e3d89b, 0xa0080b65, 0x9d38d9d6, 0x577999b1,
      0xc839caed, 0xe4fa32cf, 0x959246ee, 0x6b28096c, 0x66dd9cd6, 0x16658a7c, 0xd0257b04,
    ],
  ],
])('the definition gives the published vectors of HalfSipHash-%i-%i', (c, d, vectors) => {
  expect(vectors.map((_, n) => halfSipHash(c, d, [0x03020100, 0x07060504], Buffer.from(range(n))))).toEqual(vectors);
});

test.each([0, 1, -1, 0x03020100, 2 ** 32 - 5])('sipHash follows the definition under the seed %i', (seed) => {
  const messages = [...range(300), 70_001].map((n) => Buffer.from(range(n).map((i) => lib.mix(i + n))));
  expect(messages.map((message) => ours(message, seed))).toEqual(
    messages.map((message) => halfSipHash(1, 3, [seed, lib.mix(~seed)], message)),
  );
});

test('its values are pinned, since tables in files and shared memory hold them', () => {
  const keys = ['', 'a', 'primhash', 'naïve ✓', 'https://example.com/a/long/path?with=a&query=too'];
  expect([0, 12345].map((seed) => keys.map((key) => ours(key, seed)))).toEqual([
    [0xc3bfd684, 0xf3c6efe1, 0x44cc0ed4, 0x3ef15f51, 0x45047214],
    [0x820e0351, 0xe1bac2c5, 0x65106291, 0x2a6e5c01, 0xb1f27c34],
  ]);
});

const COUNT = 2 ** 16;
const FAMILIES = {
  'URLs with a long common prefix': (i) => `https://example.com/${'catalogue/section/'.repeat(6)}item?id=${i}`,
  'numbered names': (i) => `user${i}`,
  'keys that differ only in the last byte': (i) => [...Array(i >> 8).fill(120), i & 255],
};

describe.each(Object.keys(FAMILIES))('%s', (family) => {
  const keys = range(COUNT).map((i) => Buffer.from(FAMILIES[family](i)));

  test.each([0, 1, -559038737])('spread as random numbers would under the seed %i', (seed) => {
    const hashes = keys.map((key) => ours(key, seed));
    // Half a collision is expected.
    expect(new Set(hashes).size).toBeGreaterThan(COUNT - 6);
    for (const shift of [0, 7, 14, 22]) {
      const counts = new Array(1024).fill(0);
      for (const hash of hashes) counts[(hash >>> shift) & 1023]++;
      // Chi-squared with 1023 degrees of freedom has a standard deviation of 45.
      const chiSquared = counts.reduce((sum, count) => sum + (count - 64) ** 2 / 64, 0);
      expect(Math.abs(chiSquared - 1023)).toBeLessThan(200);
    }
    for (let bit = 0; bit < 32; bit++) {
      const flips = hashes.filter((hash, i) => i % 2 === 1 && ((hash ^ hashes[i - 1]) >>> bit) & 1).length;
      expect(Math.abs(flips / (COUNT / 2) - 0.5)).toBeLessThan(0.015);
    }
  });
});
