// The lines of one automaton in AT&T's text form, which Kaldi, OpenFst and k2 share:
//
//   from to label [weight]           an acceptor's arc
//   from to input output [weight]    a transducer's
//   from to input [ outputs ] weight k2's, with any number of words, in brackets
//   state [weight]                   a final state
//
// What four columns mean, and whether weights are costs, shows only in the record as a whole.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lattice_io/columns.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/fst_record.hpp"
#include "lattice_io/node_numbers.hpp"

namespace espalier::detail {

/// "cost", or Kaldi's "graph,acoustic" and "graph,acoustic,id_id_id".
std::optional<FstWeight> to_fst_weight(std::string_view text);
bool is_arc_line(const Columns& line);
bool is_final_line(const Columns& line);

class FstLines {
 public:
  /// Throws `Error` for a line that is neither an arc nor a final state.
  void add(const Columns& line, const LineReader& lines);

  bool empty() const { return states_.size() == 0; }
  /// Whether nothing is missing: there is a final state, and every other state has a way on.
  bool is_whole() const { return !record_.finals.empty() && dead_ends_ == 0; }
  bool is_start(std::string_view state) const;
  bool is_dead_end(std::string_view state) const;

  /// `is_spelt` is as in `FstRecord`. Throws `Error`, with no location.
  Lattice build(const Input& input, bool is_keyed, bool& is_spelt);

 private:
  /// An arc of four columns, filed so far as an acceptor's with no weight.
  struct Undecided {
    std::size_t transition;
    LabelId last_column;
  };

  NodeId state(std::uint64_t number);
  NodeId state(std::string_view number);
  void add_ragged(NodeId from, const Columns& line, const LineReader& lines);
  bool has_k2_end() const;
  void leads_on(NodeId state);
  bool four_columns_have_weight(const Input& input, bool is_keyed, bool is_k2) const;
  void end_at_the_dead_end(bool is_keyed);

  FstRecord record_;
  NodeNumbers states_;
  IdVector<NodeId, std::uint8_t> is_dead_end_;
  std::size_t dead_ends_ = 0;
  std::vector<Undecided> undecided_;
  bool has_three_columns_ = false;
  bool has_five_columns_ = false;
  bool has_kaldi_weights_ = false;
  bool has_k2_input_ = false;  ///< Whether an input label is -1, or the outputs are in brackets.
};

}  // namespace espalier::detail
