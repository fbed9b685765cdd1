import type { Column } from '../../primitives/arrays';
import type { Primitive } from '../../primitives/data-type';
import type { Access } from './access';

/** What these need of a table beyond its `Access`. */
interface Operand {
  readonly size: number;
  rejectValue(value: unknown, role?: string): Error;
  removeAt(slot: number): void;
}

/** Whole operations on a key, and batches as loops of them. Values and amounts arrive checked. */
export interface OperationsOn<T> extends Access<T> {
  /** Stores the entry, or in a set the key; returns whether the key is new. `settle` comes next. */
  store(table: T, key: unknown, value: unknown): boolean;
  /** Writes the value in `slot`, which counts as a use. */
  replaceAt(table: T, slot: number, value: unknown): void;
  /** Adds to the value in `slot` and returns the sum. */
  adjustAt(table: T, slot: number, amount: unknown): unknown;
  /** Adds to the key's value, or starts it at `amount`; returns the new value. `settle` comes next. */
  accumulate(table: T, key: unknown, amount: unknown): unknown;
  getEach(table: T, keys: Column, out: Column, missing: unknown): void;
  hasEach(table: T, keys: Column, out: Column): void;
  /** `Table.putMany` for the indices from `from` up to `to`. `known` spares the search for a key whose slot it can give. */
  putEach(
    table: T,
    keys: Column,
    values: Column | undefined,
    sum: boolean,
    from: number,
    to: number,
    isNew?: Uint8Array,
    known?: { slotOf(index: number): number },
  ): number;
  removeEach(table: T, keys: Column): number;
}

export function operations<T extends Operand>(
  access: Access<T>,
  stoppedAt: (error: unknown, index: number) => unknown,
): OperationsOn<T> {
  const { valueType, find, claim, valueAt, setValueAt, readyToUse, used, settle } = access;

  function replaceAt(table: T, slot: number, value: unknown): void {
    const ready = readyToUse(table, slot);
    setValueAt(table, ready, value);
    used(table, ready);
  }

  function store(table: T, key: unknown, value: unknown): boolean {
    const slot = claim(table, key, value);
    if (slot >= 0) replaceAt(table, slot, value);
    return slot < 0;
  }

  function adjustAt(table: T, slot: number, amount: unknown): unknown {
    const type = valueType(table) as Primitive;
    const sum = type.add(valueAt(table, slot), amount);
    if (!type.holds(sum)) throw table.rejectValue(sum, 'the sum');
    const ready = readyToUse(table, slot);
    setValueAt(table, ready, sum);
    used(table, ready);
    return type.coerce(sum);
  }

  /** An amount that the type does not hold cannot start a value. */
  function findToAdjust(table: T, key: unknown, amount: unknown): number {
    const slot = find(table, key);
    if (slot < 0) throw table.rejectValue(amount, 'the sum');
    return slot;
  }

  function accumulate(table: T, key: unknown, amount: unknown): unknown {
    const type = valueType(table);
    const slot = type.holds(amount) ? claim(table, key, amount) : findToAdjust(table, key, amount);
    return slot >= 0 ? adjustAt(table, slot, amount) : type.coerce(amount);
  }

  return {
    ...access,
    store,
    replaceAt,
    adjustAt,
    accumulate,

    getEach(table, keys, out, missing) {
      for (let i = 0, length = keys.length; i < length; i++) {
        const slot = find(table, keys[i]);
        out[i] = slot < 0 ? missing : valueAt(table, slot);
        if (slot >= 0) used(table, slot);
      }
    },

    hasEach(table, keys, out) {
      for (let i = 0, length = keys.length; i < length; i++) out[i] = ~find(table, keys[i]) >>> 31;
    },

    putEach(table, keys, values, sum, from, to, isNew, known) {
      const step = values?.length === 1 ? 0 : 1;
      let added = 0;
      let next = from;
      try {
        while (next < to) {
          const { size } = table;
          // A callback may have detached the array.
          if (values !== undefined && values.length <= next * step) throw table.rejectValue(undefined);
          const value = values === undefined ? undefined : values[next * step];
          const slot = known === undefined ? -1 : known.slotOf(next);
          if (slot >= 0) (sum ? adjustAt : replaceAt)(table, slot, value);
          else if (sum) accumulate(table, keys[next], value);
          else if (store(table, keys[next], value) && isNew !== undefined) isNew[next] = 1;
          next++;
          added += table.size - size;
          settle(table);
        }
      } catch (error) {
        throw stoppedAt(error, next);
      }
      return added;
    },

    removeEach(table, keys) {
      let removed = 0;
      let i = 0;
      try {
        for (const length = keys.length; i < length; i++) {
          const slot = find(table, keys[i]);
          if (slot < 0) continue;
          table.removeAt(slot);
          removed++;
        }
      } catch (error) {
        throw stoppedAt(error, i);
      }
      return removed;
    },
  };
}
