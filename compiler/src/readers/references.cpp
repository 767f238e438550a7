#include "readers/references.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>

namespace espalier::detail {
namespace {

namespace fs = std::filesystem;
using Text = std::string_view;

Text before_last_dot(Text name) { return name.substr(0, name.rfind('.')); }
Text after_last_dot(Text name) { return name.substr(name.rfind('.') + 1); }

/// Where the grammar "a.b.c" may lie, seen from a file of the grammar `importer`.
std::vector<fs::path> file_names(Text grammar, Text importer) {
  std::string nested(grammar);
  std::ranges::replace(nested, '.', '/');
  nested.erase(0, nested.find_first_not_of('/'));
  std::string package_root;
  for (auto up = std::ranges::count(importer, '.'); up > 0; --up) package_root += "../";

  std::vector<fs::path> names;
  for (const std::string& stem : {nested, package_root + nested, std::string(grammar),
                                  std::string(after_last_dot(grammar))}) {
    for (const char* suffix : {".gram", ".jsgf", ".jgram"}) names.emplace_back(stem + suffix);
  }
  return names;
}

bool has_scheme(Text uri) {
  const std::size_t end = uri.find_first_of(":/");
  return end != Text::npos && uri[end] == ':';
}

/// The file that `uri` names, or nothing if that is not on this machine.
std::optional<fs::path> local_path(Text uri, Text base) {
  std::string full(uri);
  if (!has_scheme(uri) && !uri.starts_with('/')) {
    full.insert(0, base.substr(0, base.rfind('/') + 1));
  }
  Text rest = full;
  if (rest.starts_with("file:")) rest.remove_prefix(Text("file:").size());
  if (rest.starts_with("//localhost/")) rest.remove_prefix(Text("//localhost").size());
  if (rest.starts_with("///")) rest.remove_prefix(2);
  if (has_scheme(rest) || rest.starts_with("//")) return {};

  std::string path;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    unsigned char byte = 0;
    const char* const digits = rest.data() + i + 1;
    const bool is_escape = rest[i] == '%' && i + 2 < rest.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    path += is_escape ? static_cast<char>(byte) : rest[i];
    if (is_escape) i += 2;
  }
  return path;
}

}  // namespace

References::References(const Document& document, Library& library, GrammarBuilder& builder,
                       Diagnostics& diagnostics)
    : document_(document), library_(library), builder_(builder), diagnostics_(diagnostics) {
  for (const auto& [name, place] : document.imports) {
    const Text grammar = before_last_dot(name);
    const Document* const target = find_grammar(grammar, place);
    if (target == nullptr) {
      diagnostics.fail(place,
                       fmt::format("cannot find the grammar {}; put {} beside this file or under "
                                   "an import path",
                                   excerpt(grammar), file_names(grammar, {}).front().string()),
                       Error::Kind::io);
    }
    imports_.push_back({grammar, after_last_dot(name), target});
    if (imports_.back().rule != "*") exported(*target, imports_.back().rule, place);
  }
}

SymbolId References::resolve(ExpansionId id) {
  const Expansion& reference = document_.expansions[id];
  if (is_builtin_uri(reference.text) && document_.find(reference.text) == nullptr) {
    return resolve_builtin(reference);
  }
  const bool is_srgs =
      document_.format == GrammarFormat::abnf || document_.format == GrammarFormat::grxml;
  return is_srgs ? resolve_uri(id) : resolve_name(reference);
}

SymbolId References::resolve_builtin(const Expansion& reference) {
  const std::string& uri = reference.text;
  if (const Document* const target =
          library_.builtin({uri, reference.place, document_.is_dtmf, document_.language})) {
    return builder_.rule(uri, target->place);
  }
  diagnostics_.tolerate(
      Concern::undefined, reference.place,
      fmt::format("{} is not built in: there are boolean, currency, date, digits, "
                  "number, phone and time, by key and in English; refer to a "
                  "file, or fill it with a word list when parsing",
                  excerpt(uri)));
  return builder_.define(uri, reference.place);
}

const Document* References::find_grammar(Text name, SourcePlace place) {
  const auto [known, is_new] = grammars_.try_emplace(std::string(name));
  if (!is_new) return known->second;
  for (const Document& loaded : library_.documents()) {
    if (loaded.name == name) return known->second = &loaded;
  }
  return known->second = library_.find(file_names(name, document_.name), place);
}

