// Confidence: the share of the whole lattice's probability that agrees with a sentence or a word,
// or else what the recogniser itself stated.
//
// The grammar has no part in it. So a match that the grammar forced on other speech gets the little
// that the recogniser gave it, and a sentence with many trees counts once.
#pragma once

#include <map>
#include <vector>

#include "espalier/result.hpp"
#include "posteriors/posteriors.hpp"

namespace espalier::detail {

class Confidence {
 public:
  /// Gives each sentence, and each of its words, its confidence. A path's probability is in
  /// proportion to exp(scale * score).
  void judge(const ScoredLattice& lattice, double scale, std::span<Sentence* const> sentences,
             Meter& meter);
  /// Of the lattice last judged, if it has more than one path.
  const Posteriors& posteriors() const { return posteriors_; }

 private:
  /// For some moments, the share of the paths that are then saying one word.
  using Probes = std::map<double, double>;

  double time_of(NodeId node) const {
    return counts_words_ ? depths_[node] : lattice_->lattice().time(node);
  }
  double middle_of(const Arc& arc) const;
  double& probe(const Arc& arc) { return probes_[spellings_[arc.word]][middle_of(arc)]; }
  void fill_probes(std::span<Sentence* const> sentences);
  void take_words(const Sentence& sentence);
  void judge(Sentence& sentence);

  const ScoredLattice* lattice_ = nullptr;
  Posteriors posteriors_;
  IdVector<WordId, WordId> spellings_;      // one word stands for all that are printed alike
  IdVector<NodeId, std::uint32_t> depths_;  // made on demand
  bool counts_words_ = false;               // whether depths stand in for times
  IdVector<WordId, Probes> probes_;
  std::vector<WordId> words_;
  std::vector<NodeId> starts_;  // of those words
};

}  // namespace espalier::detail
