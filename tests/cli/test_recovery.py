"""Incremental input, the fallback, run-time words and active rules, as users meet them."""

import json

from harness import ProgramTest, slf
from posteriors import LETTERS, matrix, spoken

CALLS = """\
#JSGF V1.0;
grammar calls;
public <call> = call {CALL} <name> [now {NOW}];
public <answer> = yes | no;
"""


class IncrementalTest(ProgramTest):
    def test_answers_each_question_before_the_input_ends(self):
        process = self.start("incremental", self.compile(), "--json")

        def ask(lines):
            process.stdin.write(lines)
            process.stdin.flush()
            return json.loads(process.stdout.readline())

        self.assertEqual(ask("1 2 on -2\n?\n")["next"], ["turn"])
        progress = ask("0 1 turn -1\n?\n")
        self.assertEqual((progress["prefix"], progress["score"]), (["turn", "on"], -3))
        self.assertTrue(ask("2 3 the\n3 4 fan\n?\n")["complete"])
        self.assertEqual(ask("id first\nend\n")["id"], "first")
        self.assertEqual(ask("end\n")["status"], "no-parse")

    def test_goes_on_past_a_bad_line(self):
        lines = "0 1 turn\r\n1 2 on x\n2 1 on\nhello\n1 2 off\n2 3 the\n3 4 lamp"
        done = self.espalier("incremental", self.compile(), "--kaldi", stdin=lines, code=1)
        self.assertEqual(done.stdout, "1 turn off the lamp\n")
        for place in ("<stdin>:2:8:", "<stdin>:3:1:", "<stdin>:4:1:"):
            self.assertIn(place, done.stderr)


class HesitationTest(ProgramTest):
    def heard(self, table, hesitations, *texts):
        """The words of each text's sentence, or None."""
        results = self.objects("parse", table, "-", "--format", "text", "--hesitations",
                               hesitations, stdin="".join(text + "\n" for text in texts))
        return [" ".join(r["words"]) if r["status"] == "parsed" else None for r in results]

    def test_a_phrase_is_skipped_whole_or_not_at_all(self):
        table, phrases = self.compile(), "would  you kindly, ok wren"
        whole = ["OK Wren, would you kindly turn off the lamp?", "Turn off the lamp, ok, Wren!",
                 "O.K. Wren... turn off the lamp", "turn off would you kindly the lamp"]
        parts = ["you turn off the lamp", "Kindly turn off the lamp.", "wren ok turn off the lamp",
                 "would you turn off the lamp kindly", "ok turn off the lamp", "ok you kindly"]
        self.assertEqual(self.heard(table, phrases, *whole), ["turn off the lamp"] * len(whole))
        self.assertEqual(self.heard(table, phrases, *parts), [None] * len(parts))

    def test_a_phrase_costs_as_one_hesitation_and_no_confidence(self):
        slots = [{"ok": 0}, {"<sil>": 0}, {"wren": 0, "when": -30}, {"turn": 0}, {"on": 0},
                 {"the": 0}, {"fan": 0}]
        (result,) = self.objects("parse", self.compile(), self.write("in.slf", slf(slots)),
                                 "--hesitations", "ok wren", "--hesitation-cost", 3)
        self.assertEqual(result["score"], -3)
        self.assertAlmostEqual(result["confidence"], 1)

    def test_a_text_need_not_spell_a_phrase_as_it_was_given(self):
        self.assertEqual(self.heard(self.compile(), "i'd like", "I’d like, turn on the fan"),
                         ["turn on the fan"])
        self.assertEqual(self.heard(self.compile("S -> '开灯'\n"), "你好 小鸟", "你好小鸟开灯。", "小鸟开灯"),
                         ["开灯", None])

    def test_no_part_of_a_word_or_of_a_number_is_skipped(self):
        self.assertEqual(self.heard(self.compile("S -> 'room' 'three' 'six'\n"), "oh", "Room 306."),
                         [None])
        intents = {"language": "en", "intents": {"On": {"data": [{"sentences": ["start cook"]}]}}}
        table = self.compile(json.dumps(intents), "g.json")
        self.assertEqual(self.heard(table, "er", "start cooker", "start, er, cook"),
                         [None, "start cook"])

    def test_a_wildcard_and_a_phrase_in_one_grammar_of_intents(self):
        intents = {"language": "en", "lists": {"text": {"wildcard": True}},
                   "intents": {"Note": {"data": [{"sentences": ["note {text}"]}]}}}
        table = self.compile(json.dumps(intents), "g.json")
        self.assertEqual(self.heard(table, "ok wren", "OK, Wren, note a wren.", "Wren, note this"),
                         ["note a wren", None])


