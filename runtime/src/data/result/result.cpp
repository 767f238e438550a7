#include "espalier/result.hpp"

#include <algorithm>
#include <span>

namespace espalier {
namespace {

Span span_of(const Tree::Node& node, const Sentence& sentence) {
  Span span{std::string(node.label), node.start, node.end};
  const auto words = std::span(sentence.words).subspan(node.start, node.end - node.start);
  if (words.empty()) return span;
  const std::optional<Interval>& first = words.front().time;
  const std::optional<Interval>& last = words.back().time;
  if (first && last) span.time = {first->start, last->end};
  span.confidence = words.front().confidence;
  for (const Word& word : words) {
    if (!span.text.empty()) span.text += ' ';
    span.text += word.text;
    // A stretch is right only if all its words are, so it can be no surer than the least sure.
    span.confidence = std::min(span.confidence, word.confidence);
  }
  return span;
}

}  // namespace

std::string_view to_string(Status status) {
  switch (status) {
    case Status::parsed: return "parsed";
    case Status::no_parse: return "no-parse";
    case Status::partial: return "partial";
    case Status::rejected: return "rejected";
    case Status::repaired: return "repaired";
    case Status::limit: break;
  }
  return "limit";
}

std::string_view to_string(Doubt::Reason reason) {
  using enum Doubt::Reason;
  switch (reason) {
    case changed: return "changed";
    case added: return "added";
    case dropped: return "dropped";
    case unsure: return "unsure";
    case ambiguous: return "ambiguous";
    case no_speech: return "no-speech";
    case number: return "number";
    case negation: return "negation";
    case opposite: return "opposite";
    case not_a_command: return "not-a-command";
    case skip_word: return "skip-word";
    case wildcard: return "wildcard";
    case protected_words: break;
  }
  return "protected";
}

std::vector<Span> tags(const Sentence& sentence) {
  std::vector<Span> spans;
  for (std::size_t i = 0; i < sentence.tree.size(); ++i) {
    const Tree::Node node = sentence.tree[i];
    if (node.kind == Tree::Kind::tag) spans.push_back(span_of(node, sentence));
  }
  return spans;
}

std::vector<Span> slots(const Sentence& sentence) {
  std::vector<Span> spans;
  for (std::size_t i = 1; i < sentence.tree.size(); ++i) {
    const Tree::Node node = sentence.tree[i];
    if (node.kind == Tree::Kind::rule && node.start < node.end) {
      spans.push_back(span_of(node, sentence));
    }
  }
  return spans;
}

}  // namespace espalier
