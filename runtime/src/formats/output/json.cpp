#include <algorithm>
#include <array>

#include "espalier/output.hpp"
#include "output/json_writer.hpp"
#include "support/ids.hpp"

namespace espalier {
namespace {

using detail::JsonWriter;

std::string_view name_of(Forest::Kind kind) {
  switch (kind) {
    case Forest::Kind::word: return "word";
    case Forest::Kind::rule: return "rule";
    case Forest::Kind::tag: return "tag";
    case Forest::Kind::group: return "group";
    case Forest::Kind::rest: break;
  }
  return "rest";
}

void write_alternatives(JsonWriter& json, const std::vector<Forest::Alternative>& alternatives) {
  json.array(alternatives, [&](const Forest::Alternative& alternative) {
    json.object([&] {
      json.key("children").array(alternative.children, [&](auto child) { json.number(child); });
      json.key("score").number(alternative.score);
    });
  });
}

void write_forest(JsonWriter& json, const Forest& forest) {
  json.object([&] {
    json.key("nodes").array(forest.nodes, [&](const Forest::Node& node) {
      json.object([&] {
        json.key("kind").string(name_of(node.kind));
        json.key("label").string(node.label);
        json.key("start").number(detail::raw(node.start));
        json.key("end").number(detail::raw(node.end));
        if (!forest.times.empty()) {
          const std::array time{forest.times[detail::raw(node.start)],
                                forest.times[detail::raw(node.end)]};
          json.key("time").array(time, [&](double seconds) { json.number(seconds); });
        }
        write_alternatives(json.key("alternatives"), node.alternatives);
      });
    });
    write_alternatives(json.key("roots"), forest.roots);
  });
}

void write_strings(JsonWriter& json, const std::vector<std::string>& strings) {
  json.array(strings, [&](const std::string& text) { json.string(text); });
}

void write_words(JsonWriter& json, const std::vector<Word>& words) {
  json.array(words, [&](const Word& word) { json.string(word.text); });
}

void write_interval(JsonWriter& json, const std::optional<Interval>& time) {
  if (!time) return json.null();
  json.array(std::array{time->start, time->end}, [&](double seconds) { json.number(seconds); });
}

void write_spans(JsonWriter& json, std::string_view name_key, const std::vector<Span>& spans) {
  json.array(spans, [&](const Span& span) {
    json.object([&] {
      json.key(name_key).string(span.name);
      json.key("start").number(span.start);
      json.key("end").number(span.end);
      json.key("text").string(span.text);
      if (span.time) write_interval(json.key("time"), span.time);
      if (span.confidence) json.key("confidence").number(*span.confidence);
    });
  });
}

void write_repairs(JsonWriter& json, const std::vector<Repair>& repairs) {
  json.array(repairs, [&](const Repair& repair) {
    json.object([&] {
      json.key("heard").string(repair.heard);
      json.key("text").string(repair.text);
      json.key("start").number(repair.start);
      json.key("end").number(repair.end);
    });
  });
}

void write_doubts(JsonWriter& json, const std::vector<Doubt>& doubts) {
  json.array(doubts, [&](const Doubt& doubt) {
    json.object([&] {
      json.key("reason").string(to_string(doubt.reason));
      json.key("heard").string(doubt.heard);
      json.key("text").string(doubt.text);
      if (doubt.reason == Doubt::Reason::ambiguous) json.key("rival").string(doubt.rival);
      json.key("start").number(doubt.start);
      json.key("end").number(doubt.end);
    });
  });
}

void write_evidence(JsonWriter& json, const std::vector<Features>& evidence) {
  json.array(evidence, [&](const Features& features) {
    json.object([&] {
      for (const auto& [name, value] : features) json.key(name).number(value);
    });
  });
}

/// Arrays beside `words`, each only if some word has a value for it.
void write_word_details(JsonWriter& json, const std::vector<Word>& words) {
  if (std::ranges::any_of(words, [](const Word& word) { return word.time.has_value(); })) {
    json.key("times").array(words, [&](const Word& word) { write_interval(json, word.time); });
  }
  if (std::ranges::any_of(words, [](const Word& word) { return word.confidence.has_value(); })) {
    json.key("confidences").array(words, [&](const Word& word) {
      word.confidence ? json.number(*word.confidence) : json.null();
    });
  }
  if (std::ranges::any_of(words, &Word::skipped)) {
    json.key("skipped").array(words, [&](const Word& word) { json.boolean(word.skipped); });
  }
}

void write_sentence(JsonWriter& json, const Sentence& sentence, const JsonOptions& options) {
  json.key("score").number(sentence.score.total);
  write_words(json.key("words"), sentence.words);
  sentence.tree.empty() ? json.key("tree").null()
                        : json.key("tree").string(sentence.tree.bracketed());
  if (sentence.confidence) json.key("confidence").number(*sentence.confidence);
  if (sentence.reliability) json.key("reliability").number(*sentence.reliability);
  if (!sentence.doubts.empty()) write_doubts(json.key("doubts"), sentence.doubts);
  if (!sentence.evidence.empty()) write_evidence(json.key("evidence"), sentence.evidence);
  if (options.repairs || !sentence.repairs.empty())
    write_repairs(json.key("repairs"), sentence.repairs);
  write_spans(json.key("tags"), "tag", tags(sentence));
  if (options.slots) {
    std::vector<Span> wanted = slots(sentence);
    std::erase_if(wanted, [&](const Span& slot) { return !options.wants_slot(slot.name); });
    write_spans(json.key("slots"), "name", wanted);
  }
  if (options.meaning) json.key("meaning").verbatim(options.meaning(sentence));
  json.key("parts").object([&] {
    json.key("acoustic").number(sentence.score.acoustic);
    json.key("language").number(sentence.score.language);
    json.key("grammar").number(sentence.score.grammar);
  });
  write_word_details(json, sentence.words);
}

void write_no_sentence(JsonWriter& json, const JsonOptions& options) {
  json.key("score").null();
  write_words(json.key("words"), {});
  json.key("tree").null();
  json.key("confidence").number(0);
  json.key("reliability").number(0);
  if (options.repairs) write_repairs(json.key("repairs"), {});
  write_strings(json.key("tags"), {});
  if (options.slots) write_strings(json.key("slots"), {});
  if (options.meaning) json.key("meaning").null();
}

void write_failure(JsonWriter& json, const Failure& failure) {
  json.object([&] {
    write_words(json.key("prefix"), failure.prefix);
    write_word_details(json, failure.prefix);
    write_strings(json.key("heard"), failure.heard);
    json.key("heard_end").boolean(failure.heard_end);
    write_strings(json.key("expected"), failure.expected);
    json.key("expected_end").boolean(failure.expected_end);
    write_strings(json.key("unknown"), failure.unknown);
  });
}

void write_search(JsonWriter& json, const Result& result) {
  if (!result.limit.empty()) json.key("limit").string(result.limit);
  if (result.stage != 0) json.key("stage").number(result.stage);
  json.key("actions").object([&] {
    json.key("new_hypo").number(result.work.new_hypos);
    json.key("shift").number(result.work.shifts);
    json.key("search").number(result.work.searches);
  });
  if (result.warnings.empty()) return;
  json.key("warnings").array(result.warnings, [&](const Warning& warning) {
    json.object([&] {
      json.key("name").string(warning.name);
      json.key("message").string(warning.message);
    });
  });
}

}  // namespace

std::string to_json(const Result& result, const JsonOptions& options) {
  JsonWriter json;
  const auto write_one = [&](const Sentence& sentence) {
    json.object([&] { write_sentence(json, sentence, options); });
  };
  json.object([&] {
    json.key("id").string(result.id);
    json.key("status").string(to_string(result.status));
    json.key("exact").boolean(result.exact);
    has_sentence(result) ? write_sentence(json, result, options) : write_no_sentence(json, options);
    if (result.tree_count) json.key("trees").string(*result.tree_count);
    if (options.alternatives || !result.alternatives.empty()) {
      json.key("alternatives").array(result.alternatives, write_one);
    }
    if (!result.best_trees.empty()) json.key("best_trees").array(result.best_trees, write_one);
    if (result.failure) write_failure(json.key("failure"), *result.failure);
    write_search(json, result);
    if (result.forest) write_forest(json.key("forest"), *result.forest);
  });
  return json.finish();
}

std::string to_json(const Forest& forest) {
  JsonWriter json;
  write_forest(json, forest);
  return json.finish();
}

}  // namespace espalier
