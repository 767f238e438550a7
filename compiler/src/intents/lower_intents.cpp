#include "intents/lower_intents.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "intent/intent_sections.hpp"
#include "intent/intent_tags.hpp"
#include "intents/fact_splitter.hpp"
#include "intents/greedy_wildcards.hpp"
#include "intents/rule_writer.hpp"
#include "table/fields.hpp"

namespace espalier::detail::intents {
namespace {

/// What a sentence means, apart from the slots that its words fill.
struct Outcome {
  std::string intent;
  std::string slots;
  std::string copies;  ///< From the speaker's context.
  bool has_name = false;
  bool operator==(const Outcome&) const = default;
};

/// What is left to ask of the speaker, for the block's sentences of which these facts hold.
std::string situation_for(const Block& block, Facts facts) {
  std::string condition;
  for (std::size_t i = 0; i < block.required.size(); ++i) {
    if ((facts >> i & 1U) != 0) continue;
    append_test(condition, ContextTest::required, block.required[i].key, block.required[i].values);
  }
  for (const KeyValues& excluded : block.excluded) {
    if (is_entity_key(excluded.key) && (facts & kHasEntity) != 0) continue;
    append_test(condition, ContextTest::excluded, excluded.key, excluded.values);
  }
  return condition;
}

class IntentLowering {
 public:
  explicit IntentLowering(IntentSet& set)
      : set_(set),
        network_(set.diagnostics),
        phrasing_(set, network_),
        wildcards_(set, network_, phrasing_),
        filler_(set, network_, phrasing_) {}

  void add(const Block& block) {
    std::vector<Strings> sentences;
    bool has_name = false;
    for (const TemplateId id : block.sentences) {
      sentences.push_back(wildcards_.words_of(id, block.scope));
      has_name = has_name || phrasing_.of(id, block.scope).has_name;
    }
    network_.work_on(block.place);
    FactSplitter splitter(network_, filler_, block, has_name, set_.diagnostics);
    for (const auto& [facts, strings] : splitter.split(network_.unite(std::move(sentences)))) {
      if (!block.keywords.empty() && (facts & kHasKeyword) == 0) continue;
      const Strings end =
          outcome({block.intent, block.slots, copies_of(block, ~facts), (facts & kHasName) != 0});
      by_situation_[situation_for(block, facts)].push_back(network_.concatenate(strings, end));
    }
  }

  Grammar finish() && {
    network_.work_on({});
    const bool has_open_names = std::ranges::any_of(set_.lists, [](const ValueList& list) {
      return list.name == "name" && list.values.empty();
    });
    RuleWriter writer(network_, skip_phrases(), has_open_names ? kLiteralWordCost : 0,
                      set_.diagnostics);
    Grammar& grammar = writer.grammar();
    std::vector<std::tuple<std::uint32_t, SymbolId, SymbolId>> roots;
    std::string situations;
    for (auto& [condition, sentences] : by_situation_) {
      const std::size_t count = grammar.entries.size();
      const SymbolId entry = writer.add_symbol(
          SymbolKind::group, count == 0 ? "sentence" : fmt::format("sentence#{}", count + 1));
      grammar.entries.push_back({entry, holds(condition, {})});
      append_field(situations, condition);
      for (auto& [number, ways] : writer.write(network_.unite(std::move(sentences)))) {
        roots.emplace_back(number, entry, root(writer, outcomes_[number], std::move(ways)));
      }
    }
    // The earlier rule wins a tie.
    std::ranges::sort(roots);
    const std::vector<Cost> costs = outcome_costs();
    for (const auto& [number, entry, symbol] : roots)
      writer.add_rule(entry, {{symbol}, costs[number]});
    grammar.tag_format = kIntentTags;
    grammar.sections[std::string(kSituationsSection)] = std::move(situations);
    if (std::string slots = filler_.slots_section(); !slots.empty())
      grammar.sections[std::string(kSlotsSection)] = std::move(slots);
    if (!set_.language.empty()) grammar.sections[std::string(kLanguageSection)] = set_.language;
    grammar.files = set_.diagnostics.files();
    return std::move(grammar);
  }

 private:
  /// Blocks that mean the same share an outcome, and so the ends of their automata.
  Strings outcome(Outcome outcome) {
    const auto number =
        static_cast<std::uint32_t>(std::ranges::find(outcomes_, outcome) - outcomes_.begin());
    if (number == outcomes_.size()) outcomes_.push_back(std::move(outcome));
    return network_.single({.kind = Part::Kind::outcome, .number = number});
  }

  /// The order of rules settles a tie only within one entry, so the intents' order is a cost too.
  std::vector<Cost> outcome_costs() const {
    std::vector<Cost> costs;
    Cost rank = 0;
    for (std::size_t i = 0; i < outcomes_.size(); ++i) {
      if (i > 0 && outcomes_[i].intent != outcomes_[i - 1].intent) ++rank;
      costs.push_back(rank);
    }
    const bool has_names = std::ranges::any_of(outcomes_, &Outcome::has_name);
    for (std::size_t i = 0; i < outcomes_.size(); ++i) {
      costs[i] = by_situation_.size() == 1 ? 0 : costs[i] * kIntentOrderCost / (rank + 1);
      if (has_names && !outcomes_[i].has_name) costs[i] += kLongestName * kNameLetterCost;
    }
    return costs;
  }

  Strings skip_phrases() {
    std::vector<Strings> all;
    for (const TemplateId id : set_.skip_phrases) {
      const Phrasing::Phrases& phrases = phrasing_.of(id, kGlobalScope);
      if (phrases.has_lists) set_.fail(set_.templates[id].quote, "a skip word cannot use a list");
      all.push_back(phrases.words);
    }
    return network_.make(false, network_.copy_edges(network_.unite(std::move(all))));
  }

  static SymbolId root(RuleWriter& writer, const Outcome& outcome, RuleWriter::Ways ways) {
    const auto wrap = [&](SymbolKind kind, const std::string& name) {
      ways = {{{writer.symbol(kind, name, ways)}}};
    };
    if (!outcome.copies.empty()) wrap(SymbolKind::tag, std::string(kContextTag) + outcome.copies);
    wrap(SymbolKind::tag, JsonObject()
                              .add("intent", json_string(outcome.intent))
                              .add("defaults", outcome.slots)
                              .text());
    return writer.symbol(SymbolKind::rule, outcome.intent, ways);
  }

  IntentSet& set_;
  Network network_;
  Phrasing phrasing_;
  GreedyWildcards wildcards_;
  SlotFiller filler_;
  std::vector<Outcome> outcomes_;
  /// There is always an entry with no condition, and it is the first.
  std::map<std::string, std::vector<Strings>> by_situation_{{"", {}}};
};

}  // namespace

Grammar lower_intents(IntentSet& set, std::string_view only_intent) {
  if (!only_intent.empty()) {
    std::erase_if(set.blocks, [&](const Block& block) { return block.intent != only_intent; });
    if (set.blocks.empty()) {
      set.diagnostics.fail({},
                           fmt::format("there is no intent {} to start from; name one that the "
                                       "grammar defines",
                                       excerpt(only_intent)),
                           Error::Kind::usage);
    }
  }
  if (set.blocks.empty()) set.diagnostics.fail({}, "the grammar has no intents; write one");
  // Home Assistant settles a tie by the intent's name, and then by the order of writing.
  std::ranges::stable_sort(set.blocks, {}, &Block::intent);
  IntentLowering lowering(set);
  for (const Block& block : set.blocks) lowering.add(block);
  return std::move(lowering).finish();
}

}  // namespace espalier::detail::intents
