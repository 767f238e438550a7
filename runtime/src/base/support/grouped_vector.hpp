// Records found by a group and a key, with a small hash table for each group. The engine works on
// one position at a time, so with positions for groups, the table and the records that it compares
// stay in the nearest cache however large the parse.
#pragma once

#include <algorithm>
#include <cstdint>

#include "support/id_index.hpp"
#include "support/list_arena.hpp"
#include "support/plain_vector.hpp"
#include "support/sieve.hpp"

namespace espalier::detail {

/// A record's `key` has `==` and `hash()`. A new record is `T{key}`.
template <Id Group, Id I, class T>
class GroupedVector {
 public:
  using Key = decltype(T::key);
  using Found = typename IdIndex<I>::Found;

  void add_group() { groups_.add({}); }

  I find(Group group, const Key& key) const {
    return groups_[group].buckets == nullptr ? kNo<I> : probe(groups_[group], key);
  }

  [[gnu::always_inline]] Found find_or_add(Group group, const Key& key) {
    Index& index = groups_[group];
    if (index.room == 0) [[unlikely]]
      grow(index);
    I& bucket = probe(index, key);
    if (bucket != kNo<I>) return {bucket, false};
    --index.room;
    bucket = records_.add(T{key});
    return {bucket, true};
  }

  T& operator[](I id) { return records_[id]; }
  const T& operator[](I id) const { return records_[id]; }
  std::size_t size() const { return records_.size(); }
  std::size_t bytes() const { return records_.bytes() + groups_.bytes() + arena_.bytes(); }

  void clear() {
    records_.clear();
    groups_.clear();
    arena_.clear();
  }

 private:
  static constexpr std::uint32_t kFewestBuckets = 64;
  static constexpr std::uint32_t kSparseness = 4;

  struct Index {
    I* buckets = nullptr;
    std::uint32_t size = 0;
    std::uint32_t room = 0;
  };

  [[gnu::always_inline]] I& probe(const Index& index, const Key& key) const {
    for (auto place = static_cast<std::uint32_t>(key.hash() >> 32U);; ++place) {
      I& bucket = index.buckets[place & (index.size - 1)];
      if (bucket == kNo<I> || records_[bucket].key == key) return bucket;
    }
  }

  [[gnu::noinline]] void grow(Index& index) {
    const std::span<I> old(index.buckets, index.size);
    const std::uint32_t size = std::max(kFewestBuckets, 4 * index.size);
    index = {arena_.allocate<I>(size), size, (size - index.size) / kSparseness};
    std::fill_n(index.buckets, size, kNo<I>);
    for (const I id : sieve(old, [](I bucket) { return bucket != kNo<I>; }))
      probe(index, records_[id].key) = id;
  }

  PlainVector<I, T> records_;
  PlainVector<Group, Index> groups_;
  ListArena arena_;
};

}  // namespace espalier::detail
