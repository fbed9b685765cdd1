// A libFuzzer target for the dense table's kernels and the UTF-8 check. An input is a table's shape
// and a list of calls. While the table is sound, each answer must match a list of strings and a
// std::map. Once the input has scribbled on it, as another thread could, the kernels must still end
// and stay in bounds: every array has its exact size, so that AddressSanitizer can tell.
#include <fuzzer/FuzzedDataProvider.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "../../native/columns/rank.h"
#include "../../native/dense/kernels.h"

#define CHECK(condition) ((condition) ? void() : (std::fprintf(stderr, "failed: %s\n", #condition), std::abort()))

namespace primhash::dense {
namespace {

using Bytes = std::string;
using MaybeKey = std::optional<Bytes>;

struct Type {
  uint32_t width;
  Encoding encoding;
};

constexpr Type kByte{1, Encoding::kUnsigned}, kInt{4, Encoding::kSigned}, kDouble{8, Encoding::kFloat};
constexpr Type kOffsetTypes[] = {kInt, {4, Encoding::kUnsigned}, kDouble};
constexpr Type kTypes[] = {
    {1, Encoding::kSigned}, {2, Encoding::kSigned}, {2, Encoding::kUnsigned}, kInt,   {4, Encoding::kUnsigned},
    {8, Encoding::kSigned}, {4, Encoding::kFloat},  {8, Encoding::kUnsigned}, kDouble};

class Array {
 public:
  Array() = default;
  Array(Type type, size_t length) : type_(type), length_(length), bytes_(length * type.width) {}
  size_t size() const { return length_; }
  uint8_t* data() { return bytes_.data(); }
  operator Column() { return {bytes_.data(), length_, type_.width, type_.encoding}; }
  Bytes Slice(size_t from, size_t to) const {
    return {bytes_.begin() + from * type_.width, bytes_.begin() + to * type_.width};
  }
  Bytes operator[](size_t i) const { return Slice(i, i + 1); }
  void Set(size_t i, const Bytes& bytes) { std::copy(bytes.begin(), bytes.end(), bytes_.begin() + i * type_.width); }

