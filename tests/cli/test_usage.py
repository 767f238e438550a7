import gzip
import re

from harness import GRAMMAR, ROOT, ProgramTest


class Usage(ProgramTest):
    def test_version(self):
        self.assertRegex(self.espalier("--version").stdout, r"^espalier \d+\.\d+\.\d+\n$")

    def test_every_command_has_help_with_an_example(self):
        listing = self.espalier("--help").stdout.split("Commands:")[1].split("\n\n")[0]
        commands = re.findall(r"^  (\w+)", listing, re.M)
        self.assertLessEqual({"compile", "parse", "lattice", "score", "tune"}, set(commands))
        for command in commands:
            example = self.espalier(command, "--help").stdout.split("Example:")[1]
            self.assertIn("espalier " + command, example)

    def test_the_libraries_name_no_flag(self):
        """Their callers may have none. An `Error` lists options, and the program adds the flags."""
        helps = "".join(self.espalier(each, "--help").stdout for each in ("parse", "compile"))
        flags = set(re.findall(r"--[a-z][\w-]*", helps))
        for path in (*ROOT.glob("runtime/**/*pp"), *ROOT.glob("compiler/**/*pp")):
            code = re.sub(r"(?m)(^|\s)//.*", "", path.read_text())
            texts = " ".join(re.findall(r'"(?:[^"\\\n]|\\.)*"', code.replace("'\"'", "")))
            self.assertFalse(flags.intersection(re.findall(r"--[a-z][\w-]*", texts)), path)

    def test_a_packed_or_binary_file_is_not_taken_for_another_grammar(self):
        model = b"\\data\\\nngram 1=1\n"
        for content in (model, gzip.compress(model), model.decode().encode("utf-16")):
            self.assert_refused("parse with it as the model (--lm)",
                                "compile", self.write("model", content), "-o", "table")
        noise = self.write("noise", b"\1\2\3\0\n.\n]\4")
        self.assertNotIn("Nuance", self.espalier("compile", noise, "-o", "table", code=2).stderr)

    def test_an_error_has_the_fields_that_are_always_there(self):
        (record,) = self.objects("parse", self.compile(), "absent.slf", code=1)
        self.assertLessEqual({"id", "status", "exact", "score", "words", "tree", "confidence",
                              "reliability", "tags"}, set(record))

    def test_a_line_that_needs_repair_is_told_so(self):
        done = self.espalier("test", self.compile(), "-", "--repair", code=1,
                             stdin="turn on the lamb\nturn the lamp\n")
        self.assertIn('it takes a repair, to "turn on the lamp"', done.stdout)
        self.assertIn("is rejected as doubtful", done.stdout)

    def test_a_cost_turns_its_feature_on_as_it_does_in_the_libraries(self):
        for flags, status in {(): "no-parse", ("--near-cost", 1): "repaired",
                              ("--skip-cost", 3): "partial"}.items():
            (result,) = self.objects("parse", self.compile(), "-", *flags, "--min-reliability", 0,
                                     stdin="turn on the lamb\n")
            self.assertEqual(result["status"], status)

    def test_help_is_a_command_too(self):
        self.assertEqual(self.espalier("help", "parse").stdout,
                         self.espalier("parse", "--help").stdout)

    def test_bad_usage_names_the_cause(self):
        parse = ("parse", self.compile(), "-")
        for message, arguments in {
            "Usage": (),
            "unknown command 'prase' (did you mean parse?)": ("prase",),
            "unknown flag '--lm_scale' (did you mean --lm-scale?)": (*parse, "--lm_scale", "8"),
            "TABLE is required": ("parse",),
            "no input": parse[:2],
            "espalier parse --help": (*parse, "--nonsense"),
            "--lm-scale: 'nan' is not a finite number": (*parse, "--lm-scale", "nan"),
            "--grammar-scale must be 0 or more": (*parse, "--grammar-scale", "-1"),
            "--nbest must be a whole number": (*parse, "--nbest", "1.5"),
            "not one of best-first, beam, exhaustive": (*parse, "--strategy", "quick"),
            "--format: 'wav' is not one of": (*parse, "--format", "wav"),
            "SYMBOL=FILE": (*parse, "--words", "names.txt"),
            "two output formats": (*parse, "--json", "--trn"),
            "--near-cost must be 1e-06 or more": (*parse, "--near-cost", "0"),
            "--shard: 0 is too small": (*parse, "--shard", "0/2"),
            "--resume needs -o": (*parse, "--resume"),
            "absent.arpa": (*parse, "--lm", "absent.arpa"),
            "not an Espalier table": ("parse", self.write("notes", "to do"), "-"),
        }.items():
            with self.subTest(message):
                self.assert_refused(message, *arguments)


class Compile(ProgramTest):
    def test_a_bad_grammar_leaves_the_old_table(self):
        table = self.compile()
        before = (self.folder / table).read_bytes()
        self.assert_refused("bad.cfg:2:", "compile", self.write("bad.cfg", "S -> 'a'\nS -> 'b\n"),
                            "-o", table)
        self.assertEqual((self.folder / table).read_bytes(), before)

    def test_the_grammar_is_never_overwritten(self):
        self.assert_refused("also an input", "compile", self.write("g.cfg", GRAMMAR),
                            "-o", "./g.cfg")
        self.assertEqual(self.read("g.cfg"), GRAMMAR)

    def test_warnings_can_be_silenced_or_made_errors(self):
        command = ("compile", self.write("g.cfg", "S -> 'a' | MISSING\n"), "-o", "t")
        self.assert_refused("--werror", *command, "--werror")
        self.assertFalse((self.folder / "t").exists())
        self.assertRegex(self.espalier(*command).stderr, r"g\.cfg:1:.*MISSING.*\[undefined\]")
        self.assertNotIn("[undefined]", self.espalier(*command, "--no-warn", "undefined").stderr)
        self.assertEqual(self.espalier(*command, "--quiet").stderr, "")

    def test_start_symbol_and_standard_input(self):
        self.espalier("compile", "-", "-o", "t", "--start", "STATE", stdin=GRAMMAR)
        self.assertEqual(self.objects("parse", "t", "-", stdin="off\n")[0]["tree"], "(STATE off)")

    def test_state_budget(self):
        self.assert_refused("states", "compile", self.write("g.cfg", GRAMMAR), "-o", "t",
                            "--max-states", 2)

    def test_depfile_lists_imports_as_make_reads_them(self):
        self.write("my $lib/things.gram", "#JSGF V1.0;\ngrammar things;\npublic <thing> = lamp;\n")
        self.write("g.gram", "#JSGF V1.0;\ngrammar g;\nimport <things.*>;\npublic <s> = <thing>;\n")
        self.espalier("compile", "g.gram", "-I", "my $lib", "-o", "a table", "--depfile", "d")
        folder = self.folder.resolve()
        self.assertEqual(self.read("d"), f"a\\ table: \\\n  {folder}/g.gram \\\n"
                                         f"  {folder}/my\\ $$lib/things.gram\n")
