"""Pruning and converting, and agreement with OpenFst's own tools."""

import gzip
import random
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import LAMP, PROGRAM, ProgramTest, slf


class Converting(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("u.slf", slf(LAMP))

    def test_kaldi_specifiers_may_have_options_but_no_commands(self):
        name = self.write("lat.txt", "u\n0 1 go 1,2,\n1\n")
        for prefix in "ark:", "ark,t,s,cs:", "t,ark:":
            self.assertEqual(self.objects("lattice", prefix + name)[0]["id"], "u")
        self.assert_refused("standard input", "lattice", "ark:touch made |")
        self.assertFalse((self.folder / "made").exists())

    def test_errors_name_the_flags_that_mend_them(self):
        done = self.espalier("lattice", "--json", "-", stdin="u\n0 1 17 1,2,\n1\n", code=1)
        for text in done.stdout, done.stderr:
            self.assertIn("(--symbols or --keep-ids)", text)
        matrix = self.write("m.json", "[[-0.1, -2.5], [-3, -0.2]]")
        self.assertIn("(--tokens)", self.espalier("lattice", matrix, code=1).stderr)
        self.assert_refused("takes no matrices", "lattice", matrix, "--tokens", "tokens.txt")
        self.assert_refused("go with --tokens", "lattice", matrix, "--blank", "_")

    def test_a_gzip_file_cut_between_the_bytes_of_a_mark_is_an_error(self):
        name = self.write("cut.gz", gzip.compress(b"go\n") + b"\x1f")
        self.assertIn("cut short", self.espalier("lattice", name, code=1).stderr)

    def test_pruning(self):
        for flags, arcs in ([], 6), (["--prune", 1.5], 5), (["--max-hypotheses", 4], 4):
            (result,) = self.objects("lattice", "u.slf", *flags)
            self.assertEqual((result["hypotheses"], result["score"]), (arcs, -7))

    def test_each_format_reads_back(self):
        for name in "slf", "kaldi", "fst", "kaldi-fst":
            text = self.espalier("lattice", "u.slf", "--to", name).stdout
            (result,) = self.objects("lattice", "-", stdin=text)
            self.assertEqual([result[key] for key in ("arcs", "score", "words")],
                             [6, -7, ["turn", "on", "the", "lamb"]])

    def test_words_are_numbered_by_a_table(self):
        self.espalier("lattice", "u.slf", "--to", "kaldi", "--write-symbols", "words.txt")
        self.espalier("lattice", "u.slf", "--to", "kaldi", "--to-symbols", "words.txt", "-o", "ark")
        self.assertIn("0\t1\t6\t0,1,\n", self.read("ark"))
        self.assertIn("--symbols", self.espalier("lattice", "ark", code=1).stderr)
        read = self.espalier("lattice", "ark", "--symbols", "words.txt", "--kaldi")
        self.assertEqual(read.stdout, "u turn on the lamb\n")

    def test_refusals(self):
        self.assert_refused("holds one lattice", "lattice", "u.slf", "u.slf", "--to", "fst")
        self.assert_refused("two output formats", "lattice", "u.slf", "--to", "slf", "--json")
        self.assert_refused("also an input", "lattice", "u.slf", "--to", "fst",
                            "--write-symbols", "u.slf")
        self.assert_refused("cannot open", "lattice", "u.slf", "--symbols", "absent")

    def test_a_lattice_is_answered_while_the_pipe_stays_open(self):
        for record in "u \n0 1 go 1,2,\n1\n\n", '{"text": "go"}\n':
            process = self.start("lattice", "-", "--kaldi")
            process.stdin.write(record)
            process.stdin.flush()
            self.assertTrue(process.stdout.readline().endswith(" go\n"))

    def test_case_is_matched_against_the_grammar(self):
        shouted = slf([{word.upper(): score for word, score in slot.items()} for slot in LAMP])
        (result,) = self.objects("parse", self.compile(), self.write("loud.slf", shouted))
        self.assertEqual(result["words"], ["turn", "on", "the", "lamp"])


@unittest.skipUnless(shutil.which("fstcompile"), "OpenFst's tools are not installed")
class WithOpenFst(ProgramTest):
    def setUp(self):
        super().setUp()
        dice = random.Random(4)
        slots = [{word: (-dice.uniform(0, 9), -dice.uniform(0, 3))
                  for word in dice.sample(["a", "b", "c", "d", "é", "!NULL"], 4)}
                 for _ in range(12)]
        scoring = self.write("u.slf", slf(slots)), "--lm-scale", 3, "--word-penalty", -1
        (self.best,) = self.objects("lattice", *scoring)
        self.espalier("lattice", *scoring, "--to", "fst", "--write-symbols", "syms", "-o", "u.txt")
        self.shell("fstcompile --isymbols=syms --osymbols=syms --keep_osymbols u.txt u.fst")

    def shell(self, command):
        subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder, check=True)

    def assert_same_best(self, command, *flags):
        self.shell(command + " > made")
        (result,) = self.objects("lattice", "made", *flags)
        self.assertEqual(result["words"], self.best["words"])
        self.assertAlmostEqual(result["score"], self.best["score"], places=3)
        return result

    def test_the_shortest_path_is_our_best(self):
        self.assertEqual(self.assert_same_best("fstshortestpath u.fst")["arcs"], 12)

    def test_what_its_tools_write_is_read(self):
        self.assert_same_best("fstprint u.fst")
        self.assert_same_best("fstprint --acceptor --numeric u.fst", "--symbols", "syms")
        self.assert_same_best("fstrmepsilon u.fst | fstpush --push_weights --to_final | fstprint")
        self.assert_same_best("fstmap --map_type=to_log64 u.fst | gzip")

    def test_other_layouts_go_through_the_module(self):
        if not (Path(PROGRAM).parents[1] / "lib/libespalier_openfst.so").exists():
            self.shell("fstconvert --fst_type=const u.fst made")
            self.assertIn("fstconvert", self.espalier("lattice", "made", code=1).stderr)
            return
        for layout in "const", "const --fst_align", "compact_acceptor":
            self.assert_same_best(f"fstconvert --fst_type={layout} u.fst")
            whole = (self.folder / "made").read_bytes()
            for damaged in whole[:-5], whole[:-700] + b"\xff" * 700, whole[:300] + whole[304:]:
                self.assertEqual(self.objects("lattice", self.write("bad", damaged), code=1)[0]
                                 ["status"], "error")

    def test_an_empty_compact_fst_cannot_claim_arcs(self):
        self.shell("fstcompile /dev/null | fstconvert --fst_type=compact_acceptor - made")
        claiming = (self.folder / "made").read_bytes()[:-4] + b"\xff\xff\xff\x00"
        refusal = self.espalier("lattice", self.write("bad", claiming), code=1).stderr
        self.assertIn("fstconvert", refusal)
        self.assertNotIn("Failed to read", refusal)  # OpenFst's words, once it has allocated.
