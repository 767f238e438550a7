"""`espalier view` and `espalier stats --html`, as Chromium shows them."""

import itertools
import json
import random
import unittest

from browser import CHROMIUM, Browser
from harness import LAMP, ROOT, ProgramTest, slf
from posteriors import LETTERS, matrix, spoken

DEMO = ROOT / "grammars/demo"
AWKWARD = ["</script>", '"', "<!--", "<b>bold</b>", "&lt;", "a\\"]


def overlap(a, b):
    """By more than a font's own margins."""
    return (min(a["right"], b["right"]) - max(a["left"], b["left"]) > 1
            and min(a["bottom"], b["bottom"]) - max(a["top"], b["top"]) > 1)


def crowded_lattice():
    """About 6,000 links of many lengths, around one good path that says "go" 20 times."""
    dice = random.Random(1)
    links = [(i, i + 10, "go", -10) for i in range(0, 200, 10)]
    links += [(i, min(200, i + length), f"word{dice.randrange(400)}", -length - dice.uniform(1, 30))
              for i in range(200) for length in range(1, 31)]
    lines = [f"N=201 L={len(links)}"] + [f"I={i} t={i / 40}" for i in range(201)]
    lines += [f"J={j} S={s} E={e} W={word} a={a}" for j, (s, e, word, a) in enumerate(links)]
    return "\n".join(lines) + "\n"


class ViewCommandTest(ProgramTest):
    def test_the_same_input_gives_the_same_page_in_a_file_or_a_pipe(self):
        arguments = ["view", self.compile(), self.write("lamp.slf", slf(LAMP))]
        self.espalier(*arguments, "-o", "page.html")
        self.assertEqual(self.read("page.html"), self.espalier(*arguments).stdout)

    def test_one_utterance_of_many_is_chosen(self):
        table, lines = self.compile(), "turn on the fan\nturn off the lamp\n"
        first = self.espalier("view", table, "-", stdin=lines)
        self.assertIn("choose another with --id", first.stderr)
        self.assertIn('"id":"1"', first.stdout)
        self.assertIn('"id":"2"', self.espalier("view", table, "-", "--id", 2, stdin=lines).stdout)
        self.assert_refused("has the id '3'", "view", table, "-", "--id", 3, stdin=lines)

    def test_bad_input_leaves_the_old_page(self):
        self.write("page.html", "old")
        done = self.espalier("view", self.compile(), "missing.slf", "-o", "page.html", code=1)
        self.assertIn("missing.slf", done.stderr)
        self.assertEqual(self.read("page.html"), "old")

    def test_reliability_is_of_the_slots_that_are_asked_for(self):
        heard = self.write("lamp.slf", slf([*LAMP[:3], {"lamp": -1, "fan": -1}]))
        arguments = "view", self.compile(), heard, "--min-reliability", .6
        self.assertIn('"status":"rejected"', self.espalier(*arguments).stdout)
        self.assertIn('"status":"parsed"', self.espalier(*arguments, "--slot", "STATE").stdout)

    def test_an_input_is_not_overwritten(self):
        table, lattice = self.compile(), self.write("lamp.slf", slf(LAMP))
        for name in table, lattice:
            self.assert_refused("also an input", "view", table, lattice, "-o", name)


