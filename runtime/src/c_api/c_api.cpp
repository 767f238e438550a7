#include <new>
#include <string>

#include "c_api/named_options.hpp"
#include "espalier/espalier.h"
#include "espalier/lattice_io.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"

using espalier::Error;

struct espalier_error {
  espalier_error_kind kind;
  std::string message;
};
struct espalier_table {
  espalier::Table value;
};
struct espalier_model {
  espalier::LanguageModel value;
};
struct espalier_lattice {
  espalier::Lattice value;
};
struct espalier_builder {
  espalier::LatticeBuilder value;
};
struct espalier_reader {
  espalier::LatticeReader value;
};
struct espalier_parser {
  espalier::Parser value;
  espalier::detail::NamedOptions options;
};
/// The strings are made with the result, so that reading them cannot fail.
struct espalier_result {
  espalier::Result value;
  std::string tree;
  std::string json;
};

namespace {

/// Needs no memory to report, and is never freed.
espalier_error* out_of_memory() {
  static espalier_error error{ESPALIER_ERROR_MEMORY, "out of memory"};
  return &error;
}

espalier_error_kind kind_of(const Error& error) {
  switch (error.kind()) {
    case Error::Kind::io: return ESPALIER_ERROR_IO;
    case Error::Kind::malformed: return ESPALIER_ERROR_MALFORMED;
    case Error::Kind::unsupported: return ESPALIER_ERROR_UNSUPPORTED;
    case Error::Kind::too_large: return ESPALIER_ERROR_TOO_LARGE;
    case Error::Kind::usage: return ESPALIER_ERROR_USAGE;
  }
  return ESPALIER_ERROR_INTERNAL;
}

espalier_error* new_error(espalier_error_kind kind, const char* message) noexcept {
  try {
    return new espalier_error{kind, message};
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  }
}

template <class Action>
espalier_error* attempt(Action action) {
  try {
    action();
    return nullptr;
  } catch (const Error& error) {
    return new_error(kind_of(error), error.what());
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const std::exception& error) {
    return new_error(ESPALIER_ERROR_INTERNAL, error.what());
  }
}

template <class T>
T* given(T* pointer, const char* name) {
  if (pointer == nullptr) throw Error(Error::Kind::usage, {}, std::string(name) + " is NULL");
  return pointer;
}

std::vector<std::string> strings_of(const char* const* list, size_t count) {
  std::vector<std::string> strings;
  for (size_t i = 0; i < count; ++i) {
    strings.emplace_back(given(given(list, "the list")[i], "an item of the list"));
  }
  return strings;
}

espalier::ParseOptions& options_of(espalier_parser* parser) {
  return given(parser, "parser")->options.parse;
}

/// Stores the object that `create` returns, or NULL if it throws.
template <class Object, class Create>
espalier_error* make(Object** place, Create create) {
  return attempt([&] {
    *given(place, "the last argument") = nullptr;
    *place = create();
  });
}

}  // namespace

espalier_error_kind espalier_error_get_kind(const espalier_error* error) { return error->kind; }
const char* espalier_error_message(const espalier_error* error) { return error->message.c_str(); }

void espalier_error_free(espalier_error* error) {
  if (error != out_of_memory()) delete error;
}

espalier_error* espalier_table_load(const char* path, espalier_table** table) {
  return make(table,
              [&] { return new espalier_table{espalier::Table::load(given(path, "path"))}; });
}

espalier_error* espalier_table_from_bytes(const void* bytes, size_t size, espalier_table** table) {
  return make(table, [&] {
    const std::string_view view(static_cast<const char*>(given(bytes, "bytes")), size);
    return new espalier_table{espalier::Table::from_bytes(view)};
  });
}

espalier_error* espalier_model_load(const char* path, espalier_model** model) {
  return make(model, [&] {
    return new espalier_model{espalier::LanguageModel::load(given(path, "path"))};
  });
}

espalier_error* espalier_lattice_from_sentence(const char* sentence, espalier_lattice** lattice) {
  return make(lattice, [&] {
    return new espalier_lattice{espalier::Lattice::from_sentence(given(sentence, "sentence"))};
  });
}

