// The open table's kernels in TypeScript.
import { viewOf, type TypedArray } from '../../primitives/arrays';
import { sameValueZero, type Primitive } from '../../primitives/data-type';
import { copyBits, readHigh, readLow } from '../../layout/bits';
import { hashBits } from '../../layout/hash';
import { GROUP, isOccupied, lowestBit, matchLanes, place } from '../../layout/open';
import { fallbackBatches, type Batches } from './batches.hot';
import { storeOf, typeOf } from '../columns/element-types';
import type { OpenKernels } from './kernels';
import { results } from '../results';
import { copyOf, texts } from '../templates';

const copies = new Map<Primitive, Map<Primitive | undefined, Batches>>();

/** The copy of the batch loops that has seen only these types. */
function batchesFor(keys: TypedArray, values?: TypedArray): Batches {
  const key = typeOf(keys);
  const value = values && typeOf(values);
  let byValue = copies.get(key);
  if (byValue === undefined) copies.set(key, (byValue = new Map()));
  let batches = byValue.get(value);
  if (batches === undefined) {
    const copy = copyOf(fallbackBatches, texts.fallbackBatches, key.name + (value?.name ?? ''));
    byValue.set(value, (batches = copy(key, value, results)));
  }
  return batches;
}

export const openFallback: OpenKernels = {
  get: (table, keys, out, missing) => batchesFor(keys, out).get(table, viewOf(keys), viewOf(out), viewOf(missing)),
  has: (table, keys, out) => batchesFor(keys).has(table, viewOf(keys), out),
  select: (table, keys, out, present) => batchesFor(keys).select(table, viewOf(keys), viewOf(out), present),
  insert: (table, keys, values, from, room, sum, isNew) =>
    batchesFor(keys, values).insert(table, viewOf(keys), viewOf(values ?? keys), from, room, sum, isNew),
  remove: (table, keys) => batchesFor(keys).remove(table, viewOf(keys)),

  clear({ view, slots, stride, tags }) {
    for (let group = 0; group < slots; group += GROUP) {
      if ((view.getInt32(tags + group) | view.getInt32(tags + group + 4)) === 0) continue;
      view.setFloat64(tags + group, 0);
      for (let i = 0; i < stride; i++) view.setFloat64(group * stride + i * GROUP, 0);
    }
  },

  rehash(table, from, fromSlots) {
    const { view, stride, keyWidth, seed } = table;
    for (let group = 0; group < fromSlots; group += GROUP) {
      for (let lanes = matchLanes(from, fromSlots * stride + group, 0) ^ 0xff; lanes !== 0; lanes &= lanes - 1) {
        const at = (group + lowestBit(lanes)) * stride;
        const slot = place(table, hashBits(readLow(from, at, keyWidth), readHigh(from, at, keyWidth), keyWidth, seed));
        if (slot < 0) return;
        copyBits(from, at, view, slot * stride, stride);
      }
    }
  },

  copyOut(table, from, keys, values) {
    const { view, stride, keyWidth } = table;
    const width = stride - keyWidth;
    const wanted = (keys ?? values)?.length ?? 0;
    const [toKeys, toValues] = [keys && viewOf(keys), values && viewOf(values)];
    let count = 0;
    let slot = from;
    for (; slot < table.slots && count < wanted; slot++) {
      if (!isOccupied(table, slot)) continue;
      if (toKeys) copyBits(view, slot * stride, toKeys, count * keyWidth, keyWidth);
      if (toValues) copyBits(view, slot * stride + keyWidth, toValues, count * width, width);
      count++;
    }
    results[0] = slot;
    return count;
  },

  containsValue(table, value) {
    const [type, store] = [typeOf(value), storeOf(table.view)];
    const wanted = value[0];
    for (let slot = 0; slot < table.slots; slot++) {
      if (isOccupied(table, slot) && sameValueZero(type.read(store, slot * table.stride + table.keyWidth), wanted))
        return true;
    }
    return false;
  },
};