@unittest.skipUnless(CHROMIUM, "needs Chromium")
class PagesTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def show(self, *arguments, **options):
        self.espalier(*arguments, "-o", "page.html", **options)
        self.browser.open(self.folder / "page.html")
        self.assert_sound()

    def tearDown(self):
        self.assert_sound()

    def assert_sound(self):
        self.assertEqual(self.browser.faults, [])
        self.assertEqual(len(self.browser.requests), 1, "the page loads something")

    def assert_texts(self, selector, expected):
        self.assertEqual(self.browser.texts(selector), expected)

    def assert_legible(self):
        boxes = self.browser.boxes("svg text")
        [picture] = self.browser.boxes("svg")
        self.assertFalse([pair for pair in itertools.combinations(boxes, 2) if overlap(*pair)])
        for box in boxes:
            self.assertGreaterEqual(box["height"], 11)
            self.assertGreaterEqual(box["left"], picture["left"] - 1)
            self.assertLessEqual(box["right"], picture["right"] + 1)

    def show_lattice(self, slots, *options):
        self.show("view", self.compile(), self.write("lamp.slf", slf(slots)), *options)

    def test_both_paths_and_the_tree_stand_on_one_time_axis(self):
        self.show_lattice(LAMP)
        self.assert_texts("h1, #status", ["lamp", "parsed"])
        self.assert_texts("#guess, #ours", ["turn on the lamb", "turn on the lamp"])
        self.assert_texts(".word.differs", ["lamp", "lamb"])
        self.assert_texts(".tree text", ["S", "STATE", "THING"])
        self.assertCountEqual(self.browser.texts(".link"), [word for slot in LAMP for word in slot])
        ticks = dict(zip(self.browser.texts(".axis text"), self.browser.boxes(".axis line")))
        on = self.browser.boxes(".word.ours rect")[1]
        self.assertAlmostEqual(on["right"], ticks["1 s"]["x"], delta=2)
        state = self.browser.boxes(".tree text")[1]
        self.assertAlmostEqual(state["left"] + state["right"], on["left"] + on["right"], delta=2)
        self.assertLess(state["bottom"], on["top"])

    def test_choosing_an_alternative_draws_it(self):
        self.show_lattice(LAMP)
        self.assert_texts("#alternatives td:nth-child(2)", ["turn on the lamp", "turn on the fan"])
        self.browser.click("#alternatives tbody tr:nth-child(2)")
        self.assert_texts(".word.ours", ["turn", "on", "the", "fan"])

    def test_pointing_at_a_link_shows_the_best_path_through_it(self):
        self.show_lattice(LAMP)
        self.browser.type("#find", "FA")
        self.browser.point_at(".link.marked")
        [tip] = self.browser.texts("#tip:not([hidden])")
        self.assertRegex(tip, r"^fan1\.50 to 2\.00 s.*3\.00 behind.*turn on the fan$")

    def test_a_failure_is_marked_where_the_prefix_ends(self):
        self.show_lattice([*LAMP[:3], {"oven": -1, "hob": -2}])
        self.assert_texts("#status, #prefix", ["no-parse", "turn on the"])
        self.assert_texts("#heard .chip", ["oven", "hob"])
        self.assertCountEqual(self.browser.texts("#expected .chip"), ["fan", "lamp"])
        self.assertAlmostEqual(self.browser.boxes(".stop line")[0]["x"],
                               self.browser.boxes(".word.fault rect")[-1]["right"], delta=2)
        self.assert_legible()

    def test_repairs_are_listed_and_their_words_stand_apart(self):
        self.show("view", self.compile(), "-", "--format", "text", "--repair",
                  "--min-reliability", 0, stdin="turnon lamb\n")
        self.assert_texts("#status, #ours", ["repaired", "turn on the lamp"])
        self.assert_texts("#repairs td", ["lamb", "the lamp"])
        self.assertRegex(self.browser.texts("header .note")[0], r"reliability 0\.\d\d")
        self.assert_legible()

    def show_repair(self, text):
        self.show("view", self.compile(), "-", "--format", "text", "--repair", stdin=text)

    def test_doubts_explain_the_reliability(self):
        self.show_repair("never turn on the lamp")
        self.assert_texts("#status, #doubts h2", ["rejected", "Why the reliability is 0.00"])
        self.assert_texts("#doubts td", ["negation", "never", "nothing",
                                         "A negation or an exception would be made up or lost."])
        self.browser.resize(400)
        self.assertLessEqual(self.browser.evaluate("document.body.scrollWidth"), 400)
        self.show_repair("turn on the lamp")
        self.assert_texts("#status, #doubts", ["parsed"])

    def test_an_ambiguous_doubt_names_its_rival(self):
        self.show_lattice([*LAMP[:3], {"lamp": -1, "fan": -1.1}], "--slot", "THING")
        self.assertEqual(self.browser.texts("#doubts td")[:3], ["ambiguous", "lamp", "lamp or fan"])

    def test_the_words_of_doubts_stay_text(self):
        table = self.compile("S -> 'go' WHERE\nWHERE -> '</script>' | '<b>bold</b>'\n")
        heard = self.write("go.slf", slf([{"go": -1}, {"</script>": -1, "<b>bold</b>": -1.1}]))
        self.show("view", table, heard, "--slot", "WHERE")
        self.assertEqual(self.browser.texts("#doubts bdi")[:3],
                         ["</script>", "</script>", "<b>bold</b>"])
        self.assert_texts("#doubts b", [])

    def test_a_matrix_is_drawn_as_its_alternatives(self):
        arguments = ("view", self.compile(), "heard.json", "--tokens",
                     self.write("tokens", json.dumps(LETTERS)))
        self.write("heard.json", matrix([*spoken("turn o"), {"n": .6, "f": .4}, "<blank>",
                                         {"<blank>": .5, "f": .5}, *spoken(" the fan")]))
        for count in 0, 2:
            self.show(*arguments, "--nbest", count)
            self.assert_texts(".word.ours", ["turn", "on", "the", "fan"])
            self.assert_legible()
        self.browser.click("#alternatives tbody tr:nth-child(2)")
        self.assert_texts(".word.ours", ["turn", "off", "the", "fan"])
        self.write("heard.json", matrix(["t"]))
        self.show(*arguments)
        self.assert_texts("#status, #verdict", ["no-parse", "No sentence was found."])

    def test_words_stay_text(self):
        table = self.compile("S -> " + " ".join(f"'{word}'" for word in AWKWARD) + " | S S\n")
        self.show("view", table, "-", "--format", "text", stdin=" ".join(AWKWARD))
        self.assert_texts(".word.ours", AWKWARD)
        self.assert_texts("#ours", [" ".join(AWKWARD)])
        self.show("stats", self.write("<b>.table", (self.folder / table).read_bytes()), "--html")
        self.assert_texts("h1", ["<b>.table"])
        self.assert_texts("#conflicts_by_terminal code", ["'</script>'"])
        self.assertIn(" ".join(AWKWARD), self.browser.texts("summary")[0])

    def test_thousands_of_links_stay_legible_and_any_can_be_found(self):
        self.show("view", self.compile("S -> 'go' | 'go' S\n"),
                  self.write("crowd.slf", crowded_lattice()))
        self.assertRegex(self.browser.texts("#shown")[0], r"^\d+ of 6,020 word links")
        self.assert_texts(".link.ours", ["go"] * 20)
        self.assert_legible()
        drawn = set(self.browser.texts(".link"))
        hidden = next(word for i in range(100, 400) if (word := f"word{i}") not in drawn)
        self.browser.click("#more")
        self.assertLess(drawn, set(self.browser.texts(".link")))
        self.browser.type("#find", hidden)
        self.assertEqual(set(self.browser.texts(".link.marked")), {hidden})
        self.assert_legible()

    def test_a_recognisers_lattice_is_legible_in_a_wide_or_narrow_window(self):
        self.espalier("compile", ROOT / "grammars/travel.cfg", "-o", "table")
        arguments = ["table", DEMO / "denver.slf.gz", "--lm", DEMO / "bigram.arpa.gz",
                     "--lm-scale", 8]
        [result] = self.objects("parse", *arguments)
        self.show("view", *arguments)
        self.assert_texts(".word.ours", result["words"])
        for width in 1600, 400:
            self.browser.resize(width)
            self.assert_legible()
            self.assertLessEqual(self.browser.evaluate("document.body.scrollWidth"), width)

    def test_the_smallest_and_deepest_inputs_are_drawn(self):
        table = self.compile("S -> | 'a' S\n")
        for count in 0, 1, 400:
            self.show("view", table, "-", "--format", "text", stdin="a " * count + "\n")
            self.assert_texts(".word.ours", ["a"] * count)
            self.assert_texts(".tree text", ["S"] * count + ["S ε"])

    def test_the_table_report_shows_what_the_json_holds(self):
        table = self.compile("E -> E '+' E | E '*' E | 'a'\n")
        [stats] = self.objects("stats", table)
        self.show("stats", table, "--html")
        self.assert_texts(".tiles strong", [f"{stats[key]:,}" for key in
                                            ("rules", "states", "actions", "conflicts", "bytes")])
        self.assert_texts("#conflicts_by_rule td", [str(cell) for place in
                                                    stats["conflicts_by_rule"]
                                                    for cell in place.values()])
        self.assert_texts("details[open] code",
                          stats["examples"][0]["actions"] + stats["examples"][0]["items"])
        self.show("stats", self.compile(), "--html")
        self.assert_texts("#conflicts strong, #examples", ["0"])
