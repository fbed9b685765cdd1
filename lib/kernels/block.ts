// The TypeScript kernels take their keys a block at a time, as native/kernels/block.h does.
import { typedArrayName, type TypedArray } from '../primitives/arrays';
import type { Primitive, Store } from '../primitives/data-type';
import * as types from '../primitives/types';
import { readHigh, readLow, writerFor } from '../layout/bits';
import { hashBits } from '../layout/hash';
import { homeOf, type Groups } from '../layout/groups';
import { GUESS_FROM, probe } from '../layout/probe';

const typeByArray = new Map<string | undefined, Primitive>(Object.values(types).map((type) => [type.array.name, type]));

export function typeOf(array: TypedArray): Primitive {
  return typeByArray.get(typedArrayName(array))!;
}

export function viewOf(array: TypedArray): DataView {
  // A detached array looks empty, but its buffer cannot be viewed.
  return array.length === 0
    ? new DataView(new ArrayBuffer(0))
    : new DataView(array.buffer, array.byteOffset, array.byteLength);
}

export function storeOf(view: DataView): Store {
  return { view, pool: undefined };
}

export const BLOCK = 256;

// One block serves every kernel, since none runs a user's code.
const lows = new Int32Array(BLOCK);
const highs = new Int32Array(BLOCK);
export const hashes = new Int32Array(BLOCK);
const sink = new Int32Array(1);

/** Reads and hashes the keys from `first` on, as many as make a block; returns how many. */
export function readBlock(table: Groups, keys: DataView, type: Primitive, first: number): number {
  const { keyWidth, seed } = table;
  const count = Math.min(BLOCK, keys.byteLength / keyWidth - first) | 0;
  const floats = type.kind === 'float' ? storeOf(keys) : undefined;
  for (let i = 0; i < count; i++) {
    const at = (first + i) * keyWidth;
    const low = (lows[i] = floats ? type.low(type.read(floats, at)) : readLow(keys, at, keyWidth));
    const high = (highs[i] = floats ? type.high() : readHigh(keys, at, keyWidth));
    hashes[i] = hashBits(low, high, keyWidth, seed);
  }
  if (table.slots >= GUESS_FROM) prefetch(table, count);
  return count;
}

/** JavaScript has no prefetch instruction, but the reads of a short loop with no branches overlap. */
function prefetch(table: Groups, count: number): void {
  const { view, tags, stride } = table;
  let bytes = 0;
  for (let i = 0; i < count; i++) {
    const home = homeOf(table, hashes[i]);
    bytes ^= view.getInt8(tags + home) ^ view.getInt8(home * stride);
  }
  sink[0] = bytes;
}

/** The slot of the block's key `i`, or -1. */
export function findKey(table: Groups, i: number): number {
  return probe(table, hashes[i], lows[i], highs[i], table.keyWidth);
}

export function writeKey(i: number, width: number, view: DataView, at: number): void {
  writerFor(width)(view, at, lows[i], highs[i]);
}
