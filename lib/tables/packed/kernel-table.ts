import { backend, pageKernels } from '../../kernels/backend';
import { results } from '../../kernels/results';
import { head, type Column, type TypedArray } from '../../primitives/arrays';
import { isPrimitive, type Primitive } from '../../primitives/data-type';
import { ensureStack } from '../../primitives/stack';
import { ByteColumn, type AnyColumn, elementsOf } from '../columns/byte-column';
import { partOf, restOf } from '../columns/parts';
import { single, typed } from '../columns/typed';
import { CHUNK, stoppedAt, type Reader } from '../core/table';
import { estimateNewKeys } from './estimate';
import { PackedTable } from './table';

const { max, min } = Math;

/** Below this many keys, the calls into C++ cost more than they save. */
export const KERNEL_MINIMUM = 16;

/** Single calls make about this many bytes into strings at a time. */
const MOST_UNPACKED = 1 << 20;

/** The bytes of a table whose pages a batch asks for at once. For fewer, the addon would do nothing. */
const LEAST_POPULATED = 1 << 16;
const MOST_POPULATED = 1 << 22;

/** The arguments of `putMany`. With `slots` there are no values, and each key's slot is written there. */
export interface Insertion {
  readonly keys: AnyColumn;
  readonly values: AnyColumn | undefined;
  /** The values as the kernels take them, if they are primitives. */
  numbers?: TypedArray | undefined;
  readonly sum: boolean;
  readonly isNew?: Uint8Array | undefined;
  readonly slots?: Int32Array;
}

interface ReadingKernels<T, Keys> {
  get(table: T, keys: Keys, out: TypedArray, missing: TypedArray): void;
  copyOut(table: T, from: number, keys: TypedArray | undefined, values: TypedArray | undefined): number;
}

/**
 * A packed table whose batches go to kernels where they can, and are loops of single calls where they cannot.
 * `Keys` is the form in which its kernels take keys. Each `run` method calls the kernel of its name.
 */
export abstract class KernelTable<Keys> extends PackedTable {
  /** The size at which adding a key first needs `makeRoom`. */
  abstract limit: number;

  /** Makes sure that a key can be added, growing towards `total` entries if the table is full. */
  abstract makeRoom(total: number): void;
  /** `keys` for the kernels, if those are to run the batch. */
  protected abstract kernelKeys(keys: AnyColumn): Keys | undefined;
  /** The kernels that leave nothing for the family to do. */
  protected abstract readers(): ReadingKernels<this, Keys>;
  /** These two also bring the family's own counters up to date. The first leaves `results` as the kernel did. */
  protected abstract runInsert(keys: Keys, batch: Insertion, from: number, room: number): number;
  protected abstract runRemove(keys: Keys): number;

  /** The size beyond which adding a key evicts another. */
  protected sizeBound(): number {
    return Infinity;
  }

  /** Whether a kernel can do all that reading or writing a value takes. */
  protected hasPlainValues(): boolean {
    return this.spec.value === undefined || isPrimitive(this.spec.value);
  }

  /** Whether `runInsert` can do all that storing an entry takes. */
  protected insertsByKernel(): boolean {
    return this.hasPlainValues();
  }

  protected primitiveKeys(keys: AnyColumn): TypedArray | undefined {
    const { key } = this.spec;
    const suits = keys.length >= KERNEL_MINIMUM && this.strategy === undefined && isPrimitive(key);
    return suits && !(keys instanceof ByteColumn) ? typed(key, keys) : undefined;
  }

  override getMany(keys: AnyColumn, out: Column, missing: unknown): void {
    const input = this.hasPlainValues() ? this.kernelKeys(keys) : undefined;
    if (input === undefined) super.getMany(keys, out, missing);
    else this.readers().get(this, input, out as TypedArray, single(this.spec.value as Primitive, missing));
  }

  override putMany(keys: AnyColumn, values: AnyColumn | undefined, sum: boolean, isNew?: Uint8Array): number {
    return this.insert({ keys, values, sum, isNew });
  }

  override removeMany(keys: AnyColumn): number {
    // A kernel cannot free the cells of a pool.
    const input = this.pool === undefined ? this.kernelKeys(keys) : undefined;
    if (input === undefined) return super.removeMany(keys);
    this.beginBatch();
    const removed = this.runRemove(input);
    if (removed === 0) return 0;
    this.size -= removed;
    this.contentVersion = (this.contentVersion + 1) | 0;
    this.tidy();
    return removed;
  }

