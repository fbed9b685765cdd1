// The kernels that look keys up in a dense table, add them and remove them, one after another as single calls would.
#include "locate.h"

namespace primhash::dense {
namespace {

// Adds the amounts to the values in the slots from `i` on, up to a key that has no slot or a sum that the type cannot
// hold, and returns its index. It is called through a pointer, since a loop for each kind of key and each type of value
// would take much room.
template <class T>
uint32_t AddToFound(uint8_t* values, size_t stride, const Found* found, uint32_t i, uint32_t count,
                    const uint8_t* amounts, size_t step) {
  while (i < count && found[i].slot != kNone && AddTo(values + found[i].slot * stride, Load<T>(amounts + i * step)))
    i++;
  return i;
}

// Applies a block of keys that `Locate` has looked for, in order. Returns how many. `Values` says whether the entry of
// a new key fits, gives it its value, and updates the values of one or more keys that are present.
template <class Kind, class Values>
PRIMHASH_INLINE uint32_t ApplyBlock(Table& original, uint32_t limit, const uint8_t* data, const Block& block,
                                    Found* found, Values& values) {
  Table table = original;
  uint32_t i = 0;
  for (const uint32_t count = block.count; i < count;) {
    Found place = found[i];
    // While a missing key's vacancy is still free, no earlier key of the block can have been the same.
    if (place.slot == kNone && (place.vacancy == kNone || Load<uint32_t>(table.Word(place.vacancy)) != 0)) {
      original.end = table.end;
      place = found[i] = Search<Kind>(original, data, block, i);
    }
    if (place.slot != kNone) {
      const uint32_t first = i;
      if ((i = values.Update(table, found, i, count)) == first) break;
      continue;
    }
    if (place.vacancy == kNone || table.end == limit || !values.Fit(table, Kind::kInArena ? block.lengths[i] : 0, i))
      break;
    uint8_t* entry = table.Entry(table.end);
    if (!Kind::Write(table, entry, data, block, i)) break;
    found[i].slot = table.end++;
    Store(table.Word(place.vacancy), table.Tag(block.hashes[i]) | table.end);
    values.Start(table, entry + table.value_offset, i++);
  }
  original.end = table.end;
  original.arena.end = table.arena.end;
  return i;
}

struct NumberValues {
  const uint8_t* given;
  size_t step;
  uint32_t width;
  bool sum;
  decltype(&AddToFound<uint8_t>) add;

  static bool Fit(const Table&, size_t, uint32_t) { return true; }

  PRIMHASH_INLINE void Start(Table&, uint8_t* at, uint32_t i) const { CopyBytes(at, given + i * step, width); }

  PRIMHASH_INLINE uint32_t Update(Table& table, const Found* found, uint32_t i, uint32_t count) const {
    if (sum && width != 0) return add(table.entries + table.value_offset, table.stride, found, i, count, given, step);
    Start(table, table.Entry(found[i].slot) + table.value_offset, i);
    return i + 1;
  }
};

template <class Kind>
PRIMHASH_NOINLINE uint32_t ApplyNumbers(Table& table, uint32_t limit, const uint8_t* data, const Block& block,
                                        Found* found, NumberValues values) {
  return ApplyBlock<Kind>(table, limit, data, block, found, values);
}

struct ByteValues {
  const Column data;
  size_t garbage = 0;
  uint64_t starts[kBlockKeys], ends[kBlockKeys];

  explicit ByteValues(Column bytes) : data(bytes) {}

  bool IsValue(uint32_t i) const {
    return IsWithin(starts[i], ends[i], data) && ends[i] - starts[i] <= kMaxStringBytes;
  }

  bool Fit(const Table& table, size_t key_bytes, uint32_t i) const {
    return IsValue(i) && key_bytes + (ends[i] - starts[i]) <= table.arena.capacity - table.arena.end;
  }

  void Start(Table& table, uint8_t* at, uint32_t i) const {
    table.arena.Append(at, data.data + starts[i], ends[i] - starts[i]);
  }

