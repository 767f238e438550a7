"""Kaldi's FasterDecoder on an HLG graph, for sounds.py, which runs this in a virtual environment.

    kaldi_peer.py ACCEPTOR LEXICON TOKENS BLANK_PENALTY BEAM,... MATRIX.npy...

Prints a JSON object for each beam: the CPU seconds of decoding alone, and each best score.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import kaldi_decoder
import kaldifst
import numpy

BLANK, BOUNDARY = "<blank>", "<wb>"


def fields(path: str) -> list[list[str]]:
    return [line.split() for line in Path(path).read_text("utf-8").splitlines() if line.strip()]


def fst(lines: list[tuple[int, ...]], sort_by: str) -> Any:
    made = kaldifst.compile("".join(" ".join(map(str, line)) + "\n" for line in lines))
    kaldifst.arcsort(made, sort_type=sort_by)
    return made


def graph(acceptor: str, lexicon: str, labels: dict[str, int]) -> Any:
    """A token's label is its column plus 1. LG is determinised and minimised, as in Kaldi."""
    entries = fields(lexicon)
    words = {word: i + 1 for i, word in enumerate(dict.fromkeys(entry[0] for entry in entries))}
    g = [(int(line[0]), int(line[1]), words[line[2]], words[line[2]]) if len(line) == 3
         else (int(line[0]),) for line in fields(acceptor)]

    # Each spelling ends in a disambiguation symbol, which H takes out again.
    first_symbol = max(labels.values()) + 1
    spelt: list[tuple[int, ...]] = [(0, 0, labels[BOUNDARY], 0)]
    homophones: dict[tuple[str, ...], int] = {}
    for word, *units in entries:
        rank = homophones[tuple(units)] = homophones.get(tuple(units), -1) + 1
        for i, unit in enumerate(units):
            spelt.append((len(spelt) - 1 if i else 0, len(spelt), labels[unit],
                          0 if i else words[word]))
        spelt.append((len(spelt) - 1, 0, first_symbol + rank, 0))
    lg = kaldifst.compose(fst([*spelt, (0,)], "olabel"), fst(g, "ilabel"))
    kaldifst.determinize_star(lg)
    kaldifst.minimize_encoded(lg)
    arcs: list[tuple[int, ...]] = []
    for state in sorted(kaldifst.StateIterator(lg), key=lambda state: bool(state != lg.start)):
        arcs += [(state, arc.nextstate, arc.ilabel * (arc.ilabel < first_symbol), arc.olabel)
                 for arc in kaldifst.ArcIterator(lg, state)]
        arcs += [(state,)] * (lg.final(state).value == 0)
    lg = fst(arcs, "ilabel")
    kaldifst.rmepsilon(lg)
    kaldifst.arcsort(lg, sort_type="ilabel")

    blank = labels[BLANK]
    used = [blank, labels[BOUNDARY], *sorted({labels[u] for entry in entries for u in entry[1:]})]
    h = [(i, j, label, 0 if label in (blank, used[i]) else label)
         for i in range(len(used)) for j, label in enumerate(used)]
    return kaldifst.StdConstFst(
        kaldifst.compose(fst([*h, *((i,) for i in range(len(used)))], "olabel"), lg))


def decode(decoder: Any, frames: Any) -> float | None:
    decoder.decode(kaldi_decoder.DecodableCtc(frames))
    if not decoder.reached_final():
        return None
    weight = kaldifst.get_linear_symbol_sequence(decoder.get_best_path()[1])[3]
    return -float(weight.value1 + weight.value2)


def main(acceptor: str, lexicon: str, tokens: str, penalty: str, beams: str, *paths: str) -> None:
    labels = {name: int(column) + 1 for name, column in fields(tokens)}
    hlg = graph(acceptor, lexicon, labels)
    matrices = [numpy.load(path).astype(numpy.float32) for path in paths]
    for frames in matrices:
        frames[:, labels[BLANK] - 1] -= float(penalty)
    for beam in map(float, beams.split(",")):
        decoder = kaldi_decoder.FasterDecoder(hlg, kaldi_decoder.FasterDecoderOptions(beam=beam))
        seconds = []
        for _ in range(2):
            start = time.process_time()
            scores = [decode(decoder, frames) for frames in matrices]
            seconds.append(time.process_time() - start)
        print(json.dumps({"beam": beam, "seconds": min(seconds), "scores": scores}))


if __name__ == "__main__":
    main(*sys.argv[1:])
