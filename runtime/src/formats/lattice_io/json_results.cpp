// Recognisers' results as JSON: an object for each, or an array, read by the table of dialects.
#include <algorithm>
#include <deque>
#include <nlohmann/json.hpp>

#include "lattice_io/format.hpp"
#include "lattice_io/json_dialects.hpp"
#include "lattice_io/json_objects.hpp"
#include "lattice_io/json_paths.hpp"
#include "lattice_io/scores.hpp"
#include "lattice_io/sentence_list.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

using Segments = std::vector<ListedSegment>;

/// Some services list the mark after a word as a word of its own.
bool is_closing_mark(std::string_view text) {
  constexpr std::array<std::string_view, 8> kWide = {"。", "、", "，", "？", "！", "؟", "،", "।"};
  return text.find_first_not_of(".,?!:;") == std::string_view::npos ||
         std::ranges::count(kWide, text) > 0;
}

/// Whisper's own tokens, such as "[_BEG_]" and "<|en|>".
bool is_control_token(std::string_view text) {
  return text.starts_with("[_") || text.starts_with("<|");
}

std::string letters_of(const std::vector<ListedWord>& words) {
  std::string letters;
  for (const ListedWord& word : words) letters += word.text;
  return letters;
}

/// One result, seen through its dialect.
class JsonResult {
 public:
  JsonResult(const JsonDialect& dialect, std::optional<ScoreKind> scores)
      : dialect_(dialect), scores_(scores) {}

  /// None if the result is an interim one.
  std::vector<Segments> utterances(const Json& result) const {
    std::vector<Segments> all;
    if (json_holds(result, dialect_.interim)) return all;
    for (const Json* utterance : json_values(result, dialect_.utterances)) {
      const std::vector<const Json*> segments = json_values(*utterance, dialect_.segments);
      const std::size_t first = all.size();
      std::vector<std::string> channels;
      for (const Json* each : segments) {
        if (json_holds(*each, dialect_.interim)) continue;
        const Json* channel = json_value(*each, dialect_.channel);
        const std::string name = channel != nullptr && *channel != 0 ? channel->dump() : "";
        const auto index =
            static_cast<std::size_t>(std::ranges::find(channels, name) - channels.begin());
        if (index == channels.size()) {
          channels.push_back(name);
          all.emplace_back();
        }
        Segments& own = all[first + index];
        own.push_back(segment(*each, !own.empty()));
      }
      if (segments.empty()) all.emplace_back();
    }
    return all;
  }

 private:
  template <class Timed>
  void read_times(const Json& from, Timed& timed) const {
    const auto seconds = [&](std::string_view paths) -> std::optional<double> {
      const std::optional<double> count = json_number(from, paths);
      return count && *count >= 0 ? std::optional(*count / std::round(1 / dialect_.seconds))
                                  : std::nullopt;
    };
    timed.start = seconds(dialect_.start);
    timed.end = seconds(dialect_.end);
    const std::optional<double> duration = seconds(dialect_.duration);
    if (timed.start && duration) timed.end = end_time(*timed.start, *duration);
  }

  std::optional<double> confidence(const Json& from, std::string_view paths) const {
    const std::optional<double> value = json_number(from, paths);
    return dialect_.zero_is_unsaid && value == 0.0 ? std::nullopt : value;
  }

  ListedSegment segment(const Json& from, bool follows_another) const {
    ListedSegment read;
    read_times(from, read);
    read.no_speech = json_number(from, dialect_.no_speech);
    std::vector<double> scores;
    for (const Json* each : json_values(from, dialect_.sentences)) {
      // To tell speakers apart, Google ends with all the words once more, and no text.
      if (follows_another && json_text(*each, dialect_.text).value_or("").empty()) continue;
      read.sentences.push_back(sentence(*each));
      if (const auto score = json_number(*each, dialect_.score)) scores.push_back(*score);
    }
    if (read.sentences.empty()) read.sentences.emplace_back();
    if (scores.empty()) {
      score_by_confidence(read.sentences, scores_);
    } else if (scores.size() == read.sentences.size()) {
      const ScoreKind kind = ScoreGuess(scores_).kind_of(scores);
      for (std::size_t i = 0; i < scores.size(); ++i)
        read.sentences[i].acoustic = as_log(scores[i], kind);
    } else {
      refuse_malformed(R"(some alternatives have a "score" and some do not; give it to all)");
    }
    return read;
  }

