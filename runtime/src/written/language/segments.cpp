#include "language/segments.hpp"

#include <utf8proc.h>

#include <array>
#include <utility>

#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

using SegmentKind = Segment::Kind;
using CodePoint = utf8proc_int32_t;

constexpr auto kAsciiKinds = [] {
  std::array<SegmentKind, 128> kinds{};
  kinds.fill(SegmentKind::mark);
  for (std::size_t c = 'a'; c <= 'z'; ++c) kinds[c] = kinds[c - 'a' + 'A'] = SegmentKind::letters;
  for (std::size_t c = '0'; c <= '9'; ++c) kinds[c] = SegmentKind::number;
  for (const unsigned char c : std::string_view("#$%&*+<=>@")) kinds[c] = SegmentKind::symbol;
  for (const unsigned char c : std::string_view("()[]{}")) kinds[c] = SegmentKind::bracket;
  kinds['\''] = SegmentKind::apostrophe;
  kinds[' '] = SegmentKind::pause;
  return kinds;
}();

bool is_within(CodePoint c, std::initializer_list<std::pair<CodePoint, CodePoint>> ranges) {
  return std::ranges::any_of(ranges,
                             [c](auto range) { return range.first <= c && c <= range.second; });
}

/// Hebrew's and Arabic's vowel points, the tatweel, and variation selectors.
bool is_optional_sign(CodePoint c) {
  return is_within(
      c,
      {{0x0591, 0x05BD}, {0x05C1, 0x05C2}, {0x0640, 0x0640}, {0x064B, 0x0652}, {0xFE00, 0xFE0F}});
}

/// The ASCII character that this is a shape of, or itself.
CodePoint plain_shape(CodePoint c) {
  constexpr CodePoint kFullWidth = 0xFEE0;
  switch (c) {
    case 0x00B4:
    case 0x02BC:
    case 0x05F3:
    case 0x2018:
    case 0x2019: return '\'';
    case 0x05BE:
    case 0x2010:
    case 0x2011:
    case 0x2012:
    case 0x2013:
    case 0x2212: return '-';
    case 0x066A: return '%';
    case 0x066B: return '.';
    case 0x066C: return ',';
    case 0x2044: return '/';
    default: break;
  }
  // The full-width comma ends a clause, and never stands within a number.
  if (c > 0xFF00 && c <= 0xFF5E && c != 0xFF0C) return c - kFullWidth;
  if (utf8proc_category(c) != UTF8PROC_CATEGORY_ND) return c;
  CodePoint zero = c;  // Unicode keeps each script's digits together and in order.
  while (utf8proc_category(zero - 1) == UTF8PROC_CATEGORY_ND) --zero;
  return '0' + (c - zero) % 10;
}

SegmentKind kind_beyond_ascii(CodePoint c) {
  switch (utf8proc_category(c)) {
    case UTF8PROC_CATEGORY_SC:
    case UTF8PROC_CATEGORY_SM:
    case UTF8PROC_CATEGORY_NO: return SegmentKind::symbol;
    case UTF8PROC_CATEGORY_SO:
      return c == U'°' || c == U'℃' || c == U'℉' || c == U'№' ? SegmentKind::symbol
                                                              : SegmentKind::pause;
    case UTF8PROC_CATEGORY_PO:
      if (c == U'§' || c == U'‰') return SegmentKind::symbol;
      return c == U'·' || c == U'״' ? SegmentKind::mark : SegmentKind::pause;
    case UTF8PROC_CATEGORY_PC:
    case UTF8PROC_CATEGORY_PD:
    case UTF8PROC_CATEGORY_PS:
    case UTF8PROC_CATEGORY_PE:
    case UTF8PROC_CATEGORY_PI:
    case UTF8PROC_CATEGORY_PF:
    case UTF8PROC_CATEGORY_SK:
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_CC: return SegmentKind::pause;
    default: return is_spaceless(c) ? SegmentKind::syllable : SegmentKind::letters;
  }
}

/// Where full case folding is not enough. Empty if it is.
std::string_view special_folding(CodePoint c) {
  switch (c) {
    case U'İ': return "i";
    case U'Ё':
    case U'ё': return "е";  // Russians write the dots or not, as they please.
    case U'Ș':
    case U'ș': return "ş";  // Romanian is written with either.
    case U'Ț':
    case U'ț': return "ţ";
    case 0x0622:
    case 0x0623:
    case 0x0625: return "\u0627";  // Alef, with its hamza or without.
    case 0x06A9: return "\u0643";  // Persian's kaf and yeh, and Arabic's.
    case 0x06CC: return "\u064A";
    case U'℃': return "°c";
    case U'℉': return "°f";
    default: return {};
  }
}

SegmentKind fold_ascii(CodePoint c, const Language& language, std::string& folded) {
  if (c == 'I' && language.has_dotless_i) {
    folded += "ı";
  } else {
    folded += static_cast<char>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
  }
  return kAsciiKinds[static_cast<std::size_t>(c)];
}

