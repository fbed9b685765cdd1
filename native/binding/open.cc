// Checks the arguments of the open table's kernels. lib/kernels/addon/open.ts is the other side.
#include "../columns/numbers.h"
#include "../os/pages.h"
#include "call.h"

namespace primhash {
namespace open {
namespace {

constexpr uint32_t kMaxStride = 32;

// A table of `slots` in `bytes`, with the seed and the entries of `like`.
Table Checked(Call& call, Span bytes, uint32_t slots, const Table& like) {
  call.Require(slots != 0 && slots % kGroup == 0, "primhash: slots must be a positive multiple of 8");
  call.Require(bytes.length == uint64_t{slots} * (like.stride + 1), "primhash: the view is not the size of the table");
  return call.Ok() ? Table::Over(bytes.data, slots, like.seed, like.key_width, like.stride) : Table{};
}

// Two arguments: the fields and the view.
PRIMHASH_NOINLINE Table TakeTable(Call& call) {
  call.TakeFields();
  const Span bytes = call.View();
  Table shape{};
  shape.seed = call.Read(Field::kSeed, UINT32_MAX);
  shape.stride = call.Read(Field::kStride, kMaxStride);
  const uint32_t width = shape.key_width = call.Read(Field::kKeyWidth, 8);
  call.Require(width != 0 && (width & (width - 1)) == 0 && width <= shape.stride, "primhash: no such entry shape");
  return Checked(call, bytes, call.Read(Field::kSlots, kMaxSlots), shape);
}

// The first element of `out` brings the value for absent keys.
napi_value CallGet(Call& call) {
  const Table table = TakeTable(call);
  const Column keys = call.Array(table.key_width);
  const Column out = call.Array(table.ValueWidth(), keys.length);
  if (!call.Ok() || keys.length == 0) return nullptr;
  uint8_t missing[8];
  WithBits(out.width, [&](auto bits) { Store(missing, out.Get<decltype(bits)>(0)); });
  call.Kernels().open_kernels.get(table, keys, out, {missing, 1, out.width, out.encoding});
  return nullptr;
}

napi_value CallHas(Call& call) {
  const Table table = TakeTable(call);
  const Column keys = call.Array(table.key_width);
  const Column out = call.Array(1, keys.length);
  if (call.Ok()) call.Kernels().open_kernels.has(table, keys, out);
  return nullptr;
}

napi_value CallSelect(Call& call) {
  const Table table = TakeTable(call);
  const Column keys = call.Array(table.key_width);
  const Column out = call.Array(table.key_width, keys.length);
  const bool present = call.Flag();
  return call.Ok() ? call.Return(call.Kernels().open_kernels.select(table, keys, out, present)) : nullptr;
}

napi_value CallInsert(Call& call) {
  const Table table = TakeTable(call);
  const Column keys = call.Array(table.key_width);
  const Column values = call.OptionalArray(table.ValueWidth());
  const size_t from = call.Count(static_cast<double>(keys.length));
  const size_t room = call.Count(kMaxSlots);
  const bool sum = call.Flag();
  const Column is_new = call.OptionalArray(1, keys.length);
  call.RequireType(values.width == table.ValueWidth(), "primhash: a map needs values");
  if (values.length != 1) call.RequireLength(values, keys.length);
  return call.Ok() ? call.Return(call.Kernels().open_kernels.insert(table, keys, values, from, room, sum, is_new))
                   : nullptr;
}

napi_value CallRemove(Call& call) {
  const Table table = TakeTable(call);
  const Column keys = call.Array(table.key_width);
  return call.Ok() ? call.Return(call.Kernels().open_kernels.remove(table, keys)) : nullptr;
}

napi_value CallClear(Call& call) {
  const Table table = TakeTable(call);
  if (call.Ok()) call.Kernels().open_kernels.clear(table);
  return nullptr;
}

napi_value CallRehash(Call& call) {
  const Table table = TakeTable(call);
  const Span bytes = call.View();
  const Table from = Checked(call, bytes, static_cast<uint32_t>(call.Count(kMaxSlots)), table);
  const bool consume = call.Flag();
  if (!call.Ok()) return nullptr;
  // A much larger table may stay mostly untouched, and one that takes over from another is touched as that goes.
  if (!consume && table.slots / 4 <= from.slots) PopulatePages(table.entries, size_t{table.slots} * (table.stride + 1));
  call.Kernels().open_kernels.rehash(table, from, consume);
  return nullptr;
}

napi_value CallCopyOut(Call& call) {
  const Table table = TakeTable(call);
  const uint32_t from = static_cast<uint32_t>(call.Count(table.slots));
  const Column keys = call.OptionalArray(table.key_width);
  const Column values = call.OptionalArray(table.ValueWidth(), keys.length);
  return call.Ok() ? call.Return(call.Kernels().open_kernels.copy_out(table, from, keys, values)) : nullptr;
}

napi_value CallContainsValue(Call& call) {
  const Table table = TakeTable(call);
  const Column value = call.Array(table.ValueWidth(), 1);
  return call.Ok() ? call.Return(call.Kernels().open_kernels.contains_value(table, value)) : nullptr;
}

}  // namespace
}  // namespace open

napi_value ExportOpen(napi_env env, const KernelSet* set) {
  using namespace open;
  const std::initializer_list<Row> rows = {
      {"get", Callback<CallGet>},
      {"has", Callback<CallHas>},
      {"select", Callback<CallSelect>},
      {"insert", Callback<CallInsert>},
      {"remove", Callback<CallRemove>},
      {"clear", Callback<CallClear>},
      {"rehash", Callback<CallRehash>},
      {"copyOut", Callback<CallCopyOut>},
      {"containsValue", Callback<CallContainsValue>},
  };
  return Export(env, set, rows);
}

}  // namespace primhash
