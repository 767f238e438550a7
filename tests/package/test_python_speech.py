"""The Python package on text, near misses, intents and CTC posteriors."""

import array
import ctypes
import json
import math
import tempfile
import unittest
from pathlib import Path

import espalier
from espalier import Options, Parser, WordList
from installed import ROOT

try:
    import numpy
except ImportError:
    numpy = None

LIGHTS = espalier.compile_file(ROOT / "grammars/lights.gram")
THINGS = espalier.compile_string("S -> DET THING\nDET -> 'the' | 'thee'\nTHING -> 'lamp' | 'fan'")
NAMES = ["<blank>", "|", *"aefhlmnpt"]
TOKENS = espalier.Tokens(NAMES)
INTENTS = """
language: en
intents:
  TurnOn:
    data:
      - sentences: ["start {name}"]
        requires_context: {domain: fan}
      - sentences: ["lights on"]
        requires_context: {area: {slot: true}}
      - sentences: ["everything on"]
"""


def rows(spelling):
    return [[math.log(0.9 if name == letter else 0.01) for name in NAMES] for letter in spelling]


def matrix(spelling, code="f"):
    flat = array.array(code, [number for row in rows(spelling) for number in row])
    return memoryview(flat).cast("B").cast(code, (len(spelling), len(NAMES)))


