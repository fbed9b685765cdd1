import { IllegalStateError } from '../../errors';
import { vacate } from '../../layout/open';
import { OpenTable } from './table';
import { copyBytes, release } from '../../memory/allocation';
import { Field } from '../../memory/shared-header';
import { Lock } from '../../memory/lock';
import { ensureStack } from '../../primitives/stack';

/**
 * A table of fixed capacity that several threads write. Its counters are in the shared header and
 * nowhere else, so every object over the buffer, in any thread or copy of the package, sees one state.
 */
export class SharedTable extends OpenTable {
  /** Absent until `connect`, so that setting the object up leaves the counters alone. */
  private header: Int32Array | undefined;
  private lock!: Lock;

  static {
    for (const name of ['size', 'debris', 'structureVersion', 'contentVersion'] as const) {
      const field = Field[name];
      Object.defineProperty(this.prototype, name, {
        get(this: SharedTable): number {
          const count = this.header?.[field] ?? 0;
          // Anyone with the handle can write to the header.
          return name === 'size' ? Math.max(0, Math.min(count, this.capacity)) : count;
        },
        set(this: SharedTable, count: number): void {
          if (this.header !== undefined) this.header[field] = count;
        },
      });
    }
    // Another object may have changed the debris, on which the limit depends.
    Object.defineProperty(this.prototype, 'limit', { get: this.prototype.sizeLimit, set: () => undefined });
  }

  connect(header: Int32Array, lockTimeout: number): void {
    this.header = header;
    this.directWrites = false;
    this.lock = new Lock(this.spec.name, header, lockTimeout);
  }

  override exclusive<T>(body: () => T): T {
    return this.lock.hold(body);
  }

  /** The class's own methods, called on a synchronized table, would not take the lock. */
  override checkWritable(): void {
    super.checkWritable();
    if (!this.lock.isHeld())
      throw new IllegalStateError(`${this.spec.name}: a synchronized table was written without its lock`);
  }

  override resize(): void {
    throw new IllegalStateError(
      `${this.spec.name}: a synchronized table cannot grow, and its capacity of ${this.capacity} is not enough`,
    );
  }

  override compact(): void {
    this.checkWritable();
    if (this.hasDebris()) this.rehash(this.slots);
  }

  // Reading or setting a counter is a call here, for which the stack could run out after the bytes have changed.
  override removeAt(slot: number): void {
    this.beginWrite();
    this.header![Field.debris] += vacate(this, slot);
    this.header![Field.size]--;
  }

  protected override vacateAll(): void {
    ensureStack();
    super.vacateAll();
  }

  protected override rehash(slots: number, capacity?: number): void {
    ensureStack();
    super.rehash(slots, capacity);
  }

  /** A rehash goes into private memory, so that a failure to allocate loses nothing, and is copied back. */
  protected override discard(shared: DataView): void {
    const rehashed = this.view;
    this.view = shared;
    copyBytes(rehashed, shared, shared.byteLength);
    release(rehashed);
  }
}
