#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <utility>

#include "espalier/error.hpp"
#include "espalier/lattice.hpp"
#include "lattice/bulk_arcs.hpp"
#include "lattice/limits.hpp"
#include "lattice/node_order.hpp"
#include "lattice/spellings.hpp"
#include "support/huge_pages.hpp"
#include "support/ids.hpp"
#include "support/usage.hpp"

namespace espalier {

using detail::IdVector;
using detail::kNo;
using detail::raw;
using detail::refuse_malformed;

namespace {

constexpr double kNoTime = -std::numeric_limits<double>::infinity();
constexpr float kUnstated = std::numeric_limits<float>::quiet_NaN();

inline void check_score(double score) {
  if (score <= detail::kLargestScore) return;
  if (std::isnan(score)) refuse_malformed("a score is not a number (NaN)");
  refuse_malformed("a score is infinite, or above 1e30");
}

/// A score of minus infinity is a probability of zero: the arc is on no path.
bool is_impossible(const Arc& arc) {
  return std::min(arc.acoustic, arc.language) < -detail::kLargestScore;
}

}  // namespace

struct LatticeBuilder::Draft {
  std::string id;
  Scales scales;
  bool is_written = false;
  IdVector<NodeId, double> times;
  bool has_times = false;
  std::vector<Arc> arcs;
  std::vector<float> confidences;  ///< Of `arcs`, as far as the last that has one.
  std::vector<float> no_speech;    ///< Likewise.
  std::size_t first_without_no_speech = 0;
  std::vector<Arc> ends;  ///< Arcs from the nodes that end a path, to nowhere yet.
  NodeId start{};
  detail::Spellings spellings;
  std::vector<std::uint32_t>* origins = nullptr;

  void check_node(NodeId node) const {
    if (raw(node) < times.size()) return;
    refuse_malformed("node " + std::to_string(raw(node)) + " is used but was never added");
  }

  /// Returns whether some arc is impossible.
  bool check(const std::vector<Arc>& group) const {
    const std::size_t nodes = times.size();
    bool has_impossible = false;
    for (const Arc& arc : group) {
      const bool is_usual =
          std::abs(arc.acoustic) + std::abs(arc.language) < detail::kLargestScore &&
          raw(std::max(arc.from, arc.to)) < nodes;
      if (!is_usual) [[unlikely]] {
        check_node(std::max(arc.from, arc.to));
        check_score(arc.acoustic);
        check_score(arc.language);
        has_impossible = has_impossible || is_impossible(arc);
      }
      if (!spellings.has(arc.word)) refuse_malformed("an arc's word id is unknown");
    }
    return has_impossible;
  }

  void check_times_and_scales() const {
    for (const double time : times) {
      if (!(time < detail::kLargestScore)) refuse_malformed("a node's time is not a finite number");
    }
    for (const auto& scale : {scales.acoustic, scales.language, scales.word_penalty}) {
      if (!(std::abs(scale.value_or(0)) < detail::kLargestScore)) {
        refuse_malformed("a scale is not a finite number");
      }
    }
    if (scales.acoustic.value_or(0) < 0 || scales.language.value_or(0) < 0) {
      refuse_malformed("a scale is negative, which would make the worst path the best");
    }
  }

  void drop_impossible_arcs() {
    for (std::vector<float>* notes : {&confidences, &no_speech}) {
      std::size_t kept = 0;
      for (std::size_t i = 0; i < notes->size(); ++i) {
        if (!is_impossible(arcs[i])) (*notes)[kept++] = (*notes)[i];
      }
      notes->resize(kept);
    }
    std::erase_if(arcs, is_impossible);
  }

  /// Several ends, or one with a score, lead by silent arcs to a new node.
  NodeId single_end() {
    if (ends.empty()) return static_cast<NodeId>(times.size() - 1);
    if (ends.size() == 1 && ends[0].acoustic == 0 && ends[0].language == 0) return ends[0].from;
    const NodeId end = times.add(kNoTime);
    for (Arc arc : ends) {
      arc.to = end;
      arcs.push_back(arc);
    }
    return end;
  }

