// A dense table's batches. slots.ts has the table that they work on.
import { denseKernels } from '../../kernels/backend';
import type { DenseKeys } from '../../kernels/dense/kernels';
import { results } from '../../kernels/results';
import { type Column, type TypedArray, head } from '../../primitives/arrays';
import { newColumn } from '../../primitives/data-type';
import type { ByteRanges } from '../../primitives/kinds';
import { ObjectType } from '../../primitives/object-type';
import { type AnyColumn, ByteColumn, elementsOf } from '../columns/byte-column';
import { canPack, PART, eachPart, partOf, restOf } from '../columns/parts';
import { NONE, type Indexed, CHUNK, type Chunk, stoppedAt } from '../core/table';
import { KERNEL_MINIMUM, type Insertion } from '../packed/kernel-table';
import { byteChunks } from './byte-chunks';
import { Numbering } from './order';
import { DenseSlots } from './slots';

const { min } = Math;

/** Packing a shorter array costs more than single calls do. */
const SHORTEST_PACKED = 2 * KERNEL_MINIMUM;

/** A smaller bounded table moves its entries too often for the slots of a whole part to be of use. */
const LEAST_FORESEEN = 4 * PART;

/** The slots of the part that is being stored. No user's code runs between the kernel and their use. */
const storedSlots = new Int32Array(PART);

/** The slots that a kernel found for some keys, which may have moved or gone by the time they are used. */
class FoundSlots {
  readonly slots: Int32Array;
  private readonly numbering: Numbering;

  constructor(
    private readonly table: DenseSlots,
    keys: DenseKeys,
    length: number,
  ) {
    denseKernels.find(table, keys, (this.slots = new Int32Array(length)));
    this.numbering = table.order.numbering;
  }

  /** The key's slot, or NONE if it was absent or is no longer there. */
  slotOf(index: number): number {
    const slot = this.slots[index];
    return slot >= 0 && this.table.order.numbering === this.numbering && this.table.isLive(slot) ? slot : NONE;
  }
}

const elementAt = (keys: AnyColumn, index: number): unknown =>
  keys instanceof ByteColumn ? keys.elementAt(index) : keys[index];

/**
 * Where a kernel cannot do all of a batch, because of objects, access order or eviction, it still hashes and finds the
 * keys, and a loop does the rest.
 */
export class DenseTable extends DenseSlots implements Indexed {
  override indexed(): Indexed {
    return this;
  }

  findMany(keys: AnyColumn, slots: Int32Array): void {
    const input = this.kernelKeys(keys);
    if (input !== undefined) return denseKernels.find(this, input, slots);
    if (this.eachFound(keys, (found, first) => slots.set(found.slots, first))) return;
    const [elements, { find }] = [elementsOf(keys), this.operations()];
    for (let i = 0, { length } = elements; i < length; i++) slots[i] = find(this, elements[i]);
  }

  claimMany(keys: AnyColumn, slots: Int32Array): void {
    const claim = (part: AnyColumn, first: number): number =>
      this.insert({ keys: part, values: undefined, sum: false, slots: first === 0 ? slots : slots.subarray(first) });
    if (this.isPackable(keys)) this.writeParts(keys, claim);
    else claim(keys, 0);
  }

  override getMany(keys: AnyColumn, out: Column, missing: unknown): void {
    if (this.hasPlainValues()) {
      if (!this.isPackable(keys)) return super.getMany(keys, out, missing);
      return eachPart(this.spec.key, keys, (part, first) =>
        super.getMany(part, (out as TypedArray).subarray(first), missing),
      );
    }
    const { find, valueAt, used } = this.operations();
    const read = (found: FoundSlots, first: number): void => {
      for (let i = 0, { slots } = found; i < slots.length; i++) {
        let slot = found.slotOf(i);
        if (slot !== slots[i]) slot = find(this, elementAt(keys, first + i));
        out[first + i] = slot < 0 ? missing : valueAt(this, slot);
        if (slot >= 0) used(this, slot);
      }
    };
    if ((this.accessOrder && !this.foresees(this.size)) || !this.eachFound(keys, read))
      super.getMany(keys, out, missing);
  }

