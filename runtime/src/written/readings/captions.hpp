// Captions of sounds and a model's tags are no words: "(dog barks)", "♪ la la ♪", "<|en|>". They
// become silence before a text is read in any other way, so no later step needs to know of them.
//
// Not all that is enclosed is a caption. The grammar may have the brackets, and they may hold a
// part of the command, such as a number or an exception. Those stay, and are read as any other
// text.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "active/active_grammar.hpp"
#include "espalier/lattice.hpp"
#include "language/function_words.hpp"
#include "numbers/number_words.hpp"
#include "readings/enclosures.hpp"
#include "readings/slot_words.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

class Captions {
 public:
  /// For the grammars of one table.
  Captions(NumberWords& numbers, TextRules rules) : numbers_(&numbers), rules_(rules) {}

  /// `heard` itself if it has no captions. Else a copy with the same arcs, which lasts until the
  /// next call with the same `is_for_repair`. Repair passes over all marks, so for it an enclosure
  /// with no words beside it is a caption even if the grammar has its brackets.
  const Lattice& silenced(const Lattice& heard, const ActiveGrammar& grammar, bool is_for_repair,
                          Meter& meter);

 private:
  using Words = std::span<const std::string>;

  /// Whether the hypothesis has words on each side.
  struct Place {
    bool follows_words = false;
    bool precedes_words = false;
    std::string_view word_before;  ///< Folded; empty unless it is right beside, in the same run.
    std::string_view word_after;
  };

  /// How the grammar's own words, or a list's, use one kind of mark.
  struct Usage {
    const Vocabulary* all;
    Vocabulary marked;  ///< What is said in the words that have such a mark.
    bool has_lone_mark = false;
  };

  bool silence_run(const Lattice& heard, std::span<const std::uint32_t> arcs, Place place);
  bool blank_captions(std::string& text, Place place);
  bool is_caption(std::string_view enclosed, Enclosure::Kind kind, Place place);
  bool is_in_grammar(Words words, Enclosure::Kind kind, Place place);
  bool is_in_compiled_entry(Words words, Place place);
  bool is_number(Words words, std::string_view text);
  bool may_change_command(Words words, Enclosure::Kind kind, Place place);
  const std::vector<Usage>& usages(Enclosure::Kind kind);

  NumberWords* numbers_;
  TextRules rules_;
  std::optional<FunctionWords> function_words_;  // these two are made at the first need
  std::optional<SlotWords> slot_words_;

  // Of the lattice at hand.
  const ActiveGrammar* grammar_ = nullptr;
  bool is_for_repair_ = false;
  std::array<std::vector<Usage>, Enclosure::kKinds> usages_;  // each empty until it is needed
  std::vector<std::string> spellings_;                        // by arc
  std::optional<Lattice> silenced_;
  std::optional<Lattice> silenced_for_repair_;
};

}  // namespace espalier::detail
