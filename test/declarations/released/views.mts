import { IntChainedHashSet, IntHashSet, IntIntHashMap } from 'primhash';
import { typeOf } from '../type-of.js';

const map = new IntIntHashMap();
const view = map.asUnmodifiable();
const snapshot = IntIntHashMap.attach(map.share());
const shared = IntIntHashMap.attach(IntIntHashMap.synchronized({ capacity: 8 }).share());

export const readable: ReadonlyMap<number, number> = view;
typeOf(snapshot.get(1)).is<number | undefined>();
typeOf(shared.withLock((table) => table.addTo(1, 1))).is<number>();
typeOf(map.keySet().delete(1)).is<boolean>();

// @ts-expect-error the view is read-only
view.set(1, 2);
// @ts-expect-error so is its key set
view.keySet().delete(1);
// @ts-expect-error and its cursor
view.iterator().setValue(1);
// @ts-expect-error and what forEach passes
view.forEach((value, key, same) => same.set(key, value));
// @ts-expect-error and a snapshot
snapshot.clear();
// @ts-expect-error and a set's view
new IntHashSet().asUnmodifiable().add(1);
// @ts-expect-error keys are added through the map
map.keySet().add(1);
// @ts-expect-error a synchronized table needs a capacity
IntIntHashMap.synchronized({});
// @ts-expect-error chained tables are not shared
new IntChainedHashSet().share();
