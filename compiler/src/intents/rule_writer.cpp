#include "intents/rule_writer.hpp"

#include <algorithm>
#include <unordered_map>

#include "grammar/limits.hpp"
#include "meaning/intent_sections.hpp"
#include "meaning/wording.hpp"

namespace espalier::detail::intents {
namespace {

/// More words than this between two states are a symbol, which other states can share.
constexpr std::size_t kMostParallelWords = 2;

RuleWriter::Way followed_by(RuleWriter::Way way, const RuleWriter::Way& next) {
  way.symbols.insert(way.symbols.end(), next.symbols.begin(), next.symbols.end());
  way.cost += next.cost;
  return way;
}

}  // namespace

RuleWriter::RuleWriter(const Network& network, Strings skip_phrases, const Diagnostics& diagnostics)
    : network_(network), diagnostics_(diagnostics) {
  if (skip_phrases == kNoStrings) return;
  write_letters(skip_phrases, Role::skip);
  Outcomes none;
  skip_ = symbol(SymbolKind::group, std::string(kSkipSymbol),
                 walk(skip_phrases, Role::skip, {Way()}, none));
}

SymbolId RuleWriter::add_symbol(SymbolKind kind, std::string name) {
  if (name.empty()) name = '_' + std::to_string(grammar_.symbols.size());
  return grammar_.symbols.add({std::move(name), kind});
}

void RuleWriter::add_rule(SymbolId head, Way way) {
  size_ += 1 + way.symbols.size();
  check_grammar_size(size_, {}, diagnostics_);
  grammar_.rules.push_back(
      {head, std::move(way.symbols), way.cost == 0 ? 0 : way.cost * kWeightOfCost});
}

SymbolId RuleWriter::symbol(SymbolKind kind, const std::string& name, Ways ways, bool has_loop) {
  // Of ways that differ in cost alone, the cheapest is first, and is kept.
  std::ranges::sort(ways);
  const auto repeats = std::ranges::unique(ways, {}, &Way::symbols);
  ways.erase(repeats.begin(), repeats.end());
  const auto [known, is_new] = symbols_.try_emplace({kind, has_loop, name, std::move(ways)});
  if (!is_new) return known->second;
  const SymbolId head = known->second = add_symbol(kind, name);
  for (const Way& way : std::get<Ways>(known->first)) add_rule(head, way);
  if (has_loop) add_rule(head, {{head, skip_}});
  return head;
}

RuleWriter::Way RuleWriter::word(Letter letter, Role role) {
  const auto [known, is_new] = words_.try_emplace(letter);
  const std::string& spelling = network_.spelling(letter);
  if (is_new) known->second = add_symbol(SymbolKind::word, spelling);
  if (role == Role::literal) return {{known->second}, kLiteralWordCost};
  // In a script with no spaces a wildcard's word is a character, so each counts as a word here too.
  const Cost characters = character_count(spelling);
  const Cost words = begins_spaceless(spelling) ? characters : 1;
  if (role == Role::skip) return {{known->second}, words * kSkipWordCost};
  return {
      {known->second},
      words * kValueWordCost + std::min(characters, kMostValueCharacters) * kValueCharacterCost};
}

RuleWriter::Way RuleWriter::wildcard(Cost cost) {
  if (any_word_ == kNo<SymbolId>) any_word_ = add_symbol(SymbolKind::any_word, "<any>");
  const auto [known, is_new] = wildcards_.try_emplace(cost);
  if (is_new) {
    known->second = add_symbol(SymbolKind::group, {});
    add_rule(known->second, {{any_word_}, cost});
    add_rule(known->second, {{known->second, any_word_}, cost});
  }
  return {{known->second}, kWildcardCost};
}

RuleWriter::Way RuleWriter::open_list(const Part& part) {
  const auto [known, is_new] = open_lists_.try_emplace(part.text);
  if (is_new) {
    Fields fields(part.text);
    OpenList open = OpenList::take(fields);
    const std::string name = std::string(open.list) + '#' + std::to_string(open_lists_.size());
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
  if (part.kind == Part::Kind::wildcard) return wildcard(part.cost);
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
  Outcomes none;
  return Way{{symbol(kind, part.text, walk(part.body, role, {Way()}, none))}, part.cost};
}

void RuleWriter::write_letters(Strings strings, Role role) {
  for (const Strings state : network_.states(strings)) {
    for (const Dawg::Edge edge : network_.edges(state)) {
      letters_.solve({edge.letter, role}, [this](Key key) { return try_letter(key); });
    }
  }
}

std::map<Strings, RuleWriter::Ways> RuleWriter::steps_from(Strings state, Role role) {
  std::map<Strings, Ways> steps;
  std::map<Strings, Ways> words;
  for (const auto [letter, rest] : network_.edges(state)) {
    const Part::Kind kind = network_[letter].kind;
    if (kind == Part::Kind::outcome) continue;
    (kind == Part::Kind::word ? words : steps)[rest].push_back(letters_.need({letter, role}));
  }
  for (auto& [rest, ways] : words) {
    if (ways.size() > kMostParallelWords) ways = {{{symbol(SymbolKind::group, {}, ways)}}};
    steps[rest].insert(steps[rest].end(), ways.begin(), ways.end());
  }
  return steps;
}

RuleWriter::Ways RuleWriter::walk(Strings strings, Role role, const Ways& start,
                                  Outcomes& outcomes) {
  const bool has_loops = role == Role::literal && skip_ != kNo<SymbolId>;
  Ways whole;
  std::unordered_map<Strings, Ways> arrivals{{strings, start}};
  for (const Strings state : network_.states(strings)) {
    Ways ways = std::move(arrivals[state]);
    if (network_.has_empty(state)) whole.insert(whole.end(), ways.begin(), ways.end());
    if (network_.edges(state).empty()) continue;
    const std::map<Strings, Ways> steps = steps_from(state, role);
    // A state with one way in and one way out needs no symbol.
    const bool is_link = !has_loops && ways.size() == 1 && network_.edges(state).size() == 1;
    if (state != strings && !is_link) {
      ways = {{{symbol(SymbolKind::group, {}, std::move(ways), has_loops)}}};
    }
    for (const auto& [rest, choices] : steps) {
      for (const Way& way : ways) {
        for (const Way& step : choices) arrivals[rest].push_back(followed_by(way, step));
      }
    }
    for (const Dawg::Edge edge : network_.edges(state)) {
      if (network_[edge.letter].kind != Part::Kind::outcome) continue;
      Ways& ends = outcomes[network_[edge.letter].number];
      ends.insert(ends.end(), ways.begin(), ways.end());
    }
  }
  return whole;
}

std::map<std::uint32_t, RuleWriter::Ways> RuleWriter::write(Strings sentences) {
  write_letters(sentences, Role::literal);
  Ways start{Way()};
  if (skip_ != kNo<SymbolId>) start.push_back({{symbol(SymbolKind::group, {}, {{{skip_}}}, true)}});
  Outcomes outcomes;
  walk(sentences, Role::literal, start, outcomes);
  return outcomes;
}

}  // namespace espalier::detail::intents
