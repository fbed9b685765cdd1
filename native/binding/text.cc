// Copies JavaScript strings to bytes and back. lib/kernels/addon/text.ts is the other side.
#include "../columns/text.h"

#include <cstdlib>

#include "../sip_hash.h"
#include "call.h"

namespace primhash {
namespace {

// Longer text that is not ASCII is decoded in memory from `malloc`.
constexpr size_t kMostOnStack = 8192;

// Encodes the next argument at the start of `room`, or as much of it as has three bytes for each code unit.
// Node-API's own UTF-8 is slower, and replaces lone surrogates.
template <class Ends = OneString>
PRIMHASH_INLINE size_t TakeText(Call& call, Span room, Ends ends = {}) {
  if (!call.Require(room.length >= kTextSlack, "primhash: the view is too short for the text")) return 0;
  const size_t fitting = (room.length - kTextSlack) / 3, most = fitting < 1 << 30 ? fitting : 1 << 30;
  uint8_t* units = room.data + most;
  units += reinterpret_cast<uintptr_t>(units) & 1;
  size_t count = 0;
  const napi_status status =
      napi_get_value_string_utf16(call.Env(), call.Next(), reinterpret_cast<char16_t*>(units), most + 1, &count);
  return call.RequireType(status == napi_ok, "primhash: expected a string") ? EncodeText(units, count, room.data, ends)
                                                                            : 0;
}

napi_value CallEncode(Call& call) {
  const Span to = call.View();
  const size_t at = call.Count(static_cast<double>(to.length));
  const size_t length = TakeText(call, {to.data + at, to.length - at});
  return call.Ok() ? call.Return(at + length) : nullptr;
}

napi_value CallEncodeEach(Call& call) {
  const Span to = call.View();
  const Column ends = call.Array(4);
  if (call.Ok()) TakeText(call, to, JoinedEnds(ends));
  return nullptr;
}

// The view's last word brings the seed and takes the hash, which is quicker than passing the fields.
napi_value CallEncodeAndHash(Call& call) {
  const Span to = call.View();
  const size_t length = TakeText(call, to);
  if (!call.Ok()) return nullptr;
  uint8_t* const word = to.data + to.length - sizeof(uint32_t);
  Store(word, SipHash(to.data, static_cast<uint32_t>(length), Load<uint32_t>(word)));
  return call.Return(length);
}

// Nothing, if the bytes encode no string or there is no memory to decode them in.
PRIMHASH_NOINLINE napi_value NewDecodedString(napi_env env, const uint8_t* bytes, size_t length) {
  char16_t local[kMostOnStack];
  auto* const units = length <= kMostOnStack ? local : static_cast<char16_t*>(std::malloc(length * sizeof(char16_t)));
  if (units == nullptr) return nullptr;
  size_t count;
  napi_value text = nullptr;
  if (DecodeText(bytes, length, reinterpret_cast<uint8_t*>(units), count)) {
    napi_create_string_latin1(env, reinterpret_cast<const char*>(units), count, &text);
  } else if (DecodeText(bytes, length, units, count)) {
    napi_create_string_utf16(env, units, count, &text);
  }
  if (units != local) std::free(units);
  return text;
}

napi_value CallDecode(Call& call) {
  const Span from = call.View();
  const size_t at = call.Count(static_cast<double>(from.length));
  const size_t length =
      call.Count(static_cast<double>(from.length - at < kMaxStringBytes ? from.length - at : kMaxStringBytes));
  if (!call.Ok()) return nullptr;
  if (length == 0 || SkipAscii(from.data + at, 0, length) != length)
    return NewDecodedString(call.Env(), from.data + at, length);
  napi_value text = nullptr;
  napi_create_string_latin1(call.Env(), reinterpret_cast<const char*>(from.data + at), length, &text);
  return text;
}

}  // namespace

napi_value ExportText(napi_env env, const KernelSet* set) {
  const std::initializer_list<Row> rows = {
      {"encode", Callback<CallEncode>},
      {"encodeEach", Callback<CallEncodeEach>},
      {"encodeAndHash", Callback<CallEncodeAndHash>},
      {"decode", Callback<CallDecode>},
  };
  return Export(env, set, rows);
}

}  // namespace primhash
