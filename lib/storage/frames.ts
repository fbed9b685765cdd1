// The outer layer of the saved format, which docs/saving.md describes: a prefix, then checksummed frames.
import { host } from '../host';
import { FormatError } from '../errors';

export const FORMAT_VERSION = 1;

const MAGIC = Uint8Array.from('PRIMHASH', (letter) => letter.charCodeAt(0));
const PREFIX = MAGIC.length + 4;
const HEAD = 8;
const DIGEST = 32;

export interface Frame {
  /** How many elements the payload holds. */
  readonly count: number;
  readonly payload: Uint8Array;
}

/** A parser that yields how many bytes it wants next and is sent them. They are good until it asks again. */
export type Parser<T> = Generator<number, T, Uint8Array>;

function words(...values: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}

function wordAt(bytes: Uint8Array, at: number): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, true);
}

/** The SHA-256 of every byte so far. */
class Checksum {
  private readonly hash = host.sha256();

  add(bytes: Uint8Array): Uint8Array {
    this.hash.update(bytes);
    return bytes;
  }

  /** The digest that ends a frame, which later digests cover in their turn. */
  seal(): Uint8Array {
    return this.add(this.hash.digest());
  }
}

export class FrameWriter {
  private readonly checksum = new Checksum();

  prefix(): Uint8Array[] {
    return [this.checksum.add(MAGIC), this.checksum.add(words(FORMAT_VERSION))];
  }

  frame({ count, payload }: Frame): Uint8Array[] {
    const { checksum } = this;
    if (payload.length >= 2 ** 31) throw new RangeError('Objects that take 2 GiB in one block cannot be saved');
    return [checksum.add(words(count, payload.length)), checksum.add(payload), checksum.seal()];
  }
}

/** Hands out a frame only once its checksum has been verified. */
export class FrameReader {
  private readonly checksum = new Checksum();

  constructor(
    readonly owner: string,
    /** Bytes of input not read yet. */
    public remaining: number,
  ) {}

  error(cause: string, options?: ErrorOptions): FormatError {
    return new FormatError(`${this.owner}: ${cause}`, options);
  }

  *prefix(): Parser<void> {
    const bytes = this.checksum.add(yield* this.take(Math.min(PREFIX, this.remaining)));
    if (bytes.subarray(0, MAGIC.length).some((byte, i) => byte !== MAGIC[i]))
      throw this.error('the input is not a saved primhash table');
    if (bytes.length < PREFIX) throw this.truncated();
    const version = wordAt(bytes, MAGIC.length);
    if (version > FORMAT_VERSION) {
      throw this.error(`the input has format version ${version}, newer than ${FORMAT_VERSION}; upgrade primhash`);
    }
    if (version === 0) throw this.error('the input is damaged: there is no format version 0');
  }

  /** `longest` bounds the payload, given the frame's count. */
  *frame(longest: (count: number) => number): Parser<Frame> {
    const head = this.checksum.add(yield* this.take(HEAD));
    const [count, length] = [wordAt(head, 0), wordAt(head, 4)];
    if (length > longest(count) || length >= 2 ** 31)
      throw this.error('the input is damaged: a frame has an impossible length');
    const bytes = yield* this.take(length + DIGEST);
    const payload = this.checksum.add(bytes.subarray(0, length));
    if (this.checksum.seal().some((byte, i) => byte !== bytes[length + i]))
      throw this.error('the input is damaged: a checksum does not match');
    return { count, payload };
  }

  truncated(): FormatError {
    return this.error('the input is truncated');
  }

  private *take(length: number): Parser<Uint8Array> {
    if (length > this.remaining) throw this.truncated();
    this.remaining -= length;
    const bytes = yield length;
    if (bytes.length < length) throw this.truncated();
    return bytes;
  }
}
