// Reading and checking a batch of byte strings. lib/kernels/columns/kernels.ts documents the check.
#pragma once

#include "column.h"

namespace primhash {

// String i is `data[starts[i]]` up to `data[ends[i]]`.
struct ByteRanges {
  Column data;
  Column starts;
  Column ends;
  size_t count;

  // How many strings there are from `first` on, or `most` if there are more.
  uint32_t CountFrom(size_t first, uint32_t most) const {
    return static_cast<uint32_t>(count - first < most ? count - first : most);
  }
};

// Copies offsets to where no other thread can change them. One that is negative or no whole number
// becomes larger than any array.
void ReadOffsets(Column offsets, size_t first, uint32_t count, uint64_t* out);

inline bool IsWithin(uint64_t start, uint64_t end, Column data) { return start <= end && end <= data.length; }

// Whether all the ranges lie from `from` to `to` and have from `least` to `most` bytes. It tests none of them on its
// own, and so is vector work. The offsets are as `ReadOffsets` gave them.
bool AllWithin(const uint64_t* starts, const uint64_t* ends, uint32_t count, uint64_t from, uint64_t to, uint64_t least,
               uint64_t most);

enum class RangeFault : uint8_t { kSound, kOutside, kLength, kEncoding };

struct RangeVerdict {
  size_t index;
  RangeFault fault;
};

RangeVerdict CheckRanges(const ByteRanges&, size_t least, size_t most, bool utf8);

}  // namespace primhash
