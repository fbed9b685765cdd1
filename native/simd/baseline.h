// The vectors that every processor of an architecture has.
#pragma once

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#include <emmintrin.h>
#define PRIMHASH_X64 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#include <arm_neon.h>
#define PRIMHASH_ARM64 1
#endif
