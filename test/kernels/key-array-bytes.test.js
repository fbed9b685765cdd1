// Batches over arrays of String and Binary keys leave the same bytes on both backends.
const assert = require('node:assert/strict');
const { bytesOf } = require('../support/invariants');
const { KINDS, TABLES, CALLS, script } = require('../support/key-arrays');
const { loadCopy } = require('../support/process');

const BACKENDS = ['native', 'typescript'].map((name) => loadCopy({ PRIMHASH_BACKEND: name }));

/** The entries, the index and the arena, without the room that is not in use. */
function memoryOf(collection) {
  const { arena, end, stride, indexAt } = collection._table;
  const bytes = bytesOf(collection);
  const strings = arena ? Buffer.from(arena.view.buffer, arena.view.byteOffset, arena.end) : Buffer.of();
  return { entries: bytes.subarray(0, end * stride), index: bytes.subarray(indexAt), strings };
}

describe.each(KINDS)('$name keys', (kind) => {
  test.each(TABLES)('%s %j', (suffix, options) => {
    const tables = BACKENDS.map((p) => new p[kind.type + suffix]({ ...options, keyLength: kind.keyLength, seed: -7 }));
    for (const [call, keys, values] of script(kind, suffix, 1)) {
      for (const table of tables) CALLS[call][0](table, keys, values);
      const [a, b] = tables.map(memoryOf);
      for (const part of Object.keys(a)) assert(a[part].equals(b[part]), `${call} left other ${part}`);
    }
  });
});
