#include "tuning/missing_words.hpp"

#include <algorithm>
#include <set>

namespace espalier::cli {
namespace {

/// The tree has no leaf for a word that a wildcard took.
std::vector<std::uint32_t> positions_of_grammar_words(const Sentence& sentence) {
  std::vector<std::uint32_t> positions;
  for (std::size_t i = 0; i < sentence.tree.size(); ++i) {
    const Tree::Node node = sentence.tree[i];
    if (node.kind == Tree::Kind::word && !sentence.words[node.start].is_skip_word)
      positions.push_back(node.start);
  }
  return positions;
}

std::vector<bool> words_under_inner_tags(const Sentence& sentence) {
  std::vector<bool> is_tagged(sentence.words.size());
  for (const Span& tag : tags(sentence)) {
    if (tag.end - tag.start < sentence.words.size())
      std::fill(is_tagged.begin() + tag.start, is_tagged.begin() + tag.end, true);
  }
  return is_tagged;
}

/// The sentence, with silence and each of the others as rivals in the word's place.
Lattice with_stand_ins(const Sentence& sentence, const std::string& word,
                       const std::vector<std::string>& others) {
  LatticeBuilder builder;
  NodeId from = builder.add_node();
  for (const Word& each : sentence.words) {
    const NodeId to = builder.add_node();
    if (each.text == word) {
      builder.add_arc({from, to, WordId::none});
      for (const std::string& other : others) builder.add_arc({from, to, builder.word(other)});
    } else {
      builder.add_arc({from, to, builder.word(each.text)});
    }
    from = to;
  }
  return builder.build();
}

}  // namespace

std::vector<std::string> words_of_meaning(const Sentence& sentence, const MeaningOf& meaning_of) {
  const std::optional<std::string> meaning = meaning_of(sentence);
  const std::vector<bool> is_tagged = words_under_inner_tags(sentence);
  Sentence altered = sentence;
  const auto is_quoted = [&](std::uint32_t position) {
    std::string& text = altered.words[position].text;
    text += '?';
    const bool differs = meaning_of(altered) != meaning;
    text.pop_back();
    return differs;
  };
  std::set<std::string> all;
  std::set<std::string> chosen;
  for (const std::uint32_t position : positions_of_grammar_words(sentence)) {
    all.insert(sentence.words[position].text);
    if (is_tagged[position] || is_quoted(position)) chosen.insert(sentence.words[position].text);
  }
  const std::set<std::string>& words = chosen.empty() ? all : chosen;
  return {words.begin(), words.end()};
}

bool has_stand_in(Parser& parser, ParseOptions options, const Sentence& sentence,
                  const std::string& word, const std::vector<std::string>& others,
                  const MeaningOf& meaning_of) {
  options.nbest = others.size() + 1;
  options.explain = false;
  const Result found = parser.parse(with_stand_ins(sentence, word, others), options);
  const std::optional<std::string> meaning = meaning_of(sentence);
  return std::ranges::any_of(found.alternatives,
                             [&](const Sentence& other) { return meaning_of(other) == meaning; });
}

}  // namespace espalier::cli
