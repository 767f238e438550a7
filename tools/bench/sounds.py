#!/usr/bin/python3 -B
"""Times repair and CTC decoding, and prints Markdown. docs/ctc.md gives the method.

With no data folder, only made-up matrices are timed. Build the target espalier-timer first. The
first run with data installs kaldi-decoder and kaldifst in a virtual environment.
"""

import argparse
import csv
import json
import statistics
import sys
import tempfile
from pathlib import Path

import made_up_frames
from programs import BIN, Record, espalier, run, timer
from report import Report, duration, megabytes
from speech_data import BLANK_PENALTY, matrices_in, nbest_lists, table_of

PACKAGES = ("kaldi-decoder", "kaldifst", "numpy")
PEER = Path(__file__).with_name("kaldi_peer.py")
PEER_BEAMS = "16,20,22,24,28"


def time_repair(data: Path, report: Report, scratch: Path) -> None:
    phones = data / "cmudict.dict.gz"
    for grammar in data / "barista/barista.gram", data / "commandtalk/commandtalk.cfg":
        for depth, lexicon in (1, phones), (5, phones), (5, None):
            lists = nbest_lists(grammar.with_name("whisper.jsonl"), scratch, depth)
            timed, _ = timer(1, "repair", table_of(grammar, scratch), lexicon or "-", lists)
            seconds = sorted(record["cold"] for record in timed)
            report.add("Repair, an utterance", {
                "grammar": grammar.stem, "input": f"{len(timed)} {depth}-best lists",
                "by": "phones" if lexicon else "letters",
                "median": duration(statistics.median(seconds)),
                "mean": duration(statistics.mean(seconds)),
                "95%": duration(seconds[len(seconds) * 95 // 100]), "worst": duration(seconds[-1])})


def time_against_kaldi(data: Path, venv: Path, report: Report, scratch: Path) -> None:
    if not list(venv.glob("lib/*/site-packages/kaldi_decoder")):
        run(sys.executable, "-m", "venv", venv)
        run(venv / "bin/pip", "install", *PACKAGES)
    folder, tokens = data / "barista", data / "tokens.txt"
    table, lexicon = table_of(folder / "barista.gram", scratch), folder / "ctc/lexicon.txt"
    files = matrices_in(folder / "ctc", scratch)
    lines = run(venv / "bin/python", PEER, folder / "barista.fsa", lexicon, tokens, BLANK_PENALTY,
                PEER_BEAMS, *files).output.splitlines()
    peers: list[Record] = [json.loads(line) for line in lines]
    timed, _ = timer(3, "matrices", table, tokens, lexicon, BLANK_PENALTY, "-", *files)
    ours = sum(record["warm"] for record in timed) / len(files)
    whole = min(espalier("parse", table, *files, "--json", "--tokens", tokens, "--lexicon", lexicon,
                         "--blank-penalty", BLANK_PENALTY).cpu for _ in range(3)) / len(files)

    our_scores = [record["score"] if record["status"] == "parsed" else None for record in timed]
    best = [max(score for score in scores if score is not None)
            for scores in zip(our_scores, *(peer["scores"] for peer in peers))]

    def add(name: str, scores: list[float | None], cell: str) -> None:
        found = sum(score is not None and score > top - 0.05 for score, top in zip(scores, best))
        report.add("CTC against Kaldi", {"decoder": name, "best score": f"{found} of {len(best)}",
                                         "a matrix": cell})

    add("Espalier, search", our_scores, duration(ours))
    add("Espalier, whole program", our_scores, duration(whole))
    for peer in peers:
        name = f"FasterDecoder, beam {peer['beam']:g}"
        add(name, peer["scores"], report.versus(name, peer["seconds"] / len(files), ours))


def time_large_grammar(data: Path, report: Report, scratch: Path) -> None:
    """With no exact search to compare with, a score below that of what was said is an error."""
    folder = data / "commandtalk/ctc"
    with open(folder / "said.tsv", encoding="utf-8") as lines:
        said = {row["id"]: float(row["score"]) for row in csv.DictReader(lines, delimiter="\t")}
    files = [path for path in matrices_in(folder, scratch) if path.stem in said]
    timed, peak = timer(1, "matrices", table_of(folder.with_name("commandtalk.cfg"), scratch),
                        data / "tokens.txt", folder / "lexicon.txt", BLANK_PENALTY, "-", *files)
    errors = sum(record["status"] != "parsed" or record["score"] < said[path.stem] - 0.05
                 for record, path in zip(timed, files))
    seconds = [record["cold"] for record in timed]
    report.add("CTC under a large recursive grammar", {
        "search errors": f"{errors} of {len(files)}", "worst": duration(max(seconds)),
        "median": duration(statistics.median(seconds)), "peak memory": megabytes(peak)})


def main() -> None:
    parts = "repair", "kaldi", "large", "length", "names"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path)
    parser.add_argument("--only", action="append", choices=parts, help="may be repeated")
    parser.add_argument("--venv", type=Path, default=BIN.parent / "kaldi-venv", metavar="FOLDER")
    options = parser.parse_args()
    wanted = options.only or parts[0 if options.data else 3:]
    if not options.data and set(parts[:3]) & set(wanted):
        parser.error("repair, kaldi and large need a data folder")
    report = Report()
    with tempfile.TemporaryDirectory() as name:
        if "repair" in wanted:
            time_repair(options.data, report, Path(name))
        if "kaldi" in wanted:
            time_against_kaldi(options.data, options.venv, report, Path(name))
        if "large" in wanted:
            time_large_grammar(options.data, report, Path(name))
        if "length" in wanted:
            made_up_frames.time_lengths(report, Path(name))
        if "names" in wanted:
            made_up_frames.time_names(report, Path(name))
    print(report.markdown())


if __name__ == "__main__":
    main()
