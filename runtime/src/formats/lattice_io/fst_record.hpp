// One weighted automaton as Kaldi, OpenFst or k2 state it, and the step from there to a `Lattice`.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lattice_io/format.hpp"
#include "lattice_io/symbol_table.hpp"
#include "support/ids.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

/// A label as the file writes it, be it a word or a word's id.
enum class LabelId : std::uint32_t {};

struct FstWeight {
  double graph = 0;     ///< A cost, as is the next.
  double acoustic = 0;  ///< Also a weight that has no parts, so that a model leaves it in place.
  std::uint32_t frames = 0;
};

struct FstRecord {
  struct Transition {
    NodeId from;
    NodeId to;
    LabelId label;
    FstWeight weight;
  };
  struct Final {
    NodeId state;
    FstWeight weight;
  };

  LabelId label(std::string_view text) { return LabelId{labels.add(text)}; }
  LabelId label(std::int32_t id);
  /// Throws `Error` past the limit.
  void add(const Transition& transition);

  /// Ids are looked up in --symbols, or else in `own_symbols`. Throws `Error`, with no location.
  Lattice build(const Input& input, const SymbolTable* own_symbols = nullptr);

  std::size_t state_count = 0;
  NodeId start{};
  std::vector<Transition> transitions;
  std::vector<Final> finals;
  Vocabulary labels;
  /// Whether labels are words even if they look like ids. `build` sets it if one does not, and a
  /// reader hands it on to the next record.
  bool is_spelt = false;
};

}  // namespace espalier::detail
