// One look-up table, read by several workers without locks or copies.
'use strict';
const { once } = require('node:events');
const { isMainThread, parentPort, Worker, workerData } = require('node:worker_threads');
const { IntDoubleHashMap } = require('primhash');

const PRODUCTS = 100_000;
const WORKERS = 4;

async function main() {
  const prices = new IntDoubleHashMap(PRODUCTS);
  for (let id = 0; id < PRODUCTS; id++) prices.set(id, (id % 100) / 4);
  const handle = prices.share();

  const workers = Array.from(
    { length: WORKERS },
    (_, part) => new Worker(__filename, { workerData: { handle, part } }),
  );
  const totals = await Promise.all(workers.map(async (worker) => (await once(worker, 'message'))[0]));
  console.log(`total ${totals.reduce((sum, total) => sum + total)}`);
}

/** @param {{ handle: import('primhash').SharedHandle<false>, part: number }} job */
function priceOrders({ handle, part }) {
  const prices = IntDoubleHashMap.attach(handle);
  const orders = new Int32Array(PRODUCTS / WORKERS).map((_, i) => i * WORKERS + part);
  parentPort?.postMessage(prices.getMany(orders).reduce((sum, price) => sum + price));
}

if (isMainThread) main();
else priceOrders(workerData);
