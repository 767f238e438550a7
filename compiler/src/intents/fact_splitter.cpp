#include "intents/fact_splitter.hpp"

#include <map>

namespace espalier::detail::intents {

FactSplitter::FactSplitter(Network& network, SlotFiller& filler, const Block& block, bool has_name,
                           const Diagnostics& diagnostics)
    : network_(network),
      filler_(filler),
      block_(block),
      has_name_(has_name),
      diagnostics_(diagnostics) {
  for (const std::string& keyword : block.keywords) keywords_.insert(folded_word(keyword));
}

const FactSplitter::Split& FactSplitter::split(Strings sentences) {
  return memo_.solve(sentences, [this](Strings strings) { return try_split(strings); });
}

const FactSplitter::Split& FactSplitter::need(Strings strings) {
  if (memo_.is_under_way(strings)) {
    diagnostics_.fail(block_.place,
                      "these sentences use a list whose entries lead back to it; break the circle");
  }
  return memo_.need(strings);
}

void FactSplitter::add_split_body(Letter letter, Facts facts, Letters& letters) {
  Part part = network_[letter];
  for (const auto& [inner, body] : need(part.body)) {
    part.body = body;
    letters.emplace_back(facts | inner, network_.letter(part));
  }
}

FactSplitter::Letters FactSplitter::split_letter(Letter letter) {
  const Part& part = network_[letter];
  Letters letters;
  if (part.kind == Part::Kind::reference) {
    const SlotFiller::Filling& filling = filler_.fill(letter, block_, has_name_);
    if (!filling.has_lists && keywords_.empty()) return filling.sorts;
    for (const auto& [facts, slot] : filling.sorts) add_split_body(slot, facts, letters);
  } else if (part.body != kNoStrings) {
    add_split_body(letter, 0, letters);
  } else {
    const bool is_keyword = part.kind == Part::Kind::word && keywords_.contains(part.text);
    letters.emplace_back(is_keyword ? kHasKeyword : 0, letter);
  }
  return letters;
}

std::optional<FactSplitter::Split> FactSplitter::try_split(Strings strings) {
  std::map<Facts, std::vector<Dawg::Edge>> edges;
  for (const Dawg::Edge edge : network_.copy_edges(strings)) {
    const Split& rests = need(edge.rest);
    for (const auto& [first_facts, letter] : split_letter(edge.letter)) {
      for (const auto& [facts, rest] : rests) edges[first_facts | facts].push_back({letter, rest});
    }
  }
  if (memo_.is_waiting()) return {};
  const bool has_empty = network_.has_empty(strings);
  if (has_empty) edges.try_emplace(0);
  Split split;
  for (auto& [facts, some] : edges) {
    split.emplace_back(facts, network_.make(has_empty && facts == 0, std::move(some)));
  }
  return split;
}

}  // namespace espalier::detail::intents
