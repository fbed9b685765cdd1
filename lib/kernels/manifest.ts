// The record beside each prebuilt binary. Loading a damaged library can kill the process, so the
// binary is compared with its record first. That guards against accidents, not against tampering.
import { host } from '../host';

const { imul } = Math;

export interface Manifest {
  /** SHA-256 of the sources it was built from. */
  readonly sources: string;
  readonly length: number;
  readonly checksum: number;
}

export function manifestPath(binary: string): string {
  return `${binary}.json`;
}

/** Reading every word, or loading `node:crypto`, would add a quarter to the time an import takes. */
const SAMPLE_EVERY = 64;

/** Covers a word in every 64 bytes, and so notices a lost or overwritten block but not each flipped bit. */
export function checksum(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let sum = 0;
  for (let at = bytes.length - 4; at >= 0; at -= SAMPLE_EVERY)
    sum = imul(sum ^ view.getInt32(at, true), 0x2c1b3c6d) ^ (sum >>> 15);
  return sum;
}

/** Throws if the binary differs from its record. One that was built by hand has none. */
export function checkBinary(binary: string): void {
  const { existsSync, readFileSync } = host.files('primhash').fs;
  if (!existsSync(manifestPath(binary))) return;
  const manifest = JSON.parse(readFileSync(manifestPath(binary), 'utf8')) as Manifest;
  const bytes = readFileSync(binary);
  if (bytes.length !== manifest.length || checksum(bytes) !== manifest.checksum)
    throw new Error(`${binary} is damaged: it does not match ${manifestPath(binary)}`);
}
