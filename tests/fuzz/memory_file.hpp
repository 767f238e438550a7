// For readers that take only a path.
#pragma once

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <string>
#include <string_view>

#include "fuzz/target.hpp"

namespace espalier::fuzz {

/// A regular file that never reaches the disk.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) : descriptor_(memfd_create("fuzz", MFD_CLOEXEC)) {
    require(write(descriptor_, bytes.data(), bytes.size()) == std::ssize(bytes), "a file is made");
    // Paths recur, so only its time tells this file from the last, which a reader may remember.
    static time_t serial = 0;
    const std::array<timespec, 2> times = {timespec{}, timespec{++serial}};
    futimens(descriptor_, times.data());
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  int descriptor_;
};

}  // namespace espalier::fuzz
