// The loop that asks for memory some turns before it is needed.
#pragma once

#include "compiler.h"

namespace primhash {
namespace {

// Calls `use(i)` for each i below `count` and, if `prefetching`, `request(i)` kAhead turns before it.
template <uint32_t kAhead, class Index, class Request, class Use>
PRIMHASH_INLINE void Pipeline(Index count, Request request, Use use, bool prefetching = true) {
  Index i = 0;
  if (prefetching) {
    const Index lead = count < kAhead ? count : kAhead;
    for (Index n = 0; n < lead; n++) request(n);
    for (; i + 1 < count - lead; i += 2) request(i + kAhead), request(i + kAhead + 1), use(i), use(i + 1);
  }
  for (; i + 1 < count; i += 2) use(i), use(i + 1);
  if (i < count) use(i);
}

}  // namespace
}  // namespace primhash
