// Subtitles, each of which is an utterance: SRT, WebVTT, and the lines that Whisper prints or saves
// as TSV.
//
//   7                                  [00:01.000 --> 00:02.500]  the words
//   00:00:01,000 --> 00:00:02,500
//   the words
#include <algorithm>
#include <utility>

#include "lattice_io/cue_table.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/json_objects.hpp"
#include "lattice_io/sample.hpp"
#include "lattice_io/sentence_list.hpp"
#include "lattice_io/xml_scanner.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// "01:02:03,450", "02:03.450" or "123.45s".
std::optional<double> clock_seconds(std::string_view text) {
  text = Columns().split(text).from(0);
  text = text.substr(0, text.find_first_of(" \t"));  // WebVTT's settings may follow.
  if (text.find_first_of(":s") == std::string_view::npos) return std::nullopt;
  if (text.ends_with('s')) text.remove_suffix(1);
  double minutes = 0;
  for (std::size_t colon = 0; (colon = text.find(':')) != std::string_view::npos;
       text.remove_prefix(colon + 1)) {
    const auto count = to_whole(text.substr(0, colon));
    if (!count) return std::nullopt;
    minutes = 60 * minutes + static_cast<double>(*count);
  }
  std::string last(text);
  std::ranges::replace(last, ',', '.');
  const std::optional<double> seconds = to_real(last);
  return seconds && *seconds >= 0 ? std::optional(end_time(60 * minutes, *seconds)) : std::nullopt;
}

struct CueTimes {
  double start;
  double end;
  std::optional<std::string_view> text;  ///< If it is on the line of the times.
};

std::optional<CueTimes> cue_times(std::string_view line) {
  const std::size_t arrow = line.find("->");
  if (arrow == std::string_view::npos) return std::nullopt;
  std::string_view start = line.substr(0, line.find_last_not_of('-', arrow) + 1);
  std::string_view end = line.substr(arrow + 2);
  std::optional<std::string_view> text;
  if (const std::size_t close = end.find(']');
      start.starts_with('[') && close != std::string_view::npos) {
    start.remove_prefix(1);
    text = end.substr(close + 1);
    end = end.substr(0, close);
  }
  const auto from = clock_seconds(start);
  const auto to = clock_seconds(end);
  return from && to ? std::optional<CueTimes>({*from, *to, text}) : std::nullopt;
}

/// The length of the "<i>", "<v Ann>", "<00:01.200>", "{\an8}" or terminal's colour code that
/// starts the text, or 0. A "<" before a space is no tag.
std::size_t style_length(std::string_view text) {
  std::string_view ends;
  if (text.starts_with('<') && !text.starts_with("< ")) ends = "<>";
  if (text.starts_with("{\\")) ends = "{}";
  if (text.starts_with("\x1B[")) ends = "\x1Bm";
  const std::size_t end = ends.empty() ? std::string_view::npos : text.find_first_of(ends, 1);
  return end != std::string_view::npos && text[end] != text[0] ? end + 1 : 0;
}

std::string without_styles(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::size_t style = style_length(text);
    if (style == 0) plain += text.front();
    text.remove_prefix(std::max<std::size_t>(style, 1));
  }
  return without_entities(plain);
}

/// WebVTT's header, and its blocks that are no cues.
bool opens_other_block(const Columns& line) {
  return line[0] == "WEBVTT" || line[0] == "NOTE" || line[0] == "STYLE" || line[0] == "REGION" ||
         line.is_comment();
}

class SubtitleReader final : public FormatReader {
 public:
  explicit SubtitleReader(Input& input) : input_(&input), lines_(&input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    const std::optional<CueTimes> times = find_cue();
    if (!times) return std::nullopt;
    const std::string text = times->text ? std::string(*times->text) : read_text();
    return lattice_of(
        {ListedSegment{{{listed_words(without_styles(text))}}, times->start, times->end}},
        input_->id);
  }

 private:
  bool advance() {
    const std::optional<std::string_view> line = lines_->next();
    whole_line_ = line.value_or("");
    line_.split(whole_line_);
    return line.has_value();
  }

  /// Only a cue's name may stand before its times. Among printed lines, any other is a log.
  std::optional<CueTimes> find_cue() {
    bool is_other = std::exchange(lost_, true);
    std::optional<Error> stray;
    while (advance()) {
      if (line_.empty()) {
        is_other = false;
        continue;
      }
      if (const std::optional<CueTable> table = CueTable::of_heading(whole_line_)) {
        table_ = table;
        continue;
      }
      if (table_ && is_aside(line_[0])) continue;
      if (table_) return table_row(table_->row(whole_line_));
      if (std::optional<CueTimes> times = cue_times(line_.from(0))) {
        is_printed_ = times->text.has_value();
        lost_ = false;
        return times;
      }
      is_other = is_other || opens_other_block(line_);
      const bool has_arrow = line_.from(0).find("-->") != std::string_view::npos;
      if (!has_arrow && (is_other || is_printed_ || input_->records == 1)) continue;
      const Error error =
          lines_->error("expected times such as 00:00:01,000 --> 00:00:02,500, but found " +
                        excerpt(line_.from(0)));
      if (has_arrow || stray) throw Error(error);
      stray = error;
    }
    if (stray) throw Error(*stray);
    return std::nullopt;
  }

  CueTimes table_row(const CueTable::Row& row) const {
    const auto start = to_whole(row.start);
    const auto end = to_whole(row.end);
    if (!start || !end)
      throw lines_->error("expected two times in milliseconds, and the text", line_[0]);
    return {static_cast<double>(*start) / 1000, static_cast<double>(*end) / 1000, row.text};
  }

  std::string read_text() {
    std::string text;
    std::size_t last_line = 0;
    bool follows_blank = false;
    while (advance() && !(line_.empty() && !text.empty())) {
      if (line_.empty()) {
        follows_blank = true;
      } else if (cue_times(line_.from(0))) {  // The line before was this cue's name.
        if (follows_blank || to_whole(std::string_view(text).substr(last_line)))
          text.resize(last_line);
        lines_->hold();
        break;
      } else if (follows_blank && opens_other_block(line_)) {
        lines_->hold();
        break;
      } else {
        last_line = text.size() + 1;
        text.append(" ").append(line_.from(0));
      }
    }
    return text;
  }

  Input* input_;
  LineReader* lines_;
  std::string_view whole_line_;  ///< With the tabs of any empty cells at its ends.
  Columns line_;
  std::optional<CueTable> table_;
  bool is_printed_ = false;
  bool lost_ = false;  ///< Whether the last cue was refused, so that its text is still to come.
};

bool looks_like_subtitles(std::string_view sample) {
  const std::vector<Columns> lines = first_lines(sample);
  if (!lines.empty() && lines[0][0] == "WEBVTT") return true;
  return std::ranges::any_of(lines, [&](const Columns& line) {
    const bool is_early = &line - lines.data() < 4;
    const std::optional<CueTimes> times = cue_times(line.from(0));
    return times ? times->text || is_early : is_early && CueTable::of_heading(line.from(0));
  });
}

}  // namespace

const Format kSubtitles{"subtitles", looks_like_subtitles, open_as<SubtitleReader>};

}  // namespace espalier::detail
