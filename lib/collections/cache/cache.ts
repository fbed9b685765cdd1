import { ConcurrentModificationError } from '../../errors';
import { checkFunction, checkFunctionOption, checkOptions, numberCheck } from '../../primitives/checks';
import { type ByteType, canonicalKey, isByteType, type Primitive } from '../../primitives/data-type';
import type { Kind } from '../../primitives/kinds';
import { CACHE } from '../../primitives/object-type';
import { expected, rejection } from '../../primitives/rejection';
import { Clock } from '../../tables/cache/clock';
import { type KeyCodec, keyCodecFor, noteMiss, stageAfterMiss } from '../../tables/cache/keys';
import { CacheStore } from '../../tables/cache/store';
import { stagedKey, stageValue } from '../../tables/columns/staging';
import { INSPECT } from '../base/inspect';
import type { Traversal } from '../iteration/iterators';
import type { CacheOptions, CacheStats } from './types';

const OPTIONS = ['maxBytes', 'ttl', 'now'];
const TTL_OPTION = ['ttl'];
const LARGEST_ENTRY = 2 ** 20;
const MOST_BYTES = 2 ** 36;

const checkMaxBytes = numberCheck(
  'a number from 65536 (64 KiB) to 2^36 (64 GiB)',
  (x) => x >= 2 ** 16 && x <= MOST_BYTES,
);
const checkTtl = numberCheck('a positive number of milliseconds', (x) => x > 0);

let serials = 0;

/**
 * What one exported class of caches is.
 * @internal
 */
export interface CacheSpec {
  readonly name: string;
  readonly key: Primitive | ByteType;
  readonly value: ByteType;
}

/** A cache within a budget of bytes. It may drop any entry, but gives no value except the last one set, and none that has expired. */
export class Cache<K extends Kind, V extends Kind> {
  /**
   * Set on each exported class.
   * @internal
   */
  declare static _spec: () => CacheSpec;

  /** @internal */
  readonly [CACHE] = ++serials;
  readonly #spec: CacheSpec;
  readonly #keys: KeyCodec;
  readonly #maxBytes: number;
  readonly #maxEntryBytes: number;
  readonly #ttl: number;
  readonly #clock: Clock;
  readonly #stats: CacheStats = { hits: 0, misses: 0, evictions: 0, expirations: 0, rejections: 0 };
  #store: CacheStore;
  /** Changes with each `set`, which may move records. */
  #version = 0;

