// NIST's time-marked words, a line each: `recording channel start duration word [confidence]`. A
// run of lines with one recording and channel is an utterance. Rival stretches stand between the
// words <ALT_BEGIN>, <ALT> and <ALT_END>.
#include <utility>

#include "lattice_io/format.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/scores.hpp"
#include "lattice_io/sentence_list.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kCtmWord = 4;

bool is_ctm_comment(const Columns& line) { return line.is_comment() || line[0].starts_with(";;"); }

class CtmReader final : public FormatReader {
 public:
  explicit CtmReader(Input& input) : input_(&input), lines_(&input.lines) {}

  /// An `Error` is held back until the utterance's end, so that the next call starts on another.
  std::optional<Lattice> next() override {
    input_->begin_record();
    segments_.assign(1, {{ListedSentence{}}});
    std::optional<Error> failure;
    bool found = false;
    for (Columns line;;) {
      try {
        const auto text = lines_->next();
        if (!text) break;
        if (line.split(*text).empty() || is_ctm_comment(line)) continue;
        if (found && line.size() > 1 && (line[0] != recording_ || line[1] != channel_)) {
          lines_->hold();
          break;
        }
        if (!std::exchange(found, true)) begin(line);
        if (!failure) add(line);
      } catch (const Error& error) {
        if (!failure) failure = error;
      }
    }
    if (failure) throw Error(*failure);
    return found ? std::optional(lattice_of(std::move(segments_), input_->id)) : std::nullopt;
  }

 private:
  /// A recording's later channels are named "call-B".
  void begin(const Columns& line) {
    channel_ = line.size() > 1 ? line[1] : "";
    input_->id = line[0] == recording_ ? recording_ + "-" + channel_ : std::string(line[0]);
    recording_ = line[0];
  }

  void add(const Columns& line) {
    if (line.size() <= kCtmWord) {
      throw lines_->error(
          "expected `recording channel start duration word`, and perhaps a confidence", line[0]);
    }
    const std::string_view text = line[kCtmWord];
    if (text == "<ALT_BEGIN>" || text == "<ALT_END>") segments_.emplace_back();
    if (text == "<ALT_BEGIN>" || text == "<ALT_END>" || text == "<ALT>") {
      segments_.back().sentences.emplace_back();
      return;
    }
    if (text == "@") return;  // The rival that says nothing.
    ListedWord word{std::string(without_variant(text))};
    if (line[2] != "*") {
      const double start = number_at(line[2], *lines_);
      word.start = start;
      word.end = end_time(start, number_at(line[3], *lines_));
    }
    if (line.size() > kCtmWord + 1 && line[kCtmWord + 1] != "NA" && line[kCtmWord + 1] != "<NA>") {
      word.confidence = number_at(line[kCtmWord + 1], *lines_);
    }
    segments_.back().sentences.back().words.push_back(std::move(word));
  }

  Input* input_;
  LineReader* lines_;
  std::vector<ListedSegment> segments_;
  std::string recording_;
  std::string channel_;
};

/// Some time must have a fraction, and a line a usual channel or a confidence, or these could be
/// sentences with two numbers in them.
bool looks_like_ctm(std::string_view sample) {
  std::vector<Columns> lines = first_lines(sample);
  std::erase_if(lines, is_ctm_comment);
  bool has_fraction = false;
  const bool fits = mostly(lines, [&](const Columns& line) {
    if (line.size() <= kCtmWord || line.size() > kCtmWord + 4 ||
        line[1].find('.') != std::string_view::npos)
      return false;
    const bool is_channel =
        line[1].size() == 1 || to_whole(line[1]) || line[1].find("NA") != std::string_view::npos;
    if (!is_channel && !(line.size() > kCtmWord + 1 && to_real(line[kCtmWord + 1]))) return false;
    if (line[2] == "*") return line[3] == "*";
    const auto is_time = [](std::string_view text) { return to_real(text).value_or(-1) >= 0; };
    if (!is_time(line[2]) || !is_time(line[3])) return false;
    has_fraction = has_fraction || !to_whole(line[2]) || !to_whole(line[3]);
    return true;
  });
  return fits && has_fraction;
}

}  // namespace

const Format kCtm{"ctm", looks_like_ctm, open_as<CtmReader>};

}  // namespace espalier::detail
