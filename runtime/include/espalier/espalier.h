/* The runtime for C, and for any language that can call C.
 *
 * A function that can fail returns an error, or NULL for success; no exception ever leaves it.
 * What it makes comes back through its last argument, which is NULL after a failure. Each `_free`
 * takes NULL too. Strings are UTF-8, and those returned live as long as the object they came from.
 * Tables, models, lattices and results may be shared by threads; the rest belong to one at a time.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "espalier/export.hpp"

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using) */
typedef struct espalier_error espalier_error;
typedef struct espalier_table espalier_table;
typedef struct espalier_model espalier_model;
typedef struct espalier_lattice espalier_lattice;
typedef struct espalier_builder espalier_builder;
typedef struct espalier_reader espalier_reader;
typedef struct espalier_parser espalier_parser;
typedef struct espalier_result espalier_result;

typedef enum espalier_error_kind {
  ESPALIER_ERROR_IO = 1,
  ESPALIER_ERROR_MALFORMED = 2,
  ESPALIER_ERROR_UNSUPPORTED = 3,
  ESPALIER_ERROR_TOO_LARGE = 4,
  ESPALIER_ERROR_USAGE = 5,
  ESPALIER_ERROR_MEMORY = 6,
  ESPALIER_ERROR_INTERNAL = 7
} espalier_error_kind;

typedef enum espalier_status {
  ESPALIER_PARSED = 0,
  ESPALIER_NO_PARSE = 1,
  ESPALIER_PARTIAL = 2,
  ESPALIER_REJECTED = 3,
  ESPALIER_LIMIT = 4,
  ESPALIER_REPAIRED = 5
} espalier_status;
/* NOLINTEND(modernize-use-using) */

ESPALIER_API espalier_error_kind espalier_error_get_kind(const espalier_error* error);
/* "file:line:column: what, and the mend" */
ESPALIER_API const char* espalier_error_message(const espalier_error* error);
ESPALIER_API void espalier_error_free(espalier_error* error);

ESPALIER_API espalier_error* espalier_table_load(const char* path, espalier_table** table);
ESPALIER_API espalier_error* espalier_table_from_bytes(const void* bytes, size_t size,
                                                       espalier_table** table);
ESPALIER_API void espalier_table_free(espalier_table* table);

/* An ARPA file. */
ESPALIER_API espalier_error* espalier_model_load(const char* path, espalier_model** model);
ESPALIER_API void espalier_model_free(espalier_model* model);

/* One path, from words separated by white space. */
ESPALIER_API espalier_error* espalier_lattice_from_sentence(const char* sentence,
                                                            espalier_lattice** lattice);
ESPALIER_API void espalier_lattice_free(espalier_lattice* lattice);

/* Nodes are numbered from 0 as they are added; paths lead from the first to the last. */
ESPALIER_API espalier_error* espalier_builder_new(espalier_builder** builder);
/* A negative time is an unknown one. */
ESPALIER_API espalier_error* espalier_builder_add_node(espalier_builder* builder, double seconds);
/* Scores are natural logs, and "" is silence. */
ESPALIER_API espalier_error* espalier_builder_add_arc(espalier_builder* builder, uint32_t from,
                                                      uint32_t to, const char* word,
                                                      double acoustic, double language);
/* Leaves the builder empty, for the next lattice. */
ESPALIER_API espalier_error* espalier_builder_build(espalier_builder* builder,
                                                    espalier_lattice** lattice);
ESPALIER_API void espalier_builder_free(espalier_builder* builder);

/* The format is detected. `symbols` is the path of a "word id" table, or NULL. */
ESPALIER_API espalier_error* espalier_reader_open(const char* path, const char* symbols,
                                                  espalier_reader** reader);
/* Gives a NULL lattice at the end. After an error, the next call goes on with the next record. */
ESPALIER_API espalier_error* espalier_reader_next(espalier_reader* reader,
                                                  espalier_lattice** lattice);
ESPALIER_API void espalier_reader_free(espalier_reader* reader);

/* `model` may be NULL. The parser keeps both alive, so they may be freed at once. */
ESPALIER_API espalier_error* espalier_parser_new(const espalier_table* table,
                                                 const espalier_model* model,
                                                 espalier_parser** parser);
/* Sets an option for later parses, such as "lm-scale"; docs/c-and-python.md lists them. */
ESPALIER_API espalier_error* espalier_parser_set(espalier_parser* parser, const char* option,
                                                 double value);
/* "best-first", which is exact and the default; "beam"; or "exhaustive". */
ESPALIER_API espalier_error* espalier_parser_set_strategy(espalier_parser* parser,
                                                          const char* name);
/* Each of these three copies its list, which replaces the one before; a count of 0 clears it. */
ESPALIER_API espalier_error* espalier_parser_set_rules(espalier_parser* parser,
                                                       const char* const* rules, size_t count);
ESPALIER_API espalier_error* espalier_parser_set_hesitations(espalier_parser* parser,
                                                             const char* const* words,
                                                             size_t count);
ESPALIER_API espalier_error* espalier_parser_set_words(espalier_parser* parser, const char* symbol,
                                                       const char* const* phrases, size_t count);
ESPALIER_API espalier_error* espalier_parse(espalier_parser* parser,
                                            const espalier_lattice* lattice,
                                            espalier_result** result);
ESPALIER_API void espalier_parser_free(espalier_parser* parser);

/* These cannot fail, and need a result that is not NULL. */
ESPALIER_API espalier_status espalier_result_status(const espalier_result* result);
ESPALIER_API double espalier_result_score(const espalier_result* result);
ESPALIER_API size_t espalier_result_word_count(const espalier_result* result);
/* NULL past the last word. */
ESPALIER_API const char* espalier_result_word(const espalier_result* result, size_t index);
/* Bracketed; "" if there is no tree. */
ESPALIER_API const char* espalier_result_tree(const espalier_result* result);
/* Everything else (times, tags, slots, alternatives), as `espalier parse --json` prints it. */
ESPALIER_API const char* espalier_result_json(const espalier_result* result);
ESPALIER_API void espalier_result_free(espalier_result* result);

#ifdef __cplusplus
}
#endif
