// A user's batch job. Prints the backend that ran it.
const assert = require('node:assert');
const { backend, IntIntHashMap, LongHashSet } = require('primhash');

const keys = new Int32Array(100_000).map((_, i) => i % 1000);
const counts = new IntIntHashMap();
assert.equal(counts.addToMany(keys), 1000);
assert.ok(
  IntIntHashMap.deserialize(counts.serialize())
    .getMany(keys)
    .every((count) => count === 100),
);
assert.equal(new LongHashSet(BigInt64Array.from(keys, BigInt)).size, 1000);
console.log(JSON.stringify(backend));
