// Replaces a reference to a list by the entries that a block can use.
//
// A block's `requires_context` is met by the entries in the sentence and the speaker together, so
// the entries are sorted by which of the required keys they give. Each sort is a symbol of its own,
// shared by all the blocks that ask the same of the list.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "intents/limits.hpp"
#include "intents/phrasing.hpp"

namespace espalier::detail::intents {

/// What a stretch of a sentence does for its block. Bit i is for the block's required key i.
using Facts = std::uint32_t;
inline constexpr Facts kHasKeyword = Facts{1} << kMaxRequiredKeys;
inline constexpr Facts kHasName = kHasKeyword << 1U;    ///< It fills the slot "name" from a list.
inline constexpr Facts kHasEntity = kHasKeyword << 2U;  ///< It has an entry that has a domain.

/// Whether a key of a context describes a device, rather than where it or the speaker is.
inline bool is_entity_key(std::string_view key) { return key == "domain" || key == "device_class"; }

/// The slots that these required keys fill, as `OpenList::copies`.
std::string copies_of(const Block& block, Facts keys);

class SlotFiller {
 public:
  struct Filling {
    std::vector<std::pair<Facts, Letter>> sorts;
    bool has_lists = false;  ///< Whether the entries refer to lists in their turn.
  };

  SlotFiller(const IntentSet& set, Network& network, Phrasing& phrasing)
      : set_(set), network_(network), phrasing_(phrasing) {}

  /// `has_name` says whether the block uses the list "name".
  const Filling& fill(Letter reference, const Block& block, bool has_name);
  /// The table's `kSlotsSection`, for the references that were filled so far.
  std::string slots_section() const;

 private:
  /// What a block asks of one list's entries.
  struct Demand {
    const Block* block = nullptr;
    Facts keys = 0;  ///< The required keys that the entries are asked about.
    bool is_entity = false;
    std::string exclusions;  ///< A condition.

    Facts entity_keys() const;
    /// For an entry that gives just these of the keys.
    std::string condition(Facts given) const;
    std::string copies(Facts given) const { return copies_of(*block, given); }
  };
  struct ListTraits {
    bool has_contexts = false;
    bool has_entities = false;
  };
  using Sorts = std::map<Facts, std::vector<Dawg::Edge>>;

  Demand demand_on(ListId id, const Block& block, bool has_name);
  Filling fill_with_values(const Part& reference, const Demand& demand);
  void add_open_symbols(const Part& reference, const Demand& demand, Sorts& sorts);
  Letter slot(const Part& reference, Strings body);
  Cost cost_of_name(Strings words) const;

  const IntentSet& set_;
  Network& network_;
  Phrasing& phrasing_;
  std::map<ListId, ListTraits> traits_;
  std::map<std::tuple<Letter, Facts, bool, std::string, std::string>, Filling> fillings_;
  std::set<std::pair<std::string, std::string>> slots_of_lists_;
};

}  // namespace espalier::detail::intents
