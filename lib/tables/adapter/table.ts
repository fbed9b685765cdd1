import { IllegalStateError } from '../../errors';
import { canonicalKey, sameValueZero } from '../../primitives/data-type';
import { rejection, show } from '../../primitives/rejection';
import type { Settings } from '../settings';
import type { Spec } from '../spec';
import { NONE, Table, type Slot } from '../table';

export type Builtin = Map<unknown, unknown> | Set<unknown>;

/** A slot in a built-in collection. In a traversal each remembers the next, so `after` can be asked twice. */
interface Position {
  readonly key: unknown;
  readonly rest?: Iterator<unknown>;
  next?: Position | undefined;
}

/** The slot interface over a built-in `Map` or `Set`, which others may be changing too. */
export class AdapterTable extends Table {
  readonly byteLength = 0;

  constructor(
    spec: Spec,
    settings: Settings,
    private readonly source: Builtin,
  ) {
    super(spec, settings);
  }

  get size(): number {
    return this.source.size;
  }

  get capacity(): number {
    return this.source.size;
  }

  find(key: unknown): Slot {
    if (!this.spec.key.holds(key)) return NONE;
    const position = { key: canonicalKey(this.spec.key, key) };
    return this.isLive(position) ? position : NONE;
  }

  put(key: unknown, value: unknown): boolean {
    const position = { key: this.checkKey(key) };
    const isNew = !this.isLive(position);
    if (this.spec.value === undefined) (this.source as Set<unknown>).add(position.key);
    else this.setValueAt(position, value);
    if (isNew) this.restructure();
    return isNew;
  }

  after(slot: Slot): Slot {
    const from: Position = slot === NONE ? { key: undefined, rest: this.source.keys() } : (slot as Position);
    while (from.next === undefined || !this.isLive(from.next)) {
      const step = from.rest!.next();
      if (step.done) return NONE;
      from.next = { key: step.value, rest: from.rest! };
    }
    return from.next;
  }

  isLive({ key }: Position): boolean {
    return this.source.has(key);
  }

  keyAt({ key }: Position): unknown {
    const { key: type, name } = this.spec;
    if (!type.holds(key)) throw this.invalid(key, rejection(name, 'key', type, key));
    // No look-up could find such a key.
    if (!sameValueZero(type.coerce(key), key))
      throw this.invalid(key, new RangeError(`${name}: the key would have to be ${show(type.coerce(key))}`));
    return key;
  }

  valueAt({ key }: Position): unknown {
    const value = (this.source as Map<unknown, unknown>).get(key);
    if (!this.spec.value!.holds(value)) throw this.invalid(key, this.rejectValue(value));
    return this.spec.value!.coerce(value);
  }

  setValueAt({ key }: Position, value: unknown): void {
    const map = this.source as Map<unknown, unknown>;
    if (map.get(key) !== value) this.forget(map.get(key));
    map.set(key, this.spec.value!.coerce(value));
  }

  removeAt({ key }: Position): void {
    if (this.spec.value !== undefined) this.forget((this.source as Map<unknown, unknown>).get(key));
    this.source.delete(key);
  }

  clear(): void {
    this.source.clear();
    this.forget(this.lastValue);
  }

  /** Throws IllegalStateError for the first entry that the types do not hold. */
  validate(): void {
    for (const key of this.source.keys()) {
      this.keyAt({ key });
      if (this.spec.value !== undefined) this.valueAt({ key });
    }
  }

  ensureCapacity(): void {
    // The built-in collection manages its own memory.
  }

  compact(): void {
    // As for `ensureCapacity`.
  }

  reviewCompaction(): void {
    // As for `ensureCapacity`.
  }

  private invalid(key: unknown, cause: Error): Error {
    return new IllegalStateError(`${cause.message} (in the adapted collection's entry with key ${show(key)})`, {
      cause,
    });
  }
}
