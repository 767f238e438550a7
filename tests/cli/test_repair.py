"""`espalier parse --repair`, lexicons, and the reliability of a meaning."""

import gzip
import json

from harness import LAMP, ProgramTest, slf

HOUSE = """#JSGF V1.0 UTF-8 en; grammar house;
public <command> = (open | close) the (kitchen | bedroom) window
  | lock the garden gate for the night
  | set the kitchen timer to (fifteen | forty) minutes
  | please do water the tomatoes in the greenhouse;
"""
LEXICON = "night N AY1 T\nknight N AY1 T\nknife N AY1 F\ngood G UH1 D\n"
KNIGHT = "S -> 'good' 'night' | 'good' 'knife'\n"
FORCED = "--min-reliability", 0


class RepairTest(ProgramTest):
    def repair(self, table, text, *flags):
        (result,) = self.objects("parse", table, "-", "--format", "text", "--repair", *flags,
                                 stdin=text + "\n")
        return result

    def house(self):
        return self.compile(HOUSE, "house.gram")


class Repairs(RepairTest):
    def test_a_sentence_of_the_grammar_is_left_alone(self):
        result = self.repair(self.house(), "Open the kitchen window.")
        self.assertEqual((result["status"], result["repairs"]), ("parsed", []))

    def test_each_change_has_its_place_in_the_words(self):
        table = self.house()
        for text, changes in (
                ("open the kitchin window", [("kitchin", "kitchen", 2, 3)]),
                ("open kitchen window", [("", "the", 1, 2)]),
                ("open the kitchen window now", [("now", "", 4, 4)]),
                ("oben the kitchen win dough", [("oben", "open", 0, 1),
                                                ("win dough", "window", 3, 4)])):
            with self.subTest(text):
                result = self.repair(table, text, *FORCED)
                self.assertEqual(result["status"], "repaired")
                self.assertEqual(result["words"], "open the kitchen window".split())
                self.assertEqual([(r["heard"], r["text"], r["start"], r["end"])
                                  for r in result["repairs"]], changes)

    def test_a_near_miss_is_acted_on_but_a_change_of_meaning_is_not(self):
        table = self.house()
        self.assertEqual(self.repair(table, "lock the gardin gate for the night")["status"],
                         "repaired")
        for text in ("unlock the garden gate for the night",
                     "please do not water the tomatoes in the greenhouse",
                     "please don't water the tomatoes in the greenhouse",
                     "set the kitchen timer to fifty minutes",
                     "Set the kitchen timer to 14 minutes.",
                     "open the conservatory window",
                     "what a lovely afternoon it has been"):
            with self.subTest(text):
                self.assertEqual(self.repair(table, text)["status"], "rejected")

    def test_an_article_may_stand_for_one_but_no_unit_for_another(self):
        table = self.compile("S -> 'wait' 'for' 'one' 'hundred' 'minutes'\n")
        self.assertGreater(self.repair(table, "wait for a hundred minutes")["reliability"], 0)
        self.assertEqual(self.repair(table, "wait for one hundred seconds")["reliability"], 0)

    def test_a_filler_before_protected_words_may_be_dropped(self):
        statuses = [self.repair(self.house(), f"{word} open the kitchen window", "--protect",
                                "command")["status"] for word in ("okay", "later")]
        self.assertEqual(statuses, ["repaired", "rejected"])

    def test_equal_rivals_share_the_reliability(self):
        table = self.compile("S -> 'bring' 'me' 'the' 'big' T\nT -> 'mat' | 'map'\n")
        result = self.repair(table, "bring me the big max", "--nbest", 2)
        first, second = (each["reliability"] for each in result["alternatives"])
        self.assertEqual(result["status"], "rejected")
        self.assertAlmostEqual(first, second, delta=.01)
        self.assertLessEqual(first, .5)

    def test_a_text_that_is_too_long_is_refused_with_a_reason(self):
        done = self.espalier("parse", self.house(), "-", "--format", "text", "--repair", "--json",
                             stdin="open the window " * 500)
        self.assertIn('"no-parse"', done.stdout)
        self.assertIn("not repaired", done.stdout + done.stderr)

    def test_verbatim_digits_are_not_read_as_a_number(self):
        table, text = self.house(), "set the kitchen timer to 40 minutes"
        self.assertEqual(self.repair(table, text)["status"], "parsed")
        result = self.repair(table, text, "--verbatim", *FORCED)
        self.assertEqual((result["status"], result["repairs"][0]["heard"]), ("repaired", "40"))

    def test_the_fallback_answers_only_when_repair_is_doubtful(self):
        table = self.house()
        for text, status in (("open the kitchin window", "repaired"),
                             ("we wondered whether you might open the kitchen window sometime "
                              "before our visitors arrive", "partial")):
            self.assertEqual(self.repair(table, text, "--fallback")["status"], status)

    def test_a_word_list_is_repaired_towards(self):
        names = self.write("names", "reading lantern\nceiling lantern\n")
        result = self.repair(self.compile(), "turn on reeding lantern", "--words", f"THING={names}")
        self.assertEqual((result["status"], result["words"][2]), ("repaired", "reading"))

    def test_threads_and_earlier_utterances_change_no_byte(self):
        texts = ["oben the kitchen window", "close bedroom", "lock the gate", "set timer to 15"] * 3
        files = [self.write(f"{i}.txt", text + "\n") for i, text in enumerate(texts)]
        arguments = "parse", self.house(), "--format", "text", "--repair", "--json", "--nbest", 3
        output = self.espalier(*arguments, *files).stdout
        self.assertEqual(self.espalier(*arguments, *files, "-j", 2).stdout, output)
        tails = [line.split(",", 1)[1] for line in output.splitlines()]
        self.assertEqual(tails[:4], tails[8:])


