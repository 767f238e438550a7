"""The travel grammar's constituents and coverage, the demo, and the experiment's measurements."""

import math
import os
import subprocess
import sys
import unittest
from pathlib import Path

from harness import PROGRAM, ROOT, ProgramTest

sys.path.append(str(ROOT / "tools/experiment"))
import acceptance  # noqa: E402
import common  # noqa: E402
import lattices  # noqa: E402
import measure  # noqa: E402
import page  # noqa: E402

ATIS = Path(os.environ.get("ESPALIER_DATA", ROOT / "../shared")) / "corpus/atis"

SLOTS = ("Origin", "Destination", "Stopover", "Date", "DayPart", "Time", "Airline", "FlightNumber",
         "Fare", "Meal", "Aircraft")
CONSTITUENTS = {
    "show me delta flights from austin to salt lake city on june third":
        "Airline=delta, Origin=austin, Destination=salt lake city, Date=june third",
    "i want to leave reno after four p.m. and arrive in dallas before ten":
        "Origin=reno, Time=after four p.m., Destination=dallas, Time=before ten",
    "round trip fares between albany and tucson under three hundred dollars":
        "Fare=round trip, Origin=albany, Destination=tucson, Fare=under three hundred dollars",
    "i need a flight to calgary on friday morning with a stop in denver":
        "Destination=calgary, Date=friday, DayPart=morning, Stopover=denver",
    "portland oregon to la guardia tomorrow":
        "Origin=portland oregon, Destination=la guardia, Date=tomorrow",
    "does flight four twelve serve lunch": "FlightNumber=flight four twelve, Meal=lunch",
    "which flights use a boeing seven forty seven": "Aircraft=boeing seven forty seven",
}


class GrammarTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.table = common.compile_grammar(self.folder)

    def test_constituents_hold_what_an_application_wants(self):
        flags = [word for slot in SLOTS for word in ("--slot", slot)]
        answers = self.objects("parse", self.table, "-", *flags, stdin="\n".join(CONSTITUENTS))
        found = [", ".join(f"{slot['name']}={slot['text']}" for slot in answer["slots"])
                 for answer in answers]
        self.assertEqual(found, list(CONSTITUENTS.values()))

    def test_our_sentences_are_accepted_and_their_shuffles_are_not(self):
        sentences = (common.DEMO / "training.txt").read_text().splitlines()
        found = acceptance.measure(self.table, [sentence.split() for sentence in sentences])
        self.assertEqual(found.accepted, found.sentences)
        self.assertLess(found.shuffled_accepted, 0.02 * found.shuffled)

    @unittest.skipUnless(ATIS.is_dir(), "the ATIS corpus is absent")
    def test_unseen_sentences_are_accepted_and_their_shuffles_are_not(self):
        sentences = [sentence.split() for said in sorted(ATIS.glob("*/said.txt"))
                     for sentence in common.read_transcripts(said).values()]
        found = acceptance.measure(self.table, sentences)
        self.assertGreater(found.accepted, 0.7 * found.sentences)
        self.assertLess(found.shuffled_accepted, 0.1 * found.shuffled)


class DemoTest(unittest.TestCase):
    def test_the_guess_stands_beside_the_correction_and_its_tree(self):
        done = subprocess.run([ROOT / "tools/demo.sh"], env={**os.environ, "ESPALIER": PROGRAM},
                              capture_output=True, encoding="utf-8", timeout=600)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("  heard    we need to see on the next flight to tampa\n"
                      "  words    we need two seats on the next flight to tampa\n"
                      "  tree     (Utterance\n", done.stdout)
        self.assertEqual(done.stdout.count(": parsed"), 10)
        self.assertIn("  repair   bad room -> bedroom\n", done.stdout)
        repaired, refused = done.stdout.split("\nwhisper: ")[1:]
        self.assertRegex(repaired, "^repaired")
        self.assertRegex(refused, "^rejected")
        self.assertIn("  doubt    not-a-command: did you -> (nothing)\n", refused)


class ExperimentTest(ProgramTest):
    def test_no_sentence_of_the_experiment_or_the_demo_trains_the_bigram(self):
        training = set((common.DEMO / "training.txt").read_text().splitlines())
        for said in (common.SAID, common.DEMO / "said.txt"):
            self.assertFalse(training & set(common.read_transcripts(said).values()))

    def test_perplexity_counts_each_word_and_the_end(self):
        model = self.write("model.arpa", "\\data\\\nngram 1=3\n\n\\1-grams:\n"
                                         "-99 <s>\n-1 fly\n-4 </s>\n\n\\end\\\n")
        found = measure.perplexity(self.folder / model, ["fly fly", "fly"])
        self.assertAlmostEqual(math.log10(found), (3 * 1 + 2 * 4) / 5, places=4)

    def test_the_smallest_lattices_fill_every_figure_of_the_page(self):
        smallest = lattices.paper_set(self.folder)
        self.assertEqual(len(smallest.hypotheses), 10)
        self.assertGreaterEqual(min(smallest.hypotheses), 56)
        self.assertLessEqual(max(smallest.hypotheses), 202)

        found = measure.measure(common.compile_grammar(self.folder), smallest)
        self.assertLess(found.exact.word_errors, found.no_grammar.word_errors)
        self.assertTrue(found.widths[0].misses(found.exact))
        for trial in found.widths.values():
            self.assertEqual(trial.count("parsed"), found.exact.count("parsed"))
            self.assertEqual(found.exact.misses(trial), [])

        figures = page.figures(page.Setting(1, 2, 3, 0), [found])
        rewritten = page.rewrite((ROOT / "docs/experiment.md").read_text("utf-8"), figures)
        self.assertEqual(rewritten.count("<!-- begin "), len(figures))
        self.assertEqual(page.rewrite(rewritten, figures), rewritten)

    def test_only_the_text_between_markers_is_rewritten(self):
        old = "a\n<!-- begin x -->\nold\n<!-- end x -->\nb\n"
        self.assertEqual(page.rewrite(old, {"x": "new"}),
                         "a\n<!-- begin x -->\n\nnew\n\n<!-- end x -->\nb\n")
        with self.assertRaisesRegex(SystemExit, "<!-- begin y -->"):
            page.rewrite(old, {"y": "new"})
