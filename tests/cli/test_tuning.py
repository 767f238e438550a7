"""`espalier tune` on near misses and on matrices."""

import json

from harness import ProgramTest
from posteriors import LETTERS, matrix, spoken


class TuneRepair(ProgramTest):
    def label(self, grammar, pairs, name="grammar.cfg"):
        """`pairs` are what was heard and what was said."""
        self.table = self.compile(grammar, name)
        self.write("heard", "".join(heard + "\n" for heard, _ in pairs))
        self.write("said", "".join(f"{i + 1} {said}\n" for i, (_, said) in enumerate(pairs)))
        self.inputs = self.table, "heard", "--format", "text", "--repair"
        return "tune", *self.inputs, "--reference", "said"

    def test_the_printed_flags_mend_what_the_first_costs_got_wrong(self):
        # This recogniser drops letters, and seldom changes one.
        tune = self.label("S -> 'the' 'pot' | 'the' 'plant'\n", [("the pat", "the plant")])
        start = "--missing-cost", 1, "--near-cost", 1.4
        (found,) = self.objects(*tune, *start)
        self.assertEqual((found["initial_understood"], found["understood"]), (0, 1))
        self.assertIsNone(found["score_weight"])
        flags = self.espalier(*tune, *start).stdout.splitlines()[1].split()
        (result,) = self.objects("parse", *self.inputs, *flags)
        self.assertEqual((result["status"], result["words"]), ("repaired", ["the", "plant"]))

    def test_the_threshold_keeps_wrong_actions_within_their_share(self):
        tune = self.label("S -> 'open' 'the' 'window' | 'start' 'the' 'kettle'\n", [
            ("start the kettl", "start the kettle"), ("start the cattle", "start the cattle"),
            ("start the engine", "start the kettle"), ("lovely weather", "lovely weather")])
        for share, right, wrong in (0, 1, 0), (25, 2, 1):
            (found,) = self.objects(*tune, "--max-wrong", share, "-j", 2)
            self.assertEqual((found["in_grammar"], found["right_actions"], found["wrong_actions"]),
                             (2, right, wrong))
            results = self.objects("parse", *self.inputs, "--min-reliability",
                                   found["min_reliability"])
            self.assertEqual([result["status"] != "rejected" for result in results],
                             [True, share > 0, share > 0, False])

    def test_meanings_are_compared_and_not_words(self):
        pair = [("close the door", "shut the door")]
        grammar = "#JSGF V1.0; grammar g; public <s> = (shut | close) the <thing>; <thing> = door"
        plain = self.label(grammar + ";", pair, "g.gram")
        self.assertEqual(self.objects(*plain)[0]["understood"], 0)
        self.assertEqual(self.objects(*plain, "--slot", "thing")[0]["understood"], 1)
        tagged = self.label(grammar + " {DOOR};", pair, "g.gram")
        self.assertEqual(self.objects(*tagged)[0]["understood"], 1)
        self.assertNotIn("understood", self.objects(*tagged, "--goal", "words")[0])

    def test_what_cannot_work_is_refused(self):
        tune = self.label("S -> 'go'\n", [("stop", "stop")])
        self.assert_refused("no reference is a sentence", *tune)
        self.assert_refused("without --tokens", *tune, "--vary", "blank-penalty")
        self.assert_refused("no effect with --goal words", *tune, "--goal", "words", "--meaning")


class TuneMatrices(ProgramTest):
    def test_the_blank_penalty_is_found_and_a_bad_matrix_is_left_out(self):
        # The last word needs a penalty over ln 9 in the first, and under ln 99 in the second.
        for name, faint in ("long", .1), ("short", .01):
            frames = [*spoken("plan "), {"<blank>": 1 - faint, "b": faint}]
            self.write(f"in/{name}.json", matrix(frames))
        self.write("in/narrow.json", "[[-1, -2]]")
        self.write("said", "long plan b\nshort plan\nnarrow plan\n")
        done = self.espalier("tune", self.compile("S -> 'plan' | 'plan' 'b'\n"), "in", "-r", "said",
                             "--tokens", self.write("tokens", json.dumps(LETTERS)), "--json",
                             code=1)
        found = json.loads(done.stdout)
        self.assertIn("narrow.json", done.stderr)
        self.assertEqual(found["wer"], 0)
        self.assertTrue(2.2 < found["blank_penalty"] < 4.6, found)
