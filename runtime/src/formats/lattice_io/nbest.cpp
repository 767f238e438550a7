// N-best lists as lines of `score words`, with a blank line between lists. PocketSphinx
// puts the score last, as a whole number.
#include <cctype>
#include <cmath>

#include "lattice_io/format.hpp"
#include "lattice_io/paragraph.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "lattice_io/sentence_list.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

class NBestReader final : public FormatReader {
 public:
  explicit NBestReader(Input& input, bool is_sphinx = false)
      : input_(&input),
        guess_(is_sphinx ? ScoreKind::log : input.options.scores),
        is_sphinx_(is_sphinx) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    std::vector<ListedSentence> sentences;
    std::vector<double> scores;
    const auto read = [&](const Columns& line) {
      if (line.is_comment()) return;
      scores.push_back(number_at(is_sphinx_ ? line.back() : line[0], input_->lines));
      sentences.push_back({listed_words(line.from(is_sphinx_ ? 0 : 1))});
      if (!is_sphinx_) return;
      scores.back() *= 1024 * std::log(1.0001);  // Its search drops ten bits of a log to that base.
      sentences.back().words.resize(line[0] == "(null)" ? 0 : sentences.back().words.size() - 1);
    };
    if (!read_paragraph(input_->lines, read)) return std::nullopt;
    const ScoreKind kind = guess_.kind_of(scores);
    for (std::size_t i = 0; i < scores.size(); ++i) sentences[i].acoustic = as_log(scores[i], kind);
    return lattice_of(std::move(sentences), input_->id);
  }

 private:
  Input* input_;
  ScoreGuess guess_;
  bool is_sphinx_;
};

/// Sentences may start with a number too: "2 tickets", "1.5 + 2". Scores are negative, or else
/// they have a fraction and there are several lines.
bool looks_like_nbest(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  bool has_negative = false;
  bool has_fraction = false;
  bool has_word = false;
  const bool fits = mostly(lines, [&](const Columns& line) {
    const auto score = to_real(line[0]);
    if (!score || (line.size() > 1 && line[1].size() == 1 && std::ispunct(line[1][0] & 0x7F) != 0))
      return false;
    has_negative |= *score < 0;
    has_fraction |= line[0].find('.') != std::string_view::npos;
    has_word |= line.size() > 1;
    return true;
  });
  return fits && has_word &&
         (lines.size() > 1 ? has_negative || has_fraction : has_negative && has_fraction);
}

/// A second of speech scores some thousands; a sentence may well end in "-5".
bool looks_like_pocketsphinx_nbest(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  const std::uint64_t least = lines.size() > 1 ? 200 : 2000;
  return mostly(lines, [&](const Columns& line) {
    return line.size() > 1 && line.back().starts_with('-') &&
           to_whole(line.back().substr(1)) >= least && !to_real(line[line.size() - 2]) &&
           !to_real(line[0]);
  });
}

std::unique_ptr<FormatReader> open_pocketsphinx_nbest(Input& input) {
  return std::make_unique<NBestReader>(input, true);
}

}  // namespace

const Format kNBest{"nbest", looks_like_nbest, open_as<NBestReader>};
const Format kPocketSphinxNBest{"pocketsphinx-nbest", looks_like_pocketsphinx_nbest,
                                open_pocketsphinx_nbest};

}  // namespace espalier::detail
