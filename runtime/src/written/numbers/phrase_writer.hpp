// Writes a `Verbalization`: the rules for each kind of number and symbol.
//
// Two rules keep a text from matching a different number. A symbol or a minus is never passed over,
// and digits are never grouped so that the words say another number: "201" is not "twenty one".
// The nodes where a number begins are marked, so that whoever walks the graph can keep it apart
// from the number before it (see number_ends.hpp), in this token or an earlier one.
#pragma once

#include "numbers/numeral.hpp"
#include "numbers/verbalizer.hpp"

namespace espalier::detail {

class PhraseWriter {
 public:
  /// A text's digits may be grouped in any way. A grammar's word gets few paths, for they are
  /// listed.
  enum class Paths : std::uint8_t { all, few };

  PhraseWriter(const Segments& token, const Surroundings& surroundings, NumberWords& words,
               Paths paths);
  Verbalization write() &&;

  /// Such as "Uhr", which is written after the minutes and said before them.
  static bool is_clock_word(std::string_view word, const Language& language);
  static bool is_acronym(std::string_view source);

 private:
  using Node = std::uint32_t;
  /// Where a part of a reading goes, and what its first phrase costs.
  struct Way {
    Node from;
    Node to;
    int cost = 0;

    Way plus(int more) const { return {from, to, cost + more}; }
  };
  static constexpr int kRare = Verbalization::kRare;

  Node add_node();
  /// Takes a first stretch off the way.
  Way step(Way& way);
  Way cover(std::size_t first, std::size_t last);
  Way with_next(const Way& way) const;
  void say(const Way& way, std::string_view text);
  /// Each costs more than the one before.
  void say(const Way& way, const Forms& forms);
  void keep_digits(const Way& way, std::string_view digits);

  void find_said_segments();
  void read_mark(std::size_t i);
  void read_symbol(std::size_t i);
  void read_number(std::size_t i);
  void read_ending(std::size_t i, const Numeral& numeral);
  void read_measure_beside(std::size_t i, const Numeral& numeral);
  std::optional<Measure> measure_of(std::string_view symbol) const {
    return find_measure(symbol, language_);
  }

  // In amount_phrases.cpp.
  void integer(const Way& way, std::string_view digits);
  void digit(const Way& way, char value);
  void digit_groups(const Way& way, std::string_view digits);
  void few_digit_groups(const Way& way, std::string_view digits);
  void pairs(Way way, std::string_view digits);
  void whole_number(const Way& way, std::string_view digits);
  void amount(Way way, const Numeral& numeral);
  void decimals(const Way& way, std::string_view digits);
  bool may_drop_point(const Numeral& numeral) const;
  void decimal(Way way, const Numeral& numeral);
  void parts(Way way, const Numeral& numeral);
  void money(const Way& way, const Numeral& numeral, const Measure& currency);
  /// Returns whether the numeral can be one, as `time` does.
  bool fraction(Way way, const Numeral& numeral);

  // In time_phrases.cpp.
  bool time(const Way& way, const Numeral& numeral);
  void plain_time(const Way& way, std::string_view hours, std::string_view minutes);
  void dial_time(const Way& way, std::uint64_t hour, std::string_view minutes);
  void relative_time(const Way& way, std::uint64_t count, std::uint64_t hour, const Forms& links);
  void day(Way way, std::string_view digits);
  void dates(const Way& way, const Numeral& numeral);

  const Segments& token_;
  const Surroundings& surroundings_;
  NumberWords& words_;
  const Language& language_;
  Paths paths_;
  Verbalization made_;
  std::uint32_t first_ = 0;  // the segments being read
  std::uint32_t last_ = 0;
};

}  // namespace espalier::detail
