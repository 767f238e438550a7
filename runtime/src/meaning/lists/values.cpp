#include "lists/values.hpp"

#include <algorithm>
#include <set>

#include "active/list_data.hpp"
#include "intent/intent_tags.hpp"
#include "result/tree_builder.hpp"
#include "table/tag_formats.hpp"

namespace espalier::detail {
namespace {

template <class Test>
bool has_tag(const Tree& tree, Test test) {
  for (std::size_t i = 0; i < tree.size(); ++i) {
    if (tree[i].kind == Tree::Kind::tag && test(tree[i].label)) return true;
  }
  return false;
}

bool is_context_tag(std::string_view tag) { return tag.starts_with(kContextTag); }

/// Copies a tree in postorder, which lets nodes be added and dropped without moving the others.
class ValueAdder {
 public:
  ValueAdder(const ActiveGrammar& grammar, const Situation& situation, const Tree& tree)
      : grammar_(grammar), situation_(situation), tree_(tree) {}

  Twins twins() const { return twins_; }

  Tree run() {
    for (std::size_t i = 0; i < tree_.size(); ++i) {
      const Tree::Node node = tree_[i];
      if (node.kind == Tree::Kind::rule) {
        open_.push_back({i, entries_.size()});
      } else if (has_intents_ && node.kind == Tree::Kind::tag && is_context_tag(node.label)) {
        const std::string slots = copied_slots(IntentTag(node.label).copies, situation_.context);
        if (!slots.empty()) add(node.kind, JsonObject().add("defaults", slots).text(), node);
      } else {
        add(node.kind, node.label, node);
      }
      while (!open_.empty() && open_.back().node + tree_[open_.back().node].size == i + 1) close();
    }
    return std::move(builder_).from_postorder(entries_);
  }

 private:
  struct Open {
    std::size_t node;
    std::size_t first_entry;
  };

  void add(Tree::Kind kind, std::string_view label, const Tree::Node& at, std::size_t size = 1) {
    entries_.push_back(
        {builder_.add_label(kind, label), at.start, at.end, static_cast<std::uint32_t>(size)});
  }

  void close() {
    const auto [index, first_entry] = open_.back();
    open_.pop_back();
    const Tree::Node node = tree_[index];
    const std::optional<std::string> tag = tag_for(index);
    if (tag) add(Tree::Kind::tag, *tag, node);
    // In a grammar of intents the symbol is one of several that the compiler made for the list.
    if (tag && has_intents_ && !open_.empty()) return;
    add(node.kind, node.label, node, entries_.size() - first_entry + 1);
  }

  /// Nothing unless the rule has only words under it, and they are a phrase of its list.
  std::optional<std::string> tag_for(std::size_t index) {
    const Tree::Node node = tree_[index];
    if (node.size == 1 || node.size != 1 + node.end - node.start) return {};
    const auto filler = std::ranges::find(grammar_.classes, node.label, [&](const WordClass& c) {
      return grammar_.table->name(c.symbol);
    });
    if (filler == grammar_.classes.end()) return {};
    const PhraseTrie& phrases = *filler->phrases;
    PhraseTrie::Node said = PhraseTrie::kRoot;
    std::string spelt;
    for (std::size_t i = index + 1; i < index + node.size; ++i) {
      const PhraseTrie::Word word = phrases.find(tree_[i].label);
      said = phrases.next(said, word);
      if (tree_[i].kind != Tree::Kind::word || said == kNo<PhraseTrie::Node>) return {};
      spelt.append(spelt.empty() ? "" : " ").append(phrases.spelling(word));
    }
    if (!phrases.ends_phrase(said)) return {};
    if (filler->list->has_values()) return first_of_twins(said, *filler, node);
    return has_intents_ ? std::optional(tag_of({.value = spelt}, *filler)) : std::nullopt;
  }

  std::string first_of_twins(PhraseTrie::Node phrase, const WordClass& filler,
                             const Tree::Node& at) {
    constexpr std::size_t kCountless = 1'000'000;
    std::string first = tag_of((*filler.list)[filler.phrases->entry(phrase)], filler);
    std::set<std::string> others;
    filler.phrases->for_each_twin(phrase, [&](PhraseTrie::Entry entry) {
      others.insert(tag_of((*filler.list)[entry], filler));
    });
    others.erase(first);
    if (!others.empty())
      twins_ = {std::min(kCountless, twins_.meanings * (1 + others.size())), at.start, at.end};
    return first;
  }

  std::string tag_of(const WordList::Entry& entry, const WordClass& filler) const {
    const std::string value = entry.is_json ? entry.value : json_string(entry.value);
    if (has_intents_) {
      return JsonObject()
          .add("value", value)
          .add("defaults",
               copied_slots(situation_.copies[&filler - grammar_.classes.data()], entry.context))
          .text();
    }
    const std::string& format = grammar_.table->tag_format;
    if (format.starts_with(kScriptTags) && format.ends_with("-literals")) {
      std::string literal;
      for (const char byte : entry.value) literal.append(byte == '\\' ? 2 : 1, byte);
      return literal;
    }
    const bool is_script =
        format.empty() ? has_tag(tree_, sets_out) : format.starts_with(kScriptTags);
    return is_script ? "out = " + value + ";" : entry.value;
  }

  const ActiveGrammar& grammar_;
  const Situation& situation_;
  const Tree& tree_;
  bool has_intents_ = has_intents(*grammar_.table);
  TreeBuilder builder_;
  std::vector<TreeBuilder::Entry> entries_;
  std::vector<Open> open_;
  Twins twins_;
};

}  // namespace

Twins add_values(const ActiveGrammar& grammar, const Situation& situation, Sentence& sentence) {
  const bool has_work = has_intents(*grammar.table)
                            ? !grammar.classes.empty() || has_tag(sentence.tree, is_context_tag)
                            : std::ranges::any_of(grammar.classes, [](const WordClass& filler) {
                                return filler.list->has_values();
                              });
  if (!has_work) return {};
  ValueAdder adder(grammar, situation, sentence.tree);
  sentence.tree = adder.run();
  return adder.twins();
}

}  // namespace espalier::detail
