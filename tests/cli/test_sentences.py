"""`espalier test` and `espalier generate`."""

from collections import Counter

from harness import ProgramTest

SUMS = "E -> E '+' E | 'a' | '(' E ')' | '</script>' '\"'\n"


class ExpectationsTest(ProgramTest):
    def test_every_form_of_line_can_pass(self):
        lines = ["# comment", "% comment", "; comment", "", "a + a", "2 : a + a + a", "01:a",
                 "0 : a +", "0 :", "True : a", "false : b", "( a )", "(E (E a)  + (E a ) )",
                 "(E -LRB- (E a) -RRB-)", "(E a) : a", '(E </script> ")',
                 "680425371729975800390 : " + " + ".join("a" * 40)]
        done = self.espalier("test", self.compile(SUMS), self.write("s", "\r\n".join(lines)))
        self.assertEqual(done.stdout, "13 sentences: 13 passed, 0 failed\n")

    def test_each_failure_is_located_and_the_rest_still_run(self):
        lines = ["a +", "3 : a + a + a", "0 : a", "(E (E a))", "(E (E a)", "infinite : a", "a"]
        done = self.espalier("test", self.compile(SUMS), self.write("s", "\n".join(lines)), code=1)
        report = done.stdout.splitlines()
        self.assertTrue(report[0].startswith('s:1: "a +": expected a parse, but '), report[0])
        self.assertEqual(report[1:], [
            's:2: "a + a + a": expected 3 trees, but found 2 trees',
            's:3: "a": expected no parse, but found (E a)',
            's:4: "a": expected (E (E a)), but found (E a)',
            "s:5: the tree lacks a closing bracket",
            's:6: "a": expected infinitely many trees, but found 1 tree',
            "7 sentences: 1 passed, 6 failed"])

    def test_a_cycle_has_infinitely_many_trees(self):
        self.espalier("test", self.compile("S -> S | 'a'\n"), "-", stdin="infinite : a\n")

    def test_a_spent_budget_is_not_taken_for_no_parse(self):
        done = self.espalier("test", self.compile(SUMS), "-", "--max-actions", 1, code=1,
                             stdin="0 : " + " + ".join("a" * 300))
        self.assertIn("budget ran out", done.stdout)

    def test_a_file_with_no_sentences_does_not_pass(self):
        self.assert_refused("nothing to test", "test", self.compile(), "-", stdin="# none\n")


class GenerateTest(ProgramTest):
    def sample(self, grammar, *options):
        return self.espalier("generate", self.compile(grammar), *options).stdout.splitlines()

    def test_a_seed_fixes_the_sentences_on_every_platform(self):
        grammar = "S -> 'a' S [0.4] | 'b' S [0.3] | 'c' [0.3]\n"
        self.assertEqual(self.sample(grammar, "--seed", 7, "-n", 5),
                         ["c", "b a a b b c", "a c", "c", "a b a c"])
        self.assertNotEqual(self.sample(grammar, "--seed", 7), self.sample(grammar, "--seed", 8))

    def test_affixes_are_joined_to_their_stems(self):
        grammar = "S -> 'un\u2060' 'lock' '\u2060ed' 'door' '\u2060-\u2060' 'way'\n"
        self.assertEqual(self.sample(grammar, "-n", 1), ["unlocked door-way"])

    def test_a_word_list_fills_its_symbol(self):
        names = "name=" + self.write("names", "Al\nring Al\n")
        grammar = "public <ring> = ring <name>; public <stop> = stop;"
        self.assertEqual(set(self.sample(grammar, "-n", 30, "--rule", "ring", "--words", names)),
                         {"ring Al", "ring ring Al"})

    def test_weights_are_followed(self):
        counts = Counter(self.sample("S -> 'a' [0.7] | 'b' 'b' [0.2] | [0.1]\n", "-n", 20000))
        for sentence, share in {"a": 0.7, "b b": 0.2, "": 0.1}.items():
            self.assertAlmostEqual(counts[sentence] / 20000, share, delta=0.015)

    def test_the_word_limit_keeps_the_proportions(self):
        counts = Counter(self.sample("S -> 'a' S | 'a'\n", "-n", 20000, "--max-words", 2))
        self.assertEqual(set(counts), {"a", "a a"})
        self.assertAlmostEqual(counts["a"] / 20000, 2 / 3, delta=0.015)

    def test_it_ends_on_grammars_that_would_not(self):
        doubling = "".join(f"N{i} -> N{i + 1} N{i + 1}\n" for i in range(80))
        for grammar in ("S -> S S S [0.999999] | 'a' [0.000001]\n",
                        "S -> S S [0.999999] | [0.0000005] | 'a' [0.0000005]\n",
                        "S -> T [0.9999999] | 'a' [0.0000001]\nT -> S [1.0]\n",
                        "S -> 'a' | 'b' UNDEFINED | LOOP\nLOOP -> 'c' LOOP\n",
                        "S -> N0 | 'a'\n" + doubling + "N80 -> 'b'\n"):
            with self.subTest(grammar[:40]):
                sentences = self.sample(grammar, "-n", 5, "--max-words", 9)
                self.assertEqual(len(sentences), 5)
                self.assertLessEqual(max(len(s.split()) for s in sentences), 9)
                self.espalier("test", "grammar.cfg.table", "-",
                              stdin="".join(f"true : {s}\n" for s in sentences))
        vast_empty_tree = "S -> N0 'a'\n" + doubling + "N80 ->\n"
        self.assertEqual(self.sample(vast_empty_tree, "-n", 2), ["a", "a"])

    def test_it_says_why_there_is_nothing_to_give(self):
        self.assert_refused("has 4 words", "generate", self.compile(), "--max-words", 3)
        self.assert_refused("no public rule 'X'", "generate", self.compile(), "--rule", "X")
        vast = "".join(f"N{i} -> N{i + 1} N{i + 1}\n" for i in range(80)) + "N80 -> 'a'\n"
        self.assert_refused("more than", "generate", self.compile(vast))
