#include "insert.h"

#include "../columns/numbers.h"
#include "probe.h"

namespace primhash::open {
namespace {

// What inserting does to an entry's value. `Update` may refuse, which stops the batch.
struct NoValue {
  void Start(uint8_t*, size_t) const {}
  bool Update(uint8_t*, size_t) const { return true; }
};

struct MarkNew : NoValue {
  uint8_t* is_new;
  void Start(uint8_t*, size_t i) const { is_new[i] = 1; }
};

template <class T, bool kSum>
struct Values {
  const uint8_t* data;
  size_t step;  // 0 when one value serves every key
  void Start(uint8_t* at, size_t i) const { std::memcpy(at, data + i * step, sizeof(T)); }
  bool Update(uint8_t* at, size_t i) const {
    if constexpr (kSum) return AddTo(at, Load<T>(data + i * step));
    Start(at, i);
    return true;
  }
};

template <class Key>
PRIMHASH_NOINLINE uint32_t FindKey(const Table& table, const Block<Key>& block, size_t i) {
  return Find<PortableGroup>(table, block.keys[i], block.hashes[i], block.homes[i]);
}

PRIMHASH_NOINLINE uint32_t PlaceKey(const Table& table, uint32_t hash, uint32_t home) {
  return Place(table, hash, home);
}

// Updates the values in the slots from `i` on; returns the index of the first absent key or refused update.
template <class Policy>
PRIMHASH_NOINLINE size_t UpdateLocated(const Table& table, const uint32_t* slots, size_t i, size_t count,
                                       const Policy values) {
  uint8_t* const start = table.entries + table.key_width;
  const size_t stride = table.stride;
  // Four addresses are known before the first store; see block.h.
  for (; i + 4 <= count; i += 4) {
    const uint32_t a = slots[i], b = slots[i + 1], c = slots[i + 2], d = slots[i + 3];
    if ((a | b | c | d) == kNoSlot) break;
    if (!values.Update(start + a * stride, i)) return i;
    if (!values.Update(start + b * stride, i + 1)) return i + 1;
    if (!values.Update(start + c * stride, i + 2)) return i + 2;
    if (!values.Update(start + d * stride, i + 3)) return i + 3;
  }
  while (i < count && slots[i] != kNoSlot && values.Update(start + slots[i] * stride, i)) i++;
  return i;
}

// Searches for each key from `i` to `end` and stores it; returns the index of the first that was not applied.
template <class Key, class Policy>
PRIMHASH_NOINLINE size_t InsertEach(const Table& shared, const Block<Key>& block, size_t i, size_t end,
                                    const Policy values, size_t& room) {
  const Table table = shared;
  size_t left = room;
  for (; i < end; i++) {
    if (PRIMHASH_LIKELY(i + kAhead < end)) Request(table, block.homes[i + kAhead]);
    const Key key = block.keys[i];
    const uint32_t hash = block.hashes[i], home = block.homes[i], group = Table::GroupOf(home);
    const uint64_t tags = table.Tags(group), matches = MatchBytes(tags, TagOf(hash));
    uint32_t slot;
    if ((matches | (tags & kOverflowBits)) == 0 && MatchBytes(tags, 0) != 0 && left != 0) {
      slot = TakeLane(table, group, tags, TagOf(hash), home);
    } else {
      slot = group + LowestBit(matches | uint64_t{1} << 63) / 8;
      if (matches == 0 || Load<Key>(table.Entry(slot)) != key) slot = FindKey(shared, block, i);
      if (slot != kNoSlot) {
        if (values.Update(table.Entry(slot) + sizeof key, i)) continue;
        break;
      }
      if (left == 0 || (slot = PlaceKey(shared, hash, home)) == kNoSlot) break;
    }
    Store(table.Entry(slot), key);
    values.Start(table.Entry(slot) + sizeof key, i);
    left--;
  }
  room = left;
  return i;
}

template <class Key, class Policy>
size_t InsertWith(const Table& table, const Block<Key>& block, bool located, const Policy values, size_t& room) {
  const size_t count = block.count;
  if (!located) {
    for (size_t i = 0; i < kAhead && i < count; i++) Request(table, block.homes[i]);
    return InsertEach(table, block, 0, count, values, room);
  }
  for (size_t i = 0;; i++) {
    i = UpdateLocated(table, block.slots, i, count, values);
    // A key that was absent may have been added since, so it is searched for again.
    if (i == count || InsertEach(table, block, i, i + 1, values, room) == i) return i;
  }
}

}  // namespace

template <class Key>
size_t InsertBlock(const Table& table, const Block<Key>& block, bool located, size_t first, Insertion& insertion) {
  const Column values = insertion.values;
  const size_t step = values.length == 1 ? 0 : values.width;
  auto run = [&](auto policy) { return InsertWith(table, block, located, policy, insertion.room); };
  if (values.width == 0)
    return insertion.is_new.width == 0 ? run(NoValue{}) : run(MarkNew{{}, insertion.is_new.data + first});
  const uint8_t* data = values.data + first * step;
  if (insertion.sum)
    return WithNumber(values, [&](auto number) { return run(Values<decltype(number), true>{data, step}); });
  return WithBits(values.width, [&](auto bits) { return run(Values<decltype(bits), false>{data, step}); });
}

template size_t InsertBlock(const Table&, const Block<uint8_t>&, bool, size_t, Insertion&);
template size_t InsertBlock(const Table&, const Block<uint16_t>&, bool, size_t, Insertion&);
template size_t InsertBlock(const Table&, const Block<uint32_t>&, bool, size_t, Insertion&);
template size_t InsertBlock(const Table&, const Block<uint64_t>&, bool, size_t, Insertion&);

}  // namespace primhash::open
