// The kernels that look keys up and change nothing.
#pragma once

#include "scan.h"

namespace primhash::open {
namespace {

PRIMHASH_NOINLINE size_t CountMisses(const uint32_t* slots, size_t count) {
  uint32_t misses = 0;
  for (size_t i = 0; i < count; i++) misses += slots[i] >> 31;
  return misses;
}

// For fewer keys, the passes of `Locate` cost more than they save.
constexpr uint32_t kShortBlock = 128;

template <class Isa, class Key>
PRIMHASH_NOINLINE void FindEach(const Table table, Block<Key>& block) {
  const size_t count = block.count;
  for (size_t i = 0; i < count && table.IsLarge(); i++) Prefetch(table.tags + block.homes[i]);
  FindByKeys<Isa>(table, block);
  const bool mostly_found = CountMisses(block.slots, count) <= count / 8;
  for (size_t i = 0; i < count; i++) {
    if (mostly_found && PRIMHASH_LIKELY(block.slots[i] != kNoSlot)) continue;
    const uint32_t hash = block.hashes[i], home = block.homes[i];
    const uint32_t signs =
        Isa::Match(table.Tags(Table::GroupOf(home)), TagOf(hash)) | (table.tags[home] & kOverflowBit);
    // One branch, which neither a hit nor a miss takes as a rule.
    if (signs & AllIf(block.slots[i] == kNoSlot)) block.slots[i] = Find<Isa>(table, block.keys[i], hash, home);
  }
}

// Calls `use(first, block, hits)` for each block of keys, once it has its slots. Each block is expected to be like the
// last.
template <class Isa, class Use>
void LocateAll(const Table& table, Column keys, Use use) {
  WithBits(keys.width, [&](auto key) {
    Block<decltype(key)> block;
    for (size_t first = 0, hits = 0; first < keys.length; first += kBlock) {
      Fill<Isa>(table, keys, first, block);
      if (block.count < kShortBlock)
        FindEach<Isa>(table, block);
      else
        Locate<Isa>(table, block, hits > kBlock / 2);
      hits = block.count - CountMisses(block.slots, block.count);
      use(first, block, hits);
    }
  });
}

template <class Value>
PRIMHASH_NOINLINE void GatherValues(const Table table, const uint32_t* slots, size_t count, Value missing,
                                    uint8_t* out) {
  const uint8_t* values = table.entries + table.key_width;
  for (size_t i = 0; i < count; i++) {
    // With masks, since compilers make a branch of a condition here. For a miss, entry 0 is read.
    const uint64_t none = 0 - uint64_t{slots[i] >> 31};
    const Value value = Load<Value>(values + (slots[i] & ~none) * table.stride);
    Store(out + i * sizeof(Value), static_cast<Value>(value ^ ((value ^ missing) & none)));
  }
}

// The same for a block with no miss.
template <class Value>
PRIMHASH_NOINLINE void CopyValues(const Table table, const uint32_t* slots, size_t count, Value, uint8_t* out) {
  CopyFields<Value>(table, slots, static_cast<uint32_t>(count), table.key_width, out);
}

// The same for a block with few hits.
template <class Isa, class Value>
PRIMHASH_NOINLINE void ScatterValues(const Table table, const uint32_t* slots, size_t count, Value missing,
                                     uint8_t* out) {
  uint32_t marks[kBlock];
  uint16_t listed[kBlock];
  for (size_t i = 0; i < count; i++) marks[i] = ~slots[i];
  for (size_t i = 0; i < count; i++) Store(out + i * sizeof(Value), missing);
  for (size_t n = 0, hits = ListMarked<Isa>(marks, count, listed); n < hits; n++)
    Store(out + listed[n] * sizeof(Value), Load<Value>(table.Entry(slots[listed[n]]) + table.key_width));
}

template <class Isa>
void Get(Table table, Column keys, Column out, Column missing) {
  LocateAll<Isa>(table, keys, [&](size_t first, const auto& block, size_t hits) {
    WithBits(out.width, [&](auto value) {
      using Value = decltype(value);
      const auto copy = hits == block.count      ? CopyValues<Value>
                        : hits < block.count / 4 ? ScatterValues<Isa, Value>
                                                 : GatherValues<Value>;
      copy(table, block.slots, block.count, missing.Get<Value>(0), out.data + first * sizeof value);
    });
  });
}

template <class Isa>
void Has(Table table, Column keys, Column out) {
  LocateAll<Isa>(table, keys, [out](size_t first, const auto& block, size_t) {
    uint8_t* to = out.data + first;
    for (size_t i = 0, count = block.count; i < count; i++) to[i] = block.slots[i] != kNoSlot;
  });
}

template <class Isa>
size_t Select(Table table, Column keys, Column out, bool present) {
  size_t selected = 0;
  LocateAll<Isa>(table, keys, [&](size_t, auto& block, size_t) {
    uint32_t marks[kBlock];
    uint16_t listed[kBlock];
    for (size_t i = 0, count = block.count; i < count; i++) marks[i] = block.slots[i] ^ AllIf(present);
    const size_t count = ListMarked<Isa>(marks, block.count, listed);
    const Column to = out;
    for (size_t n = 0, first = selected; n < count; n++) to.Set(first + n, block.keys[listed[n]]);
    selected += count;
  });
  return selected;
}

}  // namespace
}  // namespace primhash::open
