"""Grammars of intents: Home Assistant's templates and Rhasspy's sentences."""

import gzip
import itertools
import json
import random

from harness import ROOT, ProgramTest, outside_path, slf

HOUSE = ROOT / "grammars/house.yaml"


def block(*sentences, **more):
    return {"sentences": list(sentences), **more}


def entry(phrase, value, **context):
    return {"in": phrase, "out": value, "context": context}


class IntentTest(ProgramTest):
    def grammar(self, intents, **more):
        """Each intent is a template, or a list of blocks."""
        data = {name: {"data": [block(each)] if isinstance(each, str) else each}
                for name, each in intents.items()}
        return self.compile(json.dumps({"language": "en", "intents": data, **more}), "g.json")

    def assert_meanings(self, table, expected, *flags):
        """Maps each text to its intent and slots, or to None."""
        results = self.objects("parse", table, "-", "--format", "text", "--meaning", *flags,
                               stdin="".join(text + "\n" for text in expected))
        found = [tuple(each["meaning"].values()) if each["status"] == "parsed" else None
                 for each in results]
        self.assertEqual(dict(zip(expected, found)), expected)


class TemplateTest(IntentTest):
    def test_the_example(self):
        self.espalier("compile", HOUSE, "-o", "table", "--werror")
        self.espalier("test", "table", HOUSE.with_suffix(".test"))
        samples = self.espalier("generate", "table", "-n", 50).stdout
        results = self.objects("parse", "table", "-", "--format", "text", stdin=samples)
        self.assertEqual({each["status"] for each in results}, {"parsed"})
        self.assert_meanings("table", {
            "Dim the porch lantern to 35%.": ("Dim", {"name": "light.porch", "brightness": 35}),
            "switch on the lamps": ("TurnOn", {"domain": "light", "area": "Attic"}),
            "remind me to call The Vet!": ("Remind", {"errand": "call The Vet"}),
        }, "--context", "area=Attic")

    def test_a_lattice_takes_the_path_that_the_contexts_allow(self):
        self.write("a.slf", slf([{"open": -1}, {"reading": -1, "the": -3},
                                 {"lamp": -1, "skylight": -3}]))
        (result,) = self.objects("parse", self.compile(HOUSE.read_text()), "a.slf", "--meaning")
        self.assertEqual(result["tree"], "(TurnOn open the (name skylight))")
        self.assertEqual(result["meaning"]["slots"], {"name": "cover.skylight"})

    def test_random_templates_match_just_their_strings(self):
        chance = random.Random(1)

        def draw(depth):
            """A template, and the strings that it gives."""
            kind = chance.choice("tttsscop" if depth else "t")
            if kind == "t":
                text = chance.choice(["a", "b", " ", "a ", " b"])
                return text, {text}
            (one, these), (other, those) = draw(depth - 1), draw(depth - 1)
            pairs = list(itertools.product(these, those))
            return {"s": (one + other, {x + y for x, y in pairs}),
                    "c": (f"({one}|{other})", these | those), "o": (f"[{one}]", these | {""}),
                    "p": (f"({one};{other})",
                          {f" {x} {y} " for pair in pairs for x, y in (pair, pair[::-1])})}[kind]

        texts = {" ".join("".join(letters).split())
                 for letters in itertools.product("ab ", repeat=4)}
        rules, expected = {}, {}
        for i in range(60):
            (first, these), (second, those) = draw(3), draw(2)
            rules[f"r{i}"] = f"({first})({second})"
            strings = {" ".join((x + y).split()) for x in these for y in those}
            expected |= {f"n{chr(97 + i // 9)}{chr(107 + i % 9)} {text}":
                         (f"I{i}", {}) if text in strings else None for text in texts | strings}
        table = self.grammar({f"I{i}": f"n{chr(97 + i // 9)}{chr(107 + i % 9)} <r{i}>"
                              for i in range(60)}, expansion_rules=rules)
        self.assert_meanings(table, expected, "--verbatim")

    def test_affixes(self):
        endings = "(" + "|".join("abcdefghijklmnopq") + ")"
        table = self.grammar(
            {"Go": "menj {room}(ba|be)", "The": "ה{room}", "Elide": "vers l'{room}",
             "Cut": "打开{room}[的]灯", "Long": "zz" + endings * 4},
            lists={"room": {"values": ["konyha", "סלון", "office", "厨房"]}}, skip_words=["pls"])
        self.assert_meanings(table, {
            "menj konyhaba": ("Go", {"room": "konyha"}), "menj konyha": None,
            "הסלון": ("The", {"room": "סלון"}),
            "vers l’office": ("Elide", {"room": "office"}),
            "menjkonyha be": ("Go", {"room": "konyha"}),
            "打开厨房的灯": ("Cut", {"room": "厨房"}), "zzabqc": ("Long", {}), "zzabq": None})

    def test_ranges(self):
        table = self.grammar({"Heat": "heat {t}", "Drop": "drop {d:by}", "Pick": "pick {2..6,2:n}"},
                             lists={"t": {"range": {"from": -1, "to": 3, "fractions": "halves"}},
                                    "d": {"range": {"from": 0, "to": 9, "multiplier": -0.1}}})
        self.assert_meanings(table, {
            "heat two point five": ("Heat", {"t": 2.5}), "heat -0.5": ("Heat", {"t": -0.5}),
            "heat 2.2": None, "heat 4": None, "drop 3": ("Drop", {"by": -0.3}),
            "pick four": ("Pick", {"n": 4}), "pick 5": None})

    def test_the_earlier_of_two_options_takes_the_words(self):
        table = self.grammar({"Odd": "odd {0..9:s}", "Wait": "wait <time> long"},
                             expansion_rules={"time": "{0..9:h}h[{0..9:m}[m]][ {0..9:s}[s]]"})
        self.assert_meanings(table, {"wait 1h 5 long": ("Wait", {"h": 1, "m": 5})})

    def test_values_captures_and_local_names(self):
        table = self.grammar(
            {"A": [block("<ask> {hue} {@hue}", slots={"hue": "none", "all": [1, None]})],
             "B": [block("<ask> {hue}", expansion_rules={"verb": "tint"},
                         lists={"hue": {"values": [{"in": "<verb>ed", "out": {"x": True}}]}})]},
            expansion_rules={"ask": "<verb> it", "verb": "paint"},
            lists={"hue": {"values": ["Mr. Red", "[sky ]blue"]}})
        self.assert_meanings(table, {
            "paint it mr red blue": ("A", {"hue": "Mr. Red", "all": [1, None]}),
            "paint it sky blue mr. red": ("A", {"hue": "sky blue", "all": [1, None]}),
            "tint it tinted": ("B", {"hue": {"x": True}}), "tint it blue": None})

    def test_keywords_and_skip_words(self):
        table = self.grammar(
            {"Ask": [block("[timer] [{n}] state", required_keywords=["Timer", "egg"])],
             "Say": "say {text}", "Add": "add {text} here", "Want": "i want tea"},
            lists={"text": {"wildcard": True}, "n": {"values": ["egg", "tea"]}},
            skip_words=["i want", "kind[ly]"])
        self.assert_meanings(table, {
            "kindly timer kind state i want": ("Ask", {}), "egg state": ("Ask", {"n": "egg"}),
            "state": None, "tea state": None, "i want tea": ("Want", {}),
            "kindly say i want tea": ("Say", {"text": "i want tea"}),
            "add salt kindly here": ("Add", {"text": "salt"})})

    def test_a_sentence_that_a_wildcard_could_take_too_has_one_place_among_the_best(self):
        table = self.grammar({"Music": "play music", "Play": "play {w}"},
                             lists={"w": {"wildcard": True}})
        (result,) = self.objects("parse", table, "-", "--format", "nbest", "--nbest", 2,
                                 stdin="-1 play music.\n-2 play jazz.\n-3 play rock.\n")
        self.assertEqual([each["words"][1] for each in result["alternatives"]], ["music", "jazz"])

    def test_which_wildcards_keep_their_skip_words(self):
        table = self.grammar(
            {"Read": "read <title> to {b}", "Tell": "{a} said {b}", "Find": "[find] {a} near {b}",
             "Add": "add {a} here"},
            lists={"a": {"wildcard": True}, "b": {"wildcard": True}},
            expansion_rules={"title": "[book|story|poem] {a}"}, skip_words=["come on", "now"])
        self.assert_meanings(table, {
            "now read Come On Home to now us": ("Read", {"a": "Come On Home", "b": "now us"}),
            "read poem here and now to us now": ("Read", {"a": "here and now", "b": "us now"}),
            "read now book Emma to us": ("Read", {"a": "Emma", "b": "us"}),
            "now she now said now go now": ("Tell", {"a": "now she now", "b": "now go"}),
            "now tea now near me now": ("Find", {"a": "tea now", "b": "me now"}),
            "add now salt now here": ("Add", {"a": "salt"})})

    def test_preferences(self):
        table = self.grammar(
            {"Name": "start {name}", "Area": "start {area} lamp", "Wild": "start {x}",
             "Two": "start {x} by {x:y}", "Near": "play {x} in {area}", "Far": "play {x}",
             "Tie": "stop", "Prior": [block("stop", requires_context={"area": None})]},
            lists={"x": {"wildcard": True}, "name": {"values": ["den lamp"]},
                   "area": {"values": ["den", "loft"]}})
        self.assert_meanings(table, {
            "start den lamp": ("Name", {"name": "den lamp"}),
            "start loft lamp": ("Area", {"area": "loft"}),
            "play" + " la" * 40 + " in den": ("Near", {"x": " ".join(["la"] * 40), "area": "den"}),
            "start tea by ten": ("Wild", {"x": "tea by ten"}),
            "play jazz in loft": ("Near", {"x": "jazz", "area": "loft"}), "stop": ("Prior", {}),
        }, "--context", "area=den")