SymbolId References::resolve_name(const Expansion& reference) {
  const std::string& name = reference.text;
  if (document_.find(name) != nullptr) return builder_.rule(name, reference.place);
  if (name.find('.') != Text::npos) return resolve_qualified_name(reference);

  const Import* found = nullptr;
  for (const Import& import : imports_) {
    const Document::Definition* const rule = import.document->find(name);
    if (rule == nullptr || !(import.rule == name || (import.rule == "*" && rule->is_public))) {
      continue;
    }
    if (found != nullptr && found->document != import.document) {
      diagnostics_.fail(reference.place,
                        fmt::format("<{0}> is imported twice; write <{1}.{0}> or <{2}.{0}>", name,
                                    found->grammar, import.grammar));
    }
    found = &import;
  }
  return builder_.rule(name, found == nullptr ? reference.place : found->document->place);
}

SymbolId References::resolve_qualified_name(const Expansion& reference) {
  const Text grammar = before_last_dot(reference.text);
  const Text rule = after_last_dot(reference.text);
  if (grammar == document_.name || grammar == after_last_dot(document_.name)) {
    return builder_.rule(rule, reference.place);
  }
  for (const Import& import : imports_) {
    if (after_last_dot(import.grammar) == grammar && import.document->find(rule) != nullptr) {
      return exported(*import.document, rule, reference.place);
    }
  }
  // A fully qualified name needs no import.
  const Document* const target = find_grammar(grammar, reference.place);
  return target == nullptr ? builder_.rule(reference.text, reference.place)
                           : exported(*target, rule, reference.place);
}

SymbolId References::resolve_uri(ExpansionId id) {
  const Expansion& reference = document_.expansions[id];
  const Text uri = reference.text;
  const std::size_t hash = uri.find('#');
  if (hash == 0) return builder_.rule(uri.substr(1), reference.place);

  const std::optional<fs::path> path = local_path(uri.substr(0, hash), document_.base);
  if (!path) {
    diagnostics_.tolerate(Concern::undefined, reference.place,
                          fmt::format("{} is no local file, and nothing is ever fetched; refer to "
                                      "a local copy, or fill it with a word list when parsing",
                                      excerpt(uri)));
    return builder_.define(uri, reference.place);
  }
  const Document* const target = library_.find({&*path, 1}, reference.place);
  if (target == nullptr) {
    diagnostics_.fail(reference.place,
                      fmt::format("cannot find the file {}; put it beside this one or under an "
                                  "import path, or write #name for a rule of this grammar",
                                  excerpt(path->string())),
                      Error::Kind::io);
  }
  check_fit(id, *target);
  if (hash != Text::npos) return exported(*target, uri.substr(hash + 1), reference.place);
  if (!target->root) {
    diagnostics_.fail(reference.place, fmt::format("{} declares no root rule; name one of its "
                                                   "rules after a '#'",
                                                   excerpt(uri)));
  }
  return builder_.rule(target->root->name, target->root->place);
}

void References::check_fit(ExpansionId id, const Document& target) {
  const SourcePlace place = document_.expansions[id].place;
  if (target.is_dtmf != document_.is_dtmf) {
    diagnostics_.tolerate(Concern::nonstandard, place,
                          "this joins a voice grammar with a DTMF one; give both the same mode");
  }
  const Text actual = target.format == GrammarFormat::abnf    ? "application/srgs"
                      : target.format == GrammarFormat::grxml ? "application/srgs+xml"
                                                              : "application/x-jsgf";
  const auto stated = document_.media_types.find(id);
  if (stated != document_.media_types.end() && stated->second != actual) {
    diagnostics_.tolerate(Concern::nonstandard, place,
                          fmt::format("the file's media type is {}, not {}; correct it or leave it "
                                      "out",
                                      actual, excerpt(stated->second)));
  }
}

SymbolId References::exported(const Document& target, Text rule, SourcePlace place) {
  const Document::Definition* const definition = target.find(rule);
  const std::string& file = diagnostics_.files()[target.place.file];
  if (definition == nullptr) {
    diagnostics_.fail(place, fmt::format("{} has no rule {}; check the name", file, excerpt(rule)));
  }
  if (!definition->is_public && &target != &document_) {
    diagnostics_.tolerate(Concern::nonstandard, place,
                          fmt::format("{} is private to {}; make it public", excerpt(rule), file));
  }
  return builder_.rule(rule, definition->place);
}

}  // namespace espalier::detail
