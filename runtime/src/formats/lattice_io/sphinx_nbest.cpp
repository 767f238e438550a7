// Sphinx-3's n-best lists, whose scores are logs to the base that a comment states:
//
//   T total A acoustic L language  frame acoustic language word ...  last-frame
#include <cmath>

#include "lattice_io/format.hpp"
#include "lattice_io/paragraph.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "lattice_io/sentence_list.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kFirstWord = 6;
constexpr std::size_t kSphinxColumnsOfAWord = 4;

bool is_sentence(const Columns& line) {
  return line.size() > kFirstWord && line[0] == "T" && line[2] == "A" && line[4] == "L" &&
         to_real(line[1]);
}

class SphinxNBestReader final : public FormatReader {
 public:
  explicit SphinxNBestReader(Input& input) : input_(&input), lines_(&input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    std::vector<ListedSentence> sentences;
    bool ended = false;
    const auto read = [&](const Columns& line) {
      if (ended) throw lines_->error("a second list starts here; put a blank line before it");
      if (line.is_comment() && line.size() == 3 && line[1] == "logbase")
        unit_ = std::log(number(line[2]));
      ended = line[0] == "End;";
      if (!ended && !line.is_comment()) sentences.push_back(sentence(line));
    };
    if (!read_paragraph(*lines_, read)) return std::nullopt;
    return lattice_of(std::move(sentences), input_->id);
  }

 private:
  double number(std::string_view text) const { return number_at(text, *lines_); }

  /// The language score is what the total has beside the acoustic: weighted, and with penalties.
  ListedSentence sentence(const Columns& line) const {
    if (!is_sentence(line) || (line.size() - kFirstWord) % kSphinxColumnsOfAWord != 1) {
      throw lines_->error("expected `T total A acoustic L language`, the words and the last frame",
                          line[0]);
    }
    const double frame_rate = 1 / input_->options.frame_shift.value_or(0.01);
    ListedSentence read{{}, number(line[3]) * unit_, (number(line[1]) - number(line[3])) * unit_};
    for (std::size_t i = kFirstWord; i + 1 < line.size(); i += kSphinxColumnsOfAWord) {
      read.words.push_back({std::string(without_variant(line[i + 3])), number(line[i]) / frame_rate,
                            number(line[i + kSphinxColumnsOfAWord]) / frame_rate});
    }
    return read;
  }

  Input* input_;
  LineReader* lines_;
  double unit_ = std::log(1.0003);
};

bool looks_like_sphinx_nbest(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  return !lines.empty() && is_sentence(lines[0]);
}

}  // namespace

const Format kSphinxNBest{"sphinx-nbest", looks_like_sphinx_nbest, open_as<SphinxNBestReader>};

}  // namespace espalier::detail
