// What each instruction set offers.
#pragma once

#include "../dense/lanes.h"
#include "../open/kernels.h"
#include "baseline.h"

// GCC for Windows cannot align its stack for these registers, nor describe them to the unwinder.
#if PRIMHASH_X64 && !(defined(__MINGW32__) && !defined(__clang__))
#define PRIMHASH_AVX512 1
#endif

namespace primhash {

struct KernelSet {
  const char* name;
  const open::Kernels& open_kernels;
  const dense::Lanes& lanes;
};

// Fills `sets` with those that this processor runs, fastest first, and returns how many.
constexpr size_t kMaxKernelSets = 4;
size_t SupportedKernelSets(const KernelSet* sets[kMaxKernelSets]);

}  // namespace primhash
