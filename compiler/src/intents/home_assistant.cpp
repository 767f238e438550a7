#include "intents/home_assistant.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "grammar/language.hpp"
#include "intent/intent_tags.hpp"
#include "intent/wording.hpp"
#include "intents/limits.hpp"
#include "intents/template_syntax.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail::intents {
namespace {

class HomeAssistantReader {
 public:
  explicit HomeAssistantReader(IntentSet& set) : set_(set) {}

  void read(const YamlNode& root, const std::function<SlotCombination()>& combination) {
    if (root.kind == YamlNode::Kind::null) return;
    check_keys(root, {"language", "intents", "lists", "expansion_rules", "skip_words", "settings",
                      "responses", "data"});
    if (const YamlNode* const language = root.find("language")) read_language(*language);
    read_scope(root, kGlobalScope);
    for (const YamlNode* const phrase : items(root.find("skip_words"))) {
      set_.skip_phrases.push_back(read_phrase(*phrase));
    }
    for (const auto& [name, intent] : members(root.find("intents"))) {
      if (name->text.empty()) fail(*name, "an intent needs a name");
      check_keys(*intent, {"data"});
      for (const YamlNode* const block : items(&required(*intent, "data"))) {
        read_block({name->text}, *block);
      }
    }
    if (const YamlNode* const data = root.find("data")) read_combination(combination(), *data);
  }

 private:
  using Members = decltype(YamlNode::members);
  using Items = decltype(YamlNode::items);

  [[noreturn]] void fail(const YamlNode& node, std::string message) const {
    set_.diagnostics.fail(node.place, std::move(message));
  }

  Members members(const YamlNode* node) const {
    if (node == nullptr) return {};
    if (node->kind != YamlNode::Kind::mapping) fail(*node, "expected a mapping here: KEY: VALUE");
    return node->members;
  }

  Items items(const YamlNode* node) const {
    if (node == nullptr) return {};
    if (node->kind != YamlNode::Kind::sequence) {
      fail(*node, "expected a list here; begin each item with \"- \"");
    }
    return node->items;
  }

  const YamlNode& required(const YamlNode& node, std::string_view key) const {
    const YamlNode* const value = node.find(key);
    if (value == nullptr) fail(node, fmt::format("this needs \"{}\"; add it", key));
    return *value;
  }

  void check_keys(const YamlNode& node, std::initializer_list<std::string_view> known) {
    for (const auto& [key, value] : members(&node)) {
      if (std::ranges::count(known, key->text) > 0) continue;
      set_.diagnostics.tolerate(Concern::nonstandard, key->place,
                                fmt::format("{} means nothing here, and is passed over; check its "
                                            "spelling and its indentation",
                                            excerpt(key->text)));
    }
  }

  const std::string& text(const YamlNode& node) const {
    if (!node.is_scalar()) {
      fail(node,
           "expected a text here; put a template that begins with a bracket in double quotes");
    }
    return node.text;
  }

  double number(const YamlNode& node) const {
    constexpr double kLargest = 1e15;
    const double value = to_real(node.text).value_or(2 * kLargest);
    if (!(std::abs(value) <= kLargest)) fail(node, "expected a number here, of up to 15 digits");
    return value;
  }

  /// Contexts are compared as text, which is all that a speaker's can be.
  static std::string context_value(const YamlNode& node) {
    return node.kind == YamlNode::Kind::string ? node.text : node.json();
  }

  QuoteId quote(const YamlNode& node) { return set_.quotes.add({text(node), node.place}); }

  TemplateId read_phrase(const YamlNode& node) {
    const QuoteId id = quote(node);
    return is_template(node.text) ? read_template(set_, id) : set_.add_phrase(node.text, id);
  }

  void read_language(const YamlNode& node) {
    const auto primary = [](const std::string& tag) {
      return fold_case(tag.substr(0, tag.find_first_of("-_")));
    };
    std::string_view rest = text(node);
    const std::string tag(take_word(rest));
    if (!is_language_tag(tag) || !take_word(rest).empty()) {
      set_.diagnostics.warn(
          Concern::nonstandard, node.place,
          fmt::format("{} is no language tag, so numbers may match only as digits; "
                      "write one such as de or en-US",
                      excerpt(node.text)));
    }
    if (!set_.language.empty() && primary(set_.language) != primary(tag)) {
      fail(node, fmt::format("this file is in {}, but an earlier one is in {}; compile each "
                             "language's folder by itself",
                             excerpt(node.text), excerpt(set_.language)));
    }
    set_.language = tag;
  }

  void read_combination(const SlotCombination& combination, const YamlNode& data) {
    if (combination.intent.empty()) {
      fail(data,
           "these blocks belong to no intent; put them under \"intents\" and a name, or in a "
           "file in a folder that has the intent's name");
    }
    if (combination.declaration == nullptr) {
      set_.diagnostics.warn(
          Concern::undefined, data.place,
          fmt::format(
              "no intents.yaml declares this slot combination of {}, so it will not ask for "
              "the speaker's area; compile it where it lies in Home Assistant's repository",
              excerpt(combination.intent)));
    }
    for (const YamlNode* const block : items(&data)) read_block(combination, *block);
  }

