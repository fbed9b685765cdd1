// Finds the encoding of text that comes in pieces, and turns the text into UTF-8.
import { copyOfArray, isSharedBuffer } from '../primitives/arrays';
import { expected, show } from '../primitives/rejection';
import { Staging } from '../tables/columns/staging';

const UTF8 = 'utf-8';
const MARKS = [
  { encoding: UTF8, bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
];

/** The standard name of the encoding that the option `encoding` labels. */
export function checkEncoding(owner: string, label: unknown): string {
  if (label === undefined) return UTF8;
  if (typeof label !== 'string') throw expected(owner, 'a string as encoding', label);
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    const wanted = 'a label that TextDecoder knows, such as "utf-16le" or "windows-1252"';
    throw new RangeError(`${owner}: encoding must be ${wanted}, not ${show(label)}`, { cause });
  }
}

type Decoder = InstanceType<typeof TextDecoder>;

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** UTF-8 passes unchecked. Any other encoding is converted as far as it is valid. */
export class Transcoder {
  /** Whether the last result stopped short, at bytes that the encoding does not allow. */
  isDamaged = false;
  /** The first bytes of the text, for as long as they may be the start of a byte-order mark. */
  private opening: Uint8Array | undefined = new Uint8Array(0);
  /** A decoder that fails loses its state and does not say where. So a second one follows, a piece behind the first. */
  private decoders: [Decoder, Decoder] | undefined;
  /** In UTF-16 the second decoder can rest, since the whole state is these bytes of a character that was cut off. */
  private cutOff: Uint8Array = new Uint8Array(0);
  private readonly converted = new Staging();

  /** A byte-order mark overrules `encoding`. */
  constructor(public encoding: string) {}

  /** The UTF-8 of `piece`, valid until the next call. A mark or a character that is cut off waits for the next. */
  convert(piece: Uint8Array, isLast: boolean): Uint8Array {
    const bytes = this.opening ? this.dropMark(this.opening, piece, isLast) : piece;
    if (!this.decoders) return bytes;
    // Browsers do not decode shared memory.
    const unshared = isSharedBuffer(bytes.buffer) ? copyOfArray(bytes) : bytes;
    const { converted } = this;
    converted.length = 0;
    converted.appendText(this.decode(this.decoders, unshared, isLast));
    return converted.bytes.subarray(0, converted.length);
  }

  /** Settles the encoding if there are enough bytes to tell, and returns those after the mark. */
  private dropMark(opening: Uint8Array, piece: Uint8Array, isLast: boolean): Uint8Array {
    const start = joined(opening, piece);
    const possible = MARKS.find(({ bytes }) => bytes.every((byte, i) => i >= start.length || start[i] === byte));
    const mark = possible && possible.bytes.length <= start.length ? possible : undefined;
    if (possible && !mark && !isLast) {
      this.opening = start;
      return new Uint8Array(0);
    }
    this.opening = undefined;
    if (mark) this.encoding = mark.encoding;
    const newDecoder = (): Decoder => new TextDecoder(this.encoding, { fatal: true, ignoreBOM: true });
    if (this.encoding !== UTF8) this.decoders = [newDecoder(), newDecoder()];
    return start.subarray(mark?.bytes.length ?? 0);
  }

  private decode([leader, follower]: [Decoder, Decoder], bytes: Uint8Array, isLast: boolean): string {
    // Even the last bytes go as part of a stream: Node.js 20 and 22 decode a whole text of windows-1252 by a shortcut
    // that drops a first 0xFF.
    const options = { stream: true };
    let text: string;
    try {
      text = leader.decode(bytes, options);
      if (isLast) text += leader.decode();
    } catch {
      this.isDamaged = true;
      return validStart(follower, joined(this.cutOff, bytes));
    }
    if (this.encoding.startsWith('utf-16')) {
      const undecoded = this.cutOff.length + bytes.length - 2 * text.length;
      const tail = joined(this.cutOff, bytes.subarray(-3));
      this.cutOff = tail.subarray(tail.length - undecoded);
    } else {
      follower.decode(bytes, options);
    }
    return text;
  }
}

/** The text that comes before the first fault in `bytes`. */
function validStart(decoder: Decoder, bytes: Uint8Array): string {
  let text = '';
  try {
    for (let at = 0; at < bytes.length; at++) text += decoder.decode(bytes.subarray(at, at + 1), { stream: true });
  } catch {
    // This is the fault.
  }
  return text;
}
