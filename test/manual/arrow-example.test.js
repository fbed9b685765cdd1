// The functions of examples/arrow.js, over columns of other types than its own.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const arrow = require('apache-arrow');
const { ROOT } = require('../support/process');

const source = readFileSync(join(ROOT, 'examples', 'arrow.js'), 'utf8');
const modules = { 'apache-arrow': arrow, primhash: require('../..') };
const { totalsByCity, totalsByCustomer, totalsByCustomerAndYear } = new Function(
  'require',
  'console',
  `${source}\nreturn { totalsByCity, totalsByCustomer, totalsByCustomerAndYear };`,
)((name) => modules[name], { log() {} });

const LONG = 'Santa Cruz de Tenerife';
const CITIES = ['Lima', 'Zürich', null, LONG, 'Zürich', 'Oslo'];
const amount = arrow.vectorFromArray([1, 2, 4, 8, 16, null]);
const encoded = (type) => new arrow.Dictionary(type, new arrow.Int32());

test.each([new arrow.Utf8(), new arrow.LargeUtf8(), new arrow.Utf8View()].flatMap((type) => [type, encoded(type)]))(
  'cities of %s',
  (type) => {
    const orders = new arrow.Table({ city: arrow.vectorFromArray(CITIES, type), amount });
    expect(Object.fromEntries(totalsByCity(orders.slice(1).concat(orders)))).toEqual({
      Lima: 1,
      Zürich: 36,
      [LONG]: 16,
    });
  },
);

test("a null among a dictionary's entries is a null", () => {
  const dictionary = arrow.vectorFromArray([null, 'Oslo'], new arrow.Utf8());
  const data = arrow.makeData({ type: encoded(dictionary.type), data: Int32Array.of(0, 1, 0, 1, 0, 1), dictionary });
  expect([...totalsByCity(new arrow.Table({ city: new arrow.Vector([data]), amount }))]).toEqual([['Oslo', 10]]);
});

test('64-bit indices into a dictionary of two chunks', () => {
  function column(entries, type) {
    const half = arrow.vectorFromArray(entries, type);
    const data = BigInt64Array.of(0n, 3n, 2n);
    return new arrow.Vector([
      arrow.makeData({ type: new arrow.Dictionary(type, new arrow.Int64()), data, dictionary: half.concat(half) }),
    ]);
  }
  const orders = new arrow.Table({
    city: column(['Oslo', 'Lima'], new arrow.Utf8()),
    amount: column([1, 8], new arrow.Int32()),
  });
  expect(Object.fromEntries(totalsByCity(orders))).toEqual({ Oslo: 2, Lima: 8 });
});

const ORDER = { customer: 7, year: 2024, city: 'Oslo', amount: 2.5 };

test('a table from JSON', () => {
  const orders = arrow.tableFromJSON([ORDER, ORDER, { ...ORDER, customer: null, city: null }]);
  expect([[...totalsByCity(orders)], [...totalsByCustomer(orders)], totalsByCustomerAndYear(orders)]).toEqual([
    [['Oslo', 5]],
    [[7, 5]],
    [{ customer: 7, year: 2024, sum: 5 }],
  ]);
});

test.each([
  ['Expected strings in the column city, got Float64', totalsByCity, { ...ORDER, city: 1 }],
  ['in the column amount, got Dictionary<Int32, Utf8>', totalsByCity, { ...ORDER, amount: '1' }],
  ['in the column year, got Int64', totalsByCustomerAndYear, { ...ORDER, year: 2024n }],
  ['must be 32-bit integers', totalsByCustomerAndYear, { ...ORDER, customer: 2 ** 32 + 7 }],
  ['There is no column city', totalsByCity, { amount: 1 }],
])('says "%s"', (message, totals, order) => {
  expect(() => totals(arrow.tableFromJSON([order]))).toThrow(message);
});
