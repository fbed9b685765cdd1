// The start of a shared buffer. Two cache lines of int32s: what never changes, then the lock and counters.
import { FormatError } from '../errors';
import { isSharedBuffer } from '../primitives/arrays';
import { hashString, mix } from '../layout/hash';
import { byteLengthOf, GROUP, LAYOUT_VERSION, MAX_SLOTS } from '../layout/groups';
import { allocateAligned } from './allocation';
import type { OpenTable } from '../tables/open/table';

const HEADER_BYTES = 128;
const MAGIC = 0x48534850;

export const Field = {
  magic: 0,
  layout: 1,
  className: 2,
  synchronized: 3,
  slots: 4,
  seed: 5,
  /** Where the table's bytes start. */
  offset: 6,
  /** Two words: a float64. */
  loadFactor: 8,
  check: 10,
  /** The holder's thread id plus 1, or 0. */
  lock: 16,
  waiters: 17,
  /** Counts acquisitions, so that a waiter can tell a busy lock from a stuck one. */
  turns: 18,
  size: 19,
  debris: 20,
  version: 21,
  revision: 22,
  /** Numbers the waiters as they come. */
  tickets: 23,
  /** The ticket of the waiter whose turn is next, or 0. */
  reservation: 24,
  /** What waiters sleep on. */
  wakings: 25,
} as const;

function checkOf(header: Int32Array): number {
  return header.subarray(0, Field.check).reduce((check, word) => mix(check ^ word), 0);
}

export function loadFactorOf(header: Int32Array): Float64Array {
  return new Float64Array(header.buffer, Field.loadFactor * 4, 1);
}

/** A shared buffer for an empty table with the shape of `table` and this many slots. Returns the header and the table's bytes. */
export function allocateShared(table: OpenTable, slots: number, synchronized: boolean): [Int32Array, DataView] {
  const view = allocateAligned(SharedArrayBuffer, HEADER_BYTES, byteLengthOf(slots, table.stride));
  const header = new Int32Array(view.buffer, 0, HEADER_BYTES / 4);
  header[Field.magic] = MAGIC;
  header[Field.layout] = LAYOUT_VERSION;
  header[Field.className] = hashString(table.spec.name, 0);
  header[Field.synchronized] = Number(synchronized);
  header[Field.slots] = slots;
  header[Field.seed] = table.seed;
  header[Field.offset] = view.byteOffset;
  loadFactorOf(header)[0] = table.settings.loadFactor;
  header[Field.check] = checkOf(header);
  return [header, view];
}

export function malformed(owner: string, cause?: unknown): FormatError {
  return new FormatError(`${owner}: not a valid handle from share()`, { cause });
}

/** Checks a buffer from a handle, and returns its header and the table's bytes. */
export function openShared(owner: string, stride: number, buffer: unknown): [Int32Array, DataView] {
  if (!isSharedBuffer(buffer) || buffer.byteLength < HEADER_BYTES) throw malformed(owner);
  const header = new Int32Array(buffer, 0, HEADER_BYTES / 4);
  if (header[Field.magic] !== MAGIC) throw malformed(owner);
  if (header[Field.layout] !== LAYOUT_VERSION)
    throw new FormatError(`${owner}: the handle comes from a primhash with another table layout`);
  const [slots, offset] = [header[Field.slots], header[Field.offset]];
  const bytes = byteLengthOf(slots, stride);
  const intact = header[Field.check] === checkOf(header) && header[Field.className] === hashString(owner, 0);
  const fits =
    slots > 0 &&
    slots <= MAX_SLOTS &&
    slots % GROUP === 0 &&
    offset >= HEADER_BYTES &&
    offset + bytes <= buffer.byteLength;
  if (!intact || !fits || header[Field.size] >>> 0 > slots) throw malformed(owner);
  return [header, new DataView(buffer, offset, bytes)];
}
