// Finding the slots of a whole block of keys.
//
// A first pass settles most keys with one cache line each: by the keys in the home group if hits are
// expected, else by its tags. It never branches on what it finds, since a wrong guess would drain the
// requests in flight. The keys that it leaves in doubt are listed, and searched for afterwards.
#pragma once

#include "../pipeline.h"
#include "hashing.h"
#include "probe.h"

namespace primhash::open {
namespace {

// Every bit set if `condition` holds, as in kNoSlot.
PRIMHASH_INLINE uint32_t AllIf(bool condition) { return 0 - static_cast<uint32_t>(condition); }

// Bit i is set if word i of the kWords at `at` equals `word`.
template <class Isa, uint32_t kWords>
PRIMHASH_INLINE uint32_t MatchWords(const uint8_t* at, uint32_t word) {
  if constexpr (kWords == 0) {
    return 0;
  } else if constexpr (kWords < kLanes<Isa>) {
    return Isa::MatchHalf(at, word);
  } else {
    return Isa::Equal(Isa::Read(at), Isa::Splat(word)) |
           MatchWords<Isa, kWords - kLanes<Isa>>(at + kLanes<Isa> * 4, word) << kLanes<Isa>;
  }
}

// The number of the lowest bit that is set, by way of a float, because compilers make vector code of that.
PRIMHASH_INLINE uint32_t LowestBitByFloat(uint32_t bits) {
  const float lowest = static_cast<float>(static_cast<int32_t>(bits & (0 - bits)));
  return (Load<uint32_t>(reinterpret_cast<const uint8_t*>(&lowest)) >> 23) - 127;
}

// Finds the keys that are in their home group, without its tags: a free slot holds key 0, so any
// other key that matches is present. An entry is kWords 32-bit words.
template <class Isa, uint32_t kWords, class Key>
PRIMHASH_NOINLINE void FindInGroups(const Table table, Block<Key>& block) {
  constexpr uint32_t kFirstWords = kWords == 1 ? 0xff : kWords == 2 ? 0x5555 : kWords == 3 ? 0x249249 : 0x11111111;
  const size_t count = block.count;
  auto entries = [&](size_t i) PRIMHASH_INLINE_LAMBDA {
    return table.entries + size_t{Table::GroupOf(block.homes[i])} * (kWords * 4);
  };
  auto request = [&](size_t i) PRIMHASH_INLINE_LAMBDA {
    Prefetch(entries(i));
    if constexpr (kWords > 2) Prefetch(entries(i) + 64);
  };
  // Leaves a bit for each word that matches, and so leaves as much as it can to the vector loop below.
  auto compare = [&](size_t i) PRIMHASH_INLINE_LAMBDA {
    const Key key = block.keys[i];
    uint32_t words = MatchWords<Isa, kGroup * kWords>(entries(i), static_cast<uint32_t>(key));
    if constexpr (sizeof(Key) == 8) {
      const uint32_t word = LowestBit((words & kFirstWords) | 1u << (kGroup - 1) * kWords);
      words = uint32_t{Load<Key>(entries(i) + word * 4) == key} << word;
    }
    block.slots[i] = words;
  };
  Pipeline<kAhead>(count, request, compare, table.IsLarge());
  for (size_t i = 0; i < count; i++) {
    const uint32_t words = block.slots[i] & kFirstWords, word = LowestBitByFloat(words);
    const uint32_t lane = kWords == 3 ? word * 11 >> 5 : word / kWords;
    block.slots[i] = (Table::GroupOf(block.homes[i]) + lane) | AllIf(words == 0) | AllIf(block.keys[i] == 0);
  }
}

// The same for entries of any shape, but only in the home slot and the next, where most keys are.
template <class Key>
PRIMHASH_NOINLINE void FindNearHomes(const Table table, Block<Key>& block) {
  auto request = [&](size_t i) PRIMHASH_INLINE_LAMBDA {
    Prefetch(table.Entry(block.homes[i]));
    Prefetch(table.Entry(block.homes[i]) + 2 * table.stride - 1);
  };
  auto compare = [&](size_t i) PRIMHASH_INLINE_LAMBDA {
    const Key key = block.keys[i];
    const uint32_t home = block.homes[i];
    const uint32_t slot = Table::GroupOf(home) | (home + (Load<Key>(table.Entry(home)) != key)) % kGroup;
    block.slots[i] = slot | AllIf(Load<Key>(table.Entry(slot)) != key) | AllIf(key == 0);
  };
  Pipeline<kAhead>(size_t{block.count}, request, compare);
}

// Sets the slots that one look at the entries can find, and kNoSlot for the rest.
template <class Isa, class Key>
PRIMHASH_INLINE void FindByKeys(const Table& table, Block<Key>& block) {
  // Comparing a whole group pays while that takes at most four vectors.
  constexpr uint32_t kMostWords = sizeof(Key) < 4 ? 0 : kLanes<Isa> / 2;
  if constexpr (kMostWords >= 2) {
    if constexpr (sizeof(Key) == 4) {
      if (table.stride == 4) return FindInGroups<Isa, 1>(table, block);
    }
    if (table.stride == 8) return FindInGroups<Isa, 2>(table, block);
  }
  if constexpr (kMostWords >= 4) {
    if (table.stride == 12) return FindInGroups<Isa, 3>(table, block);
    if (table.stride == 16) return FindInGroups<Isa, 4>(table, block);
  }
  FindNearHomes(table, block);
}

// Marks each key whose home group has its tag or its overflow bit. The other keys are absent.
template <class Key>
PRIMHASH_NOINLINE void MarkByTags(const Table table, const Block<Key>& block, uint32_t* marks) {
  const size_t count = block.count;
  // Each group's tags, turned so that the home lane comes first.
  uint64_t groups[kBlock];
  auto request = [&](size_t i) PRIMHASH_INLINE_LAMBDA { Prefetch(table.tags + block.homes[i]); };
  auto copy = [&](size_t i) PRIMHASH_INLINE_LAMBDA {
    groups[i] = FromLane(table.Tags(Table::GroupOf(block.homes[i])), block.homes[i]);
  };
  Pipeline<kAhead>(count, request, copy);
  // In 32-bit words, which compilers turn into vector code.
  for (size_t i = 0; i < count; i++) {
    constexpr uint32_t kOnes = 0x01010101, kTops = 0x80808080;
    const uint32_t bits = block.hashes[i] & 127, tag = (bits + (bits == 0)) * kOnes;
    const uint32_t low = static_cast<uint32_t>(groups[i]), high = static_cast<uint32_t>(groups[i] >> 32);
    const uint32_t differing = (((low ^ tag) | kTops) - kOnes) & (((high ^ tag) | kTops) - kOnes);
    marks[i] = AllIf(((~differing & kTops) | (low & kOverflowBit)) != 0);
  }
}

// Lists the positions of the marks whose top bit is set, and returns how many there are.
template <class Isa>
PRIMHASH_NOINLINE size_t ListMarked(uint32_t* marks, size_t count, uint16_t* list) {
  size_t listed = 0;
  for (size_t i = count; i % 64 != 0; i++) marks[i] = 0;
  for (size_t first = 0; first < count; first += 64) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < 64; i += kLanes<Isa>) bits |= uint64_t{Isa::TopBits(Isa::Read(marks + first + i))} << i;
    for (; bits != 0; bits &= bits - 1) list[listed++] = static_cast<uint16_t>(first + LowestBit(bits));
  }
  return listed;
}

