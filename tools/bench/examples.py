"""Labelled examples for the judge of reliability: what the program answers to each set of a data
folder, and whether that is right. docs/data.md gives the folder's layout.

A "missing" example is an utterance parsed again after a word or a name that it needs was taken
out of the grammar. Its right answer is none, as is that of talk outside the grammar.
"""

import csv
import gzip
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from programs import Record, espalier
from speech_data import BLANK_PENALTY, matrices_in, records, table_of

SPOKEN_LANGUAGES = "fr", "nl", "es", "it", "de"
# A home's names are taken out in so many batches, each by itself.
BATCHES = 8
# Parts of a request's label, with parts of the names of the intents that could serve it. A request
# whose label has none of these is not for a home. The table is model-written.
SERVED_BY = {"off": "Off", "_on": "On", "lighton": "On", "coffee": "On", "lightup": "On Light",
             "lightdim": "Light", "lightchange": "Light", "cleaning": "Vacuum On",
             "volume": "Volume Pause", "createoradd": "Add", "lists_remove": "Complete",
             "weather": "Weather Temperature", "datetime_query": "Current", "alarm": "Timer",
             "commandstop": "Nevermind Pause", "play_": "Media", "music_settings": "Media"}


@dataclass(frozen=True)
class Example:
    utterance: str  # The same in every example that was made from one recording or text.
    result: Record
    is_right: bool
    is_missing: bool = False


Flags = Sequence[object]
Hear = Callable[[list[Record]], Flags]  # The input and its flags, for some utterances.


def rows(path: Path) -> list[Record]:
    with path.open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def parse(table: Path, *arguments: object) -> list[Record]:
    done = espalier("parse", table, "--json", "--min-reliability", 0, "--no-reasons", "--evidence",
                    *arguments)
    return [json.loads(line) for line in done.output.splitlines()]


def has_meaning(result: Record, test: Record) -> bool:
    return bool(result.get("meaning") == {"intent": test["intent"], "slots": test["slots"]})


def value_of(entry: str | Record) -> object:
    return entry if isinstance(entry, str) else entry.get("out", entry["in"])


