// A list with values as a spreadsheet saves it: RFC 4180, with tabs, semicolons or commas.
// A row is a phrase and its value. A first row may name the columns "in" and "out", and then any
// others are the entry's context.
#include "lists/list_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "espalier/error.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

using Row = std::vector<std::string>;

/// The one that most lines have outside quotes. A comma is likeliest to be a part of a name.
char separator_of(std::string_view text) {
  char best = ',';
  std::size_t most = 0;
  for (const char separator : {'\t', ';', ','}) {
    std::size_t lines = 0;
    bool is_quoted = false;
    bool is_counted = false;
    for (const char byte : text) {
      if (byte == '"') is_quoted = !is_quoted;
      if (byte == '\n') is_quoted = is_counted = false;
      if (byte == separator && !is_quoted && !std::exchange(is_counted, true)) ++lines;
    }
    if (lines > most) {
      best = separator;
      most = lines;
    }
  }
  return best;
}

class RowReader {
 public:
  RowReader(std::string_view text, const std::string& file) : rest_(text), place_{file} {
    if (rest_.starts_with("sep=") && rest_.find('\n') == 5) {
      separator_ = take_line(rest_).back();
      ++next_line_;
    } else {
      separator_ = separator_of(rest_);
    }
  }

  bool at_end() const { return rest_.empty(); }

  /// Less the empty cells at its end.
  Row take_row() {
    place_.line = next_line_++;
    Row row;
    for (bool goes_on = true; goes_on;) {
      row.push_back(take_cell());
      goes_on = rest_.starts_with(separator_);
      if (!rest_.empty()) rest_.remove_prefix(1);
    }
    while (!row.empty() && row.back().empty()) row.pop_back();
    return row;
  }

  /// At the row last taken.
  [[noreturn]] void fail(std::string message) const {
    throw Error(Error::Kind::malformed, place_, std::move(message));
  }

 private:
  bool skip(char byte) {
    if (!rest_.starts_with(byte)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string take_cell() {
    while (skip(' ')) {
    }
    std::string cell;
    for (bool is_quoted = skip('"'); is_quoted;) {
      const std::size_t quote = rest_.find('"');
      if (quote == rest_.npos) fail("a quote is never closed; write a quote in a cell twice");
      cell += rest_.substr(0, quote);
      rest_.remove_prefix(quote + 1);
      is_quoted = skip('"');
      if (is_quoted) cell += '"';
    }
    next_line_ += std::ranges::count(cell, '\n');
    const std::string_view plain =
        rest_.substr(0, rest_.find_first_of(std::string{separator_, '\n'}));
    rest_.remove_prefix(plain.size());
    return cell.append(plain.substr(0, plain.find_last_not_of(' ') + 1));
  }

  std::string_view rest_;
  Location place_;
  std::uint32_t next_line_ = 1;
  char separator_ = ',';
};

/// Where the phrase, the value and the context's keys stand.
struct Columns {
  std::size_t phrase = 0;
  std::size_t value = 1;
  Row names;  ///< Empty if there is no heading.
};

std::optional<Columns> heading_of(Row row) {
  for (std::string& cell : row) cell = fold_case(cell);
  const auto column = [&](std::string_view name) {
    return static_cast<std::size_t>(std::ranges::find(row, name) - row.begin());
  };
  for (const auto& [phrase, value] : {std::pair("in", "out"), std::pair("phrase", "value")}) {
    if (std::max(column(phrase), column(value)) < row.size()) {
      return Columns{column(phrase), column(value), row};
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<WordList::Entry> read_value_rows(std::string_view text, const std::string& file) {
  std::vector<WordList::Entry> entries;
  Columns columns;
  for (RowReader reader(text, file); !reader.at_end();) {
    Row row = reader.take_row();
    if (row.empty()) continue;
    const bool is_first = entries.empty() && columns.names.empty();
    if (const std::optional<Columns> heading = is_first ? heading_of(row) : std::nullopt) {
      columns = *heading;
      continue;
    }
    const std::size_t width = std::max<std::size_t>(2, columns.names.size());
    if (row.size() > width) {
      reader.fail(
          fmt::format("this row has {} cells; give a phrase and its value, in double "
                      "quotes if they hold the separator, or name the columns in a first "
                      "row: in,out,KEY",
                      row.size()));
    }
    row.resize(width);
    if (row[columns.phrase].empty())
      reader.fail("this row has no phrase; give it one, or remove it");
    WordList::Entry& entry = entries.emplace_back();
    entry.phrase = std::exchange(row[columns.phrase], {});
    entry.value = row[columns.value].empty() ? entry.phrase : std::exchange(row[columns.value], {});
    for (std::size_t i = 0; i < columns.names.size(); ++i) {
      if (!row[i].empty()) entry.context.emplace(columns.names[i], std::move(row[i]));
    }
  }
  return entries;
}

}  // namespace espalier::detail
