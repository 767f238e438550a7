#include "espalier/lattice_parser.hpp"

#include "parser/lattice_search.hpp"
#include "posteriors/confidence.hpp"
#include "support/usage.hpp"

namespace espalier {

struct [[gnu::visibility("hidden")]] LatticeParser::Workspace {
  explicit Workspace(Table table) : core(std::move(table)) {}

  detail::GlrCore core;
  detail::LatticeSearch search{core};
  detail::Confidence confidence;
};

LatticeParser::LatticeParser(Table table)
    : workspace_(std::make_unique<Workspace>(std::move(table))) {
  if (workspace_->core.table.words.any_of(detail::is_affix))
    detail::refuse_usage(
        "this grammar has parts of words, which a LatticeParser cannot join; use a Parser");
}
LatticeParser::LatticeParser(LatticeParser&&) noexcept = default;
LatticeParser& LatticeParser::operator=(LatticeParser&&) noexcept = default;
LatticeParser::~LatticeParser() = default;

Result LatticeParser::parse(const Lattice& lattice, const SearchOptions& options) {
  Workspace& work = *workspace_;
  detail::SearchSettings settings(work.core.table, options, lattice.scales());
  for (const auto& [name, words] : options.words) settings.grammar.fill(name, words);
  work.search.clear();
  work.core.begin(options.budget, [&work] { return work.search.bytes(); });

  detail::Findings findings;
  findings.result.id = lattice.id();
  findings.within_budget([&] { work.search.search(lattice, settings, {}, findings); });
  if (options.confidence && findings.has_sentence()) {
    findings.within_budget([&] {
      work.confidence.judge(work.search.lattice(), settings.confidence_scale, findings.sentences(),
                            work.core.meter);
    });
  }
  const bool is_doubtful = settings.lacks_confidence(findings.result);
  return std::move(findings).finish(settings.weights, settings.answers, is_doubtful);
}

}  // namespace espalier
