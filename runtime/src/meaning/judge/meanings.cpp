#include "judge/meanings.hpp"

#include "intent/intent_tags.hpp"

namespace espalier::detail {

Meanings::Meanings(bool grammar_has_tags, const ParseOptions& options)
    : grammar_has_tags_(grammar_has_tags),
      given_(options.reliability && options.reliability->meaning ? &options.reliability->meaning
                                                                 : nullptr) {}

std::string Meanings::of(const Sentence& sentence) const {
  std::string text;
  if (given_ != nullptr) {
    try {
      return (*given_)(sentence);
    } catch (const Error&) {
      // A rival whose script fails must not cost the utterance; its tags stand in.
      text.push_back('?');
    }
  }
  for (const Span& tag : tags(sentence)) text.append(tag.name).push_back('\0');
  if (grammar_has_tags_) return text;
  for (const Word& word : sentence.words) text.append(word.text).push_back('\0');
  return text;
}

namespace {

bool differ_only_in_values(const Tree& a, const Tree& b) {
  const auto is_value = [](const Tree::Node& node) {
    return node.kind == Tree::Kind::tag && !IntentTag(node.label).value.empty();
  };
  for (std::size_t i = 0; a.size() == b.size() && i < a.size(); ++i) {
    const bool is_alike = a[i].label == b[i].label || (is_value(a[i]) && is_value(b[i]));
    if (!is_alike || a[i].start != b[i].start || a[i].end != b[i].end) return false;
  }
  return a.size() == b.size();
}

}  // namespace

std::vector<Sentence> open_ties(const TableData& table, const Sentence& best,
                                std::vector<Sentence> ties) {
  if (!has_intents(table)) return ties;
  std::erase_if(ties,
                [&](const Sentence& tie) { return !differ_only_in_values(best.tree, tie.tree); });
  return ties;
}

}  // namespace espalier::detail
