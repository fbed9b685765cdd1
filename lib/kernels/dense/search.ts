// The kernels that look keys up, add them and remove them, as native/dense/search.cc does.
import { viewOf, type TypedArray } from '../../primitives/arrays';
import { MAX_KEY_BYTES } from '../../primitives/byte-types';
import type { ByteRanges } from '../../primitives/kinds';
import { copyRun } from '../columns/bytes';
import { isWithin } from '../columns/ranges';
import { checkedLength, referenceOffset, writeReference } from '../../layout/arena';
import { copyBits } from '../../layout/bits';
import { markDeleted, type Dense } from '../../layout/dense';
import { Batch, BLOCK, valueWidthFor } from './batch';
import type { DenseKeys } from './kernels';
import { results } from '../results';
import { addTo, formatOf } from '../columns/numbers';

export function find(table: Dense, keys: DenseKeys, out: Int32Array): void {
  const batch = new Batch(table, keys);
  for (let first = 0; first < batch.length; first += BLOCK) {
    for (let i = 0, count = batch.read(first); i < count; i++) out[first + i] = batch.find(i);
  }
}

export function get(table: Dense, keys: DenseKeys, out: TypedArray, missing: TypedArray): void {
  const batch = new Batch(table, keys);
  const { view, stride, valueOffset } = table;
  const to = viewOf(out);
  const absent = viewOf(missing);
  const width = valueWidthFor(table, out);
  for (let first = 0; first < batch.length; first += BLOCK) {
    for (let i = 0, count = batch.read(first); i < count; i++) {
      const slot = batch.find(i);
      copyBits(slot < 0 ? absent : view, slot < 0 ? 0 : slot * stride + valueOffset, to, (first + i) * width, width);
    }
  }
}

export function insert(
  table: Dense,
  keys: DenseKeys,
  values: TypedArray | undefined,
  from: number,
  room: number,
  sum: boolean,
  out: Int32Array | Uint8Array | undefined,
): number {
  const batch = new Batch(table, keys);
  const { view, stride, valueOffset, end } = table;
  const source = values && viewOf(values);
  const format = values && sum ? formatOf(values) : undefined;
  const width = valueWidthFor(table, values);
  const step = values?.length === 1 ? 0 : width;
  const takesSlots = out?.BYTES_PER_ELEMENT === 4;
  let next = from;
  for (let i = BLOCK; next < batch.length; next++, i++) {
    if (i === BLOCK) {
      batch.read(next);
      i = 0;
    }
    let slot = batch.find(i);
    const present = slot >= 0;
    if (!present && (batch.end - end >= room || (slot = batch.append(i)) < 0)) break;
    if (source !== undefined) {
      const at = slot * stride + valueOffset;
      if (!present || format === undefined) copyBits(source, next * step, view, at, width);
      else if (!addTo(format, view, at, source, next * step)) break;
    }
    if (out !== undefined) out[next] = takesSlots ? slot : Number(!present);
  }
  results[0] = batch.end - end;
  results[1] = batch.arenaEnd - (table.arena?.end ?? 0);
  return next;
}

export function insertBytes(table: Dense, keys: DenseKeys, values: ByteRanges, from: number, room: number): number {
  if (!table.valuesInArena) throw new TypeError('primhash: the column is not made of bytes');
  const batch = new Batch(table, keys);
  const { view, stride, valueOffset, end } = table;
  const [arena, source] = [table.arena!.view, viewOf(values.data)];
  const [capacity, available, step] = [arena.byteLength, source.byteLength, values.starts.length === 1 ? 0 : 1];
  let freed = 0;
  let next = from;
  for (let i = BLOCK; next < batch.length; next++, i++) {
    if (i === BLOCK) {
      batch.read(next);
      i = 0;
    }
    const start = values.starts[next * step];
    const length = values.ends[next * step] - start;
    if (!isWithin(start, start + length, available) || length > MAX_KEY_BYTES) break;
    let slot = batch.find(i);
    const old = slot < 0 ? 0 : checkedLength(view, slot * stride + valueOffset, capacity);
    const inPlace = slot >= 0 && length <= old;
    if (!inPlace && batch.arenaEnd + length + (slot < 0 ? batch.keyBytes(i) : 0) > capacity) break;
    if (slot < 0 && (batch.end - end >= room || (slot = batch.append(i)) < 0)) break;
    const at = slot * stride + valueOffset;
    const offset = inPlace ? referenceOffset(view, at) : batch.arenaEnd;
    if (length > 0) copyRun(source, start, arena, offset, length);
    writeReference(view, at, offset, length);
    if (!inPlace) batch.arenaEnd += length;
    freed += inPlace ? old - length : old;
  }
  results[0] = batch.end - end;
  results[1] = batch.arenaEnd - table.arena!.end;
  results[2] = freed;
  return next;
}

export function remove(table: Dense, keys: DenseKeys): number {
  const batch = new Batch(table, keys);
  let removed = 0;
  let bytes = 0;
  for (let first = 0; first < batch.length; first += BLOCK) {
    for (let i = 0, count = batch.read(first); i < count; i++) {
      const slot = batch.find(i);
      if (slot < 0) continue;
      markDeleted(table, slot);
      removed++;
      bytes += batch.arenaBytes(i, slot);
    }
  }
  results[0] = bytes;
  return removed;
}
