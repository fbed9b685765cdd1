// Strings to bytes and back. A call into the addon or the runtime pays only for long ones, so both backends take the
// short ones in a loop.
import { sipHash } from '../../layout/sip-hash';
import { decode, encode } from '../../primitives/wtf8';
import { results } from '../results';

/** Memory to copy into. Both are views of the whole of it. */
export interface Room {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** Encoding a string may write three bytes for each code unit, and this many more. */
export const TEXT_SLACK = 40;

/** From this many code units on, a kernel is quicker than a loop. */
export const KERNEL_FROM = 18;

/** Both backends write the same WTF-8, but may leave anything in the room after it. */
export interface TextKernels {
  /** Writes `text` from byte `at` on; returns where it ends. */
  encode(text: string, to: Room, at: number): number;
  /**
   * Writes strings that were joined, from the start. `ends` has where each ends in code units, and gets where it does in bytes.
   * The fallback has none, because its batch kernels would not win back the time that packing takes.
   */
  encodeEach?(joined: string, to: Room, ends: Int32Array): void;
  /** Writes `text` at the start; returns its length. Result: its `sipHash`. */
  encodeAndHash(text: string, to: Room, seed: number): number;
  /** The string whose encoding is these bytes of `view`, or undefined if there is none. It keeps no other alive. */
  decode(view: DataView, at: number, length: number): string | undefined;
}

const SURROGATE = /[\ud800-\udfff]/;

let encoder: InstanceType<typeof TextEncoder> | undefined;

function encodeByRuntime(text: string, { bytes }: Room, at: number): number {
  // jsdom has no encoder.
  if (encoder === undefined && typeof TextEncoder !== 'function') return encode(text, bytes, at);
  const { written } = (encoder ??= new TextEncoder()).encodeInto(text, at === 0 ? bytes : bytes.subarray(at));
  // The encoder replaces a lone surrogate.
  return written === text.length || !SURROGATE.test(text) ? at + written : encode(text, bytes, at);
}

export const textFallback: TextKernels = {
  encode: encodeByRuntime,
  encodeAndHash(text, to, seed) {
    const length = encodeByRuntime(text, to, 0);
    results[0] = sipHash(to.view, 0, length, seed);
    return length;
  },

  decode,
};
