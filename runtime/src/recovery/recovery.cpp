#include "recovery/recovery.hpp"

#include <algorithm>
#include <numbers>

#include "recovery/cover_search.hpp"
#include "recovery/reasons.hpp"

namespace espalier::detail {
namespace {

/// The defaults are odds, in powers of ten: 1 to 100 for a fragment, and 1 to 1,000 for a word that
/// fits nowhere. Once it is known that nothing parses, each is ten times as likely.
CoverCosts costs_of(const FallbackOptions& options, const Weights& weights, bool has_parse) {
  const double unit = weights.language > 0 ? weights.language : 1;
  const double fragment = std::numbers::ln10 * (has_parse ? 2 : 1);
  return {on_grid(unit * options.fragment_cost.value_or(fragment)),
          on_grid(unit * options.skip_cost.value_or(fragment + std::numbers::ln10))};
}

/// The cover goes first in a list of `wanted` parses, if there is such a list.
void put_first(const Sentence& cover, std::size_t wanted, std::vector<Sentence>& list) {
  if (wanted == 0) return;
  list.insert(list.begin(), cover);
  list.resize(std::min(list.size(), wanted));
}

void replace_sentence(Sentence cover, const ParseOptions& options, Result& result) {
  std::erase_if(result.alternatives, [&](const Sentence& other) {
    return std::ranges::equal(other.words, cover.words, {}, &Word::text, &Word::text);
  });
  put_first(cover, options.nbest, result.alternatives);
  put_first(cover, options.best_trees, result.best_trees);
  static_cast<Sentence&>(result) = std::move(cover);
  result.status = Status::partial;
  result.stage = 0;
}

}  // namespace

Recovery::Recovery() = default;
Recovery::~Recovery() = default;

void Recovery::check(const ParseOptions& options) {
  if (!options.fallback) return;
  checked(options.fallback->fragment_cost.value_or(0), "fragment cost", Sign::not_negative);
  checked(options.fallback->skip_cost.value_or(0), "skip cost", Sign::not_negative);
}

void Recovery::apply(Search& search, const ParseOptions& options, Result& result) {
  check(options);
  if (result.status == Status::no_parse && options.explain) {
    if (!reasons_) reasons_ = std::make_unique<Reasons>(search);
    result.failure = reasons_->explain(options.budget);
  }
  if (!options.fallback) return;
  const bool has_parse = result.status == Status::parsed;
  fall_back(search, costs_of(*options.fallback, search.lattice.weights(), has_parse), options,
            result);
}

void Recovery::fall_back(Search& search, const CoverCosts& costs, const ParseOptions& options,
                         Result& result) {
  const bool is_parsed = result.status == Status::parsed;
  if (is_parsed && search.lattice.has_one_path()) return;
  search.restart(Outlook::Paths::all);

  // Fragments use fewer rules than a sentence, so a cover must also win with weights left out.
  const auto unweighted = [&](const Sentence& sentence) {
    return sentence.score.total - search.lattice.weights().grammar * sentence.score.grammar;
  };
  const double least =
      is_parsed ? unweighted(result) + std::min(costs.fragment, costs.skip) : kImpossible;
  if (search.outlook(search.outlook.start()) <= least) return;

  const std::vector<StateId>& start_states = search.lattice.grammar().start_states;
  if (!starts_ || starts_->start_states() != start_states) {
    starts_ = std::make_unique<FragmentStarts>(search.table, start_states);
  }
  CoverSearch covers(search, *starts_, costs);
  std::optional<Sentence> cover = covers.run(is_parsed ? result.score.total : kImpossible);
  const Work& work = search.engine.work();
  result.work = {result.work.new_hypos + work.new_hypos, result.work.shifts + work.shifts,
                 result.work.searches + work.searches};
  result.exact = result.exact && covers.is_exact();
  constexpr double kRounding = 1e-6;
  if (cover && (!is_parsed || unweighted(*cover) > unweighted(result) + kRounding)) {
    replace_sentence(std::move(*cover), options, result);
  }
}

}  // namespace espalier::detail
