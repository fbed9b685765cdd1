// Passing over ASCII with the vectors that every processor of an architecture has.
#pragma once

#include "../span.h"
#include "baseline.h"

namespace primhash {

constexpr uint64_t kTopBits = 0x8080808080808080;
constexpr size_t kAsciiBlock = 64;

PRIMHASH_INLINE bool IsAsciiBlock(const uint8_t* block) {
#if PRIMHASH_X64
  auto quarter = [block](int at) { return _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + at)); };
  return !_mm_movemask_epi8(
      _mm_or_si128(_mm_or_si128(quarter(0), quarter(16)), _mm_or_si128(quarter(32), quarter(48))));
#elif PRIMHASH_ARM64
  auto quarter = [block](int at) { return vld1q_u8(block + at); };
  return vmaxvq_u8(vorrq_u8(vorrq_u8(quarter(0), quarter(16)), vorrq_u8(quarter(32), quarter(48)))) < 0x80;
#else
  uint64_t bits = 0;
  for (size_t at = 0; at < kAsciiBlock; at += 8) bits |= Load<uint64_t>(block + at);
  return (bits & kTopBits) == 0;
#endif
}

// Whether enough ASCII follows to be worth `SkipAscii`, which a space between words of another script is not.
PRIMHASH_INLINE bool StartsAsciiRun(const uint8_t* data, size_t at, size_t end) {
  return at + 8 <= end && (Load<uint64_t>(data + at) & kTopBits) == 0;
}

// The offset of the first byte from `at` on that is not ASCII, or `end`.
inline size_t SkipAscii(const uint8_t* data, size_t at, size_t end) {
  while (at + kAsciiBlock <= end && IsAsciiBlock(data + at)) at += kAsciiBlock;
  for (; at + 8 <= end; at += 8) {
    if (const uint64_t tops = LoadOnce<uint64_t>(data + at) & kTopBits) return at + LowestBit(tops) / 8;
  }
  while (at < end && data[at] < 0x80) at++;
  return at;
}

}  // namespace primhash
