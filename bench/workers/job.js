// What this process is to measure. The arguments are those of a case in plan.js, and the compiled peers take the same.
'use strict';
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { loadBuild, OWN_BUILD } = require('../builds');

const [contender, type, size, operations, rounds, folder, ...works] = process.argv.slice(2);
const job = {
  contender,
  type,
  size: Number(size),
  operations: Number(operations),
  rounds: Number(rounds),
  folder,
  works,
  build: process.env.BENCH_BUILD ?? OWN_BUILD,
};

/**
 * The class of this name in the build being measured. The caller says which of its members it uses.
 * @template T @param {string} name @returns {new (options?: unknown) => T}
 */
const classNamed = (name) => Reflect.get(loadBuild(job.build), name);

const requirePeer = createRequire(join(__dirname, '..', 'peers', 'package.json'));

/** @param {string} file */
const readBytes = (file) => readFileSync(join(folder, file));

/**
 * @template T @param {string} file
 * @param {{ new (buffer: ArrayBuffer, offset: number, length: number): T, BYTES_PER_ELEMENT: number }} Type
 */
function readArray(file, Type) {
  const bytes = readBytes(file);
  return new Type(bytes.buffer, bytes.byteOffset, bytes.length / Type.BYTES_PER_ELEMENT);
}

module.exports = { classNamed, job, readArray, readBytes, requirePeer };
