// Mapping a file into memory, read-only. It takes a descriptor that Node.js has opened, and never a path.
#pragma once

#include "pages.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#define NOMINMAX
#include <windows.h>
#else
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif
#endif

namespace primhash {

// A descriptor, and the file that JavaScript takes it for, as `fs.Stats` has that.
struct OpenFile {
  int descriptor;
  double device;
  double inode;
};

#ifdef _WIN32
constexpr bool kMapsOver = false;

// Node.js has a C library of its own, so only its libuv knows its descriptors.
inline HANDLE HandleOf(int descriptor) {
  FARPROC found = GetProcAddress(GetModuleHandleW(nullptr), "uv_get_osfhandle");
  if (const HMODULE library = found ? nullptr : GetModuleHandleW(L"libnode.dll"))
    found = GetProcAddress(library, "uv_get_osfhandle");
  return found ? reinterpret_cast<HANDLE (*)(int)>(reinterpret_cast<void*>(found))(descriptor) : INVALID_HANDLE_VALUE;
}

inline void* MapFile(const OpenFile& open, size_t length, void* over) {
  const HANDLE file = HandleOf(open.descriptor);
  if (over != nullptr || file == INVALID_HANDLE_VALUE) return nullptr;
  const HANDLE section = CreateFileMappingW(file, nullptr, PAGE_READONLY, 0, 0, nullptr);
  if (section == nullptr) return nullptr;
  void* data = MapViewOfFile(section, FILE_MAP_READ, 0, 0, length);
  CloseHandle(section);
  return data;
}

inline void UnmapFile(void* data, size_t) { UnmapViewOfFile(data); }

// Windows cannot replace a mapping in one step.
inline bool BlankOut(void*, size_t, bool) { return false; }
#else
constexpr bool kMapsOver = true;

// Puts pages of zeros in the place of a mapping, in one step. Returns whether it could.
inline bool BlankOut(void* data, size_t length, bool writable) {
  const int access = writable ? PROT_READ | PROT_WRITE : PROT_READ;
  return mmap(data, length, access, MAP_FIXED | MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0) != MAP_FAILED;
}

// Whether the descriptor is that of the file, which has `length` bytes. Reading a page past its end would end the
// process.
inline bool IsAsExpected(const OpenFile& file, size_t length) {
  struct stat found;
#ifdef __linux__
  // glibc has exported `fstat` only since 2.33.
  if (syscall(SYS_fstat, file.descriptor, &found) != 0) return false;
#else
  if (fstat(file.descriptor, &found) != 0) return false;
#endif
  return static_cast<double>(static_cast<uint64_t>(found.st_dev)) == file.device &&
         static_cast<double>(found.st_ino) == file.inode && static_cast<uint64_t>(found.st_size) >= length;
}

// Maps anywhere, or in the place of the memory at `over`. Returns null if it cannot.
inline void* MapFile(const OpenFile& file, size_t length, void* over) {
  if (!IsAsExpected(file, length) || !MayAddMappings()) return nullptr;
  void* data = mmap(over, length, PROT_READ, over ? MAP_SHARED | MAP_FIXED : MAP_SHARED, file.descriptor, 0);
  // If the descriptor is another thread's, that may have closed it and opened something else meanwhile.
  if (data != MAP_FAILED && IsAsExpected(file, length)) return data;
  // Even a failure may have unmapped the old pages.
  if (over) {
    BlankOut(over, length, true);
  } else if (data != MAP_FAILED) {
    munmap(data, length);
  }
  return nullptr;
}

inline void UnmapFile(void* data, size_t length) { munmap(data, length); }
#endif

}  // namespace primhash
