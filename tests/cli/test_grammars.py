"""The grammars in grammars/, and the smaller formats."""

from harness import ROOT, ProgramTest

SUFFIXES = {".cfg", ".pcfg", ".gram", ".jsgf", ".abnf", ".grxml", ".gbnf"}


class GrammarsTest(ProgramTest):
    def test_each_grammar_meets_its_sentence_file(self):
        grammars = [path for path in (ROOT / "grammars").iterdir() if path.suffix in SUFFIXES]
        self.assertTrue(grammars)
        for grammar in sorted(grammars):
            with self.subTest(grammar.name):
                self.espalier("compile", grammar, "-o", "table", "--werror")
                self.espalier("test", "table", grammar.with_suffix(".test"))
                samples = self.espalier("generate", "table", "-n", 50).stdout.splitlines()
                self.espalier("test", "table", "-",
                              stdin="".join(f"true : {sample}\n" for sample in samples))


class FormatsTest(ProgramTest):
    def trees(self, grammar, *sentences, flags=()):
        results = self.objects("parse", grammar, "-", *flags, stdin="\n".join(sentences) + "\n")
        return [each["tree"] if each["status"] == "parsed" else None for each in results]

    def assert_faults(self, faults, name="g"):
        for text, message in faults:
            with self.subTest(text):
                self.assert_refused(message, "compile", self.write(name, text), "-o", "table")

    def test_a_list_of_phrases(self):
        grammar = self.compile('[\n "open up", "caf\\u00e9", "ring [unk]", "", "[unk]"\n]\n')
        self.assertEqual(self.trees(grammar, "open up", "café", "ring my aunt", "ring", "[unk]"),
                         ["(phrase open up)", "(phrase café)", "(phrase ring)", None, None])
        self.assertEqual(self.trees(self.compile('["\\u00e0 \\u00e0"]'), "à à"), ["(phrase à à)"])
        self.assert_faults([('["a" "b"]', "g:1:6: expected ',' or ']'"), ('["a', "never closed"),
                            ('["a", 2]', "g:1:7: expected a phrase"), ('["\\x"]', "an escape"),
                            ('["a"] x', "nothing after the list"), ('["[unk]"]', "no phrases")])

    def test_julius(self):
        rules = "# Fruit\nS : NS_B LIST NS_E\nLIST: FRUIT\nLIST : LIST NOISE FRUIT # more\n"
        self.assert_faults([(rules, "put 'g.voca' beside it")], "g.grammar")
        self.write("g.voca", "% NS_B\n<s> sil\n%NS_E\nsilE silE\n% NOISE\nsp sp\n% UNUSED\nx k s\n"
                             "% FRUIT\nfig f ih g\nfig f iy g\nplum\tp l ah m\n")
        self.espalier("compile", "g.grammar", "-o", "table", "--werror", "--depfile", "d")
        self.assertIn("g.voca", self.read("d"))
        self.assertEqual(self.trees("table", "fig plum", "x"), [
            "(S (NS_B) (LIST (LIST (FRUIT fig)) (NOISE) (FRUIT plum)) (NS_E))", None])
        self.assert_faults([("S : A | B", "g.grammar:1:7: Julius takes one alternative a line"),
                            ("S : A\nB C", "g.grammar:2:1: expected a rule")], "g.grammar")

    def test_voicexml(self):
        self.write("far.gram", "#ABNF 1.0;\nlanguage en; root $r; $r = wick;")
        page = self.write("page.vxml", """<vxml version="2.1" xml:lang="en">
            <link dtmf="0"><grammar type="application/x-jsgf">help | operator</grammar></link>
            <form><field name="town"><prompt>Where to?</prompt>
              <grammar root="r"><rule id="r">ayr</rule></grammar><grammar src="far.gram"/>
              <grammar type="application/srgs"><![CDATA[
                #ABNF 1.0;
                language en; root $r; $r = oban;]]></grammar></field>
              <field name="sure" type="boolean?y=7"/></form>
            <menu id="main" dtmf="true"><choice next="#n">the news</choice></menu></vxml>""")
        self.espalier("compile", page, "-o", "table", "--strict", "--werror", "--depfile", "d")
        self.assertEqual(self.read("d").count("\\\n"), 2)
        self.assertEqual(
            self.trees("table", "ayr", "oban", "wick", "help", "0", "the news", "1", "where to"),
            ["(town (r ayr))", "(town (r oban))", "(town (r wick))", "(link (inline help))",
             "(link 0)", "(main the news)", "(main 1)", None])
        self.assertEqual([bool(tree) for tree in self.trees("table", "yes", "7", "ayr",
                                                            flags=("--rule", "sure"))],
                         [True, True, False])
        self.assert_faults([
            ("<vxml><form/></vxml>", "has no grammar"),
            ("<vxml><grammar>[yes no]</grammar></vxml>", "Nuance GSL"),
            ("<vxml>\n<grammar>\n#ABNF 1.0;\n$r = (a;</grammar></vxml>", "g:4:6: this '('")])

    def test_a_built_in_grammar_is_never_silently_another(self):
        def grammar(uri, language="en"):
            return f"#ABNF 1.0;\nlanguage {language}; root $s; $s = $<builtin:{uri}>;"
        self.assert_faults([(grammar("digits?length=3;minlength=4"), "g:2:28: no string of digits"),
                            (grammar("digits?length=x"), "length is 'x'"),
                            (grammar("dtmf/boolean?y=2"), "the same key")])
        for text, warning in [(grammar("number?maxallowed=9"), "no parameter 'maxallowed'"),
                              (grammar("number", "de"), "is not built in")]:
            self.assertIn(warning, self.espalier("stats", self.write("g", text)).stderr)

    def test_tags_in_odd_places_are_kept(self):
        grammar = self.compile("""<grammar root="s"><rule id="t">b</rule><rule id="s">
            <item repeat="2" tag="A">a</item><ruleref uri="#t"><tag>B</tag></ruleref>
            <one-of tag="C"><item>c</item><item>d</item></one-of></rule></grammar>""")
        [result] = self.objects("parse", grammar, "-", stdin="a a b c\n")
        self.assertEqual([(each["tag"], each["start"]) for each in result["tags"]],
                         [("A", 0), ("A", 1), ("B", 2), ("C", 3)])

    def test_words_that_cannot_match_are_warned_of(self):
        for text, warning in [("S -> 'a' '<sil>'", "'<sil>' is silence"),
                              ("public <s> = “a b”;", "curly quote")]:
            self.assertIn(warning, self.espalier("stats", self.write("g", text)).stderr)

    def test_other_formats_are_refused_by_name(self):
        self.assert_faults([
            (";GSL2.0\n.Top [yes no]\n", "Nuance GSL"),
            ('<GRAMMAR><RULE NAME="a"><P>go</P></RULE></GRAMMAR>', "SAPI 5"),
            ("FSG_BEGIN a\nNUM_STATES 2\n", "Sphinx finite-state"),
            ("$digit = one | two;\n( SENT-START <$digit> SENT-END )\n", "HParse"),
            ("% NS_B\n<s> sil\n", "give the .grammar file"),
            ('{"interactionModel": {"languageModel": {}}}', "Alexa"),
            ("context:\n  expressions:\n    go:\n      - go\n", "Rhino"),
            ("%token A\n%%\ns : A ;\n", "Bison"),
            ("grammar G;\ns\n  : 'a' ;\n", "ANTLR"),
            ("#JSGF V1.0;\n/*\n%%\n*/ grammar g; public <s> = (;", "g:4:28: this '('")])

    def test_the_language_comes_from_the_header_or_the_flag(self):
        def table(header, *flags):
            text = f"#JSGF V1.0{header};\ngrammar g; public <s> = a;"
            self.espalier("compile", self.write("g", text), "-o", "table", *flags)
            return (self.folder / "table").read_bytes()
        self.assertEqual(table(" UTF-8 tr"), table(" UTF-8 de", "--language", "tr"))
        self.assertNotEqual(table(" UTF-8 tr"), table(" UTF-8"))
        self.assert_refused("no language tag", "compile", "g", "-o", "t", "--language", "Turkish")
