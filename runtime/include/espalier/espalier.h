/* The runtime for C, and for any language that can call C.
 *
 * A function that can fail returns an error, or NULL for success; no exception ever leaves it.
 * What it makes comes back through its last argument, which is NULL after a failure. Each `_free`
 * takes NULL too. Strings are UTF-8, and those returned live as long as the object they came from.
 * Builders, readers, parsers and streams belong to one thread at a time; the rest may be shared.
 *
 * An argument `options` is NULL, or a list of "name=value" that ends with NULL; a switch needs no
 * value. espalier/compiler.h adds what needs the compiler or a script engine.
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
typedef struct espalier_lexicon espalier_lexicon;
typedef struct espalier_list espalier_list;
typedef struct espalier_tokens espalier_tokens;
typedef struct espalier_canceller espalier_canceller;
typedef struct espalier_stream espalier_stream;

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

/* The caller fills in these three, and their fields will not change. */

/* A phrase of a list, with what it stands for. */
typedef struct espalier_entry {
  const char* phrase;
  const char* value;
  int is_json;                /* Whether `value` is JSON, such as a number, rather than a text. */
  const char* const* context; /* Such as "domain=light", in the form of `options`. */
} espalier_entry;

/* A word, or "" for silence, between two points such as frames. The first point is 0. */
typedef struct espalier_hypothesis {
  uint32_t from, to;
  const char* word;
  double acoustic, language;
  double start_time, end_time; /* Seconds; unknown unless the end is above 0. */
} espalier_hypothesis;

enum espalier_number_type {
  ESPALIER_FLOAT32 = 0,
  ESPALIER_FLOAT64 = 1,
  ESPALIER_FLOAT16 = 2,
  ESPALIER_BFLOAT16 = 3
};

/* A CTC model's log probabilities, probabilities or logits. They are read where they lie. */
typedef struct espalier_matrix {
  const void* data;
  int type; /* An espalier_number_type. */
  size_t frames, columns;
  ptrdiff_t frame_stride, column_stride; /* In bytes; 0 for one frame after another. */
} espalier_matrix;

/* The library fills in these four, and may add fields at their ends. A negative time or
 * confidence is an unknown one. */

/* A tag, or a rule with the words that it matched. */
typedef struct espalier_span {
  const char* name;
  const char* text;
  uint32_t start, end; /* Positions among the words; the end is exclusive. */
  double start_time, end_time;
  double confidence;
} espalier_span;

/* A stretch of the sentence that is not what was heard. */
typedef struct espalier_repair {
  const char* heard;
  const char* text;
  uint32_t start, end;
} espalier_repair;

/* A stretch of the sentence that lowers its reliability, as `Doubt` in espalier/result.hpp. */
typedef struct espalier_doubt {
  const char* reason; /* "changed", "negation", "protected" and so on; a release may add more. */
  const char* heard;
  const char* text;
  const char* rival; /* If the reason is "ambiguous", the other sentence's words here; else "". */
  uint32_t start, end;
} espalier_doubt;

/* As `Progress` in espalier/incremental.hpp. Both lists of words end with NULL. */
typedef struct espalier_progress {
  uint32_t point;
  double score;
  int complete;
  int exact;
  const char* const* prefix;
  const char* const* next;
  const char* limit;
} espalier_progress;
/* NOLINTEND(modernize-use-using) */

/* Of the library that is running, such as "0.1.0". */
ESPALIER_API const char* espalier_version(void); /* NOLINT(modernize-redundant-void-arg) */
/* For a string that comes back through a `char**`. */
ESPALIER_API void espalier_string_free(char* text);

ESPALIER_API espalier_error_kind espalier_error_get_kind(const espalier_error* error);
/* "file:line:column: what, and the mend" */
ESPALIER_API const char* espalier_error_message(const espalier_error* error);
/* The options that may mend it, such as "encoding" or "format=text"; NULL past the last. */
ESPALIER_API const char* espalier_error_option(const espalier_error* error, size_t index);
ESPALIER_API void espalier_error_free(espalier_error* error);

ESPALIER_API espalier_error* espalier_table_load(const char* path, espalier_table** table);
ESPALIER_API espalier_error* espalier_table_from_bytes(const void* bytes, size_t size,
                                                       espalier_table** table);
