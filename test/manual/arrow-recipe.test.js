// The Arrow recipe, as the manual has it, against plain counting.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const arrow = require('apache-arrow');
const { StringIntHashMap } = require('../..');
const { ROOT } = require('../support/process');
const { randomFrom } = require('../support/random');

const page = readFileSync(join(ROOT, 'docs', 'recipes.md'), 'utf8');
const [, recipe] = page.match(/^## Count an Arrow column\n[^]*?^```js\n([^]*?)^```/m);
const body = recipe.replace(/^import (.*) from ('.*');/gm, 'const $1 = modules[$2];');
const countStrings = new Function('modules', 'console', `${body}\nreturn countStrings;`)(
  { 'apache-arrow': arrow, primhash: { StringIntHashMap } },
  { log() {} },
);

const WORDS = ['', 'a', 'red', 'grün', '東京', '😀', '\0', 'long '.repeat(20)];
/** What lies under a null, or outside every row: a word, something that is none, and bytes that are no UTF-8. */
const JUNK = [Buffer.from('red'), Buffer.from('junk'), Buffer.of(0xff, 0xc3)];

/** Makes random columns, each as `{ vector, rows }`. The rows are strings and nulls, and are not read from the vector. */
function columnsFrom(random) {
  const pick = (list) => list[random(list.length)];
  const some = (length, make) => Array.from({ length }, make);
  const word = () => pick(WORDS) + pick(['', random(30)]);
  const typed = (Type, numbers) => Type.from(numbers, Type.name.startsWith('Big') ? BigInt : Number);

  function slots(make) {
    const nullsInFour = pick([0, 0, 1, 2, 4]);
    return some(pick([0, 1, random(10), random(90)]), () => (random(4) < nullsInFour ? null : make()));
  }

  function chunk(type, slots, buffers, rows) {
    const nullBitmap = slots.includes(null) ? arrow.util.packBools(slots.map((x) => x !== null)) : undefined;
    const data = arrow.makeData({ type, length: slots.length, nullBitmap, ...buffers });
    // Arrow writes the wrong rows to IPC for a sliced chunk of Utf8View.
    if (random(2) || arrow.DataType.isUtf8View(type)) return { data, rows };
    const from = random(rows.length + 1);
    const length = random(rows.length - from + 1);
    return { data: data.slice(from, length), rows: rows.slice(from, from + length) };
  }

  function column(makeChunk) {
    const chunks = some(1 + random(4), makeChunk);
    return { vector: new arrow.Vector(chunks.map(({ data }) => data)), rows: chunks.flatMap(({ rows }) => rows) };
  }

  const plain = (type) =>
    column(() => {
      const rows = slots(word);
      if (arrow.DataType.isUtf8View(type)) {
        const texts = rows.map((row) => row ?? 'junk');
        const [{ values, variadicBuffers } = {}] = arrow.vectorFromArray(texts, type).data;
        return chunk(type, rows, { views: values, variadicBuffers }, rows);
      }
      const spare = some(random(3), () => null);
      const parts = [null, ...rows, ...spare].map((row) => (row === null ? pick(JUNK) : Buffer.from(row)));
      let end = 0;
      const offsets = parts.map((part) => (end += part.length));
      return chunk(
        type,
        rows,
        { data: Buffer.concat(parts), valueOffsets: typed(type.OffsetArrayType, offsets) },
        rows,
      );
    });

  function encoded(type) {
    const dictionaries = some(1 + random(3), () => plain(type.dictionary));
    return column(() => {
      const { vector: dictionary, rows: entries } = pick(dictionaries);
      const indices = slots(() => (entries.length > 0 ? random(Math.min(entries.length, 128)) : null));
      const stored = [...indices, ...some(random(3), () => null)].map((index) => index ?? pick([0, 1, 127]));
      const rows = indices.map((index) => (index === null ? null : entries[index]));
      return chunk(type, indices, { data: typed(type.indices.ArrayType, stored), dictionary }, rows);
    });
  }

  return (type) => (arrow.DataType.isDictionary(type) ? encoded(type) : plain(type));
}

function expectCounts(vector, rows) {
  const expected = new Map();
  for (const row of rows) if (row !== null) expected.set(row, (expected.get(row) ?? 0) + 1);
  const counts = new StringIntHashMap();
  countStrings(counts, vector);
  expect(Object.fromEntries(counts)).toEqual(Object.fromEntries(expected));
}

const TYPES = [new arrow.Utf8(), new arrow.LargeUtf8(), new arrow.Utf8View()].flatMap((text) => [
  text,
  ...[arrow.Int8, arrow.Uint16, arrow.Int32, arrow.Int64].map((Index) => new arrow.Dictionary(text, new Index())),
]);

describe.each(TYPES.map((type, seed) => [String(type), type, seed]))('a column of %s', (_, type, seed) => {
  function forEachColumn(check) {
    const random = randomFrom(seed);
    const make = columnsFrom(random);
    for (let round = 0; round < 100; round++) check(make(type), random);
  }

  test('is counted whole and in slices', () =>
    forEachColumn(({ vector, rows }, random) => {
      expectCounts(vector, rows);
      const [from, to] = [random(rows.length + 1), random(rows.length + 1)].sort((a, b) => a - b);
      expectCounts(vector.slice(from, to), rows.slice(from, to));
    }));

  test('is counted after a round trip through IPC', () =>
    forEachColumn(({ vector, rows }) => {
      const bytes = arrow.tableToIPC(new arrow.Table({ vector }));
      expectCounts(arrow.tableFromIPC(bytes).getChild('vector'), rows);
    }));
});

test.each([new arrow.Int32(), new arrow.Dictionary(new arrow.Float64(), new arrow.Int32())])(
  'a column of %s is refused by name',
  (type) => {
    expect(() => expectCounts(arrow.vectorFromArray([1], type), [])).toThrow(
      `Expected a column of strings, got ${type}`,
    );
  },
);
