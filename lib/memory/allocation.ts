// Where a table's bytes come from. JavaScript allocates them, so running out is an exception.
import { host } from '../host';
import { pageKernels } from '../kernels/backend';
import { isSharedBuffer } from '../primitives/arrays';

// An ArrayBuffer costs more time and memory than a whole small table, so small tables are cut from
// slabs. A slab is freed when the last of its tables is.
const SMALL = 512;
const MEDIUM = 4608;
const LARGE = 1 << 18;
const CACHE_LINE = 64;
const HUGE_PAGE = 1 << 21;
const MOST_SPARE_BYTES = 1 << 22;
/** Typed arrays end at 2^32 elements on Node.js 20; a DataView does not. */
const PIECE = 2 ** 30;
/** glibc may serve a smaller block from used memory, which it touches to clear it. */
const LEAST_BALLAST = 1 << 25;
/** This much sets off a collection, and far more can make V8 abort. */
const MOST_BALLAST = 2 ** 32;

const ballasts = new WeakMap<ArrayBufferLike, ArrayBuffer>();
let unmatchedBytes = 0;

/** Each holds some sixteen of its largest tables. */
const slabs = [8192, 65536].map((length) => ({ length, used: length, buffer: new ArrayBuffer(0) }));

/**
 * Outgrown memory, one piece of each size, for the next table that grows through that size. Fresh
 * pages cost more than the rehash that fills them.
 */
const spares = new Map<number, Spare>();
let spareBytes = 0;

interface Spare {
  view: DataView | undefined;
}

/** Zeroed bytes. */
export function allocate(bytes: number): DataView {
  const spare = spares.get(bytes);
  if (spare?.view !== undefined) {
    const { view } = spare;
    spare.view = undefined;
    zeroBytes(view, 0);
    return view;
  }
  if (bytes >= LARGE) return allocateAligned(host.permitBuffer(bytes) ? ArrayBuffer : SharedArrayBuffer, 0, bytes);
  if (bytes > MEDIUM) return new DataView(new ArrayBuffer(bytes));
  const slab = slabs[bytes > SMALL ? 1 : 0];
  if (slab.used + bytes > slab.length) {
    slab.buffer = new ArrayBuffer(slab.length);
    slab.used = 0;
  }
  const view = new DataView(slab.buffer, slab.used, bytes);
  slab.used += (bytes + 7) & -8;
  return view;
}

/** Zeroed bytes that start on a cache line or a huge page, at least `reserved` (a multiple of 64) into their buffer. */
export function allocateAligned(
  Buffer: new (bytes: number) => ArrayBufferLike,
  reserved: number,
  bytes: number,
): DataView {
  // The padding is never touched, so it takes addresses but no memory.
  const alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
  const buffer = new Buffer(reserved + alignment + bytes);
  if (isSharedBuffer(buffer)) addBallast(buffer);
  return new DataView(buffer, reserved + pageKernels.prepare(new DataView(buffer, reserved), alignment), bytes);
}

/**
 * V8 does not count shared buffers when it decides whether to collect garbage, so dropped ones would
 * pile up. It does count an ordinary buffer, and one that is never touched takes no memory. So shared
 * bytes are matched by as many ordinary ones, which live as long as the shared buffer that they are tied to.
 */
function addBallast(shared: ArrayBufferLike): void {
  unmatchedBytes += shared.byteLength;
  if (unmatchedBytes < LEAST_BALLAST) return;
  const bytes = Math.min(unmatchedBytes, MOST_BALLAST);
  unmatchedBytes = 0;
  try {
    ballasts.set(shared, new ArrayBuffer(bytes));
  } catch {
    // The table itself fits, and V8 has collected all that it could before refusing.
  }
}

/** Whether `release` would give the view's pages back to the system, which may then happen piece by piece. */
export function isDiscardable(view: DataView): boolean {
  return view.byteLength >= HUGE_PAGE && !isSharedBuffer(view.buffer);
}

/** Takes back a view from `allocate`, which will not be read again. */
export function release(view: DataView): void {
  const bytes = view.byteLength;
  if (bytes >= HUGE_PAGE) return pageKernels.release(view);
  if (bytes === 0) return;
  const spare = spares.get(bytes);
  if (spare !== undefined) {
    spare.view = view;
    return;
  }
  if ((spareBytes += bytes) > MOST_SPARE_BYTES) {
    spares.clear();
    spareBytes = bytes;
  }
  spares.set(bytes, { view });
}

function piece(view: DataView, start: number, end: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start, Math.min(PIECE, end - start));
}

export function copyBytes(from: DataView, to: DataView, length: number): void {
  for (let at = 0; at < length; at += PIECE) piece(to, at, length).set(piece(from, at, length));
}

export function zeroBytes(view: DataView, start: number): void {
  // Making a typed array takes longer than this does.
  if (view.byteLength <= SMALL) {
    const end = view.byteLength;
    for (let at = start; at < end; at += 4) view.setInt32(Math.min(at, end - 4), 0);
    return;
  }
  for (let at = start; at < view.byteLength; at += PIECE) piece(view, at, view.byteLength).fill(0);
}
