// The few things that GCC, clang and MSVC spell differently.
#pragma once

#include <cstdint>

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define PRIMHASH_MSVC 1
#define PRIMHASH_INLINE __forceinline
#define PRIMHASH_INLINE_LAMBDA
#define PRIMHASH_NOINLINE __declspec(noinline)
#define PRIMHASH_LIKELY(condition) (condition)
#else
#define PRIMHASH_INLINE inline __attribute__((always_inline))
#define PRIMHASH_INLINE_LAMBDA __attribute__((always_inline))
#define PRIMHASH_NOINLINE __attribute__((noinline))
#define PRIMHASH_LIKELY(condition) __builtin_expect(!!(condition), 1)
#endif

namespace primhash {

// `bits` is not 0.
PRIMHASH_INLINE uint32_t LowestBit(uint64_t bits) {
#if PRIMHASH_MSVC
  unsigned long index;
  _BitScanForward64(&index, bits);
  return index;
#else
  return __builtin_ctzll(bits);
#endif
}

PRIMHASH_INLINE void Prefetch(const void* address) {
#if !PRIMHASH_MSVC
  __builtin_prefetch(address);
#elif defined(_M_ARM64)
  __prefetch(address);
#else
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

}  // namespace primhash
