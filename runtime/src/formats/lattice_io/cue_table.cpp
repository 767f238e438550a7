#include "lattice_io/cue_table.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

#include "lattice_io/columns.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

using Cells = std::vector<std::string_view>;

std::string_view bare_cell(std::string_view cell) {
  cell = Columns().split(cell).from(0);
  const bool is_quoted = cell.size() > 1 && cell.front() == '"' && cell.back() == '"';
  return is_quoted ? cell.substr(1, cell.size() - 2) : cell;
}

/// The last of `most` takes the rest of the line. Between tabs, Whisper leaves quotes as they come.
Cells cells_of(std::string_view line, char separator, std::size_t most) {
  Cells cells;
  std::size_t first = 0;
  bool is_quoted = false;
  for (std::size_t i = 0; i < line.size() && cells.size() + 1 < most; ++i) {
    if (line[i] == '"' && separator != '\t') is_quoted = !is_quoted;
    if (line[i] != separator || is_quoted) continue;
    cells.push_back(bare_cell(line.substr(first, i - first)));
    first = i + 1;
  }
  cells.push_back(bare_cell(line.substr(first)));
  return cells;
}

/// "Start time (ms)" is "start".
std::string column_name(std::string_view cell) {
  std::string name = fold_case(cell);
  std::erase_if(name, [](char c) { return c == ' ' || c == '_' || c == '(' || c == ')'; });
  for (const std::string_view suffix : {"ms", "time"}) {
    if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  }
  return name;
}

/// The number of cells if there is no such column.
std::size_t column_named(const Cells& heading, std::initializer_list<std::string_view> names) {
  const auto is_named = [&](std::string_view cell) {
    return std::ranges::count(names, column_name(cell)) > 0;
  };
  return static_cast<std::size_t>(std::ranges::find_if(heading, is_named) - heading.begin());
}

}  // namespace

std::optional<CueTable> CueTable::of_heading(std::string_view line) {
  constexpr std::size_t kWidest = 64;
  for (const char separator : {'\t', ',', ';'}) {
    const Cells heading = cells_of(line, separator, kWidest);
    if (heading.size() < 3) continue;
    CueTable table;
    table.separator_ = separator;
    table.width_ = heading.size();
    table.start_ = column_named(heading, {"start", "begin"});
    table.end_ = column_named(heading, {"end", "stop"});
    table.text_ = column_named(heading, {"text", "transcript", "sentence"});
    if (std::max({table.start_, table.end_, table.text_}) < table.width_) return table;
  }
  return std::nullopt;
}

CueTable::Row CueTable::row(std::string_view line) const {
  // An editor may have turned a row's tabs into spaces.
  if (line.find(separator_) == std::string_view::npos && text_ == 2 && width_ == 3) {
    Columns words;
    if (words.split(line).size() > 1) return {words[start_], words[end_], words.from(2)};
  }
  Cells cells = cells_of(line, separator_, width_);
  cells.resize(width_, line.substr(line.size()));
  return {cells[start_], cells[end_], cells[text_]};
}

}  // namespace espalier::detail
