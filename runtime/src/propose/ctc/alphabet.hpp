// Words in the tokens of a CTC model: phones by a lexicon, or else letters and word pieces.
//
// Letters match in either case. Word pieces mark the start of a word in one of three ways, all
// turned into the first: SentencePiece's "▁x" (or byte-level BPE's "Ġx"), WordPiece's "x" against
// "##x", and subword-nmt's "x@@" against "x", which marks the end.
#pragma once

#include <optional>
#include <string>

#include "espalier/lexicon.hpp"
#include "espalier/tokens.hpp"
#include "language/spoken_language.hpp"
#include "spelling/speller.hpp"

namespace espalier::detail {

class Alphabet final : public Speller {
 public:
  /// For when no matrix is at hand: the blank is taken to be an unlisted last column if need be.
  static constexpr std::size_t kAnyColumns = SIZE_MAX;

  /// Throws `Error` if the tokens do not fit so many columns. Refers to the language.
  Alphabet(Tokens tokens, std::size_t columns, std::optional<Lexicon> lexicon,
           SpokenLanguage& language);

  bool is_of(const Tokens& tokens, std::size_t columns,
             const std::optional<Lexicon>& lexicon) const;

  std::vector<Units> spell(std::string_view word) override;
  std::span<const Piece> pieces() const override { return pieces_; }

  bool are_phones() const { return lexicon_.has_value(); }
  std::size_t columns() const { return columns_; }
  Sound blank() const { return blank_; }
  /// `kNo` if there is none.
  Sound boundary() const { return boundary_; }

  // For reading the likeliest tokens as they come.
  /// Empty for the blank, the boundary and special tokens such as "<unk>".
  const std::string& text(Sound token) const { return texts_[token]; }
  bool begins_word(Sound token) const { return begins_word_[token]; }
  bool ends_word(Sound token) const { return ends_word_[token]; }

 private:
  enum class Marking : std::uint8_t { none, start, continuation, not_end };
  static constexpr char32_t kWordMark = U' ';

  void find_marking();
  void add_piece(Sound token, std::string_view name);
  std::vector<Units> by_lexicon(std::string_view words) const;
  std::vector<Units> by_letters(const Units& letters, std::string_view word) const;
  bool can_be_cut(UnitsView units) const;

  Tokens tokens_;
  std::size_t columns_;
  std::optional<Lexicon> lexicon_;
  SpokenLanguage& language_;
  Sound blank_;
  Sound boundary_;
  Marking marking_ = Marking::none;
  std::string_view start_mark_;
  std::vector<Piece> pieces_;
  std::vector<Sound> token_of_unit_;  // for each of the lexicon's units
  IdVector<Sound, std::string> texts_;
  IdVector<Sound, bool> begins_word_;
  IdVector<Sound, bool> ends_word_;
};

}  // namespace espalier::detail
