import { copyRun } from '../../kernels/columns/bytes';
import { referenceLength, referenceOffset, writeReference, type ArenaBytes } from '../../layout/arena';
import { allocate, copyBytes, release } from '../../memory/allocation';
import type { ByteType } from '../../primitives/data-type';
import { readElement, stagedValue, stageValue } from '../columns/staging';

const { ceil, clz32, max } = Math;

const EMPTY = new DataView(new ArrayBuffer(0));

/** Smaller arenas come in four sizes to each doubling, so that outgrown ones can be used again. */
const ROUNDED = 1 << 20;
/** Spare bytes that are not worth giving back. */
const SLACK = 4096;
/** Repacking looks at every slot, so it leaves this much room for each. The writes that fill the room pay for the next. */
const ROOM_FOR_A_SLOT = 8;
/** The entries so far stand for the rest once they are this many, and this share of those expected. */
const LEAST_SAMPLE = 32;
const SAMPLE_SHARE = 1 / 128;
/** Later keys are often longer, as serial numbers are. Room that is never written takes no memory. */
const MARGIN = 1.5;

/** The table whose entries refer to an arena. */
export interface ArenaOwner {
  readonly view: DataView;
  readonly valueOffset: number;
  readonly size: number;
  checkWritable(): void;
  rejectValue(value: unknown): Error;
  damaged(): Error;
  slotsInUse(): number;
  /** How many entries the user has said will come. */
  expectedSize(): number;
  /** Copies the bytes of every entry to the start of `view`, and points the entries there. Returns how many bytes. */
  repack(view: DataView): number;
}

function rounded(length: number): number {
  const step = length < ROUNDED ? 1 << (29 - clz32(length)) : 1;
  return ceil(length / step) * step;
}

/**
 * The byte strings of a table's keys or values, in one block that is filled from its start. When it is full, or mostly
 * garbage, those that remain go to a new one of twice their size. No entry changes its slot for that.
 */
export class Arena implements ArenaBytes {
  view: DataView = EMPTY;
  end = 0;
  /** Bytes before `end` that no entry refers to. */
  garbage = 0;
  /** Batches that are under way. */
  private batches = 0;

  /** `valueType` is absent if only the keys are here. */
  constructor(
    private readonly owner: ArenaOwner,
    private readonly valueType: ByteType | undefined,
  ) {}

  get liveBytes(): number {
    return this.end - this.garbage;
  }

  /** The element that the reference at byte `at` of the entries leads to. */
  read(type: ByteType, at: number): unknown {
    const { view } = this.owner;
    const offset = referenceOffset(view, at);
    const length = referenceLength(view, at);
    const x = offset + length <= this.end ? readElement(type, this.view, offset, length) : undefined;
    if (x === undefined) throw this.owner.damaged();
    return x;
  }

  /**
   * Makes room at the end for the key of the new entry at byte `at`, and puts a value that is bytes after that.
   * Returns the bytes of both, by which the caller moves the end once the entry counts.
   */
  reserveEntry(at: number, keyBytes: number, value: unknown): number {
    const length = this.valueType === undefined ? 0 : this.stage(value);
    if (this.end + keyBytes + length > this.view.byteLength) this.grow(keyBytes + length);
    if (this.valueType === undefined) return keyBytes;
    this.write(at + this.owner.valueOffset, stagedValue.view, length, keyBytes);
    stagedValue.restart();
    return keyBytes + length;
  }

  /** Copies `length` bytes of `source` into reserved room, `skip` past the end, and writes their reference at byte `at` of the entries. */
  write(at: number, source: DataView, length: number, skip: number): void {
    const offset = this.end + skip;
    copyRun(source, 0, this.view, offset, length);
    writeReference(this.owner.view, at, offset, length);
  }

