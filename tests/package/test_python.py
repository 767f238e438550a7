"""The Python package, from wherever `import espalier` finds it."""

import ast
import json
import os
import pickle
import tempfile
import threading
import unittest
import xml.etree.ElementTree as xml
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import espalier
from espalier import Options, Parser
from installed import ROOT

TABLE = espalier.compile_string("S -> 'the' THING\nTHING -> 'lamp' | 'fan' | '<b>(x)'\n")
DEMO = ROOT / "grammars/demo"


def lamp():
    builder = espalier.LatticeBuilder()
    start, middle, end = (builder.add_node(time) for time in (0, 0.5, 1.25))
    builder.add_arc(start, middle, "the", -1)
    for word, acoustic, language in (("lamb", -1, 0), ("lamp", -2, -2), ("fan", -5, -1)):
        builder.add_arc(middle, end, word, acoustic, language)
    return builder.build("lamp")


class PythonTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.file = Path(scratch.name) / "file"

    def test_a_keyword_turns_a_switch_off_whatever_its_costs(self):
        parser = Parser(TABLE, repair=True, near_cost=.5, min_reliability=0)
        self.assertEqual(parser.parse("the lamb", repair=False).status, "no-parse")
        self.assertEqual(parser.parse("the lamb").status, "repaired")
        parser = Parser(TABLE, fallback=False, skip_cost=1)
        self.assertEqual(parser.parse("so the lamp", nbest=2).status, "no-parse")
        for again in ({"fallback": True}, {"fragment_cost": 1}):
            self.assertEqual(parser.parse("so the lamp", **again).status, "partial")

    def test_what_is_plainly_meant_is_taken(self):
        self.file.write_text("S -> 'the' THING\nTHING -> 'nite'\n")
        lexicon = self.file.with_name("lexicon")
        lexicon.write_text("the DH AH\nnite N AY T\nknight N AY T\n")
        result = Parser(str(self.file), lexicon=lexicon, repair=True).parse("the knight")
        self.assertAlmostEqual(result.score, 0, delta=.01)
        for slots, shown in (("THING", ["THING"]), (True, ["THING"]), (False, [])):
            result = Parser(TABLE, slots=slots).parse({"text": "The fan.", "x": float("nan")})
            self.assertEqual(result.words, ["the", "fan"])
            self.assertEqual([s["name"] for s in json.loads(result.to_json()).get("slots", [])],
                             shown)
        for names in ({"a": 1, "<pad>": 0}, {1: "a", 0: "<pad>"}, {"a": 1}):
            self.assertEqual(len(espalier.Tokens(names)), 2)
        with self.assertRaisesRegex(espalier.Error, "column of its own"):
            espalier.Tokens({"a": 0, "b": 0})
        with self.assertRaisesRegex(espalier.Error, "states"):
            espalier.compile_file(self.file, max_states=1)

    def test_other_types_are_refused_by_name(self):
        for name, value in (("lexicon", 3), ("lm", []), ("slots", [1]), ("nbest", "5"),
                            ("protect", 3), ("without", [1]), ("pronounce", "yes"),
                            ("words", ["a"]), ("cancel", True), ("options", {"repair": True})):
            with self.subTest(name), self.assertRaisesRegex(TypeError, f"^{name} takes"):
                Parser(TABLE, **{name: value})
        for name, call in (("table", lambda: Parser(None)),
                           ("parse", lambda: Parser(TABLE).parse(b"the lamp")),
                           ("frames", lambda: Parser(TABLE).parse_matrix([[0.0]], None)),
                           ("tokens", lambda: espalier.CtcStream(TABLE, ["a"])),
                           ("Tokens", lambda: espalier.Tokens("vocab.json"))):
            with self.subTest(name), self.assertRaisesRegex(TypeError, f"^{name} takes"):
                call()

    def test_a_lattice_built_in_code(self):
        result = Parser(TABLE).parse(lamp(), Options(nbest=5, count=True, confidence=True))
        self.assertEqual((result.id, result.status, result.exact), ("lamp", "parsed", True))
        self.assertEqual((result.score, result.words), (-5, ["the", "lamp"]))
        self.assertEqual(result.score_parts, {"acoustic": -3, "language": -2, "grammar": 0})
        self.assertEqual([(s.name, s.text, s.time) for s in result.slots],
                         [("THING", "lamp", (0.5, 1.25))])
        self.assertEqual([other.words[1] for other in result.alternatives], ["lamp", "fan"])
        self.assertEqual(result.tree_count, "2")
        self.assertTrue(0 < result.confidence < 0.5)
        self.assertEqual(json.loads(result.to_json())["tree"], str(result.tree))

    def test_words_and_reasons(self):
        parser = Parser(TABLE)
        self.assertEqual(parser.parse(["the", "fan"]).tree, parser.parse("the fan").tree)
        result = parser.parse("the oven")
        self.assertEqual((result.status, result.tree), ("no-parse", None))
        self.assertEqual((result.failure.prefix, result.failure.unknown), (["the"], ["oven"]))

    def test_options(self):
        def parse(heard, **options):
            return Parser(TABLE, Options(**options)).parse(heard)

        self.assertEqual(parse(lamp(), lm_scale=10).words[1], "fan")
        self.assertEqual(parse(lamp(), words={"THING": ["lamb"]}).words[1], "lamb")
        self.assertEqual(parse(lamp(), strategy="beam", beam=9, lambda_=0).status, "parsed")
        self.assertEqual(parse(lamp(), threshold=0.9).status, "rejected")
        self.assertEqual(parse(lamp(), max_actions=1).limit, "actions")
        self.assertEqual(parse("the um fan", hesitations=["um"]).status, "parsed")
        self.assertEqual(parse("the fan now", fallback=True, skip_cost=1).status, "partial")
        for bad in ({"lm_scale": -1}, {"nbest": -1}, {"strategy": "fast"}, {"rules": ["absent"]}):
            with self.subTest(bad), self.assertRaises(espalier.Error):
                parse(lamp(), **bad)

    def test_a_table_is_saved_and_pickled(self):
        TABLE.save(self.file)
        for copy in (espalier.Table.load(self.file), pickle.loads(pickle.dumps(TABLE))):
            self.assertEqual(copy.to_bytes(), TABLE.to_bytes())
        with self.assertRaises(espalier.Error):
            espalier.Table.from_bytes(TABLE.to_bytes()[:-1])

    def test_errors_and_warnings_have_places(self):
        with self.assertRaises(espalier.Error) as caught:
            espalier.compile_string("S -> 'a'\nS -> 'b", name="mine.cfg")
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((error.kind, error.file, error.line), ("malformed", "mine.cfg", 2))
        with self.assertWarnsRegex(espalier.GrammarWarning, "MISSING"):
            espalier.compile_string("S -> 'a' | MISSING")
        with self.assertRaisesRegex(espalier.Error, "caf"):
            espalier.Table.load(os.fsdecode(b"/absent/caf\xe9"))

    def test_a_file_goes_on_past_a_bad_record(self):
        head = "VERSION=1.0\nN=3 L=2\nI=0\nI=1\nI=2\nJ=0 S=0 E=1 W=the\nJ=1 S=1 E=2 W=fan"
        self.file.write_text(f"{head} a=loud\n{head}\n")
        results = Parser(TABLE).parse_file(self.file)
        with self.assertRaisesRegex(espalier.Error, "file:7"):
            next(results)
        self.assertEqual([result.words for result in results], [["the", "fan"]])

    def test_a_kaldi_lattice_with_numbered_words(self):
        self.file.write_text("call\n0 1 7 0,1,1_1\n1 2 8 0,2,1_1_1\n2\n\n")
        symbols = self.file.with_name("words.txt")
        symbols.write_text("<eps> 0\nthe 7\nfan 8\n")
        result, = Parser(TABLE).parse_file(self.file, symbols=symbols, frame_shift=0.5)
        self.assertEqual([(word.text, word.time) for word in result.word_details],
                         [("the", (0, 1)), ("fan", (1, 2.5))])
        result, = Parser(TABLE).parse_file(self.file, keep_ids=True)
        self.assertEqual(result.failure.unknown, ["7", "8"])

    def test_hypotheses_one_at_a_time(self):
        parser = espalier.IncrementalParser(TABLE)
        parser.add(0, 30, "the", -1)
        self.assertEqual(parser.progress().next, ["<b>(x)", "fan", "lamp"])
        with self.assertRaises(espalier.Error):
            parser.add(30, 30, "fan")
        parser.add(30, 70, "fan", -2)
        self.assertTrue(parser.progress().complete)
        self.assertEqual(parser.finish().score, -3)

    def test_meaning(self):
        table = espalier.compile_file(ROOT / "grammars/lights.gram")
        result = Parser(table).parse("dim the hall lamp to ten")
        self.assertEqual(espalier.meaning(table, result),
                         {"action": "dim", "room": "hall", "level": 10})

    def test_trees_go_to_nltk_and_to_notebooks(self):
        result = Parser(TABLE).parse("the <b>(x)")
        tree = result.tree.to_nltk()
        self.assertEqual((tree.label(), tree[1].label()), ("S", "THING"))
        self.assertEqual(tree.leaves(), result.words)
        picture = xml.fromstring(result._repr_svg_())
        self.assertEqual([item.text for item in picture if item.tag.endswith("text")],
                         ["S", "the", "THING", "<b>(x)"])
        self.assertIsNone(Parser(TABLE).parse("the")._repr_svg_())

    def test_a_deep_tree(self):
        result = Parser(espalier.compile_string("S -> S 'a' | 'a'")).parse(["a"] * 20_000)
        self.assertEqual(str(result.tree), json.loads(result.to_json())["tree"])

    def test_the_interpreter_runs_while_a_read_waits(self):
        """This would hang if the lock were held: only Python can write what is being awaited."""
        os.mkfifo(self.file)
        writer = threading.Timer(0.1, self.file.write_text, ["the fan\n"])
        writer.start()
        self.assertEqual(next(Parser(TABLE).parse_file(self.file)).status, "parsed")
        writer.join()

    def test_threads_may_share_a_parser(self):
        model = espalier.LanguageModel.load(DEMO / "bigram.arpa.gz")
        parser = Parser(espalier.compile_file(ROOT / "grammars/travel.cfg"),
                        Options(lm=model, lm_scale=8))

        def answer(path):
            return next(parser.parse_file(path)).to_json()

        paths = sorted(DEMO.glob("*.slf.gz"))
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(answer, paths)), list(map(answer, paths)))

    def test_the_stubs_name_what_the_module_has(self):
        def public(names):
            return {name for name in names if not name.startswith("_")}

        stubs = ast.parse(Path(espalier.__file__).with_name("_native.pyi").read_text())
        classes = {item.name: public(member.name for member in item.body)
                   for item in stubs.body if isinstance(item, ast.ClassDef)}
        self.assertEqual(classes, {name: public(vars(item)) for name, item
                                   in vars(espalier._native).items() if isinstance(item, type)})
