// Three plain ways to find where the lines of a buffer end.
'use strict';

const NEWLINE = 10;

/**
 * Each writes the positions of the newlines in `data` from `from` up to `to`, and returns how many there are.
 * The word loop needs `data` and `from` to be aligned to four bytes.
 * @type {Record<string, (data: Buffer, from: number, to: number, ends: Int32Array) => number>}
 */
const LINE_FINDERS = {
  indexOf(data, from, to, ends) {
    let count = 0;
    for (let at = data.indexOf(NEWLINE, from); at >= 0 && at < to; at = data.indexOf(NEWLINE, at + 1))
      ends[count++] = at;
    return count;
  },
  'byte loop'(data, from, to, ends) {
    let count = 0;
    for (let at = from; at < to; at++) if (data[at] === NEWLINE) ends[count++] = at;
    return count;
  },
  'word loop'(data, from, to, ends) {
    const words = new Int32Array(data.buffer, data.byteOffset + from, (to - from) >> 2);
    let count = 0;
    for (let i = 0; i < words.length; i++) {
      const word = words[i] ^ 0x0a0a0a0a;
      // The top bit of each byte that was a newline.
      let found = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
      for (; found !== 0; found &= (found - 1) | 0)
        ends[count++] = from + 4 * i + ((31 - Math.clz32(found & (~found + 1))) >> 3);
    }
    for (let at = from + 4 * words.length; at < to; at++) if (data[at] === NEWLINE) ends[count++] = at;
    return count;
  },
};

/** The bytes in a piece, as a stream gives them. */
const PIECE = 1 << 20;

/** @typedef {{ data: Buffer, starts: Int32Array, ends: Int32Array }} Lines */

/** Hands over the lines that end in each piece of `data`. @param {Buffer} data @param {string} finder @param {(lines: Lines) => void} use */
function forEachPiece(data, finder, use) {
  const [starts, ends] = [new Int32Array(PIECE + 1), new Int32Array(PIECE)];
  for (let from = 0; from < data.length; from += PIECE) {
    const count = LINE_FINDERS[finder](data, from, Math.min(from + PIECE, data.length), ends);
    for (let i = 0; i < count; i++) starts[i + 1] = ends[i] + 1;
    use({ data, starts: starts.subarray(0, count), ends: ends.subarray(0, count) });
    starts[0] = starts[count];
  }
}

module.exports = { forEachPiece };
