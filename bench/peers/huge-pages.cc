// Preloaded into a peer that maps its own memory, to ask Linux for huge pages on every large anonymous mapping.
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

extern "C" void* mmap(void* hint, size_t length, int protection, int flags, int file, off_t offset) noexcept {
  void* start = reinterpret_cast<void*>(syscall(SYS_mmap, hint, length, protection, flags, file, offset));
  if (start != MAP_FAILED && (flags & MAP_ANONYMOUS) && length >= 2 << 20) madvise(start, length, MADV_HUGEPAGE);
  return start;
}

extern "C" void* mmap64(void* hint, size_t length, int protection, int flags, int file, off64_t offset) noexcept {
  return mmap(hint, length, protection, flags, file, offset);
}