  /** Gives the reference at byte `at` of the entries another value: in the old one's room if it fits, or else at the end. */
  replace(at: number, value: unknown): void {
    const entries = this.owner.view;
    const old = referenceLength(entries, at);
    const length = this.stage(value);
    if (length > old) {
      if (this.end + length > this.view.byteLength) this.grow(length);
      this.write(at, stagedValue.view, length, 0);
      this.end += length;
      this.garbage += old;
    } else {
      copyRun(stagedValue.view, 0, this.view, referenceOffset(entries, at), length);
      entries.setInt32(at + 4, (length << 8) | entries.getUint8(at + 4), true);
      this.garbage += old - length;
    }
    stagedValue.restart();
    if (length !== old) this.shrink();
  }

  /** Gives memory back if the arena is far too large. */
  shrink(): void {
    if (this.view.byteLength <= 3 * this.liveBytes + SLACK || this.batches > 0) return;
    const length = this.lengthFor(MARGIN * this.expectedBytes(), true);
    if (this.view.byteLength > 1.5 * length + SLACK) this.tryMove(length);
  }

  /**
   * Gives memory back only once the batch has ended, and only if it freed some. The bytes then do not depend on whether
   * it went key by key or through a kernel.
   */
  asBatch<T>(run: () => T): T {
    const { garbage, view } = this;
    this.batches++;
    try {
      return run();
    } finally {
      this.batches--;
      if (this.garbage !== garbage || (this.view !== view && garbage > 0)) this.shrink();
    }
  }

  /** Makes room for the entries that are expected, if those so far show how much. */
  reserveExpected(): void {
    const bytes = this.expectedBytes();
    if (this.end + bytes > this.view.byteLength) this.tryMove(this.lengthFor(MARGIN * bytes));
  }

  /** Leaves no spare room. */
  trim(): void {
    if (this.view.byteLength > max(this.liveBytes, 8)) this.move(this.liveBytes);
  }

  /** Takes a copy of the live bytes of `source`, whose table's entries the owner has just copied. */
  copyFrom(source: Arena): void {
    this.adopt(source.view, source.end, source.garbage);
    this.copyToNew(source.liveBytes);
  }

  adopt(view: DataView, end: number, garbage: number): void {
    this.view = view;
    this.end = end;
    this.garbage = garbage;
  }

  /** The value has been checked, but a `hash` function or another thread may have changed its bytes since. */
  private stage(value: unknown): number {
    if (!this.valueType!.holds(value)) throw this.owner.rejectValue(value);
    return stageValue(this.valueType!, value);
  }

  private grow(bytes: number): void {
    const least = this.lengthFor(0) + bytes;
    const ample = this.lengthFor(MARGIN * this.expectedBytes()) + bytes;
    if (ample === least || !this.tryMove(ample)) this.move(rounded(least));
  }

  /** The bytes that the entries still expected will take, or 0 if it is too early to say. */
  private expectedBytes(): number {
    const [size, total] = [this.owner.size, this.owner.expectedSize()];
    return size < total && size >= max(LEAST_SAMPLE, total * SAMPLE_SHARE)
      ? (this.liveBytes / size) * (total - size)
      : 0;
  }

  /** The length that suits the live bytes and `more`. */
  private lengthFor(more: number, isRewritten = this.garbage > 0): number {
    const { liveBytes } = this;
    const least = isRewritten ? ROOM_FOR_A_SLOT * this.owner.slotsInUse() : 0;
    return max(64, liveBytes + max(liveBytes, more), least);
  }

  /** For a move that the table can do without. Returns false if there is no memory for it. */
  private tryMove(length: number): boolean {
    try {
      this.move(rounded(length));
      return true;
    } catch {
      return false;
    }
  }

  private move(length: number): void {
    const old = this.view;
    this.copyToNew(length);
    release(old);
  }

  private copyToNew(length: number): void {
    this.owner.checkWritable();
    const view = length === 0 ? EMPTY : allocate(max(length, 8));
    if (this.garbage === 0) copyBytes(this.view, view, this.end);
    else this.end = this.owner.repack(view);
    this.view = view;
    this.garbage = 0;
  }
}
