// Keys as raw bits: a low word, a high word and a width in bytes. Every type comes here as int32s,
// so these functions have one kind of feedback however many types a program uses.

type Comparer = (view: DataView, at: number, low: number, high: number) => boolean;

const has8: Comparer = (view, at, low) => view.getUint8(at) === low;
const has16: Comparer = (view, at, low) => view.getUint16(at, true) === low;
const has32: Comparer = (view, at, low) => view.getInt32(at, true) === low;
const has64: Comparer = (view, at, low, high) =>
  view.getInt32(at, true) === low && view.getInt32(at + 4, true) === high;

export function hasBits(view: DataView, at: number, low: number, high: number, width: number): boolean {
  return readLow(view, at, width) === low && readHigh(view, at, width) === high;
}

/** `hasBits` for one width. */
export function comparerFor(width: number): Comparer {
  return width === 8 ? has64 : width === 4 ? has32 : width === 2 ? has16 : has8;
}

export function readLow(view: DataView, at: number, width: number): number {
  if (width >= 4) return view.getInt32(at, true);
  return width === 2 ? view.getUint16(at, true) : view.getUint8(at);
}

export function readHigh(view: DataView, at: number, width: number): number {
  return width === 8 ? view.getInt32(at + 4, true) : 0;
}

type Writer = (view: DataView, at: number, low: number, high: number) => void;

const write8: Writer = (view, at, low) => view.setInt8(at, low);
const write16: Writer = (view, at, low) => view.setInt16(at, low, true);
const write32: Writer = (view, at, low) => view.setInt32(at, low, true);
const write64: Writer = (view, at, low, high) => {
  view.setInt32(at, low, true);
  view.setInt32(at + 4, high, true);
};

export function writerFor(width: number): Writer {
  return width === 8 ? write64 : width === 4 ? write32 : width === 2 ? write16 : write8;
}

export function copyBits(from: DataView, fromAt: number, to: DataView, toAt: number, length: number): void {
  let i = 0;
  for (; i + 4 <= length; i += 4) to.setInt32(toAt + i, from.getInt32(fromAt + i, true), true);
  for (; i < length; i++) to.setInt8(toAt + i, from.getInt8(fromAt + i));
}
