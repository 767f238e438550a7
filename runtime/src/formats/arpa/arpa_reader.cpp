// The ARPA format, as SRILM, KenLM, IRSTLM, Kaldi and the CMU tools write it. It is read a line at
// a time. What is odd but usable adds to the warnings, once for each kind.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>
#include <utility>

#include "arpa/trie_builder.hpp"
#include "espalier/language_model.hpp"
#include "input/byte_source.hpp"
#include "input/gzip.hpp"
#include "input/line_reader.hpp"
#include "input/transcode.hpp"
#include "model/ngram_model.hpp"
#include "text/numbers.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kMostOrder = 64;
constexpr std::size_t kMostNGrams = 1'000'000'000;  ///< Keeps every index within 31 bits.
constexpr std::size_t kMostWordsReserved = std::size_t{1} << 18U;

/// In log10. Toolkits write zero probability as -99, as -inf or as their least number.
constexpr double kImpossible = -99;
constexpr double kAbsentUnknown = -100;
constexpr double kLargestWeight = 1e4;

float natural(double log10) { return static_cast<float>(log10 * std::numbers::ln10); }

/// As in KenLM, other control characters may be parts of words.
void split_fields(std::string_view line, std::vector<std::string_view>& fields) {
  const auto is_blank = [](char byte) { return byte == ' ' || byte == '\t'; };
  fields.clear();
  for (const char *next = line.data(), *end = next + line.size(); next != end;) {
    const char* begin = next;
    while (next != end && !is_blank(*next)) ++next;
    if (next != begin) fields.emplace_back(begin, next);
    if (next != end) ++next;
  }
}

void refuse_other_formats(ByteSource& source) {
  struct Other {
    std::string_view magic;
    std::string_view advice;
  };
  constexpr std::string_view kIrstlm =
      "IRSTLM's own format; convert it with `compile-lm --text=yes`";
  constexpr std::string_view kSphinx =
      "a binary Sphinx model; convert it with `sphinx_lm_convert -ofmt arpa`";
  constexpr std::array<Other, 9> kOthers = {{
      {"iARPA", kIrstlm},
      {"qARPA", kIrstlm},
      {"blmt", kIrstlm},
      {"Qblmt", kIrstlm},
      {"Trie Language Model", kSphinx},
      {"Darpa Trigram LM", kSphinx},
      {"mmap lm http", "a binary KenLM model; give the ARPA file that it was built from"},
      {"SRILM_BINARY", "a binary SRILM model; convert it with `ngram -write-lm`"},
      {"\xD6\xFD\xB2\x7E", "an FST; give the ARPA file that it was built from"},
  }};
  constexpr std::size_t kHead = 32;
  constexpr std::size_t kLatestStart = 4;  // A length or a byte-order mark may come first.
  const std::string_view head = source.peek(kHead).substr(0, kHead);
  for (const Other& other : kOthers) {
    if (head.find(other.magic) > kLatestStart) continue;
    throw Error(Error::Kind::unsupported, {source.name(), 1},
                "this is " + std::string(other.advice));
  }
}

class ArpaReader {
 public:
  explicit ArpaReader(ByteSource& source) : file_(source.name()), lines_(source) {}

  ModelParts read() {
    skip_preamble();
    bool more = advance();
    for (; more && !is_mark(); more = advance()) read_count();
    expect_counts();
    for (; more && !is_line("\\end\\"); more = advance()) {
      is_mark() ? begin_section() : read_ngram();
    }
    check_counts(more);
    begin_order(sections_.size());
    if (sections_.size() == 1) add_special_words();
    model_.trie = builder_.finish(model_.vocabulary.size());
    warn_of_repeats();
    return std::move(model_);
  }

 private:
  struct Section {
    std::optional<std::uint64_t> declared;
    std::uint64_t found = 0;
  };

  [[noreturn]] void fail(std::string message, Error::Kind kind = Error::Kind::malformed) const {
    throw lines_.error(std::move(message), {}, kind);
  }

