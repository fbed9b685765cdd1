import { backend, IntIntHashMap, IntObjectHashMap } from 'primhash';
import job from './job.cjs';

job({ backend, IntIntHashMap, IntObjectHashMap });
