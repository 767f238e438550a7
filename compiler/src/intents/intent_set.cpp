#include "intents/intent_set.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "intent/wording.hpp"
#include "intents/limits.hpp"
#include "text/unicode.hpp"

namespace espalier::detail::intents {

TemplateId IntentSet::add(Template node) {
  if (templates.size() == kMaxTemplateNodes) {
    fail(node.quote,
         fmt::format("the grammar has more than {} pieces; give long lists at run time",
                     kMaxTemplateNodes),
         Error::Kind::too_large);
  }
  if (node.kind == Template::Kind::text) node.text = with_plain_apostrophes(std::move(node.text));
  return templates.add(std::move(node));
}

TemplateId IntentSet::add_phrase(std::string_view phrase, QuoteId quote) {
  std::vector<TemplateId> parts;
  for (std::string_view word = take_word(phrase); !word.empty(); word = take_word(phrase)) {
    if (!parts.empty()) parts.push_back(add({Template::Kind::gap, quote}));
    parts.push_back(add({Template::Kind::text, quote, std::string(word)}));
  }
  if (parts.size() == 1) return parts.front();
  return add({Template::Kind::sequence, quote, {}, std::move(parts)});
}

std::vector<ValueList::Value> IntentSet::values_of(const Range& range, QuoteId quote) {
  constexpr std::int64_t kFarthest = 1'000'000'000'000;
  if (range.from > range.to || range.step <= 0) {
    fail(quote, "a range must go upward, by a step of at least 1");
  }
  if (range.from < -kFarthest || range.to > kFarthest || range.step > kFarthest ||
      (range.to - range.from) / range.step * (10 / range.tenths) > std::int64_t{kMaxRangeSize}) {
    fail(quote,
         fmt::format("a range may have {} numbers of up to 12 digits; give it a step",
                     kMaxRangeSize),
         Error::Kind::too_large);
  }
  std::vector<ValueList::Value> values;
  for (std::int64_t whole = range.from; whole <= range.to; whole += range.step) {
    for (std::int64_t tenths = whole * 10; tenths < (whole + 1) * 10; tenths += range.tenths) {
      std::string digits = fmt::format("{}{}", tenths < 0 ? "-" : "", std::abs(tenths) / 10);
      if (tenths % 10 != 0) digits += fmt::format(".{}", std::abs(tenths) % 10);
      // Adding 0 clears the sign of a negative zero.
      const double value = static_cast<double>(tenths) / 10 * range.multiplier + 0;
      values.push_back({add({Template::Kind::text, quote, digits}), fmt::format("{:.15g}", value)});
    }
  }
  return values;
}

std::string IntentSet::about(QuoteId quote, std::string_view message) const {
  constexpr std::size_t kLongest = 200;
  const std::string& text = quotes[quote].text;
  const bool fits = text.size() <= kLongest && text.find('\n') == std::string::npos;
  return fmt::format("in {}: {}", fits ? "'" + text + "'" : excerpt(text), message);
}

void IntentSet::fail(QuoteId quote, std::string_view message, Error::Kind kind) const {
  diagnostics.fail(quotes[quote].place, about(quote, message), kind);
}

}  // namespace espalier::detail::intents
