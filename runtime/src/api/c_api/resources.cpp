// What is loaded once and shared: tables, models, lexicons, lists and tokens.
#include "c_api/calls.hpp"
#include "espalier/intent.hpp"

using namespace espalier::detail::c_api;

namespace {

espalier::TokenOptions token_options(const char* const* options) {
  const Keywords keywords(options, {"blank", "word-boundary", "encoding"});
  return {keywords.text("blank"), keywords.text("word-boundary"), keywords.text("encoding")};
}

}  // namespace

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

espalier_error* espalier_table_save(const espalier_table* table, const char* path) {
  return attempt([&] { given(table, "table")->value.save(given(path, "path")); });
}

const char* espalier_table_warnings(const espalier_table* table) { return table->warnings.c_str(); }
int espalier_table_has_intents(const espalier_table* table) {
  return has_intents(table->value) ? 1 : 0;
}

espalier_error* espalier_lexicon_load(const char* path, const char* const* options,
                                      espalier_lexicon** lexicon) {
  return make(lexicon, [&] {
    const std::string encoding = Keywords(options, {"encoding"}).text("encoding");
    return new espalier_lexicon{espalier::Lexicon::load(given(path, "path"), encoding)};
  });
}

espalier_error* espalier_list_new(const char* const* phrases, size_t count, espalier_list** list) {
  return make(list,
              [&] { return new espalier_list{espalier::WordList(strings_of(phrases, count))}; });
}

espalier_error* espalier_list_with_values(const espalier_entry* entries, size_t count,
                                          espalier_list** list) {
  return make(list, [&] {
    std::vector<espalier::WordList::Entry> copies(count);
    for (size_t i = 0; i < count; ++i) {
      const espalier_entry& entry = given(entries, "entries")[i];
      copies[i] = {given(entry.phrase, "a phrase"), given(entry.value, "a value"),
                   entry.is_json != 0};
      const Keywords context(entry.context);
      copies[i].context.insert(context.all().begin(), context.all().end());
    }
    return new espalier_list{espalier::WordList::with_values(copies)};
  });
}

espalier_error* espalier_list_load(const char* path, const char* const* options,
                                   espalier_list** list) {
  return make(list, [&] {
    using espalier::WordList;
    const Keywords keywords(options, {"encoding", "values", "name"});
    const std::string encoding = keywords.text("encoding");
    const std::string name = keywords.text("name");
    given(path, "path");
    return new espalier_list{keywords.flag("values") || !name.empty()
                                 ? WordList::load_values(path, encoding, name)
                                 : WordList::load(path, encoding)};
  });
}

espalier_error* espalier_tokens_new(const char* const* names, size_t count,
                                    const char* const* options, espalier_tokens** tokens) {
  return make(tokens, [&] {
    return new espalier_tokens{espalier::Tokens(strings_of(names, count), token_options(options))};
  });
}

espalier_error* espalier_tokens_load(const char* path, const char* const* options,
                                     espalier_tokens** tokens) {
  return make(tokens, [&] {
    return new espalier_tokens{espalier::Tokens::load(given(path, "path"), token_options(options))};
  });
}

void espalier_table_free(espalier_table* table) { delete table; }
void espalier_model_free(espalier_model* model) { delete model; }
void espalier_lexicon_free(espalier_lexicon* lexicon) { delete lexicon; }
void espalier_list_free(espalier_list* list) { delete list; }
void espalier_tokens_free(espalier_tokens* tokens) { delete tokens; }
