// Moses's confusion networks: a slot a line, as `word probability` pairs, and a blank line between
// networks. A word may have several scores, as many as every other, which are added as logs.
#include <vector>

#include "lattice_io/columns.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/paragraph.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

bool is_slot(const Columns& line, std::size_t width) {
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (i % width != 0 && !(to_real(line[i]).value_or(2) <= 1)) return false;
  }
  return line.size() % width == 0;
}

/// The file does not say. It is the fewest by which no word looks like a score, such as "0.5".
std::size_t columns_of_a_word(const std::vector<Columns>& lines) {
  for (std::size_t width = 2; !lines.empty() && width <= lines[0].size(); ++width) {
    const auto fits = [width](const Columns& line) {
      for (std::size_t i = 0; i < line.size(); i += width) {
        if (to_real(line[i]).value_or(2) <= 1 && !to_whole(line[i])) return false;
      }
      return is_slot(line, width);
    };
    if (lines[0].size() % width == 0 && mostly(lines, fits)) return width;
  }
  return 2;
}

class MosesCnReader final : public FormatReader {
 public:
  explicit MosesCnReader(Input& input)
      : input_(&input),
        guess_(input.options.scores),
        width_(columns_of_a_word(first_lines(sample_so_far(input.bytes)))) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    LatticeBuilder builder;
    NodeId from = builder.add_node();
    std::vector<Arc> arcs;
    std::vector<double> scores;
    const auto read_slot = [&](const Columns& line) {
      if (line.is_comment() && !(line.size() > 1 && to_real(line[1]))) return;
      if (line.size() % width_ != 0) {
        const std::string count =
            width_ == 2 ? "one probability" : std::to_string(width_ - 1) + " scores";
        throw input_->lines.error("each word needs " + count + " after it", line.back());
      }
      const NodeId to = builder.add_node();
      for (std::size_t i = 0; i < line.size(); ++i) {
        if (i % width_ == 0) {
          arcs.push_back({from, to, builder.label(without_factors(line[i]))});
        } else {
          scores.push_back(number_at(line[i], input_->lines));
        }
      }
      from = to;
    };
    if (!read_paragraph(input_->lines, read_slot)) return std::nullopt;
    const ScoreKind kind = guess_.kind_of(scores);
    for (std::size_t i = 0; i < scores.size(); ++i)
      arcs[i / (width_ - 1)].acoustic += as_log(scores[i], kind);
    for (const Arc& arc : arcs) builder.add_arc(arc);
    builder.set_id(input_->id);
    return builder.build();
  }

 private:
  Input* input_;
  ScoreGuess guess_;
  std::size_t width_;
};

bool looks_like_moses_cn(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  const std::size_t width = columns_of_a_word(lines);
  bool has_fraction = false;
  const bool fits = mostly(lines, [&](const Columns& line) {
    for (std::size_t i = 1; i < line.size(); i += width) has_fraction |= !to_whole(line[i]);
    return is_slot(line, width);
  });
  return fits && has_fraction && (lines.size() > 1 || lines[0].size() > width);
}

}  // namespace

const Format kMosesCn{"moses-cn", looks_like_moses_cn, open_as<MosesCnReader>};

}  // namespace espalier::detail
