"""Text as recognisers write it, against grammars in words and in digits."""

import json
import random
import re
import unittest
from pathlib import Path

from harness import PROGRAM, ProgramTest, outside_path

JOINER = "\u2060"
needs_icu = unittest.skipUnless((Path(PROGRAM).parent.parent / "lib/libespalier_icu.so").exists(),
                                "the ICU module was not built")


def quoted(sentence):
    """An underscore at either end of a word stands for the joiner."""
    return " ".join('"' + word.replace("_", JOINER) + '"' for word in sentence.split())


def english_cardinals():
    """From 1 to 999."""
    ones = ("one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
            "fifteen sixteen seventeen eighteen nineteen").split()
    tens = "twenty thirty forty fifty sixty seventy eighty ninety".split()
    small = ones + [f"{ten} {one}".strip() for ten in tens for one in ["", *ones[:9]]]
    return small + [f"{one} hundred {rest}".strip() for one in ones[:9] for rest in ["", *small]]


class TextTest(ProgramTest):
    def table(self, rules, language="en"):
        header = f"#ABNF 1.0 UTF-8;\nlanguage {language};\nroot $s;\n"
        return self.compile(header + rules, "grammar.gram")

    def results(self, table, texts, *flags):
        results = self.objects("parse", table, "-", "--format", "text", *flags,
                               stdin="".join(text + "\n" for text in texts))
        self.assertEqual(len(results), len(texts))
        return results

    def words(self, table, texts, *flags):
        return [" ".join(result["words"]) if result["status"] == "parsed" else None
                for result in self.results(table, texts, *flags)]

    def check(self, readings, language="en", wrong=None):
        """Maps texts to sentences, with | between, that each must match, or must not."""
        cases = [(text, sentence, is_right)
                 for group, is_right in ((readings, True), (wrong or {}, False))
                 for text, sentences in group.items() for sentence in sentences.split("|")]
        # A first word of its own keeps each case from matching another's sentence.
        names = ["zq" + "".join(chr(97 + int(d)) for d in str(n)) for n in range(len(cases))]
        rules = " | ".join(f"{name} {quoted(case[1])}" for name, case in zip(names, cases))
        found = self.words(self.table(f"$s = {rules};", language),
                           [f"{name} {case[0]}" for name, case in zip(names, cases)])
        for name, (text, sentence, is_right), words in zip(names, cases, found):
            expected = f"{name} {sentence.replace('_', '')}" if is_right else None
            with self.subTest(text=text, sentence=sentence):
                self.assertEqual(words, expected)


