"""A long run needs no more memory than a short one."""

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
                status = Path(f"/proc/{process.pid}/status").read_text()
                peaks.append(int(re.search(r"VmHWM:\s*(\d+)", status)[1]))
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
