"""Fuzzes each target until it has had so much processor time, and prints its coverage.

build-fuzz/fuzz/TARGET keeps the corpus, the log, the findings and the time spent, so a later call
goes on from there. fuzz.sh builds what this runs.
"""

import argparse
import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = ROOT / "build-fuzz"
SOURCE_FOLDERS = ("runtime/src/*", "runtime", "compiler/src", "tools/espalier")
TABLE_HEADER_SIZE = 32
EDGES = "-1 65536 2147483648 4294967295 18446744073709551615 1e38 1e308 -1e308 1e-320 inf -inf nan"
CHOICES_FOR_A_SEED = 8
FIRST_ROUND_SECONDS = 20
TIMER_SLACK = 1.03  # On a busy machine the profiling timer runs a little fast.
TARGETS_THAT_PRINT = ("incremental", "lists")
ENVIRONMENT = {"ASAN_OPTIONS": "malloc_context_size=4:quarantine_size_mb=32",
               "UBSAN_OPTIONS": "print_stacktrace=1", "LLVM_PROFILE_FILE": os.devnull,
               **os.environ}


@dataclass
class Target:
    name: str
    fuzzer: Path

    @property
    def folder(self) -> Path:
        return BUILD / "fuzz" / self.name

    def command(self, *flags: str) -> list[str]:
        """New inputs go to the corpus, which comes first; the seeds are only read."""
        corpus = self.folder / "corpus"
        corpus.mkdir(parents=True, exist_ok=True)
        seeds = self.table_seeds() if self.name.startswith("table") else self.text_seeds()
        return [str(self.fuzzer), f"--target={self.name}", str(corpus), str(seeds), "-max_len=4096",
                f"-close_fd_mask={3 if self.name in TARGETS_THAT_PRINT else 0}",
                f"-artifact_prefix={self.folder}/", *flags]

    def text_seeds(self) -> Path:
        """Each as it is, and with endings that choose options, which mutation seldom finds."""
        seeds = self.folder / "seeds"
        seeds.mkdir(exist_ok=True)
        dice = random.Random(1)
        for seed in sorted((HERE / "seeds" / self.name).iterdir()):
            endings = [f"~{dice.randrange(10**10):010}" for _ in range(CHOICES_FOR_A_SEED)]
            for ending in ["", *endings]:
                (seeds / (seed.name + ending)).write_bytes(seed.read_bytes() + ending.encode())
        return seeds

    def table_seeds(self) -> Path:
        """They are kept as grammars, so that they never go out of date."""
        seeds = self.folder / "seeds"
        seeds.mkdir(exist_ok=True)
        for grammar in (HERE / "seeds/table").iterdir():
            seed = seeds / grammar.stem
            subprocess.run([BUILD / "bin/espalier", "compile", grammar, "-o", seed],
                           env=ENVIRONMENT, check=True, capture_output=True)
            if self.name == "table-payload":
                seed.write_bytes(seed.read_bytes()[TABLE_HEADER_SIZE:])
        return seeds

    def dictionary(self) -> Path:
        """The short strings in the reader's source, and numbers at the edges of their types."""
        words = {number.encode() for number in EDGES.split()}
        for source in self.sources():
            code = re.sub(rb"(?m)^#include.*|//.*", b"", source.read_bytes())
            strings = re.findall(rb'"((?:[^"\\\n]|\\.)*)"', code)
            words |= {word.replace(b"\\\\", b"\\") for word in strings if 1 < len(word) < 25}
        escaped = ("".join(f"\\x{byte:02x}" for byte in word) for word in sorted(words))
        path = self.folder / "dictionary"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f'"{word}"\n' for word in escaped))
        return path

    def spent(self, what: str) -> float:
        """The sum over all rounds of "runs", "cpu" or "wall"."""
        ledger = self.folder / "rounds.jsonl"
        lines = ledger.read_text().splitlines() if ledger.exists() else []
        return sum(float(json.loads(line)[what]) for line in lines)

    def fuzz(self, seconds: float, *flags: str) -> bool:
        """One round of so much processor time. False if it ends in a finding."""
        command = self.command(f"--seconds={math.ceil(seconds * TIMER_SLACK)}", *flags,
                               "-print_final_stats=1", "-print_funcs=0",
                               f"-dict={self.dictionary()}")
        log = self.folder / "log"
        started = time.monotonic()
        with log.open("w") as out:
            child = subprocess.Popen(command, stdout=out, stderr=out, env=ENVIRONMENT)
            _, status, usage = os.wait4(child.pid, 0)
        runs = re.search(rb"number_of_executed_units: (\d+)", log.read_bytes())
        spent = {"runs": int(runs[1]) if runs else 0, "cpu": usage.ru_utime + usage.ru_stime,
                 "wall": time.monotonic() - started}
        with (self.folder / "rounds.jsonl").open("a") as ledger:
            print(json.dumps(spent), file=ledger)
        if status != 0:
            print(f"{self.name}: a finding; see {log}", file=sys.stderr)
        return status == 0

    def fuzz_until(self, seconds: float) -> bool:
        """The entropic schedule gives every seed its turn, but in LLVM 14 it takes half of the
        time. So the plain one, which favours the newest inputs, has all but the first round."""
        for until, flag in ((FIRST_ROUND_SECONDS, "-entropic=1"), (seconds, "-entropic=0")):
            while (left := min(until, seconds) - self.spent("cpu")) > 0:
                if not self.fuzz(left, flag):
                    return False
        return True

    def sources(self) -> list[Path]:
        lines = [line.split() for line in (HERE / "readers.txt").read_text().splitlines()]
        files: list[Path] = []
        for pattern in (each for line in lines if line[0] == self.name for each in line[1:]):
            found = [file for folder in SOURCE_FOLDERS for file in ROOT.glob(f"{folder}/{pattern}")]
            files += found or sys.exit(f"readers.txt: no file matches {pattern}")
        return files or sys.exit(f"readers.txt: name the files of {self.name}")

    def coverage(self) -> str:
        """Replays the corpus, and writes the lines with their counts to coverage.txt."""
        profile = self.folder / "profile"
        with tempfile.TemporaryDirectory() as raw:
            replay = subprocess.run(self.command("-runs=0", "-entropic=0"), capture_output=True,
                                    env={**ENVIRONMENT, "LLVM_PROFILE_FILE": f"{raw}/%m"})
            if replay.returncode != 0:
                return "the corpus fails"
            subprocess.run(["llvm-profdata", "merge", "-sparse", "-o", profile, raw], check=True)
        modules = [f"-object={module}" for module in (BUILD / "lib").glob("*.so")]
        shown = subprocess.run(["llvm-cov", "show", "-show-instantiations=false", self.fuzzer,
                                f"-instr-profile={profile}", *modules, *self.sources()],
                               check=True, capture_output=True).stdout
        (self.folder / "coverage.txt").write_bytes(shown)
        counts = re.findall(rb"^ *\d+\| *(\d\S*?)\|", shown, re.MULTILINE)
        covered = len(counts) - counts.count(b"0")
        return f"{100 * covered // len(counts)}% of {len(counts)}"


