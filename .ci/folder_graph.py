"""Prints the runtime's folders, lowest first, with what each includes. Fails on a cycle."""

import graphlib
import re
import sys
from pathlib import Path


def includes_by_folder(root: Path) -> dict[str, set[str]]:
    folders = {path.name for path in root.iterdir() if path.is_dir()}
    graph: dict[str, set[str]] = {}
    for folder in sorted(folders):
        text = "".join(path.read_text() for path in (root / folder).rglob("*.[ch]pp"))
        graph[folder] = set(re.findall(r'#include "(\w+)/', text)) & folders - {folder}
    return graph


def main() -> None:
    graph = includes_by_folder(Path(sys.argv[1] if len(sys.argv) > 1 else "runtime/src"))
    try:
        for folder in graphlib.TopologicalSorter(graph).static_order():
            print(f"{folder}: {' '.join(sorted(graph[folder]))}")
    except graphlib.CycleError as error:
        sys.exit(f"these folders include each other: {' -> '.join(error.args[1])}")


if __name__ == "__main__":
    main()
