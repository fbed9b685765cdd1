// The limit for any hash table: one prefetched random read per key, from an array of the table's size.
// Arguments: bytes, reads. It tries several prefetch distances and prints a line for each.
#include <cstdlib>
#include <numeric>

#include "../../native/hash.h"
#include "../../native/pages.h"
#include "timing.h"

int main(int, char** args) {
  const size_t length = std::stoul(args[1]) / 4, reads = std::stoul(args[2]);
  auto* array = static_cast<uint32_t*>(std::malloc(length * 4));
  primhash::PreferHugePages(reinterpret_cast<uint8_t*>(array), length * 4);
  std::fill(array, array + length, 1);
  std::vector<uint32_t> places(reads + 256), out(reads);
  for (size_t i = 0; i < places.size(); i++) places[i] = primhash::Mix(i) * uint64_t{length} >> 32;
  for (size_t ahead : {32, 64, 128, 256}) {
    auto run = [&](int) {
      for (size_t i = 0; i < reads; i++) {
        __builtin_prefetch(array + places[i + ahead]);
        out[i] = array[places[i]];
      }
      return 0;
    };
    Measure(
        "hit", reads, [] { return 0; }, run, [&](uint32_t) { return std::accumulate(out.begin(), out.end(), 0u); });
  }
}