espalier_error* espalier_builder_new(espalier_builder** builder) {
  return make(builder, [] { return new espalier_builder; });
}

espalier_error* espalier_builder_add_node(espalier_builder* builder, double seconds) {
  return attempt([&] {
    given(builder, "builder")->value.add_node(seconds < 0 ? std::nullopt : std::optional(seconds));
  });
}

espalier_error* espalier_builder_add_arc(espalier_builder* builder, uint32_t from, uint32_t to,
                                         const char* word, double acoustic, double language) {
  return attempt([&] {
    espalier::LatticeBuilder& draft = given(builder, "builder")->value;
    draft.add_arc({espalier::NodeId{from}, espalier::NodeId{to}, draft.word(given(word, "word")),
                   acoustic, language});
  });
}

espalier_error* espalier_builder_build(espalier_builder* builder, espalier_lattice** lattice) {
  return make(lattice,
              [&] { return new espalier_lattice{given(builder, "builder")->value.build()}; });
}

espalier_error* espalier_reader_open(const char* path, const char* symbols,
                                     espalier_reader** reader) {
  return make(reader, [&] {
    const espalier::ReadOptions options{.symbols = symbols != nullptr ? symbols : ""};
    return new espalier_reader{espalier::LatticeReader(given(path, "path"), options)};
  });
}

espalier_error* espalier_reader_next(espalier_reader* reader, espalier_lattice** lattice) {
  return make(lattice, [&] {
    std::optional<espalier::Lattice> next = given(reader, "reader")->value.next();
    return next ? new espalier_lattice{std::move(*next)} : nullptr;
  });
}

espalier_error* espalier_parser_new(const espalier_table* table, const espalier_model* model,
                                    espalier_parser** parser) {
  return make(parser, [&] {
    espalier::detail::NamedOptions options;
    if (model != nullptr) options.parse.scoring.model = model->value;
    return new espalier_parser{espalier::Parser(given(table, "table")->value), std::move(options)};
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

espalier_error* espalier_parse(espalier_parser* parser, const espalier_lattice* lattice,
                               espalier_result** result) {
  return make(result, [&] {
    const espalier::detail::NamedOptions& options = given(parser, "parser")->options;
    espalier::Result found = parser->value.parse(given(lattice, "lattice")->value, options.parse);
    std::string tree = found.tree.bracketed();
    std::string json = to_json(found, options.json);
    return new espalier_result{std::move(found), std::move(tree), std::move(json)};
  });
}

espalier_status espalier_result_status(const espalier_result* result) {
  switch (result->value.status) {
    case espalier::Status::parsed: return ESPALIER_PARSED;
    case espalier::Status::no_parse: return ESPALIER_NO_PARSE;
    case espalier::Status::partial: return ESPALIER_PARTIAL;
    case espalier::Status::rejected: return ESPALIER_REJECTED;
    case espalier::Status::repaired: return ESPALIER_REPAIRED;
    case espalier::Status::limit: break;
  }
  return ESPALIER_LIMIT;
}

double espalier_result_score(const espalier_result* result) { return result->value.score.total; }
size_t espalier_result_word_count(const espalier_result* result) {
  return result->value.words.size();
}
const char* espalier_result_tree(const espalier_result* result) { return result->tree.c_str(); }
const char* espalier_result_json(const espalier_result* result) { return result->json.c_str(); }

const char* espalier_result_word(const espalier_result* result, size_t index) {
  const std::vector<espalier::Word>& words = result->value.words;
  return index < words.size() ? words[index].text.c_str() : nullptr;
}

void espalier_table_free(espalier_table* table) { delete table; }
void espalier_model_free(espalier_model* model) { delete model; }
void espalier_lattice_free(espalier_lattice* lattice) { delete lattice; }
void espalier_builder_free(espalier_builder* builder) { delete builder; }
void espalier_reader_free(espalier_reader* reader) { delete reader; }
void espalier_parser_free(espalier_parser* parser) { delete parser; }
void espalier_result_free(espalier_result* result) { delete result; }
