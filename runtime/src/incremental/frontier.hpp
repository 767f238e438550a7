// Where a growing parse stands: how far a start of a sentence gets, and what may follow it there.
#pragma once

#include <string>
#include <vector>

#include "incremental/growing_parse.hpp"
#include "incremental/prefix_scores.hpp"

namespace espalier::detail {

/// What the grammar allows at a point, after any start of a sentence that reaches it.
struct Expectation {
  std::vector<std::string> words;  ///< Sorted.
  bool end = false;
};

class Frontier {
 public:
  using Walk = GrowingParse::Walk;

  struct Prefix {
    std::vector<EdgeId> edges;
    double score = kImpossible;
  };

  /// How to tell of the symbols that only a word list can fill.
  enum class Lists : std::uint8_t {
    spelt_out,  ///< By every word that can come next.
    brief,      ///< As "<name>" where the list is long or missing.
  };

  explicit Frontier(GrowingParse& parse) : parse_(parse), scores_(parse.engine()) {}

  /// After the parse's own restart.
  void restart() { scores_.restart(parse_.grammar().start_states); }
  std::size_t bytes() const { return scores_.bytes(); }

  /// Whether a start of a sentence reaches the point.
  bool reaches(std::uint32_t point, Meter& meter);
  /// The highest such point.
  std::uint32_t furthest(Meter& meter);
  /// The best that reaches the point; some must.
  Prefix best_prefix(std::uint32_t point, Meter& meter);
  Expectation expectation(std::uint32_t point, Lists lists, Meter& meter);

 private:
  std::vector<Walk> viable_walks(std::uint32_t point, Meter& meter);
  bool is_viable(const Walk& walk, Meter& meter);
  void add_shiftable(PositionId position, Bits symbols) const;
  void add_lists(ConstBits symbols, Lists lists, std::vector<std::string>& words);

  GrowingParse& parse_;
  PrefixScores scores_;
  std::vector<std::uint64_t> undefined_;  // the symbols with no rules; worked out on first use
};

}  // namespace espalier::detail
