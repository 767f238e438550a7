#include "export/affixes.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <tuple>

#include "export/simplify.hpp"
#include "text/affix.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

enum class Side : std::uint8_t { suffixes, prefixes };

class AffixJoiner {
 public:
  AffixJoiner(const Grammar& grammar, Side side)
      : grammar_(grammar), rules_of_(rules_by_head(grammar)), side_(side) {
    made_.symbols = grammar.symbols;
    affixes_.add("");
  }

  std::optional<Grammar> run() && {
    const SymbolId start = grammar_.entries.front().symbol;
    const Call& whole = call(start, kNone);
    for (; !agenda_.empty(); agenda_.pop_front()) {
      if (made_.rules.size() > kMostRules + kRulesPerRule * grammar_.rules.size() || is_endless_) {
        return {};
      }
      advance(agenda_.front());
    }
    const SymbolId root = made_.symbols.add(grammar_.symbols[start]);
    for (const auto& [out, symbol] : whole.results) {
      add_rule(root, out == kNone ? kNo<SymbolId> : word(std::string(affixes_[out])), symbol);
    }
    made_.entries = {{root}};
    simplify(made_);
    return std::move(made_);
  }

 private:
  /// A number in `affixes_`.
  using Affix = std::uint32_t;
  static constexpr Affix kNone = 0;
  static constexpr std::size_t kMostRules = 1'000'000;
  static constexpr std::size_t kRulesPerRule = 10;
  static constexpr std::size_t kLongestWord = 200;

  /// A rule of which `done` symbols have been read, from the side where the affixes are.
  struct Item {
    const Grammar::Rule* rule;
    std::size_t done;
    Affix in;         ///< What waited when the rule began.
    Affix waiting;    ///< What waits now.
    SymbolId symbol;  ///< Derives the words so far; `kNo` if none have been read.
  };
  /// A nonterminal, read with one affix waiting.
  struct Call {
    std::map<Affix, SymbolId> results;  ///< By what waits after it.
    std::vector<Item> callers;
  };

  SymbolId word(std::string text) { return made_.symbols.add({std::move(text), SymbolKind::word}); }

  /// `later` is read after `earlier`, and either may be `kNo`.
  void add_rule(SymbolId head, SymbolId later, SymbolId earlier, double weight = 0) {
    std::vector<SymbolId> body = {later, earlier};
    if (side_ == Side::prefixes) std::swap(body[0], body[1]);
    std::erase(body, kNo<SymbolId>);
    made_.rules.push_back({head, std::move(body), weight});
  }

  Call& call(SymbolId symbol, Affix in) {
    const auto [entry, is_new] = calls_.try_emplace({symbol, in});
    if (!is_new) return entry->second;
    for (const Grammar::Rule* rule : rules_of_[symbol]) {
      agenda_.push_back({rule, 0, in, in, kNo<SymbolId>});
    }
    return entry->second;
  }

  void step(const Item& item, SymbolId read, Affix waiting) {
    const auto [entry, is_new] = items_.try_emplace({item.rule, item.done, item.in, waiting});
    if (is_new) {
      entry->second =
          made_.symbols.add({grammar_.symbols[item.rule->head].name, SymbolKind::group});
      agenda_.push_back({item.rule, item.done + 1, item.in, waiting, entry->second});
    }
    add_rule(entry->second, read, item.symbol);
  }

  void complete(const Item& item) {
    Call& own = calls_.at({item.rule->head, item.in});
    const auto [result, is_new] = own.results.try_emplace(item.waiting);
    if (is_new) {
      result->second = made_.symbols.add(grammar_.symbols[item.rule->head]);
      for (const Item& caller : own.callers) step(caller, result->second, item.waiting);
    }
    add_rule(result->second, kNo<SymbolId>, item.symbol, item.rule->weight);
  }

  void read_word(const Item& item, SymbolId symbol) {
    std::string text = grammar_.symbols[symbol].name;
    if (item.waiting != kNone) {
      std::string_view first = text;
      std::string_view second = affixes_[item.waiting];
      if (side_ == Side::prefixes) std::swap(first, second);
      if (is_prefix(first)) first.remove_suffix(kWordJoiner.size());
      if (is_suffix(second)) second.remove_prefix(kWordJoiner.size());
      text = std::string(first).append(second);
      is_endless_ = is_endless_ || text.size() > kLongestWord;
    }
    if (side_ == Side::suffixes ? is_suffix(text) : is_prefix(text)) {
      step(item, kNo<SymbolId>, affixes_.add(text));
    } else {
      step(item, item.waiting == kNone ? symbol : word(std::move(text)), kNone);
    }
  }

  void advance(const Item& item) {
    const std::vector<SymbolId>& body = item.rule->body;
    if (item.done == body.size()) return complete(item);
    const SymbolId next = body[side_ == Side::prefixes ? item.done : body.size() - 1 - item.done];
    const SymbolKind kind = grammar_.symbols[next].kind;
    if (kind == SymbolKind::word) return read_word(item, next);
    if (kind == SymbolKind::any_word) return step(item, next, kNone);  // With its affix.
    Call& inner = call(next, item.waiting);
    inner.callers.push_back(item);
    for (const auto& [out, symbol] : inner.results) step(item, symbol, out);
  }

  const Grammar& grammar_;
  RulesByHead rules_of_;
  Side side_;

  Grammar made_;
  Vocabulary affixes_;
  std::map<std::pair<SymbolId, Affix>, Call> calls_;
  std::map<std::tuple<const Grammar::Rule*, std::size_t, Affix, Affix>, SymbolId> items_;
  std::deque<Item> agenda_;
  bool is_endless_ = false;
};

}  // namespace

bool join_affixes(Grammar& grammar) {
  std::optional<Grammar> joined;
  for (const Side side : {Side::suffixes, Side::prefixes}) {
    const Grammar& latest = joined ? *joined : grammar;
    const auto is_of_side = [&](const Grammar::Symbol& symbol) {
      return symbol.kind == SymbolKind::word &&
             (side == Side::suffixes ? is_suffix(symbol.name) : is_prefix(symbol.name));
    };
    if (std::ranges::none_of(latest.symbols, is_of_side)) continue;
    joined = AffixJoiner(latest, side).run();
    if (!joined) return false;
  }
  if (joined) grammar = std::move(*joined);
  return true;
}

}  // namespace espalier::detail
