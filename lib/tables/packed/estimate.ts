import { hasBits, readHigh, readLow, writerFor } from '../../layout/bits';
import { hashBits, mix } from '../../layout/hash';
import { allocate, release } from '../../memory/allocation';
import { type TypedArray, viewOf } from '../../primitives/arrays';
import type { Primitive } from '../../primitives/data-type';
import type { Table } from '../core/table';

const { ceil, clz32, floor, log1p, max, sqrt } = Math;

/** In a shorter batch, sampling costs more than the growth steps it saves. */
const SHORTEST = 256;
/** Up to this length, a growth too many wastes little memory. So the sample is smaller, and if it has no repeat, it stands for all. */
const LONGEST_TRUSTED = 2 ** 17;

/** Evenly spread draws from the exponential distribution, which the gaps between the positions of a sample follow. */
let gaps: Float64Array | undefined;

/** Copies the bits of about `rate` of the keys, and at most `most`; returns how many. */
function takeSample(keys: DataView, width: number, rate: number, sample: DataView, most: number): number {
  const draws = (gaps ??= Float64Array.from({ length: 256 }, (_, i) => -Math.log((i + 0.5) / 256)));
  const [write, scale, end] = [writerFor(width), -1 / log1p(-rate), keys.byteLength];
  let taken = 0;
  for (let at = 0; at < end && taken < most; at += width * (1 + floor(draws[mix(++taken) & 255] * scale)))
    write(sample, taken * width, readLow(keys, at, width), readHigh(keys, at, width));
  return taken;
}

/** How many distinct keys of the sample are absent, and how many of those come once and twice. */
function countAbsent(sample: DataView, width: number, present: Uint8Array, seen: Int32Array): number[] {
  const mask = seen.length - 1;
  let [distinct, repeated, thrice] = [0, 0, 0];
  for (let i = 0, { length } = present; i < length; i++) {
    if (present[i] !== 0) continue;
    const low = readLow(sample, i * width, width);
    const high = readHigh(sample, i * width, width);
    // A word has the place of a key in the sample, and a count of up to three.
    let at = hashBits(low, high, width, 0) & mask;
    while (seen[at] !== 0 && !hasBits(sample, (seen[at] >> 2) * width, low, high, width)) at = (at + 1) & mask;
    const count = seen[at] & 3;
    if (count === 3) continue;
    seen[at] = (i << 2) | (count + 1);
    if (count === 0) distinct++;
    else if (count === 1) repeated++;
    else thrice++;
  }
  return [distinct, distinct - repeated, repeated - thrice];
}

/**
 * A low estimate, at least 1, of how many distinct `keys` the table lacks. A batch's length says
 * nothing about that: 100M keys may hold 100 distinct ones.
 *
 * It samples up to 5√n positions, among which repeats show as they do among birthdays, and applies
 * Chao and Lin's lower bound for sampling without replacement, with a margin for chance.
 * The positions are fixed, so that the same calls grow a table in the same way.
 */
export function estimateNewKeys(table: Table, keys: TypedArray): number {
  const { length } = keys;
  if (length < SHORTEST) return 1;
  const { width, array } = table.spec.key as Primitive;
  const rate = (length > LONGEST_TRUSTED ? 5 : 3) / sqrt(length);
  const most = 2 ** (32 - clz32(ceil(1.2 * length * rate)));
  const scratch = allocate(most * (8 + width + 1));
  const { buffer, byteOffset } = scratch;
  const sample = new DataView(buffer, byteOffset + 8 * most);
  const taken = takeSample(viewOf(keys), width, rate, sample, most);
  const present = new Uint8Array(buffer, sample.byteOffset + most * width, taken);
  table.hasMany(new array(buffer, sample.byteOffset, taken), present);
  const [distinct, once, twice] = countAbsent(sample, width, present, new Int32Array(buffer, byteOffset, 2 * most));
  release(scratch);
  if (once === taken && length <= LONGEST_TRUSTED) return length;
  const pairs = twice + 2 * sqrt(twice) + 1;
  return max(1, floor(distinct + (once * once) / (2 * pairs + (once * rate) / (1 - rate))));
}