  ListedSentence sentence(const Json& from) const {
    ListedSentence read{.words = words(from), .confidence = confidence(from, dialect_.confidence)};
    const std::optional<std::string_view> text = json_text(from, dialect_.text);
    if (!text && read.words.empty() && dialect_.needs_text) {
      refuse_malformed(R"(a result, or each of its "alternatives", needs a "text")");
    }
    // Pieces that cut through a letter do not spell the text.
    if (text &&
        (read.words.empty() ||
         (dialect_.has_pieces && letters_of(read.words) != letters_of(listed_words(*text))))) {
      read.words = listed_words(*text);
    }
    if (!dialect_.word_confidences.empty()) {
      const std::vector<const Json*> apart = json_values(from, dialect_.word_confidences);
      for (std::size_t i = 0; apart.size() == read.words.size() && i < apart.size(); ++i) {
        read.words[i].confidence = apart[i]->get<double>();
      }
    }
    const auto is_stated = [](const ListedWord& word) { return word.confidence.has_value(); };
    const std::optional<double> mean = json_number(from, dialect_.mean_log);
    if (mean && !read.confidence && std::ranges::none_of(read.words, is_stated))
      read.confidence = std::exp(std::min(*mean, 0.0));
    return read;
  }

  std::vector<ListedWord> words(const Json& sentence) const {
    std::vector<ListedWord> read;
    if (dialect_.words.empty()) return read;
    bool has_spaces = false;
    for (const Json* item : json_values(sentence, dialect_.words)) {
      const std::optional<std::string_view> text = json_text(*item, dialect_.word);
      if (!text && !item->is_structured())
        return {};  // Token ids, or words with nothing known of them.
      if (!text) refuse_malformed("an item of a list of words has no word");
      if (dialect_.has_pieces && is_control_token(*text)) continue;
      has_spaces = has_spaces || text->starts_with(' ');
      ListedWord word{std::string(without_variant(*text))};
      word.confidence = confidence(*item, dialect_.word_confidence);
      read_times(*item, word);
      append(read, word, dialect_.has_pieces && has_spaces && !text->starts_with(' '));
    }
    return read;
  }

  /// An item may hold several words, or a part of one. A word is as sure as its least sure piece.
  static void append(std::vector<ListedWord>& words, const ListedWord& item, bool goes_on) {
    std::vector<ListedWord> parts = listed_words(item.text);
    if (parts.empty()) return;
    for (ListedWord& part : parts) part.confidence = item.confidence;
    parts.front().start = item.start;
    parts.back().end = item.end;
    const bool is_mark = is_closing_mark(item.text);
    const bool joins = !words.empty() && (goes_on || is_mark);
    if (joins) {
      ListedWord& last = words.back();
      last.text += parts.front().text;
      if (!is_mark) last.end = parts.front().end;
      if (!is_mark && item.confidence)
        last.confidence = std::min(*item.confidence, last.confidence.value_or(1));
    }
    words.insert(words.end(), parts.begin() + (joins ? 1 : 0), parts.end());
  }

  const JsonDialect& dialect_;
  std::optional<ScoreKind> scores_;
};

/// The library's own words, less its code and its place within the object.
std::string reason(const Json::exception& error) {
  const std::string_view what = error.what();
  const std::size_t start = what.find(" - ");
  const std::string_view cause =
      what.substr(start != std::string_view::npos ? start + 3 : what.find(' ') + 1);
  return std::string(cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 100)));
}

