#include "readings/captions.hpp"

#include <algorithm>

#include "language/segments.hpp"
#include "lattice/respelt.hpp"
#include "lattice/runs.hpp"
#include "lattice/spellings.hpp"
#include "support/ids.hpp"

namespace espalier::detail {
namespace {

/// What lies on the paths through a node.
struct NodeSides {
  bool has_word_before = false;
  bool has_word_after = false;
};

IdVector<NodeId, NodeSides> sides_of_nodes(const Lattice& heard) {
  IdVector<NodeId, NodeSides> sides(heard.node_count());
  const std::span<const Arc> arcs = heard.arcs();
  for (const Arc& arc : arcs) {
    sides[arc.to].has_word_before |= arc.word != WordId::none || sides[arc.from].has_word_before;
  }
  for (auto arc = arcs.rbegin(); arc != arcs.rend(); ++arc)
    sides[arc->from].has_word_after |= arc->word != WordId::none || sides[arc->to].has_word_after;
  return sides;
}

}  // namespace

/// A caption may take several tokens, so each run of arcs with no fork is read as one text.
const Lattice& Captions::silenced(const Lattice& heard, const ActiveGrammar& grammar,
                                  bool is_for_repair, Meter& meter) {
  if (!heard.is_written() || !has_word(heard, may_open_enclosure)) return heard;
  grammar_ = &grammar;
  is_for_repair_ = is_for_repair;
  usages_ = {};
  const std::span<const Arc> arcs = heard.arcs();
  spellings_.assign(arcs.size(), {});
  const IdVector<NodeId, NodeSides> sides = sides_of_nodes(heard);
  bool has_captions = false;
  for (const std::vector<std::uint32_t>& run : unforked_runs(heard)) {
    meter.tick();
    has_captions |= silence_run(
        heard, run,
        {sides[arcs[run[0]].from].has_word_before, sides[arcs[run.back()].to].has_word_after});
  }
  if (!has_captions) return heard;
  return (is_for_repair ? silenced_for_repair_ : silenced_)
      .emplace(
          respelt(heard, [&](std::size_t arc) -> std::string_view { return spellings_[arc]; }));
}

/// Fills in the arcs' spellings. The marks that a caption leaves of its token go with it.
bool Captions::silence_run(const Lattice& heard, std::span<const std::uint32_t> arcs, Place place) {
  const auto token_of = [&](std::uint32_t arc) { return heard.spelling(heard.arcs()[arc].word); };
  std::string text;
  for (const std::uint32_t arc : arcs) text.append(token_of(arc)) += ' ';
  const bool has_captions = blank_captions(text, place);
  std::size_t at = 0;
  for (const std::uint32_t arc : arcs) {
    const std::string_view left = std::string_view(text).substr(at, token_of(arc).size());
    at += left.size() + 1;
    if (left == token_of(arc)) {
      spellings_[arc] = left;
    } else if (!said_words(left, numbers_->language()).empty()) {
      const std::size_t begin = left.find_first_not_of(' ');
      spellings_[arc] = left.substr(begin, left.find_last_not_of(' ') + 1 - begin);
    }
  }
  return has_captions;
}

/// Puts spaces in their place, and returns whether there were any.
bool Captions::blank_captions(std::string& text, Place place) {
  std::vector<Enclosure> found;
  for (auto next = next_enclosure(text, 0); next; next = next_enclosure(text, next->end))
    found.push_back(*next);
  // The words before each enclosure, and those after the last.
  std::vector<std::vector<std::string>> gaps;
  std::size_t first_at_end = place.precedes_words ? found.size() : 0;
  for (std::size_t i = 0; i <= found.size(); ++i) {
    const std::size_t begin = i == 0 ? 0 : found[i - 1].end;
    const std::size_t end = i < found.size() ? found[i].begin : text.size();
    gaps.push_back(
        said_words(std::string_view(text).substr(begin, end - begin), numbers_->language()));
    if (!gaps[i].empty()) first_at_end = std::max(first_at_end, i);
  }

  bool has_captions = false;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [kind, begin, end] = found[i];
    place.follows_words = place.follows_words || !gaps[i].empty();
    place.precedes_words = i < first_at_end;
    place.word_before = gaps[i].empty() ? std::string_view() : gaps[i].back();
    place.word_after = gaps[i + 1].empty() ? std::string_view() : gaps[i + 1].front();
    if (!is_caption(std::string_view(text).substr(begin, end - begin), kind, place)) continue;
    text.replace(begin, end - begin, end - begin, ' ');
    has_captions = true;
  }
  return has_captions;
}

