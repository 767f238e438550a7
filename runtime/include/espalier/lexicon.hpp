// A pronouncing dictionary: how words are spelt in phones, or in any other units.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "espalier/export.hpp"

namespace espalier {

namespace detail {
class Pronunciations;
struct Access;
}  // namespace detail

/// Immutable; copies share one lexicon, and any number of threads may use it.
class ESPALIER_API Lexicon {
 public:
  /// `word unit unit ...` on each line, as CMUdict and Kaldi write it; plain or gzip. `encoding` is
  /// an iconv name, or empty to detect it. Throws `Error`.
  static Lexicon load(const std::filesystem::path& path, std::string_view encoding = {});
  static Lexicon from_bytes(std::string bytes, const std::string& name = "<lexicon>");

  /// The number of distinct words.
  std::size_t size() const;

 private:
  friend struct detail::Access;
  explicit Lexicon(std::shared_ptr<const detail::Pronunciations> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::Pronunciations> data_;
};

}  // namespace espalier
