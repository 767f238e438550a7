"""Python and the program give each option the name, the range and the default of the table."""

import math
import re
import subprocess
import unittest

import espalier
from espalier._native import option_table
from installed import BUILD

PROGRAM = BUILD / "bin/espalier"
TABLE = espalier.compile_string("S -> 'a'")
# The program has flags of its own for these, and for some of them other defaults.
OF_LIBRARIES = {"confidence", "reliability", "reasons", "meaning", "frame-shift"}


def keyword(name):
    return "lambda_" if name == "lambda" else name.replace("-", "_")


class OptionsTest(unittest.TestCase):
    def test_python_has_each_option_and_no_default_of_its_own(self):
        for name, (_, _, default, _) in option_table.items():
            with self.subTest(name):
                self.assertIn(getattr(espalier.Options(), keyword(name)) or 0, (0, default))

    def test_the_program_has_each_option_and_shows_its_default(self):
        text = subprocess.check_output([PROGRAM, "parse", "--help"], text=True)
        helps = dict(re.findall(r"^  --([\w-]+)(.*?)(?=^  -|\Z)", text, re.M | re.S))
        for name, (least, most, default, _) in option_table.items():
            with self.subTest(name):
                self.assertTrue(name in helps or name in OF_LIBRARIES)
                if name not in OF_LIBRARIES and default is not None and (least, most) != (0, 1):
                    self.assertIn(f"(default {default:g})", helps[name])

    def test_both_refuse_a_value_just_out_of_range_in_the_same_words(self):
        numbers = {name: row for name, row in option_table.items()
                   if name != "slots"
                   and not isinstance(getattr(espalier.Options(), keyword(name)), bool)}
        self.assertGreater(len(numbers), 20)
        for name, (least, _, _, _) in numbers.items():
            with self.subTest(name):
                espalier.Parser(TABLE, **{keyword(name): least})
                below = math.nextafter(least, -math.inf) if least else -0.001
                with self.assertRaises(espalier.Error) as raised:
                    espalier.Parser(TABLE, **{keyword(name): below})
                done = subprocess.run([PROGRAM, "parse", "table", "-", f"--{name}={below}"],
                                      capture_output=True, text=True)
                self.assertEqual((done.returncode, done.stderr),
                                 (2, f"espalier: --{raised.exception}\n"))
