const { mix } = require('./invariants');

/** A function that gives the same whole numbers below its argument for the same seed. TEST_SEED chooses others. */
function randomFrom(seed) {
  let state = mix(seed) ^ mix(Number(process.env.TEST_SEED ?? 1));
  return (limit) => mix((state = (state + 0x9e3779b9) | 0)) % limit;
}

module.exports = { randomFrom };
