import type { FileSystem } from './node';

/** A running SHA-256. @internal */
export interface Sha256 {
  update(bytes: Uint8Array): void;
  /** The digest of the bytes so far. More may follow. */
  digest(): Uint8Array;
}

/** Turns JavaScript values into bytes and back, as structured cloning does. @internal */
export interface ObjectCodec {
  encode(value: unknown): Uint8Array;
  /** The result shares no memory with `bytes`, and each typed array in it has a buffer of its own. */
  decode(bytes: Uint8Array): unknown;
  /** Decodes with less stack than the main thread has, so that what passes here also decodes there. */
  rehearse(bytes: Uint8Array): unknown;
}

/**
 * What the library needs from the runtime beyond the language. A method that takes an `owner` throws
 * UnsupportedOperationError, in that name, where the runtime lacks the feature.
 * @internal
 */
export interface Host {
  /** A function with `source` for its body and `name` in stack traces, or undefined where text cannot be compiled. */
  compile(source: string, name: string): (() => unknown) | undefined;
  /** A number from 0 that no other thread with access to the same memory has. */
  threadId(): number;
  /** 32 bits from a cryptographic source, as a signed integer. */
  randomWord(): number;
  /** If this process is building a startup snapshot, has each process restored from it run `task`, and returns true. */
  deferPastSnapshot(task: () => void): boolean;
  /** These three recognise objects from any realm, and no imitations. */
  isMap(x: unknown): x is Map<unknown, unknown>;
  isSet(x: unknown): x is Set<unknown>;
  isBuffer(x: unknown): x is ArrayBufferLike;
  /** An environment variable, unless it is empty. */
  variable(name: string): string | undefined;
  /** The length of the longest Uint8Array. */
  maxBytes(): number;
  /** Readies the runtime for one `ArrayBuffer` of this length. Returns false if making it would end the process. */
  permitBuffer(bytes: number): boolean;
  sha256(): Sha256;
  objects(owner: string): ObjectCodec;
  files(owner: string): FileSystem;
  /** Finds the addon and loads it once `check` has passed its file, or throws an error that says why it cannot. */
  addon(check: (file: string) => void): { readonly file: string; readonly exports: unknown };
}
