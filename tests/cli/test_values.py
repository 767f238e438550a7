"""Word lists whose entries carry values."""

from harness import ProgramTest

DIAL = "#JSGF V1.0;\ngrammar g;\npublic <r> = dial <who> [now {soon}];\n<who> = home {0} | work;"


class ValuesTest(ProgramTest):
    def tags(self, content, *texts):
        results = self.objects("parse", self.compile(DIAL), "-", "--format", "text", "--values",
                               "who=" + self.write("list", content), stdin="\n".join(texts) + "\n")
        return [[(tag["tag"], tag["start"], tag["end"]) for tag in each["tags"]]
                for each in results]

    def test_a_value_is_a_tag(self):
        self.assertEqual(self.tags("Eve Ray,5\nIda\n", "dial eve ray now", "dial ida", "dial home",
                                   "dial work"),
                         [[("5", 1, 3), ("soon", 3, 4)], [("Ida", 1, 2)], [("0", 1, 2)], []])

    def test_layouts(self):
        for content in ('Eve Ray,"a, ""b"""\r\n\r\n', 'Eve Ray\ta, "b"\nEve Ray\tc\n',
                        'sep=;\nPhrase;Value\n"Eve Ray" ; a, "b" ;;\n',
                        'Note,OUT,In\nx,"a, ""b""",Eve Ray\n',
                        '[{"in": "Eve[ Ray]", "out": "a, \\"b\\""}]',
                        '{"values": ["Ida", {"in": "Eve Ray", "out": "a, \\"b\\""}]}'):
            with self.subTest(content):
                self.assertEqual(self.tags(content, "dial eve ray"), [[('a, "b"', 1, 3)]])

    def test_faults(self):
        for content, message in [("a,1\nb,2,3\n", "list:2: this row has 3 cells"),
                                 ('a,"1\n', "list:1: a quote is never closed"),
                                 (",1\n", "no phrase"), ('[\n"a",\n]', "list:3: this is not JSON"),
                                 ('{"lists": {}}', "no list 'who'"), ("[[]]", "is no entry"),
                                 ('["a (b"]', "must be a template"), ("[" * 999, "nested")]:
            with self.subTest(content):
                self.assert_refused(message, "parse", self.compile(DIAL), "-", "--values",
                                    "who=" + self.write("list", content))

    def test_both_names_may_have_an_equals_sign(self):
        table = self.compile('<grammar root="r"><rule id="r"><ruleref uri="dynamic:a?b=c"/></rule>'
                             "</grammar>")
        (result,) = self.objects("parse", table, "-", "--values",
                                 "dynamic:a?b=c=" + self.write("d=e", "Ida,4\n"), stdin="ida\n")
        self.assertEqual(result["tags"][0]["tag"], "4")

    def test_scripts_get_the_value(self):
        self.write("list", '[{"in": "Ida", "out": "a\\\\b\\""}, {"in": "Eve", "out": {"id": 5}}]')
        for header, tag, expected in [
                ("tag-format <semantics/1.0>;", "{out = [rules.who]}", [['a\\b"'], [{"id": 5}]]),
                ("", "{out = [rules.who]}", [['a\\b"'], [{"id": 5}]]),
                ("tag-format <semantics/1.0-literals>;", "", ['a\\b"', '{"id":5}'])]:
            table = self.compile(f"#ABNF 1.0;\nlanguage en; root $r; {header}\n"
                                 f"$r = dial $who {tag};")
            probe = self.start("parse", table, "-", "--meaning").communicate("")[1]
            if "Duktape" in probe:
                self.skipTest("this build runs no scripts")
            results = self.objects("parse", table, "-", "--meaning", "--values", "who=list",
                                   stdin="dial ida\ndial eve\n")
            self.assertEqual([each["meaning"] for each in results], expected)
