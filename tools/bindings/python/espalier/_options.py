"""What to search for. The numbers and switches are checked by the list that C uses too."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from . import _native
from ._native import Canceller, LanguageModel, Lexicon, Table
from ._word_list import WordList


@dataclass(frozen=True, kw_only=True)
class Options:
    """The flags of `espalier parse`, with the same meanings and units. None is the default."""

    lm: LanguageModel | None = None
    lm_scale: float | None = None
    acoustic_scale: float | None = None
    word_penalty: float | None = None
    grammar_scale: float | None = None
    strategy: Literal["best-first", "beam", "exhaustive"] = "best-first"
    beam: float | None = None
    lambda_: float | None = None
    max_actions: int | None = None
    max_memory: int | None = None
    max_time: float | None = None
    rules: Sequence[str] = ()
    words: Mapping[str, WordList | Sequence[str]] = field(default_factory=dict)
    hesitations: Sequence[str] = ()
    hesitation_cost: float | None = None
    nbest: int = 0
    best_trees: int = 0
    count: bool = False
    reasons: bool = True
    fallback: bool = False
    fragment_cost: float | None = None
    skip_cost: float | None = None
    confidence: bool = False
    confidence_scale: float | None = None
    threshold: float | None = None
    verbatim: bool = False
    window: int | None = None
    context: Mapping[str, str] = field(default_factory=dict)
    meaning: bool = False
    slots: Sequence[str] = ()
    lexicon: Lexicon | None = None
    # A switch comes before the numbers that also turn it on.
    repair: bool = False
    missing_cost: float | None = None
    extra_cost: float | None = None
    near_cost: float | None = None
    change_cost: float | None = None
    score_weight: float | None = None
    reliability: bool = False
    min_reliability: float | None = None
    blank_penalty: float | None = None
    ctc_beam: float | None = None
    frame_shift: float | None = None
    cancel: Canceller | None = None


class Checked:
    """Options that make sense, with their lists indexed, so that amending them is cheap."""

    def __init__(self, table: Table, options: Options, changes: Mapping[str, Any]) -> None:
        merged = {name: {**getattr(options, name), **changes[name]}
                  for name in ("words", "context") if name in changes}
        options = replace(options, **{**changes, **merged})
        lists = {symbol: phrases if isinstance(phrases, WordList) else WordList(phrases)
                 for symbol, phrases in options.words.items()}
        self.table = table
        self.options = replace(options, words=lists)

        numbers = dict(vars(options))
        numbers["words"] = {symbol: each._list for symbol, each in lists.items()}
        numbers["context"] = dict(numbers["context"])
        others = [numbers.pop(name) for name in ("lm", "strategy", "rules", "words", "hesitations",
                                                 "slots", "context", "lexicon", "cancel")]
        named = [(name.rstrip("_").replace("_", "-"), value)
                 for name, value in numbers.items() if value is not None]
        self.native = _native.Options(table, named, *others)

    def amended(self, options: Options | None, changes: Mapping[str, Any]) -> "Checked":
        if options is None and not changes:
            return self
        return Checked(self.table, options or self.options, changes)
