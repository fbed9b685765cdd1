// A traversal for the hot loops, cheaper per step than `Table.after`.
import { lowestBit } from '../layout/groups';
import type { PackedTable } from './packed';

/** Looks at 32 slots at a time, so that few branches depend on where the entries are. */
export class Scan {
  private readonly version: number;
  /** Bit i stands for slot `base + i`. */
  private lanes = 0;
  private base = -32;
  /** The table's size when `lanes` was read: with no key added, the same size means none was removed. */
  private size = 0;

  constructor(private readonly table: PackedTable) {
    this.version = table.version;
  }

  /**
   * The next slot, or -1 from the end on. Throws if a key was added since the scan began.
   * The caller reads the table's size and version, because it sees only one kind of table.
   */
  step(size: number, version: number): number {
    if ((this.lanes === 0 || size !== this.size || version !== this.version) && !this.refill()) return -1;
    const { lanes } = this;
    this.lanes = lanes & ((lanes - 1) | 0);
    return (this.base + lowestBit(lanes)) | 0;
  }

  private refill(): boolean {
    const { table } = this;
    if (this.size < 0) return false;
    table.checkVersion(this.version);
    let lanes = this.lanes === 0 ? 0 : this.lanes & table.liveSlots(this.base);
    while (lanes === 0 && (this.base += 32) < table.slots) lanes = table.liveSlots(this.base);
    this.lanes = lanes;
    this.size = lanes === 0 ? -1 : table.size;
    return lanes !== 0;
  }
}
