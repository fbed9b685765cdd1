// The host in browsers and edge runtimes, which need offer no more than the language, `atob` and `btoa`.
import { sha256 } from '@noble/hashes/sha2';
import { UnsupportedOperationError } from '../errors';
import type { Host } from './host';
import { randomPool } from './random-pool';

/** Whether `x` has the internal slots that a built-in getter needs. */
function hasBrand(x: unknown, Class: { prototype: object } | undefined, getter: string): boolean {
  // Most objects fail here, which is far quicker than an exception.
  if (typeof x !== 'object' || x === null || !(getter in x) || Class === undefined) return false;
  try {
    Reflect.get(Class.prototype, getter, x);
    return true;
  } catch {
    return false;
  }
}

function lacking(what: string): (owner: string) => never {
  return (owner) => {
    throw new UnsupportedOperationError(`${owner}: ${what} Node.js, and this is the portable build`);
  };
}

const randomWord = randomPool((words) => {
  try {
    return crypto.getRandomValues(words).length;
  } catch {
    // A runtime may have no `crypto`, or forbid it outside a request. Nothing is pooled, so the next word tries again.
    words[0] = Math.random() * 2 ** 32;
    return 1;
  }
});

let thread: number | undefined;

/** @internal */
export const host: Host = {
  compile: () => undefined,
  // Web workers have no numbers. Two of these are equal once in a billion.
  threadId: () => (thread ??= randomWord() >>> 2),
  randomWord,
  deferPastSnapshot: () => false,
  isMap: (x): x is Map<unknown, unknown> => hasBrand(x, Map, 'size'),
  isSet: (x): x is Set<unknown> => hasBrand(x, Set, 'size'),
  isBuffer: (x): x is ArrayBufferLike =>
    hasBrand(x, ArrayBuffer, 'byteLength') || hasBrand(x, globalThis.SharedArrayBuffer, 'byteLength'),
  variable: () => undefined,
  maxBytes: () => 2 ** 32,
  permitBuffer: () => true,
  sha256() {
    const hash = sha256.create();
    return { update: (bytes) => void hash.update(bytes), digest: () => hash.clone().digest() };
  },
  objects: lacking('turning object keys or values into bytes and back needs'),
  files: lacking('files need'),
  addon() {
    throw new Error('this is the portable build, which has no addon');
  },
};
