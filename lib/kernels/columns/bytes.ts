// Runs of bytes in DataViews, which unlike typed arrays may be longer than 4 GiB.

/** From this length on, making two typed arrays costs less than a loop. */
const LONG_RUN = 256;

function runOf(view: DataView, at: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + at, length);
}

/** The runs may overlap if the bytes move down. `length` is below 2^32. It makes no call once it has begun to write. */
export function copyRun(from: DataView, fromAt: number, to: DataView, toAt: number, length: number): void {
  if (length >= LONG_RUN) return runOf(to, toAt, length).set(runOf(from, fromAt, length));
  let i = 0;
  // A double moves eight bytes at once, unless they are a NaN, whose bits an engine may change.
  for (let x; i + 8 <= length && (x = from.getFloat64(fromAt + i, true)) === x; i += 8)
    to.setFloat64(toAt + i, x, true);
  for (; i + 4 <= length; i += 4) to.setInt32(toAt + i, from.getInt32(fromAt + i, true), true);
  for (; i < length; i++) to.setInt8(toAt + i, from.getInt8(fromAt + i));
}

export function sameBytes(a: DataView, aAt: number, b: DataView, bAt: number, length: number): boolean {
  let i = 0;
  for (; i + 4 <= length; i += 4) if (a.getInt32(aAt + i, true) !== b.getInt32(bAt + i, true)) return false;
  for (; i < length; i++) if (a.getInt8(aAt + i) !== b.getInt8(bAt + i)) return false;
  return true;
}

export function zeroRun(view: DataView, from: number, to: number): void {
  for (let at = from; at < to; at += 2 ** 30) runOf(view, at, Math.min(to - at, 2 ** 30)).fill(0);
}
