#include "language/language.hpp"

#include <algorithm>
#include <array>

#include "text/vocabulary.hpp"

namespace espalier::detail {

Language::Language(std::string_view name) : tag(name.empty() ? "en" : name) {
  static constexpr auto kWithDecimalPoint = std::to_array<std::string_view>(
      {"am", "ar", "bn", "cy", "en", "fa", "fil", "ga",  "gu", "he", "hi",
       "ja", "km", "kn", "ko", "ml", "mn", "mr",  "ms",  "mt", "my", "ne",
       "pa", "si", "sw", "ta", "te", "th", "ur",  "yue", "zh"});
  std::ranges::replace(tag, '_', '-');
  primary = fold_case(tag.substr(0, tag.find('-')));
  is_english = primary == "en";
  has_dotless_i = primary == "tr" || primary == "az";
  decimal_mark = std::ranges::binary_search(kWithDecimalPoint, primary) ? '.' : ',';
}

}  // namespace espalier::detail
