// A libFuzzer target for the conversions between UTF-16 and WTF-8. Each input is tried as code units and as bytes,
// against a slow encoder. Every array has its exact size, so that AddressSanitizer can tell an overrun.
#include "../../native/columns/text.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <vector>

#define CHECK(condition) ((condition) ? void() : (std::fprintf(stderr, "failed: %s\n", #condition), std::abort()))

namespace primhash {
namespace {

using Bytes = std::vector<uint8_t>;
using Units = std::vector<char16_t>;

constexpr char16_t kEdgeUnits[] = {0,      0x7f,   0x80,   0xff,   0x100,  0x7ff,  0x800,
                                   0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000, 0xffff};

Bytes SlowEncode(const Units& units) {
  Bytes bytes;
  for (size_t i = 0; i < units.size(); i++) {
    uint32_t point = units[i];
    if (point / 1024 == 54 && i + 1 < units.size() && units[i + 1] / 1024 == 55)
      point = 0x10000 + point % 1024 * 1024 + units[++i] % 1024;
    const int more = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    constexpr uint32_t kFirst[] = {0, 0xc0, 0xe0, 0xf0};
    bytes.push_back(static_cast<uint8_t>(kFirst[more] + (point >> 6 * more)));
    for (int left = more; left-- > 0;) bytes.push_back(static_cast<uint8_t>(0x80 + (point >> 6 * left) % 64));
  }
  return bytes;
}

// Reads the bytes without a check, and takes the result only if they are its encoding.
std::optional<Units> SlowDecode(const Bytes& bytes) {
  Units units;
  for (size_t at = 0; at < bytes.size();) {
    uint32_t point = bytes[at++];
    int more = (point >= 0xc0) + (point >= 0xe0) + (point >= 0xf0);
    if (more > 0) point %= 64 >> more;
    for (; more > 0 && at < bytes.size(); more--) point = point * 64 + bytes[at++] % 64;
    if (point >= 0x10000) units.push_back(static_cast<char16_t>(0xd800 + (point - 0x10000) / 1024));
    units.push_back(static_cast<char16_t>(point >= 0x10000 ? 0xdc00 + point % 1024 : point));
  }
  return SlowEncode(units) == bytes ? std::optional(units) : std::nullopt;
}

// With the code units `gap` bytes further on than they must be, in the memory that is written.
template <class Ends = OneString>
Bytes EncodeInPlace(const Units& units, size_t gap, Ends ends = {}) {
  const size_t count = units.size();
  Bytes room(3 * count + gap + kTextSlack - 1, 0xdc);
  if (count > 0) std::memcpy(room.data() + count + gap, units.data(), 2 * count);
  const size_t length = EncodeText(room.data() + count + gap, count, room.data(), ends);
  CHECK(length <= 3 * count);
  return {room.begin(), room.begin() + length};
}

std::optional<Units> Decode(Bytes bytes) {
  const auto other = std::find_if(bytes.begin(), bytes.end(), [](uint8_t byte) { return byte >= 0x80; });
  CHECK(bytes.begin() + SkipAscii(bytes.data(), 0, bytes.size()) == other);
  Units units(bytes.size());
  Bytes latin(bytes.size());
  size_t count = 0, latin_count = 0;
  const bool is_text = DecodeText(bytes.data(), bytes.size(), units.data(), count);
  const bool is_latin = DecodeText(bytes.data(), bytes.size(), latin.data(), latin_count);
  CHECK(count <= units.size() && latin_count <= latin.size());
  units.resize(count);
  CHECK(is_latin == (is_text && std::all_of(units.begin(), units.end(), [](char16_t unit) { return unit < 256; })));
  CHECK(!is_latin || Units(latin.begin(), latin.begin() + latin_count) == units);
  return is_text ? std::optional(units) : std::nullopt;
}

// A byte stands for a run of ASCII, for a unit at an edge, or for the two bytes that follow it.
Units UnitsFrom(const Bytes& input) {
  Units units;
  for (size_t at = 0; at < input.size();) {
    const uint8_t byte = input[at++];
    if (byte < 64) {
      units.insert(units.end(), byte % 20 + byte / 60 * 100, static_cast<char16_t>(2 * byte + 1));
    } else if (byte < 192 || input.size() - at < 2) {
      units.push_back(kEdgeUnits[byte % std::size(kEdgeUnits)]);
    } else {
      units.push_back(Load<uint16_t>(&input[at]));
      at += 2;
    }
  }
  return units;
}

// Cuts the units into strings wherever the input says, and encodes them all in one call.
void CheckJoined(const Units& units, const Bytes& input) {
  std::vector<uint32_t> ends, wanted;
  Bytes bytes;
  for (size_t i = 0, start = 0; start < units.size(); i++) {
    const size_t end = i < input.size() ? std::min(units.size(), start + input[i] % 24) : units.size();
    const Bytes one = SlowEncode({units.begin() + start, units.begin() + end});
    bytes.insert(bytes.end(), one.begin(), one.end());
    ends.push_back(static_cast<uint32_t>(start = end));
    wanted.push_back(static_cast<uint32_t>(bytes.size()));
  }
  const Column column{reinterpret_cast<uint8_t*>(ends.data()), ends.size(), 4, Encoding::kSigned};
  CHECK(EncodeInPlace(units, 0, JoinedEnds(column)) == bytes && ends == wanted);
  // Ends that are out of order, or beyond the text, do no harm.
  for (size_t i = 0; i < ends.size() && i < input.size(); i++) ends[i] = input[i] * 0x01010101u >> input[i] % 32;
  EncodeInPlace(units, 0, JoinedEnds(column));
}

void Run(const Bytes& input) {
  CHECK(Decode(input) == SlowDecode(input));

  const Units units = UnitsFrom(input);
  const Bytes bytes = SlowEncode(units);
  for (const size_t gap : {0, 1, 50}) CHECK(EncodeInPlace(units, gap) == bytes);
  CHECK(Decode(bytes) == units);
  CheckJoined(units, input);
  if (bytes.empty() || input.size() < 3) return;

  // Nearly sound bytes: cut short, with one changed, and twice over, which may bring two halves of a pair together.
  const size_t place = Load<uint16_t>(input.data()) % bytes.size();
  Bytes changed = bytes, doubled = bytes;
  changed[place] = input[2];
  doubled.insert(doubled.end(), bytes.begin(), bytes.end());
  for (const Bytes& each : {Bytes(bytes.begin(), bytes.begin() + place), changed, doubled})
    CHECK(Decode(each) == SlowDecode(each));
}

}  // namespace
}  // namespace primhash

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  primhash::Run({data, data + size});
  return 0;
}
