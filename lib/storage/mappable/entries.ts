// Reading the entries of a mappable file in order, with no knowledge of its index.
import { referenceLength, referenceOffset } from '../../layout/arena';
import { copyBits } from '../../layout/bits';
import { type TypedArray, viewOf } from '../../primitives/arrays';
import { type DataType, isByteType, newColumn } from '../../primitives/data-type';
import { type AnyColumn, ByteColumn } from '../../tables/columns/byte-column';
import type { Spec } from '../../tables/core/spec';
import type { Chunk } from '../../tables/core/table';
import type { FrameReader, Parser } from '../frames';
import type { Body } from './geometry';

const { max, min } = Math;

/** About this many bytes of entries, and of the arena, are read at a time. */
const ENTRY_BYTES = 1 << 19;
const ARENA_BYTES = 1 << 22;

/** One of an entry's two fields. */
interface Field {
  readonly type: DataType;
  readonly offset: number;
  /** The bytes of a key with a `keyLength`. */
  readonly length: number | undefined;
}

const isReference = ({ type, length }: Field): boolean => isByteType(type) && length === undefined;

export class EntryReader {
  private readonly fields: Field[];
  private readonly slots: number;
  private nextSlot = 0;
  private arenaRead = 0;
  /** Some slots, and where among them the entries are that have yet to be handed out. */
  private entries = new Uint8Array(0);
  private places = new Int32Array(0);

  constructor(
    private readonly frames: FrameReader,
    { key, value }: Spec,
    private readonly body: Body,
    size: number,
    keyLength: number | undefined,
  ) {
    const { keyAt, valueAt, tagsAt, slots } = body.geometry;
    this.fields = [
      { type: key, offset: keyAt, length: keyLength },
      ...(value ? [{ type: value, offset: valueAt, length: undefined }] : []),
    ];
    this.slots = tagsAt === undefined ? size : slots;
  }

  /** The next entries, or undefined after the last. */
  *read(): Parser<Chunk | undefined> {
    while (this.places.length === 0) {
      if (this.nextSlot === this.slots) return undefined;
      yield* this.readSlots();
    }
    const { start, geometry } = this.body;
    const [view, references, first] = [viewOf(this.entries), this.fields.filter(isReference), this.arenaRead];
    let count = 0;
    for (; count < this.places.length && this.arenaRead - first < ARENA_BYTES; count++) {
      for (const { offset } of references) {
        // Strings that overlapped would let a small file fill any amount of memory.
        if (referenceOffset(view, this.places[count] + offset) !== this.arenaRead) throw this.damaged();
        this.arenaRead += referenceLength(view, this.places[count] + offset);
      }
    }
    if (this.arenaRead > geometry.arenaLength) throw this.damaged();
    const arena = new Uint8Array(yield* this.frames.bytesAt(start + geometry.arenaAt + first, this.arenaRead - first));
    const places = this.places.subarray(0, count);
    this.places = this.places.subarray(count);
    const [keys, values] = this.fields.map((field) => this.column(field, places, arena, first));
    return [keys, values];
  }

  private *readSlots(): Parser<void> {
    const { frames, nextSlot } = this;
    const { start, geometry } = this.body;
    const { stride, tagsAt } = geometry;
    const count = min(this.slots - nextSlot, max(1, Math.floor(ENTRY_BYTES / stride)));
    this.entries = new Uint8Array(yield* frames.bytesAt(start + nextSlot * stride, count * stride));
    const tags = tagsAt === undefined ? undefined : yield* frames.bytesAt(start + tagsAt + nextSlot, count);
    const places = new Int32Array(count);
    let live = 0;
    for (let i = 0; i < count; i++) if (tags === undefined || (tags[i] & 127) !== 0) places[live++] = i * stride;
    this.places = places.subarray(0, live);
    this.nextSlot += count;
  }

  /** `arena` has the arena's bytes from `first` on. */
  private column({ type, offset, length }: Field, places: Int32Array, arena: Uint8Array, first: number): AnyColumn {
    const view = viewOf(this.entries);
    if (!isByteType(type)) {
      const column = newColumn(type, places.length) as TypedArray;
      for (let i = 0, to = viewOf(column), { width } = type; i < places.length; i++)
        copyBits(view, places[i] + offset, to, i * width, width);
      return column;
    }
    const starts = places.map((at) =>
      length === undefined ? referenceOffset(view, at + offset) - first : at + offset,
    );
    const ends = starts.map((at, i) => at + (length ?? referenceLength(view, places[i] + offset)));
    const column = new ByteColumn(type, length === undefined ? arena : this.entries, starts, ends);
    if (!column.isValid(length)) throw this.damaged();
    return column;
  }

  private damaged(): Error {
    return this.frames.error('the input is damaged: a key or value is invalid');
  }
}
