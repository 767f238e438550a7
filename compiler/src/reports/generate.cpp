// Samples leftmost derivations. One that outgrows the word limit is thrown away, which keeps the
// grammar's own distribution among the sentences that fit. Some grammars almost never stop by
// themselves, so after many such failures the next derivation is steered: it takes only rules that
// still fit, and at last only the shortest.
#include <fmt/core.h>

#include <cmath>
#include <random>

#include "automaton/build_table.hpp"
#include "espalier/error.hpp"
#include "espalier/reports.hpp"
#include "export/spoken.hpp"
#include "reports/shortest.hpp"
#include "support/access.hpp"
#include "text/affix.hpp"

namespace espalier {

using namespace detail;

namespace {

constexpr Length kSpareWords = 40;
constexpr Length kMostWords = 10'000'000;
constexpr int kFreeAttempts = 200;
constexpr std::uint64_t kStepsPerWord = 100;
constexpr std::string_view kWildcardWord = "something";

/// e to the power `x`, which is at most 0, as a multiple of 2^-32 and never nothing. C libraries
/// round `exp` differently; the four operations are the same everywhere.
std::uint64_t share_of(double x) {
  constexpr int kHalvings = 10;
  const double small = std::max(x, -32.0) / (1U << unsigned{kHalvings});
  double power = 1;
  for (int term = 8; term > 0; --term) power = 1 + power * small / term;
  for (int i = 0; i < kHalvings; ++i) power *= power;
  return std::max<std::uint64_t>(1, static_cast<std::uint64_t>(std::ldexp(power, 32)));
}

std::vector<SymbolId> start_symbols(const TableData& table, const std::vector<std::string>& names) {
  std::vector<SymbolId> symbols;
  for (const std::string& name : names) {
    const auto entry = std::ranges::find_if(
        table.entries, [&](const TableData::Entry& e) { return table.name(e.symbol) == name; });
    if (entry == table.entries.end()) {
      throw Error(Error::Kind::usage, {},
                  fmt::format("the grammar has no public rule '{}'; name one that it has", name));
    }
    symbols.push_back(entry->symbol);
  }
  for (const TableData::Entry& entry : table.entries) {
    if (names.empty() && entry.active != 0) symbols.push_back(entry.symbol);
  }
  return symbols;
}

}  // namespace

class SentenceGenerator::Sampler {
 public:
  Sampler(Table table, const GenerateOptions& options)
      : table_(std::move(table)),
        book_(Access::data(table_)),
        shortest_(book_, kNever),
        choices_(book_.table().symbol_count()),
        starts_(start_symbols(book_.table(), options.active_rules)),
        engine_(options.seed) {
    set_limit(options.max_words);
    std::erase_if(starts_, [&](SymbolId start) { return shortest_.length(start) > limit_; });
    const IdVector<RuleId, double> weights = likely_weights(book_.table());
    for (const SymbolId head : book_.table().kinds.ids()) list_choices(head, weights);
  }

  std::vector<std::string> next() {
    int attempt = 0;
    while (!derive(attempt >= kFreeAttempts)) ++attempt;
    std::vector<std::string> words;
    words.reserve(words_.size());
    bool is_open = false;  // Whether the last word ends in a prefix.
    for (const SymbolId word : words_) {
      const bool is_word = book_.table().kinds[word] == SymbolKind::word;
      const std::string_view piece = is_word ? book_.table().name(word) : kWildcardWord;
      if (words.empty() || !(is_open || is_suffix(piece))) words.emplace_back();
      words.back() += without_joiners(piece);
      is_open = is_prefix(piece);
    }
    return words;
  }

 private:
  /// A head's choices are sorted by length, so those that fit are always the first ones.
  struct Choice {
    RuleId rule;
    Length length;
    std::uint64_t shares_so_far;
  };

  void set_limit(std::optional<std::size_t> max_words) {
    Length least = kNever;
    for (const SymbolId start : starts_) least = std::min(least, shortest_.length(start));
    if (least == kNever) {
      throw Error(Error::Kind::usage, {},
                  "the grammar has no sentence; compiling it warns of the rules at fault");
    }
    if (least > kMostWords) {
      throw Error(
          Error::Kind::too_large, {},
          fmt::format("the grammar's shortest sentence has more than {} words", kMostWords));
    }
    limit_ = std::min<Length>(max_words.value_or(least + kSpareWords), kMostWords);
    if (least > limit_) {
      throw Error(Error::Kind::usage, {},
                  fmt::format("the grammar's shortest sentence has {} words; allow as many", least),
                  {"max-words"});
    }
  }