class TextTest(unittest.TestCase):
    def test_written_text_is_read_unless_verbatim(self):
        parser = Parser(LIGHTS, meaning=True)
        text = "Dim the hall lamp to 50%."
        self.assertEqual(parser.parse(text).meaning, {"action": "dim", "room": "hall", "level": 50})
        self.assertIsNone(parser.parse(text, verbatim=True).meaning)
        with self.assertRaisesRegex(espalier.Error, "meaning=True"):
            Parser(LIGHTS).parse(text).meaning

    def test_numbers_in_another_language(self):
        if not Path(espalier.__file__).with_name("libespalier_icu.so").exists():
            self.skipTest("built without ICU")
        table = espalier.compile_string("S -> 'zwölf' 'grad'", language="de")
        self.assertEqual(Parser(table).parse("12 Grad").words, ["zwölf", "grad"])

    def test_repair_its_costs_and_its_minimum(self):
        parser = Parser(LIGHTS, repair=True)
        text = "turn on the kitten lights"
        result = parser.parse(text)
        self.assertEqual(result.status, "repaired")
        self.assertEqual([(r.heard, r.text, r.start, r.end) for r in result.repairs],
                         [("kitten", "kitchen", 3, 4)])
        self.assertEqual(parser.parse(text, min_reliability=1).status, "rejected")
        self.assertLess(parser.parse(text, missing_cost=2).score, result.score)
        self.assertEqual(parser.parse(text, Options()).status, "no-parse")
        self.assertEqual(json.loads(parser.parse("turn on the lamp").to_json())["repairs"], [])

    def test_a_lexicon_repairs_by_sound(self):
        lexicon = espalier.Lexicon.from_bytes(b"lamp L AE M P\nfan F AE N\nlamb F AE N\n")
        parser = Parser(THINGS, repair=True)
        self.assertEqual(parser.parse("the lamb").words[1], "lamp")
        self.assertEqual(parser.parse("the lamb", lexicon=lexicon).words[1], "fan")

    def test_pronouncing_turns_repair_on(self):
        parser = Parser(THINGS, pronounce=True, min_reliability=0)
        self.assertEqual(parser.parse("the lamb").status, "repaired")
        for off in ("repair", "pronounce"):
            self.assertEqual(parser.parse("the lamb", **{off: False}).status, "no-parse")
        parser = Parser(THINGS, repair=False, near_cost=1, min_reliability=0)
        self.assertEqual(parser.parse("the lamb", pronounce=False).status, "no-parse")
        self.assertEqual(parser.parse("the lamb", pronounce=True).status, "repaired")

    def test_pronouncing_repairs_by_sound(self):
        parser = Parser(espalier.compile_string("S -> 'the' 'nite' | 'the' 'knife'"), repair=True)
        self.assertEqual(parser.parse("the knight").words[1], "knife")
        self.assertEqual(parser.parse("the knight", pronounce=True).words[1], "nite")

    def test_words_are_taken_out_of_the_grammar_and_its_lists(self):
        parser = Parser(THINGS, words={"THING": ["oven"]})
        for word in ("fan", "oven"):
            self.assertEqual(parser.parse(["the", word], without="fan, oven").status, "no-parse")
            self.assertEqual(parser.parse(["the", word], without=["lamp"]).status, "parsed")

    def test_doubts_are_those_of_the_json(self):
        parser = Parser(LIGHTS, repair=True)
        self.assertEqual(parser.parse("turn on the kitchen lights").doubts, [])
        result = parser.parse("turn on the kitten lights")
        doubt = result.doubts[0]
        self.assertIsInstance(doubt, espalier.Doubt)
        self.assertEqual(repr(doubt), "<Doubt changed: 'kitten' to 'kitchen'>")
        self.assertEqual((doubt.start, doubt.end, doubt.rival), (3, 4, ""))
        for doubt, fields in zip(result.doubts, json.loads(result.to_json())["doubts"],
                                 strict=True):
            self.assertEqual({name: getattr(doubt, name) for name in fields}, fields)

    def test_a_repair_that_breaks_a_rule_has_no_reliability(self):
        parser = Parser(LIGHTS, repair=True)
        for text, reason in (("do not turn on the kitchen lights", "negation"),
                             ("dim the kitchen lights to fifteen percent", "number")):
            result = parser.parse(text)
            self.assertEqual((result.status, result.reliability), ("rejected", 0))
            self.assertIn(reason, [doubt.reason for doubt in result.doubts])

    def test_a_protected_rule_is_not_repaired(self):
        parser = Parser(LIGHTS, repair=True, protect=["room"])
        result = parser.parse("turn on the kitten lights")
        self.assertEqual((result.status, result.reliability, result.doubts[0].reason),
                         ("rejected", 0, "protected"))
        self.assertGreater(parser.parse("turn on the kitchen lighs").reliability, 0)
        self.assertGreater(parser.parse("turn on the kitten lights", protect=()).reliability, 0)
        with self.assertRaisesRegex(espalier.Error, "broom") as caught:
            parser.parse("turn on the lamp", protect="room, broom")
        self.assertEqual(caught.exception.kind, "usage")

    def test_protecting_turns_reliability_on(self):
        self.assertGreater(Parser(THINGS, protect="THING").parse("the fan").reliability, 0)

    def test_reliability_compares_what_is_shown(self):
        def reliability(table, *texts, **options):
            builder = espalier.LatticeBuilder()
            nodes = [builder.add_node() for _ in range(len(texts) + 1)]
            for start, words in zip(nodes, texts):
                for word in words.split():
                    builder.add_arc(start, start + 1, word, -1)
            return Parser(table, reliability=True, **options).parse(builder.build()).reliability

        # Two equal rivals share the chance between them, unless they show the same.
        self.assertLessEqual(reliability(THINGS, "the thee", "fan"), .5)
        self.assertGreater(reliability(THINGS, "the thee", "fan", slots=["THING"]), .6)
        table = espalier.compile_string(
            "#JSGF V1.0;\ngrammar g;\npublic <s> = on {out = 1;} | up {out = 2 - 1;};")
        self.assertLessEqual(reliability(table, "on up"), .5)
        self.assertGreater(reliability(table, "on up", meaning=True), .6)
        with self.assertWarnsRegex(espalier.GrammarWarning, "THONG"):
            Parser(THINGS, slots=["THONG"])

    def test_intents_with_values_and_context(self):
        table = espalier.compile_string(INTENTS, name="intents.yaml")
        names = WordList({"the big fan": 7, "the lamp": "lamp.1"},
                         context={"the big fan": {"domain": "fan"}})
        parser = Parser(table, words={"name": names}, meaning=True)
        result = parser.parse("start the big fan")
        self.assertEqual(result.meaning, {"intent": "TurnOn", "slots": {"name": 7}})
        self.assertEqual(espalier.intent(result), result.meaning)
        self.assertEqual(espalier.meaning(table, result), result.meaning)
        self.assertEqual(parser.parse("start the lamp").status, "no-parse")
        self.assertEqual(parser.parse("lights on").status, "no-parse")
        self.assertEqual(parser.parse("lights on", context={"area": "hall"}).meaning["slots"],
                         {"area": "hall"})

    def test_keywords_amend_lists_by_symbol_and_for_one_parse(self):
        parser = Parser(THINGS, words={"THING": WordList(["oven"])})
        self.assertEqual(parser.parse("my oven", words={"DET": ["my"]}).status, "parsed")
        self.assertEqual(parser.parse("my oven").status, "no-parse")
        with self.assertRaises(TypeError):
            parser.parse("the oven", repiar=True)
        with self.assertRaisesRegex(espalier.Error, "window must be"):
            parser.parse("the oven", window=-1)

    def test_cancelling(self):
        cancel = espalier.Canceller()
        table = espalier.compile_string("S -> S S | 'a'")
        parser = Parser(table, cancel=cancel)
        live = espalier.IncrementalParser(table, cancel=cancel)
        for point in range(60):
            live.add(point, point + 1, "a")
        cancel.set()
        self.assertEqual(parser.parse(["a"] * 60, count=True).limit, "cancelled")
        self.assertEqual(live.progress().limit, "cancelled")
        cancel.clear()
        self.assertEqual(parser.parse("a a").status, "parsed")

    def test_a_stream_takes_new_options(self):
        live = espalier.IncrementalParser(THINGS)
        live.add(0, 1, "the")
        live.set_options(words={"THING": ["oven"]})
        progress = live.progress()
        self.assertEqual((progress.next, progress.limit, progress.exact),
                         (["fan", "lamp", "oven"], "", True))

    def test_export(self):
        made = espalier.export_grammar(THINGS, "words", words={"THING": ["oven"]})
        self.assertCountEqual(made.text.split(), ["the", "thee", "lamp", "fan", "oven"])
        self.assertTrue(espalier.export_grammar(THINGS, "gbnf").is_exact)
        with self.assertRaisesRegex(espalier.Error, "use one of: prompt"):
            espalier.export_grammar(THINGS, "pdf")

    def test_files(self):
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch, "file.csv")
            THINGS.save(file)
            self.assertEqual(espalier.load_or_compile(file).to_bytes(), THINGS.to_bytes())
            file.write_text("oven,hot\n")
            result = Parser(THINGS, words={"THING": WordList.load_values(file)}).parse("the oven")
            self.assertEqual([tag.name for tag in result.tags], ["hot"])
            file.write_text("oven\nhob\n")
            self.assertEqual(len(WordList.load(file)), 2)
            file.write_bytes(b"the \xff\n")
            with self.assertRaises(espalier.Error) as raised:
                WordList.load(file, encoding="UTF-8")
            self.assertIn("encoding", raised.exception.options)
        self.assertIn("dim", espalier.load_or_compile(ROOT / "grammars/lights.gram").public_rules)

    def test_segments(self):
        data = json.dumps({"text": "The lamp. The fan.", "segments": [
            {"start": 0, "end": 1, "text": "The lamp."},
            {"start": 1, "end": 2, "text": "The fan."}]})
        self.assertEqual(len(list(espalier.LatticeReader("answer", data=data))), 1)
        parts = espalier.LatticeReader("answer", data=data, split_segments=True)
        self.assertEqual([Parser(THINGS).parse(part).words[1] for part in parts], ["lamp", "fan"])


