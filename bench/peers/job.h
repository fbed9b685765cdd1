// The arguments that workers/job.js takes.
#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

struct Job {
  std::string type;
  size_t size, operations, rounds;
  std::filesystem::path folder;
  std::vector<std::string> works;

  Job(int count, char** args)
      : type(args[2]),
        size(std::stoul(args[3])),
        operations(std::stoul(args[4])),
        rounds(std::stoul(args[5])),
        folder(args[6]),
        works(args + 7, args + count) {}

  template <class Element>
  std::vector<Element> Read(const char* file) const {
    std::vector<Element> read(std::filesystem::file_size(folder / file) / sizeof(Element));
    std::ifstream(folder / file, std::ios::binary)
        .read(reinterpret_cast<char*>(read.data()), read.size() * sizeof(Element));
    return read;
  }
};
