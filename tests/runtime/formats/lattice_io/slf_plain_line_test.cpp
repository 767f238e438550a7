#include "lattice_io/slf_plain_line.hpp"

#include <doctest/doctest.h>

#include <string>

#include "support/random_case.hpp"
#include "text/numbers.hpp"

namespace espalier::test {
namespace {

/// The line with its line feed, and slack that would mislead a reader that ran on into it.
struct Padded {
  explicit Padded(std::string_view line) : text(std::string(line) + "\n=7 t=1\n=") {}
  std::string_view lines() const {
    return {text.data(), text.size() - detail::SlfPlainLine::kSlack};
  }
  std::string text;
};

TEST_CASE("a plain link's numbers are those of a full conversion, to the last bit") {
  Dice dice(1);
  const auto digits = [&](std::uint32_t count) {
    std::string text;
    while (count-- > 0) text += static_cast<char>('0' + dice.below(10));
    return text;
  };
  for (int round = 0; round < 5000; ++round) {
    const std::string score =
        (dice.one_in(4) ? "" : "-") + digits(1 + dice.below(7)) + "." + digits(dice.below(9));
    const std::string word(1 + dice.below(20), 'w');
    const std::string line =
        "J=7\tS=12 E=345\ta=" + score + "\tW=" + word + (dice.one_in(2) ? "" : " p=1e-09");
    INFO(line);
    const Padded padded(line);
    detail::SlfPlainLine link;
    REQUIRE(link.read(padded.lines()));
    REQUIRE(link.size == line.size());
    REQUIRE(link.acoustic == detail::to_real(score));
    REQUIRE((link.from == 12 && link.to == 345 && link.word == word));
  }
}

TEST_CASE("a plain node has its number, time and word") {
  const Padded padded("I=12\tt=3.79\tW=lamp\tv=1");
  detail::SlfPlainLine node;
  REQUIRE(node.read(padded.lines()));
  CHECK((!node.is_link && node.to == 12 && node.time == 3.79 && node.word == "lamp"));
}

TEST_CASE("any other line is left to the general reader") {
  for (const std::string_view line :
       {"J=0 S=1 a=-2.5", "J=0 S=1 E=2 a=1e3", "J=0 S=1 E=2 a=-", "J=0 S=1 E=2 a=", "J=0 S=1 E=2x",
        "J=0 S=1 E=2 W=\"a l=3\"", "J=0 S=1 E=2 r=-1", "J=0 START=1 E=2", "J=0 S=1 E=2 stray",
        "J=0 S=1 E=2 #=x l=3", "J=0 S=1 E=2 a=0.1234567890123456", "I=0 S=1 E=2 t=0", "I=0 a=-1",
        "J=0 S=1 E=2 t=0", "I=0 ", "I=", "I", ""}) {
    INFO(line);
    CHECK_FALSE(detail::SlfPlainLine().read(Padded(line).lines()));
  }
}

}  // namespace
}  // namespace espalier::test
