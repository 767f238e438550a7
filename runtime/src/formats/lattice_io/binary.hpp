// Reading what Kaldi, OpenFst and NumPy write in binary: little-endian values, and in an archive a
// key and a space before each record. No count in a file is trusted with an allocation.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "lattice_io/format.hpp"

namespace espalier::detail {

inline constexpr std::string_view kFstMagic = "\xD6\xFD\xB2\x7E";
/// Stands before any of Kaldi's own objects.
inline constexpr std::string_view kKaldiMark{"\0B", 2};
inline constexpr std::string_view kNpyMagic = "\x93NUMPY";
inline constexpr std::string_view kZipMagic = "PK\3\4";

/// An archive from where a script file points, with the key "entry" put back before it.
ByteSource open_archive_entry(const std::filesystem::path& path, std::uint64_t offset);

/// Whether either mark comes first, or after a key.
bool starts_binary(ByteSource& bytes);
bool holds_binary_fst(std::string_view start);
bool holds_kaldi_matrix(std::string_view start);

class BinaryReader {
 public:
  /// `record` is what a file that ends too soon is said to end in.
  explicit BinaryReader(ByteSource& bytes, const char* record = "a lattice")
      : bytes_(&bytes), record_(record) {}

  bool at_end() { return bytes_->peek(1).empty(); }
  /// Consumes the mark if it comes next.
  bool accept(std::string_view mark);
  /// Valid until the next call.
  std::string_view take(std::size_t count) {
    if (bytes_->window().size() < count) wait_for(count);
    const std::string_view taken = bytes_->window().substr(0, count);
    bytes_->consume(count);
    return taken;
  }
  void skip(std::uint64_t count);

  template <class T>
  T value() {
    static_assert(std::endian::native == std::endian::little);
    T result{};
    std::memcpy(&result, take(sizeof result).data(), sizeof result);
    return result;
  }
  /// Its length, and then its bytes.
  std::string string();
  /// Throws `Error` if it is negative or past the limit.
  static std::size_t count(std::int64_t claimed, std::size_t limit, std::string_view things);

  /// Consumes a key and its space; empty if the record has none.
  std::string key();
  /// After damage: moves to the next key that has this mark behind it, or to the end.
  void find_record(std::string_view mark);

 private:
  void wait_for(std::size_t count);

  ByteSource* bytes_;
  const char* record_;
};

/// The error for bytes that make no sense.
Error damaged(const std::string& what);

}  // namespace espalier::detail
