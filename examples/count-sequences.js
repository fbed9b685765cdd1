// Counts every 8-byte sequence of a file: npm start [file]. The default is the running node binary.
'use strict';
const { closeSync, fstatSync, openSync, readSync } = require('node:fs');
const { resolve } = require('node:path');
const { backend, UlongUintHashMap } = require('primhash');

const WIDTH = 8;
const CHUNK = 1 << 22;
const TOP = 10;

/**
 * @param {number} file
 * @param {(bytes: number) => void} onProgress
 */
function countSequences(file, onProgress) {
  const counts = new UlongUintHashMap();
  const bytes = Buffer.alloc(CHUNK + WIDTH);
  const window = new DataView(bytes.buffer, bytes.byteOffset);
  const keys = new BigUint64Array(CHUNK);
  // Filling the keys through a 32-bit view makes no bigints.
  const words = new Int32Array(keys.buffer);
  let [kept, total] = [0, 0];
  for (let read; (read = readSync(file, bytes, kept, CHUNK, null)) > 0; onProgress(total)) {
    const length = Math.max(0, kept + read - (WIDTH - 1));
    for (let i = 0; i < length; i++) {
      words[2 * i] = window.getInt32(i + 4);
      words[2 * i + 1] = window.getInt32(i);
    }
    counts.addToMany(keys.subarray(0, length));
    // The last seven bytes begin sequences that end in the next chunk.
    kept = bytes.copy(bytes, 0, length, kept + read);
    total += read;
  }
  return { counts, total };
}

/** @param {number} x */
const grouped = (x) => Math.round(x).toLocaleString('en-US');

/** @param {string} path */
function report(path) {
  const start = performance.now();
  const file = openSync(path, 'r');
  const { size } = fstatSync(file);
  const { counts, total } = countSequences(file, (done) => {
    if (process.stderr.isTTY)
      process.stderr.write(`\r${grouped(done / 1e6)}${size ? ` of ${grouped(size / 1e6)}` : ''} MB`);
  });
  closeSync(file);
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  const top = counts.topEntries(TOP);

  console.log(`file      ${path} (${grouped(total)} bytes)`);
  console.log(`distinct  ${grouped(counts.size)} of ${grouped(Math.max(0, total - WIDTH + 1))} sequences`);
  for (const [key, count] of top) {
    const hex = key.toString(16).padStart(16, '0');
    const text = Buffer.from(hex, 'hex')
      .toString('latin1')
      .replace(/[^ -~]/g, '.');
    console.log(`          ${hex}  ${text}  ${grouped(count).padStart(11)}`);
  }
  console.log(`time      ${((performance.now() - start) / 1000).toFixed(2)} s`);
  console.log(
    `memory    ${grouped(counts.byteLength / 1e6)} MB table, ${grouped(process.resourceUsage().maxRSS / 1e3)} MB process at its peak`,
  );
  console.log(`backend   ${backend.name} (${backend.simd ?? backend.reason})`);
}

// npm runs scripts in the package's folder, and says in INIT_CWD where it was called.
const path = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? process.execPath);
try {
  report(path);
} catch (error) {
  const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
  console.error(`Cannot count ${JSON.stringify(path)}: ${code === 'ENOENT' ? 'no such file' : message}`);
  process.exitCode = 1;
}