  /** @internal */
  constructor(options: CacheOptions) {
    const { name, key } = (this.#spec = new.target._spec());
    if (options === undefined) throw expected(name, 'options with a maxBytes', options);
    const { maxBytes, ttl = Infinity, now } = checkOptions(name, options, OPTIONS);
    this.#maxBytes = checkMaxBytes(name, 'maxBytes', maxBytes);
    this.#maxEntryBytes = Math.min(Math.ceil(this.#maxBytes / 16), LARGEST_ENTRY);
    this.#ttl = checkTtl(name, 'ttl', ttl);
    if (now !== undefined) checkFunctionOption(name, 'now', now);
    this.#clock = new Clock(name, now as CacheOptions['now']);
    this.#keys = keyCodecFor(key);
    this.#store = new CacheStore(this.#maxBytes, this.#stats);
  }

  /** The number of entries, which may include some that have expired unnoticed. */
  get size(): number {
    return this.#store.index.size;
  }

  /** The bytes that the cache has taken so far. It never exceeds `maxBytes`. */
  get byteLength(): number {
    return this.#store.pages.byteLength;
  }

  /** The `maxBytes` option. */
  get maxBytes(): number {
    return this.#maxBytes;
  }

  /** The most bytes that an entry's key and value may have together. */
  get maxEntryBytes(): number {
    return this.#maxEntryBytes;
  }

  /** The class name. */
  get [Symbol.toStringTag](): string {
    return #spec in this ? this.#spec.name : 'Cache';
  }

  /**
   * For the tests that check its structure.
   * @internal
   */
  get _store(): CacheStore {
    return this.#store;
  }

  /** The key's value, or undefined. It counts as a use. */
  get(key: K['input']): V['value'] | undefined {
    return this.#get(key);
  }

  /** As `get`, but it counts neither as a use nor in `stats()`. */
  peek(key: K['input']): V['value'] | undefined {
    const address = this.#find(key, this.#clock.read());
    return address === 0 ? undefined : this.#store.valueAt(address, this.#spec.value);
  }

  /** Whether the key is present. It counts neither as a use nor in `stats()`. */
  has(key: K['input']): boolean {
    return this.#find(key, this.#clock.read()) !== 0;
  }

  /** The milliseconds that the key's entry has left, or `Infinity`; undefined if it is absent. */
  remainingTtl(key: K['input']): number | undefined {
    const time = this.#clock.read();
    const address = this.#find(key, time);
    return address === 0 ? undefined : this.#store.deadlineAt(address) - time;
  }

  /** Stores the entry and returns true. If it exceeds `maxEntryBytes`, removes the key instead and returns false. */
  set(key: K['input'], value: V['input'], ttl?: number | { ttl?: number | undefined }): boolean {
    const life = ttl === undefined ? this.#ttl : this.#lifeOf(ttl);
    const { name, value: type } = this.#spec;
    this.#checkKey(key);
    if (!type.accepts(value)) throw rejection(name, 'value', type, value);
    const time = life < Infinity ? this.#clock.start() : this.#clock.read();
    const store = this.#store;
    if (this.#mayHold(key)) {
      const hash = stageAfterMiss(this.#keys, key, store.seed);
      const room = this.#maxEntryBytes - stagedKey.length;
      // A string has at least as many bytes as its length.
      if ((value as string | Uint8Array).length <= room && stageValue(type, value) <= room) {
        this.#version++;
        store.set(hash, time, time + life);
        return true;
      }
      store.delete(hash, time);
    }
    this.#stats.rejections++;
    return false;
  }

  /** The key's value, after setting it to what `compute` returns if it was absent. A result too large to keep is still returned. */
  getOrInsertComputed(key: K['input'], compute: (key: K['value']) => V['input']): V['value'] {
    const { name, key: keyType, value: type } = this.#spec;
    checkFunction(name, compute);
    this.#checkKey(key);
    const found = this.#get(key);
    if (found !== undefined) return found;
    const kept = keyType.isolate(key);
    const value = compute(canonicalKey(keyType, key));
    this.set(kept, value);
    return type.coerce(value);
  }

  /** Removes the key; returns whether it was present. */
  delete(key: K['input']): boolean {
    const time = this.#clock.read();
    const store = this.#store;
    return this.#mayHold(key) && store.delete(this.#keys.stage(key, store.seed), time);
  }

  /** Removes every entry, and gives the memory back. */
  clear(): void {
    const { pages } = this.#store;
    this.#store = new CacheStore(this.#maxBytes, this.#stats);
    pages.release();
  }

  /** What has happened since the cache was made. */
  stats(): CacheStats {
    return { ...this.#stats };
  }

  /** Iterates over the keys. */
  keys(): Traversal<K['value']> {
    return this.#each((store, address) => store.keyAt(address, this.#keys.read));
  }

  /** Iterates over the values. */
  values(): Traversal<V['value']> {
    return this.#each((store, address) => store.valueAt(address, this.#spec.value));
  }

  /** Iterates over `[key, value]` pairs. */
  entries(): Traversal<[K['value'], V['value']]> {
    return this.#entries();
  }

  /** Iterates over `[key, value]` pairs. */
  [Symbol.iterator](): Traversal<[K['value'], V['value']]> {
    return this.#entries();
  }

  /** Calls `callback` for each entry, as `Map` does. */
  forEach(callback: (value: V['value'], key: K['value'], cache: this) => void, thisArg?: unknown): void {
    checkFunction(this.#spec.name, callback);
    for (const [key, value] of this.#entries()) callback.call(thisArg, value, key, this);
  }

  /** @internal */
  [INSPECT](): string {
    // Test frameworks and debuggers also show prototypes and copies.
    return #store in this
      ? `${this.#spec.name}(${this.size}) { byteLength: ${this.byteLength}, maxBytes: ${this.maxBytes} }`
      : 'Cache {}';
  }

  #get(key: unknown): unknown {
    const address = this.#find(key, this.#clock.read());
    if (address === 0) return void this.#stats.misses++;
    this.#stats.hits++;
    this.#store.use(address);
    return this.#store.valueAt(address, this.#spec.value);
  }

  /** The clock may run a user's code, so it is read before a key is staged. */
  #find(key: unknown, time: number): number {
    const store = this.#store;
    if (!this.#mayHold(key)) return 0;
    const hash = this.#keys.stage(key, store.seed);
    const address = store.find(hash, time);
    if (address === 0) noteMiss(key, store.seed, hash);
    return address;
  }

  /** Whether the key is of the type, and short enough to be worth staging. */
  #mayHold(key: unknown): boolean {
    const type = this.#spec.key;
    return isByteType(type)
      ? type.accepts(key) && (key as string | Uint8Array).length <= this.#maxEntryBytes
      : type.holds(key);
  }

  /** A key that is only too long is no error. */
  #checkKey(key: unknown): void {
    const { name, key: type } = this.#spec;
    if (!type.accepts(key)) throw rejection(name, 'key', type, key);
  }

  #lifeOf(given: unknown): number {
    const { name } = this.#spec;
    // A Date has no properties, and would pass for options that ask for the default.
    const isOptions =
      typeof given === 'object' &&
      given !== null &&
      ('ttl' in given || Object.prototype.toString.call(given) === '[object Object]');
    const { ttl = this.#ttl } = isOptions ? checkOptions(name, given, TTL_OPTION) : { ttl: given };
    return checkTtl(name, 'ttl', ttl);
  }

  #entries(): Generator<[unknown, unknown], undefined> {
    return this.#each((store, address) => [
      store.keyAt(address, this.#keys.read),
      store.valueAt(address, this.#spec.value),
    ]);
  }

  /** A `clear` ends it. */
  *#each<T>(read: (store: CacheStore, address: number) => T): Generator<T, undefined> {
    const [store, version] = [this.#store, this.#version];
    const addresses = store.log.addresses();
    for (;;) {
      const time = this.#clock.read();
      if (store !== this.#store) return;
      if (version !== this.#version)
        throw new ConcurrentModificationError(`${this.#spec.name}: set() was called during a traversal`);
      const { done, value: address } = addresses.next();
      if (done) return;
      if (time < store.deadlineAt(address)) yield read(store, address);
    }
  }
}