bool Captions::is_caption(std::string_view enclosed, Enclosure::Kind kind, Place place) {
  const std::string within = without_enclosing_marks(enclosed, kind);
  const std::vector<std::string> words = said_words(within, numbers_->language());
  if (is_in_grammar(words, kind, place)) return false;
  if (kind == Enclosure::Kind::tag || kind == Enclosure::Kind::notes) return true;
  if (words.empty() || (words.size() == 1 && words[0] == "unk")) return false;
  if (kind == Enclosure::Kind::round && is_in_compiled_entry(words, place)) return false;
  return !is_number(words, within) && !may_change_command(words, kind, place);
}

/// The vocabularies are scanned for each text that needs it, since few texts do and lists change.
const std::vector<Captions::Usage>& Captions::usages(Enclosure::Kind kind) {
  std::vector<Usage>& usages = usages_.at(static_cast<std::size_t>(kind));
  if (!usages.empty()) return usages;
  usages.push_back({&grammar_->table->words});
  for (const auto& list : grammar_->lists) usages.push_back({&list->words()});
  for (Usage& usage : usages) {
    for (std::uint32_t i = 0; i < usage.all->size(); ++i) {
      const std::string_view word = (*usage.all)[i];
      if (!has_enclosing_mark(word, kind)) continue;
      const std::vector<std::string> said =
          said_words(without_enclosing_marks(word, kind), numbers_->language());
      usage.has_lone_mark |= said.empty();
      for (const std::string& each : said) usage.marked.add(each);
    }
  }
  return usages;
}

/// Either the words at both ends have such marks on them there, as in "Lamp (Front Hall)", or the
/// marks are words by themselves, and something between them is a word too.
bool Captions::is_in_grammar(Words words, Enclosure::Kind kind, Place place) {
  const bool is_alone = !place.follows_words && !place.precedes_words;
  return std::ranges::any_of(usages(kind), [&](const Usage& usage) {
    const bool is_list = usage.all != &grammar_->table->words;
    if (is_alone && (is_list || is_for_repair_)) return false;
    if (words.empty()) return usage.has_lone_mark;
    if (usage.marked.find_exact(words.front()) && usage.marked.find_exact(words.back()))
      return true;
    const bool has_wildcard = !is_list && grammar_->table->any_word() != kNo<SymbolId>;
    const auto is_known = [&](const std::string& word) {
      return std::ranges::any_of(usages(kind),
                                 [&](const Usage& any) { return any.all->find(word).has_value(); });
    };
    return usage.has_lone_mark && (has_wildcard || std::ranges::any_of(words, is_known));
  });
}

bool Captions::is_in_compiled_entry(Words words, Place place) {
  if (!slot_words_) slot_words_.emplace(*grammar_->table, rules_, numbers_->language());
  return (!place.word_before.empty() && slot_words_->may_join(place.word_before, words.front())) ||
         (!place.word_after.empty() && slot_words_->may_join(words.back(), place.word_after));
}

/// The digits of a name, such as "[SPEAKER_01]", are no number.
bool Captions::is_number(Words words, std::string_view text) {
  if (std::ranges::any_of(words, has_digit)) return text.find('_') == std::string_view::npos;
  return std::ranges::all_of(words,
                             [&](const std::string& word) { return numbers_->is_number(word); });
}

/// After a command: "(not the hall)", "(in the hall)". Before one: "(do not)", but not "(no
/// audio)".
bool Captions::may_change_command(Words words, Enclosure::Kind kind, Place place) {
  using Class = FunctionWords::Class;
  if (!place.follows_words && !place.precedes_words) return false;
  if (!function_words_) function_words_.emplace(numbers_->language());
  const FunctionWords& small = *function_words_;
  const std::size_t negations = small.count(words, Class::negation);
  if (!place.follows_words)
    return negations > small.count(words.first(words.size() - 1), Class::negation);
  // With no list of the language's negations, any aside may hold one.
  if (small.empty() && kind == Enclosure::Kind::round) return true;
  const auto names_lost_speech = [&](const std::string& word) {
    return numbers_->language().lists("lost-speech", word);
  };
  return negations > 0 || small.is(words.front(), Class::preposition) ||
         (place.precedes_words && std::ranges::any_of(words, names_lost_speech));
}

}  // namespace espalier::detail
