// What the C++ contenders share. They print what workers/timing.js prints.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

// Only `run` is timed.
template <class SetUp, class Run, class Check>
void Measure(const std::string& work, size_t operations, SetUp set_up, Run run, Check check) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> times;
  uint32_t answer = 0;
  for (auto began = Clock::now();
       times.size() < 5 && (times.size() < 2 || Clock::now() - began < std::chrono::milliseconds(2500));) {
    auto state = set_up();
    auto start = Clock::now();
    uint32_t result = run(state);
    times.push_back(std::chrono::duration<double, std::nano>(Clock::now() - start).count() / operations);
    answer = check(result);
  }
  std::sort(times.begin(), times.end());
  printf("%s %f %d\n", work.c_str(), times[(times.size() - 1) / 2], static_cast<int32_t>(answer));
}
