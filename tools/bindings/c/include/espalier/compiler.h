/* The part of the C interface that needs the compiler or a script engine. It is in the library
 * espalier_c, and follows the conventions of espalier/espalier.h.
 */
#pragma once

#include "espalier/espalier.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Options: format, encoding, start, language, max-states, import-path (which may be repeated) and
 * the switch strict. `espalier_table_warnings` has the warnings. */
ESPALIER_API espalier_error* espalier_compile_file(const char* path, const char* const* options,
                                                   espalier_table** table);
ESPALIER_API espalier_error* espalier_compile_string(const char* text, const char* const* options,
                                                     espalier_table** table);
/* Loads the file if it is a table, and otherwise compiles it. */
ESPALIER_API espalier_error* espalier_load_or_compile(const char* path, const char* const* options,
                                                      espalier_table** table);

/* The parser's grammar, with its active rules and its lists, for a recogniser: "prompt", "words",
 * "words-json", "arpa", "fsg" or "gbnf". Options: max-tokens, max-transitions. `notes` may be NULL;
 * it gets how the text differs from the grammar, a note a line. */
ESPALIER_API espalier_error* espalier_export_grammar(const espalier_parser* parser,
                                                     const char* format, const char* const* options,
                                                     char** notes, char** text);

/* Lets the switch "meaning" run SISR tags. A grammar of intents does not need it. */
ESPALIER_API espalier_error* espalier_parser_use_sisr(espalier_parser* parser);

#ifdef __cplusplus
}
#endif
