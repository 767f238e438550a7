"""A long run needs no more memory than a short one."""

import collections
import contextlib
import itertools
import json
import re
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

from installed import BUILD

PROGRAM = BUILD / "bin/espalier"
GRAMMAR = "S -> 'turn' STATE | 'turn' 'up' STATE\nSTATE -> 'on' | 'off'\n"
MODEL = "\\data\\\nngram 1=5\n\\1-grams:\n-99 <s>\n-1 </s>\n-1 turn\n-1 on\n-2 <unk>\n\\end\\\n"


def lattice(number):
    """Each has an id and a word of its own, which nothing may keep. One in four has no parse."""
    last = "on" if number % 4 else "turn"
    return (f"VERSION=1.0\nUTTERANCE=call-{number}\nN=3 L=3\nI=0 t=0\nI=1 t=1\nI=2 t=2\n"
            f"J=0 S=0 E=1 W=turn a=-1\nJ=1 S=1 E=2 W={last} a=-9\n"
            f"J=2 S=1 E=2 W=a-word-heard-only-in-{number} a=-1\n")


def feed(stream, count):
    """Sends more than a pipe holds the answers to, so that the program waits to be measured."""
    with stream:
        stream.writelines(map(lattice, range(count + 5000)))


def peak_in_kib(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1])


def peaks_in_kib(folder, counts, *flags):
    """The program's peak resident memory once it has answered each of so many utterances."""
    command = [PROGRAM, "parse", "table", "-", "--lm", "model", "--json", "--quiet", *flags]
    with subprocess.Popen(command, cwd=folder, text=True, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as process:
        writer = threading.Thread(target=feed, args=(process.stdin, counts[-1]))
        writer.start()
        peaks = []
        for number, _ in enumerate(process.stdout, 1):
            if number in counts:
                peaks.append(peak_in_kib(process))
        writer.join()
    assert process.returncode == 0
    return peaks


class MemoryTest(unittest.TestCase):
    def test_memory_is_flat_over_250_000_utterances(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "model").write_text(MODEL)
            subprocess.run([PROGRAM, "compile", "-", "-o", "table"], input=GRAMMAR, text=True,
                           cwd=folder, check=True)
            for flags in (["-j1"], ["-j4", "--nbest=2", "--fallback"]):
                with self.subTest(flags):
                    early, late = peaks_in_kib(folder, (10_000, 250_000), *flags)
                    print(f"{flags}: {early} KiB after 10,000, {late} KiB after 250,000")
                    # The least block that malloc gives, lost each time, would come to 7,500 KiB.
                    # On huge pages the peak moves 2,048 KiB at a time.
                    self.assertLess(late - early, 6500)


def new_word(number):
    return "".join("bdgklmprst"[int(digit)] + vowel for digit, vowel in zip(str(number), "aeiouae"))


def feed_without_end(stream, utterance):
    with contextlib.suppress(BrokenPipeError), stream:
        stream.writelines(utterance(number) + "\n" for number in itertools.count(10_000))


class CacheTest(unittest.TestCase):
    """No utterance comes twice, so a cache with no bound would grow to the end."""

    LAMP = "$s = turn (on | off) the (lamp | fan);"
    LEXICON = "turn T ER N\non AA N\noff AO F\nthe DH AH\nlamp L AE M P\nfan F AE N\n"

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def assert_levels_off(self, rules, utterance, counts, status, *flags, language="en"):
        """By the first count, each cache must have been full once. The status shows that the
        utterances took the way that is meant."""
        grammar = self.write("grammar", f"#ABNF 1.0 UTF-8;\nlanguage {language};root $s;{rules}")
        command = [PROGRAM, "parse", grammar, "-", "--json", "--quiet", "-j1", *flags]
        peaks, statuses = [], collections.Counter()
        with subprocess.Popen(command, cwd=self.folder, encoding="utf-8", stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as process:
            writer = threading.Thread(target=feed_without_end, args=(process.stdin, utterance))
            writer.start()
            try:
                for number, line in enumerate(itertools.islice(process.stdout, counts[-1]), 1):
                    statuses[json.loads(line)["status"]] += 1
                    if number in counts:
                        peaks.append(peak_in_kib(process))
            finally:
                process.kill()
                writer.join()
        self.assertEqual(statuses, {status: counts[-1]})
        early, late = peaks
        print(f"{self._testMethodName}: {early} KiB after {counts[0]}, {late} after {counts[1]}")
        # This leaves the smallest of these runs room for one huge page.
        self.assertLess(late / early, 1.3)

    def test_text(self):
        self.assert_levels_off(
            "$s = (zero | one | two | three | four | five | six | seven | eight | nine)<5> "
            "$GARBAGE;", lambda number: f"{number}, {new_word(number)}.", (6000, 16_000), "parsed",
            "--format=text")

    @unittest.skipUnless((BUILD / "lib/libespalier_icu.so").exists(), "no ICU module was built")
    def test_text_whose_numbers_icu_spells(self):
        """With a full stop a number may be an ordinal too, which has many forms to keep."""
        self.assert_levels_off(
            "$s = (null | eins | zwei | drei | vier | fünf | sechs | sieben | acht | neun)<6> "
            "$GARBAGE;", lambda number: f"{30_000 + 7 * number}. {new_word(number)}.",
            (8000, 20_000), "parsed", "--format=text", language="de")

    def test_repair_by_letters(self):
        """A number is never dropped, so each is rejected once its repair has been found."""
        self.assert_levels_off(self.LAMP, lambda number: f"turn on {number} {new_word(number)}",
                               (2000, 5000), "rejected", "--format=text", "--repair")

    def test_repair_with_a_lexicon(self):
        self.assert_levels_off(
            self.LAMP, lambda number: f"turn on {new_word(number)} lamp {new_word(number)}s",
            (1000, 10_000), "repaired", "--format=text", "--repair", "--min-reliability=0",
            "--lexicon", self.write("lexicon", self.LEXICON))

    def test_matrices(self):
        """No two prefixes of a palindrome have the same future, so each utterance adds to the
        prefix automaton and to the search graph."""
        tokens = "<blank>", *"abcd"
        frames = {own: json.dumps([0 if each == own else -9 for each in tokens]) for own in tokens}

        def matrix(number):
            half = ["cd" if bit == "1" else "ab" for bit in f"{number * 40_503 % 2**24:024b}"]
            return f"[{','.join(frames[each] for each in ''.join([*half, 'ac', *half[::-1]]))}]"
        self.assert_levels_off("$s = ab $s ab | cd $s cd | ac;", matrix, (30, 90), "parsed",
                               "--tokens", self.write("tokens", "\n".join(tokens)))
