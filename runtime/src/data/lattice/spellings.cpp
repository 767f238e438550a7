#include "lattice/spellings.hpp"

#include <array>
#include <utility>

#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

enum class Name : std::uint8_t { word, mark, filler };

Name kind_of_name(std::string_view spelling) {
  static constexpr auto kMarks = std::to_array<std::string_view>(
      {"!null", "!enter", "!exit", "!sent_start", "!sent_end", "sent-start", "sent-end", "<s>",
       "</s>", "<eps>", "<epsilon>", "*eps*", "*delete*", "<blk>", "[sentence-begin]",
       "[sentence-end]"});
  static constexpr auto kFillers = std::to_array<std::string_view>(
      {"<sil>", "!sil", "[sil]", "[silence]", "-pau-", "<noise>", "<spoken_noise>", "[noise]",
       "[speech]", "[laughter]", "[vocalized-noise]", "[breath]", "[cough]", "[smack]",
       "[blank_audio]"});
  if (spelling.empty()) return Name::mark;
  if (spelling.size() > 4 && spelling.starts_with("++") && spelling.ends_with("++")) {
    return Name::filler;
  }
  const bool marked = std::string_view("!<[*-").find(spelling.front()) != std::string_view::npos;
  if (!marked && !spelling.starts_with("SENT-")) return Name::word;
  const std::string folded = fold_case(spelling);
  if (std::ranges::count(kMarks, folded) > 0) return Name::mark;
  return std::ranges::count(kFillers, folded) > 0 ? Name::filler : Name::word;
}

}  // namespace

bool is_non_word(std::string_view spelling) { return kind_of_name(spelling) != Name::word; }

WordId Spellings::label(std::string_view spelling) {
  if (spelling.empty()) return WordId::none;
  std::string normal;
  if (!is_ascii(spelling)) spelling = normal = composed(spelling);
  const std::uint32_t number = met_.add(spelling);
  if (number < ids_.size()) return ids_[number];
  const Name kind = kind_of_name(spelling);
  if (kind == Name::mark) return ids_.emplace_back(WordId{kFirstNonWord});
  if (kind == Name::filler) {
    if (fillers_.empty()) fillers_.emplace_back();
    fillers_.emplace_back(spelling);
    return ids_.emplace_back(static_cast<WordId>(kFirstNonWord + fillers_.size() - 1));
  }
  return ids_.emplace_back(add_distinct(std::string(spelling)));
}

std::vector<std::string> Spellings::take() { return std::exchange(*this, {}).words_; }

}  // namespace espalier::detail