 private:
  Type type_{};
  size_t length_ = 0;
  std::vector<uint8_t> bytes_;
};

template <class T>
Bytes BytesOf(T value, size_t width = sizeof(T)) {
  return {reinterpret_cast<const char*>(&value), width};
}

__int128 Integer(Type type, const Bytes& bytes) {
  __int128 number = type.encoding == Encoding::kSigned && bytes.back() & 0x80 ? -1 : 0;
  std::memcpy(&number, bytes.data(), bytes.size());
  return number;
}

double Real(Type type, const Bytes& bytes) {
  if (type.encoding != Encoding::kFloat) return static_cast<double>(Integer(type, bytes));
  const uint8_t* at = reinterpret_cast<const uint8_t*>(bytes.data());
  return type.width == 4 ? Load<float>(at) : Load<double>(at);
}

Bytes Encode(Type type, double number) {
  if (type.encoding != Encoding::kFloat) return BytesOf(static_cast<int64_t>(number), type.width);
  if (std::isnan(number)) number = NAN;
  return type.width == 4 ? BytesOf(static_cast<float>(number)) : BytesOf(number);
}

std::optional<Bytes> Sum(Type type, const Bytes& a, const Bytes& b) {
  if (type.encoding != Encoding::kFloat) {
    const __int128 sum = Integer(type, a) + Integer(type, b);
    const Bytes bytes = BytesOf(sum, type.width);
    return Integer(type, bytes) == sum ? std::optional(bytes) : std::nullopt;
  }
  const double sum = Real(type, a) + Real(type, b);
  const Bytes bytes = Encode(type, sum);
  return std::isfinite(sum) && !std::isfinite(Real(type, bytes)) ? std::nullopt : std::optional(bytes);
}

// Decodes each code point, and then asks whether it may be written so.
bool IsUtf8(const Bytes& text) {
  constexpr uint32_t kLeast[] = {0, 0, 0x80, 0x800, 0x10000};
  for (size_t at = 0; at < text.size();) {
    const uint8_t lead = text[at++];
    size_t length = 0;
    while (lead << length & 0x80) length++;
    if (length == 0) continue;
    if (length == 1 || length > 4) return false;
    uint32_t point = lead & 0x7f >> length;
    for (size_t i = 1; i < length; i++) {
      if (at == text.size() || (text[at] & 0xc0) != 0x80) return false;
      point = point << 6 | (text[at++] & 0x3f);
    }
    if (point < kLeast[length] || point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return false;
  }
  return true;
}

struct Batch {
  Array data, starts, ends;
  // Nothing, where a range is outside the data.
  std::vector<MaybeKey> list;

  operator Keys() { return {data, starts, ends, list.size()}; }
};

struct Entry {
  Bytes key;
  // Nothing, if the entry was added without one.
  std::optional<Bytes> value;
  bool live;
  // The value, if it is in the arena.
  Bytes string;
};

class Session {
 public:
  Session(const uint8_t* data, size_t size) : input_(data, size) {
    state_ = input_.ConsumeIntegral<uint8_t>();
    table_.seed = Mix(state_);
    const uint32_t kind = Below(4);
    table_.keys_in_arena = kind >= 2;
    table_.key_length = kind == 1 ? 1 + Below(40) : 0;
    key_type_ = kind == 0 ? input_.PickValueInArray(kTypes) : kInt;
    table_.values_in_arena = Below(4) == 3;
    value_type_ = table_.values_in_arena || Below(5) == 0 ? Type{} : input_.PickValueInArray(kTypes);
    table_.key_width = key_type_.width;
    table_.value_offset = table_.key_width + (table_.keys_in_arena ? kReferenceBytes : table_.key_length);
    table_.stride = table_.value_offset + (table_.values_in_arena ? kReferenceBytes : value_type_.width);
    memory_ = Allocate(table_, 1 + Below(200));
    arena_ = Array(kByte, HasArena() ? 20 * Below(200) : 0);
    table_.arena = {arena_.data(), arena_.size(), 0};
  }

  void Run() {
    constexpr void (Session::*kCalls[])() = {
        &Session::CallInsert,  &Session::CallInsert,       &Session::CallLookUp,      &Session::CallRemove,
        &Session::CallRebuild, &Session::CallRepack,       &Session::CallCopyOut,     &Session::CallRank,
        &Session::Scribble,    &Session::CallCopyBytesOut, &Session::CallCheckRanges, &Session::CallInsertBytes,
    };
    for (int calls = 0; calls < 24 && input_.remaining_bytes() > 0; calls++)
      (this->*kCalls[Below(std::size(kCalls))])();
    CallCopyOut();
  }

 private:
  uint32_t Below(uint32_t bound) { return input_.ConsumeIntegralInRange<uint32_t>(0, bound - 1); }

  bool HasArena() const { return table_.keys_in_arena || table_.values_in_arena; }

  size_t ArenaBytes(const Entry& entry) const {
    return (table_.keys_in_arena ? entry.key.size() : 0) + entry.string.size();
  }

  // For choices too many to take from the input.
  uint32_t Roll(uint32_t bound) { return Mix(state_ += 0x9e3779b9) % bound; }

  // Every width of vector takes turns on one table, so all must hash alike.
  const Lanes& AnyLanes() {
#if PRIMHASH_DENSE_AVX2
    if (__builtin_cpu_supports("avx2") && Roll(2) == 0) return kEightLanes;
#endif
    return kFourLanes;
  }

  Array Allocate(Table& table, uint32_t slots) {
    table.slots = slots;
    // Now and then the index is large enough to be prefetched.
    table.words = slots + 1 + (Below(64) == 63 ? 70000 : Below(slots));
    table.slot_bits = 32 - __builtin_clz(slots);
    Array memory(kByte, table.ByteLength());
    table.entries = memory.data();
    table.index = memory.data() + table.IndexAt();
    table.deleted = memory.data() + table.DeletedAt();
    return memory;
  }

  size_t BatchLength() { return Below(32) == 31 ? 530 : Below(50); }

  Array Numbers(Type type, size_t length) {
    Array array(type, length);
    for (size_t i = 0; i < length && type.width != 0; i++) {
      array.Set(i, Roll(16) == 0 ? BytesOf(input_.ConsumeIntegral<uint64_t>(), type.width) : Encode(type, Roll(100)));
    }
    return array;
  }

  Batch NewRanges(size_t count, uint32_t key_length) {
    constexpr const char* kPieces[] = {"a",      "b",      "abcdefghijklmnopqrstuvwxyz0123456789",
                                       "\u00e9", "\ud7ff", "\U0010ffff"};
    constexpr double kStrays[] = {-1, 0.5, 0, 2147483647, 4294967296.0, -1e18};
    Bytes text;
    for (uint32_t pieces = Below(60); pieces > 0; pieces--) {
      text += Roll(12) == 0 ? input_.ConsumeBytesAsString(Below(5)) : kPieces[Roll(Roll(3) == 0 ? 6 : 3)];
    }
    const Type start_type = input_.PickValueInArray(kOffsetTypes), end_type = input_.PickValueInArray(kOffsetTypes);
    Batch batch{Array(kByte, text.size()), Array(start_type, count), Array(end_type, count), {}};
    batch.data.Set(0, text);
    const uint32_t longest = 1 + Below(80), stray = Below(200), size = static_cast<uint32_t>(text.size());
    for (uint32_t i = 0; i < count; i++) {
      const uint32_t length = std::min(size, key_length != 0 ? key_length : Roll(longest));
      const uint32_t from = Roll(size - length + 1);
      batch.starts.Set(i, Encode(start_type, stray == 2 * i ? input_.PickValueInArray(kStrays) : from));
      batch.ends.Set(i, Encode(end_type, stray == 2 * i + 1 ? input_.PickValueInArray(kStrays) : from + length));
      const double start = Real(start_type, batch.starts[i]), end = Real(end_type, batch.ends[i]);
      const bool within =
          0 <= start && start <= end && end <= size && std::floor(start) == start && std::floor(end) == end;
      batch.list.push_back(within ? MaybeKey(text.substr(start, end - start)) : std::nullopt);
    }
    return batch;
  }

  Batch NewBatch() {
    const size_t count = BatchLength();
    const uint32_t length = table_.key_length;
    Batch batch;
    if (!table_.HasByteKeys()) {
      batch.data = Numbers(key_type_, count);
      for (size_t i = 0; i < count; i++) {
        const bool real = key_type_.encoding == Encoding::kFloat;
        batch.list.push_back(real ? Encode(key_type_, Real(key_type_, batch.data[i]) + 0.0) : batch.data[i]);
      }
    } else if (length != 0 && Below(2) == 0) {
      batch.data = Array(kByte, count * length);
      for (size_t i = 0; i < count; i++) {
        batch.data.data()[i * length + Roll(length)] = static_cast<uint8_t>(Roll(8));
        batch.list.push_back(batch.data.Slice(i * length, (i + 1) * length));
      }
    } else {
      batch = NewRanges(count, length);
      for (MaybeKey& key : batch.list) {
        if (key && length != 0 && key->size() != length) key.reset();
      }
    }
    return batch;
  }

  uint32_t SlotOf(const MaybeKey& key) const {
    const auto found = key ? slots_.find(*key) : slots_.end();
    return found == slots_.end() ? kNone : found->second;
  }

  void CallInsert() {
    if (table_.values_in_arena && Below(2)) return CallInsertBytes();
    Batch batch = NewBatch();
    const size_t count = batch.list.size();
    const bool valued = value_type_.width != 0 && Below(8) != 7, sum = Below(2), listed = Below(2);
    Array values = valued ? Numbers(value_type_, Below(2) ? 1 : count) : Array();
    const bool flagged = Roll(2);
    Array out = listed ? Array(flagged ? kByte : kInt, count) : Array();
    const size_t from = Below(4) == 3 ? Below(count + 1) : 0, room = Below(4) == 3 ? Below(20) : 1 << 30;
    const Outcome outcome = Insert(AnyLanes(), table_, batch, {values, from, room, sum, out});
    size_t i = from, added = 0, bytes = 0;
    for (; sound_ && i < count && batch.list[i]; i++) {
      const Bytes& key = *batch.list[i];
      std::optional<Bytes> value = valued ? std::optional(values[values.size() == 1 ? 0 : i]) : std::nullopt;
      const bool is_new = SlotOf(key) == kNone;
      if (is_new) {
        const size_t needed = table_.keys_in_arena ? key.size() : 0;
        if (added == room || model_.size() == table_.slots || table_.arena.end + bytes + needed > arena_.size()) break;
        slots_[key] = model_.size();
        model_.push_back({key, value, true, {}});
        added++;
        bytes += needed;
      } else if (Entry& entry = model_[SlotOf(key)]; valued) {
        // A sum with a value that nobody set cannot be foretold.
        if (sum && !entry.value) sound_ = false;
        if (sum && entry.value && !(value = Sum(value_type_, *entry.value, *value))) break;
        entry.value = value;
      }
      CHECK(!sound_ || !listed || out[i] == (flagged ? BytesOf(is_new) : BytesOf(SlotOf(key))));
    }
    CHECK(!sound_ || (outcome.returned == i && outcome.first == added && outcome.second == bytes));
    table_.end += outcome.first;
    table_.arena.end += outcome.second;
    CHECK(table_.end <= table_.slots && table_.arena.end <= arena_.size());
    for (uint32_t slot = table_.end - outcome.first; table_.values_in_arena && slot < table_.end; slot++)
      PutValue(slot);
  }

  void CallInsertBytes() {
    if (!table_.values_in_arena) return;
    Batch batch = NewBatch();
    const size_t count = batch.list.size();
    Batch values = NewRanges(Below(4) == 3 ? 1 : count, 0);
    const size_t from = Below(4) == 3 ? Below(count + 1) : 0, room = Below(4) == 3 ? Below(20) : 1 << 30;
    const Outcome outcome = InsertBytes(AnyLanes(), table_, batch, values, from, room);
    size_t i = from, added = 0, bytes = 0, garbage = 0;
    for (; sound_ && i < count && batch.list[i]; i++) {
      const Bytes& key = *batch.list[i];
      const MaybeKey& value = values.list[values.list.size() == 1 ? 0 : i];
      if (!value) break;
      const size_t left = arena_.size() - table_.arena.end - bytes;
      if (SlotOf(key) == kNone) {
        const Entry entry{key, std::nullopt, true, *value};
        if (added == room || model_.size() == table_.slots || ArenaBytes(entry) > left) break;
        slots_[key] = model_.size();
        model_.push_back(entry);
        added++;
        bytes += ArenaBytes(entry);
        continue;
      }
      Bytes& old = model_[SlotOf(key)].string;
      const size_t needed = value->size() <= old.size() ? 0 : value->size();
      if (needed > left) break;
      bytes += needed;
      garbage += old.size() + needed - value->size();
      old = *value;
    }
    CHECK(!sound_ || (outcome.returned == i && outcome.first == added));
    CHECK(!sound_ || (outcome.second == bytes && outcome.third == garbage));
    table_.end += outcome.first;
    table_.arena.end += outcome.second;
    CHECK(outcome.returned <= count && table_.end <= table_.slots && table_.arena.end <= arena_.size());
    for (uint32_t slot = 0; sound_ && slot < model_.size(); slot++) {
      if (!model_[slot].live) continue;
      const Span stored = table_.arena.Read(table_.Entry(slot) + table_.value_offset);
      CHECK(Bytes(stored.data, stored.data + stored.length) == model_[slot].string);
    }
  }

  // Gives a new entry its value in the arena, as the table's owner would.
  void PutValue(uint32_t slot) {
    const Bytes string(std::min<size_t>(Roll(40), arena_.size() - table_.arena.end), static_cast<char>(Roll(256)));
    CHECK(table_.arena.Append(table_.Entry(slot) + table_.value_offset, reinterpret_cast<const uint8_t*>(string.data()),
                              string.size()));
    if (sound_) model_[slot].string = string;
  }

  void CallLookUp() {
    Batch batch = NewBatch();
    const size_t count = batch.list.size();
    Array slots(kInt, count), values(value_type_, count), missing = Numbers(value_type_, 1);
    Find(AnyLanes(), table_, batch, slots);
    if (value_type_.width != 0) Get(AnyLanes(), table_, batch, values, missing);
    for (size_t i = 0; sound_ && i < count; i++) {
      const uint32_t slot = SlotOf(batch.list[i]);
      CHECK(slots[i] == BytesOf(slot));
      CHECK(values[i] == (slot == kNone ? missing[0] : model_[slot].value.value_or(values[i])));
    }
  }

  void CallRemove() {
    Batch batch = NewBatch();
    const Outcome outcome = Remove(AnyLanes(), table_, batch);
    size_t removed = 0, bytes = 0;
    for (const MaybeKey& key : batch.list) {
      if (!sound_ || SlotOf(key) == kNone) continue;
      model_[SlotOf(key)].live = false;
      bytes += ArenaBytes(model_[SlotOf(key)]);
      removed += slots_.erase(*key);
    }
    CHECK(!sound_ || (outcome.returned == removed && outcome.first == bytes));
  }

  void CallRebuild() {
    Table table = table_;
    const bool in_place = Below(2);
    Array memory = in_place ? Array() : Allocate(table, 1 + Below(250));
    table.end = Rebuild(AnyLanes(), table, table_);
    table_ = table;
    if (!in_place) memory_ = std::move(memory);
    model_.erase(std::remove_if(model_.begin(), model_.end(), [](const Entry& entry) { return !entry.live; }),
                 model_.end());
    if (model_.size() > table.slots) model_.resize(table.slots);
    slots_.clear();
    for (uint32_t slot = 0; slot < model_.size(); slot++) slots_[model_[slot].key] = slot;
    CHECK(sound_ ? table.end == model_.size() : table.end <= table.slots);
  }

  void CallRepack() {
    if (!HasArena()) return;
    size_t bytes = 0;
    for (const auto& [key, slot] : slots_) bytes += ArenaBytes(model_[slot]);
    Array arena(kByte, bytes + 20 * Below(200));
    const size_t end = Repack(table_, {arena.data(), arena.size(), 0});
    arena_ = std::move(arena);
    table_.arena = {arena_.data(), arena_.size(), end};
    CHECK(sound_ ? table_.arena.end == bytes : table_.arena.end <= arena_.size());
  }

  void CallCopyOut() {
    const uint32_t from = Below(table_.end + 1), wanted = 255 - Below(256);
    Array keys(key_type_, wanted), values(value_type_, wanted);
    const Outcome outcome = CopyOut(table_, from, keys, values);
    size_t count = 0, slot = from;
    for (; sound_ && slot < model_.size() && count < wanted; slot++) {
      if (!model_[slot].live) continue;
      CHECK(table_.HasByteKeys() || keys[count] == model_[slot].key);
      CHECK(values[count] == model_[slot].value.value_or(values[count]));
      count++;
    }
    CHECK(!sound_ || (outcome.returned == count && outcome.first == slot));
  }

  void CallCopyBytesOut() {
    const bool of_values = Below(2);
    if (!(of_values ? table_.values_in_arena : table_.HasByteKeys())) return;
    const Type type = input_.PickValueInArray(kOffsetTypes);
    const uint32_t from = Below(table_.end + 1);
    Array data(kByte, Below(2000)), ends(type, Below(100));
    const Outcome outcome =
        CopyBytesOut(table_, of_values ? table_.ValueColumn() : table_.KeyColumn(), from, data, ends);
    size_t count = 0, used = 0, slot = from;
    for (; sound_ && slot < model_.size() && count < ends.size(); slot++) {
      const Bytes& string = of_values ? model_[slot].string : model_[slot].key;
      if (!model_[slot].live) continue;
      if (used + string.size() > data.size()) break;
      CHECK(data.Slice(used, used + string.size()) == string);
      CHECK(Real(type, ends[count++]) == (used += string.size()));
    }
    CHECK(!sound_ || (outcome.returned == count && outcome.first == slot));
  }

  void CallCheckRanges() {
    Batch batch = NewRanges(BatchLength(), 0);
    const size_t least = Below(8) / 7, most = 100 - Below(100);
    const bool utf8 = Below(8) != 7;
    RangeVerdict expected{0, RangeFault::kSound};
    for (size_t i = batch.list.size(); i-- > 0;) {
      const MaybeKey& key = batch.list[i];
      if (key && utf8 && !IsUtf8(*key)) expected = {i, RangeFault::kEncoding};
      if (key && (key->size() < least || key->size() > most)) expected = {i, RangeFault::kLength};
      if (!key) expected = {i, RangeFault::kOutside};
    }
    const RangeVerdict verdict = CheckRanges(batch, least, most, utf8);
    CHECK(verdict.index == expected.index && verdict.fault == expected.fault);
    CheckText(input_.ConsumeBytesAsString(Below(12)));
    // Chance alone would seldom reach the limits of each kind of sequence.
    constexpr uint8_t kLeads[] = {0x7f, 0x80, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5};
    constexpr uint8_t kFollowers[] = {0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0};
    for (int round = 0; round < 16; round++) {
      Bytes text = Bytes(Roll(40), 'a') + BytesOf(kLeads[Roll(sizeof kLeads)]);
      for (uint32_t left = Roll(4); left > 0; left--) text += BytesOf(kFollowers[Roll(sizeof kFollowers)]);
      CheckText(text);
    }
  }

  static void CheckText(const Bytes& text) {
    Batch one{Array(kByte, text.size()), Array(kInt, 1), Array(kInt, 1), {text}};
    one.data.Set(0, text);
    one.ends.Set(0, Encode(kInt, text.size()));
    CHECK((CheckRanges(one, 0, text.size(), true).fault == RangeFault::kSound) == IsUtf8(text));
  }

  void CallRank() {
    const Type type = input_.PickValueInArray(kTypes);
    const Occupancy occupancy = static_cast<Occupancy>(Below(3));
    const bool tagged = occupancy == Occupancy::kTags, largest = Below(2);
    const uint32_t slots = tagged ? 8 * Below(20) : Below(160), wanted = Below(4) == 3 ? 200 : Below(12);
    Array values = Numbers(type, slots), marks(kByte, occupancy == Occupancy::kAll ? 0
                                                      : tagged                     ? slots
                                                                                   : (slots + 7) / 8);
    for (size_t i = 0; i < marks.size(); i++) marks.data()[i] = static_cast<uint8_t>(Roll(256) & (Roll(3) ? 255 : 128));
    std::vector<uint32_t> expected;
    for (uint32_t slot = 0; slot < slots; slot++) {
      if (occupancy == Occupancy::kAll ||
          (tagged ? marks.data()[slot] % 128 != 0 : !(marks.data()[slot / 8] >> slot % 8 & 1))) {
        expected.push_back(slot);
      }
    }
    std::stable_sort(expected.begin(), expected.end(), [&](uint32_t a, uint32_t b) {
      auto better = [&](auto x, auto y) { return (largest ? x > y : x < y) || (x == x && y != y); };
      return type.encoding == Encoding::kFloat ? better(Real(type, values[a]), Real(type, values[b]))
                                               : better(Integer(type, values[a]), Integer(type, values[b]));
    });
    Array out(kInt, wanted), merits(kDouble, std::min(wanted, slots));
    const size_t count =
        Rank({values.data(), marks.data(), slots, type.width, occupancy}, values, largest, out, merits);
    CHECK(count == std::min<size_t>(wanted, expected.size()));
    for (size_t i = 0; i < count; i++) CHECK(out[i] == BytesOf(expected[i]));
  }

  void Scribble() {
    // Most inputs should keep a sound table.
    if (Below(4) != 3) return;
    sound_ = false;
    if (Below(4) == 0 && table_.words < 1000) std::memset(table_.index, Below(256), 4 * table_.words);
    for (uint32_t left = Below(200); left > 0; left--)
      memory_.data()[Roll(memory_.size())] = static_cast<uint8_t>(Roll(256));
    if (Below(2)) table_.end = Below(table_.slots + 1);
  }

  FuzzedDataProvider input_;
  uint32_t state_;
  Type key_type_, value_type_;
  Table table_{};
  Array memory_, arena_;
  bool sound_ = true;
  std::vector<Entry> model_;
  std::map<Bytes, uint32_t> slots_;
};

}  // namespace
}  // namespace primhash::dense

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  primhash::dense::Session(data, size).Run();
  return 0;
}
