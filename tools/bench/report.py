"""The figures of a run, as Markdown tables and as a plot."""

import io
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from programs import Failed

T = TypeVar("T")


def duration(seconds: float) -> str:
    value, unit = (seconds, "s") if seconds >= 1 else (seconds * 1e3, "ms")
    return f"{value:.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 20 else f"{ratio:.{2 if ratio < 3 else 1}f}×"


def megabytes(size: float) -> str:
    return f"{size / 1e6:.{0 if size > 2e7 else 1 if size > 1e5 else 3}f} MB"


def replace(path: Path, content: bytes) -> None:
    draft = path.with_name(path.name + ".draft")
    draft.write_bytes(content)
    draft.replace(path)


def attempt(job: Callable[[], T]) -> T | Failed:
    try:
        return job()
    except Failed as failure:
        return failure


@dataclass
class Report:
    tables: dict[str, list[dict[str, str]]] = field(default_factory=dict)
    ratios: dict[str, float] = field(default_factory=dict)

    def add(self, title: str, row: dict[str, str]) -> None:
        self.tables.setdefault(title, []).append(row)

    def versus(self, label: str, theirs: float | Failed, ours: float) -> str:
        """A peer's cell: its time, and how many times ours that is."""
        if isinstance(theirs, Failed):
            return str(theirs).replace("|", "/")
        self.ratios[label] = theirs / ours
        return f"{duration(theirs)} ({times(theirs / ours)})"

    def markdown(self) -> str:
        lines = []
        for title, rows in self.tables.items():
            columns = list(dict.fromkeys(name for row in rows for name in row))
            cells = [columns, ["---"] * len(columns)]
            cells += [[row.get(name, "") for name in columns] for row in rows]
            lines += [f"### {title}", "", *(f"| {' | '.join(row)} |" for row in cells), ""]
        return "\n".join(lines)

    def plot(self) -> bytes:
        from matplotlib.figure import Figure

        labels, ratios = zip(*sorted(self.ratios.items(), key=lambda item: item[1]))
        figure = Figure(figsize=(8, 1 + 0.26 * len(labels)), layout="tight")
        axes = figure.subplots()
        bars = axes.barh(labels, [ratio - 1 for ratio in ratios], left=1,
                         color=["#2e7d5b" if ratio >= 1 else "#c0504d" for ratio in ratios])
        axes.bar_label(bars, list(map(times, ratios)), padding=3, fontsize=9)
        axes.axvline(1, color="black", linewidth=0.8)
        axes.set(xscale="log", xlim=(min(1, ratios[0]) / 3, max(1, ratios[-1]) * 4),
                 xlabel="the peer's time over Espalier's (left of 1, Espalier loses)")
        axes.margins(y=0.01)
        for side in ("top", "right"):
            axes.spines[side].set_visible(False)
        image = io.BytesIO()
        figure.savefig(image, format="png", dpi=100)
        return image.getvalue()
