"""Made-up CTC posteriors, to show how cost grows with length, tokens and word lists."""

import itertools
import random
import statistics
import string
from pathlib import Path

import numpy

from programs import timer
from report import Report, duration, megabytes
from speech_data import table_of

FRAMES_A_SECOND = 50
SYLLABLES = [c + v for c in "bdfghklmnprstvwz" for v in "aeiou"]


def write(path: Path, lines: list[str]) -> Path:
    path.write_text("".join(line + "\n" for line in lines), "utf-8")
    return path


def save_frames(path: Path, said: list[int], columns: int) -> Path:
    """Each token peaks for a frame, and two blank frames follow. Logits are normal noise of
    deviation 1.5, and 14 more for what was said."""
    aligned = [column for token in said for column in (token, 0, 0)]
    logits = numpy.random.default_rng(said).normal(0, 1.5, (len(aligned), columns))
    logits[range(len(aligned)), aligned] += 14
    logits -= numpy.log(numpy.exp(logits).sum(axis=1, keepdims=True))
    numpy.save(path, logits.astype(numpy.float32))
    return path


def time_lengths(report: Report, scratch: Path) -> None:
    dice, names = random.Random(1), ["<blank>", "|", *string.ascii_lowercase]
    words = sorted({"".join(dice.choices(SYLLABLES, k=3)) for _ in range(200)})
    rules = ["S -> C | S C", "C -> 'move' W 'to' W", *(f"W -> '{word}'" for word in words)]
    table = table_of(write(scratch / "moves.cfg", rules), scratch)
    for seconds in 6, 60, 300, 600:
        text = ""
        while 3 * len(text) < seconds * FRAMES_A_SECOND:
            text += f"move|{dice.choice(words)}|to|{dice.choice(words)}|"
        frames = save_frames(scratch / "long.npy", list(map(names.index, text)), len(names))
        (timed,), peak = timer(3, "matrices", table, write(scratch / "letters", names), "-", 0, "-",
                               frames)
        report.add("CTC by length", {
            "speech": f"{seconds} s", "status": timed["status"], "time": duration(timed["warm"]),
            "a second": duration(timed["warm"] / seconds),
            "matrix": megabytes(frames.stat().st_size), "peak memory": megabytes(peak)})


def time_names(report: Report, scratch: Path) -> None:
    dice = random.Random(2)
    longer = ["".join(pair) for pair in itertools.product(SYLLABLES, repeat=2)]
    pieces = [*string.ascii_lowercase, *SYLLABLES, "call", *dice.sample(longer, 2392)]
    tokens = ["<blank>", "▁", *pieces, *("▁" + piece for piece in pieces)]
    column = {token: i for i, token in enumerate(tokens)}
    table = table_of(write(scratch / "call.cfg", ["S -> 'call' NAME", "NAME -> 'home'"]), scratch)

    def cut(text: str) -> list[int]:
        columns = []
        while text:
            piece = next(text[:n] for n in range(5, 0, -1) if text[:n] in column)
            columns.append(column[piece])
            text = text[len(piece):]
        return columns

    names = [" ".join("".join(dice.choices(SYLLABLES, k=k)) for k in (3, 4))
             for _ in range(100_000)]
    files = [save_frames(scratch / f"call-{i}.npy", cut(f" call {name}".replace(" ", "▁")),
                         len(tokens))
             for i, name in enumerate(names[:50])]
    frames = sum(len(numpy.load(path)) for path in files) / len(files)
    for count in 1000, 100_000:
        timed, peak = timer(1, "matrices", table, write(scratch / "pieces", tokens), "-", 0,
                            f"NAME={write(scratch / 'names', names[:count])}", *files)
        right = sum(record["words"] == f"call {name}" for record, name in zip(timed, names))
        later = [record["cold"] for record in timed[1:]]
        report.add(f"CTC with {len(tokens):,} word pieces, {frames:.0f} frames a call", {
            "names": f"{count:,}", "right": f"{right} of {len(files)}",
            "first call": duration(timed[0]["cold"]),
            "later, median": duration(statistics.median(later)),
            "later, worst": duration(max(later)), "peak memory": megabytes(peak)})
