"""What a data folder holds of today's recognisers' output. docs/data.md gives the layout."""

import gzip
import json
from pathlib import Path

from programs import Record, espalier

BLANK_PENALTY = 4


def records(path: Path) -> list[Record]:
    content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    return [json.loads(line) for line in content.splitlines()]


def table_of(grammar: Path, scratch: Path) -> Path:
    table = scratch / f"{grammar.name}.table"
    if not table.exists():
        espalier("compile", grammar, "-o", table)
    return table


def nbest_lists(path: Path, scratch: Path, depth: int = 5) -> Path:
    """From lines of {"heard": [[score, text], ...]} to the format `nbest`."""
    lists = scratch / "lists.txt"
    texts = ["".join(f"{score} {text.strip()}\n" for score, text in utterance["heard"][:depth])
             for utterance in records(path)]
    lists.write_text("\n".join(texts), "utf-8")
    return lists


def matrices_in(folder: Path, scratch: Path) -> list[Path]:
    """Unpacked copies."""
    copies = []
    for path in sorted(folder.glob("*.npy.gz")):
        copies.append(scratch / path.stem)
        copies[-1].write_bytes(gzip.decompress(path.read_bytes()))
    return copies
