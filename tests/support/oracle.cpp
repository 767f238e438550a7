#include "support/oracle.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

namespace espalier::test {
namespace {

using Span = std::tuple<std::string, std::uint32_t, std::uint32_t>;

bool is_word(const std::string& symbol) { return symbol[0] >= 'a'; }
Span span_of(const RuleUse& use) { return {use.head, use.nodes.front(), use.nodes.back()}; }

/// The spans of a use's nonterminals.
std::vector<Span> children_of(const RuleUse& use) {
  std::vector<Span> children;
  for (std::size_t i = 0; i < use.body.size(); ++i) {
    if (!is_word(use.body[i])) children.emplace_back(use.body[i], use.nodes[i], use.nodes[i + 1]);
  }
  return children;
}

std::vector<std::vector<std::uint32_t>> matches(const Words& body, std::uint32_t start,
                                                const std::set<Span>& known) {
  std::vector<std::vector<std::uint32_t>> partial{{start}};
  for (const std::string& symbol : body) {
    std::vector<std::vector<std::uint32_t>> longer;
    for (const auto& nodes : partial) {
      const auto last = known.lower_bound({symbol, nodes.back() + 1, 0});
      for (auto span = known.lower_bound({symbol, nodes.back(), 0}); span != last; ++span) {
        longer.emplace_back(nodes).push_back(std::get<2>(*span));
      }
    }
    partial = std::move(longer);
  }
  return partial;
}

std::set<RuleUse> all_uses(const ToyGrammar& grammar, const std::vector<Edge>& edges,
                           std::uint32_t end) {
  std::set<Span> known;
  for (const Edge& edge : edges) known.emplace(edge.word, edge.from, edge.to);
  std::set<RuleUse> uses;
  for (std::uint32_t start = end + 1; start-- > 0;) {
    for (std::size_t before = SIZE_MAX; before != known.size();) {
      before = known.size();
      for (const ToyGrammar::Rule& rule : grammar.rules) {
        for (auto& nodes : matches(rule.body, start, known)) {
          known.insert(span_of(*uses.insert({rule.head, rule.body, std::move(nodes)}).first));
        }
      }
    }
  }
  return uses;
}

double weight_of(const ToyGrammar& grammar, const RuleUse& use) {
  return std::log(std::ranges::find_if(grammar.rules, [&](const ToyGrammar::Rule& rule) {
                    return rule.head == use.head && rule.body == use.body;
                  })->probability);
}

double best_weight(const ToyGrammar& grammar, const std::set<RuleUse>& forest, const Span& root) {
  std::map<Span, double> best;
  for (bool changed = true; changed;) {
    changed = false;
    for (const RuleUse& use : forest) {
      double weight = weight_of(grammar, use);
      for (const Span& child : children_of(use))
        weight += best.contains(child) ? best[child] : -1e30;
      if (best.contains(span_of(use)) && weight <= best[span_of(use)]) continue;
      best[span_of(use)] = weight;
      changed = true;
    }
  }
  return best.at(root);
}

/// A span is counted once all its uses can be; those on a cycle never are.
std::optional<std::uint64_t> count(const std::set<RuleUse>& forest, const Span& root) {
  std::map<Span, std::uint64_t> counts;
  for (std::size_t before = SIZE_MAX; before != counts.size();) {
    before = counts.size();
    std::map<Span, std::uint64_t> sums;
    std::set<Span> blocked;
    for (const RuleUse& use : forest) {
      std::uint64_t product = 1;
      for (const Span& child : children_of(use)) {
        if (!counts.contains(child)) blocked.insert(span_of(use));
        product *= counts.contains(child) ? counts[child] : 0;
      }
      sums[span_of(use)] += product;
    }
    for (const auto& [span, sum] : sums) {
      if (!blocked.contains(span)) counts[span] = sum;
    }
  }
  return counts.contains(root) ? std::optional(counts[root]) : std::nullopt;
}

}  // namespace

std::string ToyGrammar::text() const {
  std::string text;
  for (const Rule& rule : rules) {
    text += rule.head + " ->";
    for (const std::string& symbol : rule.body)
      text += is_word(symbol) ? " '" + symbol + "'" : " " + symbol;
    text += fmt::format(" [{:f}]\n", rule.probability);
  }
  return text;
}

std::string ToyModel::arpa() const {
  std::string counts = "\\data\\\n";
  std::string sections;
  for (std::size_t n = 1; n <= order; ++n) {
    std::size_t count = 0;
    sections += fmt::format("\n\\{}-grams:\n", n);
    for (const auto& [words, entry] : ngrams) {
      if (words.size() != n) continue;
      ++count;
      sections += fmt::format("{}\t{}", entry.log10_probability, fmt::join(words, " "));
      sections += n < order ? fmt::format("\t{}\n", entry.log10_backoff) : "\n";
    }
    counts += fmt::format("ngram {}={}\n", n, count);
  }
  return counts + sections + "\n\\end\\\n";
}

double ToyModel::score(const Words& sentence) const {
  Words all{"<s>"};
  all.insert(all.end(), sentence.begin(), sentence.end());
  all.emplace_back("</s>");
  double log10 = 0;
  for (std::ptrdiff_t end = 2; end <= std::ssize(all); ++end) {
    Words ngram(all.begin() + std::max<std::ptrdiff_t>(0, end - std::ptrdiff_t(order)),
                all.begin() + end);
    for (; !ngrams.contains(ngram); ngram.erase(ngram.begin())) {
      const auto history = ngrams.find({ngram.begin(), ngram.end() - 1});
      if (history != ngrams.end()) log10 += history->second.log10_backoff;
    }
    log10 += ngrams.at(ngram).log10_probability;
  }
  return log10 * std::numbers::ln10;
}

std::set<RuleUse> naive_forest(const ToyGrammar& grammar, const std::vector<Edge>& edges,
                               std::uint32_t end) {
  const std::set<RuleUse> uses = all_uses(grammar, edges, end);
  std::set<Span> wanted{{grammar.rules[0].head, 0, end}};
  std::set<RuleUse> forest;
  for (std::size_t before = SIZE_MAX; before != forest.size();) {
    before = forest.size();
    for (const RuleUse& use : uses) {
      if (!wanted.contains(span_of(use)) || !forest.insert(use).second) continue;
      for (const Span& child : children_of(use)) wanted.insert(child);
    }
  }
  return forest;
}

Verdict naive_parse(const ToyGrammar& grammar, const Words& sentence) {
  const auto end = static_cast<std::uint32_t>(sentence.size());
  std::vector<Edge> edges;
  for (std::uint32_t i = 0; i < end; ++i) edges.push_back({i, i + 1, sentence[i]});
  const std::set<RuleUse> forest = naive_forest(grammar, edges, end);
  if (forest.empty()) return {.trees = 0};
  const Span root{grammar.rules[0].head, 0, end};
  return {true, best_weight(grammar, forest, root), count(forest, root)};
}

std::vector<Path> all_paths(const Lattice& lattice) {
  std::vector<std::vector<Path>> paths_to(lattice.node_count());
  paths_to[0].emplace_back();
  for (std::uint32_t i = 0; i < lattice.arcs().size(); ++i) {
    const Arc& arc = lattice.arcs()[i];
    for (Path path : paths_to[static_cast<std::size_t>(arc.from)]) {
      if (arc.word != WordId::none) path.words.emplace_back(lattice.spelling(arc.word));
      path.acoustic += arc.acoustic;
      path.language += arc.language;
      path.arcs.push_back(i);
      paths_to[static_cast<std::size_t>(arc.to)].push_back(std::move(path));
    }
  }
  return paths_to.back();
}

std::vector<Skipping> all_skippings(const std::vector<Path>& paths, const Words& hesitations) {
  std::vector<Skipping> all;
  for (const Path& path : paths) {
    std::vector<std::vector<Skipping>> up_to(path.words.size() + 1);
    up_to[0].emplace_back(Skipping{path}).path.words.clear();
    for (std::size_t first = 0; first < path.words.size(); ++first) {
      for (Skipping way : up_to[first]) {
        std::string phrase;
        for (std::size_t end = first + 1; end <= path.words.size(); ++end) {
          phrase += (phrase.empty() ? "" : " ") + path.words[end - 1];
          if (std::ranges::count(hesitations, phrase) != 0)
            up_to[end].push_back({way.path, way.hesitations + 1});
        }
        way.path.words.push_back(path.words[first]);
        up_to[first + 1].push_back(std::move(way));
      }
    }
    all.insert(all.end(), up_to.back().begin(), up_to.back().end());
  }
  return all;
}

}  // namespace espalier::test
