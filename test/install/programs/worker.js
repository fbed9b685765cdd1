const assert = require('node:assert');
const { isMainThread, Worker, workerData } = require('node:worker_threads');
const { IntHashSet } = require('primhash');

if (isMainThread) {
  new Worker(__filename, { workerData: new IntHashSet([7]).share() });
} else {
  assert.deepEqual([...IntHashSet.attach(workerData)], [7]);
  require('./batch');
}
