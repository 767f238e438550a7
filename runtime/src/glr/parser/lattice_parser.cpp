#include "espalier/lattice_parser.hpp"

#include "active/list_data.hpp"
#include "parser/lattice_search.hpp"
#include "posteriors/confidence.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier {

using namespace detail;

struct [[gnu::visibility("hidden")]] LatticeParser::Workspace {
  explicit Workspace(Table table) : core(std::move(table)) {}

  GlrCore core;
  LatticeSearch search{core};
  Confidence confidence;
};

LatticeParser::LatticeParser(Table table)
    : workspace_(std::make_unique<Workspace>(std::move(table))) {
  const Vocabulary& words = workspace_->core.table.words;
  for (std::uint32_t word = 0; word < words.size(); ++word) {
    if (!is_affix(words[word])) continue;
    refuse_usage(
        "the grammar has " + excerpt(without_joiners(words[word])) +
        " as a prefix or suffix, which only a Parser can match; make it a word of its own");
  }
}
LatticeParser::LatticeParser(LatticeParser&&) noexcept = default;
LatticeParser& LatticeParser::operator=(LatticeParser&&) noexcept = default;
LatticeParser::~LatticeParser() = default;

Result LatticeParser::parse(const Lattice& lattice, const SearchOptions& options) {
  Workspace& work = *workspace_;
  SearchSettings settings(work.core.table, options, lattice.scales());
  for (const auto& [name, words] : options.words) {
    if (Access::data(words).has_values())
      refuse_usage("the list " + excerpt(name) +
                   " has values, which only a Parser gives; leave them out");
    settings.grammar.fill(name, words);
  }
  work.search.clear();
  work.core.begin(options.budget, [&work] { return work.search.bytes(); });

  Findings findings;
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
