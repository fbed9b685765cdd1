// Times counting keys of 16 bytes that lie end to end in one buffer.
'use strict';
const { summarizeCounts } = require('./answers');
const { classNamed, job, readBytes, requirePeer } = require('./job');
const { measure } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

/** @typedef {{ values(): Iterable<number> }} Counts */
/** @typedef {Counts & { addTo(key: Uint8Array, amount: number): number, addToMany(keys: Uint8Array): number }} OurMap */

const WIDTH = 16;

/** @returns {OurMap} */
const create = () => new (classNamed('BinaryIntHashMap'))({ keyLength: WIDTH });

/** @type {Record<string, (data: Buffer) => Counts>} */
const COUNTERS = {
  // It reads a key in place, at an offset.
  ronomon(data) {
    const table = new (requirePeer('@ronomon/hash-table'))(WIDTH, 4);
    const count = new Int32Array(1);
    const value = Buffer.from(count.buffer);
    for (let at = 0; at < data.length; at += WIDTH) {
      count[0] = table.get(data, at, value, 0) ? count[0] + 1 : 1;
      table.set(data, at, value, 0);
    }
    return {
      // It has no iterator, so the check takes each key out.
      *values() {
        for (let at = 0; at < data.length; at += WIDTH)
          if (table.get(data, at, value, 0) && table.unset(data, at)) yield count[0];
      },
    };
  },
  single(data) {
    // A plain view, since Buffer's own subarray is slower.
    const [map, bytes] = [create(), new Uint8Array(data.buffer, data.byteOffset, data.length)];
    for (let at = 0; at < bytes.length; at += WIDTH) map.addTo(bytes.subarray(at, at + WIDTH), 1);
    return map;
  },
  batch(data) {
    const map = create();
    map.addToMany(data);
    return map;
  },
};

const [count, data] = [COUNTERS[job.contender], readBytes('rows')];
warmUpOtherTypes(['StringDoubleHashMap', 'BinaryUintHashMap']);
for (let round = 0; round < 10; round++) count(data.subarray(0, 20_000 * WIDTH));
measure('count', job.operations, { run: () => count(data), check: summarizeCounts });
