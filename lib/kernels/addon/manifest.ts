// The record beside each prebuilt binary. Loading a damaged library can kill the process, so the
// binary is compared with its record first. That guards against accidents, not against tampering.
import { host } from '../../host';
import { loadedParts } from './executable';

const { imul } = Math;

export interface Manifest {
  /** SHA-256 of the sources it was built from. */
  readonly sources: string;
  readonly length: number;
  readonly checksum: number;
  /** The checksum of only what gets loaded, which survives signing and stripping. Not every format has one. */
  readonly loaded?: number;
}

export function manifestPath(binary: string): string {
  return `${binary}.json`;
}

/** Summing every word, or loading `node:crypto`, would add a quarter to the time an import takes. */
const WORDS_PER_SAMPLE = 16;
/** The file is read in pieces, because touching as much new memory would take longer than all the rest. */
const PIECE_WORDS = 1 << 13;

/** The checksum covers a word in every 64 bytes, and so notices a lost or overwritten block but not each flipped bit. */
export function measure(binary: string): Pick<Manifest, 'length' | 'checksum'> {
  const { fs, bufferOver } = host.files('primhash');
  const words = new Int32Array(PIECE_WORDS);
  // The file systems of some packagers read only into a Buffer.
  const bytes = bufferOver(words.buffer);
  const file = fs.openSync(binary, 'r');
  try {
    let length = 0;
    let checksum = 0;
    for (let read; (read = fs.readSync(file, bytes, 0, bytes.length, length)) > 0; length += read)
      checksum = addSamples(checksum, words, read >> 2);
    return { length, checksum };
  } finally {
    fs.closeSync(file);
  }
}

function addSamples(sum: number, words: Int32Array, count: number): number {
  for (let i = 0; i < count; i += WORDS_PER_SAMPLE) sum = imul(sum ^ words[i], 0x2c1b3c6d) ^ (sum >>> 15);
  return sum;
}

/** Undefined if the file is cut short or of an unknown format. */
export function measureLoaded(binary: string): number | undefined {
  return loadedParts(host.files('primhash').fs.readFileSync(binary))?.reduce((sum, part) => {
    // A copy, because a part may start at any byte.
    const words = new Int32Array(new Uint8Array(part).buffer, 0, part.length >> 2);
    return addSamples(sum ^ part.length, words, words.length);
  }, 0);
}

/** Throws if the binary differs from its record by more than signing or stripping. One that was built by hand has none. */
export function checkBinary(binary: string): void {
  const { existsSync, readFileSync } = host.files('primhash').fs;
  if (!existsSync(manifestPath(binary))) return;
  const manifest = JSON.parse(readFileSync(manifestPath(binary), 'utf8')) as Manifest;
  const { length, checksum } = measure(binary);
  if (length === manifest.length && checksum === manifest.checksum) return;
  if (manifest.loaded === undefined || measureLoaded(binary) !== manifest.loaded)
    throw new Error(`${binary} is damaged: it does not match ${manifestPath(binary)}`);
}
