// Keys are copied to the stack and hashed a block at a time, so that hashing is vector work and
// the addresses of later keys are known early enough to prefetch.
#pragma once

#include "numbers.h"
#include "probe.h"

namespace primhash {
namespace {

constexpr uint32_t kBlock = 1024;
// How many keys ahead memory is requested.
constexpr uint32_t kAhead = 64;

template <class Isa, class Key>
struct Block {
  using Words = typename Isa::Words;
  static constexpr uint32_t kLanes = sizeof(Words) / sizeof(uint32_t);

  uint32_t count;
  Key keys[kBlock];
  uint32_t hashes[kBlock];
  uint32_t homes[kBlock];

  // Takes the keys from `first` on, as many as fit.
  PRIMHASH_NOINLINE void Fill(const Table& table, Column column, size_t first) {
    count = static_cast<uint32_t>(column.length - first < kBlock ? column.length - first : kBlock);
    std::memcpy(keys, column.data + first * sizeof(Key), count * sizeof(Key));
    if (column.encoding == Encoding::kFloat) {
      for (uint32_t i = 0, n = count; i < n; i++) keys[i] = CanonicalFloat(keys[i]);
    }
    HashKeys(table);
  }

  // Sets `hashes` and `homes` for the first `count` keys.
  PRIMHASH_NOINLINE void HashKeys(const Table& table) {
    const uint32_t padded = (count + kLanes - 1) / kLanes * kLanes;
    const Words seed = Isa::Splat(table.seed);
    const double scale = table.scale;
    for (uint32_t i = count; i < padded; i++) keys[i] = 0;
    for (uint32_t i = 0; i < padded; i++) {
      hashes[i] = static_cast<uint32_t>(keys[i]);
      if constexpr (sizeof(Key) == 8) homes[i] = static_cast<uint32_t>(keys[i] >> 32);
    }
    for (uint32_t i = 0; i < padded; i += kLanes) {
      Words hash = MixWords(Isa::Xor(Isa::Read(hashes + i), seed));
      if constexpr (sizeof(Key) == 8) hash = MixWords(Isa::Xor(hash, Isa::Read(homes + i)));
      Isa::Write(hashes + i, hash);
      Isa::Write(homes + i, Isa::Scale(Isa::template ShiftRight<1>(hash), scale));
    }
  }

  static PRIMHASH_INLINE Words MixWords(Words x) {
    x = Isa::Multiply(Isa::Xor(x, Isa::template ShiftRight<16>(x)), Isa::Splat(kMixFirst));
    x = Isa::Multiply(Isa::Xor(x, Isa::template ShiftRight<13>(x)), Isa::Splat(kMixSecond));
    return Isa::Xor(x, Isa::template ShiftRight<16>(x));
  }
};

// Calls `visit(index, key, hash, home)` for the keys from `from` on, in order, with the memory
// around each home slot already requested. Returns the index at which `visit` said false.
template <class Isa, class Key, class Visit>
PRIMHASH_INLINE size_t VisitInOrder(const Table& table, Column keys, size_t from, Visit visit) {
  Block<Isa, Key> block;
  auto request = [&](uint32_t i) PRIMHASH_INLINE_LAMBDA {
    Prefetch(table.tags + block.homes[i]);
    Prefetch(table.Entry(block.homes[i]));
  };
  for (size_t first = from; first < keys.length; first += kBlock) {
    block.Fill(table, keys, first);
    const uint32_t count = block.count;
    for (uint32_t i = 0; i < kAhead && i < count; i++) request(i);
    for (uint32_t i = 0; i < count; i++) {
      if (i + kAhead < count) request(i + kAhead);
      if (!visit(first + i, block.keys[i], block.hashes[i], block.homes[i])) return first + i;
    }
  }
  return keys.length;
}

}  // namespace
}  // namespace primhash
