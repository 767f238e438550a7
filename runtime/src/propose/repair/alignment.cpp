// A path of repair's trellis as a sentence with its changes.
//
// The path's events are cut at each anchor, where a heard word and a word of the sentence end
// together. A piece between two anchors whose sides are spelt differently is a change, and costs
// what the path's score fell by. So the changes are the search's own, and nothing is aligned again.
#include <algorithm>

#include "repair/edit_search.hpp"
#include "result/shown_words.hpp"

namespace espalier::detail {
namespace {

/// Of the extra cost. A piece that costs less has only marks that are not said, or rounding.
constexpr double kNoCost = 0.05;

std::string letters_only(std::string text) {
  std::erase_if(text, [](char c) { return c == ' ' || c == '\'' || c == '-'; });
  return text;
}

/// "1,200" and "1 200" are one number, but "1/2" and "20, 21" are two.
std::string without_thousands_marks(std::string text) {
  for (std::size_t i = 1; i + 3 < text.size(); ++i) {
    const bool is_before_three =
        std::all_of(&text[i + 1], &text[i + 4], is_digit) && !is_digit(text[i + 4]);
    if (is_digit(text[i - 1]) && (text[i] == ',' || text[i] == '.' || text[i] == ' ') &&
        is_before_three)
      text.erase(i, 1);
  }
  return text;
}

class AlignmentReader {
 public:
  AlignmentReader(const SearchGraph& graph, const RepairTask& task) : graph_(graph), task_(task) {}

  Proposal run(std::span<const Event> events) && {
    float score = 0;
    for (const Event& event : events) {
      piece_.cost += (std::exchange(score, event.score) - event.score) / task_.costs.extra;
      if (event.word == kNo<WordEndId>) {
        cross(task_.heard.arcs()[event.at]);
      } else if (graph_[event.word].text.empty()) {
        take_wildcard(graph_[event.word], task_.heard.arcs()[event.at]);
      } else {
        end_word(graph_[event.word]);
      }
      if (event.is_anchor) close_piece();
    }
    close_piece();
    finish();
    return std::move(proposal_);
  }

 private:
  using Arcs = std::span<const SpeltArc* const>;

  /// What lies since the last anchor.
  struct Piece {
    std::vector<const SpeltArc*> arcs;  // those with words
    std::uint32_t start = 0;
    double cost = 0;
    std::string hesitations;  // that the search passed through
  };

  std::uint32_t size() const { return static_cast<std::uint32_t>(sentence_.words.size()); }
  const Arc& arc_of(const SpeltArc& heard) const { return lattice_.arcs()[heard.index]; }
  std::string_view text_of(const SpeltArc& heard) const {
    return lattice_.spelling(arc_of(heard).word);
  }

  void add_to_path(const SpeltArc& heard) {
    sentence_.arcs.push_back(heard.index);
    sentence_.score.acoustic += arc_of(heard).acoustic;
    sentence_.score.language += arc_of(heard).language;
  }

  void cross(const SpeltArc& heard) {
    add_to_path(heard);
    piece_.cost -= heard.reduced_cost / task_.costs.extra;
    if (heard.spellings != nullptr) piece_.arcs.push_back(&heard);
    if (heard.is_aside) {
      add_change({.heard = {{std::string(text_of(heard)), heard.origin.arc}},
                  .start = piece_.start,
                  .end = piece_.start,
                  .kind = Change::Kind::aside});
    }
  }

  void add_word(const SearchGraph::WordEnd& word, std::string_view text) {
    sentence_.words.push_back({std::string(text)});
    proposal_.symbols.push_back(word.symbol);
    units_.push_back(word.units);
    proposal_.evidence.units += word.units;
  }

  void end_word(const SearchGraph::WordEnd& word) {
    piece_.cost += word.score / task_.costs.extra;
    if (word.hash != 0) return add_word(word, word.text);
    for (const std::string& part : language_.words_of(word.text)) piece_.hesitations += part;
  }

  void take_wildcard(const SearchGraph::WordEnd& word, const SpeltArc& heard) {
    add_to_path(heard);
    add_word(word, text_of(heard));
    place(std::array{&heard}, size() - 1, size());
    piece_ = {.start = size()};
  }

  /// Words that were put in take no time, and stand where the word before them ended.
  void place(Arcs arcs, std::uint32_t start, std::uint32_t end) {
    if (!arcs.empty()) latest_ = arcs.back();
    for (std::uint32_t i = start; i < end; ++i) {
      Word& word = sentence_.words[i];
      const SpeltArc* arc = arcs.empty() ? latest_ : arcs[0];
      word.arc = arc != nullptr ? arc->index : kUnplaced;
      if (!lattice_.has_times()) continue;
      const double last = lattice_.time(latest_ != nullptr ? arc_of(*latest_).to : NodeId{0});
      word.time = {arcs.empty() ? last : lattice_.time(arc_of(*arc).from), last};
    }
  }

  std::string letters_of(Arcs arcs) const {
    std::string letters;
    for (const SpeltArc* arc : arcs) letters += letters_only(fold_case(text_of(*arc)));
    return letters;
  }

