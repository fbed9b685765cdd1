// The TypeScript kernels that take keys, for one type of key and value. Like the C++ ones, they hash a block at a time.
import type { TypedArray } from '../../primitives/arrays';
import type { Primitive, Store } from '../../primitives/data-type';
import { comparerFor, readHigh, readLow, writerFor } from '../../layout/bits';
import { freeSlot, homeOf, matchWords, place, tagOf, vacate, type Groups } from '../../layout/open';
import { hasherFor } from '../../layout/hash';
import { GUESS_FROM, probeFully } from '../../layout/open-probe';

/** As `OpenKernels`, but over views of the arrays. */
export interface Batches {
  get(table: Groups, keys: DataView, out: DataView, missing: DataView): void;
  has(table: Groups, keys: DataView, out: TypedArray): void;
  select(table: Groups, keys: DataView, out: DataView, present: boolean): number;
  insert(
    table: Groups,
    keys: DataView,
    values: DataView,
    from: number,
    room: number,
    sum: boolean,
    isNew?: Uint8Array,
  ): number;
  remove(table: Groups, keys: DataView): number;
}

export function fallbackBatches(key: Primitive, value: Primitive | undefined, results: Float64Array): Batches {
  const BLOCK = 256;
  const { width } = key;
  const isFloat = key.kind === 'float';
  const valueWidth = value?.width ?? 0;
  const hashOf = hasherFor(width);
  const isAt = comparerFor(width);
  const writeKey = writerFor(width);
  const writeValue = writerFor(valueWidth);

  // One block serves every call, since none runs a user's code.
  const lows = new Int32Array(BLOCK);
  const highs = new Int32Array(BLOCK);
  const hashes = new Int32Array(BLOCK);
  const slots = new Int32Array(BLOCK);

  /** Reads and hashes the keys from `first` on, as many as make a block; returns how many. */
  function readBlock(table: Groups, keys: DataView, first: number): number {
    const { seed } = table;
    const count = Math.min(BLOCK, keys.byteLength / width - first) | 0;
    for (let i = 0, at = first * width; i < count; i++, at += width) {
      let low = readLow(keys, at, width);
      let high = readHigh(keys, at, width);
      if (isFloat) {
        // Only the zeros and the NaNs have other bits as keys.
        const x = width === 8 ? keys.getFloat64(at, true) : keys.getFloat32(at, true);
        if (x === 0 || x !== x) {
          low = key.low(x) | 0;
          high = key.high() | 0;
        }
      }
      lows[i] = low;
      if (width === 8) highs[i] = high;
      hashes[i] = hashOf(seed, low, high);
    }
    return count;
  }

  /** JavaScript has no prefetch instruction, but the reads of a short loop with no branches overlap. */
  function prefetch(table: Groups, count: number): void {
    if (table.slots < GUESS_FROM) return;
    const { view, tags, stride } = table;
    for (let i = 0; i < count; i++) {
      const home = homeOf(table, hashes[i]);
      slots[i] = view.getInt8(tags + home) ^ view.getInt8(home * stride);
    }
  }

  /** Reads a block, and sets each key's slot or -1; returns how many keys there are. */
  function locate(table: Groups, keys: DataView, first: number): number {
    const count = readBlock(table, keys, first);
    const { view, tags, stride } = table;
    // The tags come first for the whole block, so that their reads overlap, and a miss reads no entry.
    if (table.slots >= GUESS_FROM)
      for (let i = 0; i < count; i++) slots[i] = view.getInt8(tags + homeOf(table, hashes[i]));
    for (let i = 0; i < count; i++) {
      const home = homeOf(table, hashes[i]);
      const at = tags + (home & -8);
      const lanes = matchWords(view.getInt32(at, true), view.getInt32(at + 4, true), tagOf(hashes[i]));
      slots[i] = lanes !== 0 ? (home & -8) | (Math.clz32(lanes) ^ 31) : view.getInt8(tags + home) < 0 ? home : -1;
    }
    for (let i = 0; i < count; i++) {
      const slot = slots[i];
      // A free slot holds key 0, so only a search can find that key.
      if (slot >= 0 && !(isAt(view, slot * stride, lows[i], highs[i]) && (lows[i] | highs[i]) !== 0))
        slots[i] = search(table, i);
    }
    return count;
  }

  function search(table: Groups, i: number): number {
    return probeFully(table, hashes[i], lows[i], highs[i], width);
  }

  function copyValue(from: DataView, fromAt: number, to: DataView, toAt: number): void {
    writeValue(to, toAt, readLow(from, fromAt, valueWidth), readHigh(from, fromAt, valueWidth));
  }

  /** Adds the amount to the value at `at`, unless the type cannot hold the sum. */
  function addTo(target: Store, at: number, amounts: Store, amountAt: number): boolean {
    const total = value!.add(value!.read(target, at), value!.read(amounts, amountAt));
    if (!value!.holds(total)) return false;
    value!.write(target, at, total);
    return true;
  }

  /** Stores a block of keys, counting the new ones in `results`; returns how many were applied. */
  function insertBlock(
    table: Groups,
    count: number,
    values: Store,
    at: number,
    step: number,
    room: number,
    sum: boolean,
    isNew: Uint8Array | undefined,
  ): number {
    const { view, tags, stride } = table;
    const target = { view, pool: undefined };
    let added = results[0] | 0;
    let i = 0;
    for (; i < count; i++, at += step) {
      const home = homeOf(table, hashes[i]);
      const group = home & -8;
      const tag = tagOf(hashes[i]);
      const low = view.getInt32(tags + group, true);
      const high = view.getInt32(tags + group + 4, true);
      const lanes = matchWords(low, high, tag);
      let slot = group | (Math.clz32(lanes) ^ 31);
      let free = 0;
      if (lanes === 0 && ((low | high) & 0x80808080) === 0) {
        free = matchWords(low, high, 0);
        slot = -1;
      } else if (lanes === 0 || !isAt(view, slot * stride, lows[i], highs[i])) {
        slot = search(table, i);
      }
      if (slot < 0) {
        if (added === room) break;
        if (free !== 0) view.setInt8(tags + (slot = freeSlot(group, home, free)), tag);
        else if ((slot = place(table, hashes[i])) < 0) break;
        writeKey(view, slot * stride, lows[i], highs[i]);
        added++;
        if (isNew !== undefined) isNew[i] = 1;
      } else if (sum) {
        if (addTo(target, slot * stride + width, values, at)) continue;
        break;
      }
      if (valueWidth !== 0) copyValue(values.view, at, view, slot * stride + width);
    }
    results[0] = added;
    return i;
  }

  function gather({ view, stride }: Groups, count: number, out: DataView, at: number, missing: DataView): void {
    for (let i = 0; i < count; i++, at += valueWidth) {
      if (slots[i] < 0) copyValue(missing, 0, out, at);
      else copyValue(view, slots[i] * stride + width, out, at);
    }
  }

  return {
    get(table, keys, out, missing) {
      for (let first = 0, length = keys.byteLength / width; first < length; first += BLOCK)
        gather(table, locate(table, keys, first), out, first * valueWidth, missing);
    },

    has(table, keys, out) {
      for (let first = 0, length = keys.byteLength / width; first < length; first += BLOCK)
        for (let i = 0, count = locate(table, keys, first); i < count; i++) out[first + i] = ~slots[i] >>> 31;
    },

    select(table, keys, out, present) {
      let selected = 0;
      for (let first = 0, length = keys.byteLength / width; first < length; first += BLOCK) {
        for (let i = 0, count = locate(table, keys, first); i < count; i++)
          if (slots[i] >= 0 === present) writeKey(out, selected++ * width, lows[i], highs[i]);
      }
      return selected;
    },

    insert(table, keys, values, from, room, sum, isNew) {
      const source = { view: values, pool: undefined };
      const step = values.byteLength === valueWidth ? 0 : valueWidth;
      let next = from;
      results[0] = 0;
      for (let length = keys.byteLength / width; next < length;) {
        const count = readBlock(table, keys, next);
        prefetch(table, count);
        const applied = insertBlock(table, count, source, next * step, step, room, sum, isNew?.subarray(next));
        next += applied;
        if (applied < count) break;
      }
      return next;
    },

    remove(table, keys) {
      const { view, tags } = table;
      let removed = 0;
      let debris = 0;
      for (let first = 0, length = keys.byteLength / width; first < length; first += BLOCK) {
        for (let i = 0, count = locate(table, keys, first); i < count; i++) {
          // A key that the block repeats has gone already.
          if (slots[i] < 0 || (view.getInt8(tags + slots[i]) & 127) === 0) continue;
          removed++;
          debris += vacate(table, slots[i]);
        }
      }
      results[0] = debris;
      return removed;
    },
  };
}
