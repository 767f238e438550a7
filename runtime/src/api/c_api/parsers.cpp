// A parser, its options, and parses of a whole input.
#include "c_api/calls.hpp"

using namespace espalier::detail::c_api;

namespace {

espalier::ParseOptions& options_of(espalier_parser* parser) {
  return given(parser, "parser")->options.parse;
}

}  // namespace

espalier_error* espalier_parser_new(const espalier_table* table, const espalier_model* model,
                                    espalier_parser** parser) {
  return make(parser, [&] {
    espalier::detail::NamedOptions options;
    if (model != nullptr) options.parse.scoring.model = model->value;
    const espalier::Table& shared = given(table, "table")->value;
    return new espalier_parser{shared, espalier::Parser(shared), std::move(options)};
  });
}

espalier_error* espalier_parser_set(espalier_parser* parser, const char* option, double value) {
  return attempt([&] { given(parser, "parser")->options.set(given(option, "option"), value); });
}

espalier_error* espalier_parser_set_strategy(espalier_parser* parser, const char* name) {
  return attempt(
      [&] { options_of(parser).strategy = espalier::detail::strategy_named(given(name, "name")); });
}

espalier_error* espalier_parser_set_rules(espalier_parser* parser, const char* const* rules,
                                          size_t count) {
  return attempt([&] { options_of(parser).active_rules = strings_of(rules, count); });
}

espalier_error* espalier_parser_set_hesitations(espalier_parser* parser, const char* const* words,
                                                size_t count) {
  return attempt([&] { options_of(parser).hesitations = strings_of(words, count); });
}

espalier_error* espalier_parser_set_words(espalier_parser* parser, const char* symbol,
                                          const char* const* phrases, size_t count) {
  return attempt([&] {
    auto& lists = options_of(parser).words;
    const std::string name = given(symbol, "symbol");
    if (count == 0) {
      lists.erase(name);
    } else {
      lists.insert_or_assign(name, espalier::WordList(strings_of(phrases, count)));
    }
  });
}

espalier_error* espalier_parser_set_list(espalier_parser* parser, const char* symbol,
                                         const espalier_list* list) {
  if (list == nullptr) return espalier_parser_set_words(parser, symbol, nullptr, 0);
  return attempt(
      [&] { options_of(parser).words.insert_or_assign(given(symbol, "symbol"), list->value); });
}

espalier_error* espalier_parser_set_slots(espalier_parser* parser, const char* const* rules,
                                          size_t count) {
  return attempt(
      [&] { given(parser, "parser")->options.json.slot_names = strings_of(rules, count); });
}

espalier_error* espalier_parser_set_protect(espalier_parser* parser, const char* const* names,
                                            size_t count) {
  return attempt([&] { options_of(parser).protect = strings_of(names, count); });
}

espalier_error* espalier_parser_set_without(espalier_parser* parser, const char* const* words,
                                            size_t count) {
  return attempt([&] { options_of(parser).without = strings_of(words, count); });
}

espalier_error* espalier_parser_set_context(espalier_parser* parser, const char* key,
                                            const char* value) {
  return attempt([&] {
    auto& context = options_of(parser).context;
    if (value == nullptr) {
      context.erase(given(key, "key"));
    } else {
      context.insert_or_assign(given(key, "key"), value);
    }
  });
}

espalier_error* espalier_parser_set_lexicon(espalier_parser* parser,
                                            const espalier_lexicon* lexicon) {
  return attempt([&] {
    options_of(parser).lexicon = lexicon != nullptr ? std::optional(lexicon->value) : std::nullopt;
  });
}

espalier_error* espalier_parser_set_canceller(espalier_parser* parser,
                                              const espalier_canceller* canceller) {
  return attempt([&] {
    given(parser, "parser")->options.cancel = canceller != nullptr ? canceller->value : nullptr;
  });
}

espalier_error* espalier_canceller_new(espalier_canceller** canceller) {
  return make(canceller,
              [] { return new espalier_canceller{std::make_shared<std::atomic<bool>>(false)}; });
}

void espalier_canceller_set(espalier_canceller* canceller, int cancelled) {
  *canceller->value = cancelled != 0;
}

espalier_error* espalier_parse(espalier_parser* parser, const espalier_lattice* lattice,
                               espalier_result** result) {
  return make(result, [&] {
    const auto options = resolved_options(parser);
    return new espalier_result(parser->value.parse(given(lattice, "lattice")->value, options.parse),
                               options.json);
  });
}

espalier_error* espalier_parse_matrix(espalier_parser* parser, const espalier_matrix* matrix,
                                      const espalier_tokens* tokens, espalier_result** result) {
  return make(result, [&] {
    const auto options = resolved_options(parser);
    return new espalier_result(
        parser->value.parse(view_of(matrix), given(tokens, "tokens")->value, options.parse),
        options.json);
  });
}

espalier_error* espalier_parser_check(espalier_parser* parser, const espalier_tokens* tokens,
                                      char** warnings) {
  return make(warnings, [&] {
    const auto options = resolved_options(parser);
    std::string lines = lines_of(check_slots(parser->table, options.json));
    if (tokens != nullptr)
      lines += lines_of(parser->value.check_spelling(tokens->value, options.parse));
    return new_string(lines);
  });
}

void espalier_canceller_free(espalier_canceller* canceller) { delete canceller; }
void espalier_parser_free(espalier_parser* parser) { delete parser; }
