// Hashing and comparing keys other than by their bits.
import { hashBits, hashString } from '../../layout/hash';
import type { HashingStrategy } from '../../options';
import { isObjectType, sameValueZero } from '../../primitives/data-type';
import { equalByMethod, isHashable } from '../../primitives/object-type';
import { expected } from '../../primitives/rejection';
import { Double, Int, Long } from '../../primitives/types';
import type { Settings } from '../core/settings';
import type { Spec } from '../core/spec';

export interface KeyStrategy {
  hash(key: unknown): number;
  equals(key: unknown, stored: unknown): boolean;
  /** `key` has just been hashed, and is about to be stored. That may still fail. */
  adding?(key: unknown): void;
  removed?(key: unknown): void;
  clone(): KeyStrategy;
}

/** Undefined if keys are compared by their bits. */
export function strategyFor(spec: Spec, settings: Settings, seed: number): KeyStrategy | undefined {
  const { hash, strategy } = settings;
  if (strategy !== undefined) return new UserStrategy(spec.name, strategy);
  if (hash !== undefined)
    return new UserStrategy(spec.name, { computeHashCode: (key) => hash(key), equals: sameValueZero });
  return isObjectType(spec.key) ? new NaturalKeys(spec.name, seed) : undefined;
}

function checkHash(owner: string, hash: unknown): number {
  if (typeof hash !== 'number') throw expected(owner, 'a number as hash code', hash);
  return hash | 0;
}

/** As in Trove, the user's code is not asked about null; nor about undefined. */
class UserStrategy implements KeyStrategy {
  constructor(
    private readonly owner: string,
    private readonly user: HashingStrategy<unknown>,
  ) {}

  hash(key: unknown): number {
    return key === null || key === undefined ? 0 : checkHash(this.owner, this.user.computeHashCode(key));
  }

  equals(key: unknown, stored: unknown): boolean {
    if (key === stored) return true;
    return (
      key !== null &&
      key !== undefined &&
      stored !== null &&
      stored !== undefined &&
      Boolean(this.user.equals(key, stored))
    );
  }

  clone(): KeyStrategy {
    return this;
  }
}

/** Well within what one `Map` holds, deleted entries included. */
const SERIALS_PER_MAP = 2 ** 22;

function hasIdentity(key: unknown): boolean {
  return typeof key === 'object' ? key !== null : typeof key === 'function' || typeof key === 'symbol';
}

/**
 * Keys as a `Map` compares them, except for objects with `hashCode()` and `equals()`.
 *
 * JavaScript shows no identity hash, so other objects and symbols are numbered as they are added,
 * without being modified. The numbers are per table, which keeps a seeded order repeatable, and in
 * `Map`s, because a `WeakMap` slows to a crawl past a few million keys.
 */
class NaturalKeys implements KeyStrategy {
  private serials: Map<unknown, number>[] = [];
  private nextSerial = 0;

  constructor(
    private readonly owner: string,
    private readonly seed: number,
  ) {}

  hash(key: unknown): number {
    if (typeof key === 'string') return hashString(key, this.seed);
    if (hasIdentity(key)) return isHashable(key) ? checkHash(this.owner, key.hashCode()) : this.serialOf(key);
    if (Int.holds(key)) return key as number;
    const type = typeof key === 'number' ? Double : Long;
    if (type.holds(key)) return hashBits(type.low(key), type.high(), 8, this.seed);
    return hashString(typeof key === 'bigint' ? key.toString(16) : String(key), this.seed);
  }

  equals(key: unknown, stored: unknown): boolean {
    return sameValueZero(key, stored) || equalByMethod(key, stored);
  }

  adding(key: unknown): void {
    if (!hasIdentity(key) || isHashable(key) || this.serialOf(key) !== this.nextSerial) return;
    let map = this.serials.find((each) => each.size < SERIALS_PER_MAP);
    if (map === undefined) this.serials.push((map = new Map()));
    map.set(key, this.nextSerial);
    this.nextSerial = (this.nextSerial + 1) | 0;
  }

  removed(key: unknown): void {
    if (hasIdentity(key)) this.serials.some((map) => map.delete(key));
  }

  clone(): KeyStrategy {
    const copy = new NaturalKeys(this.owner, this.seed);
    copy.serials = this.serials.map((map) => new Map(map));
    copy.nextSerial = this.nextSerial;
    return copy;
  }

  /** For a key that is not in the table, the number it would get. */
  private serialOf(key: unknown): number {
    for (const map of this.serials) {
      const serial = map.get(key);
      if (serial !== undefined) return serial;
    }
    return this.nextSerial;
  }
}
