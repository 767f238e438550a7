// Plain LR parsing, for a lattice with one path that meets no conflict in the table.
//
// Such a sentence has exactly one tree, so it needs no graph-structured stack and no forest. At the
// first conflict or error this gives up, and the engine starts from the beginning.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "espalier/result.hpp"
#include "graph/scored_lattice.hpp"
#include "result/tree_builder.hpp"
#include "support/meter.hpp"
#include "table/sole_actions.hpp"

namespace espalier::detail {

class DeterministicParser {
 public:
  explicit DeterministicParser(const TableData& table) : table_(table), actions_(table) {}

  std::optional<Sentence> parse(const ScoredLattice& lattice, Meter& meter);
  /// Of the last parse: a NewHypo for each word, a Search for each reduction, a Shift for both.
  const Work& work() const { return work_; }

 private:
  /// The tree's nodes are numbered as they are completed, which is postorder.
  enum class TreeNodeId : std::uint32_t {};
  /// A symbol on the stack: the state that it led to, and where its subtrees and its words begin.
  struct Frame {
    StateId state;
    TreeNodeId first;
    std::uint32_t start;
  };
  enum class Depth : std::uint32_t {};

  void restart(StateId start);
  bool consume(SymbolId terminal, std::uint32_t position, Meter& meter);
  void complete(SymbolId symbol, Frame frame, std::uint32_t end);
  std::uint32_t add_label(SymbolId symbol);

  const TableData& table_;
  SoleActions actions_;
  /// Only the engine's trees tell which words are skip words.
  bool has_skip_words_ = table_.find_skip_group() != kNo<SymbolId>;
  PlainVector<Depth, Frame> stack_;
  PlainVector<TreeNodeId, TreeBuilder::Entry> nodes_;
  TreeBuilder builder_;
  IdVector<SymbolId, std::uint32_t> labels_;
  std::vector<SymbolId> labelled_;
  std::vector<const ScoredArc*> path_;
  double weights_ = 0;
  Work work_;
};

}  // namespace espalier::detail
