#include "readings/enclosures.hpp"

#include <algorithm>
#include <array>

#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

using EnclosureKind = Enclosure::Kind;
constexpr std::size_t kNowhere = std::string_view::npos;

struct EnclosingMark {
  std::string_view text;
  EnclosureKind kind;
  bool opens;
};

/// A mark comes before those that it begins with.
// clang-format off
constexpr auto kEnclosingMarks = std::to_array<EnclosingMark>({
    {"(", EnclosureKind::round, true},   {")", EnclosureKind::round, false},
    {"（", EnclosureKind::round, true},  {"）", EnclosureKind::round, false},
    {"[", EnclosureKind::square, true},  {"]", EnclosureKind::square, false},
    {"［", EnclosureKind::square, true}, {"］", EnclosureKind::square, false},
    {"【", EnclosureKind::square, true}, {"】", EnclosureKind::square, false},
    {"〔", EnclosureKind::square, true}, {"〕", EnclosureKind::square, false},
    {"<|", EnclosureKind::tag, true},    {"|>", EnclosureKind::tag, false},
    {">>", EnclosureKind::tag, true},
    {"<", EnclosureKind::angle, true},   {">", EnclosureKind::angle, false},
    {"*", EnclosureKind::asterisks, true},
    {"♪", EnclosureKind::notes, true},   {"♫", EnclosureKind::notes, true},
    {"♬", EnclosureKind::notes, true},   {"🎵", EnclosureKind::notes, true},
    {"🎶", EnclosureKind::notes, true}});
// clang-format on

constexpr auto kBeginsEnclosingMark = [] {
  std::array<bool, 256> begins{};
  for (const EnclosingMark& mark : kEnclosingMarks)
    begins[static_cast<unsigned char>(mark.text[0])] = true;
  return begins;
}();

/// Null if there is none, as at the end of the text.
const EnclosingMark* enclosing_mark_at(std::string_view text, std::size_t at) {
  if (at >= text.size() || !kBeginsEnclosingMark[static_cast<unsigned char>(text[at])])
    return nullptr;
  const auto* found = std::ranges::find_if(kEnclosingMarks, [&](const EnclosingMark& mark) {
    return text.substr(at).starts_with(mark.text);
  });
  return found == kEnclosingMarks.end() ? nullptr : found;
}

/// The size of the mark at this byte, if it is of this kind; else 0.
std::size_t mark_size(std::string_view text, std::size_t at, EnclosureKind kind) {
  const EnclosingMark* mark = enclosing_mark_at(text, at);
  return mark != nullptr && mark->kind == kind ? mark->text.size() : 0;
}

std::size_t find_mark(std::string_view text, std::size_t from, EnclosureKind kind) {
  for (; from < text.size(); ++from) {
    if (mark_size(text, from, kind) > 0) return from;
  }
  return kNowhere;
}

std::size_t after_marks(std::string_view text, std::size_t at, EnclosureKind kind) {
  while (const std::size_t size = mark_size(text, at, kind)) at += size;
  return at;
}

/// False for a place out of range, such as that before the first.
bool is_alphanumeric_at(std::string_view text, std::size_t at) {
  return at < text.size() && (is_digit(text[at]) || is_ascii_letter(text[at]));
}

std::size_t end_of_brackets(std::string_view text, std::size_t at, EnclosureKind kind) {
  for (std::size_t depth = 0; (at = find_mark(text, at, kind)) != kNowhere;) {
    const EnclosingMark& mark = *enclosing_mark_at(text, at);
    at += mark.text.size();
    depth = mark.opens ? depth + 1 : depth - 1;
    if (depth == 0) return at;
  }
  return text.size();
}

/// The asterisks touch the words between them, and no others. So "a * b * c" and "a*b*c" have none.
std::size_t end_of_asterisks(std::string_view text, std::size_t begin) {
  if (is_alphanumeric_at(text, begin - 1) || (begin > 0 && text[begin - 1] == '*')) return kNowhere;
  const std::size_t first = after_marks(text, begin, EnclosureKind::asterisks);
  const std::size_t close = text.find('*', first);
  if (close == kNowhere || text[first] == ' ' || text[close - 1] == ' ') return kNowhere;
  const std::size_t end = after_marks(text, close, EnclosureKind::asterisks);
  return is_alphanumeric_at(text, end) ? kNowhere : end;
}

/// Notes with no partner enclose nothing. No more close than opened, for the next line may follow.
std::size_t end_of_notes(std::string_view text, std::size_t begin) {
  const std::size_t first = after_marks(text, begin, EnclosureKind::notes);
  const std::size_t close = find_mark(text, first, EnclosureKind::notes);
  if (close == kNowhere) return first;
  std::size_t end = close;
  while (end - close < first - begin && mark_size(text, end, EnclosureKind::notes) > 0)
    end += mark_size(text, end, EnclosureKind::notes);
  return end;
}

std::size_t end_of_angle(std::string_view text, std::size_t begin) {
  std::size_t at = begin + 1;
  while (at < text.size() && (is_ascii_letter(text[at]) || text[at] == '_')) ++at;
  return at > begin + 2 && text.substr(at).starts_with('>') ? at + 1 : kNowhere;
}

std::size_t end_of_tag(std::string_view text, std::size_t begin) {
  if (text[begin] == '>') {
    const bool begins_token = begin == 0 || text[begin - 1] == ' ';
    return begins_token ? std::min(text.find_first_not_of('>', begin), text.size()) : kNowhere;
  }
  const std::size_t bar = text.find_first_of("| ", begin + 2);
  return bar != kNowhere && text.substr(bar).starts_with("|>") ? bar + 2 : kNowhere;
}

std::size_t end_of_enclosure(std::string_view text, std::size_t begin, EnclosureKind kind) {
  switch (kind) {
    case EnclosureKind::angle: return end_of_angle(text, begin);
    case EnclosureKind::asterisks: return end_of_asterisks(text, begin);
    case EnclosureKind::notes: return end_of_notes(text, begin);
    case EnclosureKind::tag: return end_of_tag(text, begin);
    default: return end_of_brackets(text, begin, kind);
  }
}

}  // namespace

bool may_open_enclosure(std::string_view token) {
  for (std::size_t at = 0; at < token.size(); ++at) {
    if (!kBeginsEnclosingMark[static_cast<unsigned char>(token[at])]) continue;
    if (enclosing_mark_at(token, at) != nullptr) return true;
  }
  return false;
}

std::optional<Enclosure> next_enclosure(std::string_view text, std::size_t from) {
  for (; from < text.size(); ++from) {
    const EnclosingMark* mark = enclosing_mark_at(text, from);
    if (mark == nullptr || !mark->opens) continue;
    const std::size_t end = end_of_enclosure(text, from, mark->kind);
    if (end != kNowhere) return Enclosure{mark->kind, from, end};
  }
  return std::nullopt;
}

bool has_enclosing_mark(std::string_view text, Enclosure::Kind kind) {
  return find_mark(text, 0, kind) != kNowhere;
}

std::string without_enclosing_marks(std::string_view text, Enclosure::Kind kind) {
  std::string rest;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t size = mark_size(text, at, kind);
    rest += size > 0 ? ' ' : text[at];
    at += std::max<std::size_t>(size, 1);
  }
  return rest;
}

}  // namespace espalier::detail
