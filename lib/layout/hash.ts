// The hash of a key's bits. native/hash.h computes the same values.
const { imul } = Math;

/** MurmurHash3's finalizer: a bijection in which every input bit reaches every output bit. */
export function mix(x: number): number {
  x = imul(x ^ (x >>> 16), 0x85ebca6b | 0);
  x = imul(x ^ (x >>> 13), 0xc2b2ae35 | 0);
  return x ^ (x >>> 16);
}

const hash32 = (seed: number, low: number): number => mix(low ^ seed);

/** `mix(mix(low ^ seed) ^ high)`, in less bytecode than two calls take. */
function hash64(seed: number, low: number, high: number): number {
  const times = imul;
  const first = 0x85ebca6b | 0;
  const second = 0xc2b2ae35 | 0;
  let x = low ^ seed;
  x = times(x ^ (x >>> 16), first);
  x = times(x ^ (x >>> 13), second);
  x = high ^ (x ^ (x >>> 16));
  x = times(x ^ (x >>> 16), first);
  x = times(x ^ (x >>> 13), second);
  return x ^ (x >>> 16);
}

export function hashBits(low: number, high: number, width: number, seed: number): number {
  return width === 8 ? hash64(seed, low, high) : hash32(seed, low);
}

/** `hashBits` for one width. */
export function hasherFor(width: number): typeof hash64 {
  return width === 8 ? hash64 : hash32;
}

/** One UTF-16 unit per round: a round that took 32 bits would allow collisions under every seed. */
export function hashString(text: string, seed: number): number {
  let hash = seed ^ text.length;
  for (let i = 0; i < text.length; i++) {
    hash = imul(hash ^ text.charCodeAt(i), 0x9e3779b1 | 0);
    hash ^= hash >>> 15;
  }
  return hash;
}
