// SRILM's three kinds of n-best list:
//
//   acoustic language count words...                      in log10, with no header
//   (score) words...                                      in bytelogs, under NBestList1.0
//   (score) word ( st: T et: T g: LANGUAGE a: SCORE )...  the same, under NBestList2.0
#include <numbers>

#include "lattice_io/format.hpp"
#include "lattice_io/paragraph.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "lattice_io/sentence_list.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

constexpr double kBytelog = 1024 / 10000.5;  ///< In nats.
constexpr std::size_t kSrilmColumnsOfAWord = 11;

class SrilmNBestReader final : public FormatReader {
 public:
  explicit SrilmNBestReader(Input& input) : input_(&input), lines_(&input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    std::vector<ListedSentence> sentences;
    const auto read = [&](const Columns& line) {
      if (line[0].starts_with("NBestList")) {
        if (!sentences.empty())
          throw lines_->error("a second list starts here; put a blank line before it");
        has_details_ = line[0] == "NBestList2.0";
      } else if (!line.is_comment()) {
        sentences.push_back(line[0].starts_with('(') ? in_bytelogs(line) : in_log10(line));
      }
    };
    if (!read_paragraph(*lines_, read)) return std::nullopt;
    return lattice_of(std::move(sentences), input_->id);
  }

 private:
  double number(std::string_view text) const { return number_at(text, *lines_); }

  ListedSentence in_log10(const Columns& line) const {
    if (line.size() < 3 || !to_whole(line[2])) {
      throw lines_->error("expected two scores, a count of words and the words", line[0]);
    }
    return {listed_words(line.from(3)), number(line[0]) * std::numbers::ln10,
            number(line[1]) * std::numbers::ln10};
  }

  ListedSentence in_bytelogs(const Columns& line) const {
    if (!line[0].ends_with(')'))
      throw lines_->error("expected a score such as (-1234) here", line[0]);
    ListedSentence sentence{{}, number(line[0].substr(1, line[0].size() - 2)) * kBytelog};
    if (!has_details_) sentence.words = listed_words(line.from(1));
    for (std::size_t i = 1; has_details_ && i < line.size(); i += kSrilmColumnsOfAWord) {
      if (i + kSrilmColumnsOfAWord > line.size() || line[i + 2] != "st:") {
        throw lines_->error("expected `word ( st: T et: T g: SCORE a: SCORE )` here", line[i]);
      }
      // Phones and states are listed as words are, within their word's time.
      const double start = number(line[i + 3]);
      if (!sentence.words.empty() && start < sentence.words.back().end) continue;
      sentence.words.push_back({std::string(line[i]), start, number(line[i + 5])});
      sentence.language += number(line[i + 7]) * kBytelog;
    }
    sentence.acoustic -= sentence.language;
    return sentence;
  }

  Input* input_;
  LineReader* lines_;
  bool has_details_ = false;
};

/// The count leaves out sentence marks and pauses.
bool has_counted_words(const Columns& line) {
  if (line.size() < 3 || !to_real(line[0]) || !(to_real(line[1]).value_or(1) <= 0) ||
      (to_whole(line[0]) && to_whole(line[1])))
    return false;
  return to_whole(line[2]).value_or(line.size()) + 3 <= line.size();
}

bool looks_like_srilm_nbest(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  if (!lines.empty() && (lines[0][0] == "NBestList1.0" || lines[0][0] == "NBestList2.0"))
    return true;
  return mostly(lines, has_counted_words);
}

}  // namespace

const Format kSrilmNBest{"srilm-nbest", looks_like_srilm_nbest, open_as<SrilmNBestReader>};

}  // namespace espalier::detail
