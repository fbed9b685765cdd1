// An open table in a mappable file: its entries and tags, in as few slots as `compact` would leave.
import { copyBits, readHigh, readLow } from '../../layout/bits';
import { hashBits } from '../../layout/hash';
import { byteLengthOf, GROUP, type Groups, place } from '../../layout/open';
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
import { OpenTable } from './table';

const { ceil, floor, min } = Math;

export function openImage(table: OpenTable): Image {
  const shape = new OpenTable(table.spec, { ...table.settings, hash: undefined });
  const { stride, valueOffset } = shape;
  const slots = shape.slotsFor(table.size);
  const length = byteLengthOf(slots, stride);
  const index = { version: INDEX_VERSION, seed: table.seed >>> 0 };
  const entries = { slots, stride, keyAt: 0, valueAt: valueOffset, tagsAt: slots * stride };
  const geometry = { length, ...entries, arenaAt: length, arenaLength: 0, index };
  return { geometry, pieces: rehashed(table, slots, stride) };
}

/**
 * Rehashes a window of slots at a time, with only the tags whole in memory. Homes follow the hash, so nearly all entries
 * of the nth window of the table belong in the nth of the file. A first pass finds the strays that do not.
 */
function* rehashed(table: OpenTable, slots: number, stride: number): Generator<ImagePiece, void> {
  const { view, seed, keyOffset } = table;
  const keyWidth = table.spec.key.width;
  const tags = new Uint8Array(slots);
  const target: Groups = {
    view: new DataView(tags.buffer),
    slots,
    scale: slots / 2 ** 31,
    seed,
    keyWidth,
    stride,
    tags: 0,
  };
  const windows = ceil((slots * stride) / (4 * IMAGE_STEP));
  const span = ceil(slots / windows);
  const entries = new Uint8Array(span * stride);
  const entriesView = new DataView(entries.buffer);
  /** For each window, pairs of a stray's slot in the file and its slot in the table. */
  const strays = Array.from({ length: windows }, () => new Staging());

  function placeRun(from: number, to: number, window: number, isFirstPass: boolean): void {
    for (let source = from; source < to; source++) {
      if (!table.isLive(source)) continue;
      const at = source * table.stride + keyOffset;
      const slot = place(target, hashBits(readLow(view, at, keyWidth), readHigh(view, at, keyWidth), keyWidth, seed));
      if (slot < 0) throw table.damaged();
      const offset = slot - window * span;
      if (offset >= 0 && offset < span) {
        if (!isFirstPass) copyBits(view, at, entriesView, offset * stride, stride);
      } else if (isFirstPass) {
        const list = strays[floor(slot / span)];
        list.reserve(8);
        list.view.setInt32(list.length, slot, true);
        list.view.setInt32(list.length + 4, source, true);
        list.length += 8;
      }
    }
  }

  function* placeWindow(window: number, isFirstPass: boolean): Generator<ImagePiece, void> {
    const end = floor(((window + 1) * table.slots) / windows);
    for (let from = floor((window * table.slots) / windows); from < end; from += IMAGE_STEP) {
      placeRun(from, min(end, from + IMAGE_STEP), window, isFirstPass);
      yield { done: ((isFirstPass ? 0 : 1) + from / table.slots) / 2 };
    }
  }

  for (let window = 0; windows > 1 && window < windows; window++) yield* placeWindow(window, true);
  tags.fill(0);
  for (let window = 0; window < windows; window++) {
    entries.fill(0);
    yield* placeWindow(window, false);
    for (let at = 0, { view: list, length } = strays[window]; at < length; at += 8) {
      const source = list.getInt32(at + 4, true) * table.stride + keyOffset;
      copyBits(view, source, entriesView, (list.getInt32(at, true) - window * span) * stride, stride);
    }
    yield { bytes: entries.subarray(0, min(span, slots - window * span) * stride), done: 0 };
  }
  for (let at = 0; at < slots; at += IMAGE_STEP) yield { bytes: tags.subarray(at, at + IMAGE_STEP), done: 0 };
}

export function openAdoption(table: OpenTable, geometry: Geometry, size: number): Adoption | undefined {
  const { slots, stride, tagsAt, index } = geometry;
  if (!hasSameEntries(table, geometry) || slots % GROUP !== 0 || tagsAt !== slots * stride) return undefined;
  return (part) => {
    table.holdImage(size, index.seed as number);
    table.adopt(part(0, byteLengthOf(slots, stride)), slots, 0, size);
  };
}
