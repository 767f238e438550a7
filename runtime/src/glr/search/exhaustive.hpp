// The `exhaustive` order: every arc that a start of a sentence reaches, in order of rank.
#pragma once

#include <queue>

#include "search/decoder.hpp"

namespace espalier::detail {

class Exhaustive final : public Order {
 public:
  explicit Exhaustive(Decoder& decoder) : decoder_(decoder) {}

  void reach(PositionId position) override {
    reached_.emplace(decoder_.state(position).rank, position);
  }
  bool advance() override {
    if (reached_.empty()) return false;
    decoder_.feed_all(reached_.top().second);
    reached_.pop();
    return true;
  }

 private:
  using Ranked = std::pair<std::uint32_t, PositionId>;

  Decoder& decoder_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> reached_;
};

}  // namespace espalier::detail
