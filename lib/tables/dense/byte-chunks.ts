import { denseKernels } from '../../kernels/backend';
import { results } from '../../kernels/results';
import { referenceLength } from '../../layout/arena';
import { byteColumnOf, type Dense } from '../../layout/dense';
import { head, type TypedArray } from '../../primitives/arrays';
import { type ByteType, isByteType, isPrimitive, newColumn } from '../../primitives/data-type';
import { type AnyColumn, ByteColumn } from '../columns/byte-column';
import type { Chunk } from '../core/table';
import type { PackedTable } from '../packed/table';

const { min } = Math;

/** A column of a chunk has at most this many bytes, or else one element. */
const CHUNK_BYTES = 1 << 22;

type Source = PackedTable & Dense;
type Role = 'key' | 'value';

/** Reads one column into memory that it reuses. */
interface ColumnReader {
  /** Reads from one to `most` entries, from the live `slot` on; returns how many. Result: the slot to go on from. */
  read(slot: number, most: number): number;
  /** The first `count` of those read. */
  take(count: number): AnyColumn;
}

function byteReader(table: Source, role: Role, type: ByteType, longest: number): ColumnReader {
  const { offset, length: fixedLength, inArena } = byteColumnOf(table, role);
  const bounds = new Uint32Array(longest + 1);
  let data = new Uint8Array(min(inArena ? table.arena!.liveBytes : fixedLength * table.size, CHUNK_BYTES));
  return {
    read(slot, most) {
      const length = inArena ? referenceLength(table.view, slot * table.stride + offset) : fixedLength;
      if (length > data.length) data = new Uint8Array(length);
      return denseKernels.copyBytesOut(table, role, slot, data, bounds.subarray(1, most + 1));
    },
    take(count) {
      const column = ByteColumn.packed(type, data.subarray(0, bounds[count]), bounds.subarray(0, count + 1));
      // Otherwise a file's damage would show only in a copy.
      if (table.isImage && !column.isValid(undefined)) throw table.damaged();
      return column;
    },
  };
}

function readerFor(table: Source, role: Role, longest: number): ColumnReader {
  const type = table.spec[role]!;
  if (isByteType(type)) return byteReader(table, role, type, longest);
  const column = newColumn(type, longest);
  return {
    read(slot, most) {
      if (isPrimitive(type) && table.strategy === undefined) {
        const part = head(column, most) as TypedArray;
        return denseKernels.copyOut(table, slot, role === 'key' ? part : undefined, role === 'key' ? undefined : part);
      }
      let count = 0;
      for (; slot < table.end && count < most; slot++)
        if (table.isLive(slot)) column[count++] = role === 'key' ? table.keyAt(slot) : table.valueAt(slot);
      results[0] = slot;
      return count;
    },
    take: (count) => head(column, count),
  };
}

/** As `Table.chunks`, with String and Binary keys and values left as bytes. */
export function* byteChunks(table: Source, withValues: boolean, most: number): Generator<Chunk> {
  const { spec, structureVersion } = table;
  most = min(most, table.size);
  const keys = readerFor(table, 'key', most);
  const values = withValues && spec.value ? readerFor(table, 'value', most) : undefined;
  // Bytes may end a chunk early, so they are read first, and the other column only as far as they got.
  const [first, second] = values && table.valuesInArena ? [values, keys] : [keys, values];
  for (let slot = 0; table.size > 0;) {
    if (structureVersion !== table.structureVersion) throw table.concurrentModification();
    while (slot < table.end && !table.isLive(slot)) slot++;
    if (slot >= table.end) return;
    let count = first.read(slot, most);
    if (second) count = second.read(slot, count);
    if (count === 0) throw table.damaged();
    slot = results[0] | 0;
    yield [keys.take(count), values?.take(count)];
  }
}
