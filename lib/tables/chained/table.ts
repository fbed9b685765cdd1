import { copyBits, readHigh, readLow } from '../../layout/bits';
import { hashBits } from '../../layout/hash';
import { homeOf } from '../../layout/open';
import { allocate, copyBytes, release, zeroBytes } from '../../memory/allocation';
import { type Fill, MIN_LOAD_FACTOR, PackedTable } from '../packed/table';
import type { Settings } from '../core/settings';
import type { Spec } from '../core/spec';

const { ceil, max, min } = Math;

/** Beyond this a table would be little more than a list. */
const MAX_LOAD_FACTOR = 256;
const MAX_BUCKETS = 2 ** 30;

/**
 * Separate chaining in one block of bytes:
 *
 *     [ node 0 ][ node 1 ] … [ node capacity - 1 ][ head 0 ][ head 1 ] …      node = [ entry ][ link ]
 *
 * A head or link is a slot plus 1, and 0 ends a chain. A free node's link is the complement of the
 * link to the next free node, hence negative. Nodes are taken in order and reused after deletion,
 * so there is no debris. It shrinks only in `compact`; `clear` keeps its capacity.
 */
export class ChainedTable extends PackedTable {
  /** Nodes taken so far, free ones included. */
  slots = 0;
  /** Buckets / 2^31. */
  scale = 0.5;
  /** Where the heads start. */
  heads = 0;
  private firstFree = 0;

  constructor(spec: Spec, settings: Settings) {
    super(spec, settings, 4);
  }

  slotsInUse(): number {
    return this.slots;
  }

  liveSlots(first: number): number {
    let lanes = 0;
    for (let i = 0; i < 32; i++) if (this.isLive(first + i)) lanes |= 1 << i;
    return lanes;
  }

  isLive(slot: number): boolean {
    return slot < this.slots && this.view.getInt32(this.linkAt(slot), true) >= 0;
  }

  resize(wanted: number): void {
    const { view: old, stride, size } = this;
    const capacity = this.roundCapacity(wanted);
    const loadFactor = min(max(this.settings.loadFactor, MIN_LOAD_FACTOR), MAX_LOAD_FACTOR);
    const buckets = min(MAX_BUCKETS, ceil(capacity / loadFactor));
    const [heads, scale] = [capacity * stride, buckets / 2 ** 31];
    const view = allocate(heads + buckets * 4);
    if (size < this.slots) {
      for (let slot = 0, to = 0; to < size; slot++)
        if (this.isLive(slot)) copyBits(old, slot * stride, view, to++ * stride, stride);
    } else {
      copyBytes(old, view, size * stride);
    }
    const next = { view, heads, scale };
    for (let slot = 0; slot < size; slot++) {
      const head = headAt(next, this.hashAt(view, slot));
      view.setInt32(this.linkAt(slot), view.getInt32(head, true), true);
      view.setInt32(head, slot + 1, true);
    }
    this.view = view;
    this.heads = heads;
    this.scale = scale;
    this.capacity = capacity;
    this.slots = size;
    this.firstFree = 0;
    this.structureVersion = (this.structureVersion + 1) | 0;
    release(old);
  }

  override copyFrom(source: this): void {
    super.copyFrom(source);
    this.scale = source.scale;
    this.heads = source.heads;
    this.slots = source.slots;
    this.firstFree = source.firstFree;
  }

  occupy<Key>(hash: number, fill: Fill<Key>, bits: number, key: Key, value: unknown): number {
    if (this.size === this.capacity) this.resize(this.grownCapacity(this.size + 1));
    const { view, firstFree } = this;
    const slot = firstFree === 0 ? this.slots : firstFree - 1;
    const head = headAt(this, hash);
    const link = this.linkAt(slot);
    fill(this, slot * this.stride, bits, key, value);
    this.structureVersion = (this.structureVersion + 1) | 0;
    this.size++;
    if (firstFree === 0) this.slots++;
    else this.firstFree = ~view.getInt32(link, true);
    view.setInt32(link, view.getInt32(head, true), true);
    view.setInt32(head, slot + 1, true);
    return slot;
  }

  firstInChain(hash: number): number {
    return this.follow(headAt(this, hash));
  }

  /** The slot that the head or link at `at` leads to, or -1. */
  follow(at: number): number {
    return this.view.getInt32(at, true) - 1;
  }

  linkAt(slot: number): number {
    return (slot + 1) * this.stride - 4;
  }

  protected search(hash: number, key: unknown): number {
    let slot = this.firstInChain(hashBits(hash, 0, 4, this.seed));
    while (slot >= 0 && !this.isKeyAt(slot, hash, key)) slot = this.follow(this.linkAt(slot));
    return slot;
  }

  protected vacate(slot: number): boolean {
    const { view } = this;
    const link = this.linkAt(slot);
    let at = headAt(this, this.hashAt(view, slot));
    while (this.follow(at) !== slot) at = this.linkAt(this.follow(at));
    view.setInt32(at, view.getInt32(link, true), true);
    view.setInt32(link, ~this.firstFree, true);
    this.firstFree = slot + 1;
    return false;
  }

  protected vacateAll(): void {
    zeroBytes(this.view, this.heads);
    this.slots = this.firstFree = 0;
  }

  private hashAt(view: DataView, slot: number): number {
    const width = this.strategy === undefined ? this.valueOffset : 4;
    const at = slot * this.stride;
    return hashBits(readLow(view, at, width), readHigh(view, at, width), width, this.seed);
  }
}

function headAt(table: { readonly heads: number; readonly scale: number }, hash: number): number {
  return table.heads + homeOf(table, hash) * 4;
}