  /// Whether the letters are these words, as they are written or as they are said.
  bool spell(const std::string& letters, std::uint32_t start, std::uint32_t end) {
    std::vector<std::size_t> reached{0};
    for (const Word& word : std::span(sentence_.words).subspan(start, end - start)) {
      const std::string written = letters_only(fold_case(without_joiners(word.text)));
      if (end - start == 1 && written == letters) return true;
      std::vector<std::string> forms = language_.spoken_forms(word.text);
      if (forms.empty()) continue;
      forms.push_back(written);
      std::vector<std::size_t> next;
      for (std::string& form : forms) {
        form = letters_only(std::move(form));
        for (const std::size_t at : reached) {
          if (std::string_view(letters).substr(at).starts_with(form) &&
              std::ranges::count(next, at + form.size()) == 0)
            next.push_back(at + form.size());
        }
      }
      reached = std::move(next);
    }
    return std::ranges::count(reached, letters.size()) > 0;
  }

  /// "four five" may say 45, but not if it was read from "4-5".
  bool joins_numbers(Arcs arcs, std::uint32_t start, std::uint32_t end) const {
    if (arcs.size() < 2 || end - start != 1) return false;
    const std::string_view said = without_joiners(sentence_.words[start].text);
    std::string written;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const std::string_view source = arcs[i]->origin.text;
      if (!has_digit(source)) return false;
      if (i == 0 || source.data() != arcs[i - 1]->origin.text.data())
        written.append(source).push_back(' ');
    }
    return std::ranges::all_of(said, is_digit) && written.find(said) == std::string::npos &&
           without_thousands_marks(written + ' ').find(said) == std::string::npos;
  }

  /// When two alignments tie, a word that was heard as it stands may have lent a unit to the change
  /// beside it. Such words are taken off the piece's ends.
  void trim(Arcs& arcs, std::uint32_t& start, std::uint32_t& end) {
    const auto is_same = [&](Arcs one, std::uint32_t word) {
      return spell(letters_of(one), word, word + 1);
    };
    for (; !arcs.empty() && start < end && is_same(arcs.first(1), start); ++start) {
      place(arcs.first(1), start, start + 1);
      arcs = arcs.subspan(1);
    }
    const SpeltArc* const before = latest_;
    for (; !arcs.empty() && start < end && is_same(arcs.last(1), end - 1); --end) {
      place(arcs.last(1), end - 1, end);
      arcs = arcs.first(arcs.size() - 1);
    }
    latest_ = before;
  }

  void close_piece() {
    const Piece piece = std::exchange(piece_, {.start = size()});
    Arcs arcs = piece.arcs;
    std::uint32_t start = piece.start;
    std::uint32_t end = size();
    trim(arcs, start, end);
    place(arcs, start, end);
    if (!piece.arcs.empty()) latest_ = piece.arcs.back();
    const bool joins = joins_numbers(arcs, start, end);
    const std::string letters = letters_of(arcs);
    if (!joins && (spell(letters, start, end) || (start == end && letters == piece.hesitations)))
      return;

    Change change{.start = start, .end = end, .joins_numbers = joins};
    for (const SpeltArc* arc : arcs) {
      change.heard.push_back(
          {std::string(text_of(*arc)), arc->origin.arc, has_digit(arc->origin.text)});
      change.heard_units += static_cast<std::uint32_t>(arc->spellings->front().size());
    }
    for (std::uint32_t i = start; i < end; ++i) change.said_units += units_[i];
    if (piece.cost >= kNoCost) change.cost = piece.cost;
    // A wake word may be spelt a little wrongly, but no other word is erased by becoming one.
    if (start == end && !piece.hesitations.empty()) {
      if (change.cost <= RepairTuning::kNearHesitation * change.heard_units)
        change.kind = Change::Kind::hesitation;
      change.cost = change.heard_units;
    }
    add_change(std::move(change));
  }

  /// Changes with no word between them are one.
  void add_change(Change change) {
    std::vector<Change>& changes = proposal_.evidence.changes;
    if (changes.empty() || changes.back().end != change.start || changes.back().kind != change.kind)
      return changes.push_back(std::move(change));
    Change& last = changes.back();
    last.heard.insert(last.heard.end(), change.heard.begin(), change.heard.end());
    last.end = change.end;
    last.cost += change.cost;
    last.heard_units += change.heard_units;
    last.said_units += change.said_units;
    last.joins_numbers |= change.joins_numbers;
  }

  void finish() {
    for (Word& word : sentence_.words) {
      if (word.arc == kUnplaced) word.arc = sentence_.arcs[0];
    }
    for (const Change& change : proposal_.evidence.changes) {
      const auto words =
          std::span(sentence_.words).subspan(change.start, change.end - change.start);
      sentence_.repairs.push_back(
          {change.heard_text(), joined_text(words), change.start, change.end});
    }
  }

  static constexpr std::uint32_t kUnplaced = UINT32_MAX;

  const SearchGraph& graph_;
  const RepairTask& task_;
  const Lattice& lattice_ = task_.heard.lattice();
  SpokenLanguage& language_ = task_.sounds.language();
  Proposal proposal_;
  Sentence& sentence_ = proposal_.sentence;
  std::vector<std::uint32_t> units_;  // of each word
  Piece piece_;
  const SpeltArc* latest_ = nullptr;  // the last heard word that has been placed
};

}  // namespace

Proposal read_alignment(std::span<const Event> events, const SearchGraph& graph,
                        const RepairTask& task) {
  return AlignmentReader(graph, task).run(events);
}

}  // namespace espalier::detail
