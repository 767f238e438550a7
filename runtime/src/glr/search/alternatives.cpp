#include "search/alternatives.hpp"

#include <algorithm>

#include "result/shown_words.hpp"
#include "search/k_best.hpp"
#include "search/search_tuning.hpp"
#include "search/sentence_builder.hpp"

namespace espalier::detail {
namespace {

double last_score(Decoder& decoder, KBest::By by, std::size_t count) {
  if (count <= 1) return decoder.best_trees().score(decoder.best_root());
  KBest best(decoder, by);
  return best.reaches(count - 1) ? best.score(count - 1) : kImpossible;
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

bool can_afford_rivals(const Decoder& decoder) {
  return decoder.forest().packed_count() < SearchTuning::kMostNodesForRivals;
}

}  // namespace

double score_of_last_answer(Decoder& decoder, Wanted wanted) {
  constexpr double kLessThanAnyWeight = 0x1p-29;
  const double listed = std::min(last_score(decoder, KBest::By::words, wanted.sentences),
                                 last_score(decoder, KBest::By::trees, wanted.trees));
  if ((wanted.rivals == 0 && !wanted.ties) || !can_afford_rivals(decoder)) return listed;
  return std::min(listed, last_score(decoder, KBest::By::words, 1) -
                              std::max(wanted.rival_margin, kLessThanAnyWeight));
}

void list_alternatives(Decoder& decoder, Wanted wanted, Result& result) {
  if (!decoder.has_parse()) return;
  list(decoder, KBest::By::words, wanted.sentences, result.alternatives);
  list(decoder, KBest::By::trees, wanted.trees, result.best_trees);
}

std::vector<Sentence> list_rivals(Decoder& decoder, Wanted wanted) {
  if (wanted.rivals == 0 || !decoder.has_parse() || decoder.was_fed_one_path()) return {};
  if (!wanted.is_thorough && !can_afford_rivals(decoder)) return {};
  KBest best(decoder, KBest::By::words);
  const double least = last_score(decoder, KBest::By::words, 1) - wanted.rival_margin;
  std::size_t count = 0;
  while (count < wanted.rivals && best.reaches(count, least)) ++count;
  std::vector<Sentence> rivals;
  for (std::size_t rank = 1; rank < count; ++rank)
    rivals.push_back(sentence_of(decoder, best.tree(rank)));
  return rivals;
}

std::vector<Sentence> list_ties(Decoder& decoder, Wanted wanted) {
  std::vector<Sentence> ties;
  // A forest in which no node has two packed nodes holds one tree for each root.
  if (!wanted.ties || !decoder.has_parse() ||
      (decoder.forest().packed_count() == decoder.forest().node_count() &&
       decoder.engine().roots().size() == 1))
    return ties;
  KBest best(decoder, KBest::By::trees);
  const double score = last_score(decoder, KBest::By::trees, 1);
  if (!best.reaches(1, score)) return ties;
  const Sentence first = sentence_of(decoder, best.tree(0));
  for (std::size_t rank = 1; rank <= SearchTuning::kMostTies && best.reaches(rank, score); ++rank) {
    Sentence other = sentence_of(decoder, best.tree(rank));
    if (have_same_words(first, other)) ties.push_back(std::move(other));
  }
  return ties;
}

}  // namespace espalier::detail