class ContextTest(IntentTest):
    INTENTS = {
        "Light": [block("start {name}", requires_context={"domain": ["light", "fan"]})],
        "Other": [block("start {name}", excludes_context={"domain": ["light", "fan"]})],
        "Where": [block("find [{name}]", requires_context={"area": {"slot": "room"}})],
        "Night": [block("hush", requires_context={"mode": "night"})],
        "Loud": [block("shout", excludes_context={"mode": "night"})],
        "Climb": [block("enter {area}", requires_context={"level": 2})],
        "Lamp": "start kettle lamp",
    }
    LISTS = {"name": {"values": [entry("kettle", "k1", domain="switch", area="Den"),
                                 entry("kettle lamp", 2, domain="light"),
                                 entry("vent[s]", "v", domain="fan")]},
             "area": {"values": [entry("loft", "L", level=2), entry("den", "D", level=1)]}}

    def check(self, table, *flags):
        self.assert_meanings(table, {
            "start kettle": ("Other", {"name": "k1"}), "start vents": ("Light", {"name": "v"}),
            "start kettle lamp": ("Light", {"name": 2}), "find": None, "find vent": None,
            "find kettle": ("Where", {"name": "k1", "room": "Den"}), "hush": None,
            "shout": ("Loud", {}), "enter loft": ("Climb", {"area": "L"}), "enter den": None,
        }, *flags)
        self.assert_meanings(table, {
            "find": ("Where", {"room": "Hall"}), "hush": ("Night", {}), "shout": None,
            "find vent": ("Where", {"name": "v", "room": "Hall"}),
            "find kettle": ("Where", {"name": "k1", "room": "Den"}),
        }, *flags, "--context", "area=Hall", "--context", "mode=night")

    def test_lists_in_the_table(self):
        self.check(self.grammar(self.INTENTS, lists=self.LISTS))

    def test_lists_at_run_time(self):
        table = self.grammar(self.INTENTS)
        self.write("home.json", json.dumps({"lists": self.LISTS}))
        self.check(table, "--values", "name=home.json", "--values", "area=home.json",
                   "--words", "floor=" + self.write("unused.txt", "Top\n"))
        self.assert_refused("choose from area, name", "parse", table, "-", "--values",
                            "flor=" + self.write("f.csv", "a,b\n"), stdin="find\n")
        (result,) = self.objects("parse", table, "-", "--values", "name=home.json",
                                 stdin="start vent\n")
        self.assertEqual(result["tree"], "(Light start (name vent))")

    def test_run_time_entries_join_those_in_the_table(self):
        table = self.grammar(self.INTENTS, lists=self.LISTS)
        self.write("more.csv", "in,out,domain\nDesk,desk.1,cover\nDesk,desk.2,light\n")
        self.assert_meanings(table, {"start desk": ("Light", {"name": "desk.2"}),
                                     "start vent": ("Light", {"name": "v"})},
                             "--values", "name=more.csv")
        self.assert_meanings(table, {"start old stove": ("Other", {"name": "Old Stove"})},
                             "--words", "name=" + self.write("more.txt", "Old Stove\n"))


