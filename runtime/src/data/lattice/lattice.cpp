#include "espalier/lattice.hpp"

#include <utility>

#include "espalier/error.hpp"
#include "lattice/limits.hpp"
#include "lattice/spellings.hpp"
#include "text/unicode.hpp"

namespace espalier {

Lattice Lattice::from_sentence(std::string_view sentence, std::string id) {
  std::vector<WordId> words;
  detail::Spellings spellings;
  for (auto word = detail::take_word(sentence); !word.empty(); word = detail::take_word(sentence)) {
    if (words.size() == detail::kMostArcs) {
      throw Error(Error::Kind::too_large, {}, "the sentence has more than 50 million words");
    }
    if (const WordId known = spellings.add(word); known != WordId::none) words.push_back(known);
  }
  Lattice lattice;
  lattice.id_ = std::move(id);
  lattice.is_written_ = true;
  lattice.words_ = spellings.take();
  const auto count = static_cast<std::uint32_t>(words.size());
  lattice.arcs_.reserve(count);
  lattice.first_arc_.reserve(count + 2);
  for (std::uint32_t i = 0; i < count; ++i) {
    lattice.first_arc_.push_back(i);
    lattice.arcs_.push_back({NodeId{i}, NodeId{i + 1}, words[i]});
  }
  lattice.first_arc_.resize(count + 2, count);
  return lattice;
}

}  // namespace espalier
