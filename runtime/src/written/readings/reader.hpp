// Reads written text against some vocabularies, in one language.
#pragma once

#include <optional>
#include <span>

#include "readings/word_finder.hpp"

namespace espalier::detail {

class Reader {
 public:
  explicit Reader(const Language& language) : verbalizer_(language) {}

  const Language& language() const { return verbalizer_.language(); }
  Verbalizer& verbalizer() { return verbalizer_; }
  const TextGraph& graph() const { return graph_; }
  const ReadLattice& readings() const { return readings_; }

  /// Null if the text has no reading but itself. What these return lasts until the next call.
  const Lattice* read(const Lattice& heard, std::span<WordIndex* const> indexes,
                      WordFinder::Rules rules, const ReadLattice::Style& style, Meter& meter);
  /// The usual ways to say the text, whatever the vocabulary.
  const Lattice& say(const Lattice& heard, Meter& meter);

 private:
  std::optional<Digits> digits_said(const Lattice& heard, bool cuts_words);
  bool is_inert(std::string_view token, std::span<WordIndex* const> indexes);

  Verbalizer verbalizer_;
  Segments segments_;
  TextGraph graph_;
  WordFinder finder_;
  ReadLattice readings_;
};

}  // namespace espalier::detail
