// Matrices as text. In brackets, they are JSON's nested arrays, with or without commas, or Kaldi's
// `key [`, a frame a line, and `]`. With no brackets, the file is one matrix of a frame a line.
#include <algorithm>
#include <cctype>

#include "input/line_reader.hpp"
#include "lattice_io/json_objects.hpp"
#include "lattice_io/sample.hpp"
#include "matrix_io/arrays.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// Collects the frames of one array.
class Frames {
 public:
  explicit Frames(const LineReader& lines) : lines_(&lines) {}

  bool empty() const { return values_.empty(); }
  void add(double value) { values_.push_back(value); }

  void end_frame() {
    const std::size_t count = values_.size() - frames_ * columns_;
    if (count == 0) return;
    if (frames_ == 0) columns_ = count;
    if (count != columns_) {
      throw lines_->error("frame " + std::to_string(frames_ - (ends_.empty() ? 0 : ends_.back())) +
                          " has " + std::to_string(count) + " numbers, and the first has " +
                          std::to_string(columns_) + "; was the file cut short?");
    }
    ++frames_;
  }

  void end_matrix() {
    end_frame();
    if (frames_ > (ends_.empty() ? 0 : ends_.back())) ends_.push_back(frames_);
  }

  Array take() {
    end_matrix();
    if (empty()) throw lines_->error("the matrix is empty");
    if (ends_.size() == frames_) ends_ = {frames_};  // (frames, 1, tokens) is no batch.
    auto owner = std::make_shared<const std::vector<double>>(std::move(values_));
    Array array{owner};
    std::size_t first = 0;
    for (const std::size_t end : ends_) {
      array.matrices.emplace_back(
          std::span(*owner).subspan(first * columns_, (end - first) * columns_), columns_);
      first = end;
    }
    return array;
  }

 private:
  const LineReader* lines_;
  std::vector<double> values_;
  std::vector<std::size_t> ends_;  ///< Of the matrices, in frames.
  std::size_t frames_ = 0;
  std::size_t columns_ = 0;
};

Error not_a_number(std::string_view cell, const LineReader& lines) {
  return lines.error(
      cell == "..." ? "this array was printed with its middle left out; save it with numpy.save"
                    : "expected a number such as -1.5, but found " + excerpt(cell),
      cell);
}

class BracketReader final : public ArrayReader {
 public:
  explicit BracketReader(ByteSource& bytes) : lines_(bytes) { lines_.expect_fields(); }

  std::optional<Array> next(std::string& key) override {
    if (!find_start(key)) return std::nullopt;
    Frames frames(lines_);
    std::size_t frame_depth = 0;  // That of the first number. At 1, lines part the frames.
    for (std::size_t depth = 0;;) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t,"), rest_.size()));
      if (rest_.empty()) {
        if (frame_depth == 1) frames.end_frame();
        go_on_to_next_line(!key.empty());
      } else if (rest_.front() == '[') {
        rest_.remove_prefix(1);
        ++depth;
      } else if (rest_.front() == ']') {
        rest_.remove_prefix(1);
        depth == frame_depth ? frames.end_frame() : frames.end_matrix();
        if (--depth == 0) break;
      } else {
        if (frame_depth == 0) frame_depth = depth;
        if (depth != frame_depth)
          throw lines_.error("the arrays are not nested evenly here", rest_);
        frames.add(take_number());
      }
    }
    lost_ = false;
    return frames.take();
  }

 private:
  bool advance() {
    rest_ = {};
    const auto line = lines_.next();
    if (line && !is_aside(*line)) rest_ = *line;
    return line.has_value();
  }

  /// "key [", "[[", or Kaldi's "[" alone.
  bool starts_record() const {
    const std::size_t open = rest_.find('[');
    return open != std::string_view::npos &&
           (rest_.starts_with("[[") || rest_.find_first_not_of(" \t") < open);
  }

  bool find_start(std::string& key) {
    if (std::exchange(lost_, true)) {
      do {
        if (!advance()) return false;
      } while (!starts_record());
    }
    while (rest_.find_first_not_of(" \t,") == std::string_view::npos) {
      if (!advance()) return false;
    }
    const std::size_t open = rest_.find('[');
    if (open == std::string_view::npos)
      throw lines_.error("expected '[' to open a matrix here", rest_);
    key = Columns().split(rest_.substr(0, open)).from(0);
    if (key == ",") key.clear();
    rest_.remove_prefix(open);
    return true;
  }

  void go_on_to_next_line(bool is_keyed) {
    if (!advance()) {
      throw lines_.error(
          "the file ends inside a matrix, so it was cut short; copy or make it again");
    }
    if (!is_keyed || !starts_record()) return;
    lines_.hold();
    throw lines_.error("a matrix starts here before the last has ended; was that cut short?");
  }

  double take_number() {
    const auto is_end = [](char c) {
      return c == ',' || c == ' ' || c == '\t' || c == ']' || c == '[';
    };
    const std::string_view cell(rest_.begin(), std::ranges::find_if(rest_, is_end));
    const std::optional<double> value = to_real(cell);
    if (!value) throw not_a_number(cell, lines_);
    rest_.remove_prefix(cell.size());
    return *value;
  }

  LineReader lines_;
  std::string_view rest_;
  bool lost_ = false;
};