bool begins_with_digit(std::string_view text) {
  const CodePoint c =
      text.empty() ? 0 : plain_shape(static_cast<CodePoint>(take_character(text).code));
  return c >= '0' && c <= '9';
}

/// "[unk]" and "<unk>" are a recogniser's notes, and not the words within them.
bool is_annotation(std::string_view token) {
  if (token.size() < 4 || (token[0] != '[' && token[0] != '<')) return false;
  const auto is_name = [](char c) { return c == '_' || is_ascii_letter(c); };
  return token.back() == (token[0] == '[' ? ']' : '>') &&
         std::ranges::all_of(token.substr(1, token.size() - 2), is_name);
}

}  // namespace

Segment::Kind fold_character(std::string_view& text, const Language& language,
                             std::string& folded) {
  const Character character = take_character(text);
  const auto c = static_cast<CodePoint>(character.code);
  const std::string_view bytes = character.bytes;
  if (c < 0x80) return fold_ascii(c, language, folded);
  if (!character.is_valid()) {
    folded += bytes;
    return SegmentKind::letters;
  }
  if (const CodePoint plain = plain_shape(c); plain < 0x80)
    return fold_ascii(plain, language, folded);
  if (utf8proc_category(c) == UTF8PROC_CATEGORY_CF || is_optional_sign(c))
    return SegmentKind::letters;
  const std::string_view special = special_folding(c);
  folded += special.empty() ? fold_case(bytes) : std::string(special);
  return kind_beyond_ascii(c);
}

bool Segments::continues_number(char mark, std::string_view rest) const {
  return is(size() - 1, SegmentKind::number) &&
         std::string_view(".,:/").find(mark) != std::string_view::npos && begins_with_digit(rest);
}

/// A minus or a decimal mark, unless it joins the digits to what is before it, as in "B-52".
bool Segments::begins_number(char mark, std::string_view rest) const {
  if (mark != '-' && mark != '.' && mark != ',') return false;
  const std::size_t last = size() - 1;
  const bool is_free = size() == 0 || is(last, SegmentKind::bracket) ||
                       is(last, SegmentKind::pause) ||
                       (mark == '-' && is(last, SegmentKind::syllable)) ||
                       (size() == 1 && (is(0, SegmentKind::symbol) || folded(0) == "\""));
  return is_free && begins_with_digit(rest);
}

void Segments::assign(std::string_view token, const Language& language) {
  token_ = token;
  folded_.clear();
  segments_.clear();
  const auto size_of = [](std::string_view text) {
    return static_cast<std::uint32_t>(text.size());
  };
  if (is_annotation(token)) {
    folded_ = fold_case(token);
    segments_.push_back({SegmentKind::symbol, 0, size_of(token), 0, size_of(folded_)});
    return;
  }
  for (std::string_view rest = token; !rest.empty();) {
    Segment next{{}, size_of(token) - size_of(rest), 0, size_of(folded_), 0};
    next.kind = fold_character(rest, language, folded_);
    next.end = size_of(token) - size_of(rest);
    next.folded_end = size_of(folded_);
    if (next.folded_end == next.folded_begin) continue;
    if (next.kind == SegmentKind::mark &&
        (continues_number(folded_.back(), rest) || begins_number(folded_.back(), rest))) {
      next.kind = SegmentKind::number;
    }
    if (next.kind <= SegmentKind::number && is(size() - 1, next.kind)) {
      segments_.back().end = next.end;
      segments_.back().folded_end = next.folded_end;
    } else {
      segments_.push_back(next);
    }
  }
  const bool is_debt = is(1, SegmentKind::symbol) && is(2, SegmentKind::number) && folded(0) == "-";
  if (is_debt) segments_[0].kind = SegmentKind::symbol;  // "-$5"
}

std::size_t Segments::first_said() const {
  return std::ranges::find(segments_, false, &Segment::is_mark) - segments_.begin();
}

std::size_t Segments::last_said() const {
  std::size_t last = size() - 1;
  while (last < size() && segments_[last].is_mark()) --last;
  return last;
}

std::size_t Segments::end_of_word(std::size_t first) const {
  if (is(first, SegmentKind::syllable)) return first;
  std::size_t last = first;
  for (std::size_t i = first + 1; i < size(); ++i) {
    if (is(i, SegmentKind::syllable) || is(i, SegmentKind::pause)) break;
    if (!segments_[i].is_mark()) last = i;
  }
  return last;
}

std::vector<std::string> said_words(std::string_view text, const Language& language) {
  Segments segments;
  segments.assign(text, language);
  std::vector<std::string> words;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    if (segments.is_elision(i) || segments.is_elision(i - 1)) {
      words.back() += segments.folded(i);
    } else if (!segments[i].is_mark()) {
      words.emplace_back(segments.folded(i));
    }
  }
  return words;
}

}  // namespace espalier::detail
