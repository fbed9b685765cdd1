// Where keys made of bytes were last found, during one long batch in a small table.
//
// Such a batch repeats its keys, and hashing them and probing take most of its time. So each key first tries the slot
// that was noted under a cheap hash of a few of its bytes. That hash has no secret, and needs none: keys that collide
// under it merely take the usual way.
#pragma once

#include "kernels.h"

namespace primhash::dense {
namespace {

class RecentSlots {
 public:
  // Whether to try them for a block that has `left` keys from its start to the end of the batch.
  bool Suit(const Table& table, size_t left) {
    if (table.end == 0 || table.end > kMostEntries || credit_ < 0) return false;
    if (!started_) {
      if (left < kShortestBatch) return false;
      std::memset(slots_, 0, sizeof slots_);
      started_ = true;
    }
    return true;
  }

  // Gives up for the rest of the batch once too many guesses have been wrong.
  void Score(uint32_t tried, uint32_t wrong) { credit_ += int64_t{tried} - 3 * int64_t{wrong}; }

  // The place for a key's slot. It holds 0 or a slot that was noted there, and so one that is in use.
  PRIMHASH_INLINE uint16_t& For(const uint8_t* key, uint32_t length) {
    uint64_t bits = 0;
    if (length >= 8) {
      bits = Load<uint64_t>(key) * kOdd + Load<uint64_t>(key + length / 2 - 4);
      bits = (bits ^ bits >> 32) * kOdd + Load<uint64_t>(key + length - 8);
      bits ^= bits >> 32;
    } else if (length >= 4) {
      bits = Load<uint32_t>(key) | uint64_t{Load<uint32_t>(key + length - 4)} << 24;
    } else if (length > 0) {
      bits = key[0] | key[length / 2] << 8 | key[length - 1] << 16;
    }
    return slots_[(bits + length) * kOdd >> (64 - kBits)];
  }

 private:
  static constexpr uint32_t kBits = 14, kMostEntries = 1 << (kBits - 2);
  static constexpr size_t kShortestBatch = 2 * kMostEntries;
  static constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;

  bool started_ = false;
  // Enough for each entry to be missed once.
  int64_t credit_ = 2 * kMostEntries;
  uint16_t slots_[1 << kBits];
};

}  // namespace
}  // namespace primhash::dense
