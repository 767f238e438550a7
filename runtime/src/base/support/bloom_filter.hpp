// A set of hashes that may answer yes by chance: a scalable Bloom filter (Almeida and others). When
// it holds more than was expected, it adds a larger layer, so that chance stays small.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace espalier::detail {

class BloomFilter {
 public:
  explicit BloomFilter(std::size_t expected_items = 0) { add_layer(expected_items); }

  void add(std::uint64_t hash) {
    if (room_ == 0) add_layer(kGrowth * kItemsPerWord * layers_.back().words.size());
    std::uint64_t& word = layers_.back().words[hash >> layers_.back().shift];
    room_ -= (~word & mask(hash)) != 0 ? 1 : 0;
    word |= mask(hash);
  }

  bool may_have(std::uint64_t hash) const {
    return std::ranges::any_of(layers_, [hash](const Layer& layer) {
      return (~layer.words[hash >> layer.shift] & mask(hash)) == 0;
    });
  }

 private:
  static constexpr std::size_t kItemsPerWord = 6;
  static constexpr std::size_t kFewestWords = 256;
  static constexpr std::size_t kGrowth = 8;

  struct Layer {
    std::vector<std::uint64_t> words;
    int shift;
  };

  /// An item sets two bits of one word.
  static std::uint64_t mask(std::uint64_t hash) {
    return std::uint64_t{1} << (hash & 63) | std::uint64_t{1} << (hash >> 6 & 63);
  }

  void add_layer(std::size_t items) {
    const std::size_t words = std::bit_ceil(std::max(items / kItemsPerWord, kFewestWords));
    layers_.push_back({std::vector<std::uint64_t>(words), 64 - std::countr_zero(words)});
    room_ = kItemsPerWord * words;
  }

  std::vector<Layer> layers_;
  std::size_t room_ = 0;  // in the last layer
};

}  // namespace espalier::detail
