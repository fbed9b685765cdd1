// Element types: from a column's width and encoding to a C++ type, and arithmetic as JavaScript does it.
#pragma once

#include <limits>
#include <type_traits>

#include "column.h"

namespace primhash {
namespace {

// Calls `body` with a zero of the unsigned type of this width.
template <class Body>
auto WithBits(uint32_t width, Body body) {
  if (width == 1) return body(uint8_t{});
  if (width == 2) return body(uint16_t{});
  if (width == 4) return body(uint32_t{});
  return body(uint64_t{});
}

// Calls `body` with a zero of the column's own type.
template <class Body>
auto WithNumber(Column column, Body body) {
  if (column.encoding == Encoding::kFloat) return column.width == 4 ? body(float{}) : body(double{});
  return WithBits(column.width, [&](auto bits) {
    return column.encoding == Encoding::kSigned ? body(std::make_signed_t<decltype(bits)>{}) : body(bits);
  });
}

// The bits of a float as a key: one pattern for every NaN, and 0 for -0.
template <class Bits>
Bits CanonicalFloat(Bits bits) {
  constexpr Bits kInfinity = static_cast<Bits>(sizeof(Bits) == 4 ? 0x7f800000 : 0x7ff0000000000000);
  constexpr Bits kNaN = static_cast<Bits>(sizeof(Bits) == 4 ? 0x7fc00000 : 0x7ff8000000000000);
  Bits magnitude = bits & (std::numeric_limits<Bits>::max() >> 1);
  return magnitude > kInfinity ? kNaN : magnitude == 0 ? Bits{0} : bits;
}

// Adds `amount` to the number at `at`, or returns false if the type cannot hold the sum.
template <class T>
bool AddTo(uint8_t* at, T amount) {
  using Limits = std::numeric_limits<T>;
  T old = Load<T>(at);
  if constexpr (std::is_floating_point_v<T>) {
    auto infinite = [](T x) { return x > Limits::max() || x < Limits::lowest(); };
    T sum = old + amount;
    if (sizeof(T) == 4 && infinite(sum) && !infinite(old) && !infinite(amount)) return false;
    // Processors disagree on which NaN a sum gives.
    Store(at, sum == sum ? sum : Limits::quiet_NaN());
  } else {
#if PRIMHASH_MSVC
    using Bits = std::make_unsigned_t<T>;
    T sum = static_cast<T>(static_cast<Bits>(old) + static_cast<Bits>(amount));
    if (std::is_signed_v<T> ? (((old ^ sum) & (amount ^ sum)) >> (sizeof(T) * 8 - 1)) != 0 : sum < old) return false;
#else
    T sum;
    if (__builtin_add_overflow(old, amount, &sum)) return false;
#endif
    Store(at, sum);
  }
  return true;
}

}  // namespace
}  // namespace primhash
