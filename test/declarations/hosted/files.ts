// Needs URL and AbortSignal, from either the DOM library or @types/node.
import { HashIndexSet, IntHashSet, IntObjectHashMap, type TransferOptions } from 'primhash';
import { typeOf } from '../type-of';

const url = new URL('file:///table');
const options: TransferOptions = { signal: new AbortController().signal };

typeOf(options.signal).is<AbortSignal | undefined>();
typeOf({} as Parameters<IntHashSet['save']>[0]).is<string | URL>();
export const transfers = [
  new IntHashSet().save(url, options),
  IntHashSet.load(url, options),
  IntObjectHashMap.load<string>(url, options),
  HashIndexSet.load(url, options),
];

// @ts-expect-error a number is not a path
IntHashSet.load(3);
