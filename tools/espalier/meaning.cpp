#include "meaning.hpp"

#include "espalier/intent.hpp"

#ifdef ESPALIER_HAS_SISR
#include "espalier/sisr.hpp"
#endif

namespace espalier::cli {

void add_meaning(const Table& table, OutputFormat format, JsonOptions& json) {
  if (format != OutputFormat::text && format != OutputFormat::json) {
    throw usage_error("this output format has no place for --meaning; use --json");
  }
  if (has_intents(table)) {
    json.meaning = intent;
    return;
  }
#ifdef ESPALIER_HAS_SISR
  json.meaning = [table](const Sentence& sentence) { return meaning(table, sentence); };
#else
  throw usage_error("--meaning needs Duktape, which this build lacks; install it and build again");
#endif
}

}  // namespace espalier::cli
