// Times ClickHouse's GROUP BY on one thread, over a table in memory. Only a summary of the groups is fetched.
'use strict';
const { join } = require('node:path');
const { job, requirePeer } = require('./job');
const { measure } = require('./timing');

const session = new (requirePeer('chdb').Session)();
const [type, format] = job.type === 'Int' ? ['Int32', 'RowBinary'] : ['String', 'LineAsString'];

session.query('SET max_threads = 1');
session.query(`CREATE TABLE loaded (key ${type}) ENGINE = Memory`);
session.queryBind(`INSERT INTO loaded SELECT * FROM file({path:String}, ${format}, 'key ${type}')`, {
  path: join(job.folder, 'rows'),
});
measure('count', job.operations, {
  run: () => session.query('SELECT count() + sum(n * n) FROM (SELECT count() AS n FROM loaded GROUP BY key)', 'CSV'),
  check: (/** @type {string} */ summary) => Number(BigInt.asIntN(32, BigInt(summary))),
});
session.cleanup();