def all_targets() -> dict[str, Target]:
    targets = {}
    for fuzzer in (BUILD / "bin/fuzz_runtime", BUILD / "bin/fuzz_compiler"):
        names = subprocess.run([fuzzer], capture_output=True, text=True, env=ENVIRONMENT).stdout
        targets.update({name: Target(name, fuzzer) for name in names.split()})
    return targets


def main() -> int:
    known = all_targets()
    parser = argparse.ArgumentParser(prog="fuzz.sh", description=__doc__)
    parser.add_argument("--seconds", type=int, default=600, help="for each target, in all")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="targets at once")
    parser.add_argument("targets", nargs="*", default=sorted(known), help="default: all")
    arguments = parser.parse_args()
    if unknown := set(arguments.targets) - set(known):
        parser.error(f"no target {min(unknown)}; choose among {', '.join(sorted(known))}")

    def run(name: str) -> tuple[bool, str]:
        target = known[name]
        is_clean = target.fuzz_until(arguments.seconds)
        coverage = target.coverage()
        return is_clean and "%" in coverage, (
            f"| `{name}` | {target.spent('runs'):,.0f} | {target.spent('wall') / 60:.0f} "
            f"| {target.spent('cpu') / 60:.1f} | {coverage} |")

    print("| target | runs | minutes | CPU minutes | lines covered |")
    print("|---|--:|--:|--:|--:|", flush=True)
    status = 0
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for is_clean, row in pool.map(run, arguments.targets):
            print(row, flush=True)
            status |= not is_clean
    return status


if __name__ == "__main__":
    sys.exit(main())