class WithoutTest(ProgramTest):
    """`--without` against a grammar and a list that never had the words."""

    def check(self, *arguments):
        def results(colours, things, *flags):
            table = self.compile("S -> 'paint' THING COLOUR\nCOLOUR -> " + colours + "\n")
            found = self.objects("parse", table, *arguments, *flags, "--words",
                                 "THING=" + self.write("things.txt", things))
            return [(each["status"], each.get("words")) for each in found]

        whole = "'green' | 'grey' | 'red'", "the Shed\nthe sled\nthe gate\n"
        without = results(*whole, "--without", "GREEN, shed")
        self.assertEqual(without, results("'grey' | 'red'", "the sled\nthe gate\n"))
        self.assertEqual([a == b for a, b in zip(without, results(*whole))], [False, False, True])

    SAID = ["paint the gate green", "paint the shed red", "paint the gate red"]

    def test_exact_parsing_and_repair(self):
        texts = self.write("said.txt", "".join(text.capitalize() + ".\n" for text in self.SAID))
        self.check(texts, "--format", "text")
        self.check(texts, "--format", "text", "--repair", "--min-reliability", 0)

    def test_ctc(self):
        paths = [self.write(f"{i}.json", matrix(spoken(text))) for i, text in enumerate(self.SAID)]
        self.check(*paths, "--tokens", self.write("tokens", json.dumps(LETTERS)))

    def test_a_phrase_is_refused(self):
        self.assert_refused("only single words", "parse", self.compile(), "-", "--without",
                            "the lamp", stdin="turn on the lamp\n")


class RecoveryTest(ProgramTest):
    def parse(self, sentence, *flags, names="Ann\nBo de Vries\n"):
        words = "name=" + self.write("names.txt", names)
        table = self.compile(CALLS, "calls.gram")
        return self.objects("parse", table, "-", "--words", words, *flags, stdin=sentence + "\n")[0]

    def test_tags_span_a_phrase_and_survive_in_a_fragment(self):
        result = self.parse("well call bo de vries now", "--fallback")
        self.assertEqual(result["status"], "partial")
        self.assertEqual(result["skipped"], [True] + [False] * 5)
        self.assertEqual([(tag["tag"], tag["start"]) for tag in result["tags"]],
                         [("CALL", 1), ("NOW", 5)])

    def test_a_hesitation_is_left_out_at_a_cost(self):
        result = self.parse("uh call bo uh de vries", "--hesitations", "uh,um")
        self.assertEqual((result["words"], result["score"]), (["call", "Bo", "de", "Vries"], -2))

    def test_only_active_rules_give_sentences_or_fragments(self):
        self.assertEqual(self.parse("yes", "--rule", "answer")["status"], "parsed")
        result = self.parse("yes", "--rule", "call", "--fallback")
        self.assertEqual((result["failure"]["expected"], result["skipped"]), (["call"], [True]))

    def test_lists_as_people_save_them(self):
        for names in ("Zoë Lee\r\n".encode("utf-16"), "Zoë Lee".encode("cp1252"), '"Zoë Lee",,\n',
                      "\ufeffsep=;\n\n Zoe\u0308\u00a0Lee;\n"):
            self.assertEqual(self.parse("call zoë lee", names=names)["words"],
                             ["call", "Zoë", "Lee"], names)

    def test_a_table_is_not_taken_for_a_list(self):
        words = "name=" + self.write("names.csv", "name,phone\nAnn,5550100\n")
        self.assert_refused("names.csv:1", "parse", self.compile(CALLS, "calls.gram"), "-",
                            "--words", words)

    def test_a_cover_has_its_share_of_the_lattice_as_confidence(self):
        lattice = self.write("far.slf", slf([{"lamp": 801, "lamb": 800}]))
        result = self.objects("parse", self.compile(), lattice, "--fallback")[0]
        self.assertEqual(result["words"], ["lamp"])
        self.assertAlmostEqual(result["confidence"], 0.731, 3)
