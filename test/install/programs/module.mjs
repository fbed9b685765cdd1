import assert from 'node:assert';
import { createRequire } from 'node:module';
import { IntIntHashMap } from 'primhash';
import './batch.js';

assert.equal(createRequire(import.meta.url)('primhash').IntIntHashMap, IntIntHashMap);
