// A dense table in a mappable file: its live entries, an index of them, and their bytes from the arena.
import { copyRun } from '../../kernels/columns/bytes';
import { checkedLength, referenceOffset, writeReference } from '../../layout/arena';
import { readHigh, readLow } from '../../layout/bits';
import { denseByteLength, indexAtOf, referencesOf, slotBitsOf } from '../../layout/dense';
import { hashBits } from '../../layout/hash';
import { homeOf } from '../../layout/open';
import { bytesOf } from '../../primitives/arrays';
import { Staging } from '../columns/staging';
import {
  type Adoption,
  type Geometry,
  hasSameEntries,
  type Image,
  IMAGE_STEP,
  type ImagePiece,
  INDEX_VERSION,
} from '../core/image';
import { DenseTable } from './table';

const { ceil, max, min } = Math;

/** The index is made a window at a time, with a pass over the entries for each. A window has at least this many words. */
const LEAST_WINDOW = 1 << 23;
const MOST_WINDOWS = 8;

class DenseImage implements Image {
  readonly geometry: Geometry;
  readonly pieces = this.make();
  /** An empty table like the file's, which has no `hash` option. */
  private readonly shape: DenseTable;
  /** The bytes at the start of the table's entries that the file's lack. */
  private readonly skipped: number;
  private readonly slots: number;
  private readonly words: number;
  private readonly window: number;
  private readonly out = new Staging();
  private passesDone = 0;

  constructor(private readonly table: DenseTable) {
    this.shape = new DenseTable(table.spec, { ...table.settings, hash: undefined });
    const { stride, keyOffset: keyAt, valueOffset: valueAt } = this.shape;
    this.skipped = table.stride - stride;
    const slots = (this.slots = max(table.size, 1));
    const words = (this.words = this.shape.wordsFor(slots));
    this.window = min(words, max(LEAST_WINDOW, ceil(words / MOST_WINDOWS)));
    const [arenaAt, arenaLength] = [denseByteLength(slots, words, stride), table.arena?.liveBytes ?? 0];
    const index = { version: INDEX_VERSION, seed: table.seed >>> 0, at: indexAtOf(slots, stride), words };
    this.geometry = { length: arenaAt + arenaLength, slots, stride, keyAt, valueAt, arenaAt, arenaLength, index };
  }

  private *make(): Generator<ImagePiece, void> {
    const { table, shape, slots, words, out } = this;
    const { view, arena } = table;
    const [references, capacity] = [referencesOf(shape), arena?.view.byteLength ?? 0];
    let arenaEnd = 0;
    yield* this.pass((at) => {
      out.reserve(shape.stride);
      copyRun(view, at, out.view, out.length, shape.stride);
      for (const offset of references) {
        const length = checkedLength(view, at + offset, capacity);
        writeReference(out.view, out.length + offset, arenaEnd, length);
        arenaEnd += length;
      }
      out.length += shape.stride;
    });
    const indexAt = indexAtOf(slots, shape.stride);
    yield* this.emit(new Uint8Array(indexAt - table.size * shape.stride));
    yield* this.index();
    yield* this.emit(new Uint8Array(this.geometry.arenaAt - indexAt - 4 * words));
    if (arena === undefined) return;
    yield* this.pass((at) => {
      for (const offset of references) {
        const length = checkedLength(view, at + offset, capacity);
        out.reserve(length);
        if (length > 0) copyRun(arena.view, referenceOffset(view, at + offset), out.view, out.length, length);
        out.length += length;
      }
    });
  }

