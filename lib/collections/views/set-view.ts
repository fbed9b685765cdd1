import { isSameKey } from '../../primitives/byte-types';
import type { Kind } from '../../primitives/kinds';
import { NONE } from '../../tables/table';
import type { HashSet } from '../set';
import type { SetLike } from '../set-like';
import * as protocol from '../set-protocol';
import { passAs, viewBase } from './builtin-view';

const OPERATIONS = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
] as const;

/** The owner as a built-in `Set` of its keys would answer, to which 1 is not 1n. */
function receiverOver(owner: HashSet<Kind>): protocol.Receiver<Set<unknown>> {
  const table = owner._table;
  return {
    size: table.size,
    [Symbol.iterator]: () => owner.keys(),
    stored(key) {
      const slot = table.find(key);
      return slot !== NONE && isSameKey(table.spec.key, table.keyAt(slot), key) ? key : protocol.ABSENT;
    },
    newResult: (keys) => new Set(keys === 'all' ? owner.keys() : []),
  };
}

/** What `asSet()` returns. As the built-in's do, its set operations give a `Set`, which can hold any key. */
export class SetView extends viewBase<HashSet<Kind>>(Set) {
  static {
    passAs(Set, this);
    for (const name of OPERATIONS) {
      const { [name]: value } = {
        [name](this: SetView, other: SetLike<unknown>): unknown {
          const owner = this._owner;
          const record = new protocol.SetRecord(owner._table.spec.name, other);
          return owner._table.exclusive(() => protocol[name](receiverOver(owner), record));
        },
      };
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }

  add(key: unknown): this {
    this._owner.add(key);
    return this;
  }
}
