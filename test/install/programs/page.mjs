import { backend, IntHashSet } from 'primhash';

globalThis.console.log(new IntHashSet([1, 2]).size, backend.reason);
