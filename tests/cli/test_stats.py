"""The forms of `espalier stats`. test_automaton.py checks its figures."""

import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from harness import GRAMMAR, ProgramTest

SUMS = "E -> E '+' E | 'a'\n"
AWKWARD = ["</script>", '"', "\\N", "&lt;", "a\\"]
AWKWARD_GRAMMAR = "S -> S S | " + " | ".join(f"'{word}'" for word in AWKWARD) + "\n"


class StatsTest(ProgramTest):
    def test_text_shows_the_figures_and_a_way_to_the_conflict(self):
        text = self.espalier("stats", self.compile(SUMS)).stdout
        for line in ("rules +2", "states +5", "  shift/reduce +1", "  reduce/reduce +0",
                     r"  state 4: a \+ a • '\+'", r" +reduce E -> E '\+' E"):
            self.assertRegex(text, f"(?m)^{line}$")

    def test_the_parts_add_up_to_the_file(self):
        table = self.compile()
        [stats] = self.objects("stats", table)
        self.assertEqual(stats["bytes"], (self.folder / table).stat().st_size)
        self.assertEqual(stats["bytes"], sum(stats["bytes_by_part"].values()))
        self.assertLess(stats["bytes_by_part"]["header"], 160)

    def test_a_state_lists_its_conflicts_first(self):
        self.assertEqual(self.espalier("stats", self.compile(SUMS), "--state", 4).stdout, """\
State 4
  after E '+' E
  as in a + a

Items
  E -> E • '+' E
  E -> E '+' E •

Actions
  conflict on '+'
      shift 3
      reduce E -> E '+' E
  on $end
      reduce E -> E '+' E
""")

    def test_a_way_names_a_symbol_that_only_a_word_list_fills(self):
        [stats] = self.objects("stats", self.compile("S -> 'x' | 'call' E\nE -> E E | NAME\n"))
        self.assertEqual(stats["public_rules"], ["S"])
        ways = [self.objects("stats", "grammar.cfg.table", "--state", state)[0]["words"]
                for state in range(stats["states"])]
        self.assertIn(["call", "<NAME>", "<NAME>"], ways)

    def test_a_vast_way_is_cut_and_says_so(self):
        doubling = "".join(f"N{i} -> N{i + 1} N{i + 1}\n" for i in range(80))
        [stats] = self.objects("stats", self.compile("S -> N0 E\n" + SUMS + doubling
                                                     + "N80 -> 'b'\n"))
        self.assertEqual(stats["examples"][0]["words"], ["b"] * 1000 + ["…"])

    def test_the_difference_is_in_the_authors_terms(self):
        before = self.compile()
        after = self.compile(GRAMMAR.replace("'fan'", "'big' 'oven'"), "after.cfg")
        [change] = self.objects("stats", before, "--diff", after)
        self.assertEqual(change["words"], {"removed": ["fan"], "added": ["big", "oven"]})
        self.assertEqual(change["rules"], {"removed": ["THING -> 'the' 'fan'"],
                                           "added": ["THING -> 'the' 'big' 'oven'"]})
        self.assertEqual(change["after"]["states"], change["before"]["states"] + 1)
        self.assertRegex(self.espalier("stats", after, "--diff", before).stdout,
                         r"\nstates .* -1\n")
        self.assertIn("the same", self.espalier("stats", before, "--diff", before).stdout)

    def test_a_changed_weight_is_a_difference(self):
        before = self.compile("S -> 'a' [0.5] | 'b' [0.25] | 'c' [0.25]\n")
        after = self.compile("S -> 'a' [0.25] | 'b' [0.5] | 'c' [0.25]\n", "after.cfg")
        [change] = self.objects("stats", before, "--diff", after)
        self.assertEqual(change["rules"]["added"], ["S -> 'a' [0.25]", "S -> 'b' [0.5]"])

    def drawn(self, *arguments):
        """The lines of text in each node and each edge, as Graphviz draws them."""
        dot = self.espalier("stats", *arguments, "--dot").stdout
        picture = ElementTree.fromstring(subprocess.check_output(["dot", "-Tsvg"],
                                                                 input=dot.encode()))
        return [[[text.text for text in group.findall("{*}text")]
                 for group in picture.findall(f".//{{*}}g[@class='{kind}']")]
                for kind in ("node", "edge")]

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_graphviz_draws_every_state_and_words_stay_text(self):
        table = self.compile(AWKWARD_GRAMMAR)
        [stats] = self.objects("stats", table)
        nodes, edges = self.drawn(table)
        self.assertEqual(len(nodes), stats["states"])
        self.assertEqual(len(edges), stats["shifts"] + stats["gotos"])
        for word in AWKWARD:
            self.assertIn([f"'{word}'"], edges)
            self.assertIn([f"S -> '{word}' •"], [node[1:] for node in nodes])

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_a_state_is_drawn_with_its_neighbours(self):
        nodes, edges = self.drawn(self.compile(SUMS), "--state", 4)
        self.assertEqual((sorted(node[0] for node in nodes), len(edges)), (["3", "4"], 2))

    def test_words_stay_text_in_json_and_samples(self):
        table = self.compile(AWKWARD_GRAMMAR)
        [stats] = self.objects("stats", table)
        self.assertEqual({place["name"] for place in stats["conflicts_by_terminal"]},
                         {f"'{word}'" for word in AWKWARD})
        self.assertEqual(set(self.espalier("generate", table, "-n", 99).stdout.split()), {*AWKWARD})

    def test_bad_requests_are_refused(self):
        table = self.compile(SUMS)
        self.assert_refused("its states are 0 to 4", "stats", table, "--state", 5)
        self.assert_refused("only one of", "stats", table, "--json", "--html")
        self.assert_refused("whole tables", "stats", table, "--diff", table, "--dot")
        self.assert_refused("also an input", "stats", table, "-o", table)
        self.assert_refused("not an Espalier table", "stats", self.write("notes", "to do: shop"))

    def test_a_grammar_stands_for_its_table(self):
        table = self.compile(SUMS)
        self.assertEqual(self.objects("stats", "grammar.cfg"), self.objects("stats", table))
        piped = self.espalier("generate", "-", "-n", 1, stdin="S -> 'go' | Gap")
        self.assertEqual(piped.stdout, "go\n")
        self.assertIn("'Gap' is used but never defined", piped.stderr)

    def test_a_damaged_table_is_not_taken_for_a_grammar(self):
        whole = (self.folder / self.compile(SUMS)).read_bytes()
        for damaged, message in [(whole[:5], "truncated"), (whole[:-1], "truncated"),
                                 (whole[:-1] + b"!", "corrupted"), (b"", "the file is empty"),
                                 (b"?" + whole[1:], "to make one from a grammar"),
                                 (whole.replace(b"\r\n", b"\n"), "to make one from a grammar")]:
            self.assert_refused(message, "stats", self.write("damaged", damaged))
