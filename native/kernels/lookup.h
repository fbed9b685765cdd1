// The kernels that look keys up and change nothing.
#pragma once

#include "block.h"

namespace primhash {
namespace {

// Sets `slots[i]` to the slot of the block's key i, or kNoSlot.
template <class Isa, class Key>
PRIMHASH_NOINLINE void Locate(const Table table, const Block<Isa, Key>& block, uint32_t* slots) {
  const uint32_t count = block.count;
  for (uint32_t i = 0; i < count + 2 * kAhead; i++) {
    if (i < count) Prefetch(table.tags + block.homes[i]);
    if (uint32_t j = i - kAhead; j < count) {
      uint32_t group = Table::GroupOf(block.homes[j]);
      if (uint32_t lanes = Isa::Match(table.Tags(group), TagOf(block.hashes[j])))
        Prefetch(table.Entry(group + LowestBit(lanes)));
    }
    if (uint32_t j = i - 2 * kAhead; j < count)
      slots[j] = Find<Isa>(table, block.keys[j], block.hashes[j], block.homes[j]);
  }
}

// Calls `use(first, block, slots)` for each block of keys.
template <class Isa, class Use>
void LocateAll(const Table& table, Column keys, Use use) {
  WithBits(keys.width, [&](auto key) {
    Block<Isa, decltype(key)> block;
    uint32_t slots[kBlock];
    for (size_t first = 0; first < keys.length; first += kBlock) {
      block.Fill(table, keys, first);
      Locate(table, block, slots);
      use(first, block, slots);
    }
  });
}

template <class Value>
void GatherValues(const Table table, const uint32_t* slots, uint32_t count, Value missing, uint8_t* out) {
  for (uint32_t i = 0; i < count; i++) {
    const uint8_t* from =
        slots[i] == kNoSlot ? reinterpret_cast<const uint8_t*>(&missing) : table.Entry(slots[i]) + table.key_width;
    Store(out + i * sizeof(Value), Load<Value>(from));
  }
}

template <class Isa>
void Get(Table table, Column keys, Column out, Column missing) {
  LocateAll<Isa>(table, keys, [&](size_t first, const auto& block, const uint32_t* slots) {
    WithBits(out.width, [&](auto value) {
      GatherValues(table, slots, block.count, missing.Get<decltype(value)>(0), out.data + first * sizeof value);
    });
  });
}

template <class Isa>
void Has(Table table, Column keys, Column out) {
  LocateAll<Isa>(table, keys, [out](size_t first, const auto& block, const uint32_t* slots) {
    uint8_t* to = out.data + first;
    for (uint32_t i = 0, count = block.count; i < count; i++) to[i] = slots[i] != kNoSlot;
  });
}

template <class Isa>
size_t Select(Table table, Column keys, Column out, bool present) {
  size_t selected = 0;
  LocateAll<Isa>(table, keys, [&](size_t, const auto& block, const uint32_t* slots) {
    const Column to = out;
    size_t next = selected;
    for (uint32_t i = 0, count = block.count; i < count; i++) {
      to.Set(next, block.keys[i]);
      next += (slots[i] != kNoSlot) == present;
    }
    selected = next;
  });
  return selected;
}

}  // namespace
}  // namespace primhash
