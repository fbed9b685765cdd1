// Advice about a large table's memory, and mapped files. lib/kernels/pages.ts documents both.
#include <cstdlib>

#include "../os/mapping.h"
#include "call.h"

namespace primhash {
namespace {

napi_value CallPrepare(Call& call) {
  const Span bytes = call.View();
  const size_t alignment = call.Count();
  if (!call.Require(alignment != 0, "primhash: the alignment must be positive")) return nullptr;
  if (alignment >= kHugePage) PreferHugePages(bytes.data, bytes.length);
  return call.Return(size_t{(alignment - reinterpret_cast<uintptr_t>(bytes.data) % alignment) % alignment});
}

napi_value CallPopulate(Call& call) {
  const Span bytes = call.View();
  if (call.Ok()) PopulatePages(bytes.data, bytes.length);
  return nullptr;
}

napi_value CallRelease(Call& call) {
  const Span bytes = call.View();
  if (call.Ok()) DiscardPages(bytes.data, bytes.length);
  return nullptr;
}

// The largest size of page.
constexpr size_t kPageAlignment = 65536;

// A mapping counts as this much memory more, so that V8 collects small ones that were dropped before they add up.
constexpr int64_t kMappingWeight = 1 << 17;

// Tells a view from `map` apart from one that another addon has wrapped.
constexpr napi_type_tag kViewTag = {0x7072696d68617368, 0x9d3c51e7a40b86f2};

// What the view of a mapped file wraps. Only the thread that made it touches it.
struct Mapping {
  // Null once the addresses are no longer this mapping's.
  void* data;
  size_t length;
  // The buffer that the file is mapped over, if it is. It must not be freed until its own pages are back.
  napi_ref borrowed;
  // The view and a buffer of the mapping's own are finalized in either order, and the last frees this.
  int owners;
};

void Disown(Mapping* mapping) {
  if (--mapping->owners == 0) std::free(mapping);
}

void Unmap(Mapping& mapping) {
  if (mapping.data) UnmapFile(mapping.data, mapping.length);
  mapping.data = nullptr;
}

// If this fails, the borrowed buffer is kept for ever.
void GiveBack(napi_env env, Mapping& mapping) {
  if (!mapping.data || !BlankOut(mapping.data, mapping.length, true)) return;
  mapping.data = nullptr;
  if (mapping.borrowed) napi_delete_reference(env, mapping.borrowed);
}

void FinalizeView(napi_env env, void* data, void*) {
  auto* mapping = static_cast<Mapping*>(data);
  if (mapping->borrowed) GiveBack(env, *mapping);
  Disown(mapping);
  int64_t total;
  napi_adjust_external_memory(env, -kMappingWeight, &total);
}

void FinalizeBuffer(napi_env, void*, void* hint) {
  auto* mapping = static_cast<Mapping*>(hint);
  Unmap(*mapping);
  Disown(mapping);
}

// A view of a buffer that unmaps the file when it is collected, or null.
napi_value ViewOfOwn(napi_env env, Mapping& mapping) {
  napi_value buffer, view = nullptr;
  mapping.owners++;
  const napi_status status =
      napi_create_external_arraybuffer(env, mapping.data, mapping.length, FinalizeBuffer, &mapping, &buffer);
  if (status == napi_ok) napi_create_dataview(env, mapping.length, buffer, 0, &view);
  // That is Electron's answer. After any other failure the finalizer may run at once or later, or never, as in a worker
  // that is being terminated. So its few bytes have to stay.
  if (status == napi_no_external_buffers_allowed) mapping.owners--;
  return view;
}

// The spare view itself, since Node-API cannot make another of a shared buffer. Or null.
napi_value ViewOfBorrowed(napi_env env, Mapping& mapping, napi_value spare) {
  napi_value buffer;
  const bool is_held = napi_get_dataview_info(env, spare, nullptr, nullptr, &buffer, nullptr) == napi_ok &&
                       napi_create_reference(env, buffer, 1, &mapping.borrowed) == napi_ok;
  return is_held ? spare : nullptr;
}

napi_value CallMap(Call& call) {
  const napi_env env = call.Env();
  const OpenFile file{static_cast<int>(call.Count(INT32_MAX)), call.Number(), call.Number()};
  const size_t length = call.Count();
  const napi_value spare = call.Omits() ? nullptr : call.Peek();
  uint8_t* over = nullptr;
  if (spare) {
    const Span bytes = call.View();
    over = bytes.data;
    call.Require(bytes.length >= length + kPageAlignment && reinterpret_cast<uintptr_t>(over) % kPageAlignment == 0,
                 "primhash: the view is too short for the file, or starts within a page");
  }
  if (!call.Require(length != 0, "primhash: a count is out of range")) return nullptr;
  auto* mapping = static_cast<Mapping*>(std::malloc(sizeof(Mapping)));
  if (mapping == nullptr) return nullptr;
  *mapping = {MapFile(file, length, over), length, nullptr, 1};
  const napi_value view = !mapping->data ? nullptr
                          : spare        ? ViewOfBorrowed(env, *mapping, spare)
                                         : ViewOfOwn(env, *mapping);
  if (view == nullptr || napi_type_tag_object(env, view, &kViewTag) != napi_ok ||
      napi_wrap(env, view, mapping, FinalizeView, nullptr, nullptr) != napi_ok) {
    if (spare) {
      GiveBack(env, *mapping);
    } else {
      Unmap(*mapping);
    }
    Disown(mapping);
    return nullptr;
  }
  int64_t total;
  napi_adjust_external_memory(env, kMappingWeight, &total);
  return view;
}

bool Detach(napi_env env, napi_value view) {
  napi_value buffer;
  bool detached = false;
  return napi_get_dataview_info(env, view, nullptr, nullptr, &buffer, nullptr) == napi_ok &&
         napi_detach_arraybuffer(env, buffer) == napi_ok &&
         napi_is_detached_arraybuffer(env, buffer, &detached) == napi_ok && detached;
}

// Detaching a buffer would slow every typed array of the thread for good. So where it can be done, the addresses stay
// readable until the buffer is collected.
napi_value CallUnmap(Call& call) {
  const napi_env env = call.Env();
  const napi_value view = call.Peek();
  call.View();
  void* data = nullptr;
  bool is_ours = false;
  if (call.Ok()) napi_check_object_type_tag(env, view, &kViewTag, &is_ours);
  if (!call.RequireType(is_ours && napi_unwrap(env, view, &data) == napi_ok, "primhash: expected a mapped view"))
    return nullptr;
  Mapping& mapping = *static_cast<Mapping*>(data);
  if (mapping.borrowed) {
    GiveBack(env, mapping);
  } else if (mapping.data && !BlankOut(mapping.data, mapping.length, false) && Detach(env, view)) {
    // The finalizer would wait for the event loop, and until then Windows would not let the file be replaced.
    Unmap(mapping);
  }
  return nullptr;
}

}  // namespace

napi_value ExportPages(napi_env env, const KernelSet* set) {
  const std::initializer_list<Row> rows = {
      {"prepare", Callback<CallPrepare>}, {"populate", Callback<CallPopulate>}, {"release", Callback<CallRelease>},
      {"map", Callback<CallMap>},         {"unmap", Callback<CallUnmap>},
  };
  const napi_value pages = Export(env, set, rows);
  napi_value maps_over;
  if (napi_get_boolean(env, kMapsOver, &maps_over) == napi_ok)
    napi_set_named_property(env, pages, "mapsOver", maps_over);
  return pages;
}

}  // namespace primhash