class Examples:
    """Each public method gives one set."""

    def __init__(self, data: Path, scratch: Path) -> None:
        self.data, self.scratch, self.numbers = data, scratch, count()
        self.phones = "--repair", "--lexicon", data / "cmudict.dict.gz"

    def _file(self, text: str) -> Path:
        path = self.scratch / f"input{next(self.numbers)}"
        path.write_text(text, "utf-8")
        return path

    def _texts(self, texts: Sequence[str]) -> Flags:
        return self._file("".join(text.strip() + "\n" for text in texts)), "--format", "text"

    def lists(self, tests: list[Record]) -> Flags:
        lists = ("".join(f"{score} {text.strip()}\n" for score, text in t["heard"]) for t in tests)
        return self._file("\n".join(lists)), "--format", "nbest", "--scores", "log"

    def bare(self, tests: list[Record]) -> Flags:
        return self._texts([test["heard"][0][1] for test in tests])

    def whisper_json(self, tests: list[Record]) -> Flags:
        return [self._file("".join(json.dumps(test["result"]) + "\n" for test in tests))]

    def orders(self, tests: list[Record], hear: Hear, *flags: object) -> Iterator[Example]:
        """An order is right if it has every labelled slot."""
        labels = {row["id"]: row["slots"] for row in records(self.data / "barista/labels.jsonl")}
        table = table_of(self.data / "barista/barista.gram", self.scratch)
        names = sorted({name for slots in labels.values() for name in slots})
        flags += tuple(f"--slot={name}" for name in names)
        for test, result in zip(tests, parse(table, *hear(tests), *flags), strict=True):
            given = {(slot["name"], slot["text"]) for slot in result["slots"]}
            yield Example(f"order {test['id']}", result, labels[test["id"]].items() <= given)

        words = {key: set(" ".join(slots.values()).split()) for key, slots in labels.items()}
        for word in sorted(set.union(*words.values())):
            some = [test for test in tests if word in words[test["id"]]]
            # A word of most orders is part of a phrase, such as "of" or "shot", and no choice.
            if some and len(some) < len(tests) / 4:
                for test, result in zip(some, parse(table, *hear(some), *flags, "--without", word)):
                    yield Example(f"order {test['id']}", result, False, True)

    def order_frames(self, blank_penalty: float) -> Iterator[Example]:
        folder = self.data / "barista/ctc"
        tests = [{"id": path.stem, "path": path} for path in matrices_in(folder, self.scratch)]
        return self.orders(tests, lambda some: [test["path"] for test in some],
                           "--tokens", self.data / "tokens.txt",
                           "--lexicon", folder / "lexicon.txt", "--blank-penalty", blank_penalty)

    def order_lattices(self, *flags: object) -> Iterator[Example]:
        folder = self.data / "barista"
        tests = [{"id": path.name.split(".")[0], "path": path}
                 for path in sorted(folder.glob("lattices/*"))]
        return self.orders(tests, lambda some: [test["path"] for test in some],
                           "--lm", folder / "trigram.arpa", "--lm-scale", 8, *flags)

    def _by_area(self, table: Path, tests: list[Record], hear: Hear,
                 *flags: object) -> Iterator[tuple[Record, Record]]:
        for area in dict.fromkeys(test["area"] for test in tests):
            some = [test for test in tests if test["area"] == area]
            context = ("--context", f"area={area}") if area else ()
            yield from zip(some, parse(table, *hear(some), "--meaning", *context, *flags),
                           strict=True)

    def intents(self, grammar: Path, tests: list[Record], hear: Hear,
                *flags: object) -> Iterator[Example]:
        """A test with no intent is outside the grammar."""
        table = self.scratch / f"{grammar.parent.name}-{grammar.name}.table"
        espalier("compile", grammar, "-o", table)
        for test, result in self._by_area(table, tests, hear, *flags):
            yield Example(test["text"] or test["id"], result, has_meaning(result, test),
                          not test["intent"])
        if grammar.name.endswith(".json.gz"):
            yield from self._without_names(grammar, [t for t in tests if t["intent"]], hear, flags)

    def _without_names(self, grammar: Path, tests: list[Record], hear: Hear,
                       flags: Flags) -> Iterator[Example]:
        for kind in ("name", "area", "floor"):
            used = sorted({test["slots"][kind] for test in tests if kind in test["slots"]})
            for gone in filter(None, (used[first::BATCHES] for first in range(BATCHES))):
                less = json.loads(gzip.decompress(grammar.read_bytes()))
                entries = less["lists"].get(kind, {}).get("values", [])
                entries[:] = [entry for entry in entries if value_of(entry) not in gone]
                table = table_of(self._file(json.dumps(less)), self.scratch)
                some = [test for test in tests if test["slots"].get(kind) in gone]
                said = self._by_area(table, some, lambda ts: self._texts([t["text"] for t in ts]))
                outside = [test for test, result in said if not result["words"]]
                for test, result in self._by_area(table, outside, hear, *flags):
                    yield Example(test["text"], result, False, True)

    def spoken(self, hear: Hear) -> Iterator[Example]:
        for code in SPOKEN_LANGUAGES:
            yield from self.intents(self.data / f"spoken/{code}.json.gz",
                                    records(self.data / f"spoken/{code}.whisper.jsonl"), hear,
                                    "--repair", "--pronounce")

    def requests(self) -> Iterator[Example]:
        """Nothing was misheard here, so a repair that cannot serve the label is wrong."""
        tests = rows(self.data / "requests/requests.tsv")
        results = parse(table_of(self.data / "home/en.json.gz", self.scratch),
                        *self._texts([test["text"] for test in tests]), *self.phones, "--meaning",
                        "--context", "area=Kitchen")
        for test, result in zip(tests, results, strict=True):
            parts = " ".join(v for k, v in SERVED_BY.items() if k in test["label"]).split()
            if result["repairs"] and not any(part in result["meaning"]["intent"] for part in parts):
                yield Example(test["text"], result, False, True)

    def near_misses(self, code: str, *flags: object) -> Iterator[Example]:
        """Model-written mishearings with what was meant, and sentences to leave alone."""
        folder = self.data / "house"
        tests = rows(folder / f"{code}.tsv")
        table = self.scratch / f"house-{code}.table"
        espalier("compile", folder / f"{code}.json.gz", "-o", table)
        home = ["--meaning", "--context", "area=Garage", *(
            f"--values={kind}={folder / code}.names.json" for kind in ("name", "area", "floor"))]
        heard, meant = (self._texts([test[key] for test in tests]) for key in ("text", "meant"))
        for test, exact, wanted, result in zip(tests, parse(table, *heard, *home),
                                               parse(table, *meant, *home),
                                               parse(table, *heard, *home, *flags), strict=True):
            if not exact["words"]:
                is_missing = test["meant"] == "-"
                is_right = not is_missing and result["meaning"] == wanted["meaning"]
                yield Example(test["text"], result, is_right, is_missing)

    def sentences(self, grammar: Path, folders: Sequence[str]) -> Iterator[Example]:
        """Lattices, whose answers are right if they have every word that was said."""
        for folder in map(grammar.with_name, folders):
            lines = map(str.split, (folder / "said.txt").read_text("utf-8").splitlines())
            said = {line[0]: line[1:] for line in lines if line}
            for result in parse(table_of(grammar, self.scratch), *sorted(folder.glob("*.slf*")),
                                "--lm", grammar.with_name("bigram.arpa"), "--lm-scale", 8):
                words = said[result["id"]]
                yield Example(" ".join(words), result, result["words"] == words)