class CtcTest(unittest.TestCase):
    def test_buffers_of_the_standard_library(self):
        nested = (ctypes.c_float * len(NAMES) * 7)(*map(tuple, rows("the|fan")))
        for frames in (matrix("the|fan"), matrix("the|fan", "d"), nested):
            result = Parser(THINGS).parse_matrix(frames, TOKENS, frame_shift=0.1)
            self.assertEqual(result.words, ["the", "fan"])
            self.assertAlmostEqual(result.score, 7 * math.log(0.9), 3)
            self.assertAlmostEqual(result.word_details[1].time[0], 0.4)

    @unittest.skipUnless(numpy, "needs NumPy")
    def test_any_type_and_strides(self):
        plain = numpy.array(rows("the|lamp"))
        for frames in (plain.astype("float16"), numpy.asfortranarray(plain), plain[None],
                       plain[::-1].copy()[::-1], plain.repeat(2, axis=1)[:, ::2]):
            self.assertEqual(Parser(THINGS).parse_matrix(frames, TOKENS).words, ["the", "lamp"])
        for frames in (plain.astype(int), plain.astype(plain.dtype.newbyteorder()), plain[0],
                       numpy.stack([plain, plain]), plain[:, :4], plain * math.nan):
            with self.assertRaises(espalier.Error):
                Parser(THINGS).parse_matrix(frames, TOKENS)

    def test_a_stream(self):
        stream = espalier.CtcStream(THINGS, TOKENS)
        stream.push(matrix("the|f"))
        self.assertFalse(stream.progress().complete)
        stream.push(matrix("an"))
        self.assertTrue(stream.progress().complete)
        self.assertEqual(stream.finish().words, ["the", "fan"])
        stream.set_options(words={"THING": ["hat"]})
        stream.push(matrix("the|hat"))
        self.assertEqual(stream.finish().words, ["the", "hat"])

    def test_spelling(self):
        self.assertEqual(Parser(THINGS).check_spelling(TOKENS), [])
        self.assertIn("oven", Parser(THINGS, words={"THING": ["oven"]}).check_spelling(TOKENS)[0])
