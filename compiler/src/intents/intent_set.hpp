// A grammar of intents as it was written, whether by Home Assistant's rules or by Rhasspy's.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/diagnostics.hpp"
#include "intent/conditions.hpp"

namespace espalier::detail::intents {

enum class TemplateId : std::uint32_t {};
enum class ListId : std::uint32_t {};
enum class ScopeId : std::uint32_t {};
enum class QuoteId : std::uint32_t {};

inline constexpr ScopeId kGlobalScope{0};

/// A template's whole text, for messages.
struct Quote {
  std::string text;
  SourcePlace place;
};

/// Templates match characters: neighbours with no gap between them are parts of one word.
struct Template {
  enum class Kind : std::uint8_t {
    text,  ///< With no white space.
    gap,
    sequence,
    choice,
    permutation,  ///< All the parts in any order, with gaps around each.
    rule,         ///< A reference to the rule that `text` names.
    list,         ///< A reference to the list that `text` names.
    tag,          ///< The one part is whole words, and `text` is their tag.
  };

  Kind kind = Kind::sequence;
  QuoteId quote{};
  std::string text;
  std::vector<TemplateId> parts;
  std::string slot;  ///< What a list or a tag fills, if anything.
};

struct ValueList {
  /// An open list is one that is used and not defined, and so has values only at run time.
  enum class Kind : std::uint8_t { values, range, wildcard, open };
  struct Value {
    TemplateId in{};
    std::string out;  ///< JSON; empty if the words stand for themselves.
    IntentContext context;
  };

  std::string name;
  Kind kind = Kind::values;
  ScopeId scope = kGlobalScope;
  std::vector<Value> values;
};

struct Scope {
  std::map<std::string, TemplateId, std::less<>> rules;
  std::map<std::string, ListId, std::less<>> lists;
};

struct KeyValues {
  std::string key;
  std::vector<std::string> values;  ///< None stands for any.
  std::string slot;                 ///< Gets the context's value, if there is such a slot.
};

/// Sentences that share all that they mean and need.
struct Block {
  std::string intent;
  SourcePlace place;
  ScopeId scope = kGlobalScope;  ///< Its names hide the global ones, even within global rules.
  std::vector<TemplateId> sentences;
  std::string slots;  ///< The fixed ones, as a JSON object; empty if there are none.
  std::vector<KeyValues> required;
  std::vector<KeyValues> excluded;
  std::vector<std::string> keywords;  ///< A sentence must have one of them, if there are any.
};

struct Range {
  std::int64_t from = 0;
  std::int64_t to = 0;
  std::int64_t step = 1;
  int tenths = 10;  ///< Each whole number is followed by its fractions, in steps of so many tenths.
  double multiplier = 1;
};

class IntentSet {
 public:
  explicit IntentSet(Diagnostics& sink) : diagnostics(sink) {}

  TemplateId add(Template node);
  /// Words as they stand: brackets mean nothing in them.
  TemplateId add_phrase(std::string_view phrase, QuoteId quote);
  std::vector<ValueList::Value> values_of(const Range& range, QuoteId quote);

  /// "in 'TEMPLATE': message"
  std::string about(QuoteId quote, std::string_view message) const;
  [[noreturn]] void fail(QuoteId quote, std::string_view message,
                         Error::Kind kind = Error::Kind::malformed) const;

  Diagnostics& diagnostics;
  std::string language;
  IdVector<QuoteId, Quote> quotes;
  IdVector<TemplateId, Template> templates;
  IdVector<ListId, ValueList> lists;
  IdVector<ScopeId, Scope> scopes{Scope()};
  std::vector<Block> blocks;
  std::vector<TemplateId> skip_phrases;
};

}  // namespace espalier::detail::intents
