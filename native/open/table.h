// The bytes of an open table. lib/layout/open.ts has the diagram, and is the same layout in TypeScript.
#pragma once

#include "../hash.h"
#include "../span.h"

namespace primhash::open {

// OPEN_LAYOUT in TypeScript. The loader refuses other values.
constexpr uint32_t kLayout = 3;

constexpr uint32_t kGroup = 8;
constexpr uint32_t kMaxSlots = 1u << 30;
constexpr uint32_t kNoSlot = ~0u;
constexpr uint32_t kJumpingSteps = 128;
constexpr uint8_t kOverflowBit = 0x80;
constexpr uint64_t kEachByte = 0x0101010101010101;
constexpr uint64_t kOverflowBits = kEachByte * kOverflowBit;

// Borrowed for one call. The fields are trusted. The bytes are not, since another thread may be
// writing them: no address is derived from them except by way of a lane, which is below 8.
struct Table {
  uint8_t* entries;
  uint8_t* tags;
  uint32_t slots;
  uint32_t seed;
  uint32_t key_width;
  uint32_t stride;
  double scale;

  static Table Over(uint8_t* bytes, uint32_t slots, uint32_t seed, uint32_t key_width, uint32_t stride) {
    return {bytes, bytes + size_t{slots} * stride, slots, seed, key_width, stride, slots / 2147483648.0};
  }

  uint32_t ValueWidth() const { return stride - key_width; }
  uint8_t* Entry(uint32_t slot) const { return entries + size_t{slot} * stride; }

  // Whether the table is too large for the processor's nearer caches, so that prefetching pays.
  bool IsLarge() const { return size_t{slots} * stride > 256 * 1024; }

  // A group is named by its first slot.
  static uint32_t GroupOf(uint32_t slot) { return slot & ~(kGroup - 1); }
  uint64_t Tags(uint32_t group) const { return Load<uint64_t>(tags + group); }

  // In floating point because JavaScript has no wide multiply, and both must round alike.
  uint32_t Home(uint32_t hash) const { return static_cast<uint32_t>(static_cast<int32_t>(hash >> 1) * scale); }

  // The group tried at `step` (from 1), or kNoSlot once every group has been.
  uint32_t NextGroup(uint32_t group, uint32_t hash, uint32_t step) const {
    if (step < kJumpingSteps && step % 2 == 0) return GroupOf(Home(Mix(hash + step)));
    if (step > kJumpingSteps + slots / kGroup) return kNoSlot;
    return group + kGroup == slots ? 0 : group + kGroup;
  }
};

// Seven bits, never 0, which marks a free slot.
inline uint8_t TagOf(uint32_t hash) {
  uint8_t tag = hash & 127;
  return tag + (tag == 0);
}

// The bit of a group's tags that says a key with this home slot found the group full.
inline uint64_t OverflowBit(uint32_t home) { return uint64_t{kOverflowBit} << (home % kGroup * 8); }

}  // namespace primhash::open
