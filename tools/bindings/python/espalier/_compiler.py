"""Grammars to tables. A grammar's warnings are given through the `warnings` module."""

import warnings
from collections.abc import Sequence
from os import PathLike

from . import _native
from ._errors import GrammarWarning

Path = str | PathLike[str]


def _warned(table: _native.Table, messages: list[str]) -> _native.Table:
    for message in messages:
        warnings.warn(message, GrammarWarning, stacklevel=3)
    return table


def compile_file(path: Path, *, format: str = "", encoding: str = "", start: str = "",
                 strict: bool = False, import_paths: Sequence[Path] = (),
                 language: str = "", max_states: int | None = None) -> _native.Table:
    """Compiles a grammar file. The format and the encoding are detected unless given."""
    return _warned(*_native.compile(None, path, False, format, encoding, start, strict,
                                    import_paths, language, max_states))


def compile_string(text: str, *, name: Path = "<grammar>", format: str = "", start: str = "",
                   strict: bool = False, import_paths: Sequence[Path] = (),
                   language: str = "", max_states: int | None = None) -> _native.Table:
    """Compiles a grammar's text. `name` stands for it in messages; imports are sought beside it."""
    return _warned(*_native.compile(text, name, False, format, "UTF-8", start, strict,
                                    import_paths, language, max_states))


def load_or_compile(path: Path, *, format: str = "", encoding: str = "", start: str = "",
                    strict: bool = False, import_paths: Sequence[Path] = (),
                    language: str = "", max_states: int | None = None) -> _native.Table:
    """Loads the file if it is a table, and otherwise compiles it."""
    return _warned(*_native.compile(None, path, True, format, encoding, start, strict,
                                    import_paths, language, max_states))
