// Where a table's bytes come from. JavaScript allocates them, so running out is an exception.
import { kernels } from '../kernels/backend';
import { isSharedBuffer } from '../primitives/arrays';

// An ArrayBuffer costs more time and memory than a whole small table, so small tables are cut from
// slabs. A slab is freed when the last of its tables is.
const SLAB = 8192;
const SMALL = 512;
const LARGE = 1 << 18;
const CACHE_LINE = 64;
/** Typed arrays end at 2^32 elements on Node.js 20; a DataView does not. */
const PIECE = 2 ** 30;

let slab = new ArrayBuffer(0);
let slabUsed = SLAB;

/** Zeroed bytes. */
export function allocate(bytes: number): DataView {
  if (bytes >= LARGE) return allocateAligned(ArrayBuffer, 0, bytes);
  if (bytes > SMALL) return new DataView(new ArrayBuffer(bytes));
  if (slabUsed + bytes > SLAB) {
    slab = new ArrayBuffer(SLAB);
    slabUsed = 0;
  }
  const view = new DataView(slab, slabUsed, bytes);
  slabUsed += (bytes + 7) & -8;
  return view;
}

/** Zeroed bytes that start on a cache line, at least `reserved` (a multiple of 64) into their buffer. */
export function allocateAligned(
  Buffer: new (bytes: number) => ArrayBufferLike,
  reserved: number,
  bytes: number,
): DataView {
  const buffer = new Buffer(reserved + bytes + CACHE_LINE);
  return new DataView(buffer, reserved + kernels.prepare(new DataView(buffer), CACHE_LINE), bytes);
}

/** Says that `view` will not be read again. */
export function release(view: DataView): void {
  if (view.byteLength >= LARGE && !isSharedBuffer(view.buffer)) kernels.release(view);
}

function piece(view: DataView, start: number, end: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start, Math.min(PIECE, end - start));
}

export function copyBytes(from: DataView, to: DataView, length: number): void {
  for (let at = 0; at < length; at += PIECE) piece(to, at, length).set(piece(from, at, length));
}

export function zeroBytes(view: DataView, start: number): void {
  for (let at = start; at < view.byteLength; at += PIECE) piece(view, at, view.byteLength).fill(0);
}
