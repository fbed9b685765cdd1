import { lowestBit } from '../../layout/open';
import type { PackedTable } from './table';
import type { Scan } from '../core/scan';

/** Scans in slot order that survive deletions, and end with an error once a key is added or entries move. */
export function windowScan(): (table: PackedTable) => Scan {
  /** Looks at 32 slots at a time, so that few branches depend on where the entries are. */
  class WindowScan implements Scan {
    private readonly structureVersion: number;
    /** The table's size when `lanes` was read: with no key added, the same size means that none was removed. */
    private size: number;
    /** Bit i stands for slot `base + i`. */
    private lanes = 0;
    private base = -32;
    private slot = -1;

    constructor(private readonly table: PackedTable) {
      this.structureVersion = table.structureVersion;
      this.size = table.size;
    }

    hasNext(): boolean {
      return (this.lanes !== 0 && this.isUnchanged()) || this.refill();
    }

    next(): number {
      return (this.lanes !== 0 && this.isUnchanged()) || this.refill() ? this.take() : -1;
    }

    step(): number {
      return (this.lanes !== 0 && this.isUnchanged()) || this.refill() ? this.take() : -1;
    }

    current(): number {
      if (!this.isUnchanged()) this.catchUp();
      return this.slot;
    }

    private isUnchanged(): boolean {
      const { table } = this;
      return table.size === this.size && table.structureVersion === this.structureVersion;
    }

    private take(): number {
      const { lanes } = this;
      this.lanes = lanes & ((lanes - 1) | 0);
      return (this.slot = (this.base + lowestBit(lanes)) | 0);
    }

    private refill(): boolean {
      const { table } = this;
      if (!this.isUnchanged()) this.catchUp();
      const end = this.size === 0 ? 0 : table.slotsInUse();
      let { base, lanes } = this;
      while (lanes === 0 && base + 32 < end) lanes = table.liveSlots((base += 32));
      this.base = base;
      return (this.lanes = lanes) !== 0;
    }

    private catchUp(): void {
      const { table } = this;
      if (table.structureVersion !== this.structureVersion) throw table.concurrentModification();
      if (this.slot >= 0 && !table.isLive(this.slot)) {
        this.slot = -1;
        this.size--;
      }
      if (this.size !== table.size && this.lanes !== 0) this.lanes &= table.liveSlots(this.base);
      this.size = table.size;
    }
  }

  return (table) => new WindowScan(table);
}
