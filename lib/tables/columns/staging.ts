// Strings and byte arrays are first copied to a place where they can be read a word at a time.
import { textKernels } from '../../kernels/backend';
import { KERNEL_FROM, type Room, TEXT_SLACK } from '../../kernels/columns/text';
import { results } from '../../kernels/results';
import { sipHash } from '../../layout/sip-hash';
import type { ByteType } from '../../primitives/data-type';
import { encode, lengthOf, unitAt } from '../../primitives/wtf8';

const LEAST_ROOM = 4096;
/** More room than this is kept only until the next use. */
const MOST_KEPT = 1 << 22;

/** Bytes that have been copied, and room for more. */
export class Staging implements Room {
  private readonly least = new DataView(new ArrayBuffer(LEAST_ROOM));
  private readonly leastBytes = new Uint8Array(this.least.buffer);
  bytes = this.leastBytes;
  view = this.least;
  length = 0;
  /** The string whose bytes these are, if a caller has noted it. Staging another key clears it. */
  text: string | undefined = undefined;

  /** Forgets the bytes. It allocates nothing, and so cannot fail. */
  restart(): void {
    this.length = 0;
    this.text = undefined;
    if (this.bytes.length <= MOST_KEPT) return;
    this.bytes = this.leastBytes;
    this.view = this.least;
  }

  appendText(text: string): void {
    const units = lengthOf(text);
    this.reserve(3 * units + TEXT_SLACK);
    this.length =
      units < KERNEL_FROM ? encode(text, this.bytes, this.length) : textKernels.encode(text, this, this.length);
  }

  appendBytes(source: Uint8Array): void {
    const { length } = source;
    this.reserve(length);
    const { bytes, length: at } = this;
    // Calling `set` takes longer than copying a few bytes does.
    if (length > 16) bytes.set(source, at);
    else for (let i = 0; i < length; i++) bytes[at + i] = source[i];
    this.length = at + length;
  }

  reserve(more: number): void {
    if (this.length + more > this.bytes.length) this.resize(2 * this.length + more);
  }

  private resize(length: number): void {
    const bytes = new Uint8Array(length);
    bytes.set(this.bytes.subarray(0, this.length));
    this.view = new DataView(bytes.buffer);
    this.bytes = bytes;
  }
}

/** The key of the single call that is under way. */
export const stagedKey = new Staging();

let isTidying = false;

/** No call holds a staged key past its end, so the room of a huge one can go soon after, and not wait for the next. */
function tidyLater(): void {
  if (isTidying) return;
  isTidying = true;
  void Promise.resolve().then(() => {
    isTidying = false;
    stagedKey.restart();
  });
}

/** Makes a key the `stagedKey`, and returns its `sipHash`. */
export type Stage = (key: unknown, seed: number) => number;

/** Encodes a word at a time, as the hash reads: a processor stalls on a word whose bytes were just written singly. */
function encodeShort(text: string, view: DataView): number {
  let at = 0;
  let word = 0;
  let shift = 0;
  for (let i = 0, length = lengthOf(text); i < length; i++) {
    let bits = unitAt(text, i);
    let width = 8;
    if (bits >= 0x800) {
      if (bits >> 11 === 0xd800 >> 11) return encode(text, stagedKey.bytes, 0);
      bits = 0x8080e0 | (bits >> 12) | ((bits << 2) & 0x3f00) | ((bits & 63) << 16);
      width = 24;
    } else if (bits >= 0x80) {
      bits = 0x80c0 | (bits >> 6) | ((bits & 63) << 8);
      width = 16;
    }
    word |= bits << shift;
    shift = (shift + width) | 0;
    if (shift < 32) continue;
    view.setInt32(at, word, true);
    at = (at + 4) | 0;
    shift &= 31;
    word = bits >> (width - shift);
  }
  view.setInt32(at, word, true);
  return (at + (shift >> 3)) | 0;
}

function stageLongText(text: string, seed: number): number {
  stagedKey.restart();
  stagedKey.reserve(3 * lengthOf(text) + TEXT_SLACK);
  if (stagedKey.bytes.length > MOST_KEPT) tidyLater();
  stagedKey.length = textKernels.encodeAndHash(text, stagedKey, seed);
  return results[0] | 0;
}

function stageText(key: unknown, seed: number): number {
  const text = key as string;
  if (lengthOf(text) >= KERNEL_FROM || stagedKey.length > LEAST_ROOM) return stageLongText(text, seed);
  const { view } = stagedKey;
  stagedKey.text = undefined;
  return sipHash(view, 0, (stagedKey.length = encodeShort(text, view)), seed);
}

function stageBytes(key: unknown, seed: number): number {
  stagedKey.restart();
  stagedKey.appendBytes(key as Uint8Array);
  if (stagedKey.bytes.length > MOST_KEPT) tidyLater();
  return sipHash(stagedKey.view, 0, stagedKey.length, seed);
}

export const stagerOf = (type: ByteType): Stage => (type.isText ? stageText : stageBytes);

/** The value that is about to be stored. */
export const stagedValue = new Staging();

/** Makes `x`, which the type holds, the `stagedValue`, and returns its length. */
export function stageValue(type: ByteType, x: unknown): number {
  stagedValue.restart();
  type.stage(stagedValue, x);
  return stagedValue.length;
}

/** As the type's `fromBytes`, by the kernel if there is one. */
export function readElement(type: ByteType, view: DataView, at: number, length: number): unknown {
  return type.isText === true ? textKernels.decode(view, at, length) : type.fromBytes(view, at, length);
}
