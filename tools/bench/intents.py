#!/usr/bin/python3 -B
"""Compares Espalier with hassil on Home Assistant's templates: meanings, speed and compile time.

With no --data, the templates are those of the package home-assistant-intents, and the sentences
are drawn from them. The first run installs that package and hassil in a virtual environment.
"""

import argparse
import gzip
import json
import sys
import tempfile
from pathlib import Path

from programs import BIN, Record, espalier, run
from report import Report, duration, megabytes, times

PACKAGES = ("hassil~=3.13.1", "home-assistant-intents")
PEER = Path(__file__).with_name("hassil_peer.py")
LEAST_SENTENCES = 10_000  # in each of our timings, which would else be too short to measure


def peer_python(venv: Path) -> Path:
    if not (venv / "bin/hassil").exists():
        run(sys.executable, "-m", "venv", venv)
        run(venv / "bin/pip", "install", *PACKAGES)
    return venv / "bin/python"


def by_area(tests: list[Record]) -> dict[str | None, list[Record]]:
    areas = dict.fromkeys(test["area"] for test in tests)
    return {area: [test for test in tests if test["area"] == area] for area in areas}


def parse(table: Path, tests: list[Record], rounds: int = 1) -> tuple[list[Record], float]:
    """The tests that get another meaning, and the CPU seconds of the whole program."""
    wrong, seconds = [], 0.0
    for area, some in by_area(tests).items():
        texts = table.with_name("texts")
        texts.write_text("".join(test["text"] + "\n" for test in some) * rounds, "utf-8")
        done = espalier("parse", table, texts, "--format", "text", "--json", "--meaning",
                        "--no-confidence", *(["--context", f"area={area}"] if area else []))
        seconds += done.cpu
        for test, line in zip(some, done.output.splitlines()):
            meaning = json.loads(line).get("meaning")
            if meaning != {"intent": test["intent"], "slots": test["slots"]}:
                wrong.append({**test, "ours": meaning})
    return wrong, seconds


def seconds_a_sentence(table: Path, tests: list[Record]) -> float:
    """Of the passes after the first, as for hassil; but with reading and printing."""
    rounds = LEAST_SENTENCES // len(tests) + 1
    return (parse(table, tests, 1 + rounds)[1] - parse(table, tests)[1]) / (rounds * len(tests))


def measure(folder: Path, python: Path, scratch: Path, options: argparse.Namespace) -> None:
    report, counts, compilations, totals = Report(), [], [], []
    for path in sorted(folder.glob("*.tests.jsonl.gz")):
        language = path.name.split(".")[0]
        if options.languages and language not in options.languages:
            continue
        grammar, table = folder / f"{language}.json.gz", scratch / "table"
        tests = [json.loads(line) for line in gzip.decompress(path.read_bytes()).splitlines()]
        compilations.append(espalier("compile", grammar, "-o", table).cpu)
        wrong, _ = parse(table, tests)
        counts.append((len(tests) - len(wrong), len(tests)))
        for test in wrong if options.differences else ():
            print(language, json.dumps(test, ensure_ascii=False), file=sys.stderr)

        timed = tests[::-(-len(tests) // options.sentences)]
        (scratch / "timed").write_text("".join(json.dumps(test) + "\n" for test in timed))
        theirs = float(run(python, PEER, "time", grammar, scratch / "timed").output) / len(timed)
        ours = seconds_a_sentence(table, timed)
        totals.append((theirs * len(tests), ours * len(tests)))
        report.add("Intents", {
            "language": language, "same meaning": "{} of {}".format(*counts[-1]),
            "compile": duration(compilations[-1]), "table": megabytes(table.stat().st_size),
            "a sentence": duration(ours), "hassil": report.versus(language, theirs, ours)})
    if not counts:
        raise SystemExit(f"{folder}: no LANGUAGE.tests.jsonl.gz to measure; see docs/intents.md")
    ratios = report.ratios.values()
    print(report.markdown())
    print(f"Same meaning: {sum(same for same, _ in counts)} of {sum(n for _, n in counts)}. "
          f"Longest compilation: {duration(max(compilations))}. Speed over hassil's: "
          f"{times(sum(a for a, _ in totals) / sum(b for _, b in totals))} over all sentences, "
          f"and from {times(min(ratios))} to {times(max(ratios))} by language.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", metavar="LANGUAGE", help="default: all")
    parser.add_argument("--data", type=Path, metavar="FOLDER",
                        help="has LANGUAGE.json.gz and LANGUAGE.tests.jsonl.gz")
    parser.add_argument("--sentences", type=int, default=200, metavar="N",
                        help="how many to draw, and to time, for each language")
    parser.add_argument("--venv", type=Path, default=BIN.parent / "hassil-venv", metavar="FOLDER")
    parser.add_argument("--differences", action="store_true",
                        help="list the sentences that get another meaning")
    options = parser.parse_args()
    python = peer_python(options.venv)
    with tempfile.TemporaryDirectory() as name:
        if options.data is None:
            run(python, PEER, "sample", name, options.sentences, *options.languages)
        measure(options.data or Path(name), python, Path(name), options)


if __name__ == "__main__":
    main()
