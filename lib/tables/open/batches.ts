import { kernels } from '../../kernels/backend';
import { secondResult } from '../../kernels/kernels';
import { head, isColumnOf, type Column, type TypedArray } from '../../primitives/arrays';
import { newColumn } from '../../primitives/data-type';
import { estimateNewKeys } from '../estimate';
import { OpenTable } from './table';
import type { ColumnType } from '../spec';
import { stoppedAt, type Slot } from '../table';

/** Below this many keys, the calls into C++ cost more than they save. */
export const KERNEL_MINIMUM = 16;

const singles = new Map<ColumnType, TypedArray>();

/** A reused array that holds only `x`. */
function single(type: ColumnType, x: unknown): TypedArray {
  let array = singles.get(type);
  if (array === undefined) singles.set(type, (array = newColumn(type, 1) as TypedArray));
  array[0] = x;
  return array;
}

/** `column` as the type's own typed array, if the type holds all of it. */
function typed(type: ColumnType, column: Column): TypedArray | undefined {
  const packed = isColumnOf(type, column) ? (column as TypedArray) : type.pack(column);
  return typeof packed === 'number' ? undefined : packed;
}

/** An open table whose keys are compared by their bits, so that the kernels can run its batches. */
export class KernelTable extends OpenTable {
  override getMany(keys: Column, out: Column, missing: unknown): void {
    const bits = this.pool ? undefined : this.forKernel(keys);
    if (bits) kernels.get(this, bits, out as TypedArray, single(this.spec.value!, missing));
    else super.getMany(keys, out, missing);
  }

  override hasMany(keys: Column, out: Column): void {
    const bits = this.forKernel(keys);
    if (bits) kernels.has(this, bits, out as TypedArray);
    else super.hasMany(keys, out);
  }

  override select(keys: Column, present: boolean): Column {
    const bits = this.forKernel(keys);
    if (!bits) return super.select(keys, present);
    const out = newColumn(this.spec.key, bits.length) as TypedArray;
    return head(out, kernels.select(this, bits, out, present));
  }

  override putMany(keys: Column, values: Column | undefined, sum: boolean): number {
    const bits = this.pool ? undefined : this.forKernel(keys);
    const numbers = bits && values && typed(this.spec.value!, values);
    if (!bits || (values && !numbers)) return super.putMany(keys, values, sum);
    const before = this.size;
    let estimated = false;
    this.touch();
    for (let next = 0, length = bits.length; ; next++) {
      next = kernels.insert(this, bits, numbers, next, Math.max(0, this.limit - this.size), sum);
      this.size += secondResult[0] | 0;
      if (secondResult[0] > 0) this.restructure();
      if (next >= length) return this.size - before;
      if (!estimated && this.size === this.capacity && this.find(bits[next]) < 0) {
        estimated = true;
        this.growFor(bits, next);
      }
      // The single call makes room, or throws the error that stopped the kernel.
      this.putOne(bits, numbers, sum, next);
    }
  }

  override removeMany(keys: Column): number {
    const bits = this.pool ? undefined : this.forKernel(keys);
    if (!bits) return super.removeMany(keys);
    const removed = kernels.remove(this, bits);
    if (removed === 0) return 0;
    this.size -= removed;
    this.debris += secondResult[0] | 0;
    this.reviewCompaction(false);
    this.touch();
    return removed;
  }

  override copyOut(
    slot: Slot,
    most: number,
    keys: Column | undefined,
    values: Column | undefined,
  ): [count: number, last: Slot] {
    if (most < KERNEL_MINIMUM || (values && this.pool)) return super.copyOut(slot, most, keys, values);
    const cut = (column: Column | undefined): TypedArray | undefined => column && (head(column, most) as TypedArray);
    const count = kernels.copyOut(this, (slot as number) + 1, cut(keys), cut(values));
    return [count, (secondResult[0] | 0) - 1];
  }

  override containsValue(value: unknown): boolean {
    return this.pool ? super.containsValue(value) : kernels.containsValue(this, single(this.spec.value!, value));
  }

  private forKernel(keys: Column): TypedArray | undefined {
    return keys.length < KERNEL_MINIMUM ? undefined : typed(this.spec.key, keys);
  }

  /** Skips the growth steps that the rest of a batch is all but sure to pass through. */
  private growFor(keys: TypedArray, from: number): void {
    try {
      this.makeRoom(this.size + estimateNewKeys(this, keys.subarray(from)));
    } catch (error) {
      throw stoppedAt(error, from);
    }
  }
}