  /// A node with no time takes the latest of those before it. Then, if time never runs backward,
  /// nodes are put in order of time, which is also topological.
  void order_by_time(std::vector<NodeId>& order, const detail::Adjacency& adjacency) {
    IdVector<NodeId, double> earliest(times.size(), kNoTime);
    bool monotone = true;
    for (const NodeId node : order) {
      if (times[node] == kNoTime) times[node] = node == start ? 0 : earliest[node];
      monotone = monotone && times[node] >= earliest[node];
      const double time = times[node];
      for (const std::uint32_t arc : adjacency.from(node)) {
        earliest[arcs[arc].to] = std::max(earliest[arcs[arc].to], time);
      }
    }
    if (monotone) std::ranges::stable_sort(order, {}, [&](NodeId node) { return times[node]; });
  }
};

LatticeBuilder::LatticeBuilder() : draft_(std::make_unique<Draft>()) {}
LatticeBuilder::LatticeBuilder(LatticeBuilder&&) noexcept = default;
LatticeBuilder& LatticeBuilder::operator=(LatticeBuilder&&) noexcept = default;
LatticeBuilder::~LatticeBuilder() = default;

void LatticeBuilder::set_id(std::string id) { draft_->id = std::move(id); }
void LatticeBuilder::set_scales(const Scales& scales) { draft_->scales = scales; }
void LatticeBuilder::set_written(bool is_written) { draft_->is_written = is_written; }
void LatticeBuilder::set_start(NodeId node) { draft_->start = node; }
WordId LatticeBuilder::word(std::string_view spelling) { return draft_->spellings.add(spelling); }
WordId LatticeBuilder::label(std::string_view spelling) {
  return draft_->spellings.label(spelling);
}

NodeId LatticeBuilder::add_node(std::optional<double> time) {
  if (draft_->times.size() == detail::kMostNodes) {
    throw Error(Error::Kind::too_large, {}, "the lattice has more than 50 million nodes; prune it");
  }
  draft_->has_times |= time.has_value();
  return draft_->times.add(time.value_or(kNoTime));
}

[[gnu::flatten]] void LatticeBuilder::add_arc(const Arc& arc) {
  if (draft_->arcs.size() == detail::kMostArcs) {
    throw Error(Error::Kind::too_large, {}, "the lattice has more than 50 million arcs; prune it");
  }
  draft_->arcs.push_back(arc);
}

void LatticeBuilder::add_arc(const Arc& arc, float confidence) {
  if (confidence < 0 || confidence > 1) refuse_malformed("a confidence is not between 0 and 1");
  add_arc(arc);
  if (std::isnan(confidence)) return;
  draft_->confidences.resize(draft_->arcs.size(), kUnstated);
  draft_->confidences.back() = confidence;
}

void detail::BulkArcs::give(LatticeBuilder& builder, std::vector<Arc> arcs) {
  assert(builder.draft_->arcs.empty() && arcs.size() <= kMostArcs);
  builder.draft_->arcs = std::move(arcs);
}

void detail::BulkArcs::set_no_speech(LatticeBuilder& builder, float chance) {
  LatticeBuilder::Draft& draft = *builder.draft_;
  const std::size_t first = std::exchange(draft.first_without_no_speech, draft.arcs.size());
  if (chance == 0) return;
  draft.no_speech.resize(first, 0);
  draft.no_speech.resize(draft.arcs.size(), chance);
}

WordId detail::BulkArcs::distinct_word(LatticeBuilder& builder, std::string spelling) {
  return builder.draft_->spellings.add_distinct(std::move(spelling));
}

Lattice detail::BulkArcs::build(LatticeBuilder& builder, std::vector<std::uint32_t>& origins) {
  origins.clear();
  builder.draft_->origins = &origins;
  return builder.build();
}

void LatticeBuilder::add_end(NodeId node, double acoustic, double language) {
  draft_->ends.push_back({node, node, WordId::none, acoustic, language});
}

Lattice LatticeBuilder::build() {
  Draft draft = std::exchange(*draft_, {});
  if (draft.times.empty()) draft.times.add(kNoTime);
  draft.check_node(draft.start);
  const bool has_impossible_arc = draft.check(draft.arcs);
  const bool has_impossible_end = draft.check(draft.ends);
  draft.check_times_and_scales();
  const NodeId end = draft.single_end();
  if (!draft.confidences.empty()) draft.confidences.resize(draft.arcs.size(), kUnstated);
  if (!draft.no_speech.empty()) draft.no_speech.resize(draft.arcs.size(), 0);
  if (has_impossible_arc || has_impossible_end) draft.drop_impossible_arcs();
  const detail::Adjacency adjacency(draft.arcs, draft.times.size());
  std::vector<NodeId> order = detail::useful_nodes(draft.arcs, adjacency, draft.start, end);
  if (draft.has_times) draft.order_by_time(order, adjacency);

  IdVector<NodeId, NodeId> renamed(draft.times.size(), kNo<NodeId>);
  for (std::uint32_t i = 0; i < order.size(); ++i) renamed[order[i]] = NodeId{i};
  Lattice lattice;
  lattice.id_ = std::move(draft.id);
  lattice.scales_ = draft.scales;
  lattice.is_written_ = draft.is_written;
  lattice.filler_names_ = draft.spellings.fillers();
  const bool has_notes = draft.origins != nullptr || !draft.confidences.empty() ||
                         !draft.no_speech.empty() || !lattice.filler_names_.empty();
  lattice.words_ = draft.spellings.take();
  detail::reserve_large(lattice.arcs_, draft.arcs.size());
  lattice.first_arc_.reserve(order.size() + 1);
  lattice.first_arc_.push_back(0);
  if (draft.has_times) lattice.times_.reserve(order.size());
  for (const NodeId node : order) {
    for (const std::uint32_t index : adjacency.from(node)) {
      const Arc& arc = draft.arcs[index];
      if (renamed[arc.to] == kNo<NodeId>) continue;
      const bool is_word = !detail::is_non_word(arc.word);
      lattice.arcs_.emplace_back() = {renamed[node], renamed[arc.to],
                                      is_word ? arc.word : WordId::none, arc.acoustic,
                                      arc.language};
      if (!has_notes) continue;
      if (draft.origins != nullptr) draft.origins->push_back(index);
      if (!draft.confidences.empty())
        lattice.stated_confidences_.push_back(draft.confidences[index]);
      if (!draft.no_speech.empty()) lattice.no_speech_.push_back(draft.no_speech[index]);
      if (!lattice.filler_names_.empty()) {
        lattice.fillers_.push_back(is_word ? 0 : raw(arc.word) - detail::kFirstNonWord);
      }
    }
    lattice.first_arc_.push_back(static_cast<std::uint32_t>(lattice.arcs_.size()));
    if (draft.has_times) lattice.times_.push_back(draft.times[node]);
  }
  if (order.empty()) lattice.first_arc_.resize(3);
  return lattice;
}

}  // namespace espalier
