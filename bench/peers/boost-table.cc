// Times boost::unordered_flat_map as workers/table.js does Node.js contenders.
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <numeric>

#include "job.h"
#include "timing.h"

template <class Key>
struct Bench {
  using Map = boost::unordered_flat_map<Key, int32_t>;
  using Set = boost::unordered_flat_set<Key>;

  const Job& job;
  const size_t size = job.size;
  const std::vector<Key> keys = Read("keys");

  std::vector<Key> Read(const char* file) const { return job.Read<Key>(file); }

  Map Build(size_t start, size_t capacity = 0) {
    Map map;
    map.reserve(capacity);
    for (size_t at = start; at < start + size; at++) map[keys[at]] = at;
    return map;
  }

  template <class Each>
  uint32_t SumOverTables(Each each) {
    uint32_t sum = 0;
    for (size_t start = 0; start < keys.size(); start += size) {
      sum += each(start);
      // Keeps the compiler from doing identical passes only once.
      asm volatile("" ::: "memory");
    }
    return sum;
  }

  void Run(const std::string& work) {
    auto nothing = [] { return 0; };
    auto itself = [](uint32_t result) { return result; };
    auto overTables = [&](auto each) {
      Measure(
          work, keys.size(), job.rounds, nothing, [&](int) { return SumOverTables(each); }, itself);
    };
    if (work == "insert" || work == "presized") {
      // The first table outlives the timing, as in the other contenders.
      auto run = [&](Map& first) {
        return SumOverTables([&](size_t start) {
          Map map = Build(start, work == "insert" ? 0 : size);
          return start == 0 ? (first = std::move(map)).size() : map.size();
        });
      };
      Measure(
          work, keys.size(), job.rounds, [] { return Map(); }, run, itself);
    } else if (work == "hit" || work == "miss") {
      const auto wanted = Read(work == "hit" ? "hits" : "misses");
      const Map map = Build(0);
      std::vector<uint32_t> out(wanted.size());
      auto run = [&](int) {
        for (size_t i = 0; i < wanted.size(); i++) {
          auto found = map.find(wanted[i]);
          out[i] = found == map.end() ? -1 : found->second;
        }
        return 0;
      };
      Measure(work, wanted.size(), job.rounds, nothing, run,
              [&](uint32_t) { return std::accumulate(out.begin(), out.end(), 0u); });
    } else if (work == "forEach") {
      const Map map = Build(0);
      overTables([&](size_t) {
        return std::accumulate(map.begin(), map.end(), 0u,
                               [](uint32_t sum, auto& entry) { return sum + entry.second; });
      });
    } else if (work == "delete") {
      const auto doomed = Read("doomed");
      auto set_up = [&] {
        std::vector<Map> maps;
        for (size_t start = 0; start < keys.size(); start += size) maps.push_back(Build(start));
        return maps;
      };
      auto run = [&](std::vector<Map>& maps) {
        return SumOverTables([&](size_t start) {
          Map& map = maps[start / size];
          for (size_t at = start; at < start + size; at++) map.erase(doomed[at]);
          return size - map.size();
        });
      };
      Measure(work, keys.size(), job.rounds, set_up, run, itself);
    } else if (work == "churn") {
      const auto added = Read("misses"), removed = Read("retired");
      auto run = [&](Map& map) {
        for (size_t i = 0; i < added.size(); i++) {
          map[added[i]] = i;
          map.erase(removed[i]);
        }
        return map.size();
      };
      Measure(
          work, added.size(), job.rounds, [&] { return Build(0); }, run, itself);
    } else if (work == "count") {
      const auto skewed = Read("skewed");
      auto run = [&](Map& map) {
        for (Key key : skewed) map[key]++;
        return map.size() + map.at(keys[0]);
      };
      Measure(
          work, skewed.size(), job.rounds, [] { return Map(); }, run, itself);
    } else if (work == "intersection") {
      const auto overlap = Read("overlap");
      const Set a(keys.begin(), keys.begin() + size), b(overlap.begin(), overlap.end());
      overTables([&](size_t) {
        // Unreserved, Boost's unseeded hash would make a copy in slot order cluster.
        Set both(size);
        for (Key key : a)
          if (b.contains(key)) both.insert(key);
        return both.size();
      });
    }
  }
};

template <class Key>
int RunAll(const Job& job) {
  Bench<Key> bench{job};
  for (const auto& work : job.works) bench.Run(work);
  return 0;
}

int main(int count, char** args) {
  const Job job(count, args);
  return job.type == "Int" ? RunAll<int32_t>(job) : job.type == "Long" ? RunAll<int64_t>(job) : RunAll<double>(job);
}