// Sets the slots of the marked keys: from the first matching tag if that settles it, else by a full search.
template <class Isa, class Key>
PRIMHASH_NOINLINE void SettleMarked(const Table table, Block<Key>& block, uint32_t* marks) {
  uint16_t listed[kBlock], unsettled[kBlock];
  uint32_t likely[kBlock], doubts[kBlock];
  const size_t count = ListMarked<Isa>(marks, block.count, listed);
  auto request = [&](size_t n) PRIMHASH_INLINE_LAMBDA { Prefetch(table.tags + block.homes[listed[n]]); };
  auto pick = [&](size_t n) PRIMHASH_INLINE_LAMBDA {
    const uint32_t home = block.homes[listed[n]], group = Table::GroupOf(home);
    const uint32_t lanes = Isa::Match(table.Tags(group), TagOf(block.hashes[listed[n]]));
    likely[n] = (group + LowestBit(lanes | 0x100)) | AllIf(lanes == 0);
    doubts[n] = uint32_t{table.tags[home]} << 24;
    // With no likely slot, entry 0 stands in, which is in the cache by now.
    Prefetch(table.Entry(likely[n] & AllIf(lanes != 0)));
  };
  Pipeline<kAhead>(count, request, pick);
  for (size_t n = 0; n < count; n++) {
    const uint32_t none = AllIf(likely[n] == kNoSlot);
    const uint32_t differs = AllIf(Load<Key>(table.Entry(likely[n] & ~none)) != block.keys[listed[n]]);
    doubts[n] = (differs & ~none) | (doubts[n] & none);
  }
  for (size_t n = 0; n < count; n++) block.slots[listed[n]] = likely[n];

  const size_t left = ListMarked<Isa>(doubts, count, unsettled);
  for (size_t n = 0; n < left; n++) {
    const uint32_t i = listed[unsettled[n]], hash = block.hashes[i];
    const uint32_t second = table.NextGroup(Table::GroupOf(block.homes[i]), hash, 1);
    const uint32_t lanes = Isa::Match(table.Tags(second), TagOf(hash));
    Prefetch(table.Entry((second + LowestBit(lanes | 0x100)) & AllIf(lanes != 0)));
  }
  for (size_t n = 0; n < left; n++) {
    const uint32_t i = listed[unsettled[n]];
    likely[n] = Find<Isa>(table, block.keys[i], block.hashes[i], block.homes[i]);
  }
  for (size_t n = 0; n < left; n++) block.slots[listed[unsettled[n]]] = likely[n];
}

// Sets each key's slot, or kNoSlot. `expect_hits` changes only the time that this takes.
template <class Isa, class Key>
void Locate(const Table& table, Block<Key>& block, bool expect_hits) {
  if (expect_hits) {
    FindByKeys<Isa>(table, block);
    SettleMarked<Isa>(table, block, block.slots);
  } else {
    uint32_t marks[kBlock];
    MarkByTags(table, block, marks);
    std::memset(block.slots, 0xff, block.count * sizeof(uint32_t));
    SettleMarked<Isa>(table, block, marks);
  }
}

}  // namespace
}  // namespace primhash::open
