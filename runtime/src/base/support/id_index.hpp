// A hash index over records that live elsewhere. It stores nothing but their ids, four bytes each,
// so it stays in cache and is cheap to clear; keys are compared in the records themselves, which
// the caller is about to touch anyway.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/ids.hpp"

namespace espalier::detail {

/// Multiply-shift hashing. Only the high bits are good, which are those that an index uses. It is
/// linear, so these must not be added up to stand for a set.
constexpr std::uint64_t bucket_hash(std::uint32_t a, std::uint32_t b, std::uint32_t c = 0) {
  return a * 0x9E3779B97F4A7C15U + b * 0xC2B2AE3D27D4EB4FU + c * 0x165667B19E3779F9U;
}

constexpr std::uint64_t hash_of(std::uint32_t a, std::uint32_t b, std::uint32_t c = 0) {
  const std::uint64_t mixed = bucket_hash(a, b, c);
  return (mixed ^ (mixed >> 32U)) * 0xD6E8FEB86659FD93U;
}

/// Ids are handed out in order from 0, so they can index the caller's vector of records.
template <Id I>
class IdIndex {
 public:
  struct Found {
    I id;
    bool is_new;
  };

  IdIndex() { resize(kFewestBuckets); }

  /// `kNo` if no record with this hash `matches`.
  template <class Matches>
  I find(std::uint64_t hash, Matches matches) const {
    return buckets_[probe(hash, matches)];
  }

  /// If the id is new, the caller must add its record before the next call.
  /// `hash_at` gives the hash of an existing record, for when the index grows.
  template <class Matches, class HashAt>
  Found find_or_add(std::uint64_t hash, Matches matches, HashAt hash_at) {
    std::size_t bucket = probe(hash, matches);
    if (buckets_[bucket] != kNo<I>) return {buckets_[bucket], false};
    if (size_ * kSparseness > mask_) [[unlikely]] {
      grow(hash_at);
      bucket = free_bucket(hash);
    }
    buckets_[bucket] = static_cast<I>(size_++);
    return {buckets_[bucket], true};
  }

  /// Stays ready for as many records as it last held, so the cost follows that work.
  void clear() {
    resize(std::max(kFewestBuckets, std::bit_ceil(size_ * kSparseness + 1)));
    size_ = 0;
  }

  /// What its records need. Spare buckets are left out, since they depend on earlier work.
  std::size_t bytes() const { return size_ * kSparseness * sizeof(I); }

 private:
  static constexpr std::size_t kFewestBuckets = 256;
  static constexpr std::size_t kSparseness = 3;

  template <class Matches>
  std::size_t probe(std::uint64_t hash, Matches matches) const {
    std::size_t bucket = hash >> shift_;
    while (buckets_[bucket] != kNo<I> && !matches(buckets_[bucket])) bucket = (bucket + 1) & mask_;
    return bucket;
  }

  std::size_t free_bucket(std::uint64_t hash) const {
    return probe(hash, [](I) { return false; });
  }

  void resize(std::size_t buckets) {
    buckets_.assign(buckets, kNo<I>);
    mask_ = buckets - 1;
    shift_ = 64 - std::countr_zero(buckets);
  }

  template <class HashAt>
  [[gnu::noinline]] void grow(HashAt hash_at) {
    constexpr std::size_t kCheapToOverdo = 1U << 16U;
    resize(buckets_.size() * (buckets_.size() < kCheapToOverdo ? 4 : 2));
    for (const I id : IdRange<I>{0, static_cast<std::uint32_t>(size_)}) {
      buckets_[free_bucket(hash_at(id))] = id;
    }
  }

  std::vector<I> buckets_;
  std::size_t size_ = 0;
  std::size_t mask_ = 0;
  std::size_t shift_ = 0;
};

/// Records found by their `key`, which has `==` and `hash()`. A new record is `T{key}`.
template <Id I, class T>
class KeyedVector {
 public:
  using Key = decltype(T::key);
  using Found = typename IdIndex<I>::Found;

  I find(const Key& key) const {
    return index_.find(key.hash(), [&](I id) { return records_[id].key == key; });
  }

  Found find_or_add(const Key& key) {
    const Found found = index_.find_or_add(
        key.hash(), [&](I id) { return records_[id].key == key; },
        [this](I id) { return records_[id].key.hash(); });
    if (found.is_new) records_.push_back(T{key});
    return found;
  }

  T& operator[](I id) { return records_[id]; }
  const T& operator[](I id) const { return records_[id]; }
  std::size_t size() const { return records_.size(); }
  IdRange<I> ids() const { return records_.ids(); }
  std::size_t bytes() const { return records_.bytes() + index_.bytes(); }

  void clear() {
    records_.clear();
    index_.clear();
  }

 private:
  IdVector<I, T> records_;
  IdIndex<I> index_;
};

/// The commonest key.
template <Id A, Id B>
struct IdPair {
  A first;
  B second;
  bool operator==(const IdPair&) const = default;
  std::uint64_t hash() const { return bucket_hash(raw(first), raw(second)); }
};

}  // namespace espalier::detail