class FileTest(IntentTest):
    HEAD = "language: en\nintents:\n  A:\n    data:\n      - sentences:\n"

    def test_a_folder(self):
        self.write("en/a.yaml", self.HEAD + "          - <go> {to}\n        slots: &s {fast: yes}\n"
                   "  B: {data: [{sentences: [halt], slots: {<<: *s, hard: 'no'}}]}\n")
        self.write("en/sub/b.yml", "expansion_rules: {go: walk}\nlists: {to: {values: [on]}}\n")
        self.write("en/c.json.gz", gzip.compress(
            b'{\n\t"lists":{"to":{"values":[{"in":"up","out":"\\ud83d\\ude00\\/"}]}}}'))
        self.write("en/.hidden/d.yaml", "]")
        self.espalier("compile", "en", "-o", "table", "--werror", "--depfile", "d")
        self.assertIn("b.yml", self.read("d"))
        self.assert_meanings("table", {"walk on": ("A", {"to": "on", "fast": True}),
                                       "walk up": ("A", {"to": "😀/", "fast": True}),
                                       "halt": ("B", {"fast": True, "hard": "no"})})
        self.assert_meanings(self.compile_only("B"), {"halt": ("B", {"fast": True, "hard": "no"}),
                                                      "walk up": None})
        self.write("en/z.yaml", "language: de\n")
        self.assert_refused("z.yaml:1:11: this file is in 'de'", "compile", "en", "-o", "table")

    def compile_only(self, intent):
        self.espalier("compile", "en", "-o", "only", "--start", intent)
        return "only"

    def test_faults(self):
        bomb = "".join(f"k{i + 1}: &k{i + 1} [*k{i}, *k{i}]\n" for i in range(40))
        for text, message in [
                ('          - "a (b"', "g:6:13: in 'a (b': '(' is never closed"),
                ('          - "a [b)"', "'[' is closed by ')'"),
                ('          - "{a"', "'{' is never closed"),
                ("          - [the] lamp", "in '- [the] lamp'"),
                ("          - [lamp]", "g:6:13: expected a text"),
                ("          - <r>\nexpansion_rules: {r: 'a [<r>]'}", "g:7:22: in 'a [<r>]'"),
                ("          - x {l}\nlists: {l: {values: ['a {l}']}}", "lead back to it"),
                ("          - x\nlists: {l: {}}", "needs \"values\""),
                ("          - x {5..1:n}", "must go upward"),
                ("          - x {0..999999999:n}", "give it a step"),
                ("          - " + ";".join("abcdefghijklm"), "may have 12 items"),
                ("          - x\nk0: &k0 x\n" + bomb, "aliases stand for too much")]:
            with self.subTest(text):
                self.assert_refused(message, "compile", self.write("g", self.HEAD + text),
                                    "-o", "table")

    def test_warnings(self):
        self.write("g", self.HEAD + "          - a [<r>] [{l}] [{area}]\n        slot: {}\n")
        warnings = self.espalier("compile", "g", "-o", "table").stderr.splitlines()
        self.assertEqual(len(warnings), 3)
        for part in ("g:6:13: warning: in 'a [<r>] [{l}] [{area}]': the rule <r>", "the list 'l'",
                     "g:7:9: warning: 'slot' means nothing"):
            self.assertIn(part, "\n".join(warnings))

    def test_the_published_english_sentences(self):
        path = outside_path("corpus/home/en.tests.jsonl.gz")
        tests = [json.loads(line) for line in gzip.decompress(path.read_bytes()).splitlines()]
        self.assert_meanings(self.compile(path.with_name("en.json.gz").read_bytes()),
                             {test["text"]: (test["intent"], test["slots"])
                              for test in tests if test["area"] is None})