  void warn(const std::string& name, std::string message, std::uint32_t line = 0) {
    if (std::ranges::count(model_.warnings, name, &Warning::name) > 0) return;
    model_.warnings.push_back({{file_, line}, name, std::move(message)});
  }

  /// To the next line that is neither blank nor a comment.
  bool advance() {
    while (const std::optional<std::string_view> line = lines_.next()) {
      if (std::ranges::all_of(*line, [](unsigned char byte) { return byte <= ' '; })) continue;
      split_fields(*line, fields_);
      if (!fields_[0].starts_with('#')) return true;
    }
    return false;
  }

  bool is_mark() const { return fields_[0].starts_with('\\'); }
  bool is_line(std::string_view mark) const {
    return fields_.size() == 1 && fold_case(fields_[0]) == mark;
  }

  void skip_preamble() {
    while (advance()) {
      if (is_line("\\data\\")) return;
    }
    throw Error(Error::Kind::malformed, {file_},
                "this is no ARPA model, as no line is \\data\\; give the model in its text form");
  }

  Section& section(std::uint64_t order) {
    if (order > kMostOrder) {
      fail(fmt::format("order {} is past the limit of {}", order, kMostOrder),
           Error::Kind::too_large);
    }
    sections_.resize(std::max<std::size_t>(sections_.size(), order));
    return sections_[order - 1];
  }

  /// "ngram 2=47", with any spacing.
  void read_count() {
    std::string text;
    for (std::size_t i = 1; i < fields_.size(); ++i) text += fields_[i];
    const std::size_t equals = std::min(text.find('='), text.size());
    const auto order = to_whole(std::string_view(text).substr(0, equals));
    const auto count = to_whole(std::string_view(text).substr(std::min(equals + 1, text.size())));
    if (fold_case(fields_[0]) != "ngram" || !order || *order == 0 || !count) {
      fail("expected a count such as `ngram 1=42`, or the heading \\1-grams:");
    }
    if (*count > kMostNGrams) fail_too_many();
    section(*order).declared = count;
  }

  [[noreturn]] void fail_too_many() const {
    fail(fmt::format("the model has over {} n-grams; prune it", kMostNGrams),
         Error::Kind::too_large);
  }

  void expect_counts() {
    if (sections_.empty()) return;
    std::size_t total = 0;
    for (const Section& each : sections_) total += each.declared.value_or(0);
    builder_.expect(total, total - sections_.back().declared.value_or(0));
    model_.vocabulary.reserve(
        std::min<std::size_t>(sections_[0].declared.value_or(0), kMostWordsReserved));
  }

  void begin_section() {
    constexpr std::string_view kSuffix = "-grams:";
    const std::string mark = fold_case(fields_[0]);
    const auto order = mark.ends_with(kSuffix)
                           ? to_whole(mark.substr(1, mark.size() - kSuffix.size() - 1))
                           : std::nullopt;
    if (!order || *order == 0 || fields_.size() > 1) {
      fail("expected a heading such as \\2-grams:, or \\end\\");
    }
    if (*order < words_.size()) {
      fail(fmt::format("the {}-grams come after the {}-grams; put the shorter ones first", *order,
                       words_.size()));
    }
    section(*order);
    begin_order(*order);
  }

  void begin_order(std::size_t order) {
    if (order > 1 && words_.size() <= 1) add_special_words();
    builder_.begin_length(order);
    words_.assign(order, kNo<Token>);
  }

  Token special_word(std::string_view spelling, double log10_if_absent) {
    if (const auto found = model_.vocabulary.find(spelling)) return Token{*found};
    const Token word{model_.vocabulary.add(spelling)};
    builder_.add({&word, 1}, natural(log10_if_absent), 0);
    return word;
  }

