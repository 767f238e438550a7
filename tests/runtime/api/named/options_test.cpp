// The table of options against the fields of C++.
#include <doctest/doctest.h>

#include <cmath>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "named/named_options.hpp"

namespace espalier::detail {
namespace {

/// What a parse of text, or else one of frames, says against the options.
std::string objection_to(const ParseOptions& options) {
  Parser parser(compile_string("S -> 'a'").table);
  try {
    parser.parse(Lattice::from_sentence("a"), options);
    if (!options.repair && !options.fallback)
      parser.check_spelling(Tokens(std::vector<std::string>{"<blank>", "a"}), options);
  } catch (const Error& error) {
    return error.message();
  }
  return "";
}

TEST_CASE("a field that is set directly has the range of its name") {
  int tried = 0;
  for (const OptionField& field : option_fields()) {
    const Option& option = field.option;
    // The fields of counts and budgets have types with no wrong values.
    if (option.range.is_whole || option.name.starts_with("max-")) continue;
    INFO(option.name);
    ++tried;
    const auto objection_at = [&](double value) {
      NamedOptions named;
      field.set(named, value);
      return objection_to(named.parse);
    };
    CHECK(objection_at(option.usual.value_or(std::max(option.range.least, 0.0))) == "");
    CHECK(objection_at(NAN).starts_with(option.name));
    // Only C++ takes a negative scale.
    const bool is_scale = &option == &option::kLmScale || &option == &option::kAcousticScale;
    if (!is_scale)
      CHECK(objection_at(std::nextafter(option.range.least, -INFINITY)).starts_with(option.name));
    if (option.range.most < 1e100)
      CHECK(objection_at(option.range.most * 1.01).starts_with(option.name));
  }
  CHECK(tried > 15);
}

TEST_CASE("the defaults of the fields are those of the table") {
  const ParseOptions options;
  CHECK(options.scoring.grammar_scale == option::kGrammarScale.usual);
  CHECK(options.hesitation_cost == option::kHesitationCost.usual);
  CHECK(SearchOptions().hesitation_cost == option::kHesitationCost.usual);
  CHECK(options.ctc.blank_penalty == option::kBlankPenalty.usual);
  CHECK(options.window == option::kWindow.usual);
  CHECK(options.budget.bytes == option::kMaxMemory({}) * (1U << 20U));
}

}  // namespace
}  // namespace espalier::detail
