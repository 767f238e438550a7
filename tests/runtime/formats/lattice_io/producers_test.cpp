// Points on which the lattice readers and writers must agree with the toolkits.
#include <doctest/doctest.h>

#include <cmath>
#include <utility>

#include "espalier/error.hpp"
#include "reading.hpp"

namespace espalier::test {
namespace {

std::string rewritten(const Lattice& lattice, const std::string& format) {
  return LatticeWriter({.format = format}).write(lattice, "f");
}

TEST_CASE("a filler keeps its name, also when it is written; a mark has none") {
  const Lattice lattice = first("f\n0 1 <s> 0,0,\n1 2 [Cough] 1,2,\n2 3 a 0,0,\n3\n");
  for (const Lattice& each :
       {lattice, first(rewritten(lattice, "slf")), first(rewritten(lattice, "kaldi"))}) {
    REQUIRE(each.arcs().size() == 3);
    CHECK(each.arcs()[1].word == WordId::none);
    CHECK((each.filler(0).empty() && each.filler(1) == "[Cough]" && each.filler(2).empty()));
  }
  CHECK_FALSE(first("f\n0 1 <eps> 0,0,\n1\n").has_fillers());
}

TEST_CASE("confidences stay with their arcs when others are dropped") {
  LatticeBuilder builder;
  const NodeId start = builder.add_node();
  const NodeId dead_end = builder.add_node();
  const NodeId end = builder.add_node();
  builder.add_arc({start, end, builder.word("impossible"), -INFINITY}, 0.125F);
  builder.add_arc({start, dead_end, builder.word("useless")}, 0.25F);
  builder.add_arc({start, end, builder.word("sure")}, 0.5F);
  builder.add_arc({start, end, builder.word("unsaid")});
  CHECK_THROWS_AS(builder.add_arc({start, end}, 2), Error);
  const Lattice lattice = builder.build();
  REQUIRE(lattice.stated_confidences().size() == 2);
  CHECK(lattice.stated_confidences()[0] == 0.5F);
  CHECK(std::isnan(lattice.stated_confidences()[1]));
}

TEST_CASE("SLF: SRILM's further scores count at their scales, on links or on nodes") {
  const std::string body =
      "\nN=2 L=1\nI=0 a=-1\nI=1 W=a a=-4 n=-1\nJ=0 S=0 E=1 l=-1 n=-2 ds=-1 x2=-1\n";
  CHECK(read("lmscale=2" + body) == "f: a -5/-1");
  CHECK(read("lmscale=2 ngscale=4 duscale=2 x2scale=10" + body) == "f: a -17/-7");
  CHECK(read("lmscale=0 ngscale=4" + body) == "f: a -5/-3");
  CHECK(first("lmscale=0 ngscale=4" + body).scales().language == 4);
  for (const std::string name : {"acscale", "lmscale", "prscale", "ngscale"}) {
    check_says(name + "=-2" + body, "f:1:1: " + name + "= is a negative scale");
  }
}

TEST_CASE("SLF: HTK's word penalty falls on silence and marks too, and on no !NULL") {
  const std::string body =
      "\nN=4 L=3\nI=0\nI=1\nI=2\nI=3\nJ=0 S=0 E=1 W=<sil>\nJ=1 S=1 E=2 W=!NULL\nJ=2 S=2 E=3 "
      "W=</s>\n";
  CHECK(read("wdpenalty=-3 acscale=0.5" + body) == "f: -12");
  CHECK(read(rewritten(first("wdpenalty=-3 acscale=0.5" + body), "slf")) == "f: -12");
  CHECK(read("wdpenalty=-3 silpenalty=0" + body) == "f: 0");
}

TEST_CASE("SLF: escaped bytes are in the encoding that is named") {
  CHECK(read("N=2 L=1\nI=0\nI=1\nJ=0 S=0 E=1 W=\\344\\340\n", {.encoding = "CP1251"}) == "f: да 0");
}

TEST_CASE("written SLF gives each word into a node a node of its own") {
  const Lattice lattice = first("f\n0 1 a 1,2,\n0 1 b 2,3,\n0 1 <eps> 3,4,\n0 1 a 4,5,\n1\n");
  const std::string text = rewritten(lattice, "slf");
  CHECK(text.c_str() == doctest::Contains("N=4 L=6"));
  CHECK(text.c_str() == doctest::Contains("J=3 S=0 E=2 W=a"));
  CHECK(paths_of(first(text, {.format = "htk"})) == paths_of(lattice));
  CHECK(rewritten(first(text), "slf") == text);
}

TEST_CASE("words that are numbers are read back as words") {
  for (const char* sentence : {"0", "4 0 4", "-1 2", "minus -1"}) {
    for (const char* format : {"kaldi", "fst", "kaldi-fst"}) {
      LatticeBuilder builder;
      NodeId node = builder.add_node();
      const Lattice words = Lattice::from_sentence(sentence);
      for (const Arc& arc : words.arcs()) {
        const NodeId from = std::exchange(node, builder.add_node());
        builder.add_arc({from, node, builder.word(words.spelling(arc.word)), -2});
      }
      const Lattice lattice = builder.build();
      CHECK(paths_of(first(rewritten(lattice, format))) == paths_of(lattice));
    }
  }
}

TEST_CASE("k2's transducers, with one output or a list of them") {
  CHECK(read("0 1 8 5 -2\n1 2 -1 0 0\n2\n", {.keep_ids = true}) == "f: 5 -2");
  CHECK(read("0 1 8 [ 5 6 7 ] -2\n1 2 9 [ ] -1\n2 3 -1 [ -1 ] 0\n3\n", {.keep_ids = true}) ==
        "f: 5 6 7 -3");
}

TEST_CASE("a Kaldi record that is cut or damaged ends at the next key") {
  check_says("u\n0 1 a 1,2,\n0 2 b 1,2,\n1\nv\n0 1 c 0,1,\n1\n", "was that cut short?\nv: c -1");
  check_says("u\n0 1 a 1,2,\n0 2 b 1,x\nv\n0 1 c 0,1,\n1\n", "\nv: c -1");
}

TEST_CASE("PocketSphinx's n-best lists, and Moses's networks of several scores") {
  CHECK(read("a b -1000\na -1010\n(null) -2000\n") == "f: a b -102.4 | a -103.4 | -204.8");
  CHECK(read("a 1 0.5\nb 0.5 0.5 c 0.5 0.25\n") == "f: a b -2.079 | a c -2.773");
  CHECK(read("1 0.5 0 0.5\n1 1.0\n", {.format = "moses-cn"}) == "f: 0 1 -0.6931 | 1 1 -0.6931");
}

}  // namespace
}  // namespace espalier::test
