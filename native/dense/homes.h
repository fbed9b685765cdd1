// Where in the index the search for each key of a block starts. Compilers make vector code of these loops.
#pragma once

#include "lanes.h"

namespace primhash::dense {
namespace {

inline void FindHomes(Block& block, const Table& table) {
  const size_t count = block.count;
  const uint32_t seed = table.seed;
  // In floating point because JavaScript has no wide multiply, and both must round alike.
  const double scale = table.words / 2147483648.0;
  for (size_t i = 0; i < count; i++) block.hashes[i] = Mix(block.lows[i] ^ seed);
  if (table.key_width == 8) {
    for (size_t i = 0; i < count; i++) block.hashes[i] = Mix(block.hashes[i] ^ block.highs[i]);
  }
  for (size_t i = 0; i < count; i++) {
    block.homes[i] = static_cast<int32_t>(static_cast<int32_t>(block.hashes[i] >> 1) * scale);
  }
}

}  // namespace
}  // namespace primhash::dense
