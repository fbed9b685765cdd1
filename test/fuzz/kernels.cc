// A libFuzzer target for every kernel of every instruction set that the machine runs. An input is
// a table's shape and a list of calls. While the table is sound, each answer must match
// std::unordered_map. Once the input has scribbled on it, as another thread could, the kernels must
// still end and stay in bounds: every array has its exact size, so that AddressSanitizer can tell.
#include <fuzzer/FuzzedDataProvider.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <unordered_map>
#include <vector>

#include "../../native/columns/lines.h"
#include "../../native/simd/kernel_set.h"

#define CHECK(condition) ((condition) ? void() : (std::fprintf(stderr, "failed: %s\n", #condition), std::abort()))

namespace primhash::open {
namespace {

struct Type {
  uint32_t width;
  Encoding encoding;
};

class Array {
 public:
  Array(Type type, size_t length) : type_(type), length_(length), bytes_(length * type.width) {}
  size_t size() const { return length_; }
  operator Column() { return {bytes_.data(), length_, type_.width, type_.encoding}; }
  uint64_t operator[](size_t i) const {
    uint64_t bits = 0;
    if (type_.width != 0) std::memcpy(&bits, &bytes_.at(i * type_.width), type_.width);
    return bits;
  }
  void Set(size_t i, uint64_t bits) {
    if (type_.width != 0) std::memcpy(&bytes_.at(i * type_.width), &bits, type_.width);
  }

 private:
  Type type_;
  size_t length_;
  std::vector<uint8_t> bytes_;
};

template <class Float>
Float AsFloat(uint64_t bits) {
  return Load<Float>(reinterpret_cast<const uint8_t*>(&bits));
}

template <class Float>
uint64_t BitsOf(Float number) {
  uint64_t bits = 0;
  Store(reinterpret_cast<uint8_t*>(&bits), std::isnan(number) ? Float{NAN} : number);
  return bits;
}

// One pattern for the NaNs, and one for the zeros.
uint64_t Canonical(Type type, uint64_t bits) {
  if (type.encoding != Encoding::kFloat) return bits;
  return type.width == 4 ? BitsOf(AsFloat<float>(bits) + 0.0f) : BitsOf(AsFloat<double>(bits) + 0.0);
}

// Nothing if the type cannot hold the sum.
std::optional<uint64_t> Sum(Type type, uint64_t a, uint64_t b) {
  if (type.encoding == Encoding::kFloat) {
    if (type.width == 8) return BitsOf(AsFloat<double>(a) + AsFloat<double>(b));
    const float x = AsFloat<float>(a), y = AsFloat<float>(b);
    if (std::isinf(x + y) && !std::isinf(x) && !std::isinf(y)) return std::nullopt;
    return BitsOf(x + y);
  }
  const __int128 span = __int128{1} << (type.width * 8);
  const __int128 least = type.encoding == Encoding::kSigned ? -span / 2 : 0;
  auto number = [&](uint64_t bits) { return bits < least + span ? bits : bits - span; };
  const __int128 sum = number(a) + number(b);
  if (sum < least || sum >= least + span) return std::nullopt;
  return static_cast<uint64_t>(sum & (span - 1));
}

class Run {
 public:
  explicit Run(FuzzedDataProvider& input) : input_(input) {
    const KernelSet* sets[kMaxKernelSets];
    kernels_ = &sets[Pick(SupportedKernelSets(sets) - 1)]->open_kernels;
    key_ = PickType();
    value_ = input_.ConsumeBool() ? PickType() : Type{};
    seed_ = input_.ConsumeIntegral<uint32_t>();
    Allocate(0);
  }

  void Step() {
    switch (Pick(8)) {
      case 0: return Remove();
      case 1: return LookUp();
      case 2: return Rehash();
      case 3: return Scan();
      case 4: return Scribble();
      case 5: return Clear();
      case 6: return Lines();
      default: return Insert();
    }
  }

 private:
  size_t Pick(size_t most) { return input_.ConsumeIntegralInRange<size_t>(0, most); }
  size_t PickLength() { return Pick(7) == 7 ? Pick(2500) : Pick(40); }

  Type PickType() {
    const uint32_t width = 1u << Pick(3);
    return {width, static_cast<Encoding>(Pick(width >= 4 ? 2 : 1))};
  }

  // A progression that repeats, so that a few bytes of input make a long batch with duplicates.
  Array PickArray(Type type, size_t length) {
    const uint64_t first = input_.ConsumeIntegral<uint64_t>(), step = uint64_t{Pick(255)} << Pick(56);
    const size_t period = 1 + Pick(length);
    Array array(type, length);
    for (size_t i = 0; i < length; i++) array.Set(i, first + i % period * step);
    return array;
  }

  void Allocate(size_t entries) {
    const uint32_t slots = static_cast<uint32_t>(entries / kGroup + 1 + PickLength() / 4) * kGroup;
    const uint32_t stride = key_.width + value_.width;
    bytes_ = std::vector<uint8_t>(size_t{slots} * (stride + 1));
    table_ = Table::Over(bytes_.data(), slots, seed_, key_.width, stride);
  }

