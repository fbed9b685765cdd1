// Finding CR and LF with the vectors that every processor of an architecture has.
#pragma once

#include <cstddef>

#include "../compiler.h"
#include "baseline.h"

namespace primhash {

constexpr size_t kLineEndBlock = 64;

// Bit i is set if byte i is CR or LF. `count` is at most kLineEndBlock.
inline uint64_t LineEndBits(const uint8_t* bytes, size_t count) {
  uint64_t bits = 0;
  for (size_t i = 0; i < count; i++) bits |= uint64_t{bytes[i] == '\n' || bytes[i] == '\r'} << i;
  return bits;
}

// The same for a whole block.
PRIMHASH_INLINE uint64_t LineEndBits(const uint8_t* block) {
#if PRIMHASH_X64
  auto quarter = [block](int at) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + at));
    const __m128i found =
        _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('\n')), _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\r')));
    return static_cast<uint64_t>(_mm_movemask_epi8(found)) << at;
  };
  return quarter(0) | quarter(16) | quarter(32) | quarter(48);
#elif PRIMHASH_ARM64
  // Each match keeps the bit of its place among eight bytes, and three rounds of adding neighbours gather those bits.
  auto quarter = [block](int at) {
    const uint8x16_t bytes = vld1q_u8(block + at);
    const uint8x16_t found = vorrq_u8(vceqq_u8(bytes, vdupq_n_u8('\n')), vceqq_u8(bytes, vdupq_n_u8('\r')));
    return vandq_u8(found, vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
  };
  const uint8x16_t sums = vpaddq_u8(vpaddq_u8(quarter(0), quarter(16)), vpaddq_u8(quarter(32), quarter(48)));
  return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
#else
  return LineEndBits(block, kLineEndBlock);
#endif
}

}  // namespace primhash