class Spelling(TextTest):
    def test_marks(self):
        self.check({"Dim, then stop!": "dim then stop", "«dim» … stop?!": "dim stop",
                    "¿dim—stop?": "dim stop", "♪ {dim}": "dim", "dim stop": "dim, stop.",
                    "St John": "St. John", "DIM": "dim", "ｄｉｍ": "dim"},
                   wrong={"dim %": "dim", "[dim]": "dim", "dimstop": "dim stop"})

    def test_hyphens_and_apostrophes(self):
        self.check({"check-in": "check in|checkin", "check in": "check-in", "checkin": "check-in",
                    "it’s": "it's|it 's", "l’eau": "l' eau", "TV": "t v", "t v": "TV",
                    "T.V.": "tv|TV"},
                   wrong={"not able": "notable", "it's": "it", "in to": "INTO"})

    def test_a_grammar_with_marks_still_needs_them_in_their_places(self):
        table = self.table('$s = x | "(" $s ")" | $s "," $s;')
        self.assertEqual(self.words(table, ["(x,x)", "( x", "(x", "x , , x", "x."]),
                         ["( x , x )", None, None, None, "x"])

    def test_a_tokenised_text_means_its_marks(self):
        self.assertEqual(self.words(self.table('$s = go etc now ["."];'),
                                    ["go etc. now.", "go etc. now ."])[1], None)

    def test_case_is_tried_as_written_first(self):
        table = self.table("$s = Polish {LAND} | polish {WAX} | go Home | home run;")
        results = self.results(table, ["Polish.", "polish", "go home", "Home run"], "--count")
        self.assertEqual([([tag["tag"] for tag in r["tags"]], r["trees"]) for r in results],
                         [(["LAND"], "1"), (["WAX"], "1"), ([], "1"), ([], "1")])

    def test_dotless_i(self):
        rules = "$s = sır | sir | iz;"
        self.assertEqual(self.words(self.table(rules, "tr"), ["SIR", "SİR.", "İz"]),
                         ["sır", "sir", "iz"])
        self.assertEqual(self.words(self.table(rules), ["SIR"]), ["sir"])

    def test_scripts_without_spaces(self):
        self.check({"把灯关掉。": "把 灯 关掉|把灯关掉", "把 灯关 掉": "把 灯 关掉",
                    "播放TV，５次": "播放 tv 5 次", "เปิดไฟ": "เปิด ไฟ"}, "zh")

    def test_keys(self):
        table = self.compile('#ABNF 1.0;\nmode dtmf;\nroot $s;\n$s = "*" (0|7|9)<3> "#";', "k.gram")
        self.assertEqual(self.words(table, ["*907#", "* 90 7#", "*97#"]),
                         ["* 9 0 7 #", "* 9 0 7 #", None])

    def test_affixes(self):
        self.check({"lamps": "lamp _s", "hall's": "hall _'s", "evlerde": "ev _ler _de",
                    "unlocked": "un_ lock _ed", "20%-ra": "20 _% _ra|20 _%-ra", "30도로": "30 _도 _로",
                    "בסלון": "ב_ סלון", "ל-50": "ל_ 50", "sixes": "6 _es", "2.5": "2 _.5"},
                   wrong={"lamp s": "lamp _s", "lamps": "lamp s|lamp", "un lock": "un_ lock"})

    def test_affixes_in_a_lattice_that_is_not_written(self):
        table = self.table(f"$s = {quoted('two lamp _s')};")
        lattice = "N=3 L=3\nI=0 t=0\nI=1 t=1\nI=2 t=3\nJ=0 S=0 E=1 W=two a=-1\n" \
                  "J=1 S=1 E=2 W=lambs a=-1\nJ=2 S=1 E=2 W=lamps a=-2\n"
        (result,) = self.objects("parse", table, self.write("u.slf", lattice))
        self.assertEqual((result["tree"], result["score"], result["times"]),
                         ("(s two lamp s)", -3, [[0, 1], [1, 3], [1, 3]]))

    def test_verbatim(self):
        self.assertEqual(self.words(self.table("$s = take two;"),
                                    ["Take two", "take two.", "take 2"], "--verbatim"),
                         ["take two", None, None])


class English(TextTest):
    def test_numbers(self):
        self.check({
            "115": "one hundred fifteen|a hundred and fifteen|one fifteen|one one five|1 1 5",
            "1,250,000": "one million two hundred fifty thousand|1250000",
            "1905": "nineteen oh five|nineteen hundred and five|one nine zero five",
            "2300": "twenty three hundred|two thousand three hundred",
            "007": "oh oh seven|double oh seven", "555-0142": "triple five oh one forty two",
            "-4": "minus four|negative four", "B-12": "b twelve|B12", "3-5": "three to five",
            "2.75": "two point seven five|two point seventy five", ".5": "point five|0.5|a half",
            "1.5": "one and a half", "20,50": "20.5", "3/4": "three quarters|three fourths",
            "22nd": "twenty second|twenty-second", "112th": "one hundred and twelfth",
            "1980s": "nineteen eighties", "٤٢": "forty two"})

    def test_no_reading_says_another_number(self):
        self.check({}, wrong={
            "301": "thirty one", "3005": "three hundred five", "30.5": "thirty five|305|30 5",
            "-4": "four|4", "4": "minus four|fourth", "4%": "four", "1 5": "15", "1-5": "15",
            "12.5": "125", "thirty one": "301", "150": "100 50", "$5": "five",
            "-$5": "five dollars", "1.5": "one five|1 5"})

    def test_only_its_own_cardinal_matches_a_number(self):
        names = english_cardinals()
        values = [*range(1, 1000), *random.Random(1).sample(range(1000, 100000), 500),
                  *range(1000, 10000, 1005), *range(1001, 10000, 1000)]
        words = self.table(f"$s = {' | '.join(names)};")
        self.assertEqual(self.words(words, list(map(str, values))),
                         [names[value - 1] if value < 1000 else None for value in values])
        digits = self.table(f"$s = {' | '.join(map(str, range(1, 10000)))};")
        self.assertEqual(self.words(digits, names), [str(n) for n in range(1, 1000)])

    def test_a_point_is_said_if_the_grammar_allows(self):
        table = self.table("$s = say two [point] one five | skip two one five;")
        self.assertEqual(self.words(table, ["say 2.15", "skip 2.15"]),
                         ["say two point one five", "skip two one five"])

    def test_times_and_dates(self):
        self.check({
            "7:15 a.m.": "seven fifteen a m|quarter past seven am|7 15 AM",
            "7:05PM": "seven oh five p m|five past seven p.m.",
            "18:40": "eighteen forty|twenty to seven|six forty p m",
            "12:00": "twelve|twelve o'clock|noon", "June 3, 2021": "june third twenty twenty one",
            "3 June": "the third of june|three june", "Oct. 3rd": "october the third",
            "6/3/99": "june third ninety nine|six three ninety nine",
            "2021-06-03": "the third of june two thousand and twenty one"},
            wrong={"6/3/99": "march sixth ninety nine", "7:15": "quarter to seven"})
        self.check({"6/3/99": "march sixth ninety nine"}, "en-GB")

    def test_money_and_units(self):
        self.check({
            "$3.50": "three dollars and fifty cents|three fifty|3 dollars 50", "$1": "a dollar",
            "£0.20": "twenty pence", "$2 million": "two million dollars", "8oz": "eight ounces",
            "9 km/h": "nine kilometers per hour", "21°C": "twenty one degrees celsius|21 degrees",
            "5%": "five per cent|5 percent|5 %", "R&B": "r and b", "Dr. No": "doctor no",
            "-$5": "minus five dollars"},
            wrong={"go m": "go meters"})

    def test_spoken_words_match_digits_and_symbols(self):
        self.check({"sixty-four": "64", "nineteen ninety": "1990", "three oh one": "301",
                    "minus two point five": "-2.5", "half past six": "6:30", "ninth": "9th",
                    "five percent": "5%|5 %", "m sixteen": "M16", "9 0 2 1 0": "90210",
                    "ten dollars": "$10", "rock and roll": "rock & roll", "two kilometers": "2 km"})


