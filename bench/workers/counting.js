// Times counting a column of Int keys, from an empty table.
'use strict';
const { summarizeCounts } = require('./answers');
const { CONTENDERS } = require('./contenders');
const { job, readArray } = require('./job');
const { measure } = require('./timing');
const { warmUpOtherTypes } = require('./warm-up');

const { create, count } = CONTENDERS[job.contender]('Int', job.size);
const rows = readArray('rows', Int32Array);

warmUpOtherTypes();
measure('count', rows.length, {
  run() {
    const map = create();
    count?.(map, rows);
    return /** @type {Map<number, number>} */ (map);
  },
  check: summarizeCounts,
});
