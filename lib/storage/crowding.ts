// Whoever chooses a file's seed can choose keys that collide under it, which would take quadratic time
// to load. So the keys are first placed in a model of the table that only counts, and gives up early.
import { readHigh, readLow } from '../layout/bits';
import { hashBits } from '../layout/hash';
import { GROUP, type Groups, homeOf, nextGroup } from '../layout/open';
import type { Column, TypedArray } from '../primitives/arrays';
import { createTable } from '../tables/packed/create';
import { DEFAULTS } from '../tables/core/options';
import type { Table } from '../tables/core/table';
import { OpenTable } from '../tables/open/table';
import type { PackedTable } from '../tables/packed/table';

/** This many keys are quick to load however they collide. */
export const FEW_KEYS = 256;

// Chance stays far below each of these limits. In the fullest open table a key passes under one full
// group on average, and a share of a chained table gets eight keys on average.
const MOST_STEPS = 256;
const MOST_MEAN_STEPS = 4;
const MOST_IN_SHARE = 64;

/** Tells whether the keys bound for an empty table collide far more than chance would have them. */
export class Crowding {
  /** The keys in each group of an open table; for any other, in each equal share of the hashes. */
  private readonly counts: Uint8Array;
  private readonly groups: Groups | undefined;
  private readonly range: { readonly scale: number };
  /** The codes that the caller's own hash function has given. No seed parts equal ones, so each counts once. */
  private readonly codes: Table | undefined;
  private stepsLeft: number;
  private objects = 0;

  constructor(
    private readonly table: PackedTable,
    size: number,
  ) {
    this.groups = table instanceof OpenTable ? table : undefined;
    const slots = this.groups?.slots ?? size;
    this.counts = new Uint8Array(Math.ceil(slots / GROUP));
    this.range = { scale: slots / 2 ** 31 };
    this.stepsLeft = size * MOST_MEAN_STEPS;
    const { hash, strategy } = table.settings;
    this.codes = (hash ?? strategy) && createTable(table.spec.relative('Int'), DEFAULTS);
  }

  /** Takes the next keys into account; returns whether the table still has an easy place for each. */
  admits(keys: Column): boolean {
    const { seed, strategy, spec } = this.table;
    if (strategy === undefined) {
      const { buffer, byteOffset, byteLength } = keys as TypedArray;
      const view = new DataView(buffer, byteOffset, byteLength);
      for (let at = 0, { width } = spec.key; at < byteLength; at += width)
        if (!this.place(hashBits(readLow(view, at, width), readHigh(view, at, width), width, seed))) return false;
      return true;
    }
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      // A table numbers the objects that it compares by identity as they arrive.
      const code = this.codes === undefined && typeof key === 'object' && key ? this.objects++ : strategy.hash(key);
      if (this.codes?.put(code, undefined) !== false && !this.place(hashBits(code, 0, 4, seed))) return false;
    }
    return true;
  }

  private place(hash: number): boolean {
    const { counts, groups } = this;
    let group = homeOf(this.range, hash) & -GROUP;
    if (groups === undefined) return ++counts[group / GROUP] <= MOST_IN_SHARE;
    for (let step = 1; counts[group / GROUP] === GROUP; step++) {
      if (step > MOST_STEPS || --this.stepsLeft < 0) return false;
      group = nextGroup(groups, group, hash, step);
    }
    counts[group / GROUP]++;
    return true;
  }
}
