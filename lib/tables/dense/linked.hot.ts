import { isDeleted } from '../../layout/dense';
import type { FamilyCode } from '../family';
import type { Scan } from '../scan';
import type { Order } from './order';
import type { DenseTable } from './table';

/** What linked tables add: access order, eviction, and scans that follow the rules of `Map`. */
export function linkedCode(): Pick<FamilyCode, 'scan' | 'used' | 'settle'> {
  class LinkedScan implements Scan {
    private readonly order: Order;
    private readonly accesses: number;
    private epoch: number;
    /** The next slot to look at. */
    private position: number;
    private slot = -1;
    /** That of the entry last given. A fraction, so that V8 keeps the field as a double from the start. */
    private ordinal = -0.5;
    /** Whether it counts among the table's open scans, for which ordinals are kept. */
    private open = false;

    constructor(private readonly table: DenseTable) {
      const order = (this.order = table.order);
      this.accesses = order.accesses;
      this.epoch = order.epoch;
      this.position = table.size === 0 ? table.end : order.firstSlot();
    }

    hasNext(): boolean {
      const { table, order } = this;
      if (order.epoch !== this.epoch || order.accesses !== this.accesses) this.catchUp();
      return this.position < table.end && (table.size === table.end || !isDeleted(table, this.position) || this.skip());
    }

    next(): number {
      const more = this.hasNext();
      if (more !== this.open) this.setOpen(more);
      if (!more) return -1;
      const { order } = this;
      const slot = (this.slot = this.position++);
      this.ordinal = slot < order.listed ? order.ordinals[slot] : slot + order.shift;
      return slot;
    }

    current(): number {
      const { table, order } = this;
      if (order.epoch !== this.epoch || order.accesses !== this.accesses) this.catchUp();
      return this.slot < 0 || (table.size !== table.end && isDeleted(table, this.slot)) ? -1 : this.slot;
    }

    private setOpen(open: boolean): void {
      this.open = open;
      this.order.scanned ||= open;
      this.order.openScans += open ? 1 : -1;
    }

    /** Passes deleted slots; returns whether an entry follows. */
    private skip(): boolean {
      const { table } = this;
      let { position } = this;
      while (position < table.end) {
        const lanes = table.liveSlots(position & -32) >>> (position & 31);
        position = lanes === 0 ? (position | 31) + 1 : position + 31 - Math.clz32(lanes & -lanes);
        if (lanes !== 0) break;
      }
      this.position = Math.min(position, table.end);
      return position < table.end;
    }

    private catchUp(): void {
      const { table, order, ordinal } = this;
      if (order.accesses !== this.accesses) throw table.concurrentModification('access order moved a key');
      this.epoch = order.epoch;
      order.scanned = true;
      // No ordinals were kept for a scan that had reached the end.
      this.position = this.open || ordinal < 0 ? order.slotAfter(ordinal) : table.end;
      this.slot =
        this.open && this.position > 0 && order.ordinalOf(this.position - 1) === ordinal ? this.position - 1 : -1;
    }
  }

  return {
    scan: (table: DenseTable) => new LinkedScan(table),
    used(table: DenseTable, slot) {
      if (table.accessOrder) table.used(slot);
    },
    settle(table: DenseTable) {
      if (table.size > table.maxSize) table.settle();
    },
  };
}
