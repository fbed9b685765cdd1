// The one way across the boundary with JavaScript. lib/kernels/addon/fields.ts is the other side, and says why.
//
// To add a kernel, write a function that reads its arguments from a Call, left to right, and give it a row in the
// `Export` at the end of its file. Nothing here runs JavaScript, so a pointer stays good until the call returns.
#pragma once

#include <node_api.h>

#include <initializer_list>

#include "../columns/ranges.h"
#include "../simd/kernel_set.h"

namespace primhash {

// SIGNATURES in TypeScript. The loader refuses other values.
constexpr uint32_t kSignatures = 6;

constexpr double kMaxSafeInteger = 9007199254740991.0;

// FIELD in TypeScript.
enum class Field {
  kFirstResult,
  kSecondResult,
  kThirdResult,
  kSlots,
  kSeed,
  kKeyWidth,
  kStride,
  kValueOffset,
  kEnd,
  kWords,
  kKeyLength,
  kKeysInArena,
  kValuesInArena,
  kArenaEnd,
  kCount
};

class Call {
 public:
  Call(napi_env env, napi_callback_info info) : env_(env) {
    size_t count = kMostArguments;
    napi_get_cb_info(env, info, &count, values_, nullptr, &data_);
  }

  napi_env Env() const { return env_; }
  const KernelSet& Kernels() const { return *static_cast<const KernelSet*>(data_); }

  // False once a check has failed: an exception is pending, and what was read is not to be used.
  bool Ok() const { return ok_; }

  bool Require(bool condition, const char* message, decltype(napi_throw_error)* raise = napi_throw_range_error) {
    if (PRIMHASH_LIKELY(condition || !ok_)) return ok_;
    raise(env_, nullptr, message);
    return ok_ = false;
  }

  bool RequireType(bool condition, const char* message) { return Require(condition, message, napi_throw_type_error); }

  // The next argument, unchecked.
  napi_value Next() { return values_[next_++]; }

  // The same, without passing over it.
  napi_value Peek() const { return values_[next_]; }

  // Whether the next argument is undefined. If so, it is passed over.
  bool Omits() {
    napi_valuetype type = napi_null;
    napi_typeof(env_, values_[next_], &type);
    next_ += type == napi_undefined;
    return type == napi_undefined;
  }

  double Number() {
    double number = 0;
    RequireType(napi_get_value_double(env_, Next(), &number) == napi_ok, "primhash: expected a number");
    return number;
  }

  // The larger readers are not inlined, or they would take more room than the kernels.
  PRIMHASH_NOINLINE size_t Count(double most = kMaxSafeInteger) { return Whole(Number(), most); }

  bool Flag() {
    bool flag = false;
    RequireType(napi_get_value_bool(env_, Next(), &flag) == napi_ok, "primhash: expected a boolean");
    return flag;
  }

  PRIMHASH_NOINLINE Span View() {
    void* data = nullptr;
    size_t length = 0;
    RequireType(napi_get_dataview_info(env_, Next(), &length, &data, nullptr, nullptr) == napi_ok,
                "primhash: expected a DataView");
    return {static_cast<uint8_t*>(data), data ? length : 0};
  }

  PRIMHASH_NOINLINE Column AnyArray() {
    // Node-API leaves `type` alone for element types it has no name for, so start from a refused one.
    napi_typedarray_type type = napi_uint8_clamped_array;
    void* data = nullptr;
    size_t length = 0;
    RequireType(napi_get_typedarray_info(env_, Next(), &type, &length, &data, nullptr, nullptr) == napi_ok,
                "primhash: expected a typed array");
    Column column = EmptyColumnOf(type);
    column.data = static_cast<uint8_t*>(data);
    column.length = data ? length : 0;
    RequireType(column.width != 0, kWrongElements);
    return column;
  }

  // A typed array with elements of `width` bytes and at least `least` of them.
  Column Array(uint32_t width, size_t least = 0) {
    const Column column = AnyArray();
    RequireType(column.width == width, kWrongElements);
    RequireLength(column, least);
    return column;
  }

  Column OptionalArray(uint32_t width, size_t least = 0) { return Omits() ? Column{} : Array(width, least); }

  // An array that was left out passes.
  bool RequireLength(const Column& column, size_t least) {
    return Require(column.width == 0 || column.length >= least, "primhash: an array is too short");
  }

