// Counts the distinct lines of a text of any size, and prints the commonest: node examples/count-lines.js [FILE].
// With no file, or with "-", it reads standard input. The lines go to the table as bytes, so no string is made.
'use strict';
const { isUtf8 } = require('node:buffer');
const { createReadStream, fstatSync, openSync } = require('node:fs');
const { StringDoubleHashMap } = require('primhash');

const USAGE = 'Usage: node examples/count-lines.js [FILE]';
const CHUNK = 1 << 20;
const LONGEST_LINE = 2 ** 24 - 1;
const TOP = 10;
const SHOWN_CHARACTERS = 200;
const [LF, CR] = [10, 13];

/** The encoding that each byte-order mark declares. A mark comes before any that it starts with. */
const MARKS = { fffe0000: 'UTF-32', '0000feff': 'UTF-32', fffe: 'UTF-16LE', feff: 'UTF-16BE', efbbbf: 'UTF-8' };

/** @param {number} x */
const grouped = (x) => Math.round(x).toLocaleString('en-US');

/** `text` with escapes for whatever could drive a terminal or reorder what it shows. @param {string} text */
function printable(text) {
  return text.replace(/(?!\t)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (c) => `\\u{${c.charCodeAt(0).toString(16)}}`);
}

/** The same chunks, except that the first is long enough for any mark. @param {AsyncIterable<Buffer>} chunks */
async function* withWholeMark(chunks) {
  /** @type {Buffer | undefined} */
  let start = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (start === undefined) {
      yield chunk;
    } else if ((start = Buffer.concat([start, chunk])).length >= 4) {
      yield start;
      start = undefined;
    }
  }
  if (start !== undefined) yield start;
}

/** The text as UTF-8, without its byte-order mark. @param {AsyncIterable<Buffer>} chunks */
async function* asUtf8(chunks) {
  let [isFirst, decoder] = [true, /** @type {import('node:util').TextDecoder | undefined} */ (undefined)];
  for await (let chunk of withWholeMark(chunks)) {
    if (isFirst) {
      const start = chunk.toString('hex', 0, 4);
      const [mark, encoding] = Object.entries(MARKS).find(([hex]) => start.startsWith(hex)) ?? ['', 'UTF-8'];
      if (encoding === 'UTF-32') throw new Error('it is UTF-32; convert it with iconv -f UTF-32 -t UTF-8');
      if (encoding !== 'UTF-8') decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
      [isFirst, chunk] = [false, chunk.subarray(mark.length / 2)];
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  // This throws if the text ends within a character.
  decoder?.decode();
}

/** Notes where each LF is from `at` up to `end`, and returns how many there are. @param {DataView} view @param {number} at @param {number} end @param {Int32Array} out */
function findLineFeeds(view, at, end, out) {
  let count = 0;
  // Four bytes at a time: `found` has the top bit of each byte that is an LF.
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true) ^ 0x0a0a0a0a;
    for (let found = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f); found !== 0; found &= found - 1)
      out[count++] = at + 3 - (Math.clz32(found & -found) >> 3);
  }
  for (; at < end; at++) if (view.getUint8(at) === LF) out[count++] = at;
  return count;
}

class LineCounter {
  counts = new StringDoubleHashMap();
  lines = 0;
  /** An unfinished line of `#kept` bytes, and then room for a chunk. */
  #data = Buffer.alloc(LONGEST_LINE + 1 + CHUNK);
  #kept = 0;
  #starts = new Int32Array(CHUNK);
  #ends = new Int32Array(CHUNK);

  /** @param {Buffer} bytes of UTF-8, cut anywhere */
  write(bytes) {
    for (let at = 0; at < bytes.length; at += CHUNK) this.#take(bytes.subarray(at, at + CHUNK));
  }

