// Group-bys and a join over Apache Arrow tables, whose columns come in chunks, may be slices and may hold nulls.
'use strict';
const arrow = require('apache-arrow');
const { BinaryDictionary, IntDictionary, IntDoubleHashMap, StringDoubleHashMap } = require('primhash');

/** @typedef {Int32Array | Float64Array} Numbers */

const { DataType, Precision, Type } = arrow;

/** The type of a column's values, whether or not it has a dictionary. @param {arrow.Vector} column @returns {arrow.DataType} */
const valueType = ({ type }) => (DataType.isDictionary(type) ? type.dictionary : type);

/** The values of a column of one chunk. Arrow's own `get` fails on 64-bit indices. @param {arrow.Vector} column */
function valuesOf(column) {
  const { dictionary, values } = column.data[0];
  if (!dictionary) return [...column];
  return Array.from({ length: column.length }, (_, row) =>
    column.isValid(row) ? dictionary.get(Number(values[row])) : null,
  );
}

/**
 * Reads the rows of one chunk in which none of the named columns is null.
 * A null leaves an arbitrary value in its column, so it must not reach a table.
 * @param {arrow.RecordBatch} batch @param {string[]} names
 */
function completeRows(batch, names) {
  /** @param {string} name */
  function vector(name) {
    const column = batch.getChild(name);
    if (!column) throw new TypeError(`There is no column ${name}`);
    return column;
  }
  /** @param {string} name @param {string} wanted */
  const refusal = (name, wanted) => new TypeError(`Expected ${wanted} in the column ${name}, got ${vector(name).type}`);
  // A valid row may point at a null in its dictionary.
  const nullable = names.map(vector).filter((each) => each.nullCount > 0 || each.data[0].dictionary?.nullCount);
  const decoded = nullable.map((each) => each.data[0].dictionary && valuesOf(each));
  /** @param {unknown} _ @param {number} row */
  const complete = (_, row) => nullable.every((each, i) => each.isValid(row) && decoded[i]?.[row] !== null);
  /** With no nulls, nothing is copied. @template {Numbers | string[]} T @param {T} column */
  const kept = (column) => (nullable.length === 0 ? column : /** @type {T} */ (column.filter(complete)));
  return {
    /** Their positions in the chunk. */
    rows: () => kept(new Int32Array(batch.numRows).map((_, row) => row)),
    /** @param {string} name of a numeric column */
    numbers(name) {
      const type = valueType(vector(name));
      if (!(DataType.isInt(type) ? type.bitWidth <= 32 : DataType.isFloat(type) && type.precision !== Precision.HALF))
        throw refusal(name, 'Float32, Float64 or integers of up to 32 bits');
      const column = vector(name);
      return kept(
        /** @type {Numbers} */ (column.data[0].dictionary ? Float64Array.from(valuesOf(column)) : column.toArray()),
      );
    },
    /** @param {string} name of a column of strings. The bytes of a Utf8 or LargeUtf8 one are neither copied nor decoded. */
    texts(name) {
      if (![Type.Utf8, Type.LargeUtf8, Type.Utf8View].includes(valueType(vector(name)).typeId))
        throw refusal(name, 'strings');
      // A Utf8View column has no offsets, and nor has one with a dictionary, which is what `tableFromJSON` makes.
      if (!vector(name).data[0].valueOffsets) return kept(/** @type {string[]} */ (valuesOf(vector(name))));
      // A slice has its own offsets, into the bytes of the whole; and there may be spare offsets after the last.
      const { values, valueOffsets, length } = vector(name).data[0];
      const offsets = /** @type {Int32Array} */ (valueOffsets);
      return { data: values, starts: kept(offsets.subarray(0, length)), ends: kept(offsets.subarray(1, length + 1)) };
    },
  };
}

/** SELECT customer, SUM(amount) FROM orders GROUP BY customer, less the nulls. @param {arrow.Table} orders */
function totalsByCustomer(orders) {
  const totals = new IntDoubleHashMap();
  for (const batch of orders.batches) {
    const { numbers } = completeRows(batch, ['customer', 'amount']);
    totals.addToMany(numbers('customer'), numbers('amount'));
  }
  return totals;
}

