// The hash of a key's bits. lib/layout/hash.ts computes the same values.
#pragma once

#include <cstdint>

namespace primhash {

constexpr uint32_t kMixFirst = 0x85ebca6b;
constexpr uint32_t kMixSecond = 0xc2b2ae35;

// MurmurHash3's finalizer: a bijection in which every input bit reaches every output bit.
inline uint32_t Mix(uint32_t x) {
  x = (x ^ (x >> 16)) * kMixFirst;
  x = (x ^ (x >> 13)) * kMixSecond;
  return x ^ (x >> 16);
}

// `Key` is the unsigned integer as wide as the key.
template <class Key>
inline uint32_t Hash(Key key, uint32_t seed) {
  uint32_t hash = Mix(static_cast<uint32_t>(key) ^ seed);
  if constexpr (sizeof(Key) == 8) hash = Mix(hash ^ static_cast<uint32_t>(key >> 32));
  return hash;
}

// Seven bits, never 0, which marks a free slot.
inline uint8_t TagOf(uint32_t hash) {
  uint8_t tag = hash & 127;
  return tag + (tag == 0);
}

}  // namespace primhash
