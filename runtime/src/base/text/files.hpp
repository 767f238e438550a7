// Whole files in and out. Failures throw `Error` with the file's name and the system's reason.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace espalier::detail {

/// A file open for reading; "-" is standard input.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Waits for at least one byte; 0 means the end.
  std::size_t read(char* buffer, std::size_t capacity);
  void seek(std::uint64_t offset);
  /// 0 if it is not known in advance, as for a pipe.
  std::size_t size() const { return size_; }
  bool is_terminal() const;

 private:
  std::string name_;
  int descriptor_ = 0;
  std::size_t size_ = 0;
};

/// What messages call the file.
std::string display_name(const std::filesystem::path& path);

/// The name less its folder and suffixes. Only suffixes of letters go, since the names of
/// utterances, such as "call-0.52", hold dots too.
std::string stem_of(const std::string& name);

/// The bytes as they are on disk; "-" is standard input.
std::string read_file(const std::filesystem::path& path);

/// Writes beside the file and renames, so that a failure leaves the old content in place.
void write_file_atomically(const std::filesystem::path& path, std::string_view bytes);

}  // namespace espalier::detail