  void list_choices(SymbolId head, const IdVector<RuleId, double>& weights) {
    std::vector<Choice>& choices = choices_[head];
    double heaviest = std::numeric_limits<double>::lowest();
    for (const RuleId rule : book_.rules_of(head)) {
      if (shortest_.length(rule) == kNever) continue;
      choices.push_back({rule, shortest_.length(rule), 0});
      heaviest = std::max(heaviest, weights[rule]);
    }
    std::ranges::stable_sort(choices, {}, &Choice::length);
    std::uint64_t sum = 0;
    for (Choice& choice : choices) {
      sum += share_of(weights[choice.rule] - heaviest);
      choice.shares_so_far = sum;
    }
  }

  /// Uniform. The standard fixes what the engine yields, but not what its distributions do.
  std::uint64_t below(std::uint64_t limit) {
    const std::uint64_t uneven = (0 - limit) % limit;
    std::uint64_t value = engine_();
    while (value < uneven) value = engine_();
    return value % limit;
  }

  const Choice& choose(SymbolId head, Length longest) {
    const std::vector<Choice>& choices = choices_[head];
    const auto last = std::ranges::upper_bound(choices, longest, {}, &Choice::length) - 1;
    if (last == choices.begin()) return *last;
    return *std::ranges::upper_bound(choices, below(last->shares_so_far), {},
                                     &Choice::shares_so_far);
  }

  /// Fills `words_`. A steered derivation always succeeds.
  bool derive(bool steered) {
    words_.clear();
    pending_.assign(1, starts_[below(starts_.size())]);
    Length spare = limit_ - shortest_.length(pending_.front());
    std::uint64_t steps_left = kStepsPerWord * (limit_ + 1) + book_.table().nonterminal_count();
    while (!pending_.empty()) {
      const SymbolId symbol = pending_.back();
      pending_.pop_back();
      if (book_.table().is_terminal(symbol)) {
        words_.push_back(symbol);
      } else if (steps_left == 0) {  // empty rules and cycles take steps and no words
        if (!steered) return false;
        for (const SymbolId word : shortest_.expand({&symbol, 1}, limit_)) words_.push_back(word);
      } else {
        --steps_left;
        const Length room = shortest_.length(symbol) + spare;
        const Choice& choice = choose(symbol, steered ? room : kVast);
        if (choice.length > room) return false;
        spare = room - choice.length;
        const std::vector<SymbolId>& body = book_.body(choice.rule);
        pending_.insert(pending_.end(), body.rbegin(), body.rend());
      }
    }
    return true;
  }

  Table table_;
  RuleBook book_;
  ShortestYields shortest_;
  IdVector<SymbolId, std::vector<Choice>> choices_;
  std::vector<SymbolId> starts_;
  Length limit_ = 0;
  std::mt19937_64 engine_;
  std::vector<SymbolId> pending_;
  std::vector<SymbolId> words_;
};

SentenceGenerator::SentenceGenerator(Table table, const GenerateOptions& options)
    : sampler_(std::make_unique<Sampler>(std::move(table), options)) {}
SentenceGenerator::SentenceGenerator(const Table& table, const GenerateOptions& options,
                                     ParseOptions parse) {
  if (!options.active_rules.empty()) parse.active_rules = options.active_rules;
  const Grammar grammar = filled_grammar(Access::data(table), parse);
  sampler_ = std::make_unique<Sampler>(table_of_rules(grammar),
                                       GenerateOptions{options.seed, options.max_words});
}
SentenceGenerator::SentenceGenerator(SentenceGenerator&&) noexcept = default;
SentenceGenerator& SentenceGenerator::operator=(SentenceGenerator&&) noexcept = default;
SentenceGenerator::~SentenceGenerator() = default;

std::vector<std::string> SentenceGenerator::next() { return sampler_->next(); }

}  // namespace espalier