  void Insert() {
    Array keys = PickArray(key_, PickLength());
    const bool sum = value_.width != 0 && input_.ConsumeBool();
    Array values = PickArray(value_, input_.ConsumeBool() ? 1 : keys.size());
    const size_t from = input_.ConsumeBool() ? Pick(keys.size()) : 0;
    const size_t room = input_.ConsumeBool() ? Pick(keys.size()) : kMaxSlots;
    std::vector<uint8_t> is_new(keys.size());
    const bool marks = value_.width == 0 && room % 2 == 0;
    const Column flags = marks ? Column{is_new.data(), is_new.size(), 1, Encoding::kUnsigned} : Column{};
    const Outcome outcome = kernels_->insert(table_, keys, values, from, room, sum, flags);
    CHECK(outcome.returned >= from && outcome.returned <= keys.size() && outcome.first <= room);
    if (!sound_) return;
    size_t next = from, added = 0;
    for (; next < keys.size(); next++) {
      const uint64_t key = Canonical(key_, keys[next]);
      std::optional<uint64_t> value = values[values.size() == 1 ? 0 : next];
      if (model_.count(key) == 0) {
        if (added == room || model_.size() == table_.slots) break;
        added++;
      } else if (sum && !(value = Sum(value_, model_[key], *value))) {
        break;
      }
      CHECK(is_new[next] == (marks && model_.count(key) == 0));
      model_[key] = *value;
    }
    CHECK(outcome.returned == next && outcome.first == added);
  }

  void Remove() {
    Array keys = PickArray(key_, PickLength());
    const Outcome outcome = kernels_->remove(table_, keys);
    size_t removed = 0;
    for (size_t i = 0; i < keys.size(); i++) removed += model_.erase(Canonical(key_, keys[i]));
    CHECK(outcome.first <= outcome.returned && (!sound_ || outcome.returned == removed));
  }

  void Clear() {
    kernels_->clear(table_);
    model_.clear();
  }

  void LookUp() {
    Array keys = PickArray(key_, PickLength()), missing = PickArray(value_, 1);
    Array flags({1, Encoding::kUnsigned}, keys.size()), values(value_, keys.size()), selected(key_, keys.size());
    const bool wanted = input_.ConsumeBool();
    kernels_->has(table_, keys, flags);
    if (value_.width != 0) kernels_->get(table_, keys, values, missing);
    const size_t count = kernels_->select(table_, keys, selected, wanted);
    CHECK(count <= keys.size());
    if (!sound_) return;
    size_t next = 0;
    for (size_t i = 0; i < keys.size(); i++) {
      const uint64_t key = Canonical(key_, keys[i]);
      const bool present = model_.count(key) != 0;
      CHECK(flags[i] == present && values[i] == (present ? model_[key] : missing[0]));
      if (present == wanted) CHECK(selected[next++] == key);
    }
    CHECK(count == next);
  }

  void Rehash() {
    std::vector<uint8_t> old = std::move(bytes_);
    const Table from = table_;
    Allocate(sound_ ? model_.size() : 0);
    kernels_->rehash(table_, from, input_.ConsumeBool());
  }

  void Scan() {
    Array keys(key_, 1 + PickLength()), values(value_, keys.size()), wanted = PickArray(value_, 1);
    auto unseen = model_;
    for (uint32_t from = 0; from < table_.slots;) {
      const Outcome outcome = kernels_->copy_out(table_, from, keys, values);
      CHECK(outcome.returned <= keys.size() && outcome.first > from && outcome.first <= table_.slots);
      from = static_cast<uint32_t>(outcome.first);
      for (size_t i = 0; sound_ && i < outcome.returned; i++)
        CHECK(unseen.erase(keys[i]) && model_[keys[i]] == values[i]);
    }
    CHECK(!sound_ || unseen.empty());
    if (value_.width == 0) return;
    bool held = false;
    for (auto [key, value] : model_) held |= Canonical(value_, value) == Canonical(value_, wanted[0]);
    CHECK(kernels_->contains_value(table_, wanted) == held || !sound_);
  }

  // Needs no table. The answer must match a reading of one byte at a time.
  void Lines() {
    Array text({1, Encoding::kUnsigned}, PickLength());
    std::vector<uint8_t> pattern(1 + Pick(12));
    for (uint8_t& byte : pattern) byte = input_.ConsumeBool() ? "\n\r"[Pick(1)] : Pick(255);
    for (size_t i = 0; i < text.size(); i++) text.Set(i, pattern[i % pattern.size()]);
    Array starts({4, Encoding::kSigned}, text.size()), ends = starts;
    const size_t carried = Pick(INT32_MAX - text.size());
    const Outcome outcome = FindLines(text, carried, starts, ends);
    size_t count = 0, start = 0;
    for (size_t i = 0; i < text.size(); i++) {
      if (text[i] != '\n' && text[i] != '\r') continue;
      CHECK(starts[count] == start && ends[count] == carried + i);
      count++;
      if (text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n') i++;
      start = carried + i + 1;
    }
    CHECK(outcome.returned == count && outcome.first == start);
  }

  void Scribble() {
    const std::vector<uint8_t> pattern = input_.ConsumeBytes<uint8_t>(Pick(24));
    if (pattern.empty()) return;
    sound_ = false;
    for (size_t at = Pick(bytes_.size()); at < bytes_.size(); at++) bytes_[at] = pattern[at % pattern.size()];
  }

  FuzzedDataProvider& input_;
  const Kernels* kernels_;
  Type key_, value_;
  uint32_t seed_;
  std::vector<uint8_t> bytes_;
  Table table_;
  bool sound_ = true;
  std::unordered_map<uint64_t, uint64_t> model_;
};

}  // namespace
}  // namespace primhash::open

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  FuzzedDataProvider input(data, size);
  primhash::open::Run run(input);
  while (input.remaining_bytes() > 0) run.Step();
  return 0;
}