  private *index(): Generator<ImagePiece, void> {
    const { words, window } = this;
    const cells = new Int32Array(window);
    const lastFirst = (ceil(words / window) - 1) * window;
    // Words that run over the end of the index go to its start, which is written first.
    const wrapped = lastFirst === 0 ? [] : yield* this.fill(cells.subarray(0, words - lastFirst), lastFirst, []);
    let carried = wrapped;
    for (let first = 0; first < words; first += window) {
      const part = cells.subarray(0, min(window, words - first));
      carried = yield* this.fill(part, first, carried);
      if (lastFirst === 0) carry(part, carried.splice(0));
      yield* this.emit(bytesOf(part));
    }
    // A run of words as long as a whole window would have changed them.
    if (carried.length !== wrapped.length || carried.some((word, i) => word !== wrapped[i])) throw this.table.damaged();
  }

  /** Makes the words from `first` on, starting with those `carried` over from before. Returns those that run over. */
  private *fill(cells: Int32Array, first: number, carried: number[]): Generator<ImagePiece, number[]> {
    const { view, seed } = this.table;
    const { keyWidth } = this.shape;
    const [range, slotBits] = [{ scale: this.words / 2 ** 31 }, slotBitsOf(this.slots)];
    const over = carry(cells.fill(0), carried);
    let slot = 0;
    yield* this.pass((at) => {
      const hash = hashBits(readLow(view, at, keyWidth), readHigh(view, at, keyWidth), keyWidth, seed);
      const word = (hash << slotBits) | ++slot;
      let cell = homeOf(range, hash) - first;
      if (cell < 0 || cell >= cells.length) return;
      while (cell < cells.length && cells[cell] !== 0) cell++;
      if (cell < cells.length) cells[cell] = word;
      else over.push(word);
    });
    return over;
  }

  /** Calls `visit` with the place of each live entry, and hands on what it writes to `out`. */
  private *pass(visit: (at: number) => void): Generator<ImagePiece, void> {
    const { table, out } = this;
    const windows = ceil(this.words / this.window);
    const passes = (table.arena ? 2 : 1) + (windows > 1 ? windows + 1 : 1);
    for (let slot = 0; slot < table.end; out.length = 0) {
      slot = this.visitRun(slot, visit);
      yield { bytes: out.bytes.subarray(0, out.length), done: (this.passesDone + slot / table.end) / passes };
    }
    this.passesDone++;
  }

  /** Returns the slot to go on from. */
  private visitRun(slot: number, visit: (at: number) => void): number {
    const { table, out, skipped } = this;
    for (const end = min(table.end, slot + IMAGE_STEP / 4); slot < end && out.length < IMAGE_STEP; slot++)
      if (table.isLive(slot)) visit(slot * table.stride + skipped);
    return slot;
  }

  private *emit(bytes: Uint8Array): Generator<ImagePiece, void> {
    for (let at = 0; at < bytes.length; at += 4 * IMAGE_STEP)
      yield { bytes: bytes.subarray(at, at + 4 * IMAGE_STEP), done: 0 };
  }
}

/** Puts the words into the first free cells; returns those for which there are none. */
function carry(cells: Int32Array, words: number[]): number[] {
  let next = 0;
  for (let cell = 0; cell < cells.length && next < words.length; cell++)
    if (cells[cell] === 0) cells[cell] = words[next++];
  return words.slice(next);
}

export const denseImage = (table: DenseTable): Image => new DenseImage(table);

export function denseAdoption(table: DenseTable, geometry: Geometry, size: number): Adoption | undefined {
  const { slots, stride, arenaAt, arenaLength, index } = geometry;
  const words = index.words as number;
  if (!hasSameEntries(table, geometry) || geometry.tagsAt !== undefined || index.at !== indexAtOf(slots, stride))
    return undefined;
  if (!Number.isInteger(words) || words <= slots || words >= 2 ** 31 || denseByteLength(slots, words, stride) > arenaAt)
    return undefined;
  return (part) => {
    table.holdImage(size, index.seed as number);
    table.adopt(part(0, denseByteLength(slots, words, stride)), slots, size, words | 0);
    table.setCapacity(max(size, 1));
    table.arena?.adopt(part(arenaAt, arenaLength), arenaLength, 0);
  };
}