  end() {
    this.#refuseBareReturns();
    if (this.#kept > 0) this.#take(Buffer.of(LF));
  }

  /** @param {Buffer} chunk */
  #take(chunk) {
    const [data, starts, ends] = [this.#data, this.#starts, this.#ends];
    const length = this.#kept + chunk.copy(data, this.#kept);
    const count = findLineFeeds(new DataView(data.buffer, data.byteOffset), this.#kept, length, ends);
    let next = 0;
    for (let i = 0; i < count; i++) {
      starts[i] = next;
      next = ends[i] + 1;
      if (ends[i] > starts[i] && data[ends[i] - 1] === CR) ends[i]--;
    }
    // UTF-16 without a mark would pass for UTF-8 but for its NULs.
    if (data.subarray(0, next).includes(0)) this.#refuseFirstBadLine(count);
    try {
      this.counts.addToMany({ data, starts: starts.subarray(0, count), ends: ends.subarray(0, count) });
    } catch (error) {
      this.#refuseFirstBadLine(count);
      throw error;
    }
    this.lines += count;
    this.#kept = next === 0 ? length : data.copy(data, 0, next, length);
    // One byte more may be the CR of a CRLF.
    if (this.#kept <= LONGEST_LINE + 1) return;
    this.#refuseBareReturns();
    this.#check(data.subarray(0, this.#kept), this.lines + 1);
  }

  #refuseBareReturns() {
    if (this.lines === 0 && this.#data.subarray(0, Math.max(0, this.#kept - 1)).includes(CR))
      throw new Error("its lines end in CR alone; convert it with tr '\\r' '\\n'");
  }

  /** @param {number} count */
  #refuseFirstBadLine(count) {
    for (let i = 0; i < count; i++)
      this.#check(this.#data.subarray(this.#starts[i], this.#ends[i]), this.lines + i + 1);
  }

  /** @param {Buffer} line @param {number} number */
  #check(line, number) {
    /** @param {string} fault */
    const refusal = (fault) => new Error(`line ${grouped(number)} ${fault}`);
    if (line.includes(0)) throw refusal('has a NUL byte: this is no text, or is UTF-16 without a byte-order mark');
    if (line.length > LONGEST_LINE) throw refusal(`is longer than ${grouped(LONGEST_LINE)} bytes`);
    if (!isUtf8(line))
      throw refusal('is not UTF-8; convert the text first, for example with iconv -f WINDOWS-1252 -t UTF-8');
  }
}

/** The chunks, with a line on the terminal that says how many bytes have come. @param {AsyncIterable<Buffer>} chunks @param {number} size */
async function* withProgress(chunks, size) {
  let [done, shownAt] = [0, performance.now()];
  try {
    for await (const chunk of chunks) {
      yield chunk;
      done += chunk.length;
      if (performance.now() - shownAt < 100) continue;
      shownAt = performance.now();
      process.stderr.write(`\r${grouped(done / 1e6)}${size ? ` of ${grouped(size / 1e6)}` : ''} MB`);
    }
  } finally {
    process.stderr.write('\r\x1b[K');
  }
}

/** @param {string} path */
async function report(path) {
  const fd = path === '-' ? 0 : openSync(path, 'r');
  const stats = fstatSync(fd);
  const isStream = fd === 0 && !stats.isFile() && !stats.isDirectory();
  const input = isStream ? process.stdin : createReadStream('', { fd, highWaterMark: CHUNK });
  const counter = new LineCounter();
  for await (const bytes of asUtf8(process.stderr.isTTY ? withProgress(input, stats.size) : input))
    counter.write(bytes);
  counter.end();

  console.log(`${grouped(counter.counts.size)} distinct of ${grouped(counter.lines)} lines`);
  for (const [line, count] of counter.counts.topEntries(TOP)) {
    const start = [...line.slice(0, 2 * SHOWN_CHARACTERS)].slice(0, SHOWN_CHARACTERS).join('');
    const shown = start === line ? line : `${start}…`;
    console.log(`${grouped(count).padStart(13)}  ${printable(shown)}`);
  }
}

/** @type {Record<string, string>} */
const CAUSES = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it starts as UTF-16, but is damaged or cut short',
};

const [path = '-', ...extra] = process.argv.slice(2);
if (path === '--help' || path === '-h') {
  console.log(USAGE);
} else if (extra.length > 0 || (process.argv.length === 2 && process.stdin.isTTY)) {
  console.error(USAGE);
  process.exitCode = 2;
} else {
  report(path).catch((/** @type {NodeJS.ErrnoException} */ { code = '', message }) => {
    const name = path === '-' ? 'standard input' : JSON.stringify(path);
    console.error(printable(`Cannot count ${name}: ${CAUSES[code] ?? message}`));
    process.exitCode = 1;
  });
}
