import { IllegalStateError } from '../../errors';
import { canonicalKey, isObjectType, sameValueZero } from '../../primitives/data-type';
import { rejection, show, showAs } from '../../primitives/rejection';
import type { AnyColumn } from '../columns/byte-column';
import type { Scan } from '../core/scan';
import type { Settings } from '../core/settings';
import type { Spec } from '../core/spec';
import { NO_VALUE, NONE, Table } from '../core/table';

export type Builtin = Map<unknown, unknown> | Set<unknown>;

const NO_KEY = Symbol('no key');

/** Follows the built-in's own iterator, a key ahead when asked whether there is one. */
class AdapterScan implements Scan {
  private readonly structureVersion: number;
  private readonly rest: Iterator<unknown>;
  private key: unknown = NO_KEY;
  private ahead: unknown = NO_KEY;

  constructor(private readonly table: AdapterTable) {
    this.structureVersion = table.structureVersion;
    this.rest = table.source.keys();
  }

  hasNext(): boolean {
    while (!this.isLive(this.ahead)) {
      const step = this.rest.next();
      if (step.done) return false;
      this.ahead = step.value;
    }
    return true;
  }

  next(): number {
    if (!this.hasNext()) return NONE;
    [this.key, this.ahead] = [this.ahead, NO_KEY];
    return this.table.point(this.key);
  }

  step(): number {
    return this.next();
  }

  current(): number {
    return this.isLive(this.key) ? this.table.point(this.key) : NONE;
  }

  private isLive(key: unknown): boolean {
    const { table } = this;
    if (table.structureVersion !== this.structureVersion && !table.spec.family.isLinked)
      throw table.concurrentModification();
    return key !== NO_KEY && table.source.has(key);
  }
}

/**
 * The slot interface over a built-in `Map` or `Set`, which others may be changing too.
 * Its only slot is 0, which stands for the key that was last found or scanned.
 */
export class AdapterTable extends Table {
  readonly byteLength = 0;
  readonly contentVersion = 0;
  structureVersion = 0;
  lastValue: unknown = NO_VALUE;
  private lastKey: unknown = NO_KEY;
  private key: unknown = NO_KEY;

  constructor(
    spec: Spec,
    public settings: Settings,
    readonly source: Builtin,
  ) {
    super(spec);
  }

  get size(): number {
    return this.source.size;
  }

  get capacity(): number {
    return this.source.size;
  }

  point(key: unknown): number {
    this.key = key;
    return 0;
  }

  find(key: unknown): number {
    if (!this.spec.key.holds(key)) return NONE;
    const stored = canonicalKey(this.spec.key, key);
    return this.source.has(stored) ? this.point(stored) : NONE;
  }

  claim(key: unknown, value?: unknown): number {
    const stored = this.checkKey(key);
    const [isPresent, slot] = [this.source.has(stored), this.point(stored)];
    if (isPresent) return slot;
    if (this.spec.value === undefined) (this.source as Set<unknown>).add(stored);
    else this.setValueAt(slot, value);
    this.structureVersion = (this.structureVersion + 1) | 0;
    return ~slot;
  }

  /** The size would not show a new key if the source is a bounded table that evicts another for it. */
  override putMany(keys: AnyColumn, values: AnyColumn | undefined, sum: boolean, isNew?: Uint8Array): number {
    const { structureVersion } = this;
    super.putMany(keys, values, sum, isNew);
    return (this.structureVersion - structureVersion) | 0;
  }

  /** The source may be a bounded table's `asMap()`, or a subclass of `Map`. */
  override mayCallBack(): boolean {
    return true;
  }

  scan(): Scan {
    return new AdapterScan(this);
  }

  keyAt(): unknown {
    const { key } = this;
    const { key: type, name } = this.spec;
    if (!type.holds(key)) throw this.invalid(rejection(name, 'key', type, key));
    // No look-up could find such a key.
    if (!sameValueZero(type.coerce(key), key))
      throw this.invalid(new RangeError(`${name}: the key would have to be ${show(type.coerce(key))}`));
    return key;
  }

  valueAt(): unknown {
    const value = (this.source as Map<unknown, unknown>).get(this.key);
    if (!this.spec.value!.holds(value)) throw this.invalid(this.rejectValue(value));
    return this.spec.value!.coerce(value);
  }

  setValueAt(_: number, value: unknown): void {
    if (this.spec.value === undefined) return;
    if (value !== this.lastValue) this.forget(this.key);
    (this.source as Map<unknown, unknown>).set(this.key, this.spec.value!.coerce(value));
  }

  removeAt(): void {
    const { key } = this;
    this.forget(key);
    this.key = NO_KEY;
    this.source.delete(key);
  }

  remember(): void {
    this.lastValue = this.valueAt();
    if (isObjectType(this.spec.value)) this.lastKey = this.key;
  }

  clear(): void {
    this.key = NO_KEY;
    this.source.clear();
    if (this.lastKey !== NO_KEY) this.forget(this.lastKey);
  }

  /** Throws IllegalStateError for the first entry that the types do not hold. */
  validate(): void {
    this.each(() => void [this.keyAt(), this.spec.value && this.valueAt()]);
  }

  configure(settings: Settings): void {
    this.settings = settings;
  }

  private forget(key: unknown): void {
    if (sameValueZero(key, this.lastKey)) [this.lastKey, this.lastValue] = [NO_KEY, NO_VALUE];
  }

  private invalid(cause: Error): Error {
    return new IllegalStateError(
      `${cause.message} (in the adapted collection's entry with ${showAs('key', this.key)})`,
      {
        cause,
      },
    );
  }
}
