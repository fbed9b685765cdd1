// The kernels in TypeScript.
import { sameValueZero } from '../primitives/data-type';
import { copyBits, readHigh, readLow } from '../layout/bits';
import { hashBits } from '../layout/hash';
import { GROUP, isOccupied, lowestBit, matchLanes, place, vacate } from '../layout/groups';
import { BLOCK, findKey, hashes, readBlock, storeOf, typeOf, viewOf, writeKey } from './block';
import { secondResult, type Kernels } from './kernels';

export const fallback: Kernels = {
  get(table, keys, out, missing) {
    const [bits, type, to, absent] = [viewOf(keys), typeOf(keys), viewOf(out), viewOf(missing)];
    const { view, stride, keyWidth } = table;
    const width = stride - keyWidth;
    for (let first = 0; first < keys.length; first += BLOCK) {
      for (let i = 0, count = readBlock(table, bits, type, first); i < count; i++) {
        const slot = findKey(table, i);
        copyBits(slot < 0 ? absent : view, slot < 0 ? 0 : slot * stride + keyWidth, to, (first + i) * width, width);
      }
    }
  },

  has(table, keys, out) {
    const [bits, type] = [viewOf(keys), typeOf(keys)];
    for (let first = 0; first < keys.length; first += BLOCK) {
      for (let i = 0, count = readBlock(table, bits, type, first); i < count; i++)
        out[first + i] = ~findKey(table, i) >>> 31;
    }
  },

  select(table, keys, out, present) {
    const [bits, type, to] = [viewOf(keys), typeOf(keys), viewOf(out)];
    const { keyWidth } = table;
    let selected = 0;
    for (let first = 0; first < keys.length; first += BLOCK) {
      for (let i = 0, count = readBlock(table, bits, type, first); i < count; i++)
        if (findKey(table, i) >= 0 === present) writeKey(i, keyWidth, to, selected++ * keyWidth);
    }
    return selected;
  },

  insert(table, keys, values = keys, from, room, sum) {
    const [bits, keyType, type] = [viewOf(keys), typeOf(keys), typeOf(values)];
    const { view, stride, keyWidth } = table;
    const [source, target] = [storeOf(viewOf(values)), storeOf(view)];
    const width = stride - keyWidth;
    const step = values.length === 1 ? 0 : width;
    let added = 0;
    let next = from;
    for (let i = BLOCK, length = keys.length; next < length; next++, i++) {
      if (i === BLOCK) {
        readBlock(table, bits, keyType, next);
        i = 0;
      }
      let slot = findKey(table, i);
      if (slot < 0) {
        if (added === room || (slot = place(table, hashes[i])) < 0) break;
        writeKey(i, keyWidth, view, slot * stride);
        added++;
      } else if (sum) {
        const total = type.add(type.read(target, slot * stride + keyWidth), type.read(source, next * step));
        if (!type.holds(total)) break;
        type.write(target, slot * stride + keyWidth, total);
        continue;
      }
      copyBits(source.view, next * step, view, slot * stride + keyWidth, width);
    }
    secondResult[0] = added;
    return next;
  },

  remove(table, keys) {
    const [bits, type] = [viewOf(keys), typeOf(keys)];
    let removed = 0;
    let debris = 0;
    for (let first = 0; first < keys.length; first += BLOCK) {
      for (let i = 0, count = readBlock(table, bits, type, first); i < count; i++) {
        const slot = findKey(table, i);
        if (slot < 0) continue;
        removed++;
        debris += vacate(table, slot);
      }
    }
    secondResult[0] = debris;
    return removed;
  },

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
    secondResult[0] = slot;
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

  // JavaScript cannot see addresses. glibc starts a large block 16 bytes into a page.
  prepare: () => 48,

  release() {
    // Nothing but the garbage collector can free memory from here.
  },
};
