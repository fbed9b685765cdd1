// Keys as raw bits: a low word, a high word and a width in bytes. Every type comes here as int32s,
// so these functions have one kind of feedback however many types a program uses.

/** Reads four bytes of a narrower key too; in every layout something follows the last entry. */
export function hasBits(view: DataView, at: number, low: number, high: number, width: number): boolean {
  const difference = view.getInt32(at, true) ^ low;
  if (width === 8) return (difference | (view.getInt32(at + 4, true) ^ high)) === 0;
  return difference << (32 - width * 8) === 0;
}

export function readLow(view: DataView, at: number, width: number): number {
  if (width >= 4) return view.getInt32(at, true);
  return width === 2 ? view.getUint16(at, true) : view.getUint8(at);
}

export function readHigh(view: DataView, at: number, width: number): number {
  return width === 8 ? view.getInt32(at + 4, true) : 0;
}

export function writeBits(view: DataView, at: number, low: number, high: number, width: number): void {
  if (width >= 4) view.setInt32(at, low, true);
  else if (width === 2) view.setInt16(at, low, true);
  else view.setInt8(at, low);
  if (width === 8) view.setInt32(at + 4, high, true);
}

export function copyBits(from: DataView, fromAt: number, to: DataView, toAt: number, length: number): void {
  let i = 0;
  for (; i + 4 <= length; i += 4) to.setInt32(toAt + i, from.getInt32(fromAt + i, true), true);
  for (; i < length; i++) to.setInt8(toAt + i, from.getInt8(fromAt + i));
}
