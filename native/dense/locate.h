// Finding the slots of a whole block of keys.
#pragma once

#include "../pipeline.h"
#include "keys.h"
#include "probe.h"
#include "recent.h"

namespace primhash::dense {
namespace {

struct Found {
  uint32_t slot;
  // If there is no slot, the word that the key would take.
  uint32_t vacancy;
};

template <class Kind>
PRIMHASH_NOINLINE Found Search(const Table& table, const uint8_t* data, const Block& block, uint32_t i) {
  Found found{kNone, kNone};
  const uint32_t tag = table.Tag(block.hashes[i]);
  Probe(table, block.homes[i], table.Tag(~0u), tag, [&](uint32_t at, uint32_t word) PRIMHASH_INLINE_LAMBDA {
    if (word != 0) {
      const uint32_t slot = Table::SlotOf(word, tag);
      if (slot >= table.end) return false;
      if (PRIMHASH_LIKELY(!table.IsDeleted(slot))) {
        if (!Kind::Matches(table, table.Entry(slot), data, block, i)) return false;
        found.slot = slot;
        return true;
      }
    }
    if (found.vacancy == kNone) found.vacancy = at;
    return word == 0;
  });
  return found;
}

// Settles the keys that reach a free word at once, and lists the others with the slot that most likely holds each.
// Nothing here branches on whether a key is present, which a processor often cannot foresee.
PRIMHASH_NOINLINE uint32_t ListCandidates(const Table table, const Block& block, Found* found, uint32_t* candidates) {
  uint32_t count = 0;
  auto request = [&](uint32_t i) PRIMHASH_INLINE_LAMBDA { PrefetchWindow(table, block.homes[i]); };
  auto list = [&](uint32_t i) PRIMHASH_INLINE_LAMBDA {
    const uint32_t tag = table.Tag(block.hashes[i]);
    uint32_t at = block.homes[i];
    if (PRIMHASH_LIKELY(at + kWindow < table.words)) at += FirstStop(table.Word(at), table.Tag(~0u), tag);
    const uint32_t word = LoadOnce<uint32_t>(table.Word(at));
    found[i] = {Table::SlotOf(word, tag) | (0 - static_cast<uint32_t>(word == 0)), at};
    candidates[count] = i;
    count += word != 0;
  };
  Pipeline<kAhead>(block.count, request, list, table.IsLarge());
  return count;
}

// Hashes the block's keys and finds them all. Each pass waits for one kind of memory: words, entries, then the arena.
template <class Kind>
PRIMHASH_NOINLINE void SearchAll(const Lanes& lanes, const Table& original, const Keys& keys, Block& block,
                                 Found* found) {
  if (Kind::kIsBytes) lanes.hash_bytes(block, {keys.data.data, keys.data.length}, original.seed);
  lanes.find_homes(block, original);
  uint32_t candidates[kBlockKeys];
  const uint32_t count = ListCandidates(original, block, found, candidates);

  // No store can change a copy, so its fields stay in registers.
  const Table table = original;
  const uint8_t* data = keys.data.data;
  auto request_entry = [&](uint32_t n) PRIMHASH_INLINE_LAMBDA {
    const uint32_t slot = found[candidates[n]].slot;
    if (slot >= table.end) return;
    Prefetch(table.Entry(slot));
    Prefetch(table.Entry(slot) + table.stride - 1);
    Prefetch(table.deleted + slot / 8);
  };
  auto request_bytes = [&](uint32_t n) PRIMHASH_INLINE_LAMBDA {
    const uint32_t slot = found[candidates[n]].slot;
    Span key;
    if (slot >= table.end || !table.arena.Find(table.Entry(slot) + kHashBytes, key)) return;
    Prefetch(key.data);
    Prefetch(key.data + key.length);
  };
  auto confirm = [&](uint32_t n) PRIMHASH_INLINE_LAMBDA {
    const uint32_t i = candidates[n], slot = found[i].slot;
    if (PRIMHASH_LIKELY(slot < table.end && !table.IsDeleted(slot) &&
                        Kind::Matches(table, table.Entry(slot), data, block, i))) {
      return;
    }
    found[i] = Search<Kind>(original, data, block, i);
  };
  const bool large = table.IsLarge();
  if (Kind::kInArena && large) Pipeline<kAhead>(count, request_entry, request_bytes);
  Pipeline<kAhead>(count, request_entry, confirm, large && !Kind::kInArena);
}

// The same by way of `recent`. Only the keys that it does not lead to are hashed.
template <class Kind>
PRIMHASH_NOINLINE void GuessAll(const Lanes& lanes, const Table& original, const Keys& keys, Block& block, Found* found,
                                RecentSlots& recent) {
  const Table table = original;
  const uint8_t* data = keys.data.data;
  uint16_t positions[kBlockKeys];
  uint32_t wrong = 0;
  const uint32_t count = block.count;
  for (size_t i = 0; i < count; i++) {
    const uint8_t* key = data + block.starts[i];
    const uint32_t length = block.lengths[i], slot = found[i].slot = recent.For(key, length);
    if (PRIMHASH_LIKELY(Kind::HasBytes(table, table.Entry(slot), key, length) && !block.refused[i] &&
                        !table.IsDeleted(slot)))
      continue;
    positions[wrong++] = static_cast<uint16_t>(i);
  }
  recent.Score(count, wrong);

  Block rest;
  Found found_in_rest[kBlockKeys];
  rest.count = wrong;
  for (uint32_t n = 0; n < wrong; n++) {
    rest.starts[n] = block.starts[positions[n]];
    rest.lengths[n] = block.lengths[positions[n]];
    rest.refused[n] = block.refused[positions[n]];
  }
  SearchAll<Kind>(lanes, original, keys, rest, found_in_rest);
  for (uint32_t n = 0; n < wrong; n++) {
    const uint32_t i = positions[n], slot = found_in_rest[n].slot;
    found[i] = found_in_rest[n];
    block.lows[i] = rest.lows[n];
    block.hashes[i] = rest.hashes[n];
    block.homes[i] = rest.homes[n];
    if (slot != kNone) recent.For(data + block.starts[i], block.lengths[i]) = static_cast<uint16_t>(slot);
  }
}

// Reads the block of keys from `first` on, but none from `last` on, and finds them all.
template <class Kind>
void Locate(const Lanes& lanes, const Table& table, const Keys& keys, size_t first, size_t last, Block& block,
            Found* found, RecentSlots& recent) {
  Keys some = keys;
  if (last < some.count) some.count = last;
  Kind::Read(table, some, first, block);
  if constexpr (Kind::kIsBytes) {
    if (recent.Suit(table, keys.count - first)) return GuessAll<Kind>(lanes, table, keys, block, found, recent);
  }
  SearchAll<Kind>(lanes, table, keys, block, found);
}

// Calls `use(first, block, found)` for each block of keys.
template <class Use>
void LocateAll(const Lanes& lanes, const Table& table, const Keys& keys, Use use) {
  const auto locate = WithKind(table, [](auto kind) { return &Locate<decltype(kind)>; });
  Block block;
  Found found[kBlockKeys];
  RecentSlots recent;
  for (size_t first = 0; first < keys.count; first += block.count) {
    locate(lanes, table, keys, first, keys.count, block, found, recent);
    use(first, block, found);
  }
}

}  // namespace
}  // namespace primhash::dense