  void add_special_words() {
    model_.has_unknown = model_.vocabulary.find("<unk>").has_value();
    if (!model_.vocabulary.find("</s>")) {
      warn("no-sentence-end", "the model lacks </s>, which is given the probability 1");
    }
    model_.unknown = special_word("<unk>", kAbsentUnknown);
    model_.sentence_end = special_word("</s>", 0);
  }

  float weight(std::string_view field, std::string_view what) const {
    const std::optional<double> value = to_real(field);
    if (value && *value <= kLargestWeight) {
      return natural(*value < -kLargestWeight ? kImpossible : *value);
    }
    const std::string mend =
        field.find(',') != std::string_view::npos
            ? "write it with a decimal point"
            : fmt::format("a line here is a probability, {} word(s), and perhaps a back-off weight",
                          words_.size());
    throw lines_.error(fmt::format("'{}' is no log10 {}; {}", field.substr(0, 40), what, mend),
                       field);
  }

  void read_ngram() {
    const std::size_t order = words_.size();
    if (fields_.size() <= order || fields_.size() > order + 2) {
      fail(fmt::format("a line under \\{}-grams: has {} or {} fields, but this has {}", order,
                       order + 1, order + 2, fields_.size()));
    }
    if (builder_.size() > kMostNGrams) fail_too_many();
    const float score = weight(fields_[0], "probability");
    const float backoff =
        fields_.size() > order + 1 ? weight(fields_.back(), "back-off weight") : 0;
    if (score > 0) {
      warn("positive-probability", "a log probability above 0 is used as it is", lines_.number());
    }
    for (std::size_t i = 0; i < order; ++i) {
      // Sorted files repeat most words of the line before, and comparing is quicker than hashing.
      if (words_[i] != kNo<Token> && model_.vocabulary[raw(words_[i])] == fields_[i + 1]) continue;
      words_[i] = Token{model_.vocabulary.add(fields_[i + 1])};
    }
    builder_.add(words_, score, backoff);
    ++sections_[order - 1].found;
  }

  void check_counts(bool has_end_mark) {
    for (std::size_t i = 0; i < sections_.size(); ++i) {
      const auto& [declared, found] = sections_[i];
      if (!declared || *declared == found) continue;
      const std::string mismatch =
          fmt::format("the header counts {} {}-grams, but there are {}", *declared, i + 1, found);
      if (!has_end_mark) fail("the file is cut short: " + mismatch + "; copy or build it again");
      warn("ngram-count", mismatch);
    }
    if (sections_.empty() || sections_[0].found == 0) fail("the model has no \\1-grams: to use");
    if (!has_end_mark) warn("no-end-mark", "\\end\\ is missing; check that the file is whole");
  }

  void warn_of_repeats() {
    std::string text;
    for (const Token word : builder_.repeated()) {
      text.append(text.empty() ? "" : " ").append(model_.vocabulary[raw(word)]);
    }
    if (text.empty()) return;
    warn("duplicate-ngram", "'" + text + "' is listed more than once; the last of them counts");
  }

  std::string file_;
  LineReader lines_;
  ModelParts model_;
  TrieBuilder builder_;
  std::vector<Section> sections_;
  std::vector<std::string_view> fields_;
  std::vector<Token> words_;  ///< Of the last n-gram; as many as the order of the section.
};

}  // namespace

std::shared_ptr<const NGramModel> read_arpa(ByteSource source, std::string_view encoding) {
  source = narrowed(unpacked(std::move(source)), encoding);
  refuse_other_formats(source);
  return std::make_shared<const NGramModel>(ArpaReader(source).read());
}

}  // namespace espalier::detail

namespace espalier {

LanguageModel LanguageModel::load(const std::filesystem::path& path, std::string_view encoding) {
  return LanguageModel(detail::read_arpa(detail::ByteSource::open(path), encoding));
}

LanguageModel LanguageModel::from_bytes(std::string bytes, const std::string& name) {
  return LanguageModel(detail::read_arpa({std::move(bytes), name}, {}));
}

}  // namespace espalier
