"""Seeded grammars of commands, in three formats, with sentences whose meanings are known."""

import json
from typing import NamedTuple

FORMATS = "jsgf", "abnf", "intents"


class Part(NamedTuple):
    """One place of a template. `choices` maps each phrase to its value; a wildcard has none."""
    role: str
    choices: dict
    is_optional: bool = False

    @property
    def is_slot(self):
        return self.role in ("thing", "place", "number")


class Command(NamedTuple):
    """A sentence of a grammar. `phrases` maps the roles of its parts, in order, to their words."""
    phrases: dict
    meaning: frozenset

    def text(self, **replaced):
        return " ".join(filter(None, {**self.phrases, **replaced}.values()))


def meaning_of(sentence):
    """The intent and the slots' values, of a result or of one of its alternatives."""
    if sentence.get("meaning"):
        meaning = sentence["meaning"]
        values = [value for slot, value in meaning["slots"].items() if slot != "note"]
        return frozenset([meaning["intent"], *map(str, values)])
    return frozenset(tag["tag"] for tag in sentence["tags"])


class Grammar:
    """Two actions, of which the opposites are missing, and a command that sets a level.

    `skips` are more skip words, for intents. With `has_note`, a command takes any words after its
    verb. With `has_garbage`, an ABNF command may have any words before it, after it and within it.
    A range of intents holds digits, which only repair finds in a lattice's words.
    """

    def __init__(self, chance, words, form, *, skips=(), has_note=False, has_garbage=False,
                 has_range=True):
        self.chance, self.words, self.form = chance, words, form
        self.skips = [*words.skips, *skips]
        self.has_garbage, self.has_range = has_garbage, has_range
        self.opposite = dict(chance.sample(pair, 2) for pair in chance.sample(words.opposites, 2))
        self.lists = {
            "thing": {each: f"thing{i}" for i, each in enumerate(chance.sample(words.things, 3))},
            "place": {each: f"place{i}" for i, each in enumerate(chance.sample(words.places, 2))},
            "number": {words.numbers[value]: str(value) for value in words.KNOWN}}
        self.templates = {f"Act{i}": self.draw_action(verb) for i, verb in enumerate(self.opposite)}
        self.templates["Level"] = self.draw_level()
        if has_note:
            self.templates["Note"] = [Part("verb", dict.fromkeys(words.note)), Part("note", {})]

    def draw_part(self, role, phrases=None):
        choices = self.lists[role] if phrases is None else dict.fromkeys(phrases)
        may_be_optional = role in ("article", "place", "unit")
        return Part(role, choices, may_be_optional and self.chance.random() < .5)

    def draw_template(self, verb, *rest):
        articles = self.words.articles[:self.chance.randint(1, 2)]
        parts = [self.draw_part("article", articles), self.draw_part("thing"), *rest]
        parts.insert(len(parts) if self.words.is_verb_last else 0, self.draw_part("verb", [verb]))
        return parts

    def draw_action(self, verb):
        return self.draw_template(verb, *[self.draw_part("place")] * self.chance.randint(0, 1))

    def draw_level(self):
        verb, preposition, unit = self.words.level
        return self.draw_template(verb, self.draw_part("preposition", [preposition]),
                                  self.draw_part("number"), self.draw_part("unit", [unit]))

    def command(self, *intents):
        """A sentence of one of these intents, or of any but the note."""
        intent = self.chance.choice(intents or ("Act0", "Act1", "Level"))
        phrases, meaning = {}, {intent}
        for part in self.templates[intent]:
            if part.is_optional and self.chance.random() < .3:
                continue
            phrases[part.role] = self.chance.choice(list(part.choices or self.words.strangers))
            if part.is_slot:
                meaning.add(part.choices[phrases[part.role]])
        return Command(phrases, frozenset(meaning))

    def action(self):
        return self.command("Act0", "Act1")

    def source(self):
        return self.as_intents() if self.form == "intents" else self.as_rules()

    def expansion(self, parts, reference, wildcard, gap=" "):
        def written(part):
            text = (reference.format(part.role) if part.is_slot else
                    f"({'|'.join(part.choices)})" if part.choices else wildcard)
            return f"[{text}]" if part.is_optional else text
        return gap.join(map(written, parts))

    def as_intents(self):
        lists = {name: {"values": [{"in": phrase, "out": value} for phrase, value in each.items()]}
                 for name, each in self.lists.items()}
        if self.has_range:
            lists["number"] = {"range": {"from": 20, "to": 50, "step": 5}}
        lists["note"] = {"wildcard": True}
        intents = {name: {"data": [{"sentences": [self.expansion(parts, "{{{}}}", "{note}")]}]}
                   for name, parts in self.templates.items()}
        return json.dumps({"language": self.words.code, "intents": intents, "lists": lists,
                           "skip_words": self.skips})

    def as_rules(self):
        if self.form == "jsgf":
            header = f"#JSGF V1.0 UTF-8 {self.words.code};\ngrammar commands;\n"
            reference, wildcard = "<{}>", "<grammar:dictation>"
        else:
            header = f"#ABNF 1.0 UTF-8;\nlanguage {self.words.code};\nroot $command;\n"
            reference, wildcard = "${}", "$GARBAGE"
        gap = " $GARBAGE " if self.has_garbage else " "
        rules = {"command": " | ".join(
            f"({gap}{self.expansion(parts, reference, wildcard, gap)}{gap}) {{{name}}}"
            for name, parts in self.templates.items())}
        for name, each in self.lists.items():
            rules[name] = " | ".join(f"({phrase}) {{{value}}}" for phrase, value in each.items())
        return header + "public " + "".join(f"{reference.format(name)} = {body};\n"
                                            for name, body in rules.items())
