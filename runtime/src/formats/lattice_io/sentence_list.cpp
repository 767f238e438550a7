#include "lattice_io/sentence_list.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "lattice/bulk_arcs.hpp"
#include "lattice/spellings.hpp"
#include "lattice_io/scores.hpp"
#include "support/usage.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

constexpr float kNoConfidence = std::numeric_limits<float>::quiet_NaN();

/// Sums of rounded posteriors come out a little above 1.
bool is_confidence(double value) { return value >= 0 && value <= 1.001; }

float stated(std::optional<double> confidence) {
  return confidence && is_confidence(*confidence) ? static_cast<float>(std::min(*confidence, 1.0))
                                                  : kNoConfidence;
}

/// To the millisecond.
void share_out(std::span<ListedWord> words, double start, double end) {
  double letters = 0;
  for (const ListedWord& word : words) letters += static_cast<double>(word.text.size() + 1);
  double before = 0;
  double now = start;
  for (ListedWord& word : words) {
    before += static_cast<double>(word.text.size() + 1);
    word.start = now;
    now =
        &word == &words.back()
            ? end
            : std::min(end,
                       std::max(now, std::round(1000 * (start + (end - start) * before / letters)) /
                                         1000));
    word.end = now;
  }
}

/// Each run of words from one known start to the next known end.
void fill_times(std::vector<ListedWord>& words, double start, double end) {
  for (auto first = words.begin(); first != words.end();) {
    auto after = first + 1;
    while (after != words.end() && !after[-1].end && !after->start) ++after;
    const double from = first->start.value_or(start);
    start = after[-1].end.value_or(
        std::max(from, after == words.end() ? end : after->start.value_or(end)));
    share_out({first, after}, from, start);
    first = after;
  }
}

/// False if a segment has words and no time at all, or none has words.
bool complete_times(std::vector<ListedSegment>& segments) {
  bool has_words = false;
  double now = 0;
  for (ListedSegment& segment : segments) {
    std::optional<double> start;
    std::optional<double> end;
    bool is_silent = true;
    for (const ListedSentence& sentence : segment.sentences) {
      if (sentence.words.empty()) continue;
      is_silent = false;
      if (!start) start = sentence.words.front().start;
      if (!end) end = sentence.words.back().end;
    }
    if (is_silent) continue;
    if (!end) end = segment.end;
    if (!end) return false;
    for (ListedSentence& sentence : segment.sentences) {
      fill_times(sentence.words, start.value_or(segment.start.value_or(now)), *end);
    }
    now = *end;
    has_words = true;
  }
  return has_words;
}

void add_path(LatticeBuilder& builder, const ListedSentence& sentence, NodeId from, NodeId to,
              bool timed) {
  Arc arc{from, to, WordId::none, sentence.acoustic, sentence.language};
  const auto lead_to = [&](NodeId node, WordId word, float confidence) {
    arc.to = node;
    arc.word = word;
    builder.add_arc(std::exchange(arc, {node}), confidence);
  };
  // The sentence's confidence needs a silent arc, and a path with times ends in one anyway.
  const bool ends_in_silence = timed || sentence.confidence;
  std::optional<double> now = from == NodeId{0} ? std::optional(0.0) : std::nullopt;
  for (const ListedWord& word : sentence.words) {
    if (timed && word.start != now)
      lead_to(builder.add_node(word.start), WordId::none, kNoConfidence);
    now = timed ? word.end : std::nullopt;
    const bool is_last = !ends_in_silence && &word == &sentence.words.back();
    const WordId label = builder.label(word.text);
    const bool is_word = label != WordId::none && !is_non_word(label);
    lead_to(is_last ? to : builder.add_node(now), label,
            is_word ? stated(word.confidence) : kNoConfidence);
  }
  if (arc.from != to) lead_to(to, WordId::none, stated(sentence.confidence));
}

}  // namespace

std::vector<ListedWord> listed_words(std::string_view sentence) {
  std::vector<ListedWord> words;
  for (auto word = take_word(sentence); !word.empty(); word = take_word(sentence)) {
    words.push_back({std::string(word)});
  }
  return words;
}

std::string_view without_variant(std::string_view word) {
  const std::size_t open = word.rfind('(');
  if (open == 0 || open == std::string_view::npos || !word.ends_with(')')) return word;
  return to_whole(word.substr(open + 1, word.size() - open - 2)) ? word.substr(0, open) : word;
}

double end_time(double start, double duration) {
  return std::round(1e7 * (start + duration)) / 1e7;
}

void score_by_confidence(std::vector<ListedSentence>& sentences, std::optional<ScoreKind> given) {
  constexpr double kLeast = 1e-6;  // A sentence that is listed is not impossible.
  constexpr double kTie = 1e-4;    // Equals keep their order.
  constexpr double kUnstated = 1;  // What a place further down costs, if nothing else says.
  const auto is_score = [&](const ListedSentence& each) {
    return each.confidence && (given.value_or(ScoreKind::probability) != ScoreKind::probability ||
                               !is_confidence(*each.confidence));
  };
  if (std::ranges::any_of(sentences, is_score)) {
    for (ListedSentence& each : sentences) {
      const std::optional<double> score = std::exchange(each.confidence, std::nullopt);
      if (!score)
        refuse_malformed("some alternatives have a score and some do not; give it to all");
      each.acoustic = as_log(*score, given.value_or(ScoreKind::log));
    }
    return;
  }
  double best = kLeast;
  for (const ListedSentence& each : sentences) best = std::max(best, each.confidence.value_or(0));
  double last = kUnstated;
  for (ListedSentence& each : sentences) {
    const auto place = static_cast<double>(&each - sentences.data());
    last = each.confidence ? std::log(std::max(*each.confidence, kLeast) / best) - kTie * place
                           : last - kUnstated;
    each.acoustic = last;
  }
}

Lattice lattice_of(std::vector<ListedSegment> segments, const std::string& id) {
  const bool timed = complete_times(segments);
  LatticeBuilder builder;
  NodeId end = builder.add_node();
  for (const ListedSegment& segment : segments) {
    const NodeId start = std::exchange(end, builder.add_node());
    for (const ListedSentence& sentence : segment.sentences)
      add_path(builder, sentence, start, end, timed);
    const float no_speech = stated(segment.no_speech);
    BulkArcs::set_no_speech(builder, std::isnan(no_speech) ? 0 : no_speech);
  }
  builder.add_end(end);
  builder.set_id(id);
  builder.set_written(true);
  return builder.build();
}

Lattice lattice_of(std::vector<ListedSentence> sentences, const std::string& id) {
  std::vector<ListedSegment> segments(1);
  segments[0].sentences = std::move(sentences);
  return lattice_of(std::move(segments), id);
}

}  // namespace espalier::detail
