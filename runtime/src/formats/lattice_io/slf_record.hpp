// One SLF lattice as its file states it, and the step from there to a `Lattice`, where the
// producers' dialects differ.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "espalier/lattice.hpp"
#include "lattice_io/node_numbers.hpp"
#include "support/ids.hpp"

namespace espalier::detail {

/// Who wrote the lattice, where that changes its meaning.
enum class SlfDialect : std::uint8_t {
  htk,           ///< A node's word ends at its time. So also RASR and Kaldi's converter.
  srilm,         ///< The word penalty too is a log to `base`.
  sphinx3,       ///< The word penalty is a probability.
  pocketsphinx,  ///< A node's word starts at its time, and is scored on the links out.
  sphinx4,       ///< A node's word starts at its time, but is scored on the links in.
  aalto,         ///< Times count frames.
  espalier,      ///< HTK's, with nodes numbered past `end` that only give a word a node of its own.
};

struct SlfRecord {
  struct Node {
    std::optional<double> time;
    WordId word = WordId::none;
    bool defined = false;
  };

  NodeId node(std::uint64_t number) {
    if (const NodeId known = numbers.find(number); known != kNo<NodeId>) return known;
    nodes.emplace_back();
    return numbers[number];
  }

  /// Throws `Error`, with no location.
  Lattice build();

  LatticeBuilder builder;
  NodeNumbers numbers;
  IdVector<NodeId, Node> nodes;
  std::vector<Arc> links;  ///< With scores in the file's base, and `kNo` for an unsaid word.
  /// As far as the last node that has scores of its own, which count on the way in.
  IdVector<NodeId, Arc> node_scores;

  Scales scales;
  /// The weights of the scores that have no part of their own, by the name of their field.
  std::map<std::string, double, std::less<>> other_scales;
  double time_scale = 1;
  std::optional<double> base;
  std::optional<std::uint64_t> start;
  std::optional<std::uint64_t> end;
  std::optional<std::uint64_t> node_count;
  std::optional<std::uint64_t> link_count;
  std::optional<SlfDialect> dialect;  ///< If a comment or the user names it.
  std::optional<double> frame_shift;
  bool has_direction = false;
  bool has_silence_penalty = false;   ///< RASR's, so that the word penalty is for words alone.
  bool starts_at_sent_start = false;  ///< Whether the node `start` has PocketSphinx's mark.
};

}  // namespace espalier::detail
