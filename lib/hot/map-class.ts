// A template: scripts/generate.js makes one copy of this function for each map class. V8 keeps type
// feedback per function in the source, not per closure, so classes that shared these methods would
// slow each other down. They do what the methods they override do. The copies are compiled apart
// from the bundle, so a template may import only types and functions that keep no state.
import type { Tools } from '../classes/define';
import type { Traversal } from '../collections/iterators';
import type { NumericHashMap } from '../collections/numeric-map';
import type { Primitive } from '../primitives/data-type';
import type { Kind } from '../primitives/kinds';
import { lowestBit } from '../layout/groups';
import type { PackedTable } from '../tables/packed';
import type { Scan } from '../tables/scan';
import type { Spec } from '../tables/spec';

export function mapClass(
  { key: keyType, value: valueType, access }: Spec,
  Base: typeof NumericHashMap<Kind, Kind>,
  { BaseIterator, checkFunction, stoppedAt }: Tools,
): [typeof Base, Spec['loops']] {
  const { guess, search, claim } = access;
  const { holds, read, init, write, add, coerce, array } = valueType as unknown as Primitive;
  const readKey = keyType.read;

  function searchValue(table: PackedTable, key: unknown): unknown {
    const slot = search(table, key);
    return slot < 0 ? table.settings.noEntryValue : read(table, slot * table.stride + table.valueOffset);
  }

  function store(table: PackedTable, key: unknown, value: unknown): void {
    const slot = claim(table, key);
    if (slot < 0) {
      init(table, ~slot * table.stride + table.valueOffset, value);
    } else if (array === undefined) {
      table.setValueAt(slot, value);
    } else {
      write(table, slot * table.stride + table.valueOffset, value);
      table.touch();
    }
  }

  const loops: Spec['loops'] = {
    get(table, keys, out, missing) {
      for (let i = 0, length = keys.length; i < length; i++) {
        let slot = guess(table, keys[i]);
        if (slot < -1) slot = search(table, keys[i]);
        out[i] = slot < 0 ? missing : read(table, slot * table.stride + table.valueOffset);
      }
    },

    set(table, keys, values) {
      let i = 0;
      try {
        for (const length = keys.length; i < length; i++) store(table, keys[i], values[i]);
      } catch (error) {
        throw stoppedAt(error, i);
      }
    },
  };

  class EntryIterator extends BaseIterator<unknown> {
    private readonly scan: Scan;

    constructor(private readonly table: PackedTable) {
      super();
      this.scan = table.scan();
    }

    next(): IteratorResult<unknown> {
      const { table } = this;
      const slot = this.scan.step(table.size, table.version);
      const at = slot * table.stride;
      return {
        value: slot < 0 ? undefined : [readKey(table, at + table.keyOffset), read(table, at + table.valueOffset)],
        done: slot < 0,
      } as IteratorResult<unknown>;
    }
  }

  class Hot extends Base {
    declare readonly _table: PackedTable;

    override has(key: unknown): boolean {
      const slot = guess(this._table, key);
      return slot >= -1 ? slot >= 0 : search(this._table, key) >= 0;
    }

    override get(key: unknown): unknown {
      const table = this._table;
      const slot = guess(table, key);
      if (slot >= 0) return read(table, slot * table.stride + table.valueOffset);
      return slot === -1 ? table.settings.noEntryValue : searchValue(table, key);
    }

    override set(key: unknown, value: unknown): this {
      if (!holds(value)) throw this._table.rejectValue(value);
      store(this._table, key, value);
      return this;
    }

    override delete(key: unknown): boolean {
      let slot = guess(this._table, key);
      if (slot < -1) slot = search(this._table, key);
      if (slot >= 0) this._table.removeAt(slot);
      return slot >= 0;
    }

    override addTo(key: unknown, amount: unknown): unknown {
      if (!holds(amount)) return super.addTo(key, amount);
      const table = this._table;
      const slot = claim(table, key);
      const at = (slot < 0 ? ~slot : slot) * table.stride + table.valueOffset;
      const sum = slot < 0 ? amount : add(read(table, at), amount);
      if (!holds(sum)) throw table.rejectValue(sum, 'the sum');
      write(table, at, sum);
      table.touch();
      return coerce(sum);
    }

    override entries(): Traversal<[unknown, unknown]> {
      return new EntryIterator(this._table) as unknown as Traversal<[unknown, unknown]>;
    }

    // What a Scan does, in local variables, which is twice as fast.
    override forEach(callback: (value: unknown, key: unknown, map: this) => void, thisArg?: unknown): void {
      const table = this._table;
      checkFunction(table.spec.name, callback);
      const { stride, keyOffset, valueOffset, version } = table;
      for (let base = 0; base < table.slots; base += 32) {
        for (let lanes = table.liveSlots(base), size = table.size; lanes !== 0;) {
          const at = (base + lowestBit(lanes)) * stride;
          lanes &= (lanes - 1) | 0;
          callback.call(thisArg, read(table, at + valueOffset), readKey(table, at + keyOffset), this);
          if (table.size !== size || table.version !== version) lanes &= table.stillLive(base, version);
          size = table.size;
        }
      }
    }
  }

  return [Hot, loops];
}
