import { lowestBit } from '../../layout/open';
import type { Scan } from '../core/scan';
import type { OrderCode } from '../packed/access.hot';
import type { Numbering } from './order';
import type { DenseTable } from './table';

/** What linked tables add: access order, eviction, and scans that follow the rules of `Map`. */
export function linkedCode(): OrderCode<DenseTable> {
  const stampOf = (table: DenseTable): number => (table.structureVersion + table.contentVersion) | 0;

  /** Looks at 32 slots at a time, and finds its place again after any write. */
  class LinkedScan implements Scan {
    private stamp: number;
    /** Bit i stands for slot `base + i`. */
    private lanes = 0;
    private base: number;
    private slot = -1;
    /** The slot after the entry last given, and that entry's ordinal, as of the last `catchUp`. */
    private after = 0;
    private ordinal = -1;
    /** The ordinals that go with these slots. */
    private numbering: Numbering;
    private readonly accesses: number;
    /** Whether it counts among the table's open scans, for which ordinals are kept. */
    private open = false;

    constructor(private readonly table: DenseTable) {
      const { order } = table;
      this.stamp = stampOf(table);
      this.numbering = order.numbering;
      this.accesses = order.accesses;
      this.base = ((table.size === 0 ? table.end : order.firstSlot()) & -32) - 32;
    }

    hasNext(): boolean {
      return (this.lanes !== 0 && stampOf(this.table) === this.stamp) || this.refill();
    }

    next(): number {
      return (this.lanes !== 0 && stampOf(this.table) === this.stamp) || this.refill() ? this.take() : this.close();
    }

    step(): number {
      return (this.lanes !== 0 && stampOf(this.table) === this.stamp) || this.refill() ? this.take() : -1;
    }

    current(): number {
      if (stampOf(this.table) !== this.stamp) this.catchUp();
      return this.slot;
    }

    private take(): number {
      const { lanes } = this;
      this.lanes = lanes & ((lanes - 1) | 0);
      return (this.slot = (this.base + lowestBit(lanes)) | 0);
    }

    private refill(): boolean {
      const { table } = this;
      if (stampOf(table) !== this.stamp) this.catchUp();
      let { base, lanes } = this;
      while (lanes === 0 && base + 32 < table.end) lanes = table.liveSlots((base += 32));
      this.base = base;
      if (this.open !== true) this.begin();
      return (this.lanes = lanes) !== 0;
    }

    private begin(): void {
      const { order } = this.table;
      this.open = order.scanned = true;
      order.openScans++;
    }

    private close(): number {
      if (this.open) this.table.order.openScans--;
      this.open = false;
      return -1;
    }

    private catchUp(): void {
      const { table, slot } = this;
      const { order } = table;
      if (order.accesses !== this.accesses) throw table.concurrentModification('access order moved a key');
      if (slot >= 0) {
        this.after = slot + 1;
        this.ordinal = this.numbering.ordinalOf(slot);
      }
      if (order.numbering !== this.numbering) this.relocate();
      else if (slot >= 0 && !table.isLive(slot)) this.slot = -1;
      const from = Math.max(this.after, this.base);
      this.base = from & -32;
      this.lanes = table.liveSlots(this.base) & (-1 << from);
      this.stamp = stampOf(table);
      if (this.open !== true && this.lanes !== 0) this.begin();
    }

    private relocate(): void {
      const { order, end } = this.table;
      const numbering = (this.numbering = order.numbering);
      order.scanned = true;
      this.after = numbering.slotAfter(this.ordinal, end);
      const before = this.after - 1;
      const isCurrent = before >= 0 && numbering.ordinalOf(before) === this.ordinal;
      this.slot = isCurrent && this.table.isLive(before) ? before : -1;
      this.base = 0;
    }
  }

  return {
    scan: (table) => new LinkedScan(table),
    // A read-only view lacks these fields, and has nothing to do.
    readyToUse: (table, slot) =>
      table.accessOrder === true && table.end === table.slots ? table.readyToUse(slot) | 0 : slot,
    used(table, slot) {
      if (table.accessOrder === true) table.used(slot);
    },
    settle(table) {
      if (table.size > (table.maxSize ?? Infinity)) table.settle();
    },
  };
}