  override hasMany(keys: AnyColumn, out: Column): void {
    const flag = ({ slots }: FoundSlots, first: number): void => {
      for (let i = 0; i < slots.length; i++) out[first + i] = ~slots[i] >>> 31;
    };
    if (!this.eachFound(keys, flag)) super.hasMany(keys, out);
  }

  override select(keys: AnyColumn, present: boolean): AnyColumn {
    if (!this.suitsKernels(keys)) return super.select(keys, present);
    const flags = new Uint8Array(keys.length);
    this.hasMany(keys, flags);
    const isWanted = (i: number): boolean => flags[i] === Number(present);
    if (keys instanceof ByteColumn) return keys.filter(isWanted);
    const out = newColumn(this.spec.key, flags.length);
    let count = 0;
    for (let i = 0; i < flags.length; i++) if (isWanted(i)) out[count++] = keys[i];
    return head(out, count);
  }

  override putMany(keys: AnyColumn, values: AnyColumn | undefined, sum: boolean, isNew?: Uint8Array): number {
    return this.asBatch(() => {
      if (this.kernelKeys(keys) !== undefined && this.hasPlainValues()) return super.putMany(keys, values, sum, isNew);
      if (!this.gainsFromParts(keys, values)) return this.insertSingly({ keys, values, sum, isNew }, 0, keys.length);
      return this.writeParts(keys, (part, first) => {
        const last = first + part.length;
        const partValues = values && (values.length === 1 ? values : partOf(values, first, last));
        const batch = { keys: part, values: partValues, sum, isNew: restOf(isNew, first) };
        if (!this.accessOrder && this.size < this.maxSize) return this.insert(batch);
        return this.putAhead(batch, () => partOf(keys, first, last));
      });
    });
  }

  /** Whether the kernels, given a part at a time, would take enough work off single calls. */
  private gainsFromParts(keys: AnyColumn, values: AnyColumn | undefined): boolean {
    // Values that are strings already would have to be packed, which takes as long as storing them does.
    if (this.valuesInArena && !(values instanceof ByteColumn)) return false;
    const total = this.size + keys.length;
    const movesEntries = this.accessOrder || total > this.maxSize;
    return (!movesEntries || this.foresees(min(total, this.maxSize))) && this.suitsKernels(keys);
  }

  /** Single calls, which may move or evict entries, after a kernel has found the keys. `given` has those as they came. */
  private putAhead(part: Insertion, given: () => AnyColumn): number {
    const { keys, values, sum, isNew } = part;
    if (values instanceof ByteColumn) return this.insertSingly(part, 0, keys.length);
    const elements = elementsOf(given());
    const input = this.foresees(this.size) ? this.kernelKeys(keys) : undefined;
    const found = input && new FoundSlots(this, input, keys.length);
    return this.operations().putEach(this, elements, values, sum, 0, keys.length, isNew, found);
  }

  override removeMany(keys: AnyColumn): number {
    const removePart = (part: AnyColumn): number => {
      const input = this.pool && this.kernelKeys(part);
      if (input === undefined) return super.removeMany(part);
      const { size } = this;
      for (const slot of new FoundSlots(this, input, part.length).slots)
        if (slot >= 0 && this.isLive(slot)) this.removeAt(slot);
      return size - this.size;
    };
    return this.asBatch(() => (this.isPackable(keys) ? this.writeParts(keys, removePart) : removePart(keys)));
  }

  override chunks(withValues: boolean, most = CHUNK): Generator<Chunk> {
    const hasBytes = this.hasByteKeys() || (withValues && this.valuesInArena);
    return hasBytes ? byteChunks(this, withValues, most) : super.chunks(withValues, most);
  }

  protected override hasPlainValues(): boolean {
    return !this.accessOrder && super.hasPlainValues();
  }

