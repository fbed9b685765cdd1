// A group-by and a join over Apache Arrow tables, whose columns come in chunks and may hold nulls.
'use strict';
const arrow = require('apache-arrow');
const { IntDoubleHashMap, IntIntHashMap } = require('primhash');

const NO_ROW = -1;

/**
 * The rows of one chunk in which none of the named columns is null. With no nulls, nothing is copied.
 * @param {arrow.RecordBatch} batch @param {string[]} names of numeric columns
 * @returns {{ rows: ArrayLike<number>, columns: (Int32Array | Float64Array)[] }} their positions in the chunk, and their values
 */
function completeRows(batch, names) {
  const vectors = names.map((name) => /** @type {arrow.Vector} */ (batch.getChild(name)));
  // A null leaves an arbitrary number in the array, so it must not reach a table.
  const columns = vectors.map((vector) => /** @type {Int32Array | Float64Array} */ (vector.toArray()));
  const all = new Int32Array(batch.numRows).map((_, row) => row);
  if (vectors.every((vector) => vector.nullCount === 0)) return { rows: all, columns };
  /** @param {unknown} _ @param {number} row */
  const complete = (_, row) => vectors.every((vector) => vector.isValid(row));
  return { rows: all.filter(complete), columns: columns.map((column) => column.filter(complete)) };
}

/** SELECT customer, SUM(amount) FROM orders GROUP BY customer, less the nulls. @param {arrow.Table} orders */
function totalsByCustomer(orders) {
  const totals = new IntDoubleHashMap();
  for (const batch of orders.batches) {
    const [customers, amounts] = completeRows(batch, ['customer', 'amount']).columns;
    totals.addToMany(customers, amounts);
  }
  return totals;
}

/** The build side of a hash join: the row of each id. @param {arrow.Table} customers */
function rowsById(customers) {
  const index = new IntIntHashMap(customers.numRows);
  let first = 0;
  for (const batch of customers.batches) {
    const { rows, columns } = completeRows(batch, ['id']);
    index.setMany(
      columns[0],
      Int32Array.from(rows, (row) => first + row),
    );
    first += batch.numRows;
  }
  return index;
}

/** @param {(number | null)[]} values */
const ints = (values) => arrow.vectorFromArray(values, new arrow.Int32());
/** @param {(number | null)[]} values */
const doubles = (values) => arrow.vectorFromArray(values, new arrow.Float64());
/** @param {string[]} values */
const texts = (values) => arrow.vectorFromArray(values, new arrow.Utf8());

const orders = new arrow.Table({ customer: ints([7, 0, 7]), amount: doubles([10, 2.5, 5]) }).concat(
  new arrow.Table({ customer: ints([null, 9, 0, 4, 9]), amount: doubles([100, 1, 4, 8, null]) }),
);
const customers = new arrow.Table({ id: ints([0, null]), name: texts(['bakery', 'walk-in']) }).concat(
  new arrow.Table({ id: ints([9, 7, 5]), name: texts(['florist', 'garage', 'library']) }),
);

const totals = totalsByCustomer(orders);
const ids = totals.keysArray().sort();
const [sums, rows] = [totals.getMany(ids), rowsById(customers).getMany(ids, { missing: NO_ROW })];
const names = /** @type {arrow.Vector} */ (customers.getChild('name'));
ids.forEach((id, i) => console.log(`${id} ${rows[i] === NO_ROW ? '(unknown)' : names.get(rows[i])} ${sums[i]}`));