class Coherence(ProgramTest):
    """All else equal, the right word is never less reliable than a near miss of it."""

    def reliabilities(self, heard, *flags):
        return [r["reliability"] for r in self.objects("parse", self.compile(), *heard, *flags)]

    def test_a_stated_confidence_weighs_on_both_alike(self):
        results = [{"text": f"turn on the {word}", "confidence": stated}
                   for stated in (.9, .55, .05) for word in ("lamp", "lamb")]
        heard = [self.write("heard.jsonl", "\n".join(map(json.dumps, results)))]
        plain = self.reliabilities(heard)[::2]
        self.assertEqual(plain, sorted(plain, reverse=True))
        self.assertEqual([each > .7 for each in plain], [True, True, False])
        for flags in ((), ("--nbest", 2)):
            figures = self.reliabilities(heard, "--repair", *flags)
            for alone, exact, misheard in zip(plain, figures[::2], figures[1::2]):
                self.assertAlmostEqual(exact, alone, delta=.001)
                self.assertGreaterEqual(exact, misheard)

    def test_stated_alternatives_are_rivals(self):
        heard = [self.write("heard.json", json.dumps({"alternatives": [
            {"text": "turn on the lamp", "confidence": .8},
            {"text": "turn on the fan", "confidence": .7}]}))]
        for flags in ((), ("--repair",)):
            self.assertLess(self.reliabilities(heard, *flags)[0], .6)

    def test_a_change_is_trusted_more_where_the_recogniser_doubted(self):
        def whisper(probabilities):
            words = [{"word": " " + word, "probability": probability} for word, probability
                     in zip("turn on the lump".split(), probabilities)]
            return json.dumps({"segments": [{"text": " turn on the lump", "start": 0, "end": 2,
                                             "avg_logprob": -.3, "words": words}]})

        heard = [self.write("heard.jsonl", whisper([1, 1, 1, .4]) + "\n" + whisper([1, 1, .4, 1]))]
        there, elsewhere = self.reliabilities(heard, "--repair")
        self.assertGreater(there, elsewhere + .02)

    def test_a_lower_hypothesis_is_trusted_only_if_it_is_near_the_first(self):
        lists = [json.dumps([{"text": first, "score": -.1},
                             {"text": "turn on the lamp", "score": -2.3}])
                 for first in ("turn on the lamb", "turn on the dishwasher", "")]
        heard = [self.write(f"{i}.json", each) for i, each in enumerate(lists)]
        for flags in ((), ("--repair",)):
            self.assertEqual([each > .7 for each in self.reliabilities(heard, *flags)],
                             [True, False, False])

    def test_a_close_second_that_the_grammar_lacks_counts_if_it_turns_the_meaning(self):
        lists = [json.dumps([{"text": "turn on the lamp", "score": -1},
                             {"text": second, "score": -1.1}])
                 for second in ("turn on the lamb", "don't turn on the lamp", "turn up the lamp")]
        heard = [self.write(f"{i}.json", each) for i, each in enumerate(lists)]
        self.assertEqual([each > .7 for each in self.reliabilities(heard)], [True, False, False])

    def test_a_lattice_that_prefers_another_word_counts_against_the_answer(self):
        ends = ({"lamp": -3, "so": -30}, {"lamb": -3, "so": -30}, {"radio": -3, "lamp": -4})
        heard = [self.write(f"{i}.slf", slf([*LAMP[:3], end])) for i, end in enumerate(ends)]
        exact, miss, doubted = self.reliabilities(heard, "--repair")
        self.assertGreater(exact, miss)
        self.assertGreater(miss, .7)
        self.assertLess(doubted, .7)


