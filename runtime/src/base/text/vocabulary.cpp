#include "text/vocabulary.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "espalier/error.hpp"
#include "support/bytewise.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

struct Digest {
  std::uint32_t hash;
  bool ascii;
};

/// Hashes eight bytes at a time, blind to the bit that tells ASCII capitals from small letters.
Digest digest(std::string_view bytes) {
  std::uint64_t hash = bytes.size();
  std::uint64_t all_bits = 0;
  const auto mix = [&](std::uint64_t chunk) {
    all_bits |= chunk;
    hash = (hash ^ (chunk | in_each_byte(0x20))) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  };
  for (; bytes.size() > 8; bytes.remove_prefix(8)) mix(eight_bytes(bytes.data()));
  std::uint64_t chunk = 0;
  for (const char byte : bytes) chunk = chunk << 8 | static_cast<unsigned char>(byte);
  mix(chunk);
  return {static_cast<std::uint32_t>(hash * 0xD6E8FEB86659FD93 >> 32),
          (all_bits & in_each_byte(0x80)) == 0};
}

std::uint32_t caseless_hash(std::string_view word) {
  const Digest plain = digest(word);
  return plain.ascii ? plain.hash : digest(fold_case(word)).hash;
}

void append_folded(std::string& text, utf8proc_int32_t character) {
  std::array<utf8proc_int32_t, 4> folded{};  // Unicode folds one character to three at most.
  const utf8proc_ssize_t count =
      utf8proc_decompose_char(character, folded.data(), folded.size(), UTF8PROC_CASEFOLD, nullptr);
  for (utf8proc_ssize_t i = 0; i < count; ++i) append_character(text, folded.at(i));
}

}  // namespace

std::string fold_case(std::string_view word) {
  std::string folded;
  while (!word.empty()) {
    const auto [code, bytes] = take_character(word);
    if (bytes.size() > 1) {
      append_folded(folded, static_cast<utf8proc_int32_t>(code));
    } else {
      folded += code >= 'A' && code <= 'Z' ? static_cast<char>(code - 'A' + 'a') : bytes[0];
    }
  }
  return folded;
}

std::size_t Vocabulary::probe(std::string_view word, std::uint32_t hash) const {
  for (std::size_t index = wrap(hash);; index = wrap(index + 1)) {
    const Slot slot = slots_[index];
    if (slot.number == kVacant || (slot.hash == hash && (*this)[slot.number] == word)) return index;
  }
}

void Vocabulary::reserve(std::size_t words) {
  if (2 * words <= slots_.size()) return;
  const std::size_t capacity = std::bit_ceil(std::max<std::size_t>(2 * words, 16));
  for (const Slot slot : std::exchange(slots_, std::vector<Slot>(capacity))) {
    if (slot.number != kVacant) slots_[probe((*this)[slot.number], slot.hash)] = slot;
  }
}

std::uint32_t Vocabulary::add(std::string_view word) {
  reserve(size() + 1);
  const std::uint32_t hash = caseless_hash(word);
  Slot& slot = slots_[probe(word, hash)];
  if (slot.number != kVacant) return slot.number;
  if (pool_.size() + word.size() >= kVacant) {
    throw Error(Error::Kind::too_large, {}, "the distinct words take more than 4 GiB");
  }
  pool_.append(word);
  ends_.push_back(static_cast<std::uint32_t>(pool_.size()));
  slot = {hash, static_cast<std::uint32_t>(size() - 1)};
  return slot.number;
}

bool Vocabulary::any_of(bool (*test)(std::string_view word)) const {
  std::uint32_t number = 0;
  while (number < size() && !test((*this)[number])) ++number;
  return number < size();
}

std::optional<std::uint32_t> Vocabulary::find_exact(std::string_view word) const {
  if (slots_.empty()) return std::nullopt;
  const std::uint32_t number = slots_[probe(word, caseless_hash(word))].number;
  if (number == kVacant) return std::nullopt;
  return number;
}

std::optional<std::uint32_t> Vocabulary::find(std::string_view word) const {
  if (slots_.empty()) return std::nullopt;
  const std::uint32_t hash = caseless_hash(word);
  std::uint32_t earliest = kVacant;
  for (std::size_t index = wrap(hash); slots_[index].number != kVacant; index = wrap(index + 1)) {
    const Slot slot = slots_[index];
    if (slot.hash != hash) continue;
    const std::string_view spelling = (*this)[slot.number];
    if (spelling == word) return slot.number;
    if (slot.number < earliest && fold_case(spelling) == fold_case(word)) earliest = slot.number;
  }
  if (earliest == kVacant) return std::nullopt;
  return earliest;
}

}  // namespace espalier::detail
