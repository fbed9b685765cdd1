// The portable kernels, and the definition of what an instruction set supplies.
#include "../kernels/kernels.h"

namespace primhash {
namespace {

struct Generic {
  // Bit i is set if the low seven bits of byte i of `tags` equal `tag`.
  static uint32_t Match(uint64_t tags, uint8_t tag) {
    uint64_t equal = (kOverflowBits - ((tags ^ (kEachByte * tag)) & ~kOverflowBits)) & kOverflowBits;
    return static_cast<uint32_t>((equal >> 7) * 0x0102040810204080 >> 56);
  }

  // A vector of 32-bit words.
  using Words = uint32_t;
  static Words Read(const uint32_t* from) { return *from; }
  static void Write(uint32_t* to, Words words) { *to = words; }
  static Words Splat(uint32_t word) { return word; }
  static Words Xor(Words a, Words b) { return a ^ b; }
  static Words Multiply(Words a, Words b) { return a * b; }
  template <int kBits>
  static Words ShiftRight(Words words) {
    return words >> kBits;
  }
  // Each word, which is below 2^31, times `scale`, truncated.
  static Words Scale(Words words, double scale) { return static_cast<uint32_t>(words * scale); }
};

}  // namespace

const KernelSet kGeneric = KernelsFor<Generic>("generic");

}  // namespace primhash
