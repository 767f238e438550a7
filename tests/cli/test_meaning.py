"""parse --meaning, where the program is built with SISR."""

from harness import ProgramTest, slf

GRAMMAR = """\
#ABNF 1.0;
language en; tag-format <semantics/1.0>; root $s;
$s = floor $n {out.floor = rules.n; out.said = meta.n.text; out.from = meta.n.starttime}
   | jam {out = gears.stuck};
$n = two {out = 2} | ten {out = 10};
"""


class Meaning(ProgramTest):
    def setUp(self):
        super().setUp()
        self.table = self.compile(GRAMMAR, "lift.gram")

    def test_each_alternative_has_its_own(self):
        lattice = self.write("a.slf", slf([{"floor": -1}, {"ten": -1, "two": -2}]))
        [result] = self.objects("parse", self.table, lattice, "--meaning", "--nbest", 2)
        self.assertEqual(result["meaning"], {"floor": 10, "said": "ten", "from": 500})
        self.assertEqual([each["meaning"]["floor"] for each in result["alternatives"]], [10, 2])

    def test_a_failing_script_spoils_only_its_utterance(self):
        results = self.objects("parse", self.table, "-", "--meaning", "-j", 2, code=1,
                               stdin="jam\nfloor\nfloor two\n")
        self.assertEqual([each["status"] for each in results], ["error", "no-parse", "parsed"])
        self.assertIn("the tag 'out = gears.stuck' in the rule 's'", results[0]["error"])
        self.assertIsNone(results[1]["meaning"])
        self.assertEqual(results[2]["meaning"], {"floor": 2, "said": "two"})

    def test_no_script_runs_unless_asked(self):
        [result] = self.objects("parse", self.table, "-", stdin="jam\n")
        self.assertEqual(result["status"], "parsed")
        self.assertNotIn("meaning", result)

    def test_people_see_it_and_transcripts_refuse_it(self):
        output = self.espalier("parse", self.table, "-", "--meaning", stdin="floor two\n").stdout
        self.assertIn('  meaning  {"floor":2,"said":"two"}\n', output)
        self.assert_refused("no place for --meaning", "parse", self.table, "-", "--meaning",
                            "--trn")


class Builtins(ProgramTest):
    def check(self, uri, values):
        """A value of None is no parse."""
        grammar = self.compile(f"#ABNF 1.0;\nlanguage en-GB; root $s; $s = $<{uri}>;")
        results = self.objects("parse", grammar, "-", "--meaning", "--verbatim",
                               stdin="".join(text + "\n" for text in values))
        self.assertEqual(dict(zip(values, (each["meaning"] for each in results))), values)

    def test_by_voice(self):
        self.check("builtin:grammar/boolean", {"yes please": True, "that's not right": False})
        self.check("builtin:digits", {"oh oh seven": "007", "": None})
        self.check("builtin:grammar/number", {
            "zero": "0", "minus twelve point oh five": "-12.05", "point five": "0.5",
            "a thousand and one": "1001", "nineteen hundred and six": "1906", "four two": "42",
            "nine hundred ninety billion two million forty thousand and ten": "990002040010"})
        self.check("builtin:grammar/currency", {
            "a buck fifty": "USD1.50", "three euros and nine cents": "EUR3.09", "forty": "40.00",
            "twenty pence": "GBP0.20", "six point five dollars": "USD6.50", "one cent": "0.01"})
        self.check("builtin:grammar/date", {
            "the thirty first of july twenty twenty four": "20240731", "the ninth": "??????09",
            "may nineteen oh five": "190505??", "monday june twenty two": "????0622",
            "april first two thousand and one": "20010401", "june thirty two": None})
        self.check("builtin:grammar/time", {
            "seven o'clock": "0700?", "six oh five in the morning": "0605a", "noon": "1200p",
            "a quarter to one p m": "1245p", "ten to twelve p m": "1150a", "half past two": "0230?",
            "five to midnight": "1155p", "ten past noon": "1210p", "oh nine hundred": "0900h",
            "twenty three fifteen": "2315h", "six seventy": None})
        self.check("builtin:grammar/phone", {
            "eight hundred double four one extension nine": "800441x9", "one": None})

    def test_by_key(self):
        self.check("builtin:dtmf/boolean", {"1": True, "2": False, "3": None})
        self.check("builtin:dtmf/number", {"1 2 * 5": "12.5", "* 5": "0.5", "7": "7"})
        self.check("builtin:dtmf/currency", {"3 * 5": "3.50", "3": "3.00", "* 0 5": "0.05"})
        self.check("builtin:dtmf/date", {"1 9 9 9 1 2 3 1": "19991231", "1 9 9 9 1 3 0 1": None})
        self.check("builtin:dtmf/time", {"0 9 3 0": "0930?", "1 3 0 0": "1300h", "2 4 0 0": None})
        self.check("builtin:dtmf/phone", {"5 5 5 * 1": "555x1"})

    def test_parameters(self):
        self.check("builtin:dtmf/boolean?y=7;n=*9", {"7": True, "* 9": False, "1": None})
        self.check("builtin:dtmf/digits?minlength=2;maxlength=3",
                   {"1": None, "1 2": "12", "1 2 3": "123", "1 2 3 4": None})
        self.check("builtin:grammar/digits?length=2", {"six": None, "six six": "66"})

    def test_the_author_keeps_plain_tags_and_the_names_of_rules(self):
        grammar = self.compile("public <s> = <digit> | <builtin:grammar/digits>;\n"
                               "<digit> = thumb {out of reach};")
        results = self.objects("parse", grammar, "-", "--meaning", stdin="thumb\nsix\n")
        self.assertEqual([each["meaning"] for each in results], ["out of reach", "6"])
        self.assertIn("(builtin:digit ", results[1]["tree"])

    def test_each_grammar_of_a_page_keeps_its_dialect(self):
        page = self.compile("""<vxml version="2.1" xml:lang="en"><form><field name="size">
            <grammar root="r" tag-format="semantics/1.0"><tag>var n = 3</tag>
              <rule id="r">large<tag><![CDATA[out = n // cups]]>
                                     <![CDATA[out++]]></tag></rule></grammar>
            <grammar root="r" tag-format="swi-semantics/1.0">
              <rule id="r">medium<tag>SIZE = 2</tag></rule></grammar>
            <option dtmf="1" value="a\\b">small</option></field></form></vxml>""")
        results = self.objects("parse", page, "-", "--meaning", stdin="large\nmedium\nsmall\n1\n")
        self.assertEqual([each["meaning"] for each in results], [4, {"SIZE": 2}, "a\\b", "a\\b"])
