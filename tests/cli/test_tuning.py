"""`espalier tune` on near misses and on matrices."""

import json

from harness import ProgramTest, slf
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
        start = "--missing-cost", 1, "--near-cost", 1.4, "--missing-tries", 0
        (found,) = self.objects(*tune, *start)
        self.assertEqual((found["initial_understood"], found["understood"]), (0, 1))
        self.assertIsNone(found["score_weight"])
        flags = self.espalier(*tune, *start).stdout.splitlines()[1].split()
        (result,) = self.objects("parse", *self.inputs, *flags)
        self.assertEqual((result["status"], result["words"]), ("repaired", ["the", "plant"]))

    def test_the_threshold_keeps_wrong_actions_within_their_share(self):
        tune = self.label("S -> 'open' 'the' 'window' | 'start' 'the' 'kettle'\n", [
            ("start the kettle", "start the kettle"), ("start the cattle", "start the cattle"),
            ("open the windo", "open the window"), ("opn tha wimdo", "open the window")])
        is_right = [True, False, True, True]

        def actions(threshold):
            results = self.objects("parse", *self.inputs, "--min-reliability", threshold)
            acted = [ok for ok, result in zip(is_right, results)
                     if result["status"] in ("parsed", "repaired")]
            return acted.count(True), acted.count(False)

        possible = [actions(least) for least in (1e-9, *(step / 20 for step in range(1, 21)))]
        self.assertEqual({wrong for _, wrong in possible}, {0, 1})
        for share, most_wrong in (0, 0), (25, 1):
            (found,) = self.objects(*tune, "--max-wrong", share, "--missing-share", 0, "-j", 2)
            right, wrong = actions(found["min_reliability"])
            self.assertEqual((found["in_grammar"], found["right_actions"], found["wrong_actions"]),
                             (3, right, wrong))
            self.assertLessEqual(wrong, most_wrong)
            self.assertGreaterEqual(right, max(r for r, w in possible if w <= most_wrong))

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
        self.assert_refused("no effect with --goal words", *tune, "--goal", "words",
                            "--missing-tries", 5)


class MissingWords(ProgramTest):
    PAINT = ("#JSGF V1.0; grammar g; public <s> = [please] paint the <thing> <colour>;"
             "<thing> = shed | sled | gate; <colour> = red | green;")
    SAID = ["paint the shed red", "please paint the sled green", "paint the gate red"]
    SLOTS = "--slot", "thing", "--slot", "colour"

    def tune(self, grammar, said, *arguments):
        """With no input among the arguments, each text was heard as it was said."""
        self.table = self.compile(grammar, "g.gram")
        self.write("heard", "".join(text + "\n" for text in said))
        self.write("said", "".join(f"{i + 1} {text}\n" for i, text in enumerate(said)))
        inputs = () if "in" in arguments else ("heard", "--format", "text")
        self.command = "tune", self.table, *inputs, "-r", "said", "--rounds", 1, *arguments
        return self.objects(*self.command)[0]

    def accepted(self, threshold, *arguments):
        """What `parse` accepts when each slot's word of `SAID` is taken out in turn."""
        count = 0
        for word in "shed", "sled", "gate", "red", "green":
            results = self.objects("parse", self.table, *arguments, *self.SLOTS, "--without", word,
                                   "--min-reliability", threshold)
            count += sum(word in text.split() and result["status"] in ("parsed", "repaired")
                         for text, result in zip(self.SAID, results))
        return count

    def check_table(self, found, *arguments):
        self.assertEqual((found["missing_candidates"], found["missing_examples"]), (6, 6))
        for row in found["thresholds"]:
            self.assertEqual(row["missing_accepted"],
                             self.accepted(row["min_reliability"], *arguments), row)
        self.assertIn({key: found[key] for key in found["thresholds"][0]}, found["thresholds"])

    def test_the_table_is_what_parse_does_with_texts(self):
        found = self.tune(self.PAINT, self.SAID, "--repair", *self.SLOTS)
        self.check_table(found, "heard", "--format", "text", "--repair")
        self.assertEqual(self.objects(*self.command, "-j", 3)[0], found)

    def test_the_table_is_what_parse_does_with_matrices(self):
        for i, text in enumerate(self.SAID):
            self.write(f"in/{i + 1}.json", matrix(spoken(text)))
        inputs = "in", "--tokens", self.write("tokens", json.dumps(LETTERS))
        self.check_table(self.tune(self.PAINT, self.SAID, *inputs, *self.SLOTS), *inputs)

    def test_missing_examples_raise_the_threshold_by_their_share(self):
        # With "shed" taken out, its rival is a far likelier answer than the right one to the third.
        for i, thing in enumerate([{"shed": 0, "sled": -.2}, {"sled": 0}, {"gate": -2, "uh": 0}]):
            self.write(f"in/{i + 1}.slf", slf([thing if word in thing else {word: 0}
                                               for word in self.SAID[i].split()]))
        inputs = "in", "--vary", "word-penalty", *self.SLOTS
        strict = self.tune(self.PAINT, self.SAID, *inputs)
        self.check_table(strict, "in")
        self.assertEqual(strict["missing_accepted"], 0)
        self.assertLess(strict["right_actions"], 3)
        # One example in six is 1.7% of speech at the usual share, and 1% at a share of 6%.
        for flags, is_allowed in ((("--missing-share", 6), True), (("--missing-share", 7), False),
                                  (("--max-wrong", 1.7), True), (("--max-wrong", 1.6), False)):
            found = self.tune(self.PAINT, self.SAID, *inputs, *flags)
            self.assertEqual((found["right_actions"] == 3, found["missing_accepted"]),
                             (is_allowed, int(is_allowed)), flags)

    def test_a_meaning_that_can_still_be_said_is_no_example(self):
        grammar = ("#JSGF V1.0; grammar g; public <s> = open (([front] door) {DOOR} | "
                   "(hatch | flap) {HATCH} | (roof light | sky window) {ROOF} | (gate) {GATE});")
        said = ["open front door", "open hatch", "open roof light", "open sky window", "open gate"]
        found = self.tune(grammar, said, "--goal", "meanings")
        self.assertEqual((found["missing_candidates"], found["missing_examples"]), (8, 2))

    def test_the_work_is_bounded_and_the_report_says_so(self):
        found = self.tune(self.PAINT, self.SAID, *self.SLOTS, "--missing-tries", 4)
        self.assertEqual((found["missing_tried"], found["missing_examples"]), (4, 4))
        report = self.espalier(*self.command).stdout
        self.assertIn("4 of 6 words", report)
        self.assertIn("10% of speech", report)
        self.assertRegex(report, r"\n0\.3 +100\.0% +0\.0% +0\.0%")
        self.assertEqual(self.tune(self.PAINT, self.SAID, "--missing-tries", 0)["missing_tried"], 0)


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
