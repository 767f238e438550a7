"""Gives the program one utterance as each kind of input: a text, a list, a lattice or a matrix."""

import difflib
import functools
import itertools
import json
import math
import os
from typing import NamedTuple

from harness import ProgramTest
from posteriors import LETTERS, spoken

WRITTEN = "text", "list"
WORDS = *WRITTEN, "lattice"
KINDS = *WORDS, "ctc"

RULES = {"number", "negation", "opposite", "not-a-command", "skip-word", "wildcard", "protected"}


class Heard(NamedTuple):
    """What a recogniser gave. A text has no room for the rival, and leaves it out."""
    kind: str
    text: str
    rival: str = ""
    lead: float = 3  # of the text over its rival, in nats
    twin: str = ""  # as likely as the text; for lists and lattices

    def __str__(self):
        has_rival = self.rival and self.kind != "text"
        return (f'{self.kind} "{self.text}"' + f' or "{self.twin}"' * bool(self.twin)
                + f' {self.lead} over "{self.rival}"' * bool(has_rival))


def as_text(heard):
    return json.dumps({"text": heard.text})


def as_list(heard):
    """With no rival, the texts differ only in a full stop, as Whisper's often do."""
    texts = [(heard.text, -1), *[(heard.twin, -1)] * bool(heard.twin),
             (heard.rival or heard.text + ".", -1 - heard.lead)]
    return json.dumps({"alternatives": [{"text": text, "score": score} for text, score in texts]})


def aligned(own, other):
    """Pairs of stretches, which are the same wherever the two sequences agree."""
    steps = difflib.SequenceMatcher(None, own, other, autojunk=False).get_opcodes()
    return [(own[a:b], other[c:d]) for _, a, b, c, d in steps]


def as_lattice(heard):
    """The paths part where their words differ. With no rival, one has a pause at its end."""
    paths = [(heard.text.split(), 0), *[(heard.twin.split(), 0)] * bool(heard.twin),
             ((heard.rival or heard.text + " <sil>").split(), heard.lead)]
    start = os.path.commonprefix([words for words, _ in paths])
    end = os.path.commonprefix([words[len(start):][::-1] for words, _ in paths])[::-1]
    parted, joined = len(start), max(len(words) for words, _ in paths) - len(end)
    times, links = list(range(joined + len(end) + 1)), []

    def add(nodes, words, loss=0):
        links.extend((nodes[i], nodes[i + 1], word, -1 - loss * (i == 0))
                     for i, word in enumerate(words))

    add(range(parted + 1), start)
    add(range(joined, len(times)), end)
    for i, (words, loss) in enumerate(paths):
        inner = range(parted + 1, joined)
        nodes = inner if i == 0 else range(len(times), len(times) + len(inner))
        times += inner if i > 0 else []
        own = words[parted:len(words) - len(end)]
        add([parted, *nodes, joined], own + ["!NULL"] * (joined - parted - len(own)), loss)
    return "\n".join([
        "VERSION=1.0", f"N={len(times)} L={len(links)}",
        *(f"I={i} t={time / 2}" for i, time in enumerate(times)),
        *(f"J={j} S={source} E={target} W={word} a={score} l=0"
          for j, (source, target, word, score) in enumerate(links))]) + "\n"


@functools.cache
def frame(tokens, own, other, lead):
    scores = {other: -lead, own: 0}
    row = [scores.get(token, -10) for token in tokens]
    total = math.log(sum(map(math.exp, row)))
    return json.dumps([round(score - total, 4) for score in row])


def as_matrix(heard, tokens):
    """Each frame in which the rival differs gives the text the whole lead."""
    pairs = [pair for own, other in aligned(spoken(heard.text), spoken(heard.rival or heard.text))
             for pair in itertools.zip_longest(own, other, fillvalue="<blank>")]
    return f"[{','.join(frame(tokens, *pair, heard.lead) for pair in pairs)}]"


def reasons(sentence):
    return [doubt["reason"] for doubt in sentence.get("doubts", [])]


def summary(result):
    return (f'{result["status"]} "{" ".join(result["words"])}" {result["reliability"]:.3g} '
            f'{reasons(result)}')


class HearingTest(ProgramTest):
    numbers = itertools.count()

    def write_new(self, content):
        """Some file systems wait for the disk when a file is overwritten."""
        return self.write(f"file{next(self.numbers)}", content)

    def hear(self, table, utterances, *flags, repair=True, letters=LETTERS[2:]):
        """A result for each utterance, from one process for words and one for matrices."""
        tokens = "<blank>", "|", *letters
        writers = {"text": as_text, "list": as_list, "lattice": as_lattice,
                   "ctc": lambda heard: as_matrix(heard, tokens)}
        results = {}
        for kinds, more in ((WORDS, ["--repair"] * repair),
                            (["ctc"], ["--tokens", self.write_new(json.dumps(tokens))])):
            texts = [each for each in dict.fromkeys(utterances) if each.kind in kinds]
            # Texts and lists share a file, since files are slow to make.
            lines = [each for each in texts if each.kind in WRITTEN]
            others = [each for each in texts if each.kind not in WRITTEN]
            files = [self.write_new("\n".join(writers[each.kind](each) for each in group))
                     for group in (lines, *([each] for each in others)) if group]
            if files:
                found = self.results(table, *files, *flags, *more)
                results.update(zip(lines + others, found, strict=True))
        return [results[each] for each in utterances]

    def results(self, *arguments, **options):
        """Also checks what must hold of every result's doubts."""
        results = self.objects("parse", *arguments, **options)
        for result in results:
            for sentence in result, *result.get("alternatives", []), *result.get("best_trees", []):
                self.assert_sound_doubts(sentence)
        return results

    def assert_sound_doubts(self, sentence):
        self.assertTrue(0 <= sentence["reliability"] <= 1, sentence)
        if RULES.intersection(reasons(sentence)):
            self.assertEqual(sentence["reliability"], 0, sentence)
        for doubt in sentence.get("doubts", []):
            self.assertTrue(0 <= doubt["start"] <= doubt["end"] <= len(sentence["words"]), sentence)
            self.assertEqual(doubt["text"].split(), sentence["words"][doubt["start"]:doubt["end"]])
