// The kernels that walk a dense table's entries in order, as native/dense/walk.cc does.
import { checkedLength, referenceOffset, writeReference } from '../../layout/arena';
import { copyBits, readHigh, readLow } from '../../layout/bits';
import { byteColumnOf, type Dense, denseByteLength, isDeleted, referencesOf } from '../../layout/dense';
import { hashBits } from '../../layout/hash';
import { homeOf, lowestBit } from '../../layout/open';
import { type TypedArray, typedArrayName, viewOf } from '../../primitives/arrays';
import type { ByteRanges } from '../../primitives/kinds';
import { ensureStack } from '../../primitives/stack';
import { copyRun, zeroRun } from '../columns/bytes';
import { results } from '../results';
import { valueWidthFor } from './batch';
import type { Entries } from './kernels';

const { min } = Math;

const BLOCK = 256;
const hashes = new Int32Array(BLOCK);
const homes = new Int32Array(BLOCK);
const sink = new Int32Array(1);

function moveEntries({ view, slots, stride }: Dense, { view: source, end, deletedAt }: Entries): number {
  let count = 0;
  for (let first = 0; first < end; first += 32) {
    let live = ~source.getInt32(deletedAt + (first >> 3), true);
    if (end - first < 32) live &= ~(-1 << (end - first));
    for (; live !== 0 && count < slots; live &= (live - 1) | 0)
      copyRun(source, (first + lowestBit(live)) * stride, view, count++ * stride, stride);
  }
  return count;
}

/** Gives `count` slots from `first` on their words. */
function indexBlock(table: Dense, first: number, count: number): void {
  const { view, stride, keyWidth, seed, words, indexAt, slotBits } = table;
  for (let i = 0, at = first * stride; i < count; i++, at += stride) {
    hashes[i] = hashBits(readLow(view, at, keyWidth), readHigh(view, at, keyWidth), keyWidth, seed);
    homes[i] = homeOf(table, hashes[i]);
  }
  // These reads overlap, and stand in for prefetching.
  let bits = 0;
  for (let i = 0; i < count; i++) bits ^= view.getInt32(indexAt + 4 * homes[i], true);
  sink[0] = bits;
  for (let i = 0; i < count; i++) {
    let at = homes[i];
    for (let left = words; left > 0 && view.getInt32(indexAt + 4 * at, true) !== 0; left--) if (++at === words) at = 0;
    view.setInt32(indexAt + 4 * at, (hashes[i] << slotBits) | (first + i + 1), true);
  }
}

export function rebuild(table: Dense, from: Entries): number {
  const count = moveEntries(table, from);
  if (table.view === from.view)
    zeroRun(table.view, table.indexAt, denseByteLength(table.slots, table.words, table.stride));
  for (let first = 0; first < count; first += BLOCK) indexBlock(table, first, min(BLOCK, count - first));
  return count;
}

export function repack(table: Dense, to: DataView): number {
  ensureStack();
  const { view, stride, end } = table;
  const old = table.arena!.view;
  const [capacity, room, references] = [old.byteLength, to.byteLength, referencesOf(table)];
  let used = 0;
  for (let slot = 0; slot < end; slot++) {
    if (isDeleted(table, slot)) continue;
    for (let i = 0; i < references.length; i++) {
      const at = slot * stride + references[i];
      const length = checkedLength(view, at, capacity);
      if (used + length > room) return used;
      copyRun(old, referenceOffset(view, at), to, used, length);
      writeReference(view, at, used, length);
      used += length;
    }
  }
  return used;
}

export function copyOut(
  table: Dense,
  from: number,
  keys: TypedArray | undefined,
  values: TypedArray | undefined,
): number {
  const { view, stride, keyWidth, valueOffset, end } = table;
  const width = valueWidthFor(table, values);
  const wanted = (keys ?? values)?.length ?? 0;
  const [toKeys, toValues] = [keys && viewOf(keys), values && viewOf(values)];
  let count = 0;
  let slot = from;
  for (; slot < end && count < wanted; slot++) {
    if (isDeleted(table, slot)) continue;
    if (toKeys) copyBits(view, slot * stride, toKeys, count * keyWidth, keyWidth);
    if (toValues) copyBits(view, slot * stride + valueOffset, toValues, count * width, width);
    count++;
  }
  results[0] = slot;
  return count;
}

function largestOffset(offsets: ByteRanges['ends']): number {
  const name = typedArrayName(offsets);
  return name === 'Int32Array' ? 2 ** 31 - 1 : name === 'Uint32Array' ? 2 ** 32 - 1 : Infinity;
}

export function copyBytesOut(
  table: Dense,
  column: 'key' | 'value',
  from: number,
  data: Uint8Array,
  ends: ByteRanges['ends'],
): number {
  const { view, stride, end } = table;
  const { offset, length: fixedLength, inArena } = byteColumnOf(table, column);
  const arena = inArena ? table.arena!.view : undefined;
  const to = viewOf(data);
  const room = min(data.length, largestOffset(ends));
  const [wanted, capacity] = [ends.length, arena?.byteLength ?? 0];
  let count = 0;
  let used = 0;
  let slot = from;
  for (; slot < end && count < wanted; slot++) {
    if (isDeleted(table, slot)) continue;
    const at = slot * stride + offset;
    const length = arena ? checkedLength(view, at, capacity) : fixedLength;
    if (used + length > room) break;
    copyRun(arena ?? view, arena ? referenceOffset(view, at) : at, to, used, length);
    ends[count++] = used += length;
  }
  results[0] = slot;
  return count;
}
