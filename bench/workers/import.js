// Times the import, in a process that has done nothing else.
'use strict';
const start = process.hrtime.bigint();
const { IntHashSet } = require('primhash');
const time = Number(process.hrtime.bigint() - start) / 1e6;
console.log('require', time, new IntHashSet([1]).size);
