// The kernels that add and remove keys, with the effect of single calls in order.
#pragma once

#include "insert.h"
#include "kernels.h"
#include "locate.h"

namespace primhash::open {
namespace {

template <class Isa>
Outcome Insert(Table table, Column keys, Column values, size_t from, size_t room, bool sum, Column is_new) {
  return WithBits(keys.width, [&](auto key) -> Outcome {
    Block<decltype(key)> block;
    Insertion insertion{values, sum, room, is_new};
    bool mostly_present = false;
    size_t next = from;
    while (next < keys.length) {
      const size_t room_before = insertion.room;
      Fill<Isa>(table, keys, next, block);
      // Adding a key moves no other, so slots that are found now stay good throughout the block.
      if (mostly_present) Locate<Isa>(table, block, true);
      const size_t applied = InsertBlock(table, block, mostly_present, next, insertion);
      next += applied;
      if (applied < block.count) break;
      mostly_present = room_before - insertion.room < kBlock / 4;
    }
    return {next, room - insertion.room, 0};
  });
}

template <class Isa>
Outcome Remove(Table table, Column keys) {
  return WithBits(keys.width, [&](auto zero) {
    Block<decltype(zero)> block;
    Outcome outcome{};
    auto request = [&](size_t i) PRIMHASH_INLINE_LAMBDA { Request(table, block.homes[i]); };
    auto remove = [&](size_t i) PRIMHASH_INLINE_LAMBDA {
      const uint32_t slot = Find<Isa>(table, block.keys[i], block.hashes[i], block.homes[i]);
      if (slot == kNoSlot) return;
      outcome.returned++;
      outcome.first += (table.Tags(Table::GroupOf(slot)) & kOverflowBits) != 0;
      table.tags[slot] &= kOverflowBit;
      Store(table.Entry(slot), zero);
    };
    for (size_t first = 0; first < keys.length; first += kBlock) {
      Fill<Isa>(table, keys, first, block);
      Pipeline<kAhead>(size_t{block.count}, request, remove);
    }
    return outcome;
  });
}

// Only reads the tags of groups that are empty already, which in a sparse table are nearly all.
template <class Isa>
void Clear(Table table) {
  constexpr uint32_t kRun = 8 * kGroup;
  for (uint32_t first = 0; first < table.slots; first += kRun) {
    const uint32_t end = table.slots - first < kRun ? table.slots : first + kRun;
    if (end - first == kRun) {
      uint64_t any = 0;
      for (size_t at = 0; at < kRun; at += kGroup) any |= Load<uint64_t>(table.tags + first + at);
      if (any == 0) continue;
    }
    for (uint32_t group = first; group < end; group += kGroup) {
      if (table.Tags(group) == 0) continue;
      Store(table.tags + group, uint64_t{0});
      std::memset(table.Entry(group), 0, kGroup * table.stride);
    }
  }
}

}  // namespace
}  // namespace primhash::open
