// The kinds of key in a dense table.
#pragma once

#include "../columns/numbers.h"
#include "kernels.h"

namespace primhash::dense {
namespace {

// A kind of key says how to read a block of them, and how to compare and write key `i` of it.
template <class Bits>
struct PrimitiveKey {
  static constexpr bool kIsBytes = false, kInArena = false;

  static void Read(const Table&, const Keys& keys, size_t first, Block& block) {
    const Column data = keys.data;
    const bool floats = sizeof(Bits) >= 4 && data.encoding == Encoding::kFloat;
    for (size_t i = 0, count = block.count = keys.CountFrom(first, kBlockKeys); i < count; i++) {
      const uint64_t key = floats ? CanonicalFloat(data.Get<Bits>(first + i)) : data.Get<Bits>(first + i);
      block.lows[i] = static_cast<uint32_t>(key);
      if (sizeof(Bits) == 8) block.highs[i] = static_cast<uint32_t>(key >> 32);
    }
  }

  static Bits Of(const Block& block, uint32_t i) {
    return static_cast<Bits>(sizeof(Bits) == 8 ? uint64_t{block.highs[i]} << 32 | block.lows[i] : block.lows[i]);
  }

  static bool Matches(const Table&, const uint8_t* entry, const uint8_t*, const Block& block, uint32_t i) {
    return Load<Bits>(entry) == Of(block, i);
  }

  static bool Write(Table&, uint8_t* entry, const uint8_t*, const Block& block, uint32_t i) {
    Store(entry, Of(block, i));
    return true;
  }
};

void ReadByteKeys(const Table& table, const Keys& keys, size_t first, Block& block) {
  const uint32_t count = block.count = keys.CountFrom(first, kBlockKeys);
  const uint32_t least = table.key_length, most = table.keys_in_arena ? kMaxStringBytes : least;
  const Column data = keys.data;
  uint64_t ends[kBlockKeys];
  if (keys.starts.width == 0) {
    for (size_t i = 0; i < count; i++) ends[i] = (block.starts[i] = (first + i) * least) + least;
  } else {
    ReadOffsets(keys.starts, first, count, block.starts);
    ReadOffsets(keys.ends, first, count, ends);
  }
  for (size_t i = 0; i < count; i++) block.lengths[i] = static_cast<uint32_t>(ends[i] - block.starts[i]);
  std::memset(block.refused, false, count);
  if (PRIMHASH_LIKELY(AllWithin(block.starts, ends, count, 0, data.length, least, most))) return;
  for (uint32_t i = 0; i < count; i++) {
    if (AllWithin(block.starts + i, ends + i, 1, 0, data.length, least, most)) continue;
    block.starts[i] = block.lengths[i] = 0;
    block.refused[i] = true;
  }
}

template <bool kArena>
struct ByteKey {
  static constexpr bool kIsBytes = true, kInArena = kArena;
  static constexpr auto Read = ReadByteKeys;

  static PRIMHASH_INLINE bool HasBytes(const Table& table, const uint8_t* entry, const uint8_t* key, uint32_t length) {
    if (!kInArena) return SameBytes(entry + kHashBytes, key, length);
    Span stored;
    return table.arena.Find(entry + kHashBytes, stored) && stored.length == length &&
           SameBytes(stored.data, key, length);
  }

  static PRIMHASH_INLINE bool Matches(const Table& table, const uint8_t* entry, const uint8_t* data, const Block& block,
                                      uint32_t i) {
    return Load<uint32_t>(entry) == block.lows[i] && !block.refused[i] &&
           HasBytes(table, entry, data + block.starts[i], block.lengths[i]);
  }

  static PRIMHASH_INLINE bool Write(Table& table, uint8_t* entry, const uint8_t* data, const Block& block, uint32_t i) {
    if (block.refused[i]) return false;
    if (!kInArena) {
      CopyBytes(entry + kHashBytes, data + block.starts[i], block.lengths[i]);
    } else if (!table.arena.Append(entry + kHashBytes, data + block.starts[i], block.lengths[i])) {
      return false;
    }
    Store(entry, block.lows[i]);
    return true;
  }
};

// Calls `body` with a value of the table's kind of key.
template <class Body>
auto WithKind(const Table& table, Body body) {
  if (table.keys_in_arena) return body(ByteKey<true>{});
  if (table.key_length != 0) return body(ByteKey<false>{});
  return WithBits(table.key_width, [&](auto bits) { return body(PrimitiveKey<decltype(bits)>{}); });
}

}  // namespace
}  // namespace primhash::dense
