#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <limits>
#include <map>

#include "dialects.hpp"
#include "espalier/sisr.hpp"
#include "interpreter.hpp"
#include "sandbox.hpp"
#include "support/access.hpp"
#include "support/usage.hpp"
#include "table/builtin_names.hpp"
#include "table/table_data.hpp"
#include "table/tag_scopes.hpp"
#include "text/unicode.hpp"

namespace espalier {
namespace {

using namespace detail;
using Code = Sandbox::Code;

/// What a thread keeps about the table that it last evaluated for.
class TableNotes {
 public:
  void turn_to(const std::shared_ptr<const TableData>& table) {
    // An expired pointer still has its owner, which no later table can have too.
    if (!table_.owner_before(table) && !table.owner_before(table_)) return;
    scopes_ = TagScopes::of(*table);
    is_read_.clear();
    table_ = table;
  }

  const TagScopes& scopes() const { return scopes_; }

  /// Whether a header speaks of the global, or any tag of the grammar may read it.
  bool is_read(const TableData& table, std::string_view name) {
    const auto [known, is_new] = is_read_.try_emplace(std::string(name));
    if (!is_new) return known->second;
    for (const std::string& header : table.header_tags) {
      if (mention_of(name, header) != Mention::none) return known->second = true;
    }
    for (const SymbolId symbol : table.kinds.ids()) {
      if (table.kinds[symbol] != SymbolKind::tag) continue;
      if (mention_of(name, table.name(symbol)) == Mention::read) return known->second = true;
    }
    return false;
  }

 private:
  std::weak_ptr<const TableData> table_;
  TagScopes scopes_;
  std::map<std::string, bool> is_read_;
};

/// One use of a rule in the tree.
struct Use {
  std::string_view rule;
  std::size_t end = 0;            ///< The use after its subtree.
  std::size_t first_word = 0;     ///< Among the words that scripts can read.
  std::size_t last_word = 0;      ///< Exclusive.
  std::vector<Tree::Node> steps;  ///< Its tags and references.
  std::vector<std::string_view> tags;
  std::size_t scope = 0;
  std::optional<std::size_t> function;  ///< Among those that scopes with globals return.
};

/// With no `rule`, the tag is a header's.
std::string culprit(std::string_view tag, std::optional<std::string_view> rule = {}) {
  return fmt::format("the tag {} {}", excerpt(tag),
                     rule ? fmt::format("in the rule '{}'", *rule) : "in the header");
}

class Evaluation {
 public:
  Evaluation(const TableData& table, TableNotes& notes, const Sentence& sentence, Sandbox& sandbox)
      : table_(table),
        notes_(notes),
        scopes_(notes.scopes().scopes),
        sentence_(sentence),
        sandbox_(sandbox) {}

  std::string run() {
    list_uses();
    choose_dialects();
    push_global_headers();
    push_scopes();
    push_uses();
    push_words();
    std::vector<std::string> reply = sandbox_.call();
    if (!reply[0].empty()) refuse_malformed(blame(reply[1], reply[2]) + reply[0]);
    refuse_lost_values(reply[2]);
    return std::move(reply[1]);
  }

 private:
  void list_uses() {
    const Tree& tree = sentence_.tree;
    std::vector<std::pair<std::size_t, std::size_t>> open;  // A use, and its end in the tree.
    for (std::size_t i = 0; i < tree.size() && (i == 0 || !open.empty()); ++i) {
      const Tree::Node node = tree[i];
      if (node.kind == Tree::Kind::word) {
        if (open.empty() || !is_dictation(uses_[open.back().first].rule)) {
          words_.push_back(node.start);
        }
      } else if (!open.empty()) {
        Use& parent = uses_[open.back().first];
        parent.steps.push_back(node);
        if (node.kind == Tree::Kind::tag) parent.tags.push_back(node.label);
      }
      if (node.kind == Tree::Kind::rule) {
        open.emplace_back(uses_.size(), i + node.size);
        uses_.push_back({.rule = node.label, .first_word = words_.size()});
        if (is_dictation(node.label)) {
          for (std::uint32_t word = node.start; word < node.end; ++word) words_.push_back(word);
        }
      }
      for (; !open.empty() && open.back().second == i + 1; open.pop_back()) {
        uses_[open.back().first].end = uses_.size();
        uses_[open.back().first].last_word = words_.size();
      }
    }
  }

  /// Only the scopes that the sentence has a tag of need one, besides the first.
  void choose_dialects() {
    dialects_.assign(scopes_.size(), Dialect::plain_text);
    if (!scopes_[0].format.empty()) dialects_[0] = dialect_named(scopes_[0].format);
    for (Use& use : uses_) {
      if (use.tags.empty()) continue;
      use.scope = notes_.scopes().find(use.rule, use.tags.front());
      Dialect& dialect = dialects_[use.scope];
      if (!scopes_[use.scope].format.empty()) dialect = dialect_named(scopes_[use.scope].format);
      for (const std::string_view tag : use.tags) {
        if (dialect == Dialect::plain_text) dialect = dialect_shown_by(tag);
      }
    }
  }

  std::span<const std::string> headers_of(std::size_t scope) const {
    if (!has_header_scripts(dialects_[scope])) return {};
    return std::span(table_.header_tags)
        .subspan(scopes_[scope].first_header, scopes_[scope].header_count);
  }

  void check_header(const std::string& header) {
    if (const auto fault = sandbox_.fault_in(header, Code::program)) {
      refuse_malformed(culprit(header) + " failed: " + *fault);
    }
  }

