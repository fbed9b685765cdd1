// Times boost::unordered_flat_map counting Int keys, or lines with std::string keys.
#include <boost/unordered/unordered_flat_map.hpp>
#include <cstring>

#include "job.h"
#include "timing.h"

template <class Key, class Count>
void MeasureCounting(const char* work, const Job& job, Count count) {
  using Map = boost::unordered_flat_map<Key, int32_t>;
  auto run = [&](Map& map) {
    count(map);
    return &map;
  };
  auto summarize = [](const Map* map) {
    uint32_t sum = 0;
    for (const auto& entry : *map) sum += 1 + static_cast<uint32_t>(entry.second) * entry.second;
    return sum;
  };
  Measure(
      work, job.operations, job.rounds, [] { return Map(); }, run, summarize);
}

int main(int count, char** args) {
  const Job job(count, args);
  if (job.type == "Int") {
    const auto rows = job.Read<int32_t>("rows");
    MeasureCounting<int32_t>("count", job, [&](auto& map) {
      for (int32_t key : rows) map[key]++;
    });
    return 0;
  }
  const auto text = job.Read<char>("rows");
  MeasureCounting<std::string>("bytes", job, [&](auto& map) {
    // One string is reused, so only a new key allocates.
    std::string line;
    for (const char *start = text.data(), *last = start + text.size(); start < last; start += line.size() + 1) {
      line.assign(start, static_cast<const char*>(std::memchr(start, '\n', last - start)));
      map[line]++;
    }
  });
}