def all_sets(data: Path, recorded: Path,
             scratch: Path) -> dict[str, Callable[[], Iterator[Example]]]:
    """By name. `recorded` holds what record.py wrote."""
    make = Examples(data, scratch)
    phones, home = make.phones, data / "home/en.json.gz"

    def orders(name: str, hear: Hear, *flags: object) -> Iterator[Example]:
        return make.orders(records(data / f"barista/{name}.jsonl"), hear, *flags)

    def commands(hear: Hear, *flags: object) -> Iterator[Example]:
        return make.intents(home, records(data / "home/en.whisper.jsonl"), hear, *flags)

    def letters(tests: list[Record]) -> Flags:
        return [*(recorded / f"letters/{test['id']}.npy" for test in tests),
                "--tokens", recorded / "letters/tokens.txt"]

    return {
        "orders, 5 best": lambda: orders("whisper", make.lists, *phones),
        "orders, bare text": lambda: orders("whisper", make.bare, *phones),
        "orders, 5 best, by letters": lambda: orders("whisper", make.lists, "--repair"),
        "orders, bare text, by letters": lambda: orders("whisper", make.bare, "--repair"),
        "orders, 5 best, prompted": lambda: orders("whisper-prompted", make.lists, *phones),
        "orders, CTC": lambda: make.order_frames(BLANK_PENALTY),
        "orders, CTC, no blank penalty": lambda: make.order_frames(0),
        "orders, lattices": make.order_lattices,
        "orders, lattices, repaired": lambda: make.order_lattices(*phones),
        "home, 5 best": lambda: commands(make.lists, *phones),
        "home, bare text": lambda: commands(make.bare, *phones),
        "home, bare text, by letters": lambda: commands(make.bare, "--repair"),
        "home, Whisper's JSON": lambda: make.intents(home, records(recorded / "whisper.jsonl"),
                                                     make.whisper_json, *phones),
        "home, CTC": lambda: make.intents(home, records(recorded / "letters.jsonl"), letters),
        "five languages, 5 best": lambda: make.spoken(make.lists),
        "five languages, bare text": lambda: make.spoken(make.bare),
        "digits, 5 best": lambda: make.intents(
            data / "spoken/digits.json.gz", records(data / "spoken/digits.whisper.jsonl"),
            make.lists, *phones),
        "calls, 10 best": lambda: make.intents(
            data / "calls/restaurants.yaml.gz", records(data / "calls/calls.jsonl.gz"),
            make.lists, *phones),
        "typed requests": make.requests,
        "near misses, English": lambda: make.near_misses("en", *phones),
        "near misses, German": lambda: make.near_misses("de", "--repair"),
        "ATIS, lattices": lambda: make.sentences(data / "atis/atis-spoken.cfg", ["usual", "noisy"]),
        "CommandTalk, lattices": lambda: make.sentences(data / "commandtalk/commandtalk.cfg",
                                                        ["usual"])}