  protected override insertsByKernel(): boolean {
    return !this.accessOrder;
  }

  protected kernelKeys(keys: AnyColumn): DenseKeys | undefined {
    return keys instanceof ByteColumn && keys.type === this.spec.key ? keys.forKernel() : this.primitiveKeys(keys);
  }

  protected readers(): typeof denseKernels {
    return denseKernels;
  }

  protected runInsert(
    keys: DenseKeys,
    { values, numbers, sum, isNew, slots }: Insertion,
    from: number,
    room: number,
  ): number {
    if (values instanceof ByteColumn) return this.runInsertBytes(keys, values, from, room);
    const objects = numbers === undefined ? values : undefined;
    const { end } = this;
    const next = denseKernels.insert(this, keys, numbers, from, room, sum, objects ? storedSlots : (slots ?? isNew));
    this.end += results[0] | 0;
    if (this.arena !== undefined) this.arena.end += results[1];
    if (objects !== undefined) this.storeObjects(objects, from, next, end);
    return next;
  }

  protected runRemove(keys: DenseKeys): number {
    const removed = denseKernels.remove(this, keys);
    if (this.arena !== undefined) this.arena.garbage += results[0];
    return removed;
  }

  private runInsertBytes(keys: DenseKeys, values: ByteColumn, from: number, room: number): number {
    const next = denseKernels.insertBytes(this, keys, values.forKernel() as ByteRanges, from, room);
    this.end += results[0] | 0;
    this.arena!.end += results[1];
    this.arena!.garbage += results[2];
    return next;
  }

  /** Gives the `storedSlots` their values. The new ones come in order, from slot `fresh` on. */
  private storeObjects(objects: Column, from: number, to: number, fresh: number): void {
    const { setValueAt } = this.operations();
    for (let i = from, step = objects.length === 1 ? 0 : 1; i < to; i++) {
      if (storedSlots[i] === fresh) ObjectType.init(this, fresh++ * this.stride + this.valueOffset, objects[i * step]);
      else setValueAt(this, storedSlots[i], objects[i * step]);
    }
  }

  private asBatch(run: () => number): number {
    return this.arena === undefined ? run() : this.arena.asBatch(run);
  }

  /** Whether the keys are an array that is worth packing into bytes for the kernels. */
  private isPackable(keys: AnyColumn): boolean {
    return this.hasByteKeys() && Array.isArray(keys) && keys.length >= SHORTEST_PACKED && canPack();
  }

  private suitsKernels(keys: AnyColumn): boolean {
    return this.isPackable(keys) || this.kernelKeys(keys) !== undefined;
  }

  /** Whether a bounded table of this size gains from having its keys found ahead of their use. Numbers hash too quickly for that. */
  private foresees(size: number): boolean {
    return size >= LEAST_FORESEEN && this.hasByteKeys();
  }

  /** Calls `use` with the slots of each part of the keys. Returns false instead if the kernels cannot take them. */
  private eachFound(keys: AnyColumn, use: (found: FoundSlots, first: number) => void): boolean {
    const input = this.kernelKeys(keys);
    if (input === undefined && !this.isPackable(keys)) return false;
    if (ArrayBuffer.isView(input) && !(keys instanceof ByteColumn)) use(new FoundSlots(this, input, input.length), 0);
    else
      eachPart(this.spec.key, keys, (part, first) =>
        use(new FoundSlots(this, (part as ByteColumn).forKernel(), part.length), first),
      );
    return true;
  }

  /** Adds up what `write` returns for each part. An error's `index` counts from the start of the whole batch. */
  private writeParts(keys: AnyColumn, write: (part: AnyColumn, first: number) => number): number {
    let [count, done, inPart] = [0, 0, false];
    try {
      eachPart(this.spec.key, keys, (part, first) => {
        inPart = true;
        count += write(part, first);
        [done, inPart] = [first + part.length, false];
      });
    } catch (error) {
      throw stoppedAt(error, done, inPart);
    }
    return count;
  }
}