ESPALIER_API espalier_error* espalier_table_save(const espalier_table* table, const char* path);
/* The warnings from compiling it, one a line. */
ESPALIER_API const char* espalier_table_warnings(const espalier_table* table);
ESPALIER_API int espalier_table_has_intents(const espalier_table* table);
ESPALIER_API void espalier_table_free(espalier_table* table);

/* An ARPA file. */
ESPALIER_API espalier_error* espalier_model_load(const char* path, espalier_model** model);
ESPALIER_API void espalier_model_free(espalier_model* model);

/* Pronunciations, as CMUdict and Kaldi write them. Options: encoding. */
ESPALIER_API espalier_error* espalier_lexicon_load(const char* path, const char* const* options,
                                                   espalier_lexicon** lexicon);
ESPALIER_API void espalier_lexicon_free(espalier_lexicon* lexicon);

/* Phrases known only at run time. A list is indexed once, however many parsers use it. */
ESPALIER_API espalier_error* espalier_list_new(const char* const* phrases, size_t count,
                                               espalier_list** list);
ESPALIER_API espalier_error* espalier_list_with_values(const espalier_entry* entries, size_t count,
                                                       espalier_list** list);
/* A phrase a line. Options: encoding; the switch values, for CSV, TSV or JSON with a value for
 * each phrase; name, to choose among the lists of such a file. */
ESPALIER_API espalier_error* espalier_list_load(const char* path, const char* const* options,
                                                espalier_list** list);
ESPALIER_API void espalier_list_free(espalier_list* list);

/* What the columns of a CTC model's matrices stand for. Options: blank, word-boundary, encoding. */
ESPALIER_API espalier_error* espalier_tokens_new(const char* const* names, size_t count,
                                                 const char* const* options,
                                                 espalier_tokens** tokens);
ESPALIER_API espalier_error* espalier_tokens_load(const char* path, const char* const* options,
                                                  espalier_tokens** tokens);
ESPALIER_API void espalier_tokens_free(espalier_tokens* tokens);

/* While it is set, the parses that watch it end as ESPALIER_LIMIT. Any thread may set it. */
ESPALIER_API espalier_error* espalier_canceller_new(espalier_canceller** canceller);
ESPALIER_API void espalier_canceller_set(espalier_canceller* canceller, int cancelled);
ESPALIER_API void espalier_canceller_free(espalier_canceller* canceller);

/* One path, from a written text. The parser reads its marks and digits, unless "verbatim". */
ESPALIER_API espalier_error* espalier_lattice_from_sentence(const char* sentence,
                                                            espalier_lattice** lattice);
ESPALIER_API const char* espalier_lattice_id(const espalier_lattice* lattice);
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
/* Options: format, encoding, symbols, frame-shift, scores; the switches keep-ids and
 * split-segments. */
ESPALIER_API espalier_error* espalier_reader_open_with(const char* path, const char* const* options,
                                                       espalier_reader** reader);
