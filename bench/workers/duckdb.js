// Times DuckDB's GROUP BY on one thread. The groups stay inside DuckDB: only their summary is fetched.
'use strict';
const { join } = require('node:path');
const { job, readArray, requirePeer } = require('./job');
const { measureAwaited } = require('./timing');

const { DuckDBDataChunk, DuckDBInstance, INTEGER } = requirePeer('@duckdb/node-api');
const bindings = requirePeer('@duckdb/node-bindings');

const CHUNK = 2048;
const LINES =
  "read_csv($path, columns = {'key': 'VARCHAR'}, header = false, auto_detect = false, quote = '', escape = '')";

async function main() {
  const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  /** @param {string} work @param {string} source @param {object} [parameters] */
  const counting = (work, source, parameters) =>
    measureAwaited(work, job.operations, async () => {
      const query = `SELECT count(*) + sum(n * n) FROM (SELECT count(*) AS n FROM ${source} GROUP BY key)`;
      const [[summary]] = (await connection.runAndReadAll(query, parameters)).getRows();
      return Number(BigInt.asIntN(32, summary));
    });

  if (job.type === 'Int') {
    const rows = readArray('rows', Int32Array);
    await connection.run('CREATE TABLE loaded (key INTEGER NOT NULL)');
    const appender = await connection.createAppender('loaded');
    for (let first = 0; first < rows.length; first += CHUNK) {
      const { buffer, byteOffset, byteLength, length } = rows.subarray(first, first + CHUNK);
      const chunk = DuckDBDataChunk.create([INTEGER], length);
      bindings.copy_data_to_vector(bindings.data_chunk_get_vector(chunk.chunk, 0), 0, buffer, byteOffset, byteLength);
      appender.appendDataChunk(chunk);
    }
    appender.closeSync();
    await counting('count', 'loaded');
  } else {
    const parameters = { path: join(job.folder, 'rows') };
    await counting('bytes', LINES, parameters);
    await connection.run(`CREATE TABLE loaded AS SELECT key FROM ${LINES}`, parameters);
    await counting('loaded', 'loaded');
  }
}

main();
