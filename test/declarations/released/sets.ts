import { backend, FormatError, HashIndexSet, IntChainedHashSet, IntHashSet, UlongHashSet } from 'primhash';
import { typeOf } from '../type-of';

const ints = new IntHashSet([1, 2]);

typeOf(ints.add(3)).is<boolean>();
typeOf(ints.asSet()).is<Set<number>>();
typeOf(ints.union(new Set([1]))).is<IntHashSet>();
typeOf(ints.isSubsetOf(new IntChainedHashSet())).is<boolean>();
typeOf([...new UlongHashSet([1, 2n])]).is<bigint[]>();
typeOf(new UlongHashSet().toArray()).is<BigUint64Array>();
typeOf(ints.iterator().next()).is<number>();
typeOf(HashIndexSet.create(8).add(1)).is<boolean>();
typeOf(backend.name).is<'native' | 'typescript'>();
export const code: 'ERR_FORMAT' = new FormatError().code;

// @ts-expect-error a string is not a key
ints.add('1');
// @ts-expect-error it is made by create()
new HashIndexSet(8);
