// The dense table's kernels, which lib/kernels/dense/kernels.ts documents.
// Callers have checked that widths match the table and that outputs are long enough.
#pragma once

#include "lanes.h"
#include "table.h"

namespace primhash::dense {

// Primitive keys or keys of a fixed length in `data`; or, if `starts` is not left out, ranges of it.
struct Keys {
  Column data;
  Column starts;
  Column ends;
  size_t count;
};

// What a kernel returns, and its further results.
struct Outcome {
  size_t returned;
  size_t first;
  size_t second;
};

struct Insertion {
  Column values;
  size_t from;
  size_t room;
  bool sum;
  Column out;
};

enum class RangeFault : uint8_t { kSound, kOutside, kLength, kEncoding };

struct RangeVerdict {
  size_t index;
  RangeFault fault;
};

enum class Marking : uint8_t { kAll, kTags, kDeletionBits };

struct Ranked {
  const uint8_t* values;
  const uint8_t* marks;
  uint32_t slots;
  uint32_t stride;
  Marking marking;
};

void Find(const Lanes&, const Table&, const Keys&, Column out);
void Get(const Lanes&, const Table&, const Keys&, Column out, Column missing);
Outcome Insert(const Lanes&, const Table&, const Keys&, const Insertion&);
Outcome Remove(const Lanes&, const Table&, const Keys&);
size_t Rebuild(const Lanes&, const Table&, const Entries& from);
size_t Repack(const Table&, Span arena);
Outcome CopyOut(const Table&, uint32_t from, Column keys, Column values);
Outcome CopyKeyBytes(const Table&, uint32_t from, Column data, Column ends);
RangeVerdict CheckRanges(const Keys&, size_t least, size_t most, bool utf8);

// `merits` is room for eight bytes for each slot that is wanted.
size_t Rank(const Ranked&, Column like, bool largest, Column out, Column merits);

}  // namespace primhash::dense