  override reader(withValues: boolean): Reader {
    const { key, value } = this.spec;
    const suits = this.size >= KERNEL_MINIMUM && this.strategy === undefined && isPrimitive(key);
    if (!suits || (withValues && value !== undefined && !isPrimitive(value))) return super.reader(withValues);
    const { structureVersion } = this;
    let slot = 0;
    return (most, keys, values) => {
      if (structureVersion !== this.structureVersion) throw this.concurrentModification();
      const cut = (column: Column | undefined): TypedArray | undefined => column && (head(column, most) as TypedArray);
      const count = this.readers().copyOut(this, slot, cut(keys), cut(values));
      slot = results[0] | 0;
      return count;
    };
  }

  /** Returns how many keys were new. */
  protected insert(batch: Insertion): number {
    const { keys, values } = batch;
    const { length } = keys;
    const { value: type } = this.spec;
    const input = this.insertsByKernel() ? this.kernelKeys(keys) : undefined;
    const hasNumbers = input !== undefined && values !== undefined && isPrimitive(type);
    if (hasNumbers) batch.numbers = typed(type, values as Column);
    if (input === undefined || (hasNumbers && !batch.numbers)) return this.insertSingly(batch, 0, length);
    let [added, next, estimated] = [0, 0, false];
    this.beginBatch();
    this.beginWrite();
    if (this.size === 0) this.readyPagesFor(length);
    // Eviction runs a user's code between one key and the next, so a table at its bound goes on with single calls.
    for (; next < length && this.size < this.sizeBound(); next++) {
      const room = max(0, min(this.limit, this.sizeBound()) - this.size);
      next = this.runInsert(input, batch, next, room);
      const appended = results[0] | 0;
      this.size += appended;
      added += appended;
      if (appended > 0) this.structureVersion = (this.structureVersion + 1) | 0;
      if (next >= length) return added;
      if (!estimated && this.size === this.capacity && !(keys instanceof ByteColumn) && this.find(keys[next]) < 0) {
        estimated = true;
        this.growFor((input as TypedArray).subarray(next), next);
      }
      // The single call makes room, or throws the error that stopped the kernel.
      added += this.insertSingly(batch, next, next + 1);
    }
    return added + this.insertSingly(batch, next, length);
  }

  /** The addon's kernels cannot throw midway. The fallback's could, and so could filling a pool or setting shared counters. */
  private beginBatch(): void {
    this.checkWritable();
    if (backend.name !== 'native' || this.pool !== undefined || !this.directWrites) ensureStack();
  }

  /** Skips the growth steps that the `rest` of a batch, from `index` on, is all but sure to pass through. */
  private growFor(rest: TypedArray, index: number): void {
    try {
      this.makeRoom(min(this.sizeBound(), this.size + estimateNewKeys(this, rest)));
      this.readyPagesFor(rest.length);
    } catch (error) {
      throw stoppedAt(error, index);
    }
  }

  /** Only in a small table, since the keys may all be the same one. */
  private readyPagesFor(keys: number): void {
    const { byteLength } = this.view;
    if (
      byteLength >= LEAST_POPULATED &&
      byteLength <= MOST_POPULATED &&
      this.size < keys / 4 &&
      keys >= this.capacity / 4
    )
      pageKernels.populate(this.view);
  }

  /** Single calls for the indices from `from` up to `to`. Bytes become keys and values a chunk at a time. */
  protected insertSingly({ keys, values, sum, isNew, slots }: Insertion, from: number, to: number): number {
    const { putEach, claim } = this.operations();
    if (!(keys instanceof ByteColumn || values instanceof ByteColumn) && !slots)
      return putEach(this, keys, values, sum, from, to, isNew);
    const isShared = values?.length === 1;
    let shared: Column | undefined;
    let added = 0;
    for (let first = from, last; first < to; first = last) {
      last = min(to, first + CHUNK);
      for (const column of isShared ? [keys] : [keys, values])
        if (column instanceof ByteColumn) last = column.runEnd(first, last, MOST_UNPACKED);
      let done = 0;
      try {
        const part = elementsOf(partOf(keys, first, last));
        if (isShared) shared ??= elementsOf(values);
        const partValues = shared ?? (values && elementsOf(partOf(values, first, last)));
        if (!slots) added += putEach(this, part, partValues, sum, 0, part.length, restOf(isNew, first));
        for (let slot; slots && done < part.length; done++)
          slots[first + done] = (slot = claim(this, part[done])) < 0 ? ~slot : slot;
      } catch (error) {
        throw stoppedAt(error, first + done, !slots);
      }
    }
    return added;
  }
}