class NumbersStayApart(TextTest):
    GAPS = [" ", ", ", "-", "–", " - ", "/", ":", "; ", ". ", ") (", "、"]

    def pairs(self, seed):
        """Round numbers and small ones are the likeliest to run together."""
        rng = random.Random(seed)
        kinds = [range(1, 10), range(10, 100), range(10, 100, 10), range(100, 1000, 100),
                 range(110, 1000, 10)]
        return [(rng.choice(rng.choice(kinds)), rng.choice(self.GAPS),
                 rng.choice(rng.choice(kinds))) for _ in range(2500)]

    def assert_none_parse(self, table, texts):
        found = zip(texts, self.words(table, texts))
        self.assertEqual([(text, words) for text, words in found if words], [])

    def test_two_numbers_are_never_the_words_of_one(self):
        names = english_cardinals()
        table = self.table(f"$n = {' | '.join(names)}; $small = {' | '.join(names[:99])};"
                           "$s = $n | $n thousand [$n] | hundred [$small];")
        self.assert_none_parse(table, [f"{a}{gap}{b}" for a, gap, b in self.pairs(3)])

    def test_two_numbers_are_never_one_numeral(self):
        pairs = [(a, gap, b) for a, gap, b in self.pairs(4) if gap != " " or b < 100]
        numerals = {str(n) for a, _, b in pairs for n in (a + b, a * b, f"{a}{b}")}
        self.assert_none_parse(self.table(f"$s = {' | '.join(sorted(numerals))};"),
                               [f"{a}{gap}{b}" for a, gap, b in pairs])

    def test_two_numbers_are_still_two(self):
        pairs = [(a, gap, b) for a, gap, b in self.pairs(5) if gap not in "/:"]
        texts = [f"{a}{gap}{b}" for a, gap, b in pairs]
        numerals = self.table(f"$n = {' | '.join(map(str, range(1, 1000)))}; $s = $n $n;")
        self.assertEqual(self.words(numerals, texts), [f"{a} {b}" for a, _, b in pairs])
        names = ["zero", *english_cardinals()[:9]]
        self.assertEqual(self.words(self.table(f"$s = ({' | '.join(names)})<1->;"), texts),
                         [" ".join(names[int(d)] for d in f"{a}{b}") for a, _, b in pairs])

    def test_an_amount_keeps_its_value(self):
        names = ["zero", *english_cardinals()]
        table = self.table(f"$n = {' | '.join(names)}; $s = $n [point $n] [dollars];")
        rng = random.Random(6)
        amounts = [(rng.choice([1, 7, 20, 21, 100, 340]), rng.randrange(1, 100),
                    rng.choice(["", "$"])) for _ in range(600)]
        self.assertEqual(
            self.words(table, [f"{sign}{whole}.{cents:02}" for whole, cents, sign in amounts]),
            [f"{names[whole]} point {names[cents]}" + " dollars" * len(sign) if cents > 9 else None
             for whole, cents, sign in amounts])

    def test_examples(self):
        self.check({
            "10 000": "10000|ten thousand", "1,200": "1200", "5-3-4": "534", "8, 1, 0, 6": "8106",
            "(412) 555-0100": "4125550100|412-555-0100", "5550100": "555-0100", "4-5": "4-5",
            "60, 55": "sixty fifty five", "100, 200": "one hundred two hundred",
            "10 5": "ten five", "20, 0": "twenty zero", "2 hundred": "two hundred",
            "20th, 1": "twentieth one", "4.02": "four oh two", "7.30": "seven thirty",
            "1.05": "one point oh five", "20:05": "twenty oh five|20 5", "9/11": "nine eleven",
            "$20.05": "twenty oh five|twenty dollars five", "twenty oh five": "20:05"},
            wrong={
            "$20.05": "twenty five|twenty five dollars", "$100.50": "one hundred fifty",
            "$1.50": "one fifty dollars", "2.50%": "two fifty percent", "20:05": "twenty five",
            "1.05": "one five|one point five|1 point 5|1.5", "1/2": "one two|1 2|12",
            "20-1": "twenty-one", "20, 1st": "twenty first", "2, 100": "two hundred",
            "1, 2, 3": "123", "45": "4-5", "35": "3:05", "12": "1/2", "100, 200": "100200",
            "twenty five": "20:05|20-5", "1.200": "one two hundred"})

    def test_a_zero_is_said_if_the_grammar_allows(self):
        table = self.table("$s = (zero | two | six)<1->;")
        self.assertEqual(self.words(table, ["22-06"]), ["two two zero six"])

    def test_in_lists_and_across_segments(self):
        table = self.table("$s = twenty one | twenty ten;")
        segments = ('{"results": [{"alternatives": [{"transcript": "20"}]}, {"alternatives": '
                    '[{"transcript": "1", "confidence": 0.9}, {"transcript": "10"}]}]}')
        (result,) = self.objects("parse", table, "-", stdin=segments)
        self.assertEqual((result["words"], result["parts"]["acoustic"]), (["twenty", "ten"], -1))

    @needs_icu
    def test_chinese_numbers_are_never_the_words_of_one(self):
        ones = list("一二三四五六七八九")
        table = self.table(f"$d = {' | '.join(ones)}; $t = [$d] 十 [$d];"
                           "$s = $t | [$d] 百 [$t | $d];", "zh")
        self.assert_none_parse(table, [f"{a}{gap}{b}" for a, gap, b in self.pairs(7)])

    @needs_icu
    def test_other_languages(self):
        for language, right, wrong in [
                ("fr", {"20, 30": "vingt trente", "4:20": "quatre heures vingt"},
                 {"4, 20": "quatre vingt", "60-12": "soixante-douze", "10 7": "dix sept",
                  "20:05": "vingt cinq", "0420": "zéro quatre vingt", "2, 100": "deux cent"}),
                ("de", {"20, 1": "zwanzig eins", "50, 100": "fünfzig einhundert"},
                 {"3-10": "dreizehn", "100, 5": "hundert fünf", "2-1000": "zweitausend",
                  "1,05": "eins komma fünf", "1/2": "eins zwei"}),
                ("it", {}, {"20-2": "ventidue"}), ("es", {}, {"200, 5": "doscientos cinco"}),
                ("ru", {"5, 20": "пять двадцать"}, {"20, 2": "двадцать два"}),
                ("tr", {}, {"10, 1": "on bir"}), ("ko", {}, {"20, 5": "스물 다섯|이십 오"})]:
            self.check(right, language, wrong)


