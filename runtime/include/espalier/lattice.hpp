// A word lattice: an acyclic graph whose paths are the sentences a recogniser considered.
//
// Every input format becomes this one shape. Words are on arcs, and an arc's word lasts from the
// time of its first node to the time of its second. Scores are natural logs; higher is better.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/export.hpp"

namespace espalier {

namespace detail {
struct BulkArcs;
}

enum class NodeId : std::uint32_t {};

/// A spelling within one lattice. Silence, fillers and sentence marks are all `none`.
enum class WordId : std::uint32_t { none = 0 };

struct Arc {
  NodeId from{};
  NodeId to{};
  WordId word = WordId::none;
  double acoustic = 0;
  double language = 0;
};

/// The weights of the parts of a path's score, each of which may be left unsaid.
struct Scales {
  std::optional<double> acoustic;
  std::optional<double> language;
  std::optional<double> word_penalty;
};

/// Immutable. Nodes are numbered so that every arc leads upward, from `start()` to `end()`; every
/// node lies on such a path, and every score is finite. If there is no path at all, the lattice is
/// those two nodes and no arcs. The empty sentence is a single node.
class ESPALIER_API Lattice {
 public:
  /// The lattice with one path, from a written text whose words are separated by white space.
  static Lattice from_sentence(std::string_view sentence, std::string id = {});

  const std::string& id() const { return id_; }
  const Scales& scales() const { return scales_; }  ///< What the file's header asked for.
  /// Whether its words are text as people write it, with marks and digits, and so are to be read.
  bool is_written() const { return is_written_; }

  std::size_t node_count() const { return first_arc_.size() - 1; }
  NodeId start() const { return NodeId{0}; }
  NodeId end() const { return static_cast<NodeId>(node_count() - 1); }

  /// All arcs, ordered by the node they leave.
  std::span<const Arc> arcs() const { return arcs_; }
  std::span<const Arc> arcs_from(NodeId node) const {
    const auto n = static_cast<std::size_t>(node);
    return {arcs_.data() + first_arc_[n], arcs_.data() + first_arc_[n + 1]};
  }

  /// The recogniser's own confidence in each of `arcs()`, 0 to 1; empty if it stated none. That in
  /// a whole sentence is on a silent arc of its path, and an arc with none has NaN.
  std::span<const float> stated_confidences() const { return stated_confidences_; }

  /// The recogniser's own chance that nobody spoke during this one of `arcs()`; 0 if it gave none.
  float no_speech(std::size_t arc) const { return no_speech_.empty() ? 0 : no_speech_[arc]; }

  bool has_fillers() const { return !fillers_.empty(); }
  /// The name of the noise or pause on this one of `arcs()`, such as "[laughter]", or else "". The
  /// arc's word is `none`, but a language model may list the name.
  std::string_view filler(std::size_t arc) const {
    return has_fillers() ? std::string_view(filler_names_[fillers_[arc]]) : std::string_view();
  }

  bool has_times() const { return !times_.empty(); }
  /// Seconds. Needs `has_times()`.
  double time(NodeId node) const { return times_[static_cast<std::size_t>(node)]; }

  /// Word ids run from 0 (`none`, spelt "") to `word_count() - 1`.
  std::size_t word_count() const { return words_.size(); }
  /// UTF-8 in normal form C.
  std::string_view spelling(WordId word) const { return words_[static_cast<std::size_t>(word)]; }

 private:
  friend class LatticeBuilder;
  Lattice() = default;

  std::string id_;
  Scales scales_;
  bool is_written_ = false;
  std::vector<Arc> arcs_;
  std::vector<std::uint32_t> first_arc_;
  std::vector<double> times_;
  std::vector<float> stated_confidences_;
  std::vector<std::string> words_;
  std::vector<std::uint32_t> fillers_;  // by arc, into `filler_names_`
  std::vector<std::string> filler_names_;
  std::vector<float> no_speech_;
};

/// Collects nodes and arcs in any order and makes a `Lattice` of them.
class ESPALIER_API LatticeBuilder {
 public:
  LatticeBuilder();
  LatticeBuilder(LatticeBuilder&&) noexcept;
  LatticeBuilder& operator=(LatticeBuilder&&) noexcept;
  ~LatticeBuilder();

  void set_id(std::string id);
  void set_scales(const Scales& scales);
  void set_written(bool is_written);

  /// Nodes are numbered from 0 as they are added.
  NodeId add_node(std::optional<double> time = std::nullopt);
  /// The id of a spelling; `none` for "" and for the usual names of silence, fillers and marks.
  WordId word(std::string_view spelling);
  /// Like `word`, but a name that is no word gets an id too, which serves only for `add_arc`. That
  /// arc's word will be `none`, and the name its `Lattice::filler`, unless it is a mere mark.
  WordId label(std::string_view spelling);
  void add_arc(const Arc& arc);
  /// With the recogniser's confidence, from 0 to 1; NaN for none.
  void add_arc(const Arc& arc, float confidence);
  /// The default is the first node added.
  void set_start(NodeId node);
  /// Any number of nodes may end a path. The default is the last node added.
  void add_end(NodeId node, double acoustic = 0, double language = 0);

  /// Renumbers the nodes, drops what lies on no path, and leaves the builder empty for reuse.
  /// Throws `Error` for a cycle, an unknown node, a negative scale or a score that is not a number.
  Lattice build();

 private:
  friend struct detail::BulkArcs;

  struct Draft;
  std::unique_ptr<Draft> draft_;
};

}  // namespace espalier
