#include "search/alternatives.hpp"

#include <algorithm>

#include "search/k_best.hpp"
#include "search/sentence_builder.hpp"

namespace espalier::detail {
namespace {

double last_score(Decoder& decoder, KBest::By by, std::size_t count, double least = kImpossible) {
  if (count <= 1) return decoder.best_trees().score(decoder.best_root());
  KBest best(decoder, by);
  return best.reaches(count - 1, least) ? best.score(count - 1) : kImpossible;
}

void list(Decoder& decoder, KBest::By by, std::size_t count, std::vector<Sentence>& sentences) {
  if (count == 0) return;
  KBest best(decoder, by);
  std::size_t bytes = 0;
  for (std::size_t rank = 0; rank < count && best.reaches(rank); ++rank) {
    const Sentence& sentence = sentences.emplace_back(sentence_of(decoder, best.tree(rank)));
    bytes += sizeof(Sentence) + sentence.words.size() * sizeof(Word) +
             sentence.tree.size() * sizeof(Tree::Node);
    for (std::size_t i = 0; i < sentence.tree.size(); ++i) decoder.meter().tick(bytes);
  }
}

}  // namespace

double score_of_last_answer(Decoder& decoder, Wanted wanted) {
  const double listed = std::min(last_score(decoder, KBest::By::words, wanted.sentences),
                                 last_score(decoder, KBest::By::trees, wanted.trees));
  if (wanted.rivals == 0) return listed;
  const double least = last_score(decoder, KBest::By::words, 1) - wanted.rival_margin;
  return std::min(listed,
                  std::max(least, last_score(decoder, KBest::By::words, wanted.rivals, least)));
}

void list_alternatives(Decoder& decoder, Wanted wanted, Result& result) {
  if (!decoder.has_parse()) return;
  list(decoder, KBest::By::words, wanted.sentences, result.alternatives);
  list(decoder, KBest::By::trees, wanted.trees, result.best_trees);
}

std::vector<Sentence> list_rivals(Decoder& decoder, Wanted wanted) {
  if (wanted.rivals == 0 || !decoder.has_parse()) return {};
  KBest best(decoder, KBest::By::words);
  const double least = last_score(decoder, KBest::By::words, 1) - wanted.rival_margin;
  std::size_t count = 0;
  while (count < wanted.rivals && best.reaches(count, least)) ++count;
  std::vector<Sentence> rivals;
  for (std::size_t rank = 0; count > 1 && rank < count; ++rank)
    rivals.push_back(sentence_of(decoder, best.tree(rank)));
  return rivals;
}

}  // namespace espalier::detail
