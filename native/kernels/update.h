// The kernels that add and remove keys, one after another as single calls would.
#pragma once

#include "../kernel_set.h"
#include "block.h"

namespace primhash {
namespace {

// What inserting does to an entry's value. `Update` may refuse, which stops the batch.
struct NoValue {
  void Start(uint8_t*, size_t) const {}
  bool Update(uint8_t*, size_t) const { return true; }
};

template <class Bits>
struct Overwrite {
  const uint8_t* values;
  size_t step;  // 0 when one value serves every key
  void Start(uint8_t* at, size_t index) const { Store(at, Load<Bits>(values + index * step)); }
  bool Update(uint8_t* at, size_t index) const {
    Start(at, index);
    return true;
  }
};

template <class T>
struct Accumulate {
  const uint8_t* amounts;
  size_t step;  // 0 when one amount serves every key
  void Start(uint8_t* at, size_t index) const { std::memcpy(at, amounts + index * step, sizeof(T)); }
  bool Update(uint8_t* at, size_t index) const { return AddTo(at, Load<T>(amounts + index * step)); }
};

template <class Isa, class Key, class Values>
PRIMHASH_NOINLINE Counts InsertWith(const Table table, Column keys, const Values values, size_t from, size_t room) {
  size_t left = room;
  size_t next = VisitInOrder<Isa, Key>(table, keys, from,
                                       [&](size_t i, Key key, uint32_t hash, uint32_t home) PRIMHASH_INLINE_LAMBDA {
                                         uint32_t slot = Find<Isa>(table, key, hash, home);
                                         if (slot != kNoSlot) return values.Update(table.Entry(slot) + sizeof key, i);
                                         if (left == 0 || (slot = Place(table, hash, home)) == kNoSlot) return false;
                                         Store(table.Entry(slot), key);
                                         values.Start(table.Entry(slot) + sizeof key, i);
                                         left--;
                                         return true;
                                       });
  return {next, room - left};
}

template <class Isa>
Counts Insert(Table table, Column keys, Column values, size_t from, size_t room, bool sum) {
  return WithBits(keys.width, [&](auto key) {
    auto run = [&](auto policy) { return InsertWith<Isa, decltype(key)>(table, keys, policy, from, room); };
    if (values.width == 0) return run(NoValue{});
    if (!sum)
      return WithBits(values.width, [&](auto bits) {
        return run(Overwrite<decltype(bits)>{values.data, values.length == 1 ? 0 : sizeof bits});
      });
    return WithNumber(values, [&](auto number) {
      return run(Accumulate<decltype(number)>{values.data, values.length == 1 ? 0 : sizeof number});
    });
  });
}

template <class Isa, class Key>
Counts RemoveKeys(const Table table, Column keys) {
  Counts counts{};
  VisitInOrder<Isa, Key>(table, keys, 0, [&](size_t, Key key, uint32_t hash, uint32_t home) PRIMHASH_INLINE_LAMBDA {
    uint32_t slot = Find<Isa>(table, key, hash, home);
    if (slot == kNoSlot) return true;
    counts.result++;
    counts.second += (table.Tags(Table::GroupOf(slot)) & kOverflowBits) != 0;
    table.tags[slot] &= kOverflowBit;
    return true;
  });
  return counts;
}

template <class Isa>
Counts Remove(Table table, Column keys) {
  return WithBits(keys.width, [&](auto key) { return RemoveKeys<Isa, decltype(key)>(table, keys); });
}

}  // namespace
}  // namespace primhash