class Captions(TextTest):
    SOUNDS = ["(W)", "(W loudly)", "[W]", "[ W ]", "[SOFT W]", "*W*", "**W twice**", "♪ W ♪",
              "♪♪ no more W ♪♪", "（W）", "【W】", "［W］", "<W>", "<|W|>", "(a (long) W).", "- (W)"]
    MODES = [(), ("--repair", "--min-reliability", 0.5)]

    def captions(self, word):
        return [sound.replace("W", word) for sound in self.SOUNDS]

    def test_a_caption_is_no_command(self):
        texts = [*self.captions("ring"), "(ring", "[ring] (ring)", "<|ring|><|ring|>"]
        for rules in "$s = ring [loudly | twice];", "$s = $GARBAGE ring $GARBAGE;":
            for flags in self.MODES:
                self.assertEqual(self.words(self.table(rules), texts, *flags), [None] * len(texts))

    def test_a_caption_does_not_spoil_a_command(self):
        texts = [shape.replace("C", caption) for caption in self.captions("creak")
                 for shape in ("C Open gate 2.", "open C gate two", "C open gate two. C")]
        texts += [">> Open gate two.", ">>open gate two", "- Open gate two.",
                  "(creak)open gate two", "open(creak)gate two", "open gate two (creak",
                  "<|en|><|SAD|>open gate two<|1.50|>",
                  "[SPEAKER_01]: open gate two", "(no audio) open gate two", "♪ open gate two"]
        table = self.table("$s = open gate two [creak];")
        for flags in self.MODES:
            for text, result in zip(texts, self.results(table, texts, *flags)):
                self.assertEqual((result["words"], result.get("repairs", [])),
                                 (["open", "gate", "two"], []), text)

    def test_a_wildcard_does_not_take_one(self):
        texts = [f"note red {caption} wine" for caption in self.captions("creak")]
        self.assertEqual(self.words(self.table("$s = note $GARBAGE;"), texts),
                         ["note red wine"] * len(texts))

    def test_scripts_without_spaces(self):
        self.assertEqual(self.words(self.table("$s = 开门 | 音乐;", "zh"),
                                    ["（音乐）开门。", "开门【音乐】", "（音乐）", "<|zh|>开门"]),
                         ["开门", "开门", None, "开门"])

    def test_each_hypothesis_has_its_own(self):
        table = self.table("$s = ring | go home;")
        heard = "-1 (ring)\n-2 (loud ring\n-3 go (ring) home\n"
        (result,) = self.objects("parse", table, "-", "--format", "nbest", "--scores", "log",
                                 "--nbest", 5, stdin=heard)
        self.assertEqual([(a["score"], a["words"]) for a in result["alternatives"]],
                         [(-3, ["go", "home"])])

    def test_words_keep_their_times_when_a_caption_spans_segments(self):
        segments = ('[{"text": "(loud", "start": 0, "end": 1},'
                    ' {"text": "ring)", "start": 1, "end": 2},'
                    ' {"text": "Go.", "start": 2, "end": 3}]')
        (result,) = self.objects("parse", self.table("$s = [ring] go;"), "-", stdin=segments)
        self.assertEqual((result["words"], result["times"]), (["go"], [[2, 3]]))

    def test_what_may_change_the_command_is_not_passed_over(self):
        texts = ["lock up (not the shed)", "lock up [except the shed]", "lock (don't) up",
                 "lock up (in the shed)", "(do not) lock up", "lock up (3)", "lock up (three)",
                 "lock up [unk]", "<unk> lock up", "lock [inaudible] up", "lock up *not now*"]
        self.assertEqual(self.words(self.table("$s = lock up;"), texts), [None] * len(texts))
        self.assertEqual(self.words(self.table("$s = qapla;", "tlh"),
                                    ["qapla (ghobe)", "qapla [wab]", "(wab) qapla"]),
                         [None, "qapla", "qapla"])

    def test_a_number_in_brackets_is_read(self):
        self.check({"(41) 5": "four one five", "(two)": "2", "(gate 2)": "gate two"})

    def test_the_grammars_own_marks_are_read(self):
        table = self.table('$s = x | "(" $s ")" | $s ("*" | ">>") $s | "[beep]" x;')
        texts = ["(x)", "(creak) ((x))", "x *x* x", "x >> x", "[beep] x"]
        self.assertEqual(self.words(table, texts),
                         ["( x )", "( ( x ) )", "x * x * x", "x >> x", "[beep] x"])

    def test_a_lists_own_brackets_are_read(self):
        table = self.compile("S -> 'dim' X | 'hall'")
        entries = ["Lamp", "Lamp (Hall)", "Lamp (Back Porch)", "Lamp [old]", "灯（客厅）"]
        self.write("list", "\n".join(entries))
        texts = [f"(creak) dim {entry.lower()}." for entry in entries]
        texts += ["dim lamp (creak)", "(hall)"]
        for flags in self.MODES:
            self.assertEqual(self.words(table, texts, "--words", "X=list", *flags),
                             [f"dim {entry}" for entry in entries] + ["dim Lamp", None])

    def test_a_compiled_entry_is_a_template_and_has_lost_its_brackets(self):
        names = ["Lamp", "Lamp (Hall)", "Fan (Back Porch)", "TV", "TV(old)", "(Red) Lamp", "music"]
        table = self.compile(json.dumps({
            "language": "en", "intents": {"On": {"data": [{"sentences": ["start [{name}]"]}]}},
            "lists": {"name": {"values": names}}}), "home.json")
        heard = {"lamp (hall).": " Lamp Hall", "fan (back porch)": " Fan Back Porch",
                 "TV(old)": " TVold", "(red) lamp": " Red Lamp", "lamp (music)": " Lamp",
                 "(music)": "", "(hall) TV": " TV"}
        for flags in self.MODES:
            self.assertEqual(self.words(table, ["start " + text for text in heard], *flags),
                             ["start" + words for words in heard.values()])

    def test_verbatim_keeps_them(self):
        self.assertEqual(self.words(self.table("$s = go;"), ["(creak) go"], "--verbatim"), [None])

    def test_many_marks_take_no_time(self):
        marks = ["(a) ", "*a ", "*", "<|", "<a", "♪ a ♪", "()", ">"]
        found = self.words(self.table("$s = go;"), [mark * 30000 + " go" for mark in marks])
        self.assertEqual(found, ["go", None, None, None, None, "go", "go", "go"])


