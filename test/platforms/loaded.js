// Fails unless the package runs natively, on the binary whose path ends with the argument.
const assert = require('node:assert/strict');
const { normalize } = require('node:path');

const { dlopen } = process;
const loaded = [];
process.dlopen = (module, file, ...flags) => {
  dlopen(module, file, ...flags);
  loaded.push(file);
};

const { backend, IntHashSet } = require('../..');
assert.equal(backend.name, 'native', backend.reason);
assert.ok(
  loaded.some((file) => file.endsWith(normalize(process.argv[2]))),
  `loaded ${loaded}, not ${process.argv[2]}`,
);
const set = new IntHashSet();
set.addAll(Int32Array.from({ length: 10_000 }, (_, i) => i % 3000));
assert.equal(set.size, 3000);
console.log(`${process.execPath} runs ${process.argv[2]} with ${backend.simd}`);
