#include "lattice_io/slf_record.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lattice/bulk_arcs.hpp"
#include "lattice/spellings.hpp"
#include "support/usage.hpp"

namespace espalier::detail {
namespace {

void check_complete(const SlfRecord& record) {
  if (record.link_count && record.links.size() < *record.link_count) {
    refuse_malformed("the lattice ends after " + std::to_string(record.links.size()) + " of its " +
                     std::to_string(*record.link_count) + " links; the file was cut short");
  }
  if (record.nodes.empty()) refuse_malformed("the lattice has a header but no nodes");
  for (const NodeId node : record.nodes.ids()) {
    if (record.nodes[node].defined) continue;
    const std::string number = std::to_string(record.numbers.number(node));
    refuse_malformed("node " + number + " is used but never defined; add its line I=" + number);
  }
}

/// The nodes that no link enters (`side` is `to`) or leaves (`from`), less any that have no links.
std::vector<NodeId> loose_ends(const SlfRecord& record, NodeId Arc::*side) {
  if (record.links.empty()) return {NodeId{0}};
  IdVector<NodeId, std::uint8_t> loose(record.nodes.size());
  for (const Arc& link : record.links) loose[link.from] = loose[link.to] = 1;
  for (const Arc& link : record.links) loose[link.*side] = 0;
  std::vector<NodeId> found;
  for (const NodeId node : loose.ids()) {
    if (loose[node] != 0) found.push_back(node);
  }
  if (found.empty()) refuse_malformed("the lattice has a cycle, and no node to start or end at");
  return found;
}

NodeId only(const std::vector<NodeId>& nodes, const SlfRecord& record, const std::string& role) {
  if (nodes.size() == 1) return nodes[0];
  refuse_malformed("both node " + std::to_string(record.numbers.number(nodes[0])) + " and node " +
                   std::to_string(record.numbers.number(nodes[1])) + " could " + role +
                   " the lattice, so one is dangling; link it, or name the right one with " + role +
                   "= in the header");
}

/// By what each of these producers always writes, and no other does.
SlfDialect guessed_dialect(const SlfRecord& record) {
  if (!record.start || !record.end) return SlfDialect::htk;
  if (record.base == 1.0001 && record.scales.language == 9.5) return SlfDialect::sphinx4;
  if (record.starts_at_sent_start) return SlfDialect::pocketsphinx;
  const auto counts_frames = [](const SlfRecord::Node& node) {
    return node.time && *node.time == std::floor(*node.time);
  };
  const bool is_aalto = record.base == 10.0 && record.has_direction &&
                        std::ranges::all_of(record.nodes, counts_frames);
  return is_aalto ? SlfDialect::aalto : SlfDialect::htk;
}

/// Moves what the links into each node share on to the links out, so that a word's score lies on
/// its own arc. No path's score changes.
void score_words_on_links_out(SlfRecord& record, NodeId first, NodeId last) {
  constexpr double kNone = -std::numeric_limits<double>::infinity();
  for (const auto part : {&Arc::acoustic, &Arc::language}) {
    IdVector<NodeId, double> best(record.nodes.size(), kNone);
    for (const Arc& link : record.links) best[link.to] = std::max(best[link.to], link.*part);
    for (double& score : best) score = std::isfinite(score) ? score : 0;
    best[first] = best[last] = 0;
    for (Arc& link : record.links) link.*part = link.*part - best[link.to] + best[link.from];
  }
}

/// Returns the start's own scores, as it has no link in.
Arc move_node_scores_to_links(SlfRecord& record, NodeId first) {
  if (record.node_scores.empty()) return {};
  record.node_scores.resize(record.nodes.size());
  for (Arc& link : record.links) {
    link.acoustic += record.node_scores[link.to].acoustic;
    link.language += record.node_scores[link.to].language;
  }
  return record.node_scores[first];
}

/// Undoes what our writer does for HTK's sake, so that a lattice reads back as it was.
void drop_word_nodes(SlfRecord& record, std::uint64_t end) {
  IdVector<NodeId, std::uint32_t> ways_out(record.nodes.size());
  for (const Arc& link : record.links) ++ways_out[link.from];
  IdVector<NodeId, NodeId> leads_to(record.nodes.size(), kNo<NodeId>);
  std::erase_if(record.links, [&](const Arc& link) {
    const bool is_added = record.numbers.number(link.from) > end &&
                          record.numbers.number(link.to) <= end && ways_out[link.from] == 1 &&
                          link.word == WordId::none && link.acoustic == 0 && link.language == 0;
    if (is_added) leads_to[link.from] = link.to;
    return is_added;
  });
  for (Arc& link : record.links) {
    if (leads_to[link.to] != kNo<NodeId>) link.to = leads_to[link.to];
  }
}

/// HTK charges its penalty for all but !NULL, and we for words alone; so it joins the acoustic
/// score of silence and sentence marks.
double penalty_for_non_words(const SlfRecord& record, SlfDialect producer) {
  const double scale = record.scales.acoustic.value_or(1);
  const bool is_htk = producer == SlfDialect::htk || producer == SlfDialect::espalier;
  if (!is_htk || record.has_silence_penalty || scale == 0) return 0;
  return record.scales.word_penalty.value_or(0) / scale;
}

}  // namespace

Lattice SlfRecord::build() {
  for (const auto& named : {start, end}) {
    if (named) node(*named);
  }
  check_complete(*this);
  const NodeId first = start ? node(*start) : only(loose_ends(*this, &Arc::to), *this, "start");
  const NodeId last = end ? node(*end) : only(loose_ends(*this, &Arc::from), *this, "end");

  constexpr double kAaltoFrameShift = 0.008;
  const SlfDialect producer = dialect ? *dialect : guessed_dialect(*this);
  const bool words_start_at_nodes =
      producer == SlfDialect::pocketsphinx || producer == SlfDialect::sphinx4;
  if (producer == SlfDialect::espalier && end) drop_word_nodes(*this, *end);
  const Arc at_start = move_node_scores_to_links(*this, first);
  if (producer == SlfDialect::sphinx4) score_words_on_links_out(*this, first, last);
  if (producer == SlfDialect::aalto) time_scale *= frame_shift.value_or(kAaltoFrameShift);
  for (const Node& each : nodes) {
    builder.add_node(each.time ? std::optional(*each.time * time_scale) : std::nullopt);
  }
  const double unit = base && *base != 0 ? std::log(*base) : 1;
  if (std::optional<double>& penalty = scales.word_penalty) {
    const bool is_probability =
        producer == SlfDialect::sphinx3 || (producer == SlfDialect::srilm && base == 0.0);
    if (is_probability && *penalty > 0) penalty = std::log(*penalty);
    if (producer == SlfDialect::srilm) *penalty *= unit;
  }
  const double non_word_penalty = penalty_for_non_words(*this, producer);
  for (Arc& link : links) {
    if (link.word == kNo<WordId>) {
      link.word = nodes[words_start_at_nodes ? link.from : link.to].word;
    }
    link.acoustic *= unit;
    link.language *= unit;
    if (non_word_penalty != 0 && is_non_word(link.word)) link.acoustic += non_word_penalty;
  }
  BulkArcs::give(builder, std::move(links));

  // The word of the one node that no link speaks for gets an arc of its own.
  const NodeId outer = words_start_at_nodes ? last : first;
  NodeId added = outer;
  if (const WordId word = nodes[outer].word; word != WordId::none && !is_non_word(word)) {
    added = builder.add_node();
    builder.add_arc(words_start_at_nodes ? Arc{outer, added, word} : Arc{added, outer, word});
  }
  builder.set_start(words_start_at_nodes ? first : added);
  builder.add_end(words_start_at_nodes ? added : last, at_start.acoustic * unit,
                  at_start.language * unit);
  builder.set_scales(scales);
  return builder.build();
}

}  // namespace espalier::detail
