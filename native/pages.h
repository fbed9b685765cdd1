// Advice to the operating system about a large table's memory. Only Linux takes any.
#pragma once

#include <cstddef>
#include <cstdint>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace primhash {

#ifdef __linux__
// Applies `advice` to the pages that lie wholly inside the range. Failure costs only speed.
inline void Advise(uint8_t* data, size_t length, int advice) {
  const uintptr_t mask = static_cast<uintptr_t>(sysconf(_SC_PAGESIZE)) - 1;
  const uintptr_t start = (reinterpret_cast<uintptr_t>(data) + mask) & ~mask;
  const uintptr_t end = (reinterpret_cast<uintptr_t>(data) + length) & ~mask;
  if (start < end) madvise(reinterpret_cast<void*>(start), end - start, advice);
}

inline void PreferHugePages(uint8_t* data, size_t length) { Advise(data, length, MADV_HUGEPAGE); }

// For memory that is about to be written all over: one call costs less than a fault for each page.
inline void PopulatePages(uint8_t* data, size_t length) {
  constexpr int kPopulateWrite = 23;  // MADV_POPULATE_WRITE, which older headers lack and older kernels refuse
  if (length >= size_t{1} << 16) Advise(data, length, kPopulateWrite);
}

// The range stays mapped, and its contents are lost.
inline void DiscardPages(uint8_t* data, size_t length) { Advise(data, length, MADV_DONTNEED); }
#else
inline void PreferHugePages(uint8_t*, size_t) {}
inline void PopulatePages(uint8_t*, size_t) {}
inline void DiscardPages(uint8_t*, size_t) {}
#endif

}  // namespace primhash
