"""The parsers. Threads that share one take turns; for speed, give each thread its own.

Wherever `options` are taken, they replace the parser's own, and keywords amend them:
`parser.parse(text, nbest=5)`. The keywords `words` and `context` amend key by key.
"""

import json
import warnings
from collections.abc import Iterable, Iterator, Mapping
from os import PathLike
from typing import Any, Literal, NamedTuple

from . import _native
from ._arguments import checked, lattice_of, refusal
from ._compiler import Path, load_or_compile
from ._errors import GrammarWarning
from ._native import Lattice, LatticeReader, Progress, Result, Sentence, Table, Tokens
from ._options import Checked, Options

Frames = Any
"""Whatever has the buffer protocol, such as a NumPy array: floats, frames by tokens."""


def _frames(frames: Frames) -> Frames:
    try:
        memoryview(frames).release()
    except TypeError:
        raise refusal("frames", "an array, such as numpy.array(rows) or tensor.numpy()",
                      frames) from None
    return frames


def _table_of(table: Table | Path) -> Table:
    if isinstance(table, (str, PathLike)):
        return load_or_compile(table)
    return checked("table", table, Table, "a Table, or the path of a table or a grammar")


def _first_options(table: Table | Path, options: Options, changes: dict[str, Any]) -> Checked:
    first = Checked(_table_of(table), options, changes)
    for message in _native.check_slots(first.table, first.native):
        warnings.warn(message, GrammarWarning, stacklevel=3)
    return first


class Parser:
    """Finds the best sentence that a table accepts in a text, a lattice or CTC posteriors."""

    def __init__(self, table: Table | Path, options: Options = Options(), **changes: Any) -> None:
        self._options = _first_options(table, options, changes)
        self._parser = _native.Parser(self._options.table)

    def parse(self, heard: Lattice | str | Iterable[str] | Mapping[str, Any],
              options: Options | None = None, **changes: Any) -> Result:
        """Parses a lattice, a written text, a list of words or a recogniser's result."""
        return self._parser.parse(lattice_of(heard), self._options.amended(options, changes).native)

    def parse_matrix(self, frames: Frames, tokens: Tokens, options: Options | None = None,
                     **changes: Any) -> Result:
        """Parses a CTC model's log probabilities, probabilities or logits, with no copy."""
        return self._parser.parse_matrix(_frames(frames), checked("tokens", tokens, Tokens),
                                         self._options.amended(options, changes).native)

    def parse_file(self, path: Path, *, format: str = "", encoding: str = "",
                   symbols: Path | None = None, keep_ids: bool = False,
                   frame_shift: float | None = None, scores: str = "",
                   split_segments: bool = False) -> Iterator[Result]:
        """A result for each lattice. A bad one raises `Error`, and the iterator can go on."""
        reader = LatticeReader(path, format=format, encoding=encoding, symbols=symbols,
                               keep_ids=keep_ids, frame_shift=frame_shift, scores=scores,
                               split_segments=split_segments)
        return map(self.parse, reader)

    def check_spelling(self, tokens: Tokens) -> list[str]:
        """A warning if the tokens cannot spell some words of the grammar or of its lists."""
        return self._parser.check_spelling(checked("tokens", tokens, Tokens), self._options.native)


class IncrementalParser:
    """Parses while the speaker talks. Hypotheses may come in any order."""

    def __init__(self, table: Table | Path, options: Options = Options(), **changes: Any) -> None:
        self._options = _first_options(table, options, changes)
        self._parser = _native.IncrementalParser(self._options.table, self._options.native)

    def add(self, start: int, end: int, word: str, acoustic: float = 0, language: float = 0,
            time: tuple[float, float] | None = None) -> None:
        """A word, or "" for silence, between two points such as frames. The first point is 0."""
        self._parser.add(start, end, word, acoustic, language, time)

    def progress(self) -> Progress:
        return self._parser.progress()

    def finish(self, end: int | None = None) -> Result:
        """Ends the utterance, by default at the highest point, and gets ready for the next."""
        return self._parser.finish(end)

    def set_options(self, options: Options | None = None, **changes: Any) -> None:
        """The new options hold for the hypotheses so far, too."""
        amended = self._options.amended(options, changes)
        self._parser.set_options(amended.native)
        self._options = amended


class CtcStream:
    """Decodes a CTC model's frames while the speaker talks. It keeps none of them."""

    def __init__(self, table: Table | Path, tokens: Tokens, options: Options = Options(),
                 **changes: Any) -> None:
        self._options = _first_options(table, options, changes)
        self._stream = _native.CtcStream(self._options.table, checked("tokens", tokens, Tokens),
                                         self._options.native)

    def push(self, frames: Frames) -> None:
        self._stream.push(_frames(frames))

    def progress(self) -> Progress:
        """`prefix` is the best path's whole words, and `complete` whether it is a sentence."""
        return self._stream.progress()

    def finish(self) -> Result:
        """Ends the utterance, and gets ready for the next."""
        return self._stream.finish()

    def set_options(self, options: Options | None = None, **changes: Any) -> None:
        """Between utterances."""
        amended = self._options.amended(options, changes)
        self._stream.set_options(amended.native)
        self._options = amended


class ExportedGrammar(NamedTuple):
    text: str
    is_exact: bool
    notes: list[str]


def export_grammar(table: Table | Path,
                   to: Literal["prompt", "words", "words-json", "arpa", "fsg", "gbnf"],
                   options: Options = Options(), *, max_transitions: int | None = None,
                   max_tokens: int | None = None, **changes: Any) -> ExportedGrammar:
    """The grammar, with the options' `rules` and `words`, in a form that a recogniser can use."""
    given = Checked(_table_of(table), options, changes)
    return ExportedGrammar(*_native.export_grammar(given.table, to, given.native, max_transitions,
                                                   max_tokens))


def intent(sentence: Sentence) -> Any:
    """`{"intent": NAME, "slots": {NAME: VALUE}}`, under a grammar of intents."""
    return json.loads(_native.intent(sentence))


def meaning(table: Table, sentence: Sentence) -> Any:
    """The intent of a sentence that `table` parsed, or the value that its SISR tags compute."""
    return intent(sentence) if table.has_intents else json.loads(_native.meaning(table, sentence))
