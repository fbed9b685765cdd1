// Checks a table's bytes against docs/architecture.md, with none of the library's own code.
const assert = require('node:assert');

const { floor, imul } = Math;

function mix(x) {
  x = imul(x ^ (x >>> 16), 0x85ebca6b);
  x = imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

function hashAt({ view, seed, stride, strategy, spec }, slot) {
  const width = strategy || /String|Binary/.test(spec.key.name) ? 4 : spec.key.width;
  const at = slot * stride;
  const low = width === 1 ? view.getUint8(at) : width === 2 ? view.getUint16(at, true) : view.getInt32(at, true);
  return width === 8 ? mix(mix(low ^ seed) ^ view.getInt32(at + 4, true)) : mix(low ^ seed);
}

const scaled = (hash, count) => floor((hash >>> 1) * (count / 2 ** 31));

/** The occupied slots, and how many groups a search for each one's key visits. */
function groupsVisited(table) {
  const { view, slots, stride } = table;
  const tag = (slot) => view.getUint8(slots * stride + slot);
  const lengths = new Map();
  for (let slot = 0; slot < slots; slot++) {
    if ((tag(slot) & 127) === 0) {
      for (let i = 0; i < table.keyWidth; i++)
        if (view.getUint8(slot * stride + i)) assert.fail('a free slot has a key');
      continue;
    }
    const hash = hashAt(table, slot);
    assert.equal(tag(slot) & 127, hash & 127 || 1, 'a tag does not match its key');
    const home = scaled(hash, slots);
    let step = 1;
    for (let group = home >> 3; group !== slot >> 3; step++) {
      assert(tag(group * 8 + (home & 7)) > 127, 'a key lies beyond a group that has no overflow bit for it');
      group = step < 128 && step % 2 === 0 ? scaled(mix(hash + step), slots) >> 3 : (group + 1) % (slots / 8);
    }
    lengths.set(slot, step);
  }
  return lengths;
}

function openProbeLengths(table) {
  assert.equal(table.slots % 8, 0);
  assert.equal(table.view.byteLength, table.slots * (table.stride + 1));
  assert(table.capacity <= table.slots * 0.9 && table.limit <= table.capacity);
  return groupsVisited(table);
}

/** The occupied slots, and how many nodes a search for each one's key visits. */
function chainedProbeLengths(table) {
  const { view, stride, heads } = table;
  const buckets = (view.byteLength - heads) / 4;
  const link = (slot) => view.getInt32((slot + 1) * stride - 4, true);
  const lengths = new Map();
  for (let bucket = 0; bucket < buckets; bucket++) {
    let length = 0;
    for (let slot = view.getInt32(heads + bucket * 4, true) - 1; slot >= 0; slot = link(slot) - 1) {
      assert.equal(scaled(hashAt(table, slot), buckets), bucket, 'a node is in the wrong chain');
      assert(!lengths.has(slot), 'a chain loops');
      lengths.set(slot, ++length);
    }
  }
  let free = 0;
  for (let slot = table.firstFree - 1; slot >= 0; slot = ~link(slot) - 1)
    assert(++free <= table.slots, 'the free list loops');
  assert.equal(free + lengths.size, table.slots, 'a node is lost');
  return lengths;
}

/** Where an entry of a dense table has references: after the hash of a key of any length, and last for a value. */
function referencesIn({ spec, keyLength, stride }) {
  const isBytes = (type) => type?.name === 'String' || type?.name === 'Binary';
  return [...(isBytes(spec.key) && !keyLength ? [4] : []), ...(isBytes(spec.value) ? [stride - 8] : [])];
}

/** The keys and values in a dense table's arena share no byte, and the rest of what is in use is counted as garbage. */
function checkArena(table, slots) {
  const { view, stride, arena } = table;
  const references = referencesIn(table);
  const strings = [];
  for (const slot of slots) {
    for (const reference of references) {
      const at = slot * stride + reference;
      const [offset, length] = [
        view.getUint32(at, true) + view.getUint8(at + 4) * 2 ** 32,
        view.getUint32(at + 4, true) >>> 8,
      ];
      if (offset + length > arena.end) assert.fail('a key or value lies beyond the arena');
      if (length > 0) strings.push({ offset, length });
    }
  }
  let [used, reached] = [0, 0];
  for (const { offset, length } of strings.sort((a, b) => a.offset - b.offset)) {
    if (offset < reached) assert.fail('two references overlap');
    reached = offset + length;
    used += length;
  }
  assert(arena.end <= arena.view.byteLength);
  assert.equal(used + arena.garbage, arena.end, 'bytes of the arena are lost');
}

/** The slots that hold entries, and how many words a search for each one's key reads. */
function denseProbeLengths(table) {
  const { view, slots, end, words, stride } = table;
  const indexAt = Math.ceil((slots * stride) / 4) * 4;
  const deletedAt = indexAt + 4 * words;
  const bits = 32 - Math.clz32(slots);
  assert(end <= slots && (slots < words || slots === 0));
  assert.equal(view.byteLength, deletedAt + 4 * Math.ceil(slots / 32));
  const wordAt = (at) => view.getInt32(indexAt + 4 * (at % words), true);
  const lengths = new Map();
  for (let slot = 0; slot < slots; slot++) {
    const deleted = (view.getUint8(deletedAt + (slot >> 3)) >> (slot & 7)) & 1;
    assert(slot < end || !deleted, 'an unused slot is marked as deleted');
    if (deleted || slot >= end) continue;
    const hash = hashAt(table, slot);
    const home = scaled(hash, words);
    let step = 0;
    for (; wordAt(home + step) !== ((hash << bits) | (slot + 1)); step++)
      assert(wordAt(home + step) !== 0 && step < words, 'no word leads to an entry');
    lengths.set(slot, step + 1);
  }
  let taken = 0;
  for (let at = 0; at < words; at++) if (wordAt(at) !== 0) taken++;
  assert(taken <= end, 'there are more words than slots in use');
  if (table.arena) checkArena(table, lengths.keys());
  return lengths;
}

function probeLengths(table) {
  if ('words' in table) return denseProbeLengths(table);
  return 'tags' in table ? openProbeLengths(table) : chainedProbeLengths(table);
}

/** Binary keys are read back as new arrays, which a `Set` would always tell apart. */
function countDistinct({ spec }, keys) {
  return new Set(spec.key.name === 'Binary' ? keys.map((key) => key.join()) : keys).size;
}

/** An adapter has no bytes, and a read-only view hides them, so these are checked through what they give. */
function checkWrapper(collection, table) {
  const keys = [...collection.keys()];
  assert.equal(keys.length, collection.size, 'the size is not the number of entries');
  assert.equal(countDistinct(table, keys), keys.length, 'a key is given twice');
  for (const key of keys) assert(collection.has(key), 'a key cannot be found');
  if (table.source) {
    assert(collection.validate(), 'the built-in holds what the adapter could not');
    assert.deepStrictEqual(keys, [...table.source.keys()], 'the keys are not those of the built-in');
  } else {
    assert(table.isReadOnly(), 'a table has no bytes to check');
    const copy = collection.clone();
    assert(copy.equals(collection), 'a view differs from its clone');
    checkInvariants(copy);
  }
}

function checkInvariants(collection) {
  const table = collection._table;
  if (!table.view) return checkWrapper(collection, table);
  const slots = [...probeLengths(table).keys()];
  assert.equal(slots.length, table.size, 'the size is not the number of entries');
  assert(table.size <= table.capacity);
  const keys = slots.map((slot) => table.keyAt(slot));
  assert.equal(countDistinct(table, keys), slots.length, 'a key is stored twice');
  if (table.pool) checkPool(table, slots);
}

function checkPool(table, slots) {
  const { pool } = table;
  const cells = new Set(slots.map((slot) => table.cellOf(slot)));
  assert.equal(cells.size, slots.length, 'two entries share a cell');
  for (let cell = pool.firstFree; cell >= 0; cell = pool.get(cell)) {
    assert(!cells.has(cell), 'a free cell is in use, or listed twice');
    cells.add(cell);
  }
  assert.equal(cells.size, pool.length, 'a pool cell is lost');
}

/** The mean number of groups or nodes visited by a successful search: a cost that no clock disturbs. */
function meanProbeLength(collection) {
  const lengths = probeLengths(collection._table);
  assert.equal(lengths.size, collection.size, 'the measure missed some keys');
  let total = 0;
  for (const length of lengths.values()) total += length;
  return total / collection.size;
}

/** The 32-bit hashes that a table of String or Binary keys has stored, in the order of its entries. */
function storedHashes({ _table: table }) {
  return Array.from(denseProbeLengths(table).keys(), (slot) => table.view.getInt32(slot * table.stride, true));
}

function bytesOf({ _table: { view } }) {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

module.exports = { checkInvariants, meanProbeLength, storedHashes, bytesOf, mix };
