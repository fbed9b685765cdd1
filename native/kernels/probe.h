// Finding and placing one key whose hash is known.
#pragma once

#include "../compiler.h"
#include "../table.h"

namespace primhash {
namespace {

template <class Isa>
PRIMHASH_INLINE uint32_t OccupiedLanes(const Table& table, uint32_t group) {
  return Isa::Match(table.Tags(group), 0) ^ 0xff;
}

// The key's slot, or kNoSlot.
template <class Isa, class Key>
PRIMHASH_INLINE uint32_t Find(const Table& table, Key key, uint32_t hash, uint32_t home) {
  uint32_t group = Table::GroupOf(home);
  for (uint32_t step = 1;; step++) {
    uint64_t tags = table.Tags(group);
    for (uint32_t lanes = Isa::Match(tags, TagOf(hash)); lanes != 0; lanes &= lanes - 1) {
      uint32_t slot = group + LowestBit(lanes);
      if (PRIMHASH_LIKELY(Load<Key>(table.Entry(slot)) == key)) return slot;
    }
    if (PRIMHASH_LIKELY((tags & OverflowBit(home)) == 0)) return kNoSlot;
    group = table.NextGroup(group, hash, step);
    if (group == kNoSlot) return kNoSlot;
  }
}

// Tags a free slot for a key that is absent and returns it, or kNoSlot if there is none.
// Tags are written a whole group at a time: reading a group just after writing one byte of it stalls.
PRIMHASH_INLINE uint32_t Place(const Table& table, uint32_t hash, uint32_t home) {
  uint32_t group = Table::GroupOf(home);
  for (uint32_t step = 1;; step++) {
    uint64_t tags = table.Tags(group);
    // In general registers: a rehash fills one group after another, so latency is what counts.
    uint64_t free = ~((tags | kOverflowBits) - kEachByte) & kOverflowBits;
    if (PRIMHASH_LIKELY(free != 0)) {
      uint32_t turn = home % kGroup * 8;
      uint32_t shift = (turn + LowestBit(free >> turn | free << (-turn & 63)) - 7) & 63;
      Store(table.tags + group, tags | uint64_t{TagOf(hash)} << shift);
      return group + shift / 8;
    }
    Store(table.tags + group, tags | OverflowBit(home));
    group = table.NextGroup(group, hash, step);
    if (group == kNoSlot) return kNoSlot;
  }
}

}  // namespace
}  // namespace primhash
