// Needs the set algebra of the built-in Set.
import { IntHashSet } from 'primhash';
import { typeOf } from '../type-of';

declare const either: IntHashSet | Set<number>;

typeOf(new Set(['a']).union(new IntHashSet())).is<Set<string | number>>();
typeOf(either.union(new Set([1])).has(1)).is<boolean>();
typeOf(either.intersection(either).size).is<number>();
typeOf(new IntHashSet().keys().map(String).toArray()).is<string[]>();