  Column Offsets() {
    const Column offsets = AnyArray();
    RequireType(offsets.width == (offsets.encoding == Encoding::kFloat ? 8u : 4u),
                "primhash: offsets come in an Int32Array, a Uint32Array or a Float64Array");
    return offsets;
  }

  // Three arguments: data, starts and ends. With `or_plain`, the offsets may be left out, and `count` is then 0.
  ByteRanges Ranges(bool or_plain = false) {
    ByteRanges ranges{Array(1), {}, {}, 0};
    if (or_plain && Omits()) return ranges;
    ranges.starts = Offsets();
    ranges.ends = Offsets();
    RequireLength(ranges.ends, ranges.count = ranges.starts.length);
    return ranges;
  }

  // Takes the next argument as the fields. Only a kernel that reads one, or that has further results, needs them.
  void TakeFields() {
    const Span fields = View();
    Require(fields.length == sizeof(double) * static_cast<size_t>(Field::kCount), "primhash: expected the fields");
    fields_ = fields.data;
  }

  template <class T = uint32_t>
  T Read(Field field, double most) {
    return ok_ ? static_cast<T>(Whole(Load<double>(At(field)), most)) : 0;
  }

  napi_value Return(double number) {
    napi_value value = nullptr;
    napi_create_double(env_, number, &value);
    return value;
  }

  napi_value Return(size_t count) { return Return(static_cast<double>(count)); }

  napi_value Return(bool flag) {
    napi_value value = nullptr;
    napi_get_boolean(env_, flag, &value);
    return value;
  }

  napi_value Return(Outcome outcome) {
    SetResults(outcome.first, outcome.second);
    Store(At(Field::kThirdResult), static_cast<double>(outcome.third));
    return Return(outcome.returned);
  }

  void SetResults(size_t first, size_t second) {
    Store(At(Field::kFirstResult), static_cast<double>(first));
    Store(At(Field::kSecondResult), static_cast<double>(second));
  }

 private:
  static constexpr size_t kMostArguments = 11;
  static constexpr const char* kWrongElements = "primhash: an array has the wrong element type";

  uint8_t* At(Field field) const { return fields_ + sizeof(double) * static_cast<size_t>(field); }

  size_t Whole(double number, double most) {
    const int64_t whole = number >= 0 && number <= most ? static_cast<int64_t>(number) : 0;
    return Require(static_cast<double>(whole) == number, "primhash: a count is out of range") ? whole : 0;
  }

  static Column EmptyColumnOf(napi_typedarray_type type) {
    switch (type) {
      case napi_int8_array: return {nullptr, 0, 1, Encoding::kSigned};
      case napi_uint8_array: return {nullptr, 0, 1, Encoding::kUnsigned};
      case napi_int16_array: return {nullptr, 0, 2, Encoding::kSigned};
      case napi_uint16_array: return {nullptr, 0, 2, Encoding::kUnsigned};
      case napi_int32_array: return {nullptr, 0, 4, Encoding::kSigned};
      case napi_uint32_array: return {nullptr, 0, 4, Encoding::kUnsigned};
      case napi_float32_array: return {nullptr, 0, 4, Encoding::kFloat};
      case napi_float64_array: return {nullptr, 0, 8, Encoding::kFloat};
      case napi_bigint64_array: return {nullptr, 0, 8, Encoding::kSigned};
      case napi_biguint64_array: return {nullptr, 0, 8, Encoding::kUnsigned};
      default: return {};
    }
  }

  napi_env env_;
  napi_value values_[kMostArguments];
  void* data_ = nullptr;
  uint8_t* fields_ = nullptr;
  size_t next_ = 0;
  bool ok_ = true;
};

// A plain callback, because Napi::Function would allocate for each call with more than six arguments.
template <napi_value (*kBody)(Call&)>
napi_value Callback(napi_env env, napi_callback_info info) {
  Call call(env, info);
  return kBody(call);
}

struct Row {
  const char* name;
  napi_callback callback;
};

// An object with a function for each row.
napi_value Export(napi_env, const KernelSet*, std::initializer_list<Row>);

napi_value ExportOpen(napi_env, const KernelSet*);
napi_value ExportDense(napi_env, const KernelSet*);
napi_value ExportColumns(napi_env, const KernelSet*);
napi_value ExportText(napi_env, const KernelSet*);
napi_value ExportPages(napi_env, const KernelSet*);

}  // namespace primhash