class Lexicons(RepairTest):
    def test_each_layout_makes_sound_count_and_not_spelling(self):
        table = self.compile("S -> 'good' 'nite' | 'good' 'knighs'\n")
        self.assertEqual(self.repair(table, "good knight", *FORCED)["words"][1], "knighs")
        plain = "nite N AY T\nknight N AY T\nknighs N AY Z\ngood G UH D\n"
        for name, content in {
            "plain": plain,
            "tabs": plain.replace(" ", "\t").replace("\n", "\r\n"),
            "gzip": gzip.compress(plain.encode()),
            "utf-16": plain.encode("utf-16"),
            "cmudict": ";;; notes\nNITE  N IY1 S\nNITE(2)  N AY1 T # rare\nKNIGHT  N AY2 T\n"
                       "KNIGHS  N AY1 Z\nGOOD  G UH1 D\n",
            "kaldi": "nite 1.0 n ay t #1\nknight 0.5 n ay t #2\nknighs 1.0 n ay z\n"
                     "good 1.0 g uh d\n",
            "ipa": "nite n aɪ t\nknight n aɪ t\nknighs n aɪ z\ngood ɡ ʊ d\n",
        }.items():
            with self.subTest(name):
                result = self.repair(table, "good knight", "--lexicon", self.write(name, content))
                self.assertEqual(result["words"][1], "nite")
                self.assertAlmostEqual(result["score"], 0, delta=.01)

    def test_a_bad_lexicon_is_refused_with_its_place(self):
        arguments = "parse", self.compile(KNIGHT), "-", "--repair", "--lexicon"
        self.assert_refused("bare:5", *arguments, self.write("bare", LEXICON + "evening\n"))
        self.assert_refused("is empty", *arguments, self.write("notes", ";;; nothing\n"))
        self.assert_refused("absent", *arguments, "absent")

    def test_a_word_that_the_lexicon_lacks_is_guessed_from_those_that_it_has(self):
        onsets = {"c": "K", "k": "K", "b": "B", "m": "M", "t": "T"}
        entries = [f"{onset}{vowel}{coda} {phone} {sound} {coda.upper()}\n"
                   for onset, phone in onsets.items() for coda in "bmt"
                   for vowel, sound in (("a", "AE"), ("o", "AA"), ("u", "AH"))
                   if onset + vowel + coda != "kat"]
        result = self.repair(self.compile("S -> 'bat' | 'cat' | 'kab'\n"), "kat", *FORCED,
                             "--lexicon", self.write("lexicon", "".join(entries)))
        self.assertEqual(result["words"], ["cat"])
        self.assertAlmostEqual(result["score"], 0, delta=.01)


class SameMeaning(ProgramTest):
    """The recogniser cannot tell "lamp" from "light", and is sure of the rest."""

    def reliability(self, things, *flags):
        table = self.compile(f"#JSGF V1.0; grammar g; public <s> = dim <room> <thing>;\n"
                             f"<room> = hall | porch; <thing> = {things};\n", "g.gram")
        heard = self.write("heard.slf", slf([{"dim": 0}, {"hall": 0}, {"lamp": -1, "light": -1}]))
        return self.objects("parse", table, heard, *flags)[0]["reliability"]

    def assert_rivals(self, *arguments):
        self.assertLessEqual(self.reliability(*arguments), .5)

    def assert_the_same(self, *arguments):
        self.assertGreater(self.reliability(*arguments), .6)

    def test_with_no_tags_the_words_count(self):
        self.assert_rivals("lamp | light")

    def test_tags_count_before_words(self):
        self.assert_the_same("lamp {A} | light {A}")
        self.assert_rivals("lamp {A} | light {B}")

    def test_slots_that_are_asked_for_count_before_tags(self):
        self.assert_the_same("lamp {A} | light {B}", "--slot", "room")
        self.assert_rivals("lamp {A} | light {A}", "--slot", "thing")

    def test_a_meaning_counts_before_slots(self):
        table = self.compile('{"language": "en", "intents": {"Dim": {"data": [{"sentences": '
                             '["dim hall (lamp|light)"]}]}}}', "home.json")
        heard = self.write("heard.slf", slf([{"dim": 0}, {"hall": 0}, {"lamp": -1, "light": -1}]))
        (result,) = self.objects("parse", table, heard, "--meaning", "--slots")
        self.assertGreater(result["reliability"], .6)
