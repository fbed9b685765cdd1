// The bytes of a dense table's String or Binary keys. Unless they have a fixed length they are in the arena:
// one block, filled from its start. When it is full the keys that remain go to a new one of twice their size.
import { denseKernels } from '../../kernels/dense';
import { denseResults } from '../../kernels/dense/kernels';
import { referenceLength, referenceOffset } from '../../layout/dense';
import { allocate, copyBytes, release } from '../../memory/allocation';
import { head, type Column, type TypedArray } from '../../primitives/arrays';
import type { ByteType } from '../../primitives/byte-types';
import { isPrimitive, newColumn } from '../../primitives/data-type';
import { ByteKeys } from '../byte-keys';
import type { DenseTable } from './table';

const { ceil, log2, max, min } = Math;

export const EMPTY = new DataView(new ArrayBuffer(0));

/** A chunk has at most this many bytes of keys, or else one key. */
const CHUNK_BYTES = 1 << 22;
/** Smaller arenas come in powers of two, so that outgrown ones can be used again. */
const ROUNDED = 1 << 20;

export function lengthAt(table: DenseTable, slot: number): number {
  return table.keyLength || referenceLength(table.view, slot * table.stride + table.keyOffset);
}

/** The bytes of all the keys. */
export function liveBytes(table: DenseTable): number {
  return table.keyLength * table.size + table.arenaEnd - table.arenaGarbage;
}

/** The key, or the one whose reference, is at byte `at`. */
export function readKey(table: DenseTable, at: number): unknown {
  const { view, arena, spec } = table;
  const { fromBytes } = spec.key as unknown as ByteType;
  const key = arena
    ? fromBytes(arena, referenceOffset(view, at), referenceLength(view, at))
    : fromBytes(view, at, table.keyLength);
  if (key === undefined) throw table.damaged();
  return key;
}

function move(table: DenseTable, bytes: number): void {
  const old = table.arena!;
  const arena = bytes === 0 ? EMPTY : allocate(max(bytes, 8));
  if (table.arenaGarbage === 0) copyBytes(old, arena, table.arenaEnd);
  else table.arenaEnd = denseKernels.repack(table, arena);
  table.arena = arena;
  table.arenaGarbage = 0;
  release(old);
}

/** Makes room for `bytes` more, or throws and changes nothing. */
export function reserve(table: DenseTable, bytes: number): void {
  // Repacking looks at every slot, so it must be rare among many slots too.
  const wanted = max(64, 2 * liveBytes(table) + bytes, table.end >> 2);
  move(table, wanted < ROUNDED ? 2 ** ceil(log2(wanted)) : wanted);
}

export function trim(table: DenseTable): void {
  if (table.arena !== undefined && table.arena.byteLength > max(liveBytes(table), 8)) move(table, liveBytes(table));
}

export function copy(source: DenseTable, target: DenseTable): void {
  if (source.arena === undefined || source.arenaEnd === 0) return;
  target.arena = allocate(max(source.arenaEnd, 8));
  copyBytes(source.arena, target.arena, source.arenaEnd);
  target.arenaEnd = source.arenaEnd;
  target.arenaGarbage = source.arenaGarbage;
}

/** As `Table.chunks`, with the keys left as bytes. */
export function* chunksOf(
  table: DenseTable,
  withValues: boolean,
  most: number,
): Generator<[Column, Column | undefined]> {
  const { spec, structureVersion } = table;
  const type = withValues ? spec.value : undefined;
  const bounds = new Uint32Array(min(most, table.size) + 1);
  const values = type && newColumn(type, bounds.length - 1);
  let data = new Uint8Array(min(liveBytes(table), CHUNK_BYTES));
  for (let slot = 0; table.size > 0;) {
    if (structureVersion !== table.structureVersion) throw table.concurrentModification();
    while (slot < table.end && !table.isLive(slot)) slot++;
    if (slot >= table.end) return;
    if (lengthAt(table, slot) > data.length) data = new Uint8Array(lengthAt(table, slot));
    const count = denseKernels.copyKeyBytes(table, slot, data, bounds.subarray(1));
    const next = denseResults[0] | 0;
    if (count === 0) throw table.damaged();
    if (type && isPrimitive(type)) denseKernels.copyOut(table, slot, undefined, head(values!, count) as TypedArray);
    else if (type) for (let i = 0; i < count; slot++) if (table.isLive(slot)) values![i++] = table.valueAt(slot);
    slot = next;
    const keys = ByteKeys.packed(
      spec.key as unknown as ByteType,
      data.subarray(0, bounds[count]),
      bounds.subarray(0, count + 1),
    );
    yield [keys, values && head(values, count)];
  }
}
