// The limit for any hash table: one prefetched random read per key, from an array of the table's size.
// Arguments: bytes, reads, rounds. It tries several prefetch distances and prints a line for each.
#include <numeric>
#include <random>

#include "timing.h"

int main(int, char** args) {
  const size_t length = std::stoul(args[1]) / 4, reads = std::stoul(args[2]), rounds = std::stoul(args[3]);
  const std::vector<uint32_t> array(length, 1);
  std::vector<uint32_t> places(reads + 256), out(reads);
  std::mt19937 random;
  for (auto& place : places) place = random() * uint64_t{length} >> 32;
  for (size_t ahead : {32, 64, 128, 256}) {
    auto run = [&](int) {
      for (size_t i = 0; i < reads; i++) {
        __builtin_prefetch(&array[places[i + ahead]]);
        out[i] = array[places[i]];
      }
      return 0;
    };
    Measure(
        "hit", reads, rounds, [] { return 0; }, run,
        [&](uint32_t) { return std::accumulate(out.begin(), out.end(), 0u); });
  }
}
