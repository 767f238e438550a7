"""`espalier parse --tokens`: matrices of CTC posteriors."""

import json
import math

from harness import GRAMMAR, ProgramTest
from posteriors import LETTERS, matrix, spoken

LIGHTS = """#JSGF V1.0; grammar lights;
public <switch> = switch (on {ON} | off {OFF}) the <thing>;
public <ask> = is it dark;
<thing> = lamp | heater;
"""
NOTE = "#ABNF 1.0; language en; root $s; $s = note $GARBAGE please;"


def in_doubt(on):
    """Between "switch on the lamp", with this probability, and "switch off the lamp"."""
    return [*spoken("switch o"), {"n": on, "f": 1 - on}, "<blank>", {"<blank>": .5, "f": .5},
            *spoken(" the lamp")]


class CtcTest(ProgramTest):
    def flags(self, tokens=LETTERS):
        return "--tokens", self.write("tokens.json", json.dumps(tokens))

    def decode(self, table, frames, *flags, tokens=LETTERS, **options):
        heard = self.write("heard.json", matrix(frames, tokens))
        (result,) = self.objects("parse", table, heard, *self.flags(tokens), *flags, **options)
        return result

    def assert_words(self, result, text):
        self.assertEqual((result["status"], result["words"]), ("parsed", text.split()))

    def lights(self):
        return self.compile(LIGHTS, "lights.gram")

    def test_the_grammar_overrules_the_likeliest_letters(self):
        frames = [*spoken("turn on the lam"), {"b": .7, "p": .3}]
        result = self.decode(self.compile(), frames)
        self.assert_words(result, "turn on the lamp")
        self.assertAlmostEqual(result["score"], math.log(.3), delta=.01)
        self.assertTrue(result["exact"])

    def test_word_pieces_in_each_marking_and_any_cut(self):
        table = self.compile("S -> 'heat' 'er' | 'heater' 'on'\n")
        for pieces, whole, cut, parted in (
                ("▁heat ▁he at er ▁er ▁on", "▁heat er ▁on", "▁he at er ▁on", "▁heat ▁er"),
                ("heat he ##at ##er er on", "heat ##er on", "he ##at ##er on", "heat er"),
                ("heat@@ heat he@@ at@@ er on", "heat@@ er on", "he@@ at@@ er on", "heat er")):
            tokens = ["<blank>", *pieces.split()]
            for frames, text in (whole, "heater on"), (cut, "heater on"), (parted, "heat er"):
                with self.subTest(frames):
                    result = self.decode(table, frames.split(), tokens=tokens)
                    self.assert_words(result, text)
                    self.assertGreater(result["score"], -.01)

    def test_phones_are_spelt_by_any_entry_of_the_lexicon(self):
        table = self.compile("S -> 'the' 'eye' | 'fan'\n")
        tokens = ["<blank>", "DH", "AH", "IY", "AY"]
        lexicon = "--lexicon", self.write("lexicon", "THE  DH AH0\nTHE(2)  DH IY0\nEYE  AY1\n")
        for vowel in "AH", "IY":
            result = self.decode(table, ["DH", vowel, "AY"], *lexicon, tokens=tokens)
            self.assert_words(result, "the eye")
            self.assertGreater(result["score"], -.01)
        done = self.espalier("parse", table, "heard.json", *self.flags(tokens), *lexicon)
        self.assertIn('cannot spell "fan"', done.stderr)

    def test_a_wildcard_is_spelt_freely(self):
        result = self.decode(self.compile(NOTE, "note.abnf"), spoken("note feed zebras please"))
        self.assert_words(result, "note feed zebras please")

    def test_only_active_rules_are_heard(self):
        table, frames = self.lights(), spoken("is it dark") + ["<blank>"] * 12
        self.assert_words(self.decode(table, frames, "--rule", "ask"), "is it dark")
        forced = self.decode(table, frames, "--rule", "switch")
        self.assertEqual(forced["words"][0], "switch")
        self.assertLess(forced["reliability"], .1)

    def test_a_word_list_and_hesitations(self):
        names = self.write("names", "oven hood\noven light\n")
        result = self.decode(self.compile(), spoken("turn um on oven hood"), "--words",
                             f"THING={names}", "--hesitations", "um", "--hesitation-cost", 2)
        self.assert_words(result, "turn on oven hood")
        self.assertAlmostEqual(result["score"], -2, delta=.02)

    def test_words_and_slots_have_times_and_tags_are_passed(self):
        frames = ["<blank>"] * 10 + spoken("switch off the lamp") + ["<blank>"] * 10
        result = self.decode(self.lights(), frames, "--slot", "thing", "--frame-shift", .1)
        self.assertEqual(result["times"], [[1, 1.6], [1.7, 2.1], [2.2, 2.5], [2.6, 3]])
        self.assertEqual([(slot["text"], slot["time"]) for slot in result["slots"]],
                         [("lamp", [2.6, 3])])
        self.assertEqual([tag["tag"] for tag in result["tags"]], ["OFF"])

    def test_an_intent_is_given(self):
        table = self.compile(json.dumps({
            "language": "en", "intents": {"Heat": {"data": [{"sentences": ["warm the {room}"]}]}},
            "lists": {"room": {"values": ["hall", "attic"]}}}), "home.json")
        self.assertEqual(self.decode(table, spoken("warm the attic"), "--meaning")["meaning"],
                         {"intent": "Heat", "slots": {"room": "attic"}})

    def test_a_close_rival_with_another_meaning_is_rejected(self):
        table = self.lights()
        sure, unsure = (self.decode(table, in_doubt(on), "--min-reliability", .8)
                        for on in (.9999, .55))
        self.assertEqual((sure["status"], unsure["status"]), ("parsed", "rejected"))
        self.assertGreater(self.decode(table, in_doubt(.55), "--slot", "thing")["reliability"], .8)

    def test_budgets_end_as_limits(self):
        result = self.decode(self.compile(), spoken("turn on the fan"), "--max-actions", 3, code=1)
        self.assertEqual((result["status"], result["limit"]), ("limit", "actions"))

    def test_too_few_frames_are_no_parse(self):
        self.assertEqual(self.decode(self.compile(), spoken("turn"))["status"], "no-parse")

    def test_logits_and_probabilities_score_as_log_probabilities_do(self):
        forms = math.log, lambda p: p, lambda p: math.log(p) + 7
        files = [self.write(f"{i}.json", matrix(in_doubt(.7), convert=convert))
                 for i, convert in enumerate(forms)]
        for result in self.objects("parse", self.lights(), *files, *self.flags()):
            self.assert_words(result, "switch on the lamp")
            self.assertAlmostEqual(result["score"], math.log(.7 * .5), delta=.01)

    def test_a_batch_goes_on_past_bad_matrices(self):
        good = matrix(spoken("turn on the fan"))
        files = [self.write(f"{i}.json", text) for i, text in enumerate(
            [good, "[[-1, -2, -3]]", good[:200], matrix(["a"], convert=lambda _: math.nan), good])]
        results = self.objects("parse", self.compile(), *files, *self.flags(), code=1)
        self.assertEqual([r["status"] for r in results], ["parsed", *["error"] * 3, "parsed"])

    def test_threads_and_earlier_utterances_change_no_byte(self):
        texts = "turn on the fan", "turn of the lamb", "burn on a van please", "turn off the fan"
        files = [self.write(f"{i}.json", matrix(spoken(texts[i % 4]) + ["<blank>"] * i))
                 for i in range(12)]
        arguments = "parse", self.compile(GRAMMAR), *self.flags(), "--json", "--nbest", 3
        output = self.espalier(*arguments, *files).stdout
        self.assertEqual(self.espalier(*arguments, *files, "-j", 2).stdout, output)
        self.assertEqual(self.espalier(*arguments, *files[::-1]).stdout.splitlines()[::-1],
                         output.splitlines())
