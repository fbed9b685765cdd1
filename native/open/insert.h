// Storing a block of hashed keys. Vectors have nothing to add here, so every instruction set shares one copy.
#pragma once

#include "../columns/column.h"
#include "block.h"
#include "table.h"

namespace primhash::open {

struct Insertion {
  // Width 0 for a set. A single value serves every key.
  Column values;
  bool sum;
  // How many more keys may be added.
  size_t room;
  // Unless it is left out, gets 1 for each key that a set adds.
  Column is_new;
};

// Stores the block's keys as single calls would, `first` being the index of its first value. If
// `located`, the block has the slots of the keys that were present. Returns how many keys were applied.
template <class Key>
size_t InsertBlock(const Table& table, const Block<Key>& block, bool located, size_t first, Insertion& insertion);

}  // namespace primhash::open
