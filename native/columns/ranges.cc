#include "ranges.h"

#include "../simd/ascii.h"

namespace primhash {
namespace {

// How many bytes beyond its own a range may cause to be read.
constexpr size_t kLookAhead = 1024;

// Well-formed as Unicode defines it: no overlong form, no surrogate and nothing above U+10FFFF.
bool IsUtf8(const uint8_t* data, size_t at, size_t end) {
  while (at < end) {
    const uint32_t lead = LoadOnce<uint8_t>(data + at++);
    if (lead < 0x80) {
      if (StartsAsciiRun(data, at, end)) at = SkipAscii(data, at, end);
      continue;
    }
    const size_t more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (lead < 0xc2 || lead > 0xf4 || at + more > end) return false;
    const uint32_t second = data[at++];
    if (second < (lead == 0xe0 ? 0xa0u : lead == 0xf0 ? 0x90u : 0x80u)) return false;
    if (second > (lead == 0xed ? 0x9fu : lead == 0xf4 ? 0x8fu : 0xbfu)) return false;
    for (size_t i = 1; i < more; i++) {
      if ((data[at++] & 0xc0) != 0x80) return false;
    }
  }
  return true;
}

// Remembers a stretch of ASCII. While ranges follow each other it is extended well past them, so most need no reading.
class Utf8Checker {
 public:
  explicit Utf8Checker(Column data) : data_(data) {}

  bool Accepts(size_t start, size_t end) {
    if (PRIMHASH_LIKELY(start >= from_ && end <= to_)) return true;
    const size_t wanted = start >= from_ && start <= to_ + kLookAhead ? end + kLookAhead : end;
    from_ = start;
    to_ = SkipAscii(data_.data, start, wanted < data_.length ? wanted : data_.length);
    return IsUtf8(data_.data, to_, end);
  }

 private:
  Column data_;
  size_t from_ = 0;
  size_t to_ = 0;
};

}  // namespace

PRIMHASH_NOINLINE void ReadOffsets(Column offsets, size_t first, uint32_t count, uint64_t* out) {
  if (offsets.encoding == Encoding::kFloat) {
    for (size_t i = 0; i < count; i++) {
      const double offset = offsets.Get<double>(first + i);
      const int64_t whole = offset >= 0 && offset < 0x1p53 ? static_cast<int64_t>(offset) : -1;
      out[i] = static_cast<double>(whole) == offset ? whole : -1;
    }
  } else if (offsets.encoding == Encoding::kSigned) {
    for (size_t i = 0; i < count; i++) out[i] = int64_t{offsets.Get<int32_t>(first + i)};
  } else {
    for (size_t i = 0; i < count; i++) out[i] = offsets.Get<uint32_t>(first + i);
  }
}

bool AllWithin(const uint64_t* starts, const uint64_t* ends, uint32_t count, uint64_t from, uint64_t to, uint64_t least,
               uint64_t most) {
  // Every number is far below 2^63, so a difference that should be negative has its top bit set.
  uint64_t differences = 0;
  for (size_t i = 0; i < count; i++) {
    const uint64_t length = ends[i] - starts[i];
    differences |= (starts[i] - from) | (to - ends[i]) | (length - least) | (most - length);
  }
  return differences >> 63 == 0;
}

RangeVerdict CheckRanges(const ByteRanges& ranges, size_t least, size_t most, bool utf8) {
  constexpr uint32_t kBlock = 512;
  uint64_t starts[kBlock], ends[kBlock];
  const Column data = ranges.data;
  Utf8Checker checker(data);
  for (size_t first = 0; first < ranges.count; first += kBlock) {
    const uint32_t count = ranges.CountFrom(first, kBlock);
    ReadOffsets(ranges.starts, first, count, starts);
    ReadOffsets(ranges.ends, first, count, ends);
    // Most blocks are ranges in order, close together, over ASCII.
    const uint64_t from = starts[0], to = ends[count - 1];
    if (IsWithin(from, to, data) && to - from <= count * kLookAhead &&
        AllWithin(starts, ends, count, from, to, least, most) && (!utf8 || SkipAscii(data.data, from, to) == to)) {
      continue;
    }
    for (uint32_t i = 0; i < count; i++) {
      const uint64_t start = starts[i], end = ends[i];
      if (!IsWithin(start, end, data)) return {first + i, RangeFault::kOutside};
      if (end - start < least || end - start > most) return {first + i, RangeFault::kLength};
      if (utf8 && !checker.Accepts(start, end)) return {first + i, RangeFault::kEncoding};
    }
  }
  return {0, RangeFault::kSound};
}

}  // namespace primhash
