// The kernels that look keys up and change nothing.
#pragma once

#include "block.h"

namespace primhash {
namespace {

// Sets `slots[i]` to the slot of the block's key i, or kNoSlot.
//
// Three stages run kAhead keys apart: request the tags; pick the likely slot and request its entry;
// compare the key. None branches on what it finds, since a wrong guess would drain the requests in
// flight. The few keys that this leaves in doubt are searched for afterwards.
template <class Isa, class Key>
PRIMHASH_NOINLINE void Locate(const Table table, const Block<Isa, Key>& block, uint32_t* slots) {
  const uint32_t count = block.count;
  uint32_t doubtful[kBlock];
  uint32_t doubts = 0;
  auto request = [&](uint32_t i) PRIMHASH_INLINE_LAMBDA { Prefetch(table.tags + block.homes[i]); };
  auto pick = [&](uint32_t i) PRIMHASH_INLINE_LAMBDA {
    const uint32_t home = block.homes[i];
    const uint32_t lanes = Isa::Match(table.Tags(Table::GroupOf(home)), TagOf(block.hashes[i]));
    // With no likely slot, entry 0 stands in, which is in the cache by now.
    const uint32_t none = 0 - static_cast<uint32_t>(lanes == 0);
    const uint32_t slot = Table::GroupOf(home) + LowestBit(lanes | 0x100);
    Prefetch(table.Entry(slot & ~none));
    slots[i] = slot | none;
  };
  auto compare = [&](uint32_t i) PRIMHASH_INLINE_LAMBDA {
    const uint32_t none = 0 - (slots[i] >> 31);
    const uint32_t differs = Load<Key>(table.Entry(slots[i] & ~none)) != block.keys[i];
    doubtful[doubts] = i;
    doubts += (differs & ~none) | (table.tags[block.homes[i]] >> 7 & none);
  };

  auto guarded = [&](uint32_t i) PRIMHASH_INLINE_LAMBDA {
    if (i < count) request(i);
    if (i - kAhead < count) pick(i - kAhead);
    if (i - 2 * kAhead < count) compare(i - 2 * kAhead);
  };
  uint32_t i = 0;
  for (; i < 2 * kAhead; i++) guarded(i);
  for (; i < count; i++) request(i), pick(i - kAhead), compare(i - 2 * kAhead);
  for (; i < count + 2 * kAhead; i++) guarded(i);

  for (uint32_t n = 0; n < doubts; n++) {
    const uint32_t key = doubtful[n], hash = block.hashes[key];
    const uint32_t second = table.NextGroup(Table::GroupOf(block.homes[key]), hash, 1);
    if (uint32_t lanes = Isa::Match(table.Tags(second), TagOf(hash))) Prefetch(table.Entry(second + LowestBit(lanes)));
  }
  for (uint32_t n = 0; n < doubts; n++) {
    const uint32_t key = doubtful[n];
    slots[key] = Find<Isa>(table, block.keys[key], block.hashes[key], block.homes[key]);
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