class Recordings(TextTest):
    """Digits as Whisper writes them match what was said, and no words that say other digits."""

    NAMES = ["zero", *english_cardinals()]
    ORDINALS = ("first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth "
                "thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth "
                "twentieth").split()
    VALUES = {"oh": 0, "thirtieth": 30, **{name: n for n, name in enumerate(ORDINALS, 1)},
              **{name: n for n, name in enumerate(NAMES) if " " not in name}}

    def digits_said(self, sentence):
        """Of digits said singly and in pairs. "Twenty one" is 21, and never 201."""
        digits, is_open = "", False
        for word in sentence.split():
            value = self.VALUES.get(word)
            if value is not None:
                digits = (digits[:-1] if is_open and 0 < value < 10 else digits) + str(value)
            is_open = word.endswith("ty")
        return digits

    def near_misses(self, rng, sentence):
        """A number word is changed, dropped, added, or swapped with the next."""
        words, pool = sentence.split(), [*self.NAMES[:20], *self.NAMES[20:100:10], "oh"]
        for i in (i for i, word in enumerate(words) if word in self.VALUES):
            before, own, after = words[:i], words[i], words[i + 1:]
            for changed in ([rng.choice(pool), *after], after, [rng.choice(pool), own, *after],
                            [own, rng.choice(pool), *after], [*after[:1], own, *after[1:]]):
                yield " ".join(before + changed)

    def may_be_read_as(self, text, sentence):
        """By its digits alone. A zero that begins a number may go unsaid."""
        numbers = re.findall(r"(\.?)(\d+)", text)
        pattern = "".join(digits if point else re.sub(r"^0(?=\d)", "0?", digits)
                          for point, digits in numbers)
        return re.fullmatch(pattern, self.digits_said(sentence))

    def check_rows(self, rng, rows, misses):
        """Each text is tried with its own words, some near misses, and the words of other rows."""
        right, wrong = {}, {}
        for said, written in rows:
            self.assertTrue(self.may_be_read_as(written, said), (said, written))
            near = list(self.near_misses(rng, said))
            others = rng.sample(near, min(misses, len(near))) + [rng.choice(rows)[0]]
            right.setdefault(written, []).append(said)
            wrong.setdefault(written, []).extend(
                each for each in others if each and not self.may_be_read_as(written, each))
        self.assertGreater(sum(map(len, wrong.values())), .8 * misses * len(rows))
        right, wrong = ({text: "|".join(each) for text, each in group.items() if each}
                        for group in (right, wrong))
        self.check(right, wrong=wrong)

    def test_what_whisper_wrote_matches_only_what_was_said(self):
        rows = outside_path("corpus/numbers.tsv").read_text().splitlines()[1:]
        self.check_rows(random.Random(8), [row.split("\t") for row in rows], misses=15)

    def made_up_row(self, rng):
        """Groups of digits, rich in zeros, each said singly or in pairs."""
        said, groups = [], []
        for _ in range(rng.randint(1, 3)):
            digits = rng.choice("123456789") + "".join(rng.choices("001234567890",
                                                                   k=rng.randrange(4)))
            groups.append(digits)
            is_paired = len(digits) % 2 == 0 and rng.random() < .5
            for part in re.findall(".." if is_paired else ".", digits):
                said += ([self.NAMES[int(part)]] if part[0] != "0" else
                         [rng.choice(["oh", "zero"]) if d == "0" else self.NAMES[int(d)]
                          for d in part])
        return " ".join(said), rng.choice([" ", ", ", "-"]).join(groups) + rng.choice(["", "."])

    def test_made_up_digits_match_only_what_was_said(self):
        rng = random.Random(9)
        rows = [self.made_up_row(rng) for _ in range(200)]
        # "20, 1" cannot be said in pairs, since that would be 21.
        rows = [(said, written) for said, written in rows if self.may_be_read_as(written, said)]
        self.assertGreater(len(rows), 180)
        self.check_rows(rng, rows, misses=10)

    def test_a_cardinal_matches_no_numeral_with_a_digit_out_of_place(self):
        rng, right, wrong = random.Random(10), {}, {}
        for _ in range(60):
            digits = rng.choice("123456789") + "".join(rng.choices("000123456789",
                                                                   k=rng.randint(3, 5)))
            thousands, rest = divmod(int(digits), 1000)
            said = f"{self.NAMES[thousands]} thousand" + f" {self.NAMES[rest]}" * (rest > 0)
            others = {digits[:i] + tail for i in range(1, len(digits)) for tail in (
                digits[i + 1:], "0" + digits[i:], rng.choice("0123456789") + digits[i + 1:],
                digits[i:i + 2][::-1] + digits[i + 2:])} - {digits}
            right.update({digits: said, said: digits})
            wrong.update({said: "|".join(sorted(others)), **dict.fromkeys(others, said)})
        self.check(right, wrong=wrong)


