"""What to search for. The numbers and switches are checked by the library's table of options."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from . import _native
from ._arguments import checked, loaded, names, refusal
from ._compiler import Path
from ._native import Canceller, LanguageModel, Lexicon, Table
from ._word_list import WordList


@dataclass(frozen=True, kw_only=True)
class Options:
    """The flags of `espalier parse`, with the same meanings and units. None is the default."""

    lm: LanguageModel | Path | None = None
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
    without: Sequence[str] = ()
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
    slots: Sequence[str] | bool = ()
    lexicon: Lexicon | Path | None = None
    # A switch comes before the options that also turn it on.
    repair: bool = False
    pronounce: bool = False
    missing_cost: float | None = None
    extra_cost: float | None = None
    near_cost: float | None = None
    change_cost: float | None = None
    score_weight: float | None = None
    reliability: bool = False
    min_reliability: float | None = None
    protect: Sequence[str] = ()
    blank_penalty: float | None = None
    ctc_beam: float | None = None
    frame_shift: float | None = None
    cancel: Canceller | None = None


# A cost, or `pronounce`, turns its switch on, unless a keyword has turned that off.
_COSTS = {switch: {name.replace("-", "_") for name, row in _native.option_table.items()
                   if row[3] == switch} for switch in ("repair", "fallback")}


def _mapping(name: str, given: object) -> Mapping[str, Any]:
    if not isinstance(given, Mapping) or not all(isinstance(key, str) for key in given):
        raise refusal(name, "a mapping whose keys are strings", given)
    return given


def _normalised(options: Options) -> Options:
    """With files loaded and lists indexed."""
    slots = options.slots
    return replace(
        options, lm=loaded("lm", options.lm, LanguageModel),
        lexicon=loaded("lexicon", options.lexicon, Lexicon),
        rules=names("rules", options.rules), hesitations=names("hesitations", options.hesitations),
        protect=names("protect", options.protect), without=names("without", options.without),
        slots=slots if isinstance(slots, bool) else names("slots", slots),
        words={symbol: phrases if isinstance(phrases, WordList) else WordList(phrases)
               for symbol, phrases in _mapping("words", options.words).items()},
        context={key: checked(f"the context's {key!r}", value, str, "a string")
                 for key, value in _mapping("context", options.context).items()})


def _native_options(table: Table, options: Options, off: set[str]) -> _native.Options:
    values = dict(vars(options))
    values["words"] = {symbol: each._list for symbol, each in values["words"].items()}
    values["slot_names"] = [] if isinstance(options.slots, bool) else options.slots
    values["slots"] = options.slots is True
    checked("strategy", options.strategy, str, "a string")
    if options.cancel is not None:
        checked("cancel", options.cancel, Canceller)
    others = [values.pop(name) for name in ("lm", "strategy", "rules", "words", "hesitations",
                                            "slot_names", "protect", "without", "context",
                                            "lexicon", "cancel")]
    unused = {cost for switch in off for cost in _COSTS[switch]}
    numbers = []
    for name, value in values.items():
        if value is None or name in unused:
            continue
        if not hasattr(value, "__float__"):
            raise refusal(name, "a number, True or False", value)
        numbers.append((name.rstrip("_").replace("_", "-"), value))
    return _native.Options(table, numbers, *others)


class Checked:
    """Options that make sense, with their lists indexed, so that amending them is cheap."""

    def __init__(self, table: Table, options: Options, changes: Mapping[str, Any],
                 off: Iterable[str] = ()) -> None:
        checked("options", options, Options)
        merged = {name: {**getattr(options, name), **_mapping(name, changes[name])}
                  for name in ("words", "context") if name in changes}
        self.table = table
        self.options = _normalised(replace(options, **{**changes, **merged}))
        given = {name for name, value in changes.items()
                 if value is not None and value is not False}
        still_off = {switch for switch in off if _COSTS[switch].isdisjoint(given)}
        self.off = {name for name in _COSTS if changes.get(name, name not in still_off) == 0}
        self.native = _native_options(table, self.options, self.off)

    def amended(self, options: Options | None, changes: Mapping[str, Any]) -> "Checked":
        if options is not None:
            return Checked(self.table, options, changes)
        return Checked(self.table, self.options, changes, self.off) if changes else self
