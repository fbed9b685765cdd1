// Between UTF-16 and WTF-8. lib/primitives/wtf8.ts says what that is, and does the same in TypeScript.
#pragma once

#include "../simd/ascii.h"
#include "column.h"

namespace primhash {

// ASCII is converted this many code units at a time, in loops that compilers make vector code of.
constexpr size_t kAsciiRun = 16;

// TEXT_SLACK in TypeScript: a run of padding, and a byte to align the code units.
constexpr size_t kTextSlack = 2 * kAsciiRun + 8;

inline bool IsLead(uint32_t unit) { return (unit & 0xfc00) == 0xd800; }
inline bool IsTrail(uint32_t unit) { return (unit & 0xfc00) == 0xdc00; }

// The ends of strings that were joined into one text. Each is read as a count of code units, and overwritten with one
// of bytes.
class JoinedEnds {
 public:
  explicit JoinedEnds(Column ends) : ends_(ends) { Read(); }

  // Notes the strings that end by code unit `unit`, from where on the bytes are `extra` ahead of the units.
  PRIMHASH_INLINE void Pass(size_t unit, size_t extra) {
    for (; next_ <= unit; Read()) ends_.Set(index_++, static_cast<uint32_t>(next_ + extra));
  }

  // Where the string under way ends.
  size_t Next() const { return next_; }

 private:
  void Read() { next_ = index_ < ends_.length ? ends_.Get<uint32_t>(index_) : SIZE_MAX; }

  const Column ends_;
  size_t index_ = 0, next_;
};

struct OneString {
  void Pass(size_t, size_t) {}
  size_t Next() const { return SIZE_MAX; }
};

// Encodes `count` code units, and returns how many bytes that took. It writes padding after both. The units may lie
// in the same memory, `count` bytes or more after `to`: no unit takes over three bytes, so none is written over unread.
template <class Ends = OneString>
inline size_t EncodeText(uint8_t* units, size_t count, uint8_t* to, Ends ends = {}) {
  std::memset(units + 2 * count, 0, 2 * kAsciiRun);
  size_t length = 0, i = 0;
  ends.Pass(0, 0);
  while (i < count) {
    uint16_t run[kAsciiRun];
    uint64_t quarters[kAsciiRun / 4];
    std::memcpy(quarters, units + 2 * i, sizeof quarters);
    const size_t end = count - i < kAsciiRun ? count : i + kAsciiRun;
    if (((quarters[0] | quarters[1] | quarters[2] | quarters[3]) & 0xff80ff80ff80ff80) == 0) {
      uint8_t narrow[kAsciiRun];
      std::memcpy(run, units + 2 * i, sizeof run);
      for (size_t n = 0; n < kAsciiRun; n++) narrow[n] = static_cast<uint8_t>(run[n]);
      std::memcpy(to + length, narrow, sizeof narrow);
      length += end - i;
      i = end;
      ends.Pass(i, length - i);
    }
    while (i < end) {
      uint32_t point = Load<uint16_t>(units + 2 * i++);
      auto put = [&](uint32_t byte) { to[length++] = static_cast<uint8_t>(byte); };
      if (point < 0x80) {
        put(point);
      } else if (point < 0x800) {
        put(0xc0 | point >> 6);
        put(0x80 | (point & 63));
      } else {
        const uint32_t next = Load<uint16_t>(units + 2 * i);
        // Halves in neighbouring strings are no pair.
        if (IsLead(point) && IsTrail(next) && i < count && i < ends.Next()) {
          point = 0x10000 + ((point & 0x3ff) << 10 | (next & 0x3ff));
          i++;
          put(0xf0 | point >> 18);
          put(0x80 | (point >> 12 & 63));
        } else {
          put(0xe0 | point >> 12);
        }
        put(0x80 | (point >> 6 & 63));
        put(0x80 | (point & 63));
      }
      ends.Pass(i, length - i);
    }
  }
  return length;
}

// Writes at most `length` code units, and their number to `written`. Returns false if the bytes encode no string, or
// one that needs a wider `Unit`: uint8_t is for Latin-1, and char16_t for any.
template <class Unit>
inline bool DecodeText(const uint8_t* bytes, size_t length, Unit* __restrict units, size_t& written) {
  size_t count = 0;
  for (size_t at = 0; at < length;) {
    uint32_t point = LoadOnce<uint8_t>(bytes + at++);
    if (point < 0x80 && StartsAsciiRun(bytes, at, length)) {
      const size_t run = SkipAscii(bytes, at, length) - at;
      for (size_t i = 0; i <= run; i++) units[count + i] = bytes[at - 1 + i];
      count += run + 1;
      at += run;
      continue;
    }
    if (point >= 0x80) {
      if (sizeof(Unit) == 1 && point > 0xc3) return false;
      const size_t more = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      if (point < 0xc2 || point > 0xf4 || more > length - at) return false;
      point &= 63 >> more;
      for (const size_t last = at + more; at < last; at++) {
        if ((bytes[at] & 0xc0) != 0x80) return false;
        point = point << 6 | (bytes[at] & 63);
      }
      // A pair has an encoding of its own.
      if (more == 2 && (point < 0x800 || (IsTrail(point) && count > 0 && IsLead(units[count - 1])))) return false;
      if (more == 3) {
        if (point < 0x10000 || point > 0x10ffff) return false;
        units[count++] = static_cast<Unit>(0xd7c0 + (point >> 10));
        point = 0xdc00 | (point & 0x3ff);
      }
    }
    units[count++] = static_cast<Unit>(point);
  }
  written = count;
  return true;
}

}  // namespace primhash