class RhasspyTest(IntentTest):
    def test_sentences(self):
        self.write("slots/tunes", "(slow waltz):w1\nreel\n\n$more\n")
        self.write("slots/more", "jig:j\n")
        table = self.compile("""# Comments
[Play]
volume = (0..10,5){volume} | (loud:9.5){volume!float}
\\[now] play $tunes{tune} [at <volume>] ; or none
play (the: old (one | tune):song :again){tune!upper}

; and more
[Set]
set <Play.volume> (on:true | off:false){power!bool} [quickly{speed:very fast}]
skip 30{seconds} [and $rhasspy/number,1,3{more}] ($later){what}
""", "sentences.ini")
        self.assert_meanings(table, {
            "now play slow waltz at five": ("Play", {"tune": "w1", "volume": 5}),
            "play reel at loud": ("Play", {"tune": "reel", "volume": 9.5}),
            "play jig": ("Play", {"tune": "j"}), "play jig at 4": None,
            "play the old one": ("Play", {"tune": "OLD SONG AGAIN"}),
            "set 10 off quickly": ("Set", {"volume": 10, "power": False, "speed": "very fast"}),
            "skip thirty and two ads": ("Set", {"seconds": 30, "more": 2, "what": "7"}),
        }, "--values", "later=" + self.write("later.csv", "ads,7\n"))

    def test_faults(self):
        for text, message in [("[A]\n\ngo (on", "g:3: in 'go (on': '(' is never closed"),
                              ("[A]\n{x} go", "a tag needs a name"),
                              ("[A]\nr = a <r>\n<r>", "leads back to itself")]:
            with self.subTest(text):
                self.assert_refused(message, "compile", self.write("g", text), "-o", "table")
        done = self.espalier("compile", self.write("g", "[A]\ngo{x!mine}"), "-o", "table")
        self.assertIn("'mine' is not run", done.stderr)

    def test_any_space_parts_words(self):
        table = self.compile("[A]\ngo\u00a0(up\u00a0|\u2003down){way}\n", "sentences.ini")
        self.assert_meanings(table, {"go down": ("A", {"way": "down"})})


