// A table with a row for each cue, as Whisper saves in TSV and whisper.cpp in CSV.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace espalier::detail {

class CueTable {
 public:
  struct Row {
    std::string_view start;
    std::string_view end;
    std::string_view text;
  };

  /// Nothing unless the line names the three columns, in any order and among any others.
  static std::optional<CueTable> of_heading(std::string_view line);

  /// Parts of the line. A cell that it lacks is empty.
  Row row(std::string_view line) const;

 private:
  char separator_ = 0;
  std::size_t width_ = 0;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::size_t text_ = 0;
};

}  // namespace espalier::detail
