// The kernels that walk a table in slot order.
#pragma once

#include "../kernel_set.h"
#include "block.h"

namespace primhash {
namespace {

// Lists up to `most` occupied slots from `next` on, and moves `next` past the last one looked at.
template <class Isa>
PRIMHASH_NOINLINE uint32_t ListOccupied(const Table table, uint32_t& next, uint32_t most, uint32_t* slots) {
  uint32_t count = 0;
  uint32_t slot = next;
  while (slot < table.slots && count < most) {
    if (slot % kGroup == 0 && count + kGroup <= most) {
      uint32_t lanes = OccupiedLanes<Isa>(table, slot);
      for (uint32_t lane = 0; lane < kGroup; lane++) {
        slots[count] = slot++;
        count += lanes >> lane & 1;
      }
    } else {
      slots[count] = slot;
      count += (table.tags[slot++] & ~kOverflowBit) != 0;
    }
  }
  next = slot;
  return count;
}

// Copies the field at `offset` of each listed entry to consecutive places.
template <class Bits>
void CopyFields(const Table table, const uint32_t* slots, uint32_t count, uint32_t offset, uint8_t* out) {
  for (uint32_t i = 0; i < count; i++) Store(out + i * sizeof(Bits), Load<Bits>(table.Entry(slots[i]) + offset));
}

// `Piece` is at least half as wide as an entry, so two overlapping moves copy one.
template <class Isa, class Key, class Piece>
PRIMHASH_NOINLINE void MoveEntries(const Table table, const Table from) {
  Block<Isa, Key> block;
  uint32_t slots[kBlock];
  const uint32_t tail = table.stride - static_cast<uint32_t>(sizeof(Piece));
  for (uint32_t next = 0; next < from.slots;) {
    const uint32_t count = block.count = ListOccupied<Isa>(from, next, kBlock, slots);
    CopyFields<Key>(from, slots, count, 0, reinterpret_cast<uint8_t*>(block.keys));
    block.HashKeys(table);
    for (uint32_t i = 0; i < count; i++) {
      uint32_t slot = Place(table, block.hashes[i], block.homes[i]);
      if (slot == kNoSlot) return;
      const uint8_t* entry = from.Entry(slots[i]);
      Store(table.Entry(slot), Load<Piece>(entry));
      Store(table.Entry(slot) + tail, Load<Piece>(entry + tail));
    }
  }
}

struct SixteenBytes {
  uint8_t bytes[16];
};

template <class Isa>
void Rehash(Table table, Table from) {
  WithBits(table.key_width, [&](auto key) {
    using Key = decltype(key);
    if (table.stride > 16) return MoveEntries<Isa, Key, SixteenBytes>(table, from);
    uint32_t piece = table.stride >= 8 ? 8 : table.stride >= 4 ? 4 : table.stride >= 2 ? 2 : 1;
    WithBits(piece, [&](auto bits) { MoveEntries<Isa, Key, decltype(bits)>(table, from); });
  });
}

template <class Isa>
Counts CopyOut(Table table, uint32_t from, Column keys, Column values) {
  const size_t wanted = keys.width != 0 ? keys.length : values.length;
  uint32_t slots[kBlock];
  size_t copied = 0;
  while (from < table.slots && copied < wanted) {
    uint32_t most = static_cast<uint32_t>(wanted - copied < kBlock ? wanted - copied : kBlock);
    uint32_t count = ListOccupied<Isa>(table, from, most, slots);
    auto copy = [&](Column out, uint32_t offset) {
      if (out.width == 0) return;
      WithBits(out.width, [&](auto bits) {
        CopyFields<decltype(bits)>(table, slots, count, offset, out.data + copied * sizeof bits);
      });
    };
    copy(keys, 0);
    copy(values, table.key_width);
    copied += count;
  }
  return {copied, from};
}

template <class Isa>
bool ContainsValue(Table table, Column value) {
  return WithBits(value.width, [&](auto bits) {
    using Bits = decltype(bits);
    auto canonical = [&](Bits x) { return value.encoding == Encoding::kFloat ? CanonicalFloat(x) : x; };
    const Bits wanted = canonical(value.Get<Bits>(0));
    uint32_t slots[kBlock];
    for (uint32_t next = 0; next < table.slots;) {
      for (uint32_t i = 0, count = ListOccupied<Isa>(table, next, kBlock, slots); i < count; i++) {
        if (canonical(Load<Bits>(table.Entry(slots[i]) + table.key_width)) == wanted) return true;
      }
    }
    return false;
  });
}

}  // namespace
}  // namespace primhash