/* The same for a file's content, such as a service's answer. It is copied. */
ESPALIER_API espalier_error* espalier_reader_from_bytes(const void* bytes, size_t size,
                                                        const char* const* options,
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
/* Each of these six copies its list, which replaces the one before; a count of 0 clears it. */
ESPALIER_API espalier_error* espalier_parser_set_rules(espalier_parser* parser,
                                                       const char* const* rules, size_t count);
ESPALIER_API espalier_error* espalier_parser_set_hesitations(espalier_parser* parser,
                                                             const char* const* words,
                                                             size_t count);
ESPALIER_API espalier_error* espalier_parser_set_words(espalier_parser* parser, const char* symbol,
                                                       const char* const* phrases, size_t count);
/* The rules whose slots are wanted; the switch "slots" alone asks for all. */
ESPALIER_API espalier_error* espalier_parser_set_slots(espalier_parser* parser,
                                                       const char* const* rules, size_t count);
/* Rules, lists and intents whose words must be heard as they stand. It turns on reliability. */
ESPALIER_API espalier_error* espalier_parser_set_protect(espalier_parser* parser,
                                                         const char* const* names, size_t count);
/* Words to take out of the grammar and its lists. */
ESPALIER_API espalier_error* espalier_parser_set_without(espalier_parser* parser,
                                                         const char* const* words, size_t count);
/* In these four, a last argument of NULL clears the setting. The parser keeps what it is given. */
ESPALIER_API espalier_error* espalier_parser_set_list(espalier_parser* parser, const char* symbol,
                                                      const espalier_list* list);
ESPALIER_API espalier_error* espalier_parser_set_context(espalier_parser* parser, const char* key,
                                                         const char* value);
ESPALIER_API espalier_error* espalier_parser_set_lexicon(espalier_parser* parser,
                                                         const espalier_lexicon* lexicon);
ESPALIER_API espalier_error* espalier_parser_set_canceller(espalier_parser* parser,
                                                           const espalier_canceller* canceller);
/* Warnings, one a line: slots that are no rule, and words that `tokens` (or NULL) cannot spell. */
ESPALIER_API espalier_error* espalier_parser_check(espalier_parser* parser,
                                                   const espalier_tokens* tokens, char** warnings);
ESPALIER_API espalier_error* espalier_parse(espalier_parser* parser,
                                            const espalier_lattice* lattice,
                                            espalier_result** result);
ESPALIER_API espalier_error* espalier_parse_matrix(espalier_parser* parser,
                                                   const espalier_matrix* matrix,
                                                   const espalier_tokens* tokens,
                                                   espalier_result** result);
ESPALIER_API void espalier_parser_free(espalier_parser* parser);

/* Parses while the speaker talks, with the table and the options that `parser` has now. With
 * `tokens` it takes CTC frames, and with NULL word hypotheses in any order. */
ESPALIER_API espalier_error* espalier_stream_new(const espalier_parser* parser,
                                                 const espalier_tokens* tokens,
                                                 espalier_stream** stream);
/* Takes the options that `parser` has now. A stream of frames must be between utterances. */
ESPALIER_API espalier_error* espalier_stream_set_options(espalier_stream* stream,
                                                         const espalier_parser* parser);
ESPALIER_API espalier_error* espalier_stream_add(espalier_stream* stream,
                                                 const espalier_hypothesis* hypothesis);
ESPALIER_API espalier_error* espalier_stream_push(espalier_stream* stream,
                                                  const espalier_matrix* frames);
/* The answer belongs to the stream, and lasts until this is called again. */
ESPALIER_API espalier_error* espalier_stream_progress(espalier_stream* stream,
                                                      const espalier_progress** progress);
/* Ends the utterance, at the highest point or at this one, and gets ready for the next. */
ESPALIER_API espalier_error* espalier_stream_finish(espalier_stream* stream,
                                                    espalier_result** result);
ESPALIER_API espalier_error* espalier_stream_finish_at(espalier_stream* stream, uint32_t point,
                                                       espalier_result** result);
ESPALIER_API void espalier_stream_free(espalier_stream* stream);

/* These cannot fail, and need a result that is not NULL. */
ESPALIER_API espalier_status espalier_result_status(const espalier_result* result);
ESPALIER_API double espalier_result_score(const espalier_result* result);
ESPALIER_API size_t espalier_result_word_count(const espalier_result* result);
/* NULL past the last word. */
ESPALIER_API const char* espalier_result_word(const espalier_result* result, size_t index);
/* Bracketed; "" if there is no tree. */
ESPALIER_API const char* espalier_result_tree(const espalier_result* result);
/* Whether the result is proven best. */
ESPALIER_API int espalier_result_exact(const espalier_result* result);
/* What ran out, such as "time" or "cancelled"; "" if nothing did. */
ESPALIER_API const char* espalier_result_limit(const espalier_result* result);
/* From 0 to 1; negative if it was not asked for, or if there is no sentence. */
ESPALIER_API double espalier_result_confidence(const espalier_result* result);
ESPALIER_API double espalier_result_reliability(const espalier_result* result);
/* With the switch "meaning", the intent or the value of the SISR tags, as JSON; else "null".
 * A rejected result has one too. */
ESPALIER_API const char* espalier_result_meaning(const espalier_result* result);
/* Each gives NULL past the last. The slots are those asked for, outermost first. */
ESPALIER_API const espalier_span* espalier_result_slot(const espalier_result* result, size_t index);
ESPALIER_API const espalier_span* espalier_result_tag(const espalier_result* result, size_t index);
ESPALIER_API const espalier_repair* espalier_result_repair(const espalier_result* result,
                                                           size_t index);
/* With reliability; the gravest first, and NULL past the last. */
ESPALIER_API const espalier_doubt* espalier_result_doubt(const espalier_result* result,
                                                         size_t index);
/* Everything, alternatives and reasons too, as `espalier parse --json` prints it. */
ESPALIER_API const char* espalier_result_json(const espalier_result* result);
ESPALIER_API void espalier_result_free(espalier_result* result);

#ifdef __cplusplus
}
#endif
