// What C and Python both need from beyond the runtime.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "espalier/error.hpp"
#include "espalier/grammar_export.hpp"
#ifdef ESPALIER_HAS_SISR
#include "espalier/sisr.hpp"
#endif

namespace espalier::detail {

/// Throws `Error`.
inline ExportFormat export_format_named(std::string_view name) {
  constexpr std::pair<std::string_view, ExportFormat> kFormats[] = {
      {"prompt", ExportFormat::prompt},
      {"words", ExportFormat::words},
      {"words-json", ExportFormat::words_json},
      {"arpa", ExportFormat::arpa},
      {"fsg", ExportFormat::fsg},
      {"gbnf", ExportFormat::gbnf}};
  std::string message = "there is no format '" + std::string(name) + "'; use one of:";
  for (const auto& [known, format] : kFormats) {
    if (known == name) return format;
    message.append(" ").append(known);
  }
  throw Error(Error::Kind::usage, {}, message);
}

/// For `NamedOptions::run_scripts`.
inline std::string run_sisr([[maybe_unused]] const Table& table,
                            [[maybe_unused]] const Sentence& sentence) {
#ifdef ESPALIER_HAS_SISR
  return meaning(table, sentence);
#else
  throw Error(Error::Kind::unsupported, {}, "built without SISR; install Duktape and build again");
#endif
}

}  // namespace espalier::detail
