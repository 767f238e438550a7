#include "formats/sentence_list.hpp"

#include <utility>

#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

bool has_times(const std::vector<ListedSentence>& sentences) {
  bool found = false;
  for (const ListedSentence& sentence : sentences) {
    for (const ListedWord& word : sentence.words) {
      if (!word.start || !word.end) return false;
      found = true;
    }
  }
  return found;
}

}  // namespace

std::vector<ListedWord> listed_words(std::string_view sentence) {
  std::vector<ListedWord> words;
  for (auto word = take_word(sentence); !word.empty(); word = take_word(sentence)) {
    words.push_back({std::string(word)});
  }
  return words;
}

Lattice lattice_of(const std::vector<ListedSentence>& sentences, const std::string& id) {
  const bool timed = has_times(sentences);
  LatticeBuilder builder;
  const NodeId start = builder.add_node();
  const NodeId end = builder.add_node();
  for (const ListedSentence& sentence : sentences) {
    Arc arc{start, end, WordId::none, sentence.acoustic, sentence.language};
    const auto lead_to = [&](NodeId node, WordId word) {
      arc.to = node;
      arc.word = word;
      builder.add_arc(std::exchange(arc, {node}));
    };
    std::optional<double> now = 0;
    for (const ListedWord& word : sentence.words) {
      if (timed && word.start != now) lead_to(builder.add_node(word.start), WordId::none);
      now = timed ? word.end : std::nullopt;
      const bool is_last = !timed && &word == &sentence.words.back();
      lead_to(is_last ? end : builder.add_node(now), builder.word(word.text));
    }
    if (arc.from != end) lead_to(end, WordId::none);
  }
  builder.add_end(end);
  builder.set_id(id);
  builder.set_written(true);
  return builder.build();
}

}  // namespace espalier::detail
