// The open table's kernels, which lib/kernels/open/kernels.ts documents.
// Callers have checked that widths match the table and that outputs are long enough.
#pragma once

#include "../columns/column.h"
#include "table.h"

namespace primhash::open {

struct Kernels {
  void (*get)(Table, Column keys, Column out, Column missing);
  void (*has)(Table, Column keys, Column out);
  size_t (*select)(Table, Column keys, Column out, bool present);
  Outcome (*insert)(Table, Column keys, Column values, size_t from, size_t room, bool sum, Column is_new);
  Outcome (*remove)(Table, Column keys);
  void (*clear)(Table);
  void (*rehash)(Table, Table from, bool consume);
  Outcome (*copy_out)(Table, uint32_t from, Column keys, Column values);
  bool (*contains_value)(Table, Column value);
};

extern const Kernels kGeneric, kSse2, kAvx2, kAvx512, kNeon;

}  // namespace primhash::open
