// Several workers count into one table.
'use strict';
const { once } = require('node:events');
const { isMainThread, Worker, workerData } = require('node:worker_threads');
const { IntIntHashMap } = require('primhash');

const PAGES = 100;
const ALL_PAGES = -1;

async function main() {
  const hits = IntIntHashMap.synchronized({ capacity: PAGES + 1, noEntryValue: 0 });
  const workers = Array.from({ length: 4 }, () => new Worker(__filename, { workerData: hits.share() }));
  await Promise.all(workers.map((worker) => once(worker, 'exit')));
  console.log(`page 7: ${hits.get(7)} of ${hits.get(ALL_PAGES)} hits`);
}

/** @param {import('primhash').SharedHandle<true>} handle */
function serve(handle) {
  const hits = IntIntHashMap.attach(handle);
  for (let request = 0; request < 10_000; request++) {
    // Each call is atomic by itself. The lock keeps the total in step with the pages.
    hits.withLock(() => {
      hits.addTo(request % PAGES, 1);
      hits.addTo(ALL_PAGES, 1);
    });
  }
}

if (isMainThread) main();
else serve(workerData);