const JsonDialect* dialect_of(const Json& result) {
  const auto* found = std::ranges::find_if(
      kJsonDialects, [&](const JsonDialect& each) { return json_holds(result, each.mark); });
  return found == kJsonDialects.end() ? nullptr : found;
}

Error unknown_result(const Json& result) {
  std::string keys;
  for (const auto& item : result.items()) keys += (keys.empty() ? "" : ", ") + item.key();
  return {Error::Kind::unsupported,
          {},
          "this is JSON of no known recogniser, with the keys " + excerpt(keys) +
              R"(; a result needs a "text" at least)"};
}

class JsonReader final : public FormatReader {
 public:
  explicit JsonReader(Input& input) : input_(&input), objects_(input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    try {
      while (ready_.empty()) {
        if (!read_result()) return std::nullopt;
      }
      if (!key_.empty()) input_->id = std::exchange(key_, {});
      Segments segments = std::move(ready_.front());
      ready_.pop_front();
      return lattice_of(std::move(segments), input_->id);
    } catch (const Json::exception& error) {
      throw Error(Error::Kind::malformed, place(),
                  "the result that starts here is not JSON: " + reason(error));
    } catch (const Error& error) {
      throw error.location().file.empty() ? error.at(place()) : error;
    }
  }

 private:
  Location place() const { return {input_->bytes.name(), objects_.first_line()}; }

  bool read_result() {
    const std::optional<std::string> text = objects_.next();
    if (!text) return false;
    Json result = Json::parse(*text);
    if (objects_.opened_array()) gather_array(result);
    if (json_holds(result, kJsonNotice)) return true;
    refuse_failure(result);
    const JsonDialect* dialect = dialect_of(result);
    if (dialect == nullptr) throw unknown_result(result);
    const Json* id = json_value(result, dialect->id);
    const std::string key = id == nullptr     ? ""
                            : id->is_string() ? id->get<std::string>()
                                              : id->dump();
    for (Segments& segments : JsonResult(*dialect, input_->options.scores).utterances(result))
      add(std::move(segments));
    key_ = key;
    return true;
  }

  /// Items that have ids of their own, other than segments' numbers, are results by themselves.
  void gather_array(Json& first) {
    Json array = Json::array({first});
    if (dialect_of(array) == nullptr || (first.contains("id") && !first.contains("end"))) return;
    while (const std::optional<std::string> text = objects_.next_in_array())
      array.push_back(Json::parse(*text));
    first = std::move(array);
  }

  static void refuse_failure(const Json& result) {
    if (!json_holds(result, kJsonFailure) || json_holds(result, "error=")) return;
    const Json* said = json_value(result, "error/message|error|err_msg|reason");
    refuse_malformed("the recogniser reported a failure in place of a result" +
                     (said != nullptr ? ": " + excerpt(said->dump()) : ""));
  }

  void add(Segments segments) {
    if (!input_->options.split_segments || segments.empty())
      return ready_.push_back(std::move(segments));
    for (ListedSegment& segment : segments) ready_.emplace_back().push_back(std::move(segment));
  }

  Input* input_;
  JsonObjects objects_;
  std::deque<Segments> ready_;  ///< The utterances of the last result that are yet to be given.
  std::string key_;             ///< For the first of those.
};

bool looks_like_json(std::string_view sample) {
  while (is_aside(sample)) take_line(sample);
  constexpr std::string_view kBlanks = " \t\r\n";
  const std::size_t brace = sample.find_first_not_of(" \t\r\n[");
  if (brace == std::string_view::npos || sample[brace] != '{') return false;
  const std::size_t quote = sample.find_first_not_of(kBlanks, brace + 1);
  return quote != std::string_view::npos && (sample[quote] == '"' || sample[quote] == '\'');
}

}  // namespace

const Format kJson{"json", looks_like_json, open_as<JsonReader>};
const Format kVosk{"vosk", nullptr, open_as<JsonReader>};

}  // namespace espalier::detail
