#!/usr/bin/python3 -B
"""Measures the judge of reliability on examples that its fit has not seen, and prints Markdown.

Each example is judged by weights that were fitted without its utterance (cross-validation). The
shares are those at the default threshold. docs/data.md gives the layout of the folders.
"""

import argparse
import io
import statistics
from collections.abc import Iterable
from pathlib import Path

from confidence import Judged
from examples import Example
from fit import COUNTS, Model, add_folders, gather
from report import Report, replace

THRESHOLD = 0.7
ASKING = 0.3
BINS = 5
FEWEST_IN_A_POINT = 10
# For the plot, the sets whose names have one of these parts.
KINDS = {"lists": ("best",), "single texts": ("bare", "JSON", "near misses", "typed"),
         "CTC": ("CTC",), "lattices": ("lattices",)}

Weighed = list[tuple[float, bool, float]]  # Reliability, whether it is right, and its count.


def binned(answers: Weighed) -> list[tuple[float, float, float]]:
    """The mean reliability, the share that is right and the count, of each bin that has any."""
    points = []
    for i in range(BINS):
        if some := [a for a in answers if min(int(a[0] * BINS), BINS - 1) == i]:
            stated, right, counts = zip(*some)
            points.append((statistics.fmean(stated, counts), statistics.fmean(right, counts),
                           sum(counts)))
    return points


def percent(marks: Iterable[bool]) -> str:
    values = list(marks)
    return f"{statistics.fmean(values):.1%}" if values else ""


def row(name: str, judged: list[tuple[float, Example]]) -> dict[str, str]:
    inside: Judged = [(p, e.is_right) for p, e in judged if not e.is_missing]
    outside = [p for p, e in judged if e.is_missing]
    return {"input": name if name in COUNTS else f"{name} (never fitted)",
            "in the grammar": str(len(inside) or ""),
            "right": percent(p >= THRESHOLD and is_right for p, is_right in inside),
            "wrong": percent(p >= THRESHOLD and not is_right for p, is_right in inside),
            "right from 0.3": percent(p >= ASKING and is_right for p, is_right in inside),
            "right if forced": percent(is_right for _, is_right in inside),
            "outside it": str(len(outside) or ""),
            "missing accepted": percent(p >= THRESHOLD for p in outside)}


def calibration(name: str, answers: Weighed) -> dict[str, str]:
    points = binned(answers)
    error = sum(abs(stated - right) * n for stated, right, n in points) / sum(p[2] for p in points)
    return {"input": name, "calibration error": f"{error:.1%}"}


def plot(sets: dict[str, Weighed], kind: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 4.6), layout="tight")
    axes = figure.subplots()
    axes.plot((0, 1), (0, 1), color="grey", linewidth=0.8, linestyle="--")
    for name, answers in sets.items():
        stated, right, counts = zip(*(b for b in binned(answers) if b[2] >= FEWEST_IN_A_POINT))
        (line,) = axes.plot(stated, right, linewidth=1.2, label=name)
        axes.scatter(stated, right, [10 + n / 6 for n in counts], color=line.get_color(), alpha=0.5)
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
    add_folders(parser)
    parser.add_argument("--plot", type=Path, metavar="SVG", help="draw the reliability diagram")
    options = parser.parse_args()
    sets = gather(options.data, options.recorded)
    model = Model(sets)
    figures = iter(zip(model.unseen_reliabilities(), model.counts))
    report = Report()
    curves: dict[str, Weighed] = {kind: [] for kind in KINDS}
    for name, examples in sets.items():
        own = [(example, *next(figures)) for example in examples]
        report.add("Actions", row(name, [(p, example) for example, p, _ in own]))
        answers = [(p, e.is_right, count) for e, p, count in own if e.result["words"]]
        if name in COUNTS:
            kind = next(k for k, parts in KINDS.items() if any(part in name for part in parts))
            curves[kind] += answers
    for kind, answers in curves.items():
        report.add("Calibration", calibration(kind, answers))
    print(report.markdown())
    if options.plot:
        replace(options.plot, plot(curves, options.plot.suffix[1:]))


if __name__ == "__main__":
    main()
