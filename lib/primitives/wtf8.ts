// Strings as bytes. This is UTF-8, except that a lone surrogate takes three bytes as any other code unit
// of its range would (WTF-8), so that every string comes back as it was.

const { fromCharCode } = String;

/** Up to this length a slice of a string is a copy, and a loop is quicker than a decoder. */
const SHORT = 12;

let decoder: InstanceType<typeof TextDecoder> | undefined;

const isLead = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
const isTrail = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

// V8 has many kinds of string, such as sliced, joined and two-byte ones. Once a line of code has seen five, reading a
// property of a string there becomes a search. These two read none.
export function lengthOf(text: string): number {
  return ('' + text).length;
}

export function unitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function encodedLength(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) length += unit < 0x800 ? 1 : 2;
    if (isLead(unit) && isTrail(text.charCodeAt(i + 1))) i++;
  }
  return length;
}

/** Writes `text` into `bytes`, which are enough, from `at` on; returns where it ends. */
export function encode(text: string, bytes: Uint8Array, at = 0): number {
  for (let i = 0, length = lengthOf(text); i < length; i++) {
    let point = unitAt(text, i);
    if (point < 0x80) {
      bytes[at++] = point;
      continue;
    }
    if (point < 0x800) {
      bytes[at++] = 0xc0 | (point >> 6);
    } else {
      if (isLead(point) && i + 1 < length && isTrail(text.charCodeAt(i + 1))) {
        point = 0x10000 + (((point & 0x3ff) << 10) | (text.charCodeAt(++i) & 0x3ff));
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 63);
      } else {
        bytes[at++] = 0xe0 | (point >> 12);
      }
      bytes[at++] = 0x80 | ((point >> 6) & 63);
    }
    bytes[at++] = 0x80 | (point & 63);
  }
  return at;
}

export function bytesOfText(text: string): Uint8Array {
  const bytes = new Uint8Array(encodedLength(text));
  encode(text, bytes);
  return bytes;
}

/** The most code units that are made into a string at a time. */
const PIECE = 4096;

function decodeByHand(view: DataView, at: number, end: number): string | undefined {
  let text = '';
  let units: number[] = [];
  for (let previous = 0; at < end;) {
    let point = view.getUint8(at++);
    if (point >= 0x80) {
      const more = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      if (point < 0xc2 || point > 0xf4 || at + more > end) return undefined;
      point &= 63 >> more;
      for (const last = at + more; at < last; at++) {
        const byte = view.getUint8(at);
        if ((byte & 0xc0) !== 0x80) return undefined;
        point = (point << 6) | (byte & 63);
      }
      if ((more === 2 && point < 0x800) || (more === 3 && (point < 0x10000 || point > 0x10ffff))) return undefined;
      // A pair has an encoding of its own.
      if (more === 2 && isTrail(point) && isLead(previous)) return undefined;
      if (more === 3) {
        units.push(0xd7c0 + (point >> 10));
        point = 0xdc00 | (point & 0x3ff);
      }
    }
    if (units.push((previous = point)) < PIECE) continue;
    text += fromCharCode(...units);
    units = [];
  }
  return text + fromCharCode(...units);
}

/** Up to four of the `length` bytes at `at`. */
function wordOf(view: DataView, at: number, length: number): number {
  if (length >= 4) return view.getInt32(at, true);
  let word = 0;
  for (let i = 0; i < length; i++) word |= view.getUint8(at + i) << (8 * i);
  return word;
}

/** The string of these bytes, if they are few and all ASCII. Padding it and cutting it is quicker than joining. */
export function decodeShortAscii(view: DataView, at: number, length: number): string | undefined {
  if (length > SHORT) return undefined;
  const a = wordOf(view, at, length);
  const b = wordOf(view, at + 4, length - 4);
  const c = wordOf(view, at + 8, length - 8);
  if (((a | b | c) & 0x80808080) !== 0) return undefined;
  // prettier-ignore
  return fromCharCode(
    a & 127, (a >> 8) & 127, (a >> 16) & 127, a >> 24,
    b & 127, (b >> 8) & 127, (b >> 16) & 127, b >> 24,
    c & 127, (c >> 8) & 127, (c >> 16) & 127, c >> 24,
  ).slice(0, length);
}

/** The string whose encoding is these bytes of `view`, or undefined if there is none. */
export function decode(view: DataView, at: number, length: number): string | undefined {
  const short = decodeShortAscii(view, at, length);
  if (short !== undefined) return short;
  // jsdom has no decoder.
  if (length > SHORT && (decoder !== undefined || typeof TextDecoder === 'function')) {
    const bytes = new Uint8Array(view.buffer, view.byteOffset + at, length);
    // Browsers refuse to decode shared memory. A decoder that throws for a lone surrogate would take microseconds to.
    decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
    const text = decoder.decode(view.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
    if (!text.includes('\ufffd')) return text;
  }
  return decodeByHand(view, at, at + length);
}
