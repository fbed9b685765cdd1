// Traversals for the hot loops, cheaper per step than `Table.after`.
import { GROUP, lowestBit, matchLanes, type Groups } from './layout';
import type { PackedTable } from './packed';

export interface Scan {
  /** The next slot, or -1 from the end on. Throws if a key was added since the scan began. */
  step(): number;
}

export class SlotScan implements Scan {
  private readonly version: number;
  private slot = -1;
  private done = false;

  constructor(private readonly table: PackedTable) {
    this.version = table.version;
  }

  step(): number {
    if (this.done) return -1;
    this.table.checkVersion(this.version);
    this.slot = this.table.after(this.slot);
    this.done = this.slot < 0;
    return this.slot;
  }
}

/** Reads the tags of up to 32 slots at a time, so that few branches depend on where the entries are. */
export class TagScan implements Scan {
  private readonly version: number;
  /** Bit i stands for slot `base + i`. */
  private lanes = 0;
  private base = -32;
  /** The table's size when `lanes` was read: with no key added, the same size means none was removed. */
  private size = 0;

  constructor(private readonly table: PackedTable & Groups) {
    this.version = table.version;
  }

  step(): number {
    const { table } = this;
    if ((this.lanes === 0 || table.size !== this.size || table.version !== this.version) && !this.refill()) return -1;
    const { lanes } = this;
    this.lanes = lanes & ((lanes - 1) | 0);
    return this.base + lowestBit(lanes);
  }

  private refill(): boolean {
    const { table } = this;
    if (this.size < 0) return false;
    table.checkVersion(this.version);
    let lanes = this.lanes === 0 ? 0 : this.lanes & this.occupied();
    while (lanes === 0 && (this.base += 32) < table.slots) lanes = this.occupied();
    this.lanes = lanes;
    this.size = lanes === 0 ? -1 : table.size;
    return lanes !== 0;
  }

  private occupied(): number {
    const { table, base } = this;
    let lanes = 0;
    for (let i = 0; i < 32 && base + i < table.slots; i += GROUP)
      lanes |= (matchLanes(table.view, table.tags + base + i, 0) ^ 0xff) << i;
    return lanes;
  }
}
