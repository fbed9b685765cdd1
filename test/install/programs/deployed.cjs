require('./job.cjs')(require('primhash'));
