#include <array>

#include "espalier/text.hpp"
#include "lattice/spellings.hpp"
#include "readings/reader.hpp"
#include "text/unicode.hpp"

namespace espalier {

using namespace detail;

struct [[gnu::visibility("hidden")]] TextMatcher::Workspace {
  explicit Workspace(std::string_view language) : reader(Language(language)) {}

  Reader reader;
  Segments segments;
};

TextMatcher::TextMatcher(std::string_view language)
    : workspace_(std::make_unique<Workspace>(language)) {}
TextMatcher::TextMatcher(TextMatcher&&) noexcept = default;
TextMatcher& TextMatcher::operator=(TextMatcher&&) noexcept = default;
TextMatcher::~TextMatcher() = default;

std::string TextMatcher::plain(std::string_view word) {
  if (is_non_word(word)) return {};
  const std::string normal = composed(word);
  Segments& segments = workspace_->segments;
  segments.assign(normal, workspace_->reader.language());
  if (segments.first_said() == segments.size()) return {};
  return std::string(segments.folded(segments.first_said(), segments.last_said()));
}

Lattice TextMatcher::readings(std::string_view text, std::span<const std::string> words) {
  Reader& reader = workspace_->reader;
  Meter unlimited;
  Lattice heard = Lattice::from_sentence(text);
  if (heard.arcs().empty()) return heard;
  Vocabulary vocabulary;
  for (const std::string& word : words) vocabulary.add(composed(word));
  const Lattice& said = reader.say(heard, unlimited);
  for (const WordId word : word_ids(said)) {
    vocabulary.add(said.spelling(word));
  }
  WordIndex index(vocabulary, reader.verbalizer(), unlimited);
  const Lattice* read = reader.read(heard, std::array{&index}, {}, {}, unlimited);
  return read != nullptr ? *read : heard;
}

}  // namespace espalier
