#!/usr/bin/python3 -B
"""Measures whether a reliability of p is right a share p of the time, and prints Markdown.

An order is right if it has every labelled slot, and any other sentence if it has the words that
were said. docs/data.md gives the layout of the data folder.
"""

import argparse
import io
import json
import statistics
import tempfile
from pathlib import Path

from confidence import Judged, area_under_curve
from programs import Record, espalier
from report import Report, replace
from speech_data import BLANK_PENALTY, matrices_in, nbest_lists, records, table_of

BINS = 5
FEWEST_IN_A_POINT = 5


def parse(*arguments: object) -> list[Record]:
    done = espalier("parse", "--json", "--min-reliability", 0, "--no-reasons", *arguments)
    return [json.loads(line) for line in done.output.splitlines()]


def judge_orders(data: Path, scratch: Path) -> dict[str, Judged]:
    folder = data / "barista"
    labels = records(folder / "labels.jsonl")
    names = sorted({name for label in labels for name in label["slots"]})

    def judge(*arguments: object, in_order: bool = False) -> Judged:
        results = parse(table_of(folder / "barista.gram", scratch), *arguments,
                        *(f"--slot={name}" for name in names))
        by_id = {label["id"]: label for label in labels}
        wanted = labels if in_order else [by_id[r["id"]] for r in results]
        return [(r["reliability"],
                 label["slots"].items() <= {(slot["name"], slot["text"]) for slot in r["slots"]})
                for r, label in zip(results, wanted, strict=True) if r.get("words")]

    repair = "--repair", "--lexicon", data / "cmudict.dict.gz"
    lattices = folder / "lattices", "--lm", folder / "trigram.arpa", "--lm-scale", 8
    return {
        "orders, Whisper, repaired": judge(nbest_lists(folder / "whisper.jsonl", scratch), *repair,
                                           "--format", "nbest", "--scores", "log", in_order=True),
        "orders, lattices, repaired": judge(*lattices, *repair),
        "orders, lattices": judge(*lattices),
        "orders, CTC": judge(*matrices_in(folder / "ctc", scratch), "--tokens", data / "tokens.txt",
                             "--lexicon", folder / "ctc/lexicon.txt",
                             "--blank-penalty", BLANK_PENALTY)}


def judge_lattices(grammar: Path, parts: list[str], scratch: Path) -> Judged:
    judged = []
    for folder in map(grammar.with_name, parts):
        lines = map(str.split, (folder / "said.txt").read_text("utf-8").splitlines())
        said = {line[0]: line[1:] for line in lines if line}
        results = parse(table_of(grammar, scratch), *sorted(folder.glob("*.slf*")),
                        "--lm", grammar.with_name("bigram.arpa"), "--lm-scale", 8)
        judged += [(r["reliability"], r["words"] == said[r["id"]])
                   for r in results if r.get("words")]
    return judged


def binned(judged: Judged) -> list[tuple[float, float, int]]:
    """The mean reliability, the share that is right and the count, of each bin that has any."""
    bins = [[pair for pair in judged if min(int(pair[0] * BINS), BINS - 1) == i]
            for i in range(BINS)]
    return [(statistics.fmean(p for p, _ in some), statistics.fmean(r for _, r in some), len(some))
            for some in bins if some]


def row(name: str, judged: Judged) -> dict[str, str]:
    good, bad = ([p for p, is_right in judged if is_right == side] for side in (True, False))
    error = sum(abs(stated - right) * n for stated, right, n in binned(judged)) / len(judged)
    return {"input": name, "answers": str(len(judged)), "right": f"{len(good) / len(judged):.1%}",
            "mean reliability": f"{statistics.fmean(good + bad):.1%}",
            "calibration error": f"{error:.1%}",
            "AUC": f"{area_under_curve(good, bad):.2f}" if good and bad else "undefined"}


def plot(sets: dict[str, Judged], kind: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 4.6), layout="tight")
    axes = figure.subplots()
    axes.plot((0, 1), (0, 1), color="grey", linewidth=0.8, linestyle="--")
    for name, judged in sets.items():
        stated, right, counts = zip(*(b for b in binned(judged) if b[2] >= FEWEST_IN_A_POINT))
        (line,) = axes.plot(stated, right, linewidth=1.2, label=name)
        axes.scatter(stated, right, [10 + n for n in counts], color=line.get_color(), alpha=0.5)
    axes.set(xlabel="reliability (a point's area grows with its answers)",
             ylabel="share that is right", aspect="equal")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    image = io.BytesIO()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "espalier"}):
        figure.savefig(image, format=kind, metadata={"Date": None})
    return image.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--plot", type=Path, metavar="SVG", help="draw the reliability diagram")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        sets = judge_orders(options.data, Path(name))
        for title, grammar, parts in (
                ("ATIS, lattices", "atis/atis-spoken.cfg", ["usual", "noisy"]),
                ("CommandTalk, lattices", "commandtalk/commandtalk.cfg", ["usual"])):
            sets[title] = judge_lattices(options.data / grammar, parts, Path(name))
    report = Report()
    for title, judged in sets.items():
        report.add("Calibration", row(title, judged))
    print(report.markdown())
    if options.plot:
        replace(options.plot, plot(sets, options.plot.suffix[1:]))


if __name__ == "__main__":
    main()
