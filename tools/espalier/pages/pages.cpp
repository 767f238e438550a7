#include "pages/pages.hpp"

#include <fmt/core.h>

#include <cmath>

#include "espalier/output.hpp"
#include "espalier/reports.hpp"
#include "pages/assets.hpp"

namespace espalier::cli {
namespace {

/// `data` holds no "<", which `json_string` escapes, so nothing in it can end its element.
std::string page(std::string_view style, std::string_view script, std::string_view data) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Espalier</title>
<style>
{}{}</style>
</head>
<body>
<noscript>This page needs JavaScript to draw itself. It loads nothing.</noscript>
<script type="application/json" id="data">{}</script>
<script>
{}{}</script>
</body>
</html>
)",
                     assets::page_css, style, data, assets::page_js, script);
}

std::string number(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::format("{:.9g}", *value) : "null";
}

std::string array(std::size_t size, auto item) {
  std::string json = "[";
  for (std::size_t i = 0; i < size; ++i) json += (i == 0 ? "" : ",") + item(i);
  return json + ']';
}

template <class Items>
std::string array_of(const Items& items, auto item) {
  return array(items.size(), [&](std::size_t i) { return item(items[i]); });
}

std::string word_json(const Word& word) {
  return fmt::format(R"({{"text":{},"arc":{},"skipped":{},"confidence":{},"time":{}}})",
                     json_string(word.text), word.arc, word.skipped, number(word.confidence),
                     word.time
                         ? fmt::format("[{},{}]", number(word.time->start), number(word.time->end))
                         : "null");
}

std::string repair_json(const Repair& repair) {
  return fmt::format(R"({{"heard":{},"text":{}}})", json_string(repair.heard),
                     json_string(repair.text));
}

std::string doubt_json(const Doubt& doubt) {
  return fmt::format(R"({{"reason":"{}","heard":{},"text":{},"rival":{}}})",
                     to_string(doubt.reason), json_string(doubt.heard), json_string(doubt.text),
                     json_string(doubt.rival));
}

std::string node_json(const Tree::Node& node) {
  const std::string_view branch = node.kind == Tree::Kind::tag ? "tag" : "rule";
  return fmt::format(R"({{"kind":"{}","label":{},"start":{},"end":{},"size":{}}})",
                     node.kind == Tree::Kind::word ? "word" : branch, json_string(node.label),
                     node.start, node.end, node.size);
}

std::string sentence_json(const Sentence& sentence) {
  return fmt::format(
      R"({{"score":{},"acoustic":{},"language":{},"grammar":{},"confidence":{},"words":{},)"
      R"("tree":{},"reliability":{},"repairs":{},"doubts":{}}})",
      number(sentence.score.total), number(sentence.score.acoustic),
      number(sentence.score.language), number(sentence.score.grammar), number(sentence.confidence),
      array_of(sentence.words, word_json), array_of(sentence.tree, node_json),
      number(sentence.reliability), array_of(sentence.repairs, repair_json),
      array_of(sentence.doubts, doubt_json));
}

std::string failure_json(const Failure& failure) {
  return fmt::format(
      R"({{"words":{},"heard":{},"heardEnd":{},"expected":{},"expectedEnd":{},"unknown":{}}})",
      array_of(failure.prefix, word_json), array_of(failure.heard, json_string), failure.heard_end,
      array_of(failure.expected, json_string), failure.expected_end,
      array_of(failure.unknown, json_string));
}

/// An arc is [from, to, word, score].
std::string lattice_json(const Lattice& lattice, const Scales& given) {
  const Scales& own = lattice.scales();
  const double acoustic = given.acoustic.value_or(own.acoustic.value_or(1));
  const double language = given.language.value_or(own.language.value_or(1));
  const double penalty = given.word_penalty.value_or(own.word_penalty.value_or(0));
  const auto arc_json = [&](const Arc& arc) {
    const double score = acoustic * arc.acoustic + language * arc.language +
                         (arc.word == WordId::none ? 0 : penalty);
    return fmt::format("[{},{},{},{}]", static_cast<std::size_t>(arc.from),
                       static_cast<std::size_t>(arc.to), static_cast<std::size_t>(arc.word),
                       number(score));
  };
  const auto time_json = [&](std::size_t i) {
    return number(lattice.time(static_cast<NodeId>(i)));
  };
  const auto spelling_json = [&](std::size_t i) {
    return json_string(lattice.spelling(static_cast<WordId>(i)));
  };
  return fmt::format(R"({{"nodes":{},"times":{},"words":{},"arcs":{}}})", lattice.node_count(),
                     lattice.has_times() ? array(lattice.node_count(), time_json) : "null",
                     array(lattice.word_count(), spelling_json),
                     array_of(lattice.arcs(), arc_json));
}

std::string sentence_if_any(const Result& result) {
  return has_sentence(result) ? sentence_json(result) : "null";
}

/// `guess` and `lattice` are JSON.
std::string result_page(const Result& result, std::string_view guess, std::string_view lattice) {
  return page(
      assets::view_css,
      fmt::format("{}{}{}", assets::view_lattice_js, assets::view_chart_js, assets::view_js),
      fmt::format(R"({{"id":{},"status":"{}","exact":{},"limit":{},"best":{},"guess":{},)"
                  R"("alternatives":{},"failure":{},"lattice":{}}})",
                  json_string(result.id), to_string(result.status), result.exact,
                  json_string(result.limit), sentence_if_any(result), guess,
                  array_of(result.alternatives, sentence_json),
                  result.failure ? failure_json(*result.failure) : "null", lattice));
}

}  // namespace

std::string stats_page(const Table& table, const std::string& name, std::size_t top) {
  return page(assets::stats_css, assets::stats_js,
              fmt::format(R"({{"name":{},"report":{}}})", json_string(name),
                          table_report(table, {.json = true, .top = top})));
}

std::string view_page(const Lattice& lattice, const Scales& scales, const Result& result,
                      const Result& guess) {
  return result_page(result, sentence_if_any(guess), lattice_json(lattice, scales));
}

std::string view_page(const Result& result) { return result_page(result, "null", "null"); }

}  // namespace espalier::cli
