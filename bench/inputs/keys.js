// Repeatable keys, unrelated to any contender's hash.
'use strict';

/** @typedef {'Int' | 'Long' | 'Double'} KeyType */
/** @typedef {'random' | 'sequential' | 'high-bits'} Pattern */
/** @typedef {Int32Array | BigInt64Array | Float64Array} Keys */

const ARRAYS = { Int: Int32Array, Long: BigInt64Array, Double: Float64Array };

/** A bijection on int32. @param {number} x */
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

/** The numbers below `distinct`, each equally often, in random order. @param {number} distinct @param {number} length */
function shuffledNumbers(distinct, length) {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    const other = Math.floor(uniform(i) * (i + 1));
    numbers[i] = numbers[other];
    numbers[other] = i % distinct;
  }
  return numbers;
}

/** @param {number} length */
const randomKeys = (length) => new Int32Array(length).map((_, i) => scramble(i));

/** Numbers below `distinct`, each drawn at random. @param {number} distinct @param {number} length */
const drawnNumbers = (distinct, length) => new Int32Array(length).map((_, i) => Math.floor(uniform(i) * distinct));

module.exports = { ARRAYS, drawnNumbers, keyFunction, randomKeys, scramble, shuffledNumbers, uniform };