  void read_scope(const YamlNode& node, ScopeId scope) {
    for (const auto& [name, body] : members(node.find("expansion_rules"))) {
      set_.scopes[scope].rules[name->text] = read_template(set_, quote(*body));
    }
    for (const auto& [name, body] : members(node.find("lists"))) {
      ValueList list = read_list(*name, *body);
      list.scope = scope;
      const auto [known, is_new] =
          set_.scopes[scope].lists.try_emplace(name->text, set_.lists.next_id());
      if (is_new) set_.lists.emplace_back();
      ValueList& earlier = set_.lists[known->second];
      if (earlier.kind == ValueList::Kind::values && list.kind == earlier.kind) {
        list.values.insert(list.values.begin(), earlier.values.begin(), earlier.values.end());
      }
      earlier = std::move(list);
    }
  }

  ValueList read_list(const YamlNode& name, const YamlNode& node) {
    check_keys(node, {"values", "range", "wildcard"});
    ValueList list{name.text};
    const YamlNode* const wildcard = node.find("wildcard");
    if (const YamlNode* const values = node.find("values")) {
      for (const YamlNode* const value : items(values)) list.values.push_back(read_value(*value));
    } else if (const YamlNode* const range = node.find("range")) {
      list.kind = ValueList::Kind::range;
      list.values = set_.values_of(read_numbers(*range), quote(name));
    } else if (wildcard != nullptr && wildcard->number != 0) {
      list.kind = ValueList::Kind::wildcard;
    } else {
      fail(name, fmt::format("the list {} needs \"values\", \"range\" or \"wildcard: true\"",
                             excerpt(name.text)));
    }
    return list;
  }

  ValueList::Value read_value(const YamlNode& node) {
    if (node.kind != YamlNode::Kind::mapping) {
      return {read_phrase(node), is_template(node.text) ? "" : json_string(node.text)};
    }
    check_keys(node, {"in", "out", "context", "metadata"});
    ValueList::Value value{read_phrase(required(node, "in"))};
    if (const YamlNode* const out = node.find("out")) value.out = out->json();
    for (const auto& [key, item] : members(node.find("context"))) {
      const YamlNode* const inner =
          item->kind == YamlNode::Kind::mapping ? item->find("value") : item;
      if (inner == nullptr || inner->kind == YamlNode::Kind::null) continue;
      value.context.emplace(key->text, context_value(*inner));
    }
    return value;
  }

  Range read_numbers(const YamlNode& node) {
    check_keys(node, {"from", "to", "step", "type", "fractions", "multiplier", "digits", "words",
                      "words_language"});
    for (const std::string_view form : {"digits", "words"}) {
      const YamlNode* const is_taken = node.find(form);
      if (is_taken == nullptr || is_taken->json() != "false") continue;
      set_.diagnostics.warn(
          Concern::nonstandard, is_taken->place,
          fmt::format("the range takes {} all the same, since a number matches however it is "
                      "written; remove the key",
                      form));
    }
    Range range{static_cast<std::int64_t>(number(required(node, "from"))),
                static_cast<std::int64_t>(number(required(node, "to")))};
    if (const YamlNode* const step = node.find("step")) {
      range.step = static_cast<std::int64_t>(number(*step));
    }
    if (const YamlNode* const factor = node.find("multiplier")) range.multiplier = number(*factor);
    if (const YamlNode* const fractions = node.find("fractions")) {
      if (fractions->text != "halves" && fractions->text != "tenths") {
        fail(*fractions, "fractions are \"halves\" or \"tenths\"");
      }
      range.tenths = fractions->text == "halves" ? 5 : 1;
    }
    return range;
  }

  /// A value, a list of them, nothing for any, or {value: ..., slot: true or NAME}.
  KeyValues read_test(const std::string& key, const YamlNode& node) {
    KeyValues test{key};
    const YamlNode* values = &node;
    if (node.kind == YamlNode::Kind::mapping) {
      check_keys(node, {"value", "slot"});
      values = node.find("value");
      if (const YamlNode* const slot = node.find("slot")) {
        test.slot = slot->kind == YamlNode::Kind::string ? slot->text
                    : slot->number != 0                  ? key
                                                         : "";
      }
    }
    if (values == nullptr || values->kind == YamlNode::Kind::null) return test;
    for (const YamlNode* const value : values->is_scalar() ? Items{values} : items(values)) {
      test.values.push_back(context_value(*value));
    }
    // Blocks that ask the same in another order then share their symbols.
    std::ranges::sort(test.values);
    return test;
  }

