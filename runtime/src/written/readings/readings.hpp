// A written text as the lattice of its readings: "3:30" is "three thirty" or "half past three", and
// a word with a mark on it is the word, with or without the mark. The grammar chooses among them.
//
// A sentence whose words the grammar has, once their marks are gone, is first offered as it stands.
// So it costs next to nothing, and no rival reading can change its result or its count of trees.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "active/lexeme.hpp"
#include "espalier/result.hpp"
#include "model/weights.hpp"
#include "readings/slot_words.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

class Readings {
 public:
  enum class Use : std::uint8_t {
    matching,  ///< The words of the grammar and its lists that the text can be.
    repair,    ///< The usual ways to say the text, in folded words, whatever the grammar has.
    verbatim,  ///< The text as it stands.
  };

  explicit Readings(TextRules rules = {});
  Readings(Readings&&) noexcept;
  Readings& operator=(Readings&&) noexcept;
  ~Readings();

  /// The lattice to search in place of `heard`, which may be `heard` itself. It, and the references
  /// to the arguments, last until the next call.
  const Lattice& read(const Lattice& heard, const ActiveGrammar& grammar, const Weights& weights,
                      Use use, Meter& meter);
  /// For when that lattice has no parse: one with further readings, or null if there are none.
  const Lattice* read_further(Meter& meter);

  // The rest hold after a `read`, and are about the last lattice returned.

  /// What may take each of its words, for `ScoredLattice::assign`.
  std::span<const WordMatch> word_matches() const;
  /// The lattice that was heard, with silence for its captions. It has the same arcs, and lasts
  /// until the next `read` for the same use.
  const Lattice& without_captions() const;
  /// Puts a result's words, arcs, times and scores in terms of the lattice that was heard.
  void translate(Result& result) const;
  void translate(Sentence& sentence) const;

  /// Where an arc of the readings begins in the lattice that was heard.
  struct Origin {
    std::uint32_t arc;
    std::string_view text;  ///< The part of that arc's token which was read.
  };
  Origin origin(std::uint32_t arc) const;

 private:
  struct Workspace;
  TextRules rules_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace espalier::detail
