// Times work, and prints what workers/timing.js prints.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <set>
#include <string>
#include <vector>

// Only `run` is timed. What `set_up` returns is destroyed outside the timing, as a collector's work would be.
template <class SetUp, class Run, class Check>
void Measure(const std::string& work, size_t operations, size_t rounds, SetUp set_up, Run run, Check check) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> times;
  std::set<int32_t> answers;
  while (times.size() < rounds) {
    auto state = set_up();
    auto start = Clock::now();
    auto result = run(state);
    times.push_back(std::chrono::duration<double, std::nano>(Clock::now() - start).count() / operations);
    answers.insert(check(result));
  }
  std::sort(times.begin(), times.end());
  for (int32_t answer : answers) printf("%s\t%f\t%d\n", work.c_str(), times[(rounds - 1) / 2], answer);
}