@needs_icu
class OtherLanguages(TextTest):
    def test_both_directions(self):
        for language, digits, words in [
                ("de", "342", "dreihundertzweiundvierzig|drei hundert zwei und vierzig"),
                ("de", "20,5", "zwanzig komma fünf"), ("de", "-5", "minus fünf"),
                ("de", "50%", "fünfzig prozent"), ("de", "1984", "neunzehnhundertvierundachtzig"),
                ("fr", "81", "quatre-vingt-un|quatre vingt une"), ("fr", "1er", "premier"),
                ("es", "21", "veintiuno|veintiuna|veintiún"), ("ru", "2", "два|две|двух"),
                ("ru", "3-й", "третий"), ("tr", "%25", "yüzde yirmi beş"),
                ("zh-CN", "25%", "百分之二十五"), ("zh", "2", "二|两"), ("ja", "300", "三百"),
                ("de", "120", "hundertzwanzig"), ("hr", "25", "dvadeset pet"),
                ("ko", "25", "이십오|스물 다섯"), ("ro", "25", "douăzeci și cinci")]:
            self.check({digits: words, **dict.fromkeys(words.split("|"), digits)}, language)

    def test_neighbours_count(self):
        self.check({"3. Mai": "dritten mai", "15:30 Uhr": "fünfzehn uhr dreißig|halb vier",
                    "1.500": "eintausendfünfhundert|1500", "2,50 €": "zwei euro fünfzig"}, "de")
        self.check({"5 мая": "пятого мая", "5 км": "пять км"}, "ru", wrong={"5 км": "пятого км"})
        self.check({"10 000": "dix mille|10000"}, "fr", wrong={"420": "quatre vingt"})
        self.check({"20.5": "二十点五"}, "ja", wrong={"20.5": "二十五", "210": "二十"})

    def test_a_language_with_no_rules_does_not_get_english(self):
        self.check({"2.": "2"}, "tlh", wrong={"2": "two", "two": "2"})


