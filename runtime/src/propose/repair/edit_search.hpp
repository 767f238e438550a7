// The grammar's nearest sentence to what was heard, by weighted edit distance: error-correcting
// parsing, as a beam search of the search graph in step with the input.
//
// At each place in the input there is a set of tokens, one for each node of the graph. A heard unit
// moves a token along an arc, or leaves it where it is at the cost of an extra unit. Missing units
// move it with no input; that closure is taken breadth first, within the beam.
#pragma once

#include <span>
#include <vector>

#include "repair/spelt_lattice.hpp"
#include "two_pass/proposal_source.hpp"

namespace espalier::detail {

class EditSearch final : public FirstPass {
 public:
  struct Beam {
    float width;
    std::size_t most_tokens;
    Trellis::Rivals rivals;
  };

  /// Refers to its arguments.
  EditSearch(SearchGraph& graph, const RepairTask& task, const std::vector<bool>& is_skip_word,
             Meter& meter)
      : graph_(graph), task_(task), is_skip_word_(is_skip_word), meter_(meter) {}

  /// Returns whether some sentence was within the beam.
  bool run(Beam beam);

  const SearchGraph& graph() const override { return graph_; }
  double best_score() const override {
    return task_.heard.best_score() + task_.scale * last_.true_score();
  }
  double scale() const override { return task_.scale; }
  double best_pruned() const override;
  Proposal describe(std::span<const Event> events, double score) override;

 private:
  struct Placed {
    SearchNode node;
    SearchToken token;
    bool is_by_missing = false;  // whether every way here ends in a missing unit
    bool operator<(const Placed& other) const { return token.score < other.token.score; }
  };
  using Tokens = std::vector<Placed>;

  std::uint32_t number_of(const SpeltArc& arc) const {
    return static_cast<std::uint32_t>(&arc - task_.heard.arcs().data());
  }
  void cross(const SpeltArc& arc, const Tokens& from, Tokens& into);
  void hear(char32_t unit, const Tokens& from);
  void take_wildcards(const SpeltArc& arc, const Tokens& from, Tokens& into);
  void close(Tokens& tokens);
  void follow(const SearchGraph::Arc& arc, SearchToken token, bool is_missing, Tokens& into);
  bool add(const Placed& placed);
  bool is_within_beam(const SearchToken& token, float cost = 0);
  std::uint32_t& slot(SearchNode node);
  void keep_the_best(Tokens& tokens, float best);
  void finish(Tokens tokens);

  SearchGraph& graph_;
  const RepairTask& task_;
  const Sounds& sounds_ = task_.sounds;  // these two are read for every arc
  const EditCosts costs_ = task_.costs;
  const std::vector<bool>& is_skip_word_;  // see `find_skip_words`
  Meter& meter_;

  Beam beam_{};
  bool is_within_arc_ = false;
  float width_ = 0;
  float cutoff_ = 0;
  float best_pruned_ = 0;
  IdVector<SearchNode, std::uint32_t> slots_;  // places in `set_`, which hold only if it agrees
  Tokens set_;
  Tokens arrivals_;
};

/// An event's `at` is an index into `task.heard.arcs()`. The sentence gets a `Repair` for each
/// change, in the same order, and the parts of its score that the lattice gives.
Proposal read_alignment(std::span<const Event> events, const SearchGraph& graph,
                        const RepairTask& task);

}  // namespace espalier::detail