  /// In place of any other test of the key.
  void require(KeyValues test, const YamlNode& where, Block& block) const {
    std::erase_if(block.required, [&](const KeyValues& other) { return other.key == test.key; });
    if (block.required.size() == kMaxRequiredKeys) {
      set_.diagnostics.fail(where.place,
                            fmt::format("a block may require {} keys; drop some", kMaxRequiredKeys),
                            Error::Kind::too_large);
    }
    block.required.push_back(std::move(test));
    std::ranges::sort(block.required, {}, &KeyValues::key);
  }

  void read_contexts(const YamlNode& node, Block& block) {
    for (const auto& [key, test] : members(node.find("requires_context"))) {
      if (test->kind == YamlNode::Kind::sequence && test->items.empty()) block.sentences.clear();
      require(read_test(key->text, *test), *key, block);
    }
    for (const auto& [key, test] : members(node.find("excludes_context"))) {
      block.excluded.push_back(read_test(key->text, *test));
      if (block.excluded.back().values.empty()) block.excluded.pop_back();
    }
  }

  /// A list of domains, or the name of one that the slot combination declares.
  const YamlNode& domains_of(const YamlNode& node, const SlotCombination& combination) const {
    if (!node.is_scalar()) return node;
    const YamlNode* group = combination.declaration;
    if (group != nullptr) group = group->find("name_domain_groups");
    if (group != nullptr) group = group->find(node.text);
    if (group != nullptr) return *group;
    fail(node,
         fmt::format("no intents.yaml has the group {} for these sentences; list the domains, "
                     "as in [light, fan]",
                     excerpt(node.text)));
  }

  /// Home Assistant's repository writes the usual contexts in short.
  void read_shorthands(const YamlNode& node, const SlotCombination& combination, Block& block) {
    if (const YamlNode* const domains = node.find("name_domains")) {
      KeyValues test = read_test("domain", domains_of(*domains, combination));
      if (!test.values.empty()) require(std::move(test), *domains, block);
    }
    const YamlNode* const declared = combination.declaration;
    const YamlNode* const area = declared != nullptr ? declared->find("context_area") : nullptr;
    if (area != nullptr && area->number != 0) require({"area", {}, "area"}, node, block);
  }

  std::string fixed_slots(const YamlNode& node) const {
    const YamlNode* const domain = node.find("inferred_domain");
    JsonObject slots;
    for (const auto& [name, value] : members(node.find("slots"))) {
      if (domain == nullptr || name->text != "domain") slots.add(name->text, value->json());
    }
    if (domain != nullptr) slots.add("domain", json_string(text(*domain)));
    return slots.text();
  }

  void read_block(const SlotCombination& combination, const YamlNode& node) {
    check_keys(node,
               {"sentences", "slots", "requires_context", "excludes_context", "required_keywords",
                "expansion_rules", "lists", "response", "metadata", "settings", "inferred_domain",
                "name_domains", "example", "speech_to_phrase"});
    Block block{combination.intent, node.place};
    if (node.find("expansion_rules") != nullptr || node.find("lists") != nullptr) {
      block.scope = set_.scopes.add({});
      read_scope(node, block.scope);
    }
    for (const YamlNode* const sentence : items(&required(node, "sentences"))) {
      block.sentences.push_back(read_template(set_, quote(*sentence)));
    }
    block.slots = fixed_slots(node);
    for (const YamlNode* const keyword : items(node.find("required_keywords"))) {
      block.keywords.push_back(text(*keyword));
    }
    read_contexts(node, block);
    read_shorthands(node, combination, block);
    set_.blocks.push_back(std::move(block));
  }

  IntentSet& set_;
};

}  // namespace

bool looks_like_home_assistant(std::string_view text) {
  const auto has_key = [](std::string_view line) {
    for (const std::string_view key :
         {"intents", "language", "lists", "expansion_rules", "skip_words", "settings"}) {
      std::string_view rest = line.substr(line.starts_with('"') || line.starts_with('\'') ? 1 : 0);
      if (!rest.starts_with(key)) continue;
      rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of("\"' ", key.size())));
      if (rest.starts_with(':') && !rest.starts_with("::")) return true;
    }
    return false;
  };
  // The first statement decides, so that a comment or a rule in another format cannot mislead.
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view line = take_line(rest);
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
    if (line.starts_with("#JSGF") || line.starts_with("#ABNF")) return false;
    if (line.empty() || line.starts_with('#') || line.starts_with("---") ||
        line.starts_with("%YAML"))
      continue;
    if (line.starts_with('{')) {
      return text.find("\"intents\"") != text.npos ? text.find("\"sentences\"") != text.npos
                                                   : text.find("intents:") != text.npos;
    }
    if (line.starts_with("data:") && text.find("sentences") != text.npos) return true;
    return has_key(line) || (line.find(':') != line.npos && text.find("\nintents:") != text.npos);
  }
  return false;
}

void read_home_assistant(std::string_view text, std::uint32_t file,
                         const std::function<SlotCombination()>& combination, IntentSet& set) {
  const YamlDocument document(text, file, set.diagnostics);
  for (const YamlNode* const root : document.roots())
    HomeAssistantReader(set).read(*root, combination);
}

}  // namespace espalier::detail::intents