/** The same by a column of strings. @param {arrow.Table} orders */
function totalsByCity(orders) {
  const totals = new StringDoubleHashMap();
  for (const batch of orders.batches) {
    const { numbers, texts } = completeRows(batch, ['city', 'amount']);
    totals.addToMany(texts('city'), numbers('amount'));
  }
  return totals;
}

/** The same by two columns. Each pair is a key of eight bytes, and its index is its place in `sums`. @param {arrow.Table} orders */
function totalsByCustomerAndYear(orders) {
  const groups = new BinaryDictionary({ keyLength: 8 });
  /** @type {number[]} */
  const sums = [];
  for (const batch of orders.batches) {
    const { numbers } = completeRows(batch, ['customer', 'year', 'amount']);
    const [ids, years, amounts] = ['customer', 'year', 'amount'].map(numbers);
    if (![ids, years].every((column) => column.every((x) => x === (x | 0))))
      throw new RangeError('Customers and years must be 32-bit integers');
    const pairs = new Int32Array(2 * ids.length).map((_, i) => (i & 1 ? years : ids)[i >> 1]);
    groups.internMany(new Uint8Array(pairs.buffer)).forEach((group, i) => {
      sums[group] = (sums[group] ?? 0) + amounts[i];
    });
  }
  const pairs = new Int32Array(groups.keyBytes().data.buffer);
  return sums.map((sum, group) => ({ customer: pairs[2 * group], year: pairs[2 * group + 1], sum }));
}

/** A hash join on a unique id: the row of `customers` that has each of `sought`, or undefined. @param {arrow.Table} customers @param {Int32Array} sought */
function rowsOf(customers, sought) {
  const ids = new IntDictionary(customers.numRows);
  const rowByIndex = new Int32Array(customers.numRows);
  let first = 0;
  for (const batch of customers.batches) {
    const { rows, numbers } = completeRows(batch, ['id']);
    const indices = ids.internMany(numbers('id'));
    rows().forEach((row, i) => (rowByIndex[indices[i]] = first + row));
    first += batch.numRows;
  }
  return Array.from(ids.indexOfMany(sought), (index) => (index < 0 ? undefined : rowByIndex[index]));
}

/** @param {(number | null)[]} values */
const ints = (values) => arrow.vectorFromArray(values, new arrow.Int32());
/** @param {(number | null)[]} values */
const doubles = (values) => arrow.vectorFromArray(values, new arrow.Float64());
/** @param {(string | null)[]} values */
const strings = (values) => arrow.vectorFromArray(values, new arrow.Utf8());

const earlier = new arrow.Table({
  customer: ints([5, 7, 0, 7, 5]),
  year: ints([2023, 2024, 2024, 2025, 2026]),
  city: strings([null, 'Zürich', 'Oslo', 'Zürich', 'Lima']),
  amount: doubles([1000, 10, 2.5, 5, 2000]),
});
const later = new arrow.Table({
  customer: ints([null, 9, 0, 4, 9]),
  year: ints([2025, 2025, 2024, null, 2025]),
  city: strings(['Oslo', null, '東京', 'Zürich', 'Lima']),
  amount: doubles([100, 1, 4, 8, null]),
});
const orders = earlier.slice(1, 4).concat(later);
const customers = new arrow.Table({ id: ints([0, null]), name: strings(['bakery', 'walk-in']) }).concat(
  new arrow.Table({ id: ints([9, 7, 5]), name: strings(['florist', 'garage', 'library']) }),
);

console.log('By customer, joined with their names');
const totals = totalsByCustomer(orders);
const ids = totals.keysArray().sort();
const [sums, names] = [totals.getMany(ids), /** @type {arrow.Vector} */ (customers.getChild('name'))];
rowsOf(customers, ids).forEach((row, i) =>
  console.log(`  ${ids[i]} ${row === undefined ? '(unknown)' : names.get(row)} ${sums[i]}`),
);

console.log('By customer and year');
for (const { customer, year, sum } of totalsByCustomerAndYear(orders)) console.log(`  ${customer} ${year} ${sum}`);

console.log('By city');
for (const [city, sum] of totalsByCity(orders).topEntries(10)) console.log(`  ${city} ${sum}`);
