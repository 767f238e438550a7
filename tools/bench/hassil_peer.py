"""hassil, Home Assistant's matcher, as a peer. intents.py runs this in a virtual environment.

    hassil_peer.py time GRAMMAR TESTS           prints the CPU seconds of matching every test
    hassil_peer.py sample FOLDER N [LANGUAGE...]  writes a grammar and N tests for each language
"""

import gzip
import json
import random
import sys
import time
from pathlib import Path
from typing import Any

import home_assistant_intents
from hassil import Intents, RangeSlotList, TextSlotList, recognize_best
from hassil.expression import (Alternative, ListReference, Permutation, RuleReference, Sequence,
                               TextChunk)

DOMAINS = ("light", "switch", "fan", "cover", "lock", "valve", "climate", "media_player", "sensor",
           "binary_sensor", "scene", "script", "todo", "vacuum", "weather", "person", "lawn_mower")


def match(intents: Any, text: str, area: str | None) -> dict[str, Any] | None:
    result = recognize_best(text, intents, intent_context={"area": area} if area else None,
                            best_slot_name="name")
    if result is None:
        return None
    slots = {name: entity.value for name, entity in result.entities.items()}
    return {"text": text, "area": area, "intent": result.intent.name, "slots": slots}


def time_tests(grammar: str, tests: str) -> None:
    """The second of two passes, since the first fills hassil's caches."""
    intents = Intents.from_dict(json.loads(gzip.decompress(Path(grammar).read_bytes())))
    records = [json.loads(line) for line in Path(tests).read_text("utf-8").splitlines()]
    for _ in range(2):
        start = time.process_time()
        for record in records:
            match(intents, record["text"], record["area"])
    print(time.process_time() - start)


class Sampler:
    """Draws sentences from a language's templates, in a home with made-up names."""

    def __init__(self, language: str) -> None:
        self.random = random.Random(language)
        self.grammar = home_assistant_intents.get_intents(language)
        self.letters = [c for c in json.dumps(self.grammar["expansion_rules"], ensure_ascii=False)
                        if c.isalpha() and not c.isascii()]
        if len(self.letters) < 200:
            self.letters = list("aeioubdgklmnprst")
        names = [{"in": name, "out": name, "context": {"domain": domain}}
                 for domain in DOMAINS for name in (self.words(1), self.words(2))]
        self.grammar["lists"].update(name={"values": names},
                                     area={"values": [self.words(n) for n in (1, 1, 2)]},
                                     floor={"values": [self.words(n) for n in (1, 2)]})
        self.intents = Intents.from_dict(self.grammar)

    def words(self, count: int) -> str:
        return " ".join("".join(self.random.choices(self.letters, k=6)) for _ in range(count))

    def entry(self, name: str, block: Any) -> Any:
        found = {**self.intents.slot_lists, **block.slot_lists}.get(name)
        if isinstance(found, RangeSlotList):
            return TextChunk(str(self.random.choice(list(found.get_numbers()))))
        if not isinstance(found, TextSlotList):
            return TextChunk(self.words(self.random.randint(1, 2)))
        domains = block.requires_context.get("domain")
        fitting = [value for value in found.values
                   if not domains or not value.context or value.context["domain"] in domains]
        return self.random.choice(fitting or found.values).text_in

    def sentence(self, block: Any) -> str:
        rules = {**self.intents.expansion_rules, **block.expansion_rules}
        text, pending = "", [self.random.choice(block.sentences).expression]
        while pending:
            item = pending.pop()
            if isinstance(item, TextChunk):
                text += item.text
            elif isinstance(item, Alternative):
                pending.append(self.random.choice(item.items))
            elif isinstance(item, Permutation):
                pending += self.random.sample(item.items, len(item.items))
            elif isinstance(item, Sequence):
                pending += reversed(item.items)
            elif isinstance(item, RuleReference):
                pending.append(rules[item.rule_name].expression)
            elif isinstance(item, ListReference):
                pending.append(self.entry(item.list_name, block))
        return " ".join(text.split())


def sample(folder: Path, count: int, languages: list[str]) -> None:
    """Each test's meaning is hassil's; a sentence that it does not match is left out."""
    for language in languages or home_assistant_intents.get_languages():
        sampler = Sampler(language)
        blocks = [block for intent in sampler.intents.intents.values() for block in intent.data]
        texts = [sampler.sentence(sampler.random.choice(blocks)) for _ in range(count) if blocks]
        tests = [test for text in texts if (test := match(sampler.intents, text, "Hall"))]
        if tests:
            lines = "".join(json.dumps(test) + "\n" for test in tests)
            (folder / f"{language}.tests.jsonl.gz").write_bytes(gzip.compress(lines.encode()))
            grammar = json.dumps(sampler.grammar).encode()
            (folder / f"{language}.json.gz").write_bytes(gzip.compress(grammar))


if __name__ == "__main__":
    if sys.argv[1] == "time":
        time_tests(*sys.argv[2:])
    else:
        sample(Path(sys.argv[2]), int(sys.argv[3]), sys.argv[4:])