  uint32_t Update(Table& table, const Found* found, uint32_t i, uint32_t) {
    uint8_t* at = table.Entry(found[i].slot) + table.value_offset;
    return i + (IsValue(i) && table.arena.Replace(at, data.data + starts[i], ends[i] - starts[i], garbage));
  }
};

template <class Kind>
PRIMHASH_NOINLINE uint32_t ApplyBytes(Table& table, uint32_t limit, const uint8_t* data, const Block& block,
                                      Found* found, ByteValues& values) {
  return ApplyBlock<Kind>(table, limit, data, block, found, values);
}

// Calls `apply(table, limit, first, block, found)` for each block of keys from `from` on, until it applies only some.
template <class Apply>
PRIMHASH_INLINE Outcome InsertBlocks(const Lanes& lanes, const Table& before, const Keys& keys, size_t from,
                                     size_t room, Apply apply) {
  const auto locate = WithKind(before, [](auto kind) { return &Locate<decltype(kind)>; });
  const uint32_t limit = room >= before.slots - before.end ? before.slots : before.end + static_cast<uint32_t>(room);
  Table table = before;
  Block block;
  Found found[kBlockKeys];
  RecentSlots recent;
  size_t first = from;
  while (first < keys.count) {
    // With little room left the call may soon stop, and keys looked for beyond that point are work lost.
    const size_t horizon = first + (limit - table.end) + (first - from) + 32;
    locate(lanes, table, keys, first, horizon, block, found, recent);
    const uint32_t applied = apply(table, limit, first, block, found);
    first += applied;
    if (applied < block.count) break;
  }
  return {first, table.end - before.end, table.arena.end - before.arena.end};
}

void CopySlots(const Found* found, size_t count, Column out, size_t first) {
  for (size_t i = 0; i < count; i++) out.Set(first + i, found[i].slot);
}

// New keys took the slots from `fresh` on, in order.
void MarkNew(const Found* found, size_t count, uint32_t fresh, uint8_t* is_new) {
  for (size_t i = 0; i < count; i++) {
    const bool took = found[i].slot == fresh;
    is_new[i] = took;
    fresh += took;
  }
}

}  // namespace

void Find(const Lanes& lanes, const Table& table, const Keys& keys, Column out) {
  LocateAll(lanes, table, keys,
            [&](size_t first, const Block& block, const Found* found) { CopySlots(found, block.count, out, first); });
}

void Get(const Lanes& lanes, const Table& table, const Keys& keys, Column out, Column missing) {
  LocateAll(lanes, table, keys, [&](size_t first, const Block& block, const Found* found) {
    WithBits(out.width,
             [=, values = table.entries + table.value_offset, stride = table.stride, count = block.count](auto bits) {
               for (uint32_t i = 0; i < count; i++) {
                 const uint8_t* value = found[i].slot == kNone ? missing.data : values + size_t{found[i].slot} * stride;
                 out.Set(first + i, Load<decltype(bits)>(value));
               }
             });
  });
}

Outcome Insert(const Lanes& lanes, const Table& before, const Keys& keys, const Insertion& insertion) {
  const auto apply = WithKind(before, [](auto kind) { return &ApplyNumbers<decltype(kind)>; });
  const Column values = insertion.values;
  const size_t step = values.length == 1 ? 0 : values.width;
  const auto add = WithNumber(values, [](auto number) { return &AddToFound<decltype(number)>; });
  auto each = [&](Table& table, uint32_t limit, size_t first, const Block& block, Found* found) {
    const uint32_t fresh = table.end;
    const uint32_t applied = apply(table, limit, keys.data.data, block, found,
                                   {values.data + first * step, step, values.width, insertion.sum, add});
    if (insertion.out.width == 4) CopySlots(found, applied, insertion.out, first);
    if (insertion.out.width == 1) MarkNew(found, applied, fresh, insertion.out.data + first);
    return applied;
  };
  return InsertBlocks(lanes, before, keys, insertion.from, insertion.room, each);
}

Outcome InsertBytes(const Lanes& lanes, const Table& before, const Keys& keys, const ByteRanges& given, size_t from,
                    size_t room) {
  const auto apply = WithKind(before, [](auto kind) { return &ApplyBytes<decltype(kind)>; });
  ByteValues values(given.data);
  auto each = [&](Table& table, uint32_t limit, size_t first, const Block& block, Found* found) {
    const bool shared = given.count == 1;
    ReadOffsets(given.starts, shared ? 0 : first, shared ? 1 : block.count, values.starts);
    ReadOffsets(given.ends, shared ? 0 : first, shared ? 1 : block.count, values.ends);
    for (uint32_t i = 1; shared && i < block.count; i++) {
      values.starts[i] = values.starts[0];
      values.ends[i] = values.ends[0];
    }
    return apply(table, limit, keys.data.data, block, found, values);
  };
  Outcome outcome = InsertBlocks(lanes, before, keys, from, room, each);
  outcome.third = values.garbage;
  return outcome;
}

Outcome Remove(const Lanes& lanes, const Table& table, const Keys& keys) {
  Outcome outcome{};
  LocateAll(lanes, table, keys, [&](size_t, const Block& block, const Found* found) {
    for (uint32_t i = 0; i < block.count; i++) {
      // A key may be in the block twice.
      if (found[i].slot == kNone || table.IsDeleted(found[i].slot)) continue;
      table.MarkDeleted(found[i].slot);
      outcome.returned++;
      if (table.keys_in_arena) outcome.first += block.lengths[i];
      if (table.values_in_arena) outcome.first += table.StringAt(found[i].slot, table.ValueColumn()).length;
    }
  });
  return outcome;
}

}  // namespace primhash::dense