class RepositoryTest(IntentTest):
    """Home Assistant's own repository, which has a file for each slot combination of an intent."""

    FILES = {
        "intents.yaml": {"On": {"slot_combinations": {
            "named": {"name_domain_groups": {"usual": ["light", "fan"]}},
            "here": {"context_area": True}}}},
        "lists/levels.yaml": {"lists": {"level": {"range": {"from": 1, "to": 3}}}},
        "lists/en/names.yaml": {"lists": {"name": {"values": [
            entry("lamp", "l", domain="light"), entry("bolt", "b", domain="lock")]}}},
        "lists/de/names.yaml": {"language": "de"},
        "rules/en/verbs.yaml": {"expansion_rules": {"on": "(turn|switch) on"}},
        "sentences/en/_common.yaml": {"language": "en", "skip_words": ["please"]},
        "sentences/en/On/named.yaml": {"data": [
            block("<on> {name}", name_domains="usual"),
            block("secure {name}", name_domains=["lock"], speech_to_phrase=True)]},
        "sentences/en/On/here.yaml": {"data": [
            block("<on> {level} fans", inferred_domain="fan", slots={"domain": "x", "y": 1})]},
    }

    def setUp(self):
        super().setUp()
        for name, content in self.FILES.items():
            self.write(name, "".join(f'"{key}": {json.dumps(value)}\n'.replace('"data"', "data")
                                     for key, value in content.items()))

    def test_a_language_an_intent_or_a_file_is_read_with_what_it_needs(self):
        for grammar in ("sentences/en/On/named.yaml", "sentences/en/On", "sentences/en/"):
            self.espalier("compile", grammar, "-o", "table", "--werror")
            self.assert_meanings("table", {
                "please switch on lamp": ("On", {"name": "l"}), "turn on bolt": None,
                "secure bolt": ("On", {"name": "b"}), "secure lamp": None, "turn on 2 fans": None})
        self.assert_meanings("table", {
            "turn on two fans": ("On", {"level": 2, "domain": "fan", "y": 1, "area": "Den"}),
        }, "--context", "area=Den")

    def test_what_cannot_be_known_without_the_catalogue_is_told(self):
        (self.folder / "intents.yaml").unlink()
        self.assert_refused("the group 'usual'", "compile", "sentences/en", "-o", "table")
        done = self.espalier("compile", "sentences/en/On/here.yaml", "-o", "table")
        self.assertIn("will not ask for the speaker's area", done.stderr)


