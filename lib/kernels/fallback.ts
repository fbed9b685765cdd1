// The kernels in TypeScript.
import { typedArrayName, type TypedArray } from '../primitives/arrays';
import { sameValueZero, type Primitive } from '../primitives/data-type';
import * as types from '../primitives/types';
import { copyBits, readHigh, readLow, writerFor } from '../table/bits';
import { hashBits } from '../table/hash';
import { GROUP, isOccupied, lowestBit, matchLanes, place, vacate, type Groups } from '../table/layout';
import { probe } from '../table/probe';
import { tally, type Kernels } from './kernels';

const typeByArray = new Map<string | undefined, Primitive>(Object.values(types).map((type) => [type.array.name, type]));

/** Reads a typed array's elements as the bits of keys. */
class Bits {
  readonly view: DataView;
  readonly pool = undefined;
  readonly type: Primitive;
  private readonly width: number;
  private readonly float: boolean;
  low = 0;
  high = 0;

  constructor(array: TypedArray) {
    this.view = viewOf(array);
    this.type = typeByArray.get(typedArrayName(array))!;
    this.width = this.type.width;
    this.float = this.type.kind === 'float';
  }

  load(index: number): void {
    const at = index * this.width;
    if (this.float) {
      this.low = this.type.low(this.type.read(this, at));
      this.high = this.type.high();
    } else {
      this.low = readLow(this.view, at, this.width);
      this.high = readHigh(this.view, at, this.width);
    }
  }

  hash(table: Groups): number {
    return hashBits(this.low, this.high, this.width, table.seed);
  }

  /** Loads element `index` and returns its slot, or -1. */
  find(table: Groups, index: number): number {
    this.load(index);
    return probe(table, this.hash(table), this.low, this.high, this.width);
  }

  store(view: DataView, at: number): void {
    writerFor(this.width)(view, at, this.low, this.high);
  }
}

function viewOf(array: TypedArray): DataView {
  // A detached array looks empty, but its buffer cannot be viewed.
  return array.length === 0
    ? new DataView(new ArrayBuffer(0))
    : new DataView(array.buffer, array.byteOffset, array.byteLength);
}

export const fallback: Kernels = {
  get(table, keys, out, missing) {
    const [bits, to, absent] = [new Bits(keys), viewOf(out), viewOf(missing)];
    const { view, stride, keyWidth } = table;
    const width = stride - keyWidth;
    for (let i = 0, length = keys.length; i < length; i++) {
      const slot = bits.find(table, i);
      if (slot < 0) copyBits(absent, 0, to, i * width, width);
      else copyBits(view, slot * stride + keyWidth, to, i * width, width);
    }
  },

  has(table, keys, out) {
    const bits = new Bits(keys);
    for (let i = 0, length = keys.length; i < length; i++) out[i] = ~bits.find(table, i) >>> 31;
  },

  select(table, keys, out, present) {
    const [bits, to] = [new Bits(keys), viewOf(out)];
    let count = 0;
    for (let i = 0, length = keys.length; i < length; i++) {
      if (bits.find(table, i) >= 0 === present) bits.store(to, count++ * table.keyWidth);
    }
    return count;
  },

  insert(table, keys, values, from, room, sum) {
    const bits = new Bits(keys);
    const source = values === undefined ? bits : new Bits(values);
    const { view, stride, keyWidth } = table;
    const target = { view, pool: undefined };
    const width = stride - keyWidth;
    const step = values?.length === 1 ? 0 : width;
    let added = 0;
    let i = from;
    for (const length = keys.length; i < length; i++) {
      let slot = bits.find(table, i);
      if (slot < 0) {
        if (added === room || (slot = place(table, bits.hash(table))) < 0) break;
        bits.store(view, slot * stride);
        added++;
      } else if (sum) {
        const { type } = source;
        const total = type.add(type.read(target, slot * stride + keyWidth), type.read(source, i * step));
        if (!type.holds(total)) break;
        type.write(target, slot * stride + keyWidth, total);
        continue;
      }
      copyBits(source.view, i * step, view, slot * stride + keyWidth, width);
    }
    tally[0] = added;
    return i;
  },

  remove(table, keys) {
    const bits = new Bits(keys);
    let removed = 0;
    let debris = 0;
    for (let i = 0, length = keys.length; i < length; i++) {
      const slot = bits.find(table, i);
      if (slot < 0) continue;
      removed++;
      debris += vacate(table, slot);
    }
    tally[0] = debris;
    return removed;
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
    tally[0] = slot;
    return count;
  },

  containsValue(table, value) {
    const { type } = new Bits(value);
    const store = { view: table.view, pool: undefined };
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