  /// Each alone, so that a syntax error names the right tag.
  void check_tags(const Use& use) {
    for (const std::string_view tag : use.tags) {
      const std::string source = "function () {" + statements_of(tag, dialects_[use.scope]) + "\n}";
      if (const auto fault = sandbox_.fault_in(source, Code::function)) {
        refuse_malformed(culprit(tag, use.rule) + " failed: " + *fault);
      }
    }
  }

  void push_global_headers() {
    sandbox_.begin_argument();
    std::size_t number = scopes_[0].first_header;
    for (const std::string& header : headers_of(0)) {
      check_header(header);
      sandbox_.push(static_cast<double>(number++));
      sandbox_.push(header, Code::program);
    }
  }

  void push_scopes() {
    sandbox_.begin_argument();
    std::size_t functions = 0;
    for (std::size_t scope = 1; scope < scopes_.size(); ++scope) {
      if (headers_of(scope).empty()) continue;
      std::string source = "function (__use) {";
      std::size_t number = scopes_[scope].first_header;
      for (const std::string& header : headers_of(scope)) {
        check_header(header);
        source += fmt::format("__use.tag = {};\n{}\n;", number++, header);
      }
      source += "return [";
      const std::size_t before = functions;
      for (Use& use : uses_) {
        if (use.scope != scope) continue;
        check_tags(use);
        source += function_of(use.steps, dialects_[scope]) + ',';
        use.function = functions++;
      }
      if (functions > before) sandbox_.push(source + "]; }", Code::function);
    }
  }

  void push_value(const Use& use) {
    const Dialect dialect = dialects_[use.scope];
    if (use.function) return sandbox_.push(static_cast<double>(*use.function));
    if (use.tags.empty()) {
      // Default assignment: the value of the last reference, or else the words.
      if (!use.steps.empty()) return sandbox_.push_undefined();
      std::string text;
      for (std::size_t i = use.first_word; i < use.last_word; ++i) {
        (text += i == use.first_word ? "" : " ") += sentence_.words.at(words_[i]).text;
      }
      return sandbox_.push(text);
    }
    const std::string_view last = use.tags.back();
    if (dialect == Dialect::plain_text ||
        (dialect == Dialect::literal && last.find('\\') == last.npos)) {
      return sandbox_.push(last);
    }
    const std::string source = function_of(use.steps, dialect);
    if (!sandbox_.has_compiled(source, Code::function)) check_tags(use);
    sandbox_.push(source, Code::function);
  }

  void push_uses() {
    constexpr double kFields = 6;
    sandbox_.begin_argument();
    for (const Use& use : uses_) {
      sandbox_.push(kFields * static_cast<double>(use.end));
      sandbox_.push(use.rule);
      sandbox_.push(short_name(use.rule));
      push_value(use);
      sandbox_.push(static_cast<double>(use.first_word));
      sandbox_.push(static_cast<double>(use.last_word));
    }
  }

  void push_words() {
    constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
    constexpr double kMilliseconds = 1000;
    sandbox_.begin_argument();
    const auto asks = [&](const Use& use) { return reads_words(use.steps, dialects_[use.scope]); };
    if (std::ranges::none_of(uses_, asks)) return;
    for (const std::uint32_t position : words_) {
      const Word& word = sentence_.words.at(position);
      const Interval time = word.time.value_or(Interval{kUnknown, kUnknown});
      sandbox_.push(word.text);
      sandbox_.push(word.confidence.value_or(kUnknown));
      sandbox_.push(std::round(time.start * kMilliseconds));
      sandbox_.push(std::round(time.end * kMilliseconds));
    }
  }

  /// A script can reach both numbers, so neither is trusted.
  std::string blame(std::string_view use_number, std::string_view tag_number) const {
    const auto index = [](std::string_view digits) {
      std::size_t number = std::numeric_limits<std::size_t>::max();
      std::from_chars(digits.data(), digits.data() + digits.size(), number);
      return number;
    };
    const std::size_t use = index(use_number);
    const std::size_t tag = index(tag_number);
    if (use < uses_.size() && tag < uses_[use].tags.size()) {
      return culprit(uses_[use].tags[tag], uses_[use].rule);
    }
    if (use >= uses_.size() && tag < table_.header_tags.size()) {
      return culprit(table_.header_tags[tag]);
    }
    return use < uses_.size() ? "a tag" : "writing the meaning as JSON";
  }

  /// A global that a rule made and that nothing reads was meant to be part of the meaning.
  void refuse_lost_values(std::string_view globals) const {
    for (auto name = take_word(globals); !name.empty(); name = take_word(globals)) {
      if (notes_.is_read(table_, name)) continue;
      for (const Use& use : uses_) {
        for (const std::string_view tag : use.tags) {
          if (mention_of(name, tag) != Mention::assigned) continue;
          refuse_malformed(
              fmt::format("{0} sets '{1}', which nothing reads; write out.{1}, or declare "
                          "the tag format swi-semantics/1.0",
                          culprit(tag, use.rule), name));
        }
      }
    }
  }

  const TableData& table_;
  TableNotes& notes_;
  const std::vector<TagScope>& scopes_;
  const Sentence& sentence_;
  Sandbox& sandbox_;

  std::vector<Use> uses_;
  std::vector<std::uint32_t> words_;  ///< The positions of those that scripts can read.
  std::vector<Dialect> dialects_;     ///< By scope.
};

}  // namespace

std::string meaning(const Table& table, const Sentence& sentence, const ScriptLimits& limits) {
  if (sentence.tree.empty() || sentence.tree[0].kind != Tree::Kind::rule) return "null";
  thread_local Sandbox sandbox(kInterpreter);
  thread_local TableNotes notes;
  notes.turn_to(Access::share(table));
  sandbox.begin(limits);
  return Evaluation(Access::data(table), notes, sentence, sandbox).run();
}

}  // namespace espalier