class SlipsTest(IntentTest):
    def test_domains_restrict_names_in_any_layout(self):
        table = self.grammar({"On": [block("turn on {name}", name_domains=["light"])]})
        names = self.write("names.csv", "in,out,domain\nlamp,l,light\nlock,k,lock\n")
        self.assert_meanings(table, {"turn on lamp": ("On", {"name": "l"}), "turn on lock": None},
                             "--values", "name=" + names)

    def test_a_key_that_is_not_obeyed_is_warned_of(self):
        for more, message in (
                ({"language": "en."}, "no language tag"),
                ({"lists": {"n": {"range": {"from": 1, "to": 2, "words": False}}}}, "takes words")):
            text = json.dumps({"intents": {"A": {"data": [block("go")]}}, **more})
            done = self.espalier("compile", self.write("g", text), "-o", "table")
            self.assertIn(message, done.stderr)

    def test_spaces_around_the_language_do_not_count(self):
        self.assert_meanings(self.grammar({"A": "go {1..3:n}"}, language=" en "),
                             {"go two": ("A", {"n": 2})})

    def test_a_nul_is_refused(self):
        nul = self.write("nul.json", json.dumps(["a\0b"]))
        self.assert_refused("NUL", "parse", HOUSE, "-", "--values", "name=" + nul)
        self.assert_refused("NUL", "compile", nul, "-o", "table")
        text = json.dumps({"intents": {"A": {"data": [block("a\0b")]}}})
        self.assert_refused("NUL", "compile", self.write("g", text), "-o", "table")

    def test_a_list_is_shown_by_its_own_name(self):
        names = self.write("names.csv", "in,out,domain\nhatch,h,cover\n")
        (lost,) = self.objects("parse", HOUSE, "-", stdin="open the hatch\n")
        self.assertIn("<name>", lost["failure"]["expected"])
        (found,) = self.objects("parse", HOUSE, "-", "--forest", "--values", "name=" + names,
                                stdin="open the hatch\n")
        self.assertNotRegex(json.dumps([lost, found]), r"name[+#]\d")

    def test_incremental_gives_meanings(self):
        (result,) = self.objects("incremental", HOUSE, "--meaning",
                                 stdin="0 1 open\n1 2 skylight\n")
        self.assertEqual(result["meaning"]["slots"], {"name": "cover.skylight"})
