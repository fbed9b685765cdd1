// The keys that every contender gets, and the answers it must give.
'use strict';
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');

/** @typedef {'Int' | 'Long' | 'Double'} KeyType */
/** @typedef {'random' | 'sequential' | 'high-bits'} Pattern */
/** @typedef {Int32Array | BigInt64Array | Float64Array} Keys */

const ARRAYS = { Int: Int32Array, Long: BigInt64Array, Double: Float64Array };

/** A bijection on int32, unrelated to any contender's hash. @param {number} x */
function scramble(x) {
  x = Math.imul(x ^ (x >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

/** A repeatable number in [0, 1). @param {number} i */
const uniform = (i) => (scramble(i ^ 0x5bd1e995) >>> 0) / 2 ** 32;

/**
 * Key number `i` of `total` distinct ones.
 * @param {KeyType} type @param {Pattern} pattern @param {number} total
 * @returns {(i: number) => number | bigint}
 */
function keyFunction(type, pattern, total) {
  const bits = Math.ceil(Math.log2(total));
  /** @type {Record<KeyType, Record<Pattern, (i: number) => number | bigint>>} */
  const functions = {
    Int: { random: scramble, sequential: (i) => i, 'high-bits': (i) => i << (32 - bits) },
    Long: {
      random: (i) => (BigInt(scramble(~i)) << 32n) | BigInt(scramble(i) >>> 0),
      sequential: BigInt,
      'high-bits': (i) => BigInt(i) << 32n,
    },
    Double: {
      random: (i) => scramble(i) + uniform(i) / 2,
      sequential: (i) => i + 0.5,
      'high-bits': (i) => i * 2 ** 32,
    },
  };
  return functions[type][pattern];
}

/** Operations in a timed round: small tables are built and searched many times over. @param {number} size */
const roundLength = (size) => Math.min(Math.max(size, 1e6), 1e7);

/**
 * Writes the key files for tables of `size` entries, in which a key's value is its position in `keys`.
 * @param {string} folder @param {KeyType} type @param {Pattern} pattern @param {number} size
 * @returns {Record<string, number>} what each kind of work must report, as an int32
 */
function writeKeys(folder, type, pattern, size) {
  const [pool, length] = [Math.max(size, 1e6), roundLength(size)];
  const keyAt = keyFunction(type, pattern, pool + length);
  /** @param {string} name @param {number} count @param {(i: number) => number} numberAt @returns {number} the numbers' sum */
  const write = (name, count, numberAt) => {
    const keys = new ARRAYS[type](count);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      keys[i] = keyAt(numberAt(i));
      sum = (sum + numberAt(i)) | 0;
    }
    writeFileSync(join(folder, name), keys);
    return sum;
  };
  // Zipf's law: the chance of key number k falls as 1/k.
  /** @param {number} i */
  const skewed = (i) => Math.floor(size ** uniform(i)) - 1;
  const counts = new Int32Array(size);
  for (let i = 0; i < length; i++) counts[skewed(i)]++;

  write('keys', pool, (i) => i);
  write('misses', length, (i) => pool + i);
  write('skewed', length, skewed);
  // Each table's keys in another order.
  write('doomed', pool, (i) => i - (i % size) + ((i * 618_041) % size));
  // The oldest key at each step of the churn, which adds the misses.
  write('retired', length, (i) => (i < size ? i : pool + i - size));
  // Half of these are among the keys.
  write('overlap', size, (i) => (i % 2 ? i : pool + (i >> 1)));
  const hit = write('hits', length, (i) => Math.floor(uniform(i) * size));
  const valueSum = Number(BigInt.asIntN(32, ((BigInt(size) * BigInt(size - 1)) / 2n) * BigInt(pool / size)));
  return {
    insert: pool,
    presized: pool,
    hit,
    miss: -length,
    delete: pool,
    churn: size,
    forEach: valueSum,
    'for…of': valueSum,
    count: counts.reduce((distinct, count) => distinct + Math.sign(count), counts[0]),
    intersection: pool / 2,
  };
}

module.exports = { ARRAYS, scramble, uniform, roundLength, writeKeys };
