// A memoised recursive function, run on an explicit stack so that no input can overflow the real
// one. The function asks for the values that it depends on with `need`. If one is not known yet it
// gives up, and is called again once they all are.
#pragma once

#include <boost/container_hash/hash.hpp>
#include <optional>
#include <unordered_map>
#include <vector>

namespace espalier::detail::intents {

template <class Key, class Value>
class Memo {
 public:
  /// `compute(key)` gives a `std::optional<Value>`, which is empty only if it `is_waiting()`. It
  /// must not call `solve` on this memo. Values never move.
  template <class Compute>
  const Value& solve(const Key& root, Compute compute) {
    const Slot& answer = slots_[root];
    for (pending_.assign(1, root); !pending_.empty();) {
      const Key key = pending_.back();
      Slot& slot = slots_[key];
      height_ = pending_.size();
      if (!slot.is_known) {
        std::optional<Value> value = compute(key);
        if (!value) continue;
        slot = {std::move(*value), true};
      }
      pending_.pop_back();
    }
    return answer.value;
  }

  /// A default value, for the time being, if it is not known yet.
  const Value& need(const Key& key) {
    const auto found = slots_.find(key);
    if (found != slots_.end() && found->second.is_known) return found->second.value;
    pending_.push_back(key);
    return unknown_;
  }
  bool is_waiting() const { return pending_.size() > height_; }
  /// Whether the key is itself waiting for the one in hand, so that to need it would be a cycle.
  bool is_under_way(const Key& key) const {
    const auto found = slots_.find(key);
    return found != slots_.end() && !found->second.is_known;
  }
  std::size_t size() const { return slots_.size(); }

 private:
  struct Slot {
    Value value{};
    bool is_known = false;
  };

  std::unordered_map<Key, Slot, boost::hash<Key>> slots_;
  std::vector<Key> pending_;
  std::size_t height_ = 0;
  Value unknown_{};
};

}  // namespace espalier::detail::intents
