// A table as the body of a mappable file. docs/saving.md describes the format, which is for ever.

/**
 * The hashes, the probing and the bytes of the index, as OPEN_LAYOUT 3 and DENSE_LAYOUT 3 have them. A release that
 * changes either layout writes another number, and builds the index of an older file in memory.
 */
export const INDEX_VERSION = 1;

/** An image is made about this many bytes at a time, or after looking at this many slots. */
export const IMAGE_STEP = 1 << 20;

/** Where the parts of a body are, in bytes from its start. The entries are at 0. */
export interface Geometry {
  readonly length: number;
  readonly slots: number;
  /** The bytes in an entry, and where it has its key and value. */
  readonly stride: number;
  readonly keyAt: number;
  readonly valueAt: number;
  /** A byte for each slot, whose low seven bits are 0 if it is free. Without them, the first slots hold the entries. */
  readonly tagsAt?: number;
  readonly arenaAt: number;
  readonly arenaLength: number;
  /** Only a release that knows the version reads the rest. */
  readonly index: {
    readonly version: number;
    readonly seed?: unknown;
    readonly at?: unknown;
    readonly words?: unknown;
  };
}

/** One step in making a body. */
export interface ImagePiece {
  /** The next bytes, if there are any yet. They are good until the next step. */
  readonly bytes?: Uint8Array;
  /** The share of the work that is done. */
  readonly done: number;
}

export interface Image {
  readonly geometry: Geometry;
  /** The table must not change meanwhile. */
  readonly pieces: Iterator<ImagePiece, void>;
}

/** Gives a table that has no bytes yet those of a body. */
export type Adoption = (part: (at: number, length: number) => DataView) => void;

/** Whether this release lays out the entries of `table`, and hashes them, as the file does. */
export function hasSameEntries(table: Record<'stride' | 'keyOffset' | 'valueOffset', number>, file: Geometry): boolean {
  const { version, seed } = file.index;
  const isAlike = table.stride === file.stride && table.keyOffset === file.keyAt && table.valueOffset === file.valueAt;
  return isAlike && version === INDEX_VERSION && typeof seed === 'number' && seed >>> 0 === seed;
}