class Results(TextTest):
    def test_a_wildcard_keeps_the_speakers_text(self):
        table = self.table("$s = note $x [for two | for 42 | my $GARBAGE]; $x = $GARBAGE;")
        self.assertEqual(
            self.words(table, ["Note 2 T-shirts, “My” U.S. 50%.", "note For", "note 牛奶。"]),
            ["note 2 T-shirts my U.S. 50%", "note For", "note 牛奶"])

    def test_a_wildcard_takes_no_part_of_a_word(self):
        table = self.table("$s = $GARBAGE [(three | stop) {HIT}] $GARBAGE;")
        results = self.results(table, ["bus 3.", "bus 13", "non-stop"])
        self.assertEqual([len(result["tags"]) for result in results], [1, 0, 0])

    def test_a_wildcard_between_affixes(self):
        table = self.table(f"$s = {quoted('d_')} $x {quoted('_ye')}; $x = $GARBAGE;")
        self.assertEqual(self.words(table, ["dAyşeye", "dAyşe'ye"]), ["d Ayşe ye"] * 2)

    def test_entries_of_lists_are_read_too(self):
        table = self.compile("S -> 'play' X")
        entries = ["Jay-Z", "U2", "Route 66", "Mr. O’Neil", "Lamp - Hall", "Help!"]
        self.write("list", "\n".join(entries))
        texts = ["jay z", "u two", "route sixty six", "Mister O'Neil.", "lamp hall", "- help"]
        self.assertEqual(self.words(table, ["play " + text for text in texts], "--words", "X=list"),
                         ["play " + entry for entry in entries])

    def test_a_list_of_numbers_is_spelt_as_texts_need_it(self):
        table = self.compile("S -> 'part' X")
        self.write("list", "".join(f"K{n}\n" for n in range(3000)))
        said = {"k twelve": 12, "k two thousand and ninety": 2090, "k a hundred": 100, "k oh": 0,
                "k fifteen forty": 1540, "k eight three seven": 837, "k thirteen": 13}
        self.assertEqual(self.words(table, ["part " + text for text in said], "--words", "X=list"),
                         [f"part K{n}" for n in said.values()])

    def test_templates_need_no_space_between_known_words(self):
        table = self.compile('{"language": "en", "intents": {"On": {"data": [{"sentences": '
                             '["{room} lamp on"]}]}}, "lists": {"room": {"values": ["hall"]}}}',
                             "home.json")
        self.assertEqual(self.words(table, ["halllamp on", "xlamp on"]), ["hall lamp on", None])

    def test_rival_readings_are_not_rival_recognitions(self):
        table = self.table("$s = gate (twelve | one two | ten);")
        (result,) = self.objects("parse", table, "-", "--format", "nbest", "--scores", "log",
                                 "--nbest", 5, stdin="-1 Gate 12.\n-9 Gate 10.\n")
        self.assertEqual([(a["score"], a["words"]) for a in result["alternatives"]],
                         [(-1, ["gate", "twelve"]), (-9, ["gate", "ten"])])
        self.assertGreater(result["confidence"], .99)

    def test_one_sentence_is_counted_once(self):
        words = "one two five twenty twelve oh hundred thousand and point o'clock dollars".split()
        table = self.table(f"$s = ({' | '.join(words)})<1->;")
        texts = ["5", "100", "$5", "1.5", "5:00", "twenty-five"]
        self.assertEqual([r["trees"] for r in self.results(table, texts, "--count")],
                         ["1", "3", "1", "1", "3", "1"])

    def test_a_failure_names_the_speakers_words(self):
        (result,) = self.results(self.table("$s = go to gate two;"), ["Go to gait 2."])
        self.assertEqual((result["failure"]["unknown"], result["failure"]["expected"]),
                         (["gait"], ["gate"]))

    def test_any_characters_give_a_result(self):
        rng = random.Random(2)
        pieces = [*"0012359.,:/-'’$%°€()[#&…中ıİé\u0301\u00ad\u2060\u2063٣½  ", "st", "s", "may",
                  "Uhr", "million", "KM", "go"]
        texts = ["".join(rng.choices(pieces, k=rng.randrange(12))) for _ in range(1500)]
        for language in "en", "de":
            words = " | ".join(map(quoted, ["go", "_s", "may_", ".", "12", "2.5", "five", "zwei"]))
            table = self.table(f"$s = ({words} | $GARBAGE)<1->;", language)
            for text, result in zip(texts, self.results(table, texts)):
                self.assertEqual((result["status"], result["parts"]["acoustic"]), ("parsed", 0),
                                 text)

    def test_long_texts_and_tokens(self):
        table = self.table("$s = (go | one | 中)<1->;")
        results = self.results(table, ["Go, 1. " * 5000, "1" * 5000, "中" * 5000, "go-" * 5000])
        self.assertEqual([len(r["words"]) for r in results], [10000, 5000, 5000, 5000])

    def test_marks_that_may_each_be_said_or_not_take_no_time(self):
        word = "a" + "." * 60 + "b"
        table = self.table(f'$s = "{word}" | $GARBAGE stop;')
        self.assertEqual(self.words(table, [word]), [word])

    def test_a_word_with_very_many_spoken_forms_is_found(self):
        word = "l....n..&./.ota18446744073709551615~9167184469"
        self.assertEqual(self.words(self.table(f'$s = "{word}";'), [word]), [word])


class Score(ProgramTest):
    def errors(self, said, heard, *flags):
        (total,) = self.objects("score", self.write("said", f"u {said}\n"), "-", *flags,
                                stdin=f"u {heard}\n")
        return total["errors"], total["words"]

    def test_the_hypothesis_takes_its_best_reading(self):
        said, heard = "set twenty one degrees at half past six", "Set 21° at 6:30."
        self.assertEqual(self.errors(said, heard), (0, 8))
        self.assertEqual(self.errors(said, heard, "--verbatim"), (6, 8))
        self.assertEqual(self.errors("nineteen sixty eight", "1967."), (1, 3))
        self.assertEqual(self.errors("a fan", "am"), (2, 2))
        self.assertEqual(self.errors("Émile's 42 , { a / @ } check-ins.",
                                     "émile’s forty two check ins"), (0, 3))

    @needs_icu
    def test_language(self):
        self.assertEqual(self.errors("um elf", "Um 11.", "--language", "de"), (0, 2))
