#include "text/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>

#include "espalier/error.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

Error failure(const std::string& name, const std::string& what, int code) {
  return {Error::Kind::io, {name}, what + ": " + std::generic_category().message(code)};
}

/// Writes and closes. Returns 0, or the system's code for what went wrong.
int write_out(int descriptor, std::string_view bytes, bool flush) {
  int code = 0;
  while (code == 0 && !bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) code = errno;
  }
  if (code == 0 && flush && ::fdatasync(descriptor) != 0 && errno != EINVAL) code = errno;
  if (::close(descriptor) != 0 && code == 0) code = errno;
  return code;
}

int write_and_rename(const std::filesystem::path& path, std::string_view bytes) {
  static std::atomic<unsigned> serial;
  const std::filesystem::path draft =
      path.parent_path() /
      (".espalier-" + std::to_string(::getpid()) + "-" + std::to_string(serial++));
  const int descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) return errno;
  struct stat old {};
  if (::stat(path.c_str(), &old) == 0) ::fchmod(descriptor, old.st_mode & 0777U);
  int code = write_out(descriptor, bytes, true);
  if (code == 0 && ::rename(draft.c_str(), path.c_str()) != 0) code = errno;
  if (code != 0) ::unlink(draft.c_str());
  return code;
}

}  // namespace

std::string display_name(const std::filesystem::path& path) {
  return path == "-" ? "<stdin>" : path.string();
}

std::string stem_of(const std::string& name) {
  std::string stem = name.substr(name.rfind('/') + 1);
  for (;;) {
    const std::size_t dot = stem.rfind('.');
    if (dot == 0 || dot == std::string::npos) return stem;
    if (!std::ranges::all_of(std::string_view(stem).substr(dot + 1), is_ascii_letter)) return stem;
    stem.resize(dot);
  }
}

InputFile::InputFile(const std::filesystem::path& path) : name_(display_name(path)) {
  descriptor_ = path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                            : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) throw failure(name_, "cannot open the file", errno);
  struct stat status {};
  if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::size_t>(status.st_size);
  }
}

InputFile::~InputFile() { ::close(descriptor_); }

bool InputFile::is_terminal() const { return size_ == 0 && ::isatty(descriptor_) != 0; }

void InputFile::seek(std::uint64_t offset) {
  if (::lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET) < 0) {
    throw failure(name_, "cannot move within the file", errno);
  }
}

std::size_t InputFile::read(char* buffer, std::size_t capacity) {
  for (;;) {
    const ssize_t count = ::read(descriptor_, buffer, capacity);
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) throw failure(name_, "cannot read the file", errno);
  }
}

std::string read_file(const std::filesystem::path& path) {
  constexpr std::size_t kLargest = std::size_t{1} << 32U;
  InputFile file(path);
  std::string bytes;
  std::size_t size = 0;
  for (std::size_t room = file.size() + 1;; room = std::max<std::size_t>(2 * size, 1U << 16U)) {
    if (room > kLargest) {
      throw Error(Error::Kind::too_large, {display_name(path)},
                  "the file is too large to be read whole; is it the right one?");
    }
    bytes.resize(room);
    while (size < room) {
      const std::size_t count = file.read(bytes.data() + size, room - size);
      size += count;
      if (count == 0) {
        bytes.resize(size);
        return bytes;
      }
    }
  }
}

void write_file_atomically(const std::filesystem::path& path, std::string_view bytes) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  int code = 0;
  if (!fs::exists(status)) {
    code = write_and_rename(path, bytes);
  } else if (fs::is_regular_file(status)) {
    const fs::path target = fs::canonical(path, ignored);  // A link stays a link.
    code = write_and_rename(target.empty() ? path : target, bytes);
  } else {  // A device or a pipe must be written to, not replaced.
    const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    code = descriptor < 0 ? errno : write_out(descriptor, bytes, false);
  }
  if (code != 0) throw failure(path.string(), "cannot write the file", code);
}

}  // namespace espalier::detail