/// The cells of a line, parted by blanks, semicolons, bars or commas. Quotes and brackets are
/// dropped.
class Cells : public std::vector<std::string_view> {
 public:
  void split(std::string_view line) {
    clear();
    const bool keeps_commas = has_decimal_commas(line);
    const auto is_mark = [keeps_commas](char c) {
      return Columns::is_blank(c) || c == ';' || c == '|' || c == '"' || c == '[' || c == ']' ||
             (c == ',' && !keeps_commas);
    };
    for (auto at = line.begin(); (at = std::find_if_not(at, line.end(), is_mark)) != line.end();) {
      const bool is_quoted = at != line.begin() && at[-1] == '"';
      const auto end =
          is_quoted ? std::find(at, line.end(), '"') : std::find_if(at, line.end(), is_mark);
      emplace_back(std::exchange(at, end), end);
    }
  }

  static std::optional<double> number(std::string_view cell) {
    if (cell.find(',') == std::string_view::npos) return to_real(cell);
    std::string pointed(cell);
    std::ranges::replace(pointed, ',', '.');
    return to_real(pointed);
  }

  bool are_mostly_names() const {
    const auto is_name = [](std::string_view cell) { return !number(cell); };
    return 2 * static_cast<std::size_t>(std::ranges::count_if(*this, is_name)) > size();
  }

  /// "0,1,2", as pandas heads its columns.
  bool count_from_zero() const {
    for (std::size_t i = 0; i < size(); ++i) {
      if (to_whole((*this)[i]) != i) return false;
    }
    return size() > 2;
  }

 private:
  /// Then there are no points, and something else parts the cells.
  static bool has_decimal_commas(std::string_view line) {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string_view::npos || line.find('.') != std::string_view::npos) return false;
    line = line.substr(first, line.find_last_not_of(" \t") + 1 - first);
    return line.find_first_of(" \t;|") != std::string_view::npos &&
           line.find(", ") == std::string_view::npos && line.find(",\t") == std::string_view::npos;
  }
};

class DelimitedReader final : public ArrayReader {
 public:
  explicit DelimitedReader(ByteSource& bytes) : lines_(bytes) { lines_.expect_fields(); }

  std::optional<Array> next(std::string& /*key*/) override {
    if (std::exchange(done_, true)) return std::nullopt;
    Frames frames(lines_);
    Cells cells;
    bool has_index = false;
    while (const auto line = lines_.next()) {
      // A spreadsheet's "#N/A" is no comment, but a cell that lacks its number.
      const bool is_failed_cell =
          line->size() > 1 && (*line)[0] == '#' && std::isupper((*line)[1] & 0x7F) != 0;
      if (is_aside(*line) && !is_failed_cell) continue;
      cells.split(*line);
      if (frames.empty() && (cells.are_mostly_names() || cells.count_from_zero())) {
        has_index = line->find_first_of(",;\t") ==
                    (line->starts_with("\"\"") ? 2 : 0);  // A column of row numbers has no heading.
        continue;
      }
      for (std::size_t i = has_index && !cells.empty() && to_whole(cells[0]) ? 1 : 0;
           i < cells.size(); ++i) {
        const std::optional<double> value = Cells::number(cells[i]);
        if (!value) throw not_a_number(cells[i], lines_);
        frames.add(*value);
      }
      frames.end_frame();
    }
    if (!frames.empty()) return frames.take();
    throw lines_.error("the file holds no matrix; lattices and sentences are read without tokens",
                       {}, Error::Kind::unsupported);
  }

 private:
  LineReader lines_;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<ArrayReader> open_text_matrices(ByteSource& bytes) {
  const std::vector<Columns> lines = first_lines(full_sample(bytes));
  const auto first =
      std::ranges::find_if(lines, [](const Columns& line) { return !is_aside(line.from(0)); });
  const std::string_view line = first == lines.end() ? "" : first->from(0);
  if (line.starts_with('{')) {
    throw Error(Error::Kind::unsupported, {bytes.name()},
                "this is a JSON object, where a matrix belongs; save the array of frames alone");
  }
  const bool is_keyed = !line.empty() && first->size() > 1 && (*first)[1] == "[";
  const bool is_one_frame = line.ends_with(']') && line.find('[', 1) == std::string_view::npos;
  if (is_keyed || (line.starts_with('[') && !is_one_frame))
    return std::make_unique<BracketReader>(bytes);
  return std::make_unique<DelimitedReader>(bytes);
}

}  // namespace espalier::detail
