import { type Dense, isDeleted } from '../../layout/dense';
import { lowestBit } from '../../layout/open';
import { NONE } from '../core/table';

/** A shorter run of deleted slots is quicker to walk again than to note. */
const LONG_GAP = 32;

const NO_ORDINALS = new Float64Array(0);

/** What an order needs of its table. */
type Slots = Dense & { liveSlots(first: number): number };

/** The ordinal of each slot, from one rebuild to the next. */
export class Numbering {
  constructor(
    /** Those of the first slots. */
    readonly listed: Float64Array,
    /** Any later slot's is the slot plus this. */
    readonly shift: number,
  ) {}

  ordinalOf(slot: number): number {
    return slot < this.listed.length ? this.listed[slot] : slot + this.shift;
  }

  /** The first slot below `end` whose ordinal is greater, or else `end`. */
  slotAfter(ordinal: number, end: number): number {
    let [low, high] = [0, end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ordinalOf(middle) > ordinal) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

const FIRST_NUMBERING = new Numbering(NO_ORDINALS, 0);

/**
 * The ends of a dense table, and the places of its scans.
 *
 * A rebuild gives the entries new slots, so a scan also knows its entry's *ordinal*, a number that
 * rises with each entry appended and never changes. The table does not know its scans, so an abandoned
 * one holds no history alive, and costs eight bytes an entry until the entries that it could have passed have gone.
 */
export class Order {
  /** Replaced when the entries get new slots. */
  numbering = FIRST_NUMBERING;
  /** Changes when access order moves an entry. */
  accesses = 0;
  /** Scans that have taken a step and not reached the end. */
  openScans = 0;
  /** Whether a scan has been at work since the entries last got new slots. */
  scanned = false;
  /** The highest ordinal that any scan had reached by the last rebuild. */
  private horizon = 0;
  /** No earlier slot holds an entry. */
  private first = 0;
  /** Long runs of deleted slots, as start and end, that `lastSlot` has passed. */
  private gaps: number[] | undefined = undefined;

  constructor(private readonly table: Slots) {}

  get byteLength(): number {
    return this.numbering.listed.byteLength;
  }

  firstSlot(): number {
    const { table } = this;
    while (this.first < table.end && isDeleted(table, this.first)) this.first++;
    return this.first < table.end ? this.first : NONE;
  }

  lastSlot(): number {
    const { table, gaps } = this;
    let end = table.end;
    while (end > 0 && isDeleted(table, end - 1)) end = gaps?.at(-1) === end ? (gaps.pop(), gaps.pop()!) : end - 1;
    if (table.end - end >= LONG_GAP) (this.gaps ??= []).push(end, table.end);
    return end - 1;
  }

  isLast(slot: number): boolean {
    const { table } = this;
    return slot === table.end - 1 || (isDeleted(table, table.end - 1) && slot === this.lastSlot());
  }

  /** The slot that a rebuild would give the entry. */
  rankOf(slot: number): number {
    let rank = 0;
    for (let base = 0; base < slot; base += 32) {
      let lanes = this.table.liveSlots(base);
      if (slot - base < 32) lanes &= ~(-1 << (slot - base));
      for (; lanes !== 0; lanes &= (lanes - 1) | 0) rank++;
    }
    return rank;
  }

  /** Calls `move`, which takes the table's `size` entries, or none, to its first slots. If that throws, nothing changes. */
  renumber(size: number, move: () => void): void {
    const { end } = this.table;
    if (size === end) return move();
    const { listed, shift } = this.numbering;
    const isUnbroken = size === 0 || (this.firstSlot() >= listed.length && end - this.first === size);
    const horizon = this.scanned ? end + shift : this.horizon;
    const isNeeded = !isUnbroken && this.openScans > 0 && this.numbering.ordinalOf(this.first) < horizon;
    const numbering = new Numbering(isNeeded ? this.listOrdinals(size) : NO_ORDINALS, shift + end - size);
    move();
    this.horizon = horizon;
    this.scanned = false;
    this.numbering = numbering;
    this.first = 0;
    this.gaps = undefined;
  }

  private listOrdinals(size: number): Float64Array {
    const { table } = this;
    const ordinals = new Float64Array(size);
    for (let base = 0, count = 0; base < table.end; base += 32) {
      for (let lanes = table.liveSlots(base); lanes !== 0; lanes &= (lanes - 1) | 0)
        ordinals[count++] = this.numbering.ordinalOf(base + lowestBit(lanes));
    }
    return ordinals;
  }
}
