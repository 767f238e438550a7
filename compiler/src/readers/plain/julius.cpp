// Julius's two files: rules over categories, `S : NS_B FRUIT NS_E`, and a vocabulary in which
// `% FRUIT` is followed by lines of a word and its phones.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lattice/spellings.hpp"
#include "readers/document.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

using Text = std::string_view;

/// The lines that hold anything, less their comments.
std::vector<Text> statements(const Source& source) {
  std::vector<Text> lines;
  for (Text rest = source.text(); !rest.empty();) {
    const Text line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    const Text statement = trim(line.substr(0, line.find('#')));
    if (!statement.empty()) lines.push_back(statement);
  }
  return lines;
}

bool is_pause(Text phones) {
  constexpr Text kPauses[] = {"sil", "silB", "silE", "sp"};
  const Text first = take_word(phones);
  return std::ranges::count(kPauses, first) > 0 && take_word(phones).empty();
}

class JuliusReader {
 public:
  JuliusReader(Source& rules, Source& vocabulary)
      : rules_(rules),
        vocabulary_(vocabulary),
        document_{GrammarFormat::julius, rules.place(rules.begin())} {}

  Document read() && {
    for (const Text line : statements(rules_)) read_rule(line);
    document_.root = {"S", document_.place};
    read_vocabulary();
    return std::move(document_);
  }

 private:
  using Kind = Expansion::Kind;

  void add_alternative(Text head, SourcePlace place, Expansion alternative) {
    if (document_.find(head) == nullptr) {
      const ExpansionId body = document_.expansions.add({Kind::choice, place});
      document_.define({std::string(head), place, false, body}, rules_.diagnostics());
    }
    const ExpansionId id = document_.expansions.add(std::move(alternative));
    document_.expansions[document_.find(head)->body].parts.push_back(id);
  }

  void read_rule(Text line) {
    const std::size_t colon = line.find(':');
    Text left = line.substr(0, colon);
    const Text head = take_word(left);
    if (head.empty() || colon == Text::npos || !take_word(left).empty()) {
      rules_.expected(line.data(), "a rule, such as 'S : NS_B FRUIT NS_E'");
    }
    Expansion sequence{Kind::sequence, rules_.place(line.data())};
    Text rest = line.substr(colon + 1);
    for (Text name = take_word(rest); !name.empty(); name = take_word(rest)) {
      if (name.find_first_of(":|") != Text::npos) {
        rules_.fail(name.data(), "Julius takes one alternative a line; begin a new line here");
      }
      const SourcePlace place = rules_.place(name.data());
      first_uses_.try_emplace(name, place);
      sequence.parts.push_back(
          document_.expansions.add({Kind::reference, place, std::string(name)}));
    }
    const SourcePlace place = sequence.place;
    add_alternative(head, place, std::move(sequence));
  }

  void read_vocabulary() {
    Text category;
    std::set<std::pair<Text, Text>> seen;  // A word is listed once for each way to say it.
    for (Text line : statements(vocabulary_)) {
      const char* const at = line.data();
      if (line.starts_with('%')) {
        line.remove_prefix(1);
        category = take_word(line);
        if (category.empty()) vocabulary_.expected(at + 1, "a category's name");
        continue;
      }
      if (category.empty()) vocabulary_.expected(at, "a category, such as '% FRUIT'");
      Text word = take_word(line);
      if (is_non_word(word) || is_pause(line)) word = {};
      const auto use = first_uses_.find(category);
      if (use == first_uses_.end() || !seen.emplace(category, word).second) continue;
      add_alternative(category, use->second,
                      {Kind::words, vocabulary_.place(at), std::string(word)});
    }
  }

  Source& rules_;
  Source& vocabulary_;
  Document document_;
  std::map<Text, SourcePlace> first_uses_;
};

}  // namespace

Document read_julius(Source& rules, Source& vocabulary) {
  return JuliusReader(rules, vocabulary).read();
}

}  // namespace espalier::detail
