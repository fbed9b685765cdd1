// Prefetched batch look-ups on each candidate layout. Arguments: layout, entries, load.
// Prints nanoseconds per hit and per miss. Linux on x86-64 only.
#include <emmintrin.h>
#include <sys/mman.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

#include "../../native/hash.h"

using primhash::Mix;
using primhash::TagOf;

struct Pair {
  uint32_t key, value;
};

template <class T>
T* Allocate(size_t bytes) {
  void* memory = mmap(nullptr, bytes + 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  madvise(memory, bytes, MADV_HUGEPAGE);
  return static_cast<T*>(memory);
}

size_t Scale(uint32_t hash, size_t count) { return hash * uint64_t{count} >> 32; }

unsigned Match(__m128i tags, uint8_t tag) {
  return _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_and_si128(tags, _mm_set1_epi8(127)), _mm_set1_epi8(tag)));
}

struct Linear {
  size_t slots;
  Pair* pairs = Allocate<Pair>(slots * 8);
  void Set(uint32_t key) {
    size_t slot = Scale(Mix(key), slots);
    while (pairs[slot].key) slot = (slot + 1) % slots;
    pairs[slot] = {key, 1};
  }
  void Far(uint32_t hash) { __builtin_prefetch(pairs + Scale(hash, slots)); }
  void Near(uint32_t) {}
  uint32_t Get(uint32_t key, uint32_t hash) {
    for (size_t slot = Scale(hash, slots); pairs[slot].key; slot = slot + 1 == slots ? 0 : slot + 1)
      if (pairs[slot].key == key) return pairs[slot].value;
    return 0;
  }
};

// Width 16 ends a search at a free slot; width 8 keeps overflow bits, apart or heading a bucket.
template <int kWidth, bool kBucket>
struct Grouped {
  size_t slots;
  size_t groups = slots / (kWidth - kBucket) + 1;
  Pair* pairs = Allocate<Pair>(groups * kWidth * 8);
  uint8_t* tags = kBucket ? reinterpret_cast<uint8_t*>(pairs) : Allocate<uint8_t>(groups * kWidth);
  uint8_t* Tags(size_t group) { return tags + group * (kBucket ? 64 : kWidth); }
  unsigned Lanes(size_t group, uint8_t tag) {
    auto* at = reinterpret_cast<__m128i*>(Tags(group));
    return kWidth == 16 ? Match(_mm_load_si128(at), tag) : Match(_mm_loadl_epi64(at), tag) & (0xff - kBucket);
  }
  void Set(uint32_t key) {
    uint32_t hash = Mix(key);
    size_t group = Scale(hash, groups);
    for (; !Lanes(group, 0); group = (group + 1) % groups) Tags(group)[hash & 7] |= 128;
    int lane = __builtin_ctz(Lanes(group, 0));
    Tags(group)[lane] |= TagOf(hash);
    pairs[group * kWidth + lane] = {key, 1};
  }
  void Far(uint32_t hash) { __builtin_prefetch(Tags(Scale(hash, groups))); }
  void Near(uint32_t hash) {
    size_t group = Scale(hash, groups);
    if (kBucket) return;
    if (unsigned lanes = Lanes(group, TagOf(hash))) __builtin_prefetch(pairs + group * kWidth + __builtin_ctz(lanes));
  }
  uint32_t Get(uint32_t key, uint32_t hash) {
    for (size_t group = Scale(hash, groups);; group = group + 1 == groups ? 0 : group + 1) {
      for (unsigned lanes = Lanes(group, TagOf(hash)); lanes; lanes &= lanes - 1) {
        Pair pair = pairs[group * kWidth + __builtin_ctz(lanes)];
        if (pair.key == key) return pair.value;
      }
      if (kWidth == 16 ? Lanes(group, 0) != 0 : Tags(group)[hash & 7] < 128) return 0;
    }
  }
};

uint32_t KeyAt(size_t i) { return Mix(static_cast<uint32_t>(i + 1) * 0x9e3779b1u); }

template <class Table>
int Run(Table table, size_t entries) {
  constexpr size_t kCount = 2000000;
  for (size_t i = 0; i < entries; i++) table.Set(KeyAt(i));
  for (size_t first : {size_t{0}, entries}) {
    std::vector<uint32_t> keys(kCount + 64), hashes(kCount + 64);
    for (size_t i = 0; i < keys.size(); i++) keys[i] = KeyAt(first + Mix(i) % entries);
    double best = 1e9;
    for (int round = 0; round < 5; round++) {
      auto start = std::chrono::steady_clock::now();
      for (size_t i = 0; i < keys.size(); i++) hashes[i] = Mix(keys[i]);
      size_t hits = 0;
      for (size_t i = 0; i < kCount; i++) {
        table.Far(hashes[i + 64]);
        table.Near(hashes[i + 32]);
        hits += table.Get(keys[i], hashes[i]);
      }
      if (hits != (first ? 0 : kCount)) return 1;
      std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
      best = std::min(best, time.count() / kCount);
    }
    printf(first ? "%.1f\n" : "%.1f / ", best);
  }
  return 0;
}

int main(int, char** argv) {
  std::string layout = argv[1];
  size_t entries = std::stoul(argv[2]);
  size_t slots = entries / std::stod(argv[3]);
  if (layout == "linear") return Run(Linear{slots}, entries);
  if (layout == "tags") return Run(Grouped<16, false>{slots}, entries);
  if (layout == "bucket") return Run(Grouped<8, true>{slots}, entries);
  return Run(Grouped<8, false>{slots}, entries);
}
