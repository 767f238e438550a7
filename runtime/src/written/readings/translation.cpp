#include "readings/translation.hpp"

#include <algorithm>
#include <set>

#include "result/shown_words.hpp"
#include "result/tree_builder.hpp"
#include "text/affix.hpp"

namespace espalier::detail {
namespace {

/// Erases their joiners, and drops the repeats that this makes.
void show_each_once(std::vector<std::string>& words) {
  std::set<std::string> seen;
  for (std::string& word : words) erase_joiners(word);
  std::erase_if(words, [&](const std::string& word) { return !seen.insert(word).second; });
}

/// With no joiners, and with each position replaced by its entry in `positions`.
Tree retold(const Tree& tree, const std::vector<std::uint32_t>& positions) {
  TreeBuilder builder;
  std::vector<TreeBuilder::Entry> postorder;
  std::vector<std::pair<std::size_t, TreeBuilder::Entry>> open;  // with where each subtree ends
  postorder.reserve(tree.size());
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const Tree::Node node = tree[i];
    const std::string_view label =
        node.kind == Tree::Kind::word ? without_joiners(node.label) : node.label;
    open.push_back({i + node.size,
                    {builder.add_label(node.kind, label), positions[node.start],
                     positions[node.end], node.size}});
    for (; !open.empty() && open.back().first == i + 1; open.pop_back())
      postorder.push_back(open.back().second);
  }
  return std::move(builder).from_postorder(postorder);
}

double weighted_sum(const Sentence& sentence, const Weights& weights) {
  const Score& score = sentence.score;
  return weights.acoustic * score.acoustic + weights.language * score.language +
         weights.word_penalty * static_cast<double>(sentence.words.size()) +
         weights.grammar * score.grammar;
}

}  // namespace

Word Translation::translated(Word word) const {
  const Lattice& heard = graph.heard();
  const TextSpan stretch = readings.link(word.arc).stretch;
  word.arc = stretch.first_arc;
  if (word.time)
    word.time = {heard.time(heard.arcs()[stretch.first_arc].from),
                 heard.time(heard.arcs()[stretch.last_arc].to)};
  erase_joiners(word.text);
  return word;
}

/// Those that come from one token become one word, unless the tree parts them.
void Translation::restore_wildcard_words(Sentence& sentence) const {
  std::vector<Word>& words = sentence.words;
  const std::vector<bool> is_shown = words_in_tree(sentence);
  const bool has_affixes =
      std::ranges::any_of(words, [](const Word& word) { return is_affix(word.text); });
  if (!has_affixes && std::ranges::count(is_shown, false) == 0) return;
  std::vector<bool> is_edge(words.size() + 1);
  for (std::size_t i = 0; i < sentence.tree.size(); ++i)
    is_edge[sentence.tree[i].start] = is_edge[sentence.tree[i].end] = true;

  const auto is_wild = [&](std::size_t i) {
    return !is_shown[i] && readings.link(words[i].arc).match != WordMatch::no_wildcard;
  };
  const auto stretch = [&](std::size_t i) { return readings.link(words[i].arc).stretch; };
  std::vector<std::uint32_t> positions(words.size() + 1);
  std::uint32_t kept = 0;
  for (std::size_t first = 0, last = 0; first < words.size(); first = ++last) {
    while (is_wild(first) && last + 1 < words.size() && !is_edge[last + 1] && is_wild(last + 1) &&
           stretch(last + 1).first_arc == stretch(first).first_arc) {
      ++last;
    }
    if (is_wild(first)) {
      const std::uint32_t begin = stretch(first).begin;
      words[first].text =
          graph.token(stretch(first).first_arc).substr(begin, stretch(last).end - begin);
    }
    std::fill(&positions[first], &positions[last + 1], kept);
    std::swap(words[kept++], words[first]);
  }
  positions.back() = kept;
  if (has_affixes || kept < words.size()) sentence.tree = retold(sentence.tree, positions);
  words.resize(kept);
  for (Repair& repair : sentence.repairs) {
    repair.start = positions[repair.start];
    repair.end = positions[repair.end];
    erase_joiners(repair.text);
  }
}

void Translation::apply(Sentence& sentence) const {
  if (sentence.arcs.empty()) return;
  const Lattice& heard = graph.heard();
  const double other_costs = sentence.score.total - weighted_sum(sentence, weights);
  restore_wildcard_words(sentence);
  for (Word& word : sentence.words) word = translated(std::move(word));

  std::vector<std::uint32_t> path;
  path.reserve(sentence.arcs.size());
  std::uint64_t cost = 0;
  for (const std::uint32_t arc : sentence.arcs) {
    const auto entered = readings.entered(readings.link(arc));
    path.insert(path.end(), entered.begin(), entered.end());
    cost += readings.link(arc).cost;
  }
  sentence.arcs = std::move(path);
  if (cost == 0) return;
  // Summed afresh, so that no rounding is left of the costs.
  sentence.score.acoustic = 0;
  for (const std::uint32_t arc : sentence.arcs)
    sentence.score.acoustic += heard.arcs()[arc].acoustic;
  sentence.score.language += ReadLattice::style_for(weights).language * static_cast<double>(cost);
  sentence.score.total = weighted_sum(sentence, weights) + other_costs;
}

void Translation::apply(Forest& forest) const {
  const Lattice& heard = graph.heard();
  const auto heard_node = [&](NodeId node, NodeId Arc::*side) {
    const TextGraph::PointId point = readings.point(node);
    return graph.is_heard_node(point) ? NodeId{raw(point)} : heard.arcs()[graph[point].arc].*side;
  };
  for (Forest::Node& node : forest.nodes) {
    const bool is_empty = node.start == node.end;
    node.start = heard_node(node.start, &Arc::from);
    node.end = is_empty ? node.start : heard_node(node.end, &Arc::to);
    erase_joiners(node.label);
  }
  forest.times.clear();
  for (std::uint32_t node = 0; heard.has_times() && node < heard.node_count(); ++node) {
    forest.times.push_back(heard.time(NodeId{node}));
  }
}

void Translation::apply(std::vector<Sentence>& distinct) const {
  // Two sentences of one path may still differ in the hesitations that they skip.
  std::set<std::pair<std::vector<std::uint32_t>, std::size_t>> seen;
  std::vector<Sentence> alternatives;
  for (Sentence& sentence : distinct) {
    const auto has_word = [&](std::uint32_t arc) { return !readings.link(arc).spelling.empty(); };
    const std::size_t skipped =
        std::ranges::count_if(sentence.arcs, has_word) - sentence.words.size();
    apply(sentence);
    const auto has_same_words = [&](const Sentence& other) {
      return std::ranges::equal(other.words, sentence.words, {}, &Word::text, &Word::text);
    };
    if (drops_rivals && (!seen.emplace(sentence.arcs, skipped).second ||
                         std::ranges::any_of(alternatives, has_same_words)))
      continue;
    alternatives.push_back(std::move(sentence));
  }
  distinct = std::move(alternatives);
}

void Translation::apply(Result& result) const {
  apply(static_cast<Sentence&>(result));
  for (Sentence& sentence : result.best_trees) apply(sentence);
  apply(result.alternatives);
  if (result.forest) apply(*result.forest);
  if (!result.failure) return;
  Failure& failure = *result.failure;
  for (Word& word : failure.prefix) word = translated(std::move(word));
  for (auto* words : {&failure.heard, &failure.expected, &failure.unknown}) show_each_once(*words);
}

}  // namespace espalier::detail
