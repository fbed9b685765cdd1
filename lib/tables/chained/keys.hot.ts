import { comparerFor, writerFor } from '../../layout/bits';
import { hasherFor } from '../../layout/hash';
import type { DataType, Primitive } from '../../primitives/data-type';
import type { KeyCode } from '../packed/access.hot';
import { newValue } from '../packed/new-value.hot';
import type { Fill } from '../packed/table';
import type { ChainedTable } from './table';

/** Finding and adding primitive keys of one type in chained tables. */
export function chainedKeys(
  { holds, low, high, width }: Primitive,
  valueType: DataType | undefined,
): KeyCode<ChainedTable> {
  const hashOf = hasherFor(width);
  const isAt = comparerFor(width);
  const write = writerFor(width);
  const { init, passing } = newValue(valueType);

  function findKey(table: ChainedTable, key: unknown): number {
    if (!holds(key)) return -1;
    const { view, stride } = table;
    const bits = low(key);
    const more = high();
    let slot = table.firstInChain(hashOf(table.seed, bits, more));
    while (slot >= 0 && !isAt(view, slot * stride, bits, more)) slot = table.follow(table.linkAt(slot));
    return slot;
  }

  const fill: Fill<number> = (table, at, bits, more, value) => {
    write(table.view, at, bits, more);
    init(table, at + width, value);
  };

  function claimKey(table: ChainedTable, key: unknown, value: unknown): number {
    if (!holds(key)) throw table.rejectKey(key);
    const found = findKey(table, key);
    if (found >= 0) return found;
    const bits = low(key);
    const more = high();
    return ~table.occupy(hashOf(table.seed, bits, more), fill, bits, more, value);
  }

  return { findKey, claimKey: passing(claimKey) };
}
