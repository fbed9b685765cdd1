// Checks the arguments of the dense table's kernels. lib/kernels/addon/dense.ts is the other side.
#include "../dense/kernels.h"
#include "../os/pages.h"
#include "call.h"

namespace primhash {
namespace dense {
namespace {

constexpr double kMaxSlots = 1 << 30;
constexpr double kLongestEntry = kHashBytes + kMaxStringBytes + 8;

// An arena with nothing in use.
Arena TakeArena(Call& call) {
  const Span bytes = call.View();
  call.Require(uint64_t{bytes.length} >> kOffsetBits == 0, "primhash: an arena is too long");
  return {bytes.data, bytes.length, 0};
}

// Three arguments: the fields, the view, and the arena if a column is in one.
PRIMHASH_NOINLINE Table TakeTable(Call& call) {
  call.TakeFields();
  const Span memory = call.View();
  Table table{};
  table.slots = call.Read(Field::kSlots, kMaxSlots);
  table.end = call.Read(Field::kEnd, table.slots);
  table.words = call.Read(Field::kWords, INT32_MAX);
  table.seed = call.Read(Field::kSeed, UINT32_MAX);
  const uint32_t width = table.key_width = call.Read(Field::kKeyWidth, 8);
  table.stride = call.Read(Field::kStride, kLongestEntry);
  table.value_offset = call.Read(Field::kValueOffset, table.stride);
  table.keys_in_arena = call.Read<bool>(Field::kKeysInArena, 1);
  table.values_in_arena = call.Read<bool>(Field::kValuesInArena, 1);
  table.key_length = call.Read(Field::kKeyLength, table.keys_in_arena ? 0 : kMaxStringBytes);
  call.Require(table.slots != 0 && table.words > table.slots,
               "primhash: a table needs slots, and more words than slots");
  call.Require((table.HasByteKeys() ? width == kHashBytes : width != 0 && (width & (width - 1)) == 0) &&
                   width + (table.keys_in_arena ? kReferenceBytes : table.key_length) <= table.value_offset &&
                   (!table.values_in_arena || table.stride - table.value_offset == kReferenceBytes),
               "primhash: no such entry shape");
  call.Require(memory.length >= table.ByteLength(), "primhash: the view is too short for the table");
  if (table.keys_in_arena || table.values_in_arena) {
    table.arena = TakeArena(call);
    table.arena.end = call.Read<size_t>(Field::kArenaEnd, static_cast<double>(table.arena.capacity));
  } else {
    call.Next();
  }
  if (!call.Ok()) return table;
  table.entries = memory.data;
  table.index = memory.data + table.IndexAt();
  table.deleted = memory.data + table.DeletedAt();
  while (table.slots >> table.slot_bits != 0) table.slot_bits++;
  return table;
}

// The last arguments: one array of keys, or ranges.
PRIMHASH_NOINLINE Keys TakeKeys(Call& call, const Table& table) {
  if (!table.HasByteKeys()) {
    const Column data = call.Array(table.key_width);
    return {data, {}, {}, data.length};
  }
  Keys keys = call.Ranges(table.key_length != 0);
  if (call.Ok() && keys.starts.width == 0) keys.count = keys.data.length / table.key_length;
  return keys;
}

napi_value CallFind(Call& call) {
  const Table table = TakeTable(call);
  const Column out = call.Array(4);
  const Keys keys = TakeKeys(call, table);
  if (call.RequireLength(out, keys.count)) Find(call.Kernels().lanes, table, keys, out);
  return nullptr;
}

napi_value CallGet(Call& call) {
  const Table table = TakeTable(call);
  const Column out = call.Array(table.ValueWidth());
  const Column missing = call.Array(table.ValueWidth(), 1);
  const Keys keys = TakeKeys(call, table);
  if (call.RequireLength(out, keys.count)) Get(call.Kernels().lanes, table, keys, out, missing);
  return nullptr;
}

napi_value CallInsert(Call& call) {
  const Table table = TakeTable(call);
  Insertion insertion;
  insertion.values = call.OptionalArray(table.ValueWidth());
  insertion.from = call.Count();
  insertion.room = call.Count(kMaxSlots);
  insertion.sum = call.Flag();
  insertion.out = call.Omits() ? Column{} : call.AnyArray();
  call.RequireType(insertion.out.width <= 1 || insertion.out.width == 4,
                   "primhash: an array has the wrong element type");
  const Keys keys = TakeKeys(call, table);
  call.Require(insertion.from <= keys.count, "primhash: a count is out of range");
  if (insertion.values.length != 1) call.RequireLength(insertion.values, keys.count);
  return call.RequireLength(insertion.out, keys.count)
             ? call.Return(Insert(call.Kernels().lanes, table, keys, insertion))
             : nullptr;
}

napi_value CallInsertBytes(Call& call) {
  const Table table = TakeTable(call);
  const size_t from = call.Count();
  const size_t room = call.Count(kMaxSlots);
  const ByteRanges values = call.Ranges();
  const Keys keys = TakeKeys(call, table);
  call.RequireType(table.values_in_arena, "primhash: the column is not made of bytes");
  call.Require(from <= keys.count, "primhash: a count is out of range");
  if (values.count != 1) call.RequireLength(values.starts, keys.count);
  return call.Ok() ? call.Return(InsertBytes(call.Kernels().lanes, table, keys, values, from, room)) : nullptr;
}

napi_value CallRemove(Call& call) {
  const Table table = TakeTable(call);
  const Keys keys = TakeKeys(call, table);
  return call.Ok() ? call.Return(Remove(call.Kernels().lanes, table, keys)) : nullptr;
}

napi_value CallRebuild(Call& call) {
  const Table table = TakeTable(call);
  const Span memory = call.View();
  const uint32_t end = static_cast<uint32_t>(call.Count(kMaxSlots));
  const uint64_t deleted_at = call.Count();
  if (!call.Require(uint64_t{end} * table.stride <= deleted_at && deleted_at + (end + 31) / 32 * 4 <= memory.length,
                    "primhash: the view is too short for the table")) {
    return nullptr;
  }
  // A much larger table may stay mostly untouched.
  if (table.entries != memory.data && table.slots / 4 <= end) {
    // Huge pages come cheaply one by one, so the slots of a large table take no memory until they are used.
    const size_t first = table.IndexAt() < 8 * kHugePage ? 0 : table.IndexAt();
    PopulatePages(table.entries + first, table.ByteLength() - first);
  }
  const Entries from{memory.data, memory.data + deleted_at, end, table.stride};
  return call.Return(Rebuild(call.Kernels().lanes, table, from));
}

napi_value CallRepack(Call& call) {
  const Table table = TakeTable(call);
  const Arena to = TakeArena(call);
  call.RequireType(table.keys_in_arena || table.values_in_arena, "primhash: the table has no arena");
  return call.Ok() ? call.Return(Repack(table, to)) : nullptr;
}

napi_value CallCopyOut(Call& call) {
  const Table table = TakeTable(call);
  const uint32_t from = static_cast<uint32_t>(call.Count(table.slots));
  const Column keys = call.OptionalArray(table.key_width);
  const Column values = call.OptionalArray(table.ValueWidth(), keys.length);
  return call.Ok() ? call.Return(CopyOut(table, from, keys, values)) : nullptr;
}

napi_value CallCopyBytesOut(Call& call) {
  const Table table = TakeTable(call);
  const ByteColumn column = call.Flag() ? table.ValueColumn() : table.KeyColumn();
  const uint32_t from = static_cast<uint32_t>(call.Count(table.slots));
  const Column data = call.Array(1);
  const Column ends = call.Offsets();
  call.RequireType(column.in_arena || column.length != 0, "primhash: the column is not made of bytes");
  return call.Ok() ? call.Return(CopyBytesOut(table, column, from, data, ends)) : nullptr;
}

}  // namespace
}  // namespace dense

napi_value ExportDense(napi_env env, const KernelSet* set) {
  using namespace dense;
  const std::initializer_list<Row> rows = {
      {"find", Callback<CallFind>},
      {"get", Callback<CallGet>},
      {"insert", Callback<CallInsert>},
      {"insertBytes", Callback<CallInsertBytes>},
      {"remove", Callback<CallRemove>},
      {"rebuild", Callback<CallRebuild>},
      {"repack", Callback<CallRepack>},
      {"copyOut", Callback<CallCopyOut>},
      {"copyBytesOut", Callback<CallCopyBytesOut>},
  };
  return Export(env, set, rows);
}

}  // namespace primhash
