#include "intents/rule_writer.hpp"

#include <algorithm>
#include <array>

#include "grammar/limits.hpp"
#include "intent/intent_sections.hpp"
#include "intent/wording.hpp"
#include "text/affix.hpp"

namespace espalier::detail::intents {
namespace {

/// More words than this between two states are a symbol, which other states can share.
constexpr std::size_t kMostParallelWords = 2;

RuleWriter::Way followed_by(RuleWriter::Way way, const RuleWriter::Way& next) {
  way.symbols.insert(way.symbols.end(), next.symbols.begin(), next.symbols.end());
  way.cost += next.cost;
  return way;
}

RuleWriter::Ways with(RuleWriter::Ways ways, const RuleWriter::Ways& more) {
  ways.insert(ways.end(), more.begin(), more.end());
  return ways;
}

}  // namespace

RuleWriter::RuleWriter(const Network& network, Strings skip_phrases, Cost literal_cost,
                       const Diagnostics& diagnostics)
    : network_(network), diagnostics_(diagnostics), literal_cost_(literal_cost) {
  if (skip_phrases == kNoStrings) return;
  write_letters(skip_phrases, Role::skip);
  skip_ = symbol(SymbolKind::group, std::string(kSkipSymbol), walk(skip_phrases, Role::skip));
}

SymbolId RuleWriter::add_symbol(SymbolKind kind, std::string name) {
  if (name.empty()) name = '_' + std::to_string(grammar_.symbols.size());
  return grammar_.symbols.add({std::move(name), kind});
}

void RuleWriter::add_rule(SymbolId head, Way way) {
  size_ += 1 + way.symbols.size();
  check_grammar_size(size_, {}, diagnostics_);
  grammar_.rules.push_back(
      {head, std::move(way.symbols), way.cost == 0 ? 0 : TemplateCost{way.cost}.score()});
}

SymbolId RuleWriter::symbol(SymbolKind kind, const std::string& name, const Ways& ways,
                            bool has_loop) {
  // Of ways that differ in cost alone, the cheapest is first, and is kept.
  Ways sorted = ways;
  std::ranges::sort(sorted);
  const auto are_twins = [](const Way& a, const Way& b) { return a.symbols == b.symbols; };
  sorted.erase(std::unique(sorted.begin(), sorted.end(), are_twins), sorted.end());
  const auto [known, is_new] = symbols_.try_emplace({kind, has_loop, name, sorted});
  if (!is_new) return known->second;
  const SymbolId head = known->second = add_symbol(kind, name);
  // The order given is kept, as it settles ties: the way that leaves more of a template unused is
  // first, so of two optional parts the earlier takes the words.
  std::vector<bool> is_written(sorted.size());
  for (const Way& way : ways) {
    const auto kept = std::ranges::lower_bound(sorted, way.symbols, {}, &Way::symbols);
    if (is_written[kept - sorted.begin()]) continue;
    is_written[kept - sorted.begin()] = true;
    add_rule(head, *kept);
  }
  if (has_loop) add_rule(head, {{head, skip_}});
  return head;
}

RuleWriter::Way RuleWriter::word(Letter letter, Role role) {
  const auto [known, is_new] = words_.try_emplace(letter);
  const std::string& spelling = network_.spelling(letter);
  if (is_new) known->second = add_symbol(SymbolKind::word, spelling);
  if (role == Role::literal) return {{known->second}, literal_cost_};
  // In a script with no spaces a wildcard's word is a character, so each counts as a word here too.
  const Cost letters = letter_count(spelling);
  const Cost words = begins_spaceless(spelling) ? letters : 1;
  if (role == Role::skip) return {{known->second}, words * kSkipWordCost};
  return {{known->second},
          words * kValueWordCost + std::min(letters, kMostValueLetters) * kValueLetterCost};
}

RuleWriter::Way RuleWriter::wildcard() {
  if (wildcard_ == kNo<SymbolId>) {
    const SymbolId any_word = add_symbol(SymbolKind::any_word, "<any>");
    wildcard_ = add_symbol(SymbolKind::group, {});
    add_rule(wildcard_, {{any_word}, kWildcardWordCost});
    add_rule(wildcard_, {{wildcard_, any_word}, kWildcardWordCost});
  }
  return {{wildcard_}, kWildcardCost};
}

RuleWriter::Way RuleWriter::open_list(const Part& part) {
  const auto [known, is_new] = open_lists_.try_emplace(part.text);
  if (is_new) {
    Fields fields(part.text);
    OpenList open = OpenList::take(fields);
    const std::string name = std::string(open.symbol) + std::to_string(open_lists_.size());
    open.symbol = name;
    open.append_to(grammar_.sections[std::string(kListsSection)]);
    known->second = add_symbol(SymbolKind::rule, name);
  }
  return {{known->second}, part.cost};
}

std::optional<RuleWriter::Way> RuleWriter::try_letter(Key key) {
  const auto [letter, outer] = key;
  const Part& part = network_[letter];
  if (part.kind == Part::Kind::word) return word(letter, outer);
  if (part.kind == Part::Kind::wildcard) return wildcard();
  if (part.kind == Part::Kind::open) return open_list(part);
  if (part.kind == Part::Kind::outcome) return Way();

  const Role role = part.kind == Part::Kind::value ? Role::value : outer;
  const std::vector<Strings> states = network_.states(part.body);
  // Backwards, so that symbols are numbered, and ties settled, in the order of writing.
  for (auto state = states.rbegin(); state != states.rend(); ++state) {
    const std::span<const Dawg::Edge> edges = network_.edges(*state);
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge)
      letters_.need({edge->letter, role});
  }
  if (letters_.is_waiting()) return {};
  const SymbolKind kind = part.kind == Part::Kind::rule ? SymbolKind::rule
                          : part.text.empty()           ? SymbolKind::group
                                                        : SymbolKind::tag;
  return Way{{symbol(kind, part.text, walk(part.body, role))}, part.cost};
}

void RuleWriter::write_letters(Strings strings, Role role) {
  for (const Strings state : network_.states(strings)) {
    for (const Dawg::Edge edge : network_.edges(state)) {
      letters_.solve({edge.letter, role}, [this](Key key) { return try_letter(key); });
    }
  }
}

std::map<RuleWriter::Step, RuleWriter::Ways> RuleWriter::steps_from(Strings state, Role role) {
  std::map<Step, Ways> steps;
  std::map<Step, Ways> words;
  for (const auto [letter, rest] : network_.edges(state)) {
    const Part& part = network_[letter];
    if (part.kind == Part::Kind::outcome) continue;
    Ways& ways = part.kind == Part::Kind::word
                     ? words[{rest, is_suffix(part.text), is_prefix(part.text)}]
                     : steps[{rest, part.greed.before, part.greed.after}];
    ways.push_back(letters_.need({letter, role}));
  }
  for (auto& [step, ways] : words) {
    if (ways.size() > kMostParallelWords) ways = joined(ways);
    steps[step].insert(steps[step].end(), ways.begin(), ways.end());
  }
  return steps;
}

RuleWriter::Ways RuleWriter::joined(const Ways& ways, bool has_loop) {
  if (ways.empty()) return ways;
  return {{{symbol(SymbolKind::group, {}, ways, has_loop)}}};
}

RuleWriter::Ways RuleWriter::walk(Strings strings, Role role, Outcomes* outcomes) {
  const bool has_loops = role == Role::literal && skip_ != kNo<SymbolId>;
  Ways whole;
  // By the state, and whether the last step is tied to the next.
  std::map<std::pair<Strings, bool>, Ways> arrivals{{{strings, false}, {Way()}}};
  for (const Strings state : network_.states(strings)) {
    const Ways free = std::move(arrivals[{state, false}]);
    const Ways tied = std::move(arrivals[{state, true}]);
    const Ways all = with(free, tied);
    if (network_.has_empty(state)) whole.insert(whole.end(), all.begin(), all.end());
    // A state with one way in and one way out needs no symbol.
    const bool is_link = all.size() == 1 && network_.edges(state).size() == 1;
    const auto ways_in = [&](bool may_skip) {
      if (state == strings) {
        return may_skip && outcomes != nullptr ? with(all, joined({{{skip_}}}, true)) : all;
      }
      if (may_skip) return with(joined(free, true), joined(tied));
      return is_link ? all : joined(all);
    };
    // Made only when a step needs them, so that no symbol is left unused.
    std::array<Ways, 2> made;
    const auto before = [&](bool is_tied) -> const Ways& {
      Ways& ways = made[is_tied ? 1 : 0];
      if (ways.empty()) ways = ways_in(has_loops && !is_tied);
      return ways;
    };
    for (const auto& [step, choices] : steps_from(state, role)) {
      Ways& longer = arrivals[{step.rest, step.is_tied_after}];
      for (const Way& way : before(step.is_tied_before)) {
        for (const Way& choice : choices) longer.push_back(followed_by(way, choice));
      }
    }
    for (const Dawg::Edge edge : network_.edges(state)) {
      if (outcomes == nullptr || network_[edge.letter].kind != Part::Kind::outcome) continue;
      Ways& ends = (*outcomes)[network_[edge.letter].number];
      ends = with(std::move(ends), before(false));
    }
  }
  return whole;
}

std::map<std::uint32_t, RuleWriter::Ways> RuleWriter::write(Strings sentences) {
  write_letters(sentences, Role::literal);
  Outcomes outcomes;
  walk(sentences, Role::literal, &outcomes);
  return outcomes;
}

}  // namespace espalier::detail::intents
